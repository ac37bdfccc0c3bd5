import type { SheetModel } from "../input/model/sheet-model";
import type { Plan, Problem } from "../model/problem";
import { countOf, describeDomain } from "../model/words";
import { showNumber } from "../numbers/number-format";
import { type Rational, isZero } from "../numbers/rational";
import { limitFigures } from "../report/limits";
import { describeSlack } from "../report/solution/words";

// The pane is narrow and a model can be huge, so what it says of one is cut short, and says so.

export const MOST_LINES = 20;
export const MOST_TERMS = 8;
const MOST_NAMES = 6;

type Variables = Problem["variables"];

export interface Figure {
  readonly name: string;
  readonly value: string;
}

/** Some formulas are read only by a solve, which recalculates them. Until then the goal and limits are not known. */
export function isPartlyRead({ formulas }: SheetModel): boolean {
  return formulas !== undefined && formulas.unread.length > 0;
}

export function more(all: readonly unknown[], shown: number, noun: string): string {
  return countOf(all.length - shown, `more ${noun}`);
}

/** Variables of the same type and bounds share a line. */
export function briefDomains(variables: Variables): Figure[] {
  const groups = new Map<string, string[]>();
  for (const variable of variables) {
    const domain = describeDomain(variable);
    if (!groups.has(domain)) groups.set(domain, []);
    groups.get(domain)!.push(variable.name);
  }
  return [...groups].map(([value, names]) => {
    const rest = names.length > MOST_NAMES ? ` and ${more(names, MOST_NAMES, "decision")}` : "";
    return { name: names.slice(0, MOST_NAMES).join(", ") + rest, value };
  });
}

/** A plan too long to list in full loses its zeros first. */
export function briefPlan(variables: Variables, plan: Plan): { figures: Figure[]; zerosLeftOut: number } {
  const listed = variables
    .map(({ name, format }, index) => ({ name, format, amount: plan[index] }))
    .filter(({ amount }) => variables.length <= MOST_LINES || !isZero(amount));
  return {
    figures: listed.map(({ name, amount, format }) => ({ name, value: showNumber(amount, format) })),
    zerosLeftOut: variables.length - listed.length,
  };
}

export function briefSlack(problem: Problem, plan: Plan, tolerance?: Rational): Figure[] {
  return limitFigures(problem, plan, tolerance).map((figures) => {
    const { constraint, slack, binding } = figures;
    const amount = binding ? "" : `${showNumber(slack, constraint.format)} `;
    return { name: constraint.name, value: amount + describeSlack(figures) };
  });
}

/** `0.4 s`, `2 min 5 s` */
export function formatDuration(seconds: number): string {
  const tenths = Math.round(seconds * 10);
  if (tenths < 600) return `${(tenths / 10).toFixed(1)} s`;
  const whole = Math.floor(tenths / 10);
  return `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

import type { SheetModel } from "../../input/model/sheet-model";
import type { BoundOf, Conflict, Endless, LimitChange } from "../../model/diagnosis";
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { RELATION_WORDS, countOf } from "../../model/words";
import { formatNumber } from "../../numbers/format";
import { type NumberFormat, showExactly } from "../../numbers/number-format";
import { type Rational, abs, sign, subtract } from "../../numbers/rational";
import { type SheetArea, nameCells } from "../../workbook/address";
import { type Block, heading, paragraph } from "../blocks";
import { advisedLimit, describeMargin, roundedOnward } from "../limits";
import { describeLimit } from "./words";
import { hasParts } from "../../model/parts/values";

export interface Reasons {
  readonly title: string;
  readonly items: readonly { readonly text: string; readonly cell?: SheetArea }[];
}

const MOST_ITEMS = 25;

/** Why there is no best plan, and what would give one. */
export function whyNot(model: SheetModel, { diagnosis, fractionsWouldWork }: Solution): Reasons[] {
  if (!diagnosis) return [];
  const groups =
    diagnosis.kind === "endless"
      ? [endlessReasons(model, diagnosis)]
      : conflictReasons(model, diagnosis, fractionsWouldWork);
  return groups.filter(({ items }) => items.length > 0).map(({ title, items }) => ({ title, items: cutShort(items) }));
}

function cutShort(items: Reasons["items"]): Reasons["items"] {
  const rest = items.length - MOST_ITEMS;
  return rest > 0 ? [...items.slice(0, MOST_ITEMS), { text: `… and ${rest} more` }] : items;
}

export function whyNotSection(model: SheetModel, solution: Solution): Block[] {
  return whyNot(model, solution).flatMap(({ title, items }) => [
    heading(title),
    ...items.map(({ text, cell }) => paragraph(cell ? `${text} (cell ${nameCells(cell, model.sheet)})` : text)),
  ]);
}

/** `show` leaves out the number format by default, as JSON needs. */
export function describeBound(
  { variables }: Problem,
  { variable, side }: BoundOf,
  show: typeof showExactly = formatNumber,
): string {
  if (variables[variable].definition) return variables[variable].name;
  const bound = variables[variable][side];
  return `${variables[variable].name} ${RELATION_WORDS[side === "lower" ? ">=" : "<="]} ${bound && show(bound, variables[variable].format)}`;
}

function conflictReasons(model: SheetModel, conflict: Conflict, wholeUnitsAtFault: boolean): Reasons[] {
  const { problem } = model;
  const boundCell = ({ variable, side }: BoundOf): SheetArea | undefined => model.variables[variable]?.[side];
  const rules = [
    ...conflict.constraints.map((index) => {
      const [rule, cells] = [problem.constraints[index], model.constraints[index]];
      const text = `${rule.name}: ${describeLimit(model, index)}`;
      return { text, cell: cells?.limit ?? cells?.sides?.left.cell };
    }),
    ...conflict.bounds.map((bound) => ({ text: describeBound(problem, bound, showExactly), cell: boundCell(bound) })),
  ];
  const limitChange = ({ constraint, limit }: LimitChange): Reasons["items"][number] => {
    const { name, figure, isMargin, cell, caveat, format, toType } = advisedLimit(model, constraint);
    const to = toType(limit);
    const text = isMargin ? `Let ${describeMargin(name, to, format)}` : describeChange(name, figure, to, format);
    return { text: caveat ? `${text}. ${caveat}` : text, cell };
  };
  const singles = [
    ...conflict.remedies.map(limitChange),
    ...conflict.boundRemedies.map((bound) => {
      const { name, format, [bound.side]: now } = problem.variables[bound.variable];
      const [what, from] = [`the ${bound.side === "lower" ? "least" : "most"} of ${name}`, now ?? bound.value];
      return { text: describeChange(what, from, roundedOnward(from, bound.value), format), cell: boundCell(bound) };
    }),
  ];
  const what =
    rules.length === 1 ? "This rule cannot be met" : `These ${countOf(rules.length, "rule")} cannot all be met`;
  const doubt = hasParts(problem) ? " (fewer of them may clash too)" : " (time ran out before fewer were found)";
  const remedy =
    singles.length === 1 ? "The smallest change that makes a plan possible" : "Any one of these makes a plan possible";
  return [
    { title: what + (wholeUnitsAtFault ? " in whole units" : "") + (conflict.minimal ? "" : doubt), items: rules },
    { title: remedy, items: singles },
    { title: "Together, these changes make a plan possible", items: conflict.jointRemedy.map(limitChange) },
  ];
}

function describeChange(name: string, from: Rational, to: Rational, format?: NumberFormat): string {
  const change = subtract(to, from);
  return `${sign(change) > 0 ? "Raise" : "Lower"} ${name} by ${showExactly(abs(change), format)}, from ${showExactly(from, format)} to ${showExactly(to, format)}`;
}

function endlessReasons({ problem, variables }: SheetModel, { moves }: Endless): Reasons {
  return {
    title: moves.length === 1 ? "No limit holds this back" : "No limit holds these back",
    items: moves.map(({ variable, rises }) => ({
      text: `${problem.variables[variable].name} can ${rises ? "grow" : "fall"} without end`,
      cell: variables?.[variable]?.label,
    })),
  };
}

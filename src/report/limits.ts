// Limits in results and in advice, as the planner wrote them.
import { sharingLimit } from "../analysis/variations";
import { type ConstraintUse, constraintUse } from "../model/check";
import { type Constraint, type Plan, type Problem, type Relation, valueAt } from "../model/problem";
import { countOf } from "../model/words";
import { asWritten } from "../model/written-rule";
import { roundUpShort } from "../numbers/format";
import { type NumberFormat, showExactly } from "../numbers/number-format";
import { type Rational, abs, add, sign, subtract } from "../numbers/rational";
import { type SheetArea, nameCells } from "../workbook/address";
import type { SheetModel } from "../input/model/sheet-model";

export interface LimitFigures extends ConstraintUse {
  readonly constraint: Constraint;
  readonly relation: Relation;
  readonly limit: Rational;
}

/** What advice says of a limit. */
export interface AdvisedLimit {
  readonly name: string;
  readonly figure: Rational;
  readonly isMargin: boolean;
  readonly format?: NumberFormat;
  /** The figure to type, for one that advice found. It is rounded onward where going further does no harm. */
  toType(found: Rational): Rational;
  /** Only where typing a figure there changes this limit, and nothing that the advice has left out. */
  readonly cell?: SheetArea;
  /** A sentence, or nothing, on why it is not so simple. */
  readonly caveat: string;
}

export function limitFigures({ constraints }: Problem, plan: Plan, tolerance?: Rational): LimitFigures[] {
  return constraints.map((constraint) => {
    const { relation, limit } = asWritten(constraint);
    return { constraint, relation, limit: valueAt(limit, plan), ...constraintUse(constraint, plan, tolerance) };
  });
}

export function advisedLimit(model: SheetModel, constraint: number): AdvisedLimit {
  const rule = model.problem.constraints[constraint];
  const { figure, isMargin } = asWritten(rule);
  const cell = model.constraints[constraint]?.limit;
  const others = sharingLimit(model.problem, constraint).length - 1;
  const feedsOthers = cell && model.feedsOthers?.(cell);
  const caveats = [
    isMargin && "Its limit is a formula that moves with the plan, so change what goes into that.",
    others > 0 && `The same cell is the limit of ${countOf(others, "other rule")}, which this allows for.`,
    feedsOthers && `${nameCells(cell, model.sheet)} also feeds other formulas, so try the change as a scenario.`,
  ];
  return {
    name: rule.name,
    figure,
    isMargin,
    format: rule.format,
    toType: (found) => (rule.relation === "=" || others > 0 ? found : roundedOnward(figure, found)),
    cell: feedsOthers ? undefined : cell,
    caveat: caveats.filter(Boolean).join(" "),
  };
}

export function roundedOnward(from: Rational, to: Rational): Rational {
  return add(from, roundUpShort(subtract(to, from)));
}

/** `Output exceed its limit by 80` */
export function describeMargin(name: string, margin: Rational, format?: NumberFormat): string {
  return `${name} ${sign(margin) > 0 ? "exceed" : "fall short of"} its limit by ${showExactly(abs(margin), format)}`;
}

/** The fields that say where a piece of advice applies. */
export function limitJson({ name, cell, isMargin }: AdvisedLimit): Record<string, unknown> {
  return { name, cell: cell && nameCells(cell), ...(isMargin && { isMargin }) };
}

import { type Rational, ZERO, add } from "../numbers/rational";
import { type ConstraintUse, constraintUse } from "../model/check";
import { type Constraint, type Plan, evaluate } from "../model/problem";
import type { SheetModel, Side } from "../input/model/sheet-model";

export type ModelWithSides = Pick<SheetModel, "problem"> & Partial<Pick<SheetModel, "constraints">>;

export interface LimitFigures extends ConstraintUse {
  readonly constraint: Constraint;
  readonly limit: Rational;
}

/** In a formula model, `used` and `limit` are what the planner's own two cells come to. */
export function limitFigures(
  { problem, constraints }: ModelWithSides,
  plan: Plan,
  tolerance?: Rational,
): LimitFigures[] {
  const valueOf = ({ constant, terms }: Side): Rational => add(constant, evaluate(terms, plan));
  return problem.constraints.map((constraint, index) => {
    const sides = constraints?.[index]?.sides;
    const figures = { constraint, limit: constraint.limit, ...constraintUse(constraint, plan, tolerance) };
    return sides ? { ...figures, used: valueOf(sides.left), limit: valueOf(sides.right) } : figures;
  });
}

/**
 * A value of the constraint's limit, as the planner's own limit cell would hold it. The problem has moved any fixed part
 * of the left side across.
 */
export function plannersLimit({ constraints }: ModelWithSides, constraint: number, limit: Rational): Rational {
  return add(limit, constraints?.[constraint]?.sides?.left.constant ?? ZERO);
}

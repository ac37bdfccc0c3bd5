// What the parts of a model's formulas come to. The check of a plan rests on this, and no engine's rows do.
import {
  ONE,
  type Rational,
  ZERO,
  ceiling,
  divide,
  floor,
  isZero,
  larger,
  rational,
  sign,
  smaller,
} from "../../numbers/rational";
import { type Definition, type Plan, type Problem, type LinearExpr, type Variable, valueAt } from "../problem";

export function hasParts({ variables }: Pick<Problem, "variables">): boolean {
  return variables.some(({ definition }) => definition);
}

/** The variables before the first part. They have the same indexes as in the problem. */
export function decisionsOf({ variables }: Pick<Problem, "variables">): readonly Variable[] {
  const firstPart = variables.findIndex(({ definition }) => definition);
  return firstPart < 0 ? variables : variables.slice(0, firstPart);
}

export function exprsIn(definition: Definition): readonly LinearExpr[] {
  return definition.kind === "choice" ? [...definition.of, ...definition.when] : definition.of;
}

export function valueOfPart(definition: Definition, plan: Plan): Rational {
  const isPositive = (expr: LinearExpr): boolean => sign(valueAt(expr, plan)) > 0;
  const [first, second] = definition.of;
  switch (definition.kind) {
    case "extreme":
      return definition.of.map((expr) => valueAt(expr, plan)).reduce(definition.direction > 0 ? larger : smaller);
    case "rounded":
      return rational((definition.direction > 0 ? ceiling : floor)(valueAt(first, plan)));
    case "positive":
    case "any":
      return definition.of.some(isPositive) ? ONE : ZERO;
    case "choice":
      return valueAt(definition.of[definition.when.findIndex(isPositive)], plan);
    case "ratio": {
      const divisor = valueAt(second, plan);
      return isZero(divisor) ? ZERO : divide(valueAt(first, plan), divisor);
    }
  }
}

/** The plan with these decisions, and every part worked out from them. */
export function withParts({ variables }: Pick<Problem, "variables">, decision: (variable: number) => Rational): Plan {
  const plan: Rational[] = [];
  variables.forEach(({ definition }, index) => plan.push(definition ? valueOfPart(definition, plan) : decision(index)));
  return plan;
}

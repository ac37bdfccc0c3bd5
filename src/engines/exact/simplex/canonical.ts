import { gcdOf } from "../../../numbers/integers";
import {
  ONE,
  type Rational,
  ZERO,
  add,
  ceiling,
  compare,
  divide,
  subtract,
  floor,
  isWhole,
  larger,
  multiply,
  negate,
  rational,
  smaller,
} from "../../../numbers/rational";
import type { Constraint, Problem, Variable } from "../../../model/problem";
import { type Form, combine, divideCoefficients, variableForm, wholeForm } from "./form";

/** Anything that has a row or a column in a tableau: a planner's variable, a slack, or the objective. */
export interface Quantity {
  /** The planner's variables keep their indexes; slacks follow, then cuts. Bland's rule goes by this order. */
  readonly id: number;
  readonly role: "objective" | "variable" | "slack" | "cut";
  readonly name: string;
  /** What a tableau calls it. */
  readonly symbol: string;
  /** Whole in every plan. */
  readonly whole: boolean;
  readonly lower: bigint | null;
  readonly upper: bigint | null;
  readonly form: Form;
}

/** The problem in whole numbers: maximise `objective`, keeping every quantity within its bounds. */
export interface Canonical {
  readonly variables: readonly Quantity[];
  readonly slacks: readonly Quantity[];
  readonly objective: Quantity;
  /** The planner's objective is `objectiveConstant + objectiveUnit × objective`. */
  readonly objectiveUnit: Rational;
  readonly objectiveConstant: Rational;
}

/** Textbooks give each upper bound a row; branching is faster with bounds that the simplex handles itself. */
export type BoundStyle = "rows" | "implicit";

export function canonicalForm(problem: Problem, boundStyle: BoundStyle): Canonical {
  const boundRows: Constraint[] = [];
  const variables = problem.variables.map((variable, id): Quantity => {
    const { lower, upper } = tightBounds(variable);
    const terms = [{ variable: id, coefficient: ONE }];
    // The tableau holds only whole bounds, and a variable starts from one of them, so they must not cross.
    if (lower && !isWhole(lower))
      boundRows.push({ name: `${variable.name}, lower bound`, terms, relation: ">=", limit: lower });
    const upperIsRow = upper && (!isWhole(upper) || (lower && (boundStyle === "rows" || compare(upper, lower) < 0)));
    if (upperIsRow) boundRows.push({ name: `${variable.name}, upper bound`, terms, relation: "<=", limit: upper });
    return {
      id,
      role: "variable",
      name: variable.name,
      symbol: `x${id + 1}`,
      whole: variable.kind !== "continuous",
      lower: lower && floor(lower),
      upper: upper && !upperIsRow ? upper.num : null,
      form: variableForm(id),
    };
  });
  const slacks = [...problem.constraints, ...boundRows].map((row, index) =>
    slackOf(row, variables.length + index, variables),
  );
  return { variables, slacks, ...scaledObjective(problem, variables) };
}

/** The bounds that a variable's kind implies, rounded inward for whole units. */
export function tightBounds({ kind, lower, upper }: Variable): Pick<Variable, "lower" | "upper"> {
  if (kind === "continuous") return { lower, upper };
  const [from, to] = [lower && rational(ceiling(lower)), upper && rational(floor(upper))];
  if (kind === "integer") return { lower: from, upper: to };
  return { lower: larger(from ?? ZERO, ZERO), upper: smaller(to ?? ONE, ONE) };
}

export function withFractionsAllowed(problem: Problem): Problem {
  const variables = problem.variables.map((variable) => ({
    ...variable,
    ...tightBounds(variable),
    kind: "continuous" as const,
  }));
  return { ...problem, variables };
}

export function isWholeForm(form: Form, variables: readonly Quantity[]): boolean {
  return [...form.coefficients.keys()].every((variable) => variables[variable].whole);
}

export function isFixed({ lower, upper }: Quantity): boolean {
  return lower !== null && lower === upper;
}

export function isFree({ lower, upper }: Quantity): boolean {
  return lower === null && upper === null;
}

export function plannerObjective(canonical: Canonical, value: Rational): Rational {
  return add(canonical.objectiveConstant, multiply(canonical.objectiveUnit, value));
}

export function canonicalObjective(canonical: Canonical, plannerValue: Rational): Rational {
  return divide(subtract(plannerValue, canonical.objectiveConstant), canonical.objectiveUnit);
}

/** The row is multiplied up to whole coefficients, so that its slack is whole wherever its variables are. */
function slackOf({ name, terms, relation, limit }: Constraint, id: number, variables: readonly Quantity[]): Quantity {
  const surplus = wholeForm(terms, negate(limit)).form;
  const form = relation === ">=" ? surplus : combine(0n, [[-1n, surplus]]);
  const whole = relation === "=" || isWholeForm(form, variables);
  const symbol = `s${id - variables.length + 1}`;
  return { id, role: "slack", name, symbol, whole, lower: 0n, upper: relation === "=" ? 0n : null, form };
}

/** In lowest whole terms, so that over whole units the objective moves in steps of 1. */
function scaledObjective(
  { objective }: Problem,
  variables: readonly Quantity[],
): Omit<Canonical, "variables" | "slacks"> {
  const { form: scaled, scale } = wholeForm(objective.terms, ZERO);
  const divisor = (gcdOf(scaled.coefficients.values()) || 1n) * (objective.sense === "maximize" ? 1n : -1n);
  const form = { constant: 0n, coefficients: divideCoefficients(scaled, divisor) };
  const whole = isWholeForm(form, variables);
  return {
    objective: { id: -1, role: "objective", name: "Objective", symbol: "z", whole, lower: null, upper: null, form },
    objectiveUnit: rational(divisor, scale),
    objectiveConstant: objective.constant,
  };
}

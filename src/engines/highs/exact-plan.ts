// HiGHS answers in doubles, right only to within its tolerances. These turn its answer into a plan that can be checked.
import type { Basis, Highs } from "highs";
import { violations } from "../../model/check";
import type { Plan, Problem } from "../../model/problem";
import { type Rational, ZERO, multiply, rational, subtract } from "../../numbers/rational";
import { tableauSize } from "../accepts";
import { nearestPlan } from "../nearest-plan";
import { type Equation, solveSystem } from "../sparse/exact-system";
import { type FloatModel, hasWholeUnits } from "./model-data";

export interface CheckedPlan {
  readonly plan: Plan;
  readonly tolerance?: Rational;
}

export interface Vertex {
  readonly values: Float64Array;
  readonly basis: Basis;
}

/** For a large model whose corner cannot be worked out exactly, and then only for rows that hold such amounts. */
const FLOATING_TOLERANCE = rational(1n, 10n ** 9n);
/** Up to this size the exact engine is the fallback instead. */
const SMALL_TABLEAU = 20_000;
const LONGEST_LP_SECONDS = 30;

/** Whole units are rounded; the other amounts are worked out exactly from the corner that they stand on. */
export function exactPlan(
  highs: Highs,
  problem: Problem,
  float: FloatModel,
  values: Float64Array,
  basis?: Basis,
): CheckedPlan | null {
  const whole = problem.variables.map(({ kind }, index) =>
    kind === "continuous" ? null : rational(Math.round(values[index])),
  );
  const passes = (plan: Plan): boolean => violations(problem, plan).length === 0;
  if (whole.every((value) => value !== null)) return passes(whole) ? { plan: whole } : null;

  const vertex = basis && !hasWholeUnits(problem) ? { values, basis } : vertexAround(highs, float, values, whole);
  if (!vertex || vertex === "endless") return null;
  const plan = cornerOf(highs, problem, vertex.basis, whole);
  if (plan && passes(plan)) return { plan };
  if (tableauSize(problem) <= SMALL_TABLEAU) return null;

  const near = nearestPlan(problem, vertex.values).map((value, index) => whole[index] ?? value);
  const wholeRows = problem.constraints.filter(({ terms }) => terms.every(({ variable }) => whole[variable]));
  const holds =
    violations({ ...problem, constraints: wholeRows }, near).length +
      violations(problem, near, FLOATING_TOLERANCE).length ===
    0;
  return holds ? { plan: near, tolerance: FLOATING_TOLERANCE } : null;
}

/** Solves the model as an LP, with each variable that has a value held at it. */
export function vertexAround(
  highs: Highs,
  { data }: FloatModel,
  values: Float64Array,
  held: readonly (Rational | null)[],
  seconds = LONGEST_LP_SECONDS,
): Vertex | "endless" | null {
  const withHeld = (bounds: ArrayLike<number>): number[] =>
    Array.from(bounds, (bound, index) => (held[index] ? Math.round(values[index]) : bound));
  return highs.withModel(
    { ...data, colLower: withHeld(data.colLower), colUpper: withHeld(data.colUpper), integrality: undefined },
    (model) => {
      model.options.set({
        output_flag: false,
        primal_feasibility_tolerance: 1e-9,
        time_limit: Math.max(seconds, 1e-3),
      });
      const { optimal, unbounded, unboundedOrInfeasible } = highs.constants.modelStatus;
      const status = model.run().modelStatus;
      if (status !== optimal) return status === unbounded || status === unboundedOrInfeasible ? "endless" : null;
      return { values: model.getSolution().colValue, basis: model.getBasis() };
    },
  );
}

/** Non-basic variables stand at their bounds, and the basic ones make the non-basic rows meet their limits. */
function cornerOf(
  highs: Highs,
  { variables, constraints }: Problem,
  { colStatus, rowStatus }: Basis,
  whole: readonly (Rational | null)[],
): Plan | null {
  const { basic, upper: atUpper } = highs.constants.basisStatus;
  const known = variables.map(({ lower, upper }, index) => {
    if (whole[index] || colStatus[index] === basic) return whole[index];
    return (colStatus[index] === atUpper ? upper : lower) ?? upper ?? ZERO;
  });
  const equations = constraints.flatMap(({ terms, limit }, row): Equation[] => {
    if (rowStatus[row] === basic) return [];
    const equation = { terms: new Map<number, Rational>(), value: limit };
    for (const { variable, coefficient } of terms) {
      const value = known[variable];
      if (!value) equation.terms.set(variable, coefficient);
      else if (value.num !== 0n) equation.value = subtract(equation.value, multiply(coefficient, value));
    }
    return [equation];
  });
  const solved = solveSystem(equations);
  return solved && known.map((value, index) => value ?? solved.get(index) ?? ZERO);
}

// The rule of model/noise.ts for a linear model: its noisy constraints are loosened, and the engines know no more of it.
import { violations } from "../model/check";
import { roomIn } from "../model/noise";
import type { Constraint, Problem, Term, Variable } from "../model/problem";
import type { Solution } from "../model/solution";
import { ONE, abs, compare, multiply, negate, rational, sign, signed, subtract, sum } from "../numbers/rational";
import { withWholeUnitsOf } from "./start";

export function hasNoise({ noisy, constraints }: Problem): boolean {
  return Boolean(noisy) || constraints.some((constraint) => constraint.noisy);
}

/** With every figure taken for exactly the digits that were read. */
export function withoutNoise(problem: Problem): Problem {
  return { ...problem, noisy: false, constraints: problem.constraints.map((row) => ({ ...row, noisy: false })) };
}

/** Constraints keep their indexes. The second half of each noisy equality comes after them all. */
export function loosened(problem: Problem): Problem {
  const { constraints, variables } = problem;
  const halves = constraints.map((row) => (row.noisy ? loosenedRows(row, variables) : [row]));
  return { ...problem, constraints: [...halves.map(([first]) => first), ...halves.flatMap((rows) => rows.slice(1))] };
}

/** One row that allows what the check of a noisy constraint does, or two for an equality. */
export function loosenedRows(row: Constraint, variables: readonly Variable[]): Constraint[] {
  const canBeNegative = (variable: number): boolean => sign(variables[variable].lower ?? negate(ONE)) < 0;
  return (row.relation === "=" ? (["<=", ">="] as const) : [row.relation]).map((relation) => {
    const direction = relation === "<=" ? 1 : -1;
    const givesRoom = ({ coefficient }: Term): boolean => sign(coefficient) !== direction;
    // Where all terms pull one way, moving the limit does the same, and leaves the coefficients as they were written.
    const isMixed = row.terms.some(givesRoom) && !row.terms.every(givesRoom);
    const terms = row.terms.map((term) =>
      isMixed && givesRoom(term) && !canBeNegative(term.variable)
        ? { ...term, coefficient: signed(roomIn(abs(term.coefficient), row), -direction) }
        : term,
    );
    const room = signed(row.limit, direction);
    const limit = isMixed && sign(room) < 0 ? row.limit : signed(roomIn(room, row), direction);
    return { ...row, terms, relation, limit, noisy: false, written: undefined };
  });
}

/** The most that taking the room back may cost, as a share of the objective's terms. */
const NEGLIGIBLE = rational(1n, 10n ** 9n);

/**
 * Fractional amounts take up all the room for noise, and come out as 3.000000000003. They are solved for again within
 * the limits as read, and kept if they are as good.
 */
export async function withinLimitsAsRead(
  problem: Problem,
  best: Solution,
  solve: (problem: Problem) => Promise<Solution>,
): Promise<Solution> {
  const { plan, objective } = best;
  const isFractional = ({ kind, definition }: Variable): boolean => kind === "continuous" && !definition;
  if (!plan || !objective || !problem.variables.some(isFractional)) return best;
  const asRead = withoutNoise(problem);
  if (!problem.noisy && violations(asRead, plan, best.tolerance).length === 0) return best;
  // A list of all the best plans has other whole units too.
  const exact = await solve(best.optima ? asRead : withWholeUnitsOf(asRead, plan));
  if (exact.status !== "optimal" || !exact.objective) return best;
  const size = sum(problem.objective.terms.map((term) => abs(multiply(term.coefficient, plan[term.variable]))));
  if (compare(abs(subtract(objective, exact.objective)), multiply(NEGLIGIBLE, size)) > 0) return best;
  const answer = {
    ...best,
    plan: exact.plan,
    objective: exact.objective,
    tolerance: exact.tolerance,
    optima: exact.optima,
  };
  return best.status === "optimal" ? { ...answer, bound: exact.objective } : answer;
}

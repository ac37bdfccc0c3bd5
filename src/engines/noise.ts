// The rule of model/noise.ts for a linear model: its noisy constraints are loosened, and the engines know no more of it.
import { violations } from "../model/check";
import { roomIn } from "../model/noise";
import { decisionsOf, withParts } from "../model/parts/values";
import { type Constraint, type Plan, type Problem, type Term, type Variable, valueAt } from "../model/problem";
import type { Solution } from "../model/solution";
import { readCellNumber } from "../numbers/cell-number";
import {
  ONE,
  type Rational,
  abs,
  compare,
  multiply,
  negate,
  rational,
  sign,
  signed,
  subtract,
  sum,
  toNumber,
} from "../numbers/rational";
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

/** The room for noise shows in the twelfth digit. A figure that then ends by the eighth was meant to. */
const DIGITS = { sure: 11, round: 8 };

/**
 * Fractional amounts take up all the room for noise, and come out as 3.000000000003. They are rounded if that is all it
 * takes, and else solved for again within the limits as read. Either is kept only if it is as good.
 */
export async function withoutRoomTaken(
  problem: Problem,
  best: Solution,
  solve: (problem: Problem) => Promise<Solution>,
): Promise<Solution> {
  const { plan, objective, optima } = best;
  if (!plan || !objective || !decisionsOf(problem).some(({ kind }) => kind === "continuous")) return best;
  const size = sum(problem.objective.terms.map((term) => abs(multiply(term.coefficient, plan[term.variable]))));
  const ifAsGood = (other: Pick<Solution, "plan" | "tolerance" | "optima">): Solution | null => {
    const value = other.plan && valueAt(problem.objective, other.plan);
    if (!value || compare(abs(subtract(objective, value)), multiply(NEGLIGIBLE, size)) > 0) return null;
    const bound = best.status === "optimal" ? value : best.bound;
    return { ...best, plan: other.plan, objective: value, bound, tolerance: other.tolerance, optima: other.optima };
  };
  const rounded = optima ? null : ifAsGood({ plan: roundedPlan(problem, plan) });
  if (rounded) return rounded;
  const asRead = withoutNoise(problem);
  if (!problem.noisy && violations(asRead, plan, best.tolerance).length === 0) return best;
  // A list of all the best plans has other whole units too.
  const solved = await solve(optima ? asRead : withWholeUnitsOf(asRead, plan));
  return (solved.status === "optimal" && ifAsGood(solved)) || best;
}

/** The fractional optimum and the bounds in the cut history take up the room too, and are shown to the planner. */
export function withRoundBounds(solution: Solution): Solution {
  const { relaxation, cuts } = solution;
  const plain = (value: Rational): Rational => roundFigure(value) ?? value;
  return {
    ...solution,
    relaxation: relaxation && { objective: plain(relaxation.objective), plan: relaxation.plan.map(plain) },
    cuts: cuts.map(({ boundBefore, boundAfter, ...cut }) => ({
      ...cut,
      boundBefore: boundBefore && plain(boundBefore),
      boundAfter: boundAfter && plain(boundAfter),
    })),
  };
}

/** Null unless it is a round figure but for noise. */
function roundFigure(value: Rational): Rational | null {
  const [sure, round] = Object.values(DIGITS).map((digits) => Number(toNumber(value).toPrecision(digits)));
  return sure === round && Number.isFinite(round) ? readCellNumber(round).value : null;
}

/** Null unless every amount is a round figure, and those figures pass the check. */
function roundedPlan(problem: Problem, plan: Plan): Plan | null {
  const figures = decisionsOf(problem).map(({ kind }, at) =>
    kind === "continuous" ? roundFigure(plan[at]) : plan[at],
  );
  if (!figures.every((figure) => figure !== null)) return null;
  const rounded = withParts(problem, (variable) => figures[variable]);
  return violations(problem, rounded).length === 0 ? rounded : null;
}

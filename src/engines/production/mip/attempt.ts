// Looks for a plan of a shop that is better at one goal, and no worse at those before it.
import type { Highs } from "highs";
import type { Budget } from "../../budget";
import { GOALS, type Goal, type Score, isShort } from "../search/candidate";
import type { Series } from "../search/series";
import type { Shop } from "../search/shop";
import { type Freedom, formulate } from "./formulate";
import { type Outcome, type Request, readValues, solveFormulation } from "./solve";

export interface Solvers {
  readonly searching: Highs;
  /** A second instance, since runs are made whole from inside the first one's callback. */
  readonly rounding: Highs;
}

export interface Attempt
  extends Omit<Request, "objective" | "offset" | "cutoff" | "onValues">, Pick<Freedom, "isSetUp"> {
  readonly goal: Goal;
  /** The incumbent's, if there is one. It may change as plans are offered. */
  score(): Score | undefined;
  offer(make: Series[], missed: Series[]): void;
}

const ROUNDING_NODES = 40;

/** The objective cutoff: a plan must be below this to beat `value`, given the grain and HiGHS's tolerances. */
export function cutoffBelow(value: number, grain: number): number {
  return value - Math.max(0.99 * grain, 1e-9 * Math.abs(value) + 2e-6);
}

export function attempt(solvers: Solvers, shop: Shop, budget: Budget, request: Attempt): Outcome {
  const { goal, grain, gap } = request;
  const score = request.score();
  const formulation = formulate(shop, { ...request, mayFallShort: !score || goal !== "cost" || isShort(score) });
  for (const earlier of score ? GOALS.slice(0, GOALS.indexOf(goal)) : [])
    formulation.model.row(-Infinity, formulation.goals[earlier], score?.[earlier] ?? 0);

  const take = (values: Float64Array): void => {
    const { make, missed, isWhole } = readValues(formulation, values);
    if (isWhole) request.offer(make, missed);
    // Solve again with these set-ups fixed: for integer runs if they are fractional, or else for the least cost.
    if (isWhole ? goal === "cost" : request.hasIntegerRuns) return;
    const { score, offer } = request;
    const isSetUp = (item: number, period: number): boolean => make[item][period] > 0;
    const aim = isWhole
      ? { goal: "cost" as const, grain: 0, gap: 1e-3 * (score()?.cost ?? 0) }
      : { goal, grain, gap: gap ?? 0 };
    const next = { ...aim, isSetUp, score, offer, hasIntegerRuns: true, mostNodes: ROUNDING_NODES };
    attempt({ ...solvers, searching: solvers.rounding }, shop, budget, next);
  };
  let taken: Float64Array | undefined;
  const outcome = solveFormulation(solvers.searching, formulation, budget, {
    ...request,
    objective: formulation.goals[goal],
    offset: goal === "cost" ? formulation.constant : 0,
    cutoff: score ? cutoffBelow(score[goal], grain) : Infinity,
    onValues: gap === undefined ? (values) => take((taken = values)) : undefined,
  });
  if (outcome.values?.some((value, column) => value !== taken?.[column])) take(outcome.values);
  return outcome;
}

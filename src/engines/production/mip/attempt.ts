// Looks for a plan of a shop that is better at one goal, and no worse at those before it.
import type { Highs } from "highs";
import type { Budget } from "../../budget";
import { GOALS, type Goal, type Score, isShort } from "../search/candidate";
import type { Series, Shop } from "../search/shop";
import { type Freedom, type Formulation, formulate } from "./formulate";
import { type Outcome, type Request, readValues, solveFormulation } from "./solve";

export interface Solvers {
  readonly searching: Highs;
  /** Makes the runs whole while the other is still running. */
  readonly rounding: Highs;
}

export interface Attempt
  extends Omit<Request, "objective" | "offset" | "cutoff" | "onValues">, Pick<Freedom, "isSetUp"> {
  readonly goal: Goal;
  /** To be beaten, if there is one. It may change as plans are offered. */
  score(): Score | undefined;
  offer(make: Series[], missed: Series[]): void;
}

const ROUNDING_NODES = 40;

/** What is not below this is no better than `value`, as far as HiGHS's tolerances can tell. */
export function cutoffBelow(value: number, grain: number): number {
  return value - Math.max(0.99 * grain, 1e-9 * Math.abs(value) + 2e-6);
}

export function attempt(solvers: Solvers, shop: Shop, request: Attempt, budget: Budget): Outcome {
  const { goal, grain, gap } = request;
  const score = request.score();
  const formulation = formulate(shop, { ...request, mayFallShort: !score || goal !== "cost" || isShort(score) });
  for (const earlier of score ? GOALS.slice(0, GOALS.indexOf(goal)) : [])
    formulation.model.row(-Infinity, formulation.goals[earlier], score?.[earlier] ?? 0);

  const take = (values: Float64Array): void => {
    const { make, missed, isWhole } = readValues(formulation, values);
    if (isWhole) request.offer(make, missed);
    // With the same set-ups, runs in fractions are made whole, and those found without regard to cost are made cheap.
    if (isWhole ? goal === "cost" : request.hasWholeRuns) return;
    const { score, offer } = request;
    const isSetUp = (item: number, period: number): boolean => make[item][period] > 0;
    const aim = isWhole
      ? { goal: "cost" as const, grain: 0, gap: 1e-3 * (score()?.cost ?? 0) }
      : { goal, grain, gap: gap ?? 0 };
    const next = { ...aim, isSetUp, score, offer, hasWholeRuns: true, mostNodes: ROUNDING_NODES };
    attempt({ ...solvers, searching: solvers.rounding }, shop, next, budget);
  };
  let taken: Float64Array | undefined;
  const isWatched = gap === undefined;
  const outcome = solveFormulation(
    solvers.searching,
    formulation,
    {
      ...request,
      ...objectiveOf(formulation, goal),
      cutoff: score ? cutoffBelow(score[goal], grain) : Infinity,
      onValues: isWatched ? (values) => take((taken = values)) : undefined,
    },
    budget,
  );
  if (outcome.values?.some((value, column) => value !== taken?.[column])) take(outcome.values);
  return outcome;
}

function objectiveOf({ goals, constant }: Formulation, goal: Goal): Pick<Request, "objective" | "offset"> {
  return { objective: goals[goal], offset: goal === "cost" ? constant : 0 };
}

// One-dimensional cutting stock. Each material is a problem of its own, solved in three steps:
//   1. packing/ scales it to integers, and finds a first incumbent greedily.
//   2. search/ minimises the cost of the stock by branch and price. packing-search.ts gives the formulation.
//   3. tidy/ improves the secondary criteria, such as the number of patterns (set-ups), by local search.
import { NO_ANSWER, settled, unsettled } from "../../model/answer";
import { refuseBrokenPlan } from "../../model/check";
import { allowingForNoise } from "../../model/noise";
import {
  type Rational,
  ceiling,
  compare,
  divide,
  equals,
  isZero,
  subtract,
  sum,
  toNumber,
} from "../../numbers/rational";
import { Budget, Interruption, type TimeLimit } from "../budget";
import { costOfPatterns, cutViolations } from "./check";
import type { CutPattern, CutPlan, MaterialResult, Shortage } from "./cut-plan";
import { MaterialPlanner } from "./material-planner";
import { type Order, materialsOf, serves } from "./order";
import { STEPS_FOR_AN_ORDER } from "./tidy/tidy-fully";

/** After this long the user may well stop the search, so the plan in each progress report is tidied first. */
const QUICK_SECONDS = 1;
/** The largest share of the time limit kept for reducing set-ups, even if the cost is not yet proven. */
const SHARE_FOR_SETUPS = 0.15;
/** This long after the time limit, the local search is cut to a minimum. */
const GRACE_SECONDS = 0.25;

/**
 * Plans an order on the calling thread. Every piece must fit some stock of its material. Every plan that leaves here,
 * in progress reports too, has passed the check.
 */
export function planOrder(
  order: Order,
  { timeLimitSeconds }: TimeLimit,
  onProgress?: (soFar: CutPlan) => void,
): CutPlan {
  const budget = new Budget(timeLimitSeconds);
  const isOverdue = (): boolean => budget.elapsedSeconds() > timeLimitSeconds + GRACE_SECONDS;
  const planners = materialsOf(order).map((material) => new MaterialPlanner(order, material, isOverdue));
  if (onProgress)
    budget.onTick = () => onProgress(cutPlanOf(order, planners, budget, budget.elapsedSeconds() > QUICK_SECONDS));
  if (!planners.every((planner) => planner.isSettled())) budget.onTick();

  const patience = planners.map((planner) => planner.patience());
  const allPatience = patience.reduce((total, steps) => total + steps, 0);
  const keptForSetups = SHARE_FOR_SETUPS * Math.min(1, allPatience / STEPS_FOR_AN_ORDER);
  searchStock(planners, budget, (1 - keptForSetups) * timeLimitSeconds);
  const provenAfter = (): number | undefined =>
    planners.every((planner) => planner.isSettled()) ? budget.elapsedSeconds() : undefined;
  const provenEarly = provenAfter();
  // Smallest first, so that the time it leaves unused goes to the others.
  const byPatience = [...planners].sort((a, b) => patience[planners.indexOf(a)] - patience[planners.indexOf(b)]);
  inTurn(byPatience, budget, timeLimitSeconds, (planner, checkTime) =>
    planner.tidyFully((STEPS_FOR_AN_ORDER * patience[planners.indexOf(planner)]) / (allPatience || 1), checkTime),
  );
  searchStock(planners, budget, timeLimitSeconds);
  const proven = provenEarly ?? provenAfter();
  const plan = cutPlanOf(order, planners, budget, true);
  const shortage = plan.status === "infeasible" ? shortageOf(order, planners) : undefined;
  const stopped = budget.elapsedSeconds() >= timeLimitSeconds && plan.proof === "none";
  return {
    ...plan,
    ...(shortage && { shortage }),
    ...(stopped && { stopReason: "time-limit" }),
    seconds: budget.elapsedSeconds(),
    provenAfter: proven,
  };
}

/** A second round shares out the time that the easy materials left unused. */
function searchStock(planners: readonly MaterialPlanner[], budget: Budget, until: number): void {
  for (let round = 0; round < 2; round++)
    inTurn(
      planners.filter((planner) => !planner.isSettled()),
      budget,
      until,
      (planner, checkTime) => planner.run(checkTime),
    );
}

/** Each gets an equal share of the time that is left. */
function inTurn(
  planners: readonly MaterialPlanner[],
  budget: Budget,
  until: number,
  work: (planner: MaterialPlanner, checkTime: () => void) => void,
): void {
  planners.forEach((planner, turn) => {
    const shareEnds = budget.elapsedSeconds() + (until - budget.elapsedSeconds()) / (planners.length - turn);
    try {
      work(planner, () => budget.checkTime(shareEnds));
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
    }
  });
}

function cutPlanOf(order: Order, planners: readonly MaterialPlanner[], budget: Budget, tidily: boolean): CutPlan {
  let patterns: CutPattern[] = [];
  const materials = planners.map((planner) => {
    const report = planner.report(nextSetup(patterns), tidily);
    patterns = patterns.concat(report.patterns);
    return report.result;
  });
  const total = (values: readonly (Rational | null)[]): Rational | null =>
    values.every((value) => value !== null) ? sum(values) : null;
  const cost = total(materials.map((each) => each.cost));
  if (cost) {
    const broken = cutViolations(order, patterns);
    if (!equals(cost, costOfPatterns(order, patterns))) broken.push("its cost is misstated");
    refuseBrokenPlan(broken);
  }
  const plan = {
    ...NO_ANSWER,
    patterns: cost ? patterns : [],
    objective: cost,
    bound: total(materials.map((each) => each.bound)),
    barsFromBest: cost && materials.reduce((bars, each) => bars + gapInBars(order, each), 0),
    materials,
    seconds: budget.elapsedSeconds(),
  };
  const isSettled =
    materials.some(({ status }) => status === "infeasible") || materials.every(({ status }) => status === "optimal");
  return allowingForNoise(isSettled ? settled(plan, "exact") : unsettled(plan), order);
}

function shortageOf(order: Order, planners: readonly MaterialPlanner[]): Shortage {
  const extraStock: Shortage["extraStock"][number][] = [];
  let partialPatterns: CutPattern[] = [];
  for (const planner of planners) {
    const setup = nextSetup(partialPatterns);
    const { result, patterns } = planner.report(setup, true);
    const short = result.status === "infeasible" ? planner.shortage(setup) : null;
    extraStock.push(...(short?.extraStock ?? []));
    partialPatterns = partialPatterns.concat(short?.partialPatterns ?? patterns);
  }
  const left = order.pieces.map(({ quantity }) => quantity);
  for (const { count, pieces } of partialPatterns) for (const { piece, times } of pieces) left[piece] -= count * times;
  const missing = left.flatMap((quantity, piece) => (quantity > 0 ? [{ piece, quantity }] : []));
  refuseBrokenPlan(cutViolations(order, partialPatterns, missing));
  return { extraStock, missing, partialPatterns };
}

function gapInBars({ stock }: Order, { material, cost, bound }: MaterialResult): number {
  const [cheapest] = stock
    .flatMap((row) => (serves(row, material) && !isZero(row.cost) ? [row.cost] : []))
    .sort(compare);
  return cost && bound && cheapest ? toNumber({ num: ceiling(divide(subtract(cost, bound), cheapest)), den: 1n }) : 0;
}

function nextSetup(patterns: readonly CutPattern[]): number {
  return (patterns.at(-1)?.setup ?? 0) + 1;
}

// On a small plant, the safe engine proves again what HiGHS has settled in floating point.
import { settled, unsettled } from "../../model/answer";
import { refuseBrokenPlan } from "../../model/check";
import type { Plan, Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { type Rational, ZERO, compare, equals, isWhole, rational, toNumber } from "../../numbers/rational";
import type { Budget } from "../budget";
import { failedOurCheck } from "../hand-over";
import { solveSafely } from "../safe/solve-safely";
import { modelWithRuns } from "./as-model";
import { keepLedger } from "./ledger";
import type { Plant } from "./plant";
import { NO_PRODUCTION_PLAN, type ProductionPlan } from "./production-plan";

const MOST_PRODUCT_PERIODS = 60;
/** About half a second, since the planner has an answer already. */
const MOST_WORK = 7e7;

export function confirmed(plant: Plant, plan: ProductionPlan, budget: Budget): ProductionPlan {
  const isSmall = plant.products.length * plant.periods.length <= MOST_PRODUCT_PERIODS;
  if (plan.proof === "none" || !isSmall || plant.noisy || !hasWholeAmounts(plant)) return plan;
  const { problem, runs } = modelWithRuns(plant);
  const search = (model: Problem, start: Plan | null): Solution =>
    solveSafely(model, { budget, start, mayGoOn: (work) => work < MOST_WORK });
  const held = [...problem.variables];
  plan.schedule?.make.forEach((own, product) =>
    own.forEach((units, period) => {
      const variable = runs[product][period];
      held[variable] = { ...held[variable], lower: rational(units), upper: rational(units) };
    }),
  );
  const own = search(problem, plan.objective && search({ ...problem, variables: held }, null).plan);
  const make = own.plan && runs.map((row) => row.map((variable) => toNumber(own.plan?.[variable] ?? ZERO)));
  const best = make && withBetterRuns(plant, plan, make);
  const answer = best ? unsettled({ ...best, bound: own.bound }, own.stopReason) : plan;
  const agrees =
    own.objective && answer.objective ? equals(own.objective, answer.objective) : own.objective === answer.objective;
  return own.proof === "exact" && agrees ? settled(answer, "exact") : answer;
}

/** Null unless the runs disprove what HiGHS claimed. All that rested on its word then goes. */
function withBetterRuns(plant: Plant, { objective, seconds }: ProductionPlan, make: number[][]): ProductionPlan | null {
  const schedule = { make, missed: [] };
  const { cost, broken, isShort } = keepLedger(plant, schedule);
  refuseBrokenPlan([...broken, ...(isShort ? ["it falls short"] : [])]);
  if (objective && compare(cost, objective) >= 0) return null;
  return { ...NO_PRODUCTION_PLAN, schedule, cost, objective: cost, seconds, fallback: failedOurCheck("HiGHS") };
}

/** The model's largest runs are worked out in doubles, which is exact for these. */
function hasWholeAmounts({ products }: Plant): boolean {
  return products.every(({ demand, openingStock, safetyStock, mostInStock, parts }) =>
    [...demand, openingStock, safetyStock, mostInStock, ...parts.map(({ quantity }) => quantity)].every(
      (amount: Rational | null) => !amount || isWhole(amount),
    ),
  );
}

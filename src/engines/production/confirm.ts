// On a small plant, the safe engine proves again what HiGHS has settled in floating point.
import type { Plan, Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { type Rational, compare, equals, isWhole, rational } from "../../numbers/rational";
import type { Budget } from "../budget";
import { solveSafely } from "../safe/solve-safely";
import { modelWithRuns } from "./as-model";
import type { Plant } from "./plant";
import type { ProductionPlan } from "./production-plan";

const MOST_PRODUCT_PERIODS = 60;
/** About half a second, since the planner has an answer already. */
const MOST_WORK = 7e7;

export function confirmed(plant: Plant, plan: ProductionPlan, budget: Budget): ProductionPlan {
  const { status, cost } = plan;
  const isSmall = plant.products.length * plant.periods.length <= MOST_PRODUCT_PERIODS;
  if ((status !== "optimal" && status !== "infeasible") || !isSmall || !hasWholeAmounts(plant)) return plan;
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
  const completed = status === "optimal" ? search({ ...problem, variables: held }, null).plan : null;
  const own = search(problem, completed);
  const isContradicted = own.objective && (status === "infeasible" || !cost || compare(own.objective, cost) < 0);
  if (isContradicted)
    return {
      ...plan,
      status: status === "optimal" ? "feasible" : "stopped",
      bound: own.bound,
      stopReason: "doubtful",
    };
  const agrees = own.status === status && (!own.objective || (cost !== null && equals(own.objective, cost)));
  return agrees ? { ...plan, isExact: true } : plan;
}

/** The model's largest runs are worked out in doubles, which is exact for these. */
function hasWholeAmounts({ products }: Plant): boolean {
  return products.every(({ demand, openingStock, safetyStock, mostInStock, parts }) =>
    [...demand, openingStock, safetyStock, mostInStock, ...parts.map(({ quantity }) => quantity)].every(
      (amount: Rational | null) => !amount || isWhole(amount),
    ),
  );
}

import type { CutOptions, CutPlan } from "../engines/cutting/cut-plan";
import type { Order } from "../engines/cutting/order";
import type { Plant } from "../engines/production/plant";
import type { ProductionOptions, ProductionPlan } from "../engines/production/production-plan";
import type { Certificate } from "../model/certificate";
import type { SolveOptions } from "../model/options";
import type { Plan, Problem } from "../model/problem";
import type { Solution } from "../model/solution";

export interface RunControl<Progress> {
  /** Each report is the whole answer as it would stand if the run were stopped then. */
  readonly onProgress?: (soFar: Progress) => void;
  /** Aborting is no failure: the run resolves with its last report, marked as stopped by the user. */
  readonly signal?: AbortSignal;
}

/** Where the engines run: a web worker in the add-in, the same thread on the command line. */
export interface Runner {
  solve(problem: Problem, options: SolveOptions, control?: RunControl<Solution>): Promise<Solution>;
  /** That the plan is the best, or without one that there is none. */
  certify(
    problem: Problem,
    plan: Plan | null,
    timeLimitSeconds: number,
    control?: RunControl<Certificate>,
  ): Promise<Certificate>;
  cut(order: Order, options: CutOptions, control?: RunControl<CutPlan>): Promise<CutPlan>;
  produce(plant: Plant, options: ProductionOptions, control?: RunControl<ProductionPlan>): Promise<ProductionPlan>;
}

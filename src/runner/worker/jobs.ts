import type { Remote } from "comlink";
import { type CutOptions, type CutPlan, NO_CUT_PLAN } from "../../engines/cutting/cut-plan";
import type { Order } from "../../engines/cutting/order";
import type { Plant } from "../../engines/production/plant";
import {
  NO_PRODUCTION_PLAN,
  type ProductionOptions,
  type ProductionPlan,
} from "../../engines/production/production-plan";
import type { Certificate } from "../../model/certificate";
import type { SolveOptions } from "../../model/options";
import type { Plan, Problem } from "../../model/problem";
import { type Solution, unsolved } from "../../model/solution";
import type { Runner } from "../runner";

/** Posted while a job runs, beside comlink's own messages. It needs no reply, which a busy worker could not read. */
export interface ProgressMessage<Answer> {
  readonly soFar: Answer;
}

export type Interruption = "user" | "time-limit";

export interface Job<Answer> {
  start(jobs: Remote<Runner>): Promise<Answer>;
  readonly timeLimitSeconds: number;
  /** The answer of a run that was cut short, from its last report if it made one. */
  interrupted(soFar: Answer | undefined, reason: Interruption, seconds: number): Answer;
}

export function solveJob(problem: Problem, options: SolveOptions): Job<Solution> {
  return {
    start: (jobs) => jobs.solve(problem, options),
    timeLimitSeconds: options.timeLimitSeconds,
    interrupted: (soFar = unsolved(options.method), stopReason, seconds) => ({
      ...soFar,
      stopReason,
      effort: { ...soFar.effort, seconds },
    }),
  };
}

export function certificateJob(problem: Problem, plan: Plan | null, timeLimitSeconds: number): Job<Certificate> {
  return {
    start: (jobs) => jobs.certify(problem, plan, timeLimitSeconds),
    timeLimitSeconds,
    interrupted: (_, failure) => ({ failure }),
  };
}

export function cutJob(order: Order, options: CutOptions): Job<CutPlan> {
  return {
    start: (jobs) => jobs.cut(order, options),
    timeLimitSeconds: options.timeLimitSeconds,
    interrupted: (soFar = NO_CUT_PLAN, stopReason, seconds) => ({ ...soFar, stopReason, seconds }),
  };
}

export function productionJob(plant: Plant, options: ProductionOptions): Job<ProductionPlan> {
  return {
    start: (jobs) => jobs.produce(plant, options),
    timeLimitSeconds: options.timeLimitSeconds,
    interrupted: (soFar = NO_PRODUCTION_PLAN, stopReason, seconds) => ({ ...soFar, stopReason, seconds }),
  };
}

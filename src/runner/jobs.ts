// Everything that a runner can be asked to do. An engine is loaded when its job first runs.
import type { TimeLimit } from "../engines/budget";
import { type CutPlan, NO_CUT_PLAN } from "../engines/cutting/cut-plan";
import type { Order } from "../engines/cutting/order";
import { type RunHighs, runHighsHere } from "../engines/highs/run-here";
import type { HighsTask } from "../engines/highs/solve-with-highs";
import type { Plant } from "../engines/production/plant";
import { NO_PRODUCTION_PLAN, type ProductionOptions, type ProductionPlan } from "../engines/production/production-plan";
import type { Certificate } from "../engines/safe/certify";
import type { SolveOptions } from "../model/options";
import type { Plan, Problem } from "../model/problem";
import { type Solution, unsolved } from "../model/solution";

export interface Job<Input, Options extends TimeLimit, Result> {
  /** `beside` runs HiGHS on a spare thread. */
  run(input: Input, options: Options, onProgress?: (soFar: Result) => void, beside?: RunHighs): Promise<Result>;
  /** The result of a run that was ended from outside, from its last report if it made one. */
  interrupted(soFar: Result | undefined, stop: Stop, options: Options): Result;
  readonly wantsSpareThread?: boolean;
}

interface Stop {
  readonly stopReason: "user" | "time-limit";
  readonly seconds: number;
}

function job<Input, Options extends TimeLimit, Result>(entry: Job<Input, Options, Result>): typeof entry {
  return entry;
}

export const JOBS = {
  solve: job<Problem, SolveOptions, Solution>({
    run: async (...request) => (await import(/* webpackChunkName: "solve" */ "../analysis/solve")).solve(...request),
    interrupted: (soFar, stop, { method }) => ({ ...(soFar ?? unsolved(method)), ...stop }),
    wantsSpareThread: true,
  }),
  highs: job<HighsTask, TimeLimit, Solution>({
    run: (task, limit, onProgress) => runHighsHere(task, limit, { onProgress }),
    interrupted: (soFar = unsolved("highs"), stop) => ({ ...soFar, ...stop }),
  }),
  /** That the plan is the best, or without one that there is none. */
  certify: job<{ readonly problem: Problem; readonly plan: Plan | null }, TimeLimit, Certificate>({
    run: async ({ problem, plan }, { timeLimitSeconds }) =>
      (await import(/* webpackChunkName: "certify" */ "../engines/safe/certify")).certify(
        problem,
        plan,
        timeLimitSeconds,
      ),
    interrupted: (_, { stopReason }) => ({ failure: stopReason }),
  }),
  cut: job<Order, TimeLimit, CutPlan>({
    run: async (order, limit, onProgress) =>
      (await import(/* webpackChunkName: "cutting" */ "../engines/cutting/plan-order")).planOrder(
        order,
        limit,
        onProgress,
      ),
    interrupted: (soFar = NO_CUT_PLAN, stop) => ({ ...soFar, ...stop }),
  }),
  produce: job<Plant, ProductionOptions, ProductionPlan>({
    run: async (plant, options, onProgress) =>
      (await import(/* webpackChunkName: "production" */ "../engines/production/plan-production")).planProduction(
        plant,
        options,
        onProgress,
      ),
    interrupted: (soFar = NO_PRODUCTION_PLAN, stop) => ({ ...soFar, ...stop }),
  }),
};

export type JobName = keyof typeof JOBS;

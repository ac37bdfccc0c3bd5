import { type CutOptions, type CutPlan, NO_CUT_PLAN } from "../../engines/cutting/cut-plan";
import type { Order } from "../../engines/cutting/order";
import type { Job } from "./job-runner";

export function cutJob(order: Order, options: CutOptions): Job<CutPlan> {
  return {
    start: (jobs) => jobs.cut(order, options),
    timeLimitSeconds: options.timeLimitSeconds,
    interrupted: (soFar = NO_CUT_PLAN, stopReason, seconds) => ({ ...soFar, stopReason, seconds }),
  };
}

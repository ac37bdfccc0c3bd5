import type { CutOptions, CutPlan } from "../../engines/cutting/cut-plan";
import type { Order } from "../../engines/cutting/order";
import type { SolveOptions } from "../../model/options";
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";

/** What the worker can be asked to do. */
export interface Jobs {
  solve(problem: Problem, options: SolveOptions): Promise<Solution>;
  cut(order: Order, options: CutOptions): Promise<CutPlan>;
}

/** Posted while a job runs, beside comlink's own messages. It needs no reply, which a busy worker could not read. */
export interface ProgressMessage<Answer> {
  readonly soFar: Answer;
}

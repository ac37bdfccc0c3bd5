import { expose } from "comlink";
import { solve } from "../../analysis/solve";
import type { Jobs, ProgressMessage } from "./jobs";
import { warmUp } from "./warm-up";

function report<Answer>(soFar: Answer): void {
  self.postMessage({ soFar } satisfies ProgressMessage<Answer>);
}

const jobs: Jobs = {
  solve: (problem, options) => solve(problem, options, report),
  async cut(order, options) {
    const { planOrder } = await import(/* webpackChunkName: "cutting" */ "../../engines/cutting/plan-order");
    return planOrder(order, options, report);
  },
};

expose(jobs);
void warmUp();

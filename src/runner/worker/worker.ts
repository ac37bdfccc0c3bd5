import { expose } from "comlink";
import { localRunner } from "../local-runner";
import type { Runner } from "../runner";
import type { ProgressMessage } from "./jobs";
import { warmUp } from "./warm-up";

function report<Answer>(soFar: Answer): void {
  self.postMessage({ soFar } satisfies ProgressMessage<Answer>);
}

const jobs: Runner = {
  solve: (problem, options) => localRunner.solve(problem, options, { onProgress: report }),
  certify: localRunner.certify,
  cut: (order, options) => localRunner.cut(order, options, { onProgress: report }),
  produce: (plant, options) => localRunner.produce(plant, options, { onProgress: report }),
};

expose(jobs);
void warmUp();

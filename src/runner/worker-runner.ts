import type { Runner } from "./runner";
import { jobRunner } from "./worker/job-runner";
import { certificateJob, cutJob, productionJob, solveJob } from "./worker/jobs";

export function workerRunner(): Runner & { warmUp(): void } {
  const { run, warmUp } = jobRunner(
    () => new Worker(new URL(/* webpackChunkName: "worker" */ "./worker/worker.ts", import.meta.url)),
  );
  return {
    solve: (problem, options, control) => run(solveJob(problem, options), control),
    certify: (problem, plan, seconds, control) => run(certificateJob(problem, plan, seconds), control),
    cut: (order, options, control) => run(cutJob(order, options), control),
    produce: (plant, options, control) => run(productionJob(plant, options), control),
    warmUp,
  };
}

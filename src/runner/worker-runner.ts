import { type ThreadRunner, threadRunner, threadsFor } from "./threads";
import { webThread } from "./web-thread";

export function workerRunner(): ThreadRunner {
  return threadRunner(
    (onCrash) =>
      webThread(new Worker(new URL(/* webpackChunkName: "worker" */ "./worker.ts", import.meta.url)), onCrash),
    threadsFor(navigator.hardwareConcurrency),
  );
}

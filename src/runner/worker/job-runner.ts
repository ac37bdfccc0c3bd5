import { type Remote, wrap } from "comlink";
import { HostFailure } from "../../workbook/fault";
import type { RunControl, Runner } from "../runner";
import type { Interruption, Job, ProgressMessage } from "./jobs";

export interface JobRunner {
  run<Answer>(job: Job<Answer>, control?: RunControl<Answer>): Promise<Answer>;
  /** Starts a worker ahead of time, so that the first run does not wait for it. */
  warmUp(): void;
}

interface Thread {
  readonly worker: Worker;
  readonly jobs: Remote<Runner>;
}

/** How long past its time limit a job may take to end by itself. */
const GRACE_SECONDS = 2;
/** A longer delay overflows, and the timer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;
const CRASHED =
  "The solver stopped unexpectedly. Try again; if it happens again, reopen Wholeplan or try a smaller model.";

/** A busy worker reads no messages, so the only way to stop a job is to end its worker. */
export function jobRunner(createWorker: () => Worker): JobRunner {
  let idle: Thread | undefined;

  function spawn(): Thread {
    const worker = createWorker();
    worker.addEventListener("error", () => {
      if (idle?.worker === worker) idle = undefined;
      worker.terminate();
    });
    return { worker, jobs: wrap<Runner>(worker) };
  }

  async function run<Answer>(job: Job<Answer>, { signal, onProgress }: RunControl<Answer> = {}): Promise<Answer> {
    if (signal?.aborted) return job.interrupted(undefined, "user", 0);
    const thread = idle ?? spawn();
    idle = undefined;
    const started = performance.now();
    const cleanUps: (() => void)[] = [];
    let soFar: Answer | undefined;
    let reusable = false;

    function listen(target: EventTarget | undefined, type: string, listener: (event: Event) => void): void {
      target?.addEventListener(type, listener);
      cleanUps.push(() => target?.removeEventListener(type, listener));
    }

    try {
      return await new Promise<Answer>((resolve, reject) => {
        const interrupt = (reason: Interruption): void =>
          resolve(job.interrupted(soFar, reason, (performance.now() - started) / 1000));
        const crash = (): void => reject(new HostFailure([{ message: CRASHED }]));
        const patience = Math.min((job.timeLimitSeconds + GRACE_SECONDS) * 1000, LONGEST_TIMER);
        const watchdog = setTimeout(() => interrupt("time-limit"), patience);
        cleanUps.push(() => clearTimeout(watchdog));
        listen(signal, "abort", () => interrupt("user"));
        listen(thread.worker, "error", crash);
        listen(thread.worker, "messageerror", crash);
        listen(thread.worker, "message", (event) => {
          const { data } = event as MessageEvent<Partial<ProgressMessage<Answer>>>;
          if (data.soFar === undefined) return;
          soFar = data.soFar;
          onProgress?.(soFar);
        });
        job.start(thread.jobs).then((answer) => {
          reusable = true;
          resolve(answer);
        }, reject);
      });
    } finally {
      cleanUps.forEach((cleanUp) => cleanUp());
      if (reusable && !idle) idle = thread;
      else thread.worker.terminate();
    }
  }

  return {
    run,
    warmUp() {
      idle ??= spawn();
    },
  };
}

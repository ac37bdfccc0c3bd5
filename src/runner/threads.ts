// Runs jobs on threads of their own. A busy thread reads no messages, so the only way to stop a job is to end its thread.
import type { RunControl } from "../engines/budget";
import { HostFailure } from "../workbook/fault";
import { type JobRequest, type Runner, jobFor, runnerOf } from "./runner";

/** A web worker, or a worker of Node's. */
export interface Thread {
  post(order: Assignment): void;
  /** Replaces the listener before it. Without one, the thread does not keep a program from ending. */
  listen(onMessage?: (message: Message) => void): void;
  end(): void;
}

export interface Assignment extends JobRequest {
  /** The job may start one more thread itself, which ends with its own. */
  readonly hasSpareThread: boolean;
}

export type Message = { readonly soFar: unknown } | { readonly result: unknown } | { readonly error: unknown };

export interface ThreadRunner extends Runner {
  /** Starts a thread ahead of time, so that the first run does not wait for it. */
  warmUp(): void;
}

/** How long past its time limit a job may take to end by itself. */
const GRACE_SECONDS = 2;
/** A longer delay overflows, and the timer fires at once. */
const LONGEST_TIMER = 2 ** 31 - 1;
const CRASHED =
  "The solver stopped unexpectedly. Try again; if it happens again, reopen Wholeplan or try a smaller model.";

/** One core is left to Excel. */
export function threadsFor(cores: number): number {
  return Math.max(2, cores - 1);
}

/** Jobs beyond `mostThreads` wait their turn. `spawn` calls `onCrash` if its thread fails, at work or idle. */
export function threadRunner(spawn: (onCrash: () => void) => Thread, mostThreads: number): ThreadRunner {
  const idle = new Set<Thread>();
  const crashHandlers = new Map<Thread, () => void>();
  const waiting = new Set<() => void>();
  let busy = 0;

  function newThread(): Thread {
    const thread = spawn(() => (crashHandlers.get(thread) ?? (() => (idle.delete(thread), thread.end())))());
    return thread;
  }

  async function run(request: JobRequest, { signal, onProgress }: RunControl<unknown>): Promise<unknown> {
    const job = jobFor(request);
    while (busy >= mostThreads && !signal?.aborted) {
      await new Promise<void>((resolve) => {
        waiting.add(resolve);
        signal?.addEventListener("abort", () => resolve(), { once: true });
      });
    }
    if (signal?.aborted) return job.interrupted(undefined, { stopReason: "user", seconds: 0 }, request.options);
    const places = job.wantsSpareThread && busy + 2 <= mostThreads ? 2 : 1;
    const [thread = newThread()] = idle;
    const started = performance.now();
    let [soFar, isReusable]: [unknown, boolean] = [undefined, false];
    let [watchdog, onAbort]: [ReturnType<typeof setTimeout> | undefined, () => void] = [undefined, () => {}];
    idle.delete(thread);
    busy += places;
    try {
      return await new Promise((resolve, reject) => {
        const interrupt = (stopReason: "user" | "time-limit"): void =>
          resolve(
            job.interrupted(soFar, { stopReason, seconds: (performance.now() - started) / 1000 }, request.options),
          );
        const patience = Math.min((request.options.timeLimitSeconds + GRACE_SECONDS) * 1000, LONGEST_TIMER);
        watchdog = setTimeout(() => interrupt("time-limit"), patience);
        signal?.addEventListener("abort", (onAbort = () => interrupt("user")));
        crashHandlers.set(thread, () => reject(new HostFailure([{ message: CRASHED }])));
        thread.listen((message) => {
          if ("error" in message) return reject(message.error);
          if ("soFar" in message) {
            soFar = message.soFar;
            return onProgress?.(soFar);
          }
          isReusable = true;
          resolve(message.result);
        });
        thread.post({ ...request, hasSpareThread: places > 1 });
      });
    } finally {
      clearTimeout(watchdog);
      signal?.removeEventListener("abort", onAbort);
      crashHandlers.delete(thread);
      thread.listen();
      if (isReusable) idle.add(thread);
      else thread.end();
      busy -= places;
      waiting.forEach((wake) => wake());
      waiting.clear();
    }
  }

  return { ...runnerOf(run), warmUp: () => void (idle.size + busy === 0 && idle.add(newThread())) };
}

/** The thread's own end of it. */
export function carryOut(assignment: Assignment, post: (message: Message) => void, spare?: Runner): void {
  const beside = assignment.hasSpareThread ? spare?.highs : undefined;
  jobFor(assignment)
    .run(assignment.input, assignment.options, (soFar) => post({ soFar }), beside)
    .then((result) => post({ result }))
    .catch((error: unknown) => post({ error }));
}

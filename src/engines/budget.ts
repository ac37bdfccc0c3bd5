import type { StopReason } from "../model/answer";

const TICK_MILLISECONDS = 100;

export class Interruption extends Error {
  constructor(readonly reason: StopReason) {
    super(`Stopped at the ${reason}`);
  }
}

/** Resolves to why the work was cut short, if it was. */
export async function untilInterrupted(work: () => Promise<void>): Promise<StopReason | undefined> {
  try {
    await work();
    return undefined;
  } catch (error) {
    if (error instanceof Interruption) return error.reason;
    throw error;
  }
}

/** Takes all the steps of some work, and gives its result. */
export function finish<Result>(steps: Iterator<unknown, Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** What work that runs elsewhere is given. */
export interface RunControl<Progress> {
  /** Each report is the whole answer as it would stand if the run were stopped then. */
  readonly onProgress?: (soFar: Progress) => void;
  /** Aborting is no failure: the run resolves with its last report, marked as stopped by the user. */
  readonly signal?: AbortSignal;
}

export interface TimeLimit {
  readonly timeLimitSeconds: number;
}

/** The time that one request may take, shared by every search made for it. */
export class Budget {
  /** Called now and then while work goes on. */
  onTick: () => void = () => {};

  private readonly started = performance.now();
  private lastTick = this.started;

  constructor(private readonly seconds: number) {}

  /** Throws an `Interruption` once time is up, or an earlier moment has passed. */
  checkTime(seconds = this.seconds): void {
    const now = performance.now();
    if (now - this.started > seconds * 1000) throw new Interruption("time-limit");
    if (now - this.lastTick < TICK_MILLISECONDS) return;
    this.lastTick = now;
    this.onTick();
  }

  remainingSeconds(): number {
    return this.seconds - this.elapsedSeconds();
  }

  elapsedSeconds(): number {
    return (performance.now() - this.started) / 1000;
  }
}

import type { Solution } from "../../model/solution";
import type { Budget } from "../budget";
import type { RunHighs } from "../highs/run-here";
import type { HighsTask } from "../highs/solve-with-highs";

/** HiGHS's run, as far as it has been heard from. */
export class Rival {
  soFar: Solution;
  isOver = false;
  failure: unknown;
  onProgress: () => void = () => {};
  private stopper: AbortController | undefined;
  private wake: () => void = () => {};

  constructor(
    private readonly runHighs: RunHighs,
    private readonly task: HighsTask,
    private readonly budget: Budget,
  ) {
    this.soFar = task.before;
  }

  get isRunning(): boolean {
    return this.stopper !== undefined && !this.isOver;
  }

  start(): void {
    if (this.stopper) return;
    const { signal } = (this.stopper = new AbortController());
    const onProgress = (soFar: Solution): void => {
      this.soFar = soFar;
      this.onProgress();
      this.wake();
    };
    void this.runHighs(this.task, { timeLimitSeconds: this.budget.remainingSeconds() }, { signal, onProgress })
      .then(
        (answer) => (this.soFar = answer),
        (error: unknown) => (this.failure = error),
      )
      .then(() => ((this.isOver = true), this.wake()));
  }

  async until(isEnough: () => boolean): Promise<void> {
    while (this.isRunning && !isEnough()) await new Promise<void>((resolve) => (this.wake = resolve));
  }

  stop(): void {
    this.stopper?.abort();
  }
}

import type { Budget } from "../budget";

const WORK_BETWEEN_CHECKS = 200_000;

/** Deterministic time: a unit is about one array entry touched, so every computer takes the same steps. */
export class Meter {
  work = 0;
  pivots = 0;
  /** May end the search by throwing. */
  onCheck: () => void = () => {};
  private nextCheck = 0;

  constructor(readonly budget: Budget) {}

  spend(work: number): void {
    this.work += work;
    if (this.work < this.nextCheck) return;
    this.nextCheck = this.work + WORK_BETWEEN_CHECKS;
    this.budget.checkTime();
    this.onCheck();
  }
}

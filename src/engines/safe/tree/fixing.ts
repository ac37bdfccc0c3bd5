import type { Domain } from "../model/domain";
import type { Search } from "../search";
import { errorShare } from "../proof/safe-sum";
import { LARGEST_WHOLE } from "../model/system";

/** Fixing by reduced cost: the search's last safe bound rises so fast with a variable that it cannot move far. */
export class Fixings {
  private readonly columns: number[] = [];
  private readonly slopes: number[] = [];
  private readonly origins: number[] = [];

  constructor(
    { sum, domain, system }: Search,
    private readonly bound: number,
  ) {
    for (let at = 0; bound > -Infinity && at < sum.touchedCount; at++) {
      const column = sum.touched[at];
      const slope = sum.slopes[column];
      if (slope === 0 || !system.isWhole[column] || domain.isFixed(column)) continue;
      this.columns.push(column);
      this.slopes.push(slope);
      this.origins.push(domain.bounds[2 * column + Number(slope < 0)]);
    }
  }

  /** False if that leaves a variable no value. */
  apply(domain: Domain, cutoff: number): boolean {
    const { columns, slopes, origins } = this;
    const gap = (cutoff - this.bound) * (1 + errorShare(0));
    for (let at = 0; at < columns.length; at++) {
      const reach = Math.floor(gap / Math.abs(slopes[at]));
      const key = 2 * columns[at];
      if (!(reach < LARGEST_WHOLE)) continue;
      if (slopes[at] > 0) domain.tighten(key + 1, origins[at] + reach);
      else domain.tighten(key, origins[at] - reach);
      if (domain.bounds[key] > domain.bounds[key + 1]) return false;
    }
    return true;
  }
}

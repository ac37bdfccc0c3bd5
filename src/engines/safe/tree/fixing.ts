import type { Domain } from "../model/domain";
import type { Search } from "../search";
import { relativeError } from "../proof/safe-bound";
import { LARGEST_WHOLE } from "../model/system";

/** Reduced-cost fixing, from the last safe bound: a variable can leave its bound by at most gap / reduced cost. */
export class ReducedCostFixing {
  private readonly columns: number[] = [];
  private readonly reducedCosts: number[] = [];
  private readonly origins: number[] = [];

  constructor(
    { safeBound, domain, system }: Search,
    private readonly bound: number,
  ) {
    for (let at = 0; bound > -Infinity && at < safeBound.touchedCount; at++) {
      const column = safeBound.touched[at];
      const cost = safeBound.reducedCosts[column];
      if (cost === 0 || !system.isWhole[column] || domain.isFixed(column)) continue;
      this.columns.push(column);
      this.reducedCosts.push(cost);
      this.origins.push(domain.bounds[2 * column + Number(cost < 0)]);
    }
  }

  /** False if a variable's domain becomes empty. */
  apply(domain: Domain, cutoff: number): boolean {
    const { columns, reducedCosts, origins } = this;
    const gap = (cutoff - this.bound) * (1 + relativeError(0));
    for (let at = 0; at < columns.length; at++) {
      const reach = Math.floor(gap / Math.abs(reducedCosts[at]));
      const key = 2 * columns[at];
      if (!(reach < LARGEST_WHOLE)) continue;
      if (reducedCosts[at] > 0) domain.tighten(key + 1, origins[at] + reach);
      else domain.tighten(key, origins[at] - reach);
      if (domain.bounds[key] > domain.bounds[key + 1]) return false;
    }
    return true;
  }
}

// The best feasible solution so far. A point in doubles is accepted only after an exact feasibility check.
import { violations } from "../../model/check";
import { type Plan, evaluate } from "../../model/problem";
import { ONE, type Rational, compare, divide, rational, subtract, toNumber } from "../../numbers/rational";
import { DualSimplex, type LpStatus } from "./lp/dual-simplex";
import { ExactBasis } from "./lp/exact-basis";
import { Lp } from "./lp/lp";
import type { Meter } from "./meter";
import type { Domain } from "./model/domain";
import { type Row, activityAt, largestIn } from "./model/row";
import type { System } from "./model/system";
import { relativeError } from "./proof/safe-bound";

export class Incumbent {
  /** Its value is on the system's scale. */
  best: { readonly plan: Plan; readonly value: Rational; readonly point: Float64Array } | null = null;
  /** A node whose dual bound is above this is pruned. */
  cutoff = Infinity;
  onBetter: () => void = () => {};
  /** The root LP's basis before any cut, as a warm start for `solveUncut`. */
  warmStart: Int8Array | undefined;
  private uncut: DualSimplex | undefined;

  constructor(
    private readonly system: System,
    private readonly domain: Domain,
    private readonly meter: Meter,
  ) {}

  /** The exact counterpart of `bound > cutoff`. */
  isClosedBy(bound: Rational): boolean {
    if (!this.best) return false;
    return this.system.hasWholeObjective
      ? compare(bound, subtract(this.best.value, ONE)) > 0
      : compare(bound, this.best.value) >= 0;
  }

  offer(plan: Plan): boolean {
    const { problem, objectiveUnit, hasWholeObjective, rows } = this.system;
    const value = divide(evaluate(problem.objective.terms, plan), objectiveUnit);
    if (this.best && compare(value, this.best.value) >= 0) return false;
    this.meter.work += rows.reduce((work, { columns }) => work + 100 + 20 * columns.length, 0);
    if (violations(problem, plan).length > 0) return false;
    this.best = { plan, value, point: Float64Array.from(plan, toNumber) };
    const cutoff = toNumber(hasWholeObjective ? subtract(value, ONE) : value);
    this.cutoff = cutoff + relativeError(0) * Math.abs(cutoff);
    this.onBetter();
    return true;
  }

  /** Rounds and fixes the integer variables, then solves for the continuous ones exactly. */
  offerNear(point: Float64Array): void {
    const { size, wholeColumns, objective } = this.system;
    const rounded = this.rounded(point);
    if (this.system.hasWholeObjective && activityAt(objective, rounded) > this.cutoff) return;
    if (this.violatedRow(rounded)) return;
    if (wholeColumns.length === size) return void this.offer(Array.from(rounded, (value) => rational(value)));
    const bounds = this.domain.lpBounds.slice();
    for (const column of wholeColumns) bounds[2 * column] = bounds[2 * column + 1] = rounded[column];
    const { status, simplex, exactBasis } = this.solveUncut(bounds);
    const margin = this.system.hasWholeObjective ? 0.5 : -1e-11 * Math.abs(this.cutoff);
    if (status !== "optimal" || simplex.lp.objective() > this.cutoff + margin) return;
    const plan = exactBasis.point();
    if (!plan || this.offer(plan)) return;
    const mended = exactBasis.optimise()?.plan;
    if (mended) this.offer(mended);
  }

  /** Solves the LP without cuts, which are slow to handle exactly and slightly weakened by rounding. */
  solveUncut(bounds: Float64Array): { status: LpStatus; simplex: DualSimplex; exactBasis: ExactBasis } {
    const { system, domain, meter } = this;
    const simplex = (this.uncut ??= new DualSimplex(new Lp(system, domain.bounds, meter)));
    if (this.warmStart) simplex.lp.setBasis(this.warmStart);
    this.warmStart = undefined;
    const status = simplex.optimise(bounds);
    const exactBasis = new ExactBasis(simplex.lp, system.objective, (key) => domain.exactIn(bounds, key));
    return { status, simplex, exactBasis };
  }

  rounded(point: Float64Array): Float64Array {
    const { bounds } = this.domain;
    const rounded = point.slice();
    for (const column of this.system.wholeColumns)
      rounded[column] = Math.min(bounds[2 * column + 1], Math.max(bounds[2 * column], Math.round(point[column])));
    return rounded;
  }

  /** An all-integer row that the rounded point violates by more than rounding error. */
  violatedRow(rounded: Float64Array): Row | undefined {
    return this.system.rows.find((row) => {
      this.meter.work += row.columns.length;
      const slack = row.isWhole ? activityAt(row, rounded) - row.limit : 0;
      const violation = row.isEquality ? Math.abs(slack) : -slack;
      return violation > 0 && violation > 1e-14 * (Math.abs(row.limit) + largestIn(row));
    });
  }
}

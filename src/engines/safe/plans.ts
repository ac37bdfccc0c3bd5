// The best plan so far. Doubles only suggest one: it counts once it has passed the exact check.
import { violations } from "../../model/check";
import { type Plan, evaluate } from "../../model/problem";
import { ONE, type Rational, compare, divide, rational, subtract, toNumber } from "../../numbers/rational";
import { DualSimplex, type Ending } from "./lp/dual-simplex";
import { ExactCorner } from "./lp/exact-corner";
import { Lp } from "./lp/lp";
import type { Meter } from "./meter";
import type { Domain } from "./model/domain";
import { type Row, formAt, largestIn } from "./model/row";
import type { System } from "./model/system";
import { errorShare } from "./proof/safe-sum";

export class Plans {
  /** Its value is on the system's scale. */
  best: { readonly plan: Plan; readonly value: Rational; readonly point: Float64Array } | null = null;
  /** A bound above this rules out any better plan. */
  cutoff = Infinity;
  onBetter: () => void = () => {};
  /** Of the stated rows, for `solveUncut` to start from. */
  firstBasis: Int8Array | undefined;
  private uncut: DualSimplex | undefined;

  constructor(
    private readonly system: System,
    private readonly domain: Domain,
    private readonly meter: Meter,
  ) {}

  /** Whether this bound rules out any better plan. */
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
    this.cutoff = cutoff + errorShare(0) * Math.abs(cutoff);
    this.onBetter();
    return true;
  }

  /** Rounds the whole variables, and finds the best fractional amounts to go with them. */
  offerNear(point: Float64Array): void {
    const { size, wholeColumns, objective } = this.system;
    const rounded = this.rounded(point);
    if (this.system.hasWholeObjective && formAt(objective, rounded) > this.cutoff) return;
    if (this.brokenRow(rounded)) return;
    if (wholeColumns.length === size) return void this.offer(Array.from(rounded, (value) => rational(value)));
    const bounds = this.domain.lpBounds.slice();
    for (const column of wholeColumns) bounds[2 * column] = bounds[2 * column + 1] = rounded[column];
    const {
      ending,
      simplex: { lp },
      corner,
    } = this.solveUncut(bounds);
    if (
      ending !== "optimal" ||
      lp.objective() > this.cutoff + (this.system.hasWholeObjective ? 0.5 : -1e-11 * Math.abs(this.cutoff))
    )
      return;
    const plan = corner.point();
    if (!plan || this.offer(plan)) return;
    const mended = corner.optimise()?.plan;
    if (mended) this.offer(mended);
  }

  /** The stated rows alone. They are quicker to work out exactly than cuts, and have none of their rounding. */
  solveUncut(bounds: Float64Array): { ending: Ending; simplex: DualSimplex; corner: ExactCorner } {
    const { system, domain, meter } = this;
    const simplex = (this.uncut ??= new DualSimplex(new Lp(system, domain.bounds, meter)));
    if (this.firstBasis) simplex.lp.setBasis(this.firstBasis);
    this.firstBasis = undefined;
    const ending = simplex.optimise(bounds);
    return {
      ending,
      simplex,
      corner: new ExactCorner(simplex.lp, system.objective, (key) => domain.exactIn(bounds, key)),
    };
  }

  rounded(point: Float64Array): Float64Array {
    const { bounds } = this.domain;
    const rounded = point.slice();
    for (const column of this.system.wholeColumns)
      rounded[column] = Math.min(bounds[2 * column + 1], Math.max(bounds[2 * column], Math.round(point[column])));
    return rounded;
  }

  /** A row of whole variables that a rounded point plainly breaks. */
  brokenRow(rounded: Float64Array): Row | undefined {
    return this.system.rows.find((row) => {
      this.meter.work += row.columns.length;
      const surplus = row.isWhole ? formAt(row, rounded) - row.limit : 0;
      return (
        (surplus < 0 || (row.isEquality && surplus > 0)) &&
        Math.abs(surplus) > 1e-14 * (Math.abs(row.limit) + largestIn(row))
      );
    });
  }
}

// Closes the branch in hand on a proof, or says where it stands. Each way of proving is tried before a dearer one.
import { floor, isWhole, sign } from "../../../numbers/rational";
import { ExactCorner, type ExactEnding } from "../lp/exact-corner";
import { type Inequality, largestIn } from "../model/row";
import { LARGEST_WHOLE } from "../model/system";
import { exactSum } from "../proof/exact-sum";
import { guessed } from "../proof/fractions";
import { NO_TARGET, type Weights } from "../proof/safe-sum";
import type { Search } from "../search";
import { Interruption } from "../../budget";

export interface Closed {
  readonly isClosed: true;
  /** In the certificate, if one is being written. */
  readonly line?: number;
}

export interface Open {
  readonly isClosed: false;
  /** No plan here is below this. It is the last bound of the search's `sum`. */
  readonly bound: number;
  /** The LP's value, for steering. */
  readonly estimate: number;
  readonly point: Float64Array;
  readonly fractional: readonly number[];
  /** Where the doubles show no way on. */
  readonly split?: Split;
}

/** At most `below`, or more than that. */
export interface Split {
  readonly column: number;
  readonly below: number;
}

/** An LP's value this near the best plan's, as a share, may be short of it only by what its cuts lost in rounding. */
const NEAR = 1e-4;

export class Settler {
  /** A search that only looks for plans need prove nothing. */
  constructor(
    private readonly search: Search,
    private readonly isForPlansOnly = false,
  ) {}

  byConflict({ row, sign: direction }: Inequality): Closed {
    return { isClosed: true, line: this.search.certifier?.closeByRay({ rows: [row], values: [direction] }) };
  }

  settle(): Closed | Open {
    const { simplex, lp, domain, plans, sum, system } = this.search;
    let ending = simplex.solve(domain.lpBounds, { cutoff: plans.cutoff });
    if (ending === "cut-off") {
      const closed = this.isForPlansOnly ? { isClosed: true as const } : this.byDuals(simplex.duals());
      if (closed) return closed;
      ending = simplex.solve(domain.lpBounds);
    }
    if (ending !== "optimal" && this.isForPlansOnly) return { isClosed: true };
    const closed = ending === "infeasible" && this.byInfeasibility();
    if (closed) return closed;
    const point = lp.point();
    const unknown = { isClosed: false as const, bound: -Infinity, estimate: -Infinity, point, fractional: [] };
    if (ending !== "optimal") return this.exactly(unknown);

    const fractional = this.search.fractionalAt(point);
    const estimate = lp.objective();
    const duals = simplex.duals();
    if (fractional.length === 0 && !this.search.certifier) plans.offerNear(point);
    const bound = sum.bound(system.objective, duals);
    if (bound > plans.cutoff) return this.closedByDuals(duals);
    const open = { ...unknown, bound, estimate, fractional };
    if (fractional.length > 0 && !this.isAtCutoff(estimate)) return open;
    return this.isForPlansOnly ? { isClosed: true } : this.resolve(open);
  }

  /** As far as doubles can tell. */
  private isAtCutoff(value: number, share = 1e-9): boolean {
    const { plans, system, lp } = this.search;
    const blur = share * (Math.abs(value) + 1 / lp.costScale);
    return value > plans.cutoff + (system.hasWholeObjective ? Math.min(0.5, 1e-4 + blur) : -blur);
  }

  /** The LP sees no better plan here, or one that failed the check. */
  private resolve(open: Open): Closed | Open {
    const { simplex, lp, domain, plans, sum, system } = this.search;
    const broken = open.fractional.length === 0 && plans.brokenRow(plans.rounded(open.point));
    const inBroken = broken && this.splitAt(open.point, broken.columns);
    if (inBroken) return { ...open, split: inBroken };
    if (!this.isAtCutoff(open.estimate, NEAR) || simplex.solve(domain.lpBounds, { hasTrueCosts: true }) !== "optimal")
      return this.exactly(open);
    const duals = simplex.duals();
    const closed = this.byDuals(duals) ?? (this.isAtCutoff(lp.objective()) ? this.byGuess(duals, false) : null);
    if (closed) return closed;
    if (open.fractional.length > 0 && !this.isAtCutoff(lp.objective()))
      return { ...open, bound: sum.bound(system.objective, duals) };
    if (!duals.rows.some(({ isCut }) => isCut)) return this.exactly(open);

    // Without its cuts the branch may be closed exactly. If not, splitting it brings that nearer.
    const uncut = plans.solveUncut(domain.lpBounds);
    const point = uncut.simplex.lp.point();
    const fractional = this.search.fractionalAt(point);
    if (uncut.ending !== "optimal" || fractional.length === 0 || this.isAtCutoff(uncut.simplex.lp.objective()))
      return this.byGuess(uncut.simplex.duals(), false) ?? this.exactly(open, uncut.corner);
    const split = open.fractional.length > 0 ? undefined : this.splitAt(point, fractional);
    return { ...open, bound: sum.bound(system.objective, duals), split };
  }

  private exactly(open: Open, corner = this.cornerInHand()): Closed | Open {
    const duals = open.estimate > -Infinity && this.search.plans.best ? corner.duals() : null;
    const outcome = (duals && this.byExactSum(duals, false)) ?? this.after(corner.optimise());
    if (outcome && "isClosed" in outcome) return outcome;
    const split = outcome ?? this.splitAt(open.point, [...open.fractional, ...this.search.system.wholeColumns]);
    if (!split || !(Math.abs(split.below) < LARGEST_WHOLE)) throw new Interruption("doubtful");
    return { ...open, bound: -Infinity, split };
  }

  private cornerInHand(): ExactCorner {
    const { lp, domain, plans, system } = this.search;
    return system.wholeColumns.length > 0 && system.wholeColumns.every((column) => domain.isFixed(column))
      ? plans.solveUncut(domain.lpBounds).corner
      : new ExactCorner(lp, system.objective, (key) => domain.exactIn(domain.lpBounds, key));
  }

  private after(ending: ExactEnding | null): Closed | Split | null {
    if (!ending) return null;
    const { plan } = ending;
    if (!plan) return this.byExactSum(ending.ray, true);
    const column = this.search.system.wholeColumns.find((each) => !isWhole(plan[each]));
    if (column === undefined) this.search.plans.offer(plan);
    return (
      this.byExactSum(ending.duals, false) ??
      (column === undefined ? null : { column, below: Number(floor(plan[column])) })
    );
  }

  /** Next to the value of the first of these columns that can still move, taking one that is off its bounds if any is. */
  private splitAt(point: Float64Array, columns: readonly number[]): Split | undefined {
    const { domain } = this.search;
    const movable = columns.filter((column) => !domain.isFixed(column));
    const column = movable.find((each) => point[each] !== Math.round(point[each])) ?? movable[0];
    if (column === undefined) return undefined;
    const below = Math.max(
      domain.bounds[2 * column],
      Math.min(domain.bounds[2 * column + 1] - 1, Math.floor(point[column] || 0)),
    );
    return { column, below };
  }

  private byInfeasibility(): Closed | null {
    const { simplex, sum, plans, certifier } = this.search;
    const ray = simplex.ray();
    if (sum.bound(NO_TARGET, ray) > 0) return { isClosed: true, line: certifier?.closeByRay(ray) };
    const largest = largestIn(ray);
    const past = plans.best && this.byDuals(simplex.dualsPast(plans.cutoff));
    return past ?? this.byGuess({ rows: ray.rows, values: ray.values.map((value) => value / largest) }, true);
  }

  private byDuals(duals: Weights): Closed | null {
    const { sum, system, plans } = this.search;
    return sum.bound(system.objective, duals) > plans.cutoff ? this.closedByDuals(duals) : null;
  }

  private closedByDuals(duals: Weights): Closed {
    return { isClosed: true, line: this.search.certifier?.closeByDuals(duals) };
  }

  private byGuess(weights: Weights, isRay: boolean): Closed | null {
    const exact = guessed(weights.values);
    return exact && this.byExactSum({ ...weights, exact }, isRay);
  }

  private byExactSum(weights: Weights, isRay: boolean): Closed | null {
    const { system, domain, plans, certifier, meter } = this.search;
    meter.spend(weights.rows.reduce((work, { columns }) => work + 50 * columns.length, 50 * system.size));
    const sum = exactSum(isRay ? NO_TARGET : system.objective, weights, (key) => domain.exact(key));
    if (!sum || !(isRay ? sign(sum.bound) > 0 : plans.isClosedBy(sum.bound))) return null;
    return isRay ? { isClosed: true, line: certifier?.closeByRay(weights) } : this.closedByDuals(weights);
  }
}

// Solves the current node's LP, and prunes the node only on a proof. Cheaper proofs are tried first: a safe bound in
// doubles, an exact bound from reconstructed multipliers, and last an exact solve from the LP's basis.
import { floor, isWhole, sign } from "../../../numbers/rational";
import { ExactBasis, type ExactResult } from "../lp/exact-basis";
import { type Inequality, largestIn } from "../model/row";
import { LARGEST_WHOLE } from "../model/system";
import { exactBound } from "../proof/exact-bound";
import { guessed } from "../proof/fractions";
import { NO_TARGET, type Multipliers } from "../proof/safe-bound";
import type { Search } from "../search";
import { Interruption } from "../../budget";

export interface Closed {
  readonly isClosed: true;
  /** The line that proves it, if a certificate is being written. */
  readonly line?: number;
}

export interface Open {
  readonly isClosed: false;
  /** The node's dual bound. It is the last that `safeBound` computed, which reduced-cost fixing relies on. */
  readonly bound: number;
  /** The LP's value, which steers the search and proves nothing. */
  readonly lpValue: number;
  readonly point: Float64Array;
  readonly fractional: readonly number[];
  /** A forced branching, where the LP's point offers none or cannot be trusted. */
  readonly split?: Split;
}

/** The branching x ≤ `below` or x ≥ `below` + 1. */
export interface Split {
  readonly column: number;
  readonly below: number;
}

/** An LP value within this relative distance of the cutoff may miss it only because cuts were rounded. */
const NEAR = 1e-4;

export class NodeSolver {
  /** A heuristic's tree may prune without proof. */
  constructor(
    private readonly search: Search,
    private readonly isHeuristic = false,
  ) {}

  byConflict({ row, sign: direction }: Inequality): Closed {
    return { isClosed: true, line: this.search.certifier?.closeByRay({ rows: [row], values: [direction] }) };
  }

  solve(): Closed | Open {
    const { simplex, lp, domain, incumbent, safeBound, system } = this.search;
    let status = simplex.solve(domain.lpBounds, { cutoff: incumbent.cutoff });
    if (status === "cut-off") {
      const closed = this.isHeuristic ? { isClosed: true as const } : this.byDuals(simplex.duals());
      if (closed) return closed;
      status = simplex.solve(domain.lpBounds);
    }
    if (status !== "optimal" && this.isHeuristic) return { isClosed: true };
    const closed = status === "infeasible" && this.byInfeasibility();
    if (closed) return closed;
    const point = lp.point();
    const unknown = { isClosed: false as const, bound: -Infinity, lpValue: -Infinity, point, fractional: [] };
    if (status !== "optimal") return this.solveExactly(unknown);

    const fractional = this.search.fractionalAt(point);
    const lpValue = lp.objective();
    const duals = simplex.duals();
    if (fractional.length === 0 && !this.search.certifier) incumbent.offerNear(point);
    const bound = safeBound.compute(system.objective, duals);
    if (bound > incumbent.cutoff) return this.closedByDuals(duals);
    const open = { ...unknown, bound, lpValue, fractional };
    if (fractional.length > 0 && !this.isAtCutoff(lpValue)) return open;
    return this.isHeuristic ? { isClosed: true } : this.afterWeakBound(open);
  }

  /** Whether the value reaches the cutoff within a tolerance, so that a dearer proof is worth trying. */
  private isAtCutoff(value: number, share = 1e-9): boolean {
    const { incumbent, system, lp } = this.search;
    const blur = share * (Math.abs(value) + 1 / lp.costScale);
    return value > incumbent.cutoff + (system.hasWholeObjective ? Math.min(0.5, 1e-4 + blur) : -blur);
  }

  /** For a node that the safe bound did not prune, though its LP is integral or at the cutoff. */
  private afterWeakBound(open: Open): Closed | Open {
    const { simplex, lp, domain, incumbent, safeBound, system } = this.search;
    const violated = open.fractional.length === 0 && incumbent.violatedRow(incumbent.rounded(open.point));
    const inViolated = violated && this.splitAt(open.point, violated.columns);
    if (inViolated) return { ...open, split: inViolated };
    if (!this.isAtCutoff(open.lpValue, NEAR) || simplex.solve(domain.lpBounds, { hasTrueCosts: true }) !== "optimal")
      return this.solveExactly(open);
    const duals = simplex.duals();
    const closed =
      this.byDuals(duals) ?? (this.isAtCutoff(lp.objective()) ? this.byReconstruction(duals, false) : null);
    if (closed) return closed;
    if (open.fractional.length > 0 && !this.isAtCutoff(lp.objective()))
      return { ...open, bound: safeBound.compute(system.objective, duals) };
    if (!duals.rows.some(({ isCut }) => isCut)) return this.solveExactly(open);

    // The LP without cuts may prune the node exactly. If not, branch on its fractional variables.
    const uncut = incumbent.solveUncut(domain.lpBounds);
    const point = uncut.simplex.lp.point();
    const fractional = this.search.fractionalAt(point);
    if (uncut.status !== "optimal" || fractional.length === 0 || this.isAtCutoff(uncut.simplex.lp.objective()))
      return this.byReconstruction(uncut.simplex.duals(), false) ?? this.solveExactly(open, uncut.exactBasis);
    const split = open.fractional.length > 0 ? undefined : this.splitAt(point, fractional);
    return { ...open, bound: safeBound.compute(system.objective, duals), split };
  }

  private solveExactly(open: Open, exactBasis = this.currentBasis()): Closed | Open {
    const duals = open.lpValue > -Infinity && this.search.incumbent.best ? exactBasis.duals() : null;
    const outcome = (duals && this.byExactBound(duals, false)) ?? this.byExactResult(exactBasis.optimise());
    if (outcome && "isClosed" in outcome) return outcome;
    const split = outcome ?? this.splitAt(open.point, [...open.fractional, ...this.search.system.wholeColumns]);
    if (!split || !(Math.abs(split.below) < LARGEST_WHOLE)) throw new Interruption("doubtful");
    return { ...open, bound: -Infinity, split };
  }

  private currentBasis(): ExactBasis {
    const { lp, domain, incumbent, system } = this.search;
    return system.wholeColumns.length > 0 && system.wholeColumns.every((column) => domain.isFixed(column))
      ? incumbent.solveUncut(domain.lpBounds).exactBasis
      : new ExactBasis(lp, system.objective, (key) => domain.exactIn(domain.lpBounds, key));
  }

  private byExactResult(result: ExactResult | null): Closed | Split | null {
    if (!result) return null;
    const { plan } = result;
    if (!plan) return this.byExactBound(result.ray, true);
    const column = this.search.system.wholeColumns.find((each) => !isWhole(plan[each]));
    if (column === undefined) this.search.incumbent.offer(plan);
    const split = column === undefined ? null : { column, below: Number(floor(plan[column])) };
    return this.byExactBound(result.duals, false) ?? split;
  }

  /** Branches on the first of these columns that is not fixed, preferring a fractional one. */
  private splitAt(point: Float64Array, columns: readonly number[]): Split | undefined {
    const { domain } = this.search;
    const movable = columns.filter((column) => !domain.isFixed(column));
    const column = movable.find((each) => point[each] !== Math.round(point[each])) ?? movable[0];
    if (column === undefined) return undefined;
    const [lower, upper] = [domain.bounds[2 * column], domain.bounds[2 * column + 1]];
    return { column, below: Math.max(lower, Math.min(upper - 1, Math.floor(point[column] || 0))) };
  }

  private byInfeasibility(): Closed | null {
    const { simplex, safeBound, incumbent, certifier } = this.search;
    const ray = simplex.ray();
    if (safeBound.compute(NO_TARGET, ray) > 0) return { isClosed: true, line: certifier?.closeByRay(ray) };
    const largest = largestIn(ray);
    const past = incumbent.best && this.byDuals(simplex.dualsPast(incumbent.cutoff));
    return past ?? this.byReconstruction({ rows: ray.rows, values: ray.values.map((value) => value / largest) }, true);
  }

  private byDuals(duals: Multipliers): Closed | null {
    const { safeBound, system, incumbent } = this.search;
    return safeBound.compute(system.objective, duals) > incumbent.cutoff ? this.closedByDuals(duals) : null;
  }

  private closedByDuals(duals: Multipliers): Closed {
    return { isClosed: true, line: this.search.certifier?.closeByDuals(duals) };
  }

  private byReconstruction(multipliers: Multipliers, isRay: boolean): Closed | null {
    const exact = guessed(multipliers.values);
    return exact && this.byExactBound({ ...multipliers, exact }, isRay);
  }

  private byExactBound(multipliers: Multipliers, isRay: boolean): Closed | null {
    const { system, domain, incumbent, certifier, meter } = this.search;
    meter.spend(multipliers.rows.reduce((work, { columns }) => work + 50 * columns.length, 50 * system.size));
    const exact = exactBound(isRay ? NO_TARGET : system.objective, multipliers, (key) => domain.exact(key));
    if (!exact || !(isRay ? sign(exact.bound) > 0 : incumbent.isClosedBy(exact.bound))) return null;
    return isRay ? { isClosed: true, line: certifier?.closeByRay(multipliers) } : this.closedByDuals(multipliers);
  }
}

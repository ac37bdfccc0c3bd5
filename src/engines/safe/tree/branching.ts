// Reliability branching (Achterberg, Koch and Martin, 2005): strong branching until pseudocosts are reliable.
import { UPPER } from "../model/system";
import type { Search } from "../search";
import type { Open, Split } from "./node-solver";

const RELIABLE = 2;
const STRONG_PIVOTS = 15;
const LOOKAHEAD = 6;
/** Strong branching may take this much work, plus this share of the total. */
const STRONG_WORK = { atFirst: 1e7, share: 0.4 };
/** Where the bound does not move, the count of inferences decides. An infeasible child counts as this many. */
const MOST_INFERENCES = 15;
const SMOOTHING = 0.3;

export class Brancher {
  /** The gains in the objective per unit, summed by the key of the bound that the branch sets (upper for down). */
  private readonly gains: Float64Array;
  private readonly counts: Float64Array;
  /** By the same key: a moving average of how many bounds the branch tightens. */
  private readonly inferences: Float64Array;
  private readonly all = { gain: 0, count: 0 };
  private strongWork = 0;

  constructor(private readonly search: Search) {
    this.gains = new Float64Array(2 * search.system.size);
    this.inferences = new Float64Array(2 * search.system.size);
    this.counts = new Float64Array(2 * search.system.size);
  }

  updatePseudocost(key: number, distance: number, gain: number): void {
    if (!(gain < Infinity && distance > 1e-6)) return;
    const rate = Math.max(0, gain) / distance;
    this.gains[key] += rate;
    this.counts[key]++;
    this.all.gain += rate;
    this.all.count++;
  }

  /** `tightened` is `Infinity` if the child was pruned. */
  updateInferences(key: number, tightened: number): void {
    this.inferences[key] +=
      (Math.min(tightened, MOST_INFERENCES) - this.inferences[key]) * (this.inferences[key] > 0 ? SMOOTHING : 1);
  }

  /** The pseudocost estimate of that branch's gain in the dual bound. */
  expectedGain(key: number, value: number): number {
    const average = this.all.count > 0 ? this.all.gain / this.all.count : 1;
    return (this.counts[key] > 0 ? this.gains[key] / this.counts[key] : average) * distanceTo(key, value);
  }

  choose({ point, fractional, lpValue }: Open, isStrong: boolean): Split {
    const { lp, meter } = this.search;
    const least = 1e-6 * Math.max(this.all.gain / (this.all.count || 1), 1 / lp.costScale);
    const scoreOf = (column: number, down: number, up: number): number =>
      Math.max(least * (1 + this.inferences[2 * column + 1]), down) *
      Math.max(least * (1 + this.inferences[2 * column]), up);
    const estimate = (column: number): number =>
      scoreOf(column, this.expectedGain(2 * column + 1, point[column]), this.expectedGain(2 * column, point[column]));
    const ranked = fractional.map((column) => ({ column, score: estimate(column) })).sort((a, b) => b.score - a.score);
    let best = { column: ranked[0].column, score: -1 };
    let restore: (() => void) | undefined;
    let sinceBest = 0;
    for (const { column, score: guess } of ranked) {
      const isReliable = Math.min(this.counts[2 * column], this.counts[2 * column + 1]) >= RELIABLE;
      let score = guess;
      if (isStrong && !isReliable && this.strongWork < STRONG_WORK.atFirst + STRONG_WORK.share * meter.work) {
        if (!restore && lp.factors.replacements > 10) lp.factorise();
        const back = (restore ??= lp.checkpoint());
        const before = meter.work;
        const down = this.strongBranch(2 * column + 1, point[column], lpValue, back);
        score =
          down === Infinity ? down : scoreOf(column, down, this.strongBranch(2 * column, point[column], lpValue, back));
        this.strongWork += meter.work - before;
      }
      sinceBest = score > best.score ? 0 : sinceBest + 1;
      if (score > best.score) best = { column, score };
      if (score === Infinity || sinceBest >= LOOKAHEAD) break;
    }
    return { column: best.column, below: Math.floor(point[best.column]) };
  }

  private strongBranch(key: number, value: number, lpValue: number, restore: () => void): number {
    const { simplex, domain, incumbent, lp, propagator, certifier } = this.search;
    const { depth } = domain;
    domain.tighten(key, roundedFor(key, value), certifier?.assume(key, roundedFor(key, value)));
    const status = propagator.run(depth)
      ? "infeasible"
      : simplex.solve(domain.lpBounds, { cutoff: incumbent.cutoff, pivotLimit: STRONG_PIVOTS });
    const gain = status === "infeasible" ? Infinity : lp.objective() - lpValue;
    this.updateInferences(key, gain === Infinity ? gain : domain.depth - depth);
    domain.undoTo(depth);
    restore();
    this.updatePseudocost(key, distanceTo(key, value), gain);
    return status === "cut-off" ? Infinity : gain;
  }
}

/** The new bound in a branch on this fractional value. */
export function roundedFor(key: number, value: number): number {
  return key % 2 === UPPER ? Math.floor(value) : Math.ceil(value);
}

export function distanceTo(key: number, value: number): number {
  return Math.abs(value - roundedFor(key, value));
}

// Reliability branching (Achterberg, Koch and Martin, 2005): a variable is tried out until its record can be trusted.
import { UPPER } from "../model/system";
import type { Search } from "../search";
import type { Open, Split } from "./settle";

const RELIABLE = 2;
const TRIAL_PIVOTS = 15;
const VAIN_TRIALS = 6;
/** Trials may take this much work, and then this share of all of it. */
const TRIAL_WORK = { atFirst: 1e7, share: 0.4 };
/** Where the bound does not move, the variable that settles most others is taken. A dead end counts as so many. */
const DEAD_END = 15;
const RECENT = 0.3;

export class Brancher {
  /** At `2 × column + 1` for down, as that sets an upper bound, and `2 × column` for up: the gain for a unit. */
  private readonly gains: Float64Array;
  private readonly counts: Float64Array;
  /** In the same places: how many other bounds it has tightened of late. */
  private readonly effects: Float64Array;
  private readonly all = { gain: 0, count: 0 };
  private trialWork = 0;

  constructor(private readonly search: Search) {
    this.gains = new Float64Array(2 * search.system.size);
    this.effects = new Float64Array(2 * search.system.size);
    this.counts = new Float64Array(2 * search.system.size);
  }

  learn(key: number, distance: number, gain: number): void {
    if (!(gain < Infinity && distance > 1e-6)) return;
    const rate = Math.max(0, gain) / distance;
    this.gains[key] += rate;
    this.counts[key]++;
    this.all.gain += rate;
    this.all.count++;
  }

  /** `Infinity` where it left no plan. */
  learnEffect(key: number, tightened: number): void {
    this.effects[key] += (Math.min(tightened, DEAD_END) - this.effects[key]) * (this.effects[key] > 0 ? RECENT : 1);
  }

  /** What the bound is expected to gain on that side. */
  expected(key: number, value: number): number {
    const rate =
      this.counts[key] > 0
        ? this.gains[key] / this.counts[key]
        : this.all.count > 0
          ? this.all.gain / this.all.count
          : 1;
    return rate * distanceTo(key, value);
  }

  choose({ point, fractional, estimate }: Open, mayTry: boolean): Split {
    const { lp, meter } = this.search;
    const least = 1e-6 * Math.max(this.all.gain / (this.all.count || 1), 1 / lp.costScale);
    const scoreOf = (column: number, down: number, up: number): number =>
      Math.max(least * (1 + this.effects[2 * column + 1]), down) * Math.max(least * (1 + this.effects[2 * column]), up);
    const ranked = fractional
      .map((column) => ({
        column,
        score: scoreOf(column, this.expected(2 * column + 1, point[column]), this.expected(2 * column, point[column])),
      }))
      .sort((a, b) => b.score - a.score);
    let best = { column: ranked[0].column, score: -1 };
    let goBack: (() => void) | undefined;
    let vain = 0;
    for (const { column, score: guess } of ranked) {
      const isKnown = Math.min(this.counts[2 * column], this.counts[2 * column + 1]) >= RELIABLE;
      let score = guess;
      if (mayTry && !isKnown && this.trialWork < TRIAL_WORK.atFirst + TRIAL_WORK.share * meter.work) {
        if (!goBack && lp.factors.replacements > 10) lp.factorise();
        const back = (goBack ??= lp.bookmark());
        const before = meter.work;
        const down = this.trial(2 * column + 1, point[column], estimate, back);
        score = down === Infinity ? down : scoreOf(column, down, this.trial(2 * column, point[column], estimate, back));
        this.trialWork += meter.work - before;
      }
      vain = score > best.score ? 0 : vain + 1;
      if (score > best.score) best = { column, score };
      if (score === Infinity || vain >= VAIN_TRIALS) break;
    }
    return { column: best.column, below: Math.floor(point[best.column]) };
  }

  private trial(key: number, value: number, estimate: number, goBack: () => void): number {
    const { simplex, domain, plans, lp, propagator, certifier } = this.search;
    const { depth } = domain;
    domain.tighten(key, roundedFor(key, value), certifier?.assume(key, roundedFor(key, value)));
    const ending = propagator.run(depth)
      ? "infeasible"
      : simplex.solve(domain.lpBounds, { cutoff: plans.cutoff, trialPivots: TRIAL_PIVOTS });
    const gain = ending === "infeasible" ? Infinity : lp.objective() - estimate;
    this.learnEffect(key, gain === Infinity ? gain : domain.depth - depth);
    domain.undoTo(depth);
    goBack();
    this.learn(key, distanceTo(key, value), gain);
    return ending === "cut-off" ? Infinity : gain;
  }
}

/** What a branch sets that bound to. */
export function roundedFor(key: number, value: number): number {
  return key % 2 === UPPER ? Math.floor(value) : Math.ceil(value);
}

export function distanceTo(key: number, value: number): number {
  return Math.abs(value - roundedFor(key, value));
}

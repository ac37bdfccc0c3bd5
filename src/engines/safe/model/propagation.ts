// Activity-based bound tightening. Each derived bound is relaxed by more than its rounding error, so it is valid.
import type { Certifier } from "../proof/certifier";
import { relativeError } from "../proof/safe-bound";
import type { Meter } from "../meter";
import type { Domain } from "./domain";
import type { Inequality, Row } from "./row";
import { LARGEST_WHOLE, type System } from "./system";

interface Watched extends Inequality {
  isQueued: boolean;
}

/** The share of a wide domain that a new bound must cut off. Tiny steps could go on for ever. */
const LEAST_GAIN = 0.05;
const NARROW_RANGE = 1000;
const VISITS_PER_ROW = 10;

export class Propagator {
  private readonly all: Watched[] = [];
  /** By key: the inequalities whose maximum activity falls when that bound tightens. */
  private readonly watchers: Watched[][];
  private readonly queue: Watched[] = [];

  constructor(
    private readonly system: System,
    private readonly domain: Domain,
    private readonly meter: Meter,
    private readonly certifier?: Certifier,
  ) {
    this.watchers = system.bounds.map(() => []);
  }

  /** The row is propagated in the next `run`. */
  add(row: Row): void {
    for (const sign of row.isEquality ? ([1, -1] as const) : ([1] as const)) {
      const watched = { row, sign, isQueued: true };
      this.all.push(watched);
      this.queue.push(watched);
      for (let at = 0; at < row.columns.length; at++)
        this.watchers[2 * row.columns[at] + Number(sign * row.values[at] > 0)].push(watched);
    }
  }

  /** How many rows rounding up (for a lower bound's key) or down (for an upper's) can violate. */
  locks(key: number): number {
    return this.watchers[key].length;
  }

  /** Propagates the domain's changes from that depth on. Returns an inequality that is infeasible, if it finds one. */
  run(since: number): Inequality | null {
    const { domain, queue } = this;
    let conflict: Inequality | null = null;
    let next = 0;
    for (let depth = since; !conflict && next < VISITS_PER_ROW * this.all.length;) {
      for (; depth < domain.depth; depth++) {
        for (const watched of this.watchers[domain.keyAt(depth)]) {
          if (!watched.isQueued) queue.push(watched);
          watched.isQueued = true;
        }
      }
      if (next === queue.length) break;
      const watched = queue[next++];
      watched.isQueued = false;
      if (!this.apply(watched)) conflict = watched;
    }
    for (; next < queue.length; next++) queue[next].isQueued = false;
    queue.length = 0;
    return conflict;
  }

  /** False if it is infeasible. `slack` is the maximum activity less the limit, leaving out one infinite term. */
  apply(inequality: Inequality): boolean {
    const { row, sign } = inequality;
    const { columns, values } = row;
    const { bounds } = this.domain;
    let slack = -sign * row.limit;
    let magnitude = Math.abs(slack);
    let widest = 0;
    let infinite = -1;
    let hasWholeBounds = true;
    this.meter.work += columns.length + 5;
    for (let at = 0; at < columns.length; at++) {
      const value = sign * values[at];
      const key = 2 * columns[at];
      const bound = bounds[value > 0 ? key + 1 : key];
      const most = value * bound;
      if (most === Infinity) {
        if (infinite >= 0) return true;
        infinite = at;
        continue;
      }
      slack += most;
      if (bound !== Math.floor(bound)) hasWholeBounds = false;
      magnitude += Math.abs(most);
      widest = Math.max(widest, Math.abs(value) * (bounds[key + 1] - bounds[key]));
    }
    // Sums of whole numbers of this size are exact.
    const isExact = hasWholeBounds && magnitude < LARGEST_WHOLE;
    const safeSlack = slack + relativeError(columns.length) * magnitude;
    if (infinite < 0 && safeSlack < 0) return false;
    if (infinite < 0 && widest <= safeSlack) return true;
    for (let at = Math.max(0, infinite), end = infinite < 0 ? columns.length : infinite + 1; at < end; at++) {
      const value = sign * values[at];
      const key = 2 * columns[at];
      if (Math.abs(value) * (bounds[key + 1] - bounds[key]) <= safeSlack) continue;
      const from = infinite < 0 ? bounds[value > 0 ? key + 1 : key] : 0;
      this.limit(inequality, at, from - (isExact && slack % value === 0 ? slack : safeSlack) / value);
    }
    return true;
  }

  private limit(inequality: Inequality, at: number, figure: number): void {
    const { domain } = this;
    const column = inequality.row.columns[at];
    const isLower = inequality.sign * inequality.row.values[at] > 0;
    const key = 2 * column + Number(!isLower);
    const isWhole = this.system.isWhole[column];
    const value = !isWhole ? figure : isLower ? Math.ceil(figure) : Math.floor(figure);
    if (!domain.isTighter(key, value) || Math.abs(value) > (isWhole ? LARGEST_WHOLE : 1e30)) return;
    const range = domain.bounds[2 * column + 1] - domain.bounds[2 * column];
    const gain = Math.abs(value - domain.bounds[key]);
    const scale = range < Infinity ? range : 1 + Math.abs(value);
    if (isWhole ? range > NARROW_RANGE && gain < LEAST_GAIN * scale : gain < LEAST_GAIN * scale + 1e-6) return;
    domain.tighten(key, value, this.certifier?.boundFrom(inequality, at, value));
  }
}

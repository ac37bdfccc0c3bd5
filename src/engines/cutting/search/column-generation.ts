import type { Instance } from "../packing/packing";
import type { Master } from "./master";
import type { Pricer } from "./pricing";
import type { Residual } from "./residual";
import { type Bound, boundFromPrices, stronger } from "./safe-bound";

export interface ColumnGenerator {
  readonly instance: Instance;
  readonly master: Master;
  readonly pricer: Pricer;
  readonly checkTime: () => void;
}

/** Dual smoothing (Wentges): the weight of the stability center, the duals that gave the best bound so far. */
const SMOOTHING = 0.6;
/** Prices are the duals scaled to integers, so that a pattern's value is exact in a double. */
const LARGEST_VALUE = 2 ** 46;

/**
 * Adds columns of negative reduced cost until there are none, the bound has converged, or it reaches `cutoff`. Leaves
 * the LP solution in the master, and returns a dual bound at least as strong as `known`.
 */
export function generateColumns(generator: ColumnGenerator, residual: Residual, known: Bound, cutoff: bigint): Bound {
  const { instance, master, pricer } = generator;
  master.reoptimize(residual);
  let bound = known;
  let center = lengthPrices(generator, residual);
  let centerEstimate = -Infinity;
  let smoothing = SMOOTHING;
  for (;;) {
    generator.checkTime();
    const uncut = master.usesArtificials();
    if (!uncut && hasConverged(Number(residual.cutCost) + master.cost(), bound)) return bound;
    const duals = master.basis.duals.map((dual, row) => Math.max(0, smoothing * center[row] + (1 - smoothing) * dual));
    const { prices, thresholds } = integerPrices(instance, residual, duals);
    const { patterns, valueBounds } = pricer.price(residual, prices, thresholds);
    const priced = boundFromPrices(instance, residual, prices, valueBounds);
    bound = stronger(bound, priced);
    if (bound.cost === null || bound.cost >= cutoff) return bound;
    if (priced.estimate > centerEstimate && priced.estimate >= known.estimate)
      [center, centerEstimate] = [duals, priced.estimate];
    if (master.improveWith(patterns)) continue;
    if (smoothing > 0) smoothing = smoothing > 0.2 ? smoothing / 2 : 0;
    else if (!(pricer.exhausted && pricer.table.refine()) && !(uncut && master.raisePenalty())) return bound;
  }
}

/** The LP's cost is down to the rounded-up bound, and the gap is small: more columns cannot raise that bound. */
function hasConverged(lpCost: number, { cost, estimate }: Bound): boolean {
  const room = Number(cost) - lpCost;
  return room > -1e-7 && lpCost - estimate <= Math.max(1e-6, room);
}

/** The first stability center: duals in proportion to length, which are nearly optimal where little is wasted. */
function lengthPrices({ instance: { weights, bars }, master }: ColumnGenerator, { most }: Residual): Float64Array {
  const rates = bars.map(({ cost, capacity }, bar) =>
    most[bar] > 0 && cost > 0n ? Number(cost) / master.costUnit / capacity : Infinity,
  );
  const rate = Math.min(...rates) < Infinity ? Math.min(...rates) : 0;
  return Float64Array.from([...weights, ...bars.map(({ capacity }) => capacity)], (length) => length * rate);
}

function integerPrices(
  { weights, bars }: Instance,
  { demands }: Residual,
  duals: Float64Array,
): { prices: Float64Array; thresholds: number[] } {
  const longest = Math.max(...bars.map(({ capacity }) => capacity));
  const bestRate = weights.reduce(
    (best, weight, item) => (demands[item] > 0 ? Math.max(best, duals[item] / weight) : best),
    0,
  );
  const scale = LARGEST_VALUE / Math.max(bestRate * longest, 1e-9, ...duals.subarray(weights.length));
  return {
    prices: Float64Array.from(weights, (_, item) => (demands[item] > 0 ? Math.floor(duals[item] * scale) : 0)),
    thresholds: bars.map((_, bar) => Math.ceil(duals[weights.length + bar] * scale * (1 + 1e-11))),
  };
}

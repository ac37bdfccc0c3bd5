import type { Instance } from "../packing/packing";
import type { Master } from "./master";
import type { Pricer } from "./pricing";
import type { Residual } from "./residual";
import { type Bound, boundFromPrices, stronger } from "./safe-bound";

export interface Generator {
  readonly instance: Instance;
  readonly master: Master;
  readonly pricer: Pricer;
  readonly checkTime: () => void;
}

/** How much of the best prices so far goes into the next (Wentges), which damps their swings. */
const SMOOTHING = 0.6;
/** Prices are whole numbers, scaled so that a pattern's worth stays well within a double's exact range. */
const LARGEST_WORTH = 2 ** 46;

/**
 * Column generation (Gilmore and Gomory): asks the pricer for patterns that would cheapen the master's mix, until there
 * are none, or none that matter. Leaves the mix in the master, and returns a bound at least as strong as `known`.
 */
export function generateColumns(generator: Generator, residual: Residual, known: Bound, ceiling: bigint): Bound {
  const { instance, master, pricer } = generator;
  master.moveTo(residual);
  let bound = known;
  let center = lengthPrices(generator, residual);
  let centerEstimate = -Infinity;
  let smoothing = SMOOTHING;
  for (;;) {
    generator.checkTime();
    const uncut = master.leavesPiecesUncut();
    if (!uncut && isSettled(Number(residual.cutCost) + master.cost(), bound)) return bound;
    const duals = master.basis.duals.map((dual, row) => Math.max(0, smoothing * center[row] + (1 - smoothing) * dual));
    const { prices, hurdles } = wholePrices(instance, residual, duals);
    const { patterns, ceilings } = pricer.price(residual, prices, hurdles);
    const priced = boundFromPrices(instance, residual, prices, ceilings);
    bound = stronger(bound, priced);
    if (bound.cost === null || bound.cost >= ceiling) return bound;
    if (priced.estimate > centerEstimate && priced.estimate >= known.estimate)
      [center, centerEstimate] = [duals, priced.estimate];
    if (master.improveWith(patterns)) continue;
    if (smoothing > 0) smoothing = smoothing > 0.2 ? smoothing / 2 : 0;
    else if (!(pricer.exhausted && pricer.table.refine()) && !(uncut && master.raisePenalty())) return bound;
  }
}

/** More patterns could no longer raise the whole-number bound, nor leave much more room below it. */
function isSettled(mixCost: number, { cost, estimate }: Bound): boolean {
  const room = Number(cost) - mixCost;
  return room > -1e-7 && mixCost - estimate <= Math.max(1e-6, room);
}

/** Prices in proportion to length, which are nearly right wherever little is wasted. */
function lengthPrices({ instance: { weights, bars }, master }: Generator, { most }: Residual): Float64Array {
  const rates = bars.map(({ cost, capacity }, bar) =>
    most[bar] > 0 && cost > 0n ? Number(cost) / master.costUnit / capacity : Infinity,
  );
  const rate = Math.min(...rates) < Infinity ? Math.min(...rates) : 0;
  return Float64Array.from([...weights, ...bars.map(({ capacity }) => capacity)], (length) => length * rate);
}

function wholePrices(
  { weights, bars }: Instance,
  { demands }: Residual,
  duals: Float64Array,
): { prices: Float64Array; hurdles: number[] } {
  const longest = Math.max(...bars.map(({ capacity }) => capacity));
  const bestRate = weights.reduce(
    (best, weight, item) => (demands[item] > 0 ? Math.max(best, duals[item] / weight) : best),
    0,
  );
  const scale = LARGEST_WORTH / Math.max(bestRate * longest, 1e-9, ...duals.subarray(weights.length));
  return {
    prices: Float64Array.from(weights, (_, item) => (demands[item] > 0 ? Math.floor(duals[item] * scale) : 0)),
    hurdles: bars.map((_, bar) => Math.ceil(duals[weights.length + bar] * scale * (1 + 1e-11))),
  };
}

import { type Batch, type Instance, deduct, mostRepeats } from "../packing/packing";
import type { Decision, Residual } from "./residual";

/** The dive takes `taken`; `other` holds the remaining plans. */
export interface Split {
  readonly taken: Decision;
  readonly other: Decision;
}

/** With several bar types the cost depends only on how many of each are used, so that is settled first. */
export function splitOnBars(
  { bars }: Instance,
  residual: Residual,
  mix: readonly Batch[],
  slack: number,
): Split | null {
  const counts = [...residual.used];
  for (const { pattern, count } of mix) counts[pattern.bar] += count;
  const distanceOf = (bar: number): number => Math.abs(counts[bar] - Math.round(counts[bar]));
  const fractional = bars.flatMap((_, bar) =>
    distanceOf(bar) > 10 * slack && counts[bar] > residual.used[bar] + residual.least[bar] ? [bar] : [],
  );
  if (bars.length === 1 || fractional.length === 0) return null;
  const weightOf = (bar: number): number => distanceOf(bar) * bars[bar].capacity;
  const bar = fractional.reduce((best, next) => (weightOf(next) > weightOf(best) ? next : best));
  const below = Math.floor(counts[bar]);
  const fewer: Decision = { kind: "most", bar, count: below };
  const more: Decision = { kind: "least", bar, count: below + 1 };
  return counts[bar] - below < 0.5 ? { taken: fewer, other: more } : { taken: more, other: fewer };
}

/** The whole bars of the mix, as far as they cut no more than is wanted. */
export function wholeBars({ demands }: Residual, mix: readonly Batch[], slack: number): Batch[] {
  const left = [...demands];
  return [...mix]
    .sort((a, b) => b.count - a.count)
    .flatMap(({ pattern, count }) => {
      const batch = { pattern, count: Math.min(Math.floor(count + slack), mostRepeats(pattern, left)) };
      deduct(left, batch);
      return batch.count > 0 ? [batch] : [];
    });
}

/** Cuts the mix's whole bars, or if it has none, the pattern that is nearest to one. */
export function splitsOnPatterns(residual: Residual, mix: readonly Batch[], slack: number): Split[] {
  let batches = wholeBars(residual, mix, slack);
  if (batches.length === 0 && mix.length > 0) {
    batches = [{ pattern: mix.reduce((best, next) => (next.count > best.count ? next : best)).pattern, count: 1 }];
  }
  return batches.map((batch) => ({
    taken: { kind: "cut", batch },
    other: { kind: "cap", batch: { ...batch, count: batch.count - 1 } },
  }));
}

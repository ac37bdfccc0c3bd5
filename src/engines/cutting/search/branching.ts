import { type Batch, type Instance, deduct, mostRepeats } from "../packing/packing";
import type { Decision, Residual } from "./residual";

/** The two children of a node. A dive goes on with `taken`, and leaves `other` open. */
export interface Branching {
  readonly taken: Decision;
  readonly other: Decision;
}

/** With several bar types the cost depends only on how many of each are used, so those are branched on first. */
export function branchOnBarCount(
  { bars }: Instance,
  residual: Residual,
  lpSolution: readonly Batch[],
  tolerance: number,
): Branching | null {
  const counts = [...residual.used];
  for (const { pattern, count } of lpSolution) counts[pattern.bar] += count;
  const distanceOf = (bar: number): number => Math.abs(counts[bar] - Math.round(counts[bar]));
  const fractional = bars.flatMap((_, bar) =>
    distanceOf(bar) > 10 * tolerance && counts[bar] > residual.used[bar] + residual.least[bar] ? [bar] : [],
  );
  if (bars.length === 1 || fractional.length === 0) return null;
  const weightOf = (bar: number): number => distanceOf(bar) * bars[bar].capacity;
  const bar = fractional.reduce((best, next) => (weightOf(next) > weightOf(best) ? next : best));
  const below = Math.floor(counts[bar]);
  const fewer: Decision = { kind: "most", bar, count: below };
  const more: Decision = { kind: "least", bar, count: below + 1 };
  return counts[bar] - below < 0.5 ? { taken: fewer, other: more } : { taken: more, other: fewer };
}

/** The LP solution rounded down, and further where it would exceed a demand. */
export function roundedDown({ demands }: Residual, lpSolution: readonly Batch[], tolerance: number): Batch[] {
  const left = [...demands];
  return [...lpSolution]
    .sort((a, b) => b.count - a.count)
    .flatMap(({ pattern, count }) => {
      const batch = { pattern, count: Math.min(Math.floor(count + tolerance), mostRepeats(pattern, left)) };
      deduct(left, batch);
      return batch.count > 0 ? [batch] : [];
    });
}

/** Fixes the LP solution's integer part or, if that is empty, one bar of its largest pattern. */
export function branchOnPatterns(residual: Residual, lpSolution: readonly Batch[], tolerance: number): Branching[] {
  let batches = roundedDown(residual, lpSolution, tolerance);
  if (batches.length === 0 && lpSolution.length > 0) {
    batches = [
      { pattern: lpSolution.reduce((best, next) => (next.count > best.count ? next : best)).pattern, count: 1 },
    ];
  }
  return batches.map((batch) => ({
    taken: { kind: "fix", batch },
    other: { kind: "cap", batch: { ...batch, count: batch.count - 1 } },
  }));
}

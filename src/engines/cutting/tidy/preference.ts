import { costOf, loadOf, type Instance, type Packing } from "../packing/packing";

/**
 * Whether `candidate` is cheaper, or else has fewer batches, or else leaves longer offcuts. What two packings share
 * cancels out, so a part of a packing can be judged without the rest.
 */
export function isPreferred(instance: Instance, candidate: Packing, incumbent: Packing): boolean {
  const saving = costOf(instance, incumbent) - costOf(instance, candidate);
  if (saving !== 0n) return saving > 0n;
  if (candidate.length !== incumbent.length) return candidate.length < incumbent.length;

  const gained = new Map<number, number>();
  tallyOffcuts(instance, candidate, 1, gained);
  tallyOffcuts(instance, incumbent, -1, gained);
  let longest = 0;
  for (const [length, count] of gained) if (count !== 0 && length > longest) longest = length;
  return longest > 0 && (gained.get(longest) ?? 0) > 0;
}

function tallyOffcuts(instance: Instance, packing: Packing, sign: number, tally: Map<number, number>): void {
  const add = (length: number, count: number): unknown => tally.set(length, (tally.get(length) ?? 0) + sign * count);
  for (const { pattern, count } of packing) {
    const { capacity, cost, available } = instance.bars[pattern.bar];
    add(capacity - loadOf(instance, pattern), count);
    // Free limited stock is itself an offcut, which cutting it uses up.
    if (cost === 0n && available < Infinity) add(capacity, -count);
  }
}

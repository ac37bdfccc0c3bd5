import type { System } from "../model/system";

const PASSES = 2;

/** Geometric-mean scaling of the columns, in powers of two so that it adds no rounding error. */
export function columnScalesOf({ size, rows }: System): Float64Array {
  const scales = new Float64Array(size).fill(1);
  for (let pass = 0; pass < PASSES; pass++) {
    const least = new Float64Array(size).fill(Infinity);
    const most = new Float64Array(size);
    for (const { columns, values } of rows) {
      let [small, large] = [Infinity, 0];
      for (let at = 0; at < columns.length; at++) {
        small = Math.min(small, Math.abs(values[at]) * scales[columns[at]]);
        large = Math.max(large, Math.abs(values[at]) * scales[columns[at]]);
      }
      const middle = Math.sqrt(small * large);
      for (let at = 0; at < columns.length; at++) {
        least[columns[at]] = Math.min(least[columns[at]], Math.abs(values[at]) / middle);
        most[columns[at]] = Math.max(most[columns[at]], Math.abs(values[at]) / middle);
      }
    }
    for (let column = 0; column < size; column++)
      if (most[column] > 0) scales[column] = inverseScale(Math.sqrt(least[column] * most[column]));
  }
  return scales;
}

/** The power of two that brings a size near 1. */
export function inverseScale(size: number): number {
  return size > 0 ? 2 ** -Math.round(Math.log2(size)) : 1;
}

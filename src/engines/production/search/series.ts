/** A figure for each period. */
export type Series = Float64Array;

export function seriesFor(owners: readonly unknown[], periods: number): Series[] {
  return owners.map(() => new Float64Array(periods));
}

export function runningTotals(series: Series): Series {
  let total = 0;
  return series.map((value) => (total += value));
}

export function totalsFromEnd(series: Series): Series {
  return runningTotals(series.slice().reverse()).reverse();
}

/** For each period, the least value from there on. */
export function leastFromEnd(series: Series): Series {
  const least = series.slice();
  for (let period = least.length - 2; period >= 0; period--) least[period] = Math.min(least[period], least[period + 1]);
  return least;
}

export function totalOf(series: Series): number {
  return series.reduce((total, value) => total + value, 0);
}

// The checker's own arithmetic, so that no fault can be common to it and the engines.

/** The denominator is above 0. It need not be in lowest terms. */
export interface Fraction {
  readonly top: bigint;
  readonly bottom: bigint;
}

const NUMBER = /^([+-]?\d+)(?:\/(\d+)|\.(\d*))?$/;

export function parseFraction(text: string): Fraction | null {
  const match = NUMBER.exec(text);
  if (!match) return null;
  const [, whole, below, decimals = ""] = match;
  const bottom = below ? BigInt(below) : 10n ** BigInt(decimals.length);
  return bottom === 0n ? null : { top: BigInt(whole + decimals), bottom };
}

/** Below 0, 0 or above 0, as the first is less than, equal to or more than the second. */
export function order(first: Fraction, second: Fraction): bigint {
  return first.top * second.bottom - second.top * first.bottom;
}

export function isInteger({ top, bottom }: Fraction): boolean {
  return top % bottom === 0n;
}

export function roundedDown({ top, bottom }: Fraction): Fraction {
  return { top: top / bottom - (top % bottom < 0n ? 1n : 0n), bottom: 1n };
}

export function roundedUp({ top, bottom }: Fraction): Fraction {
  return { top: top / bottom + (top % bottom > 0n ? 1n : 0n), bottom: 1n };
}

export function commonMultiple(first: bigint, second: bigint): bigint {
  if (first % second === 0n) return first;
  let [larger, smaller] = [first, second];
  while (smaller !== 0n) [larger, smaller] = [smaller, larger % smaller];
  return (first / larger) * second;
}

export function show({ top, bottom }: Fraction): string {
  return bottom === 1n ? `${top}` : `${top}/${bottom}`;
}

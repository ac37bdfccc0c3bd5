import type { CutPattern } from "../../../engines/cutting/cut-plan";
import { type BarLayout, bySetup, materialOf } from "../../../engines/cutting/measures";
import type { Order } from "../../../engines/cutting/order";
import { countOf } from "../../../model/words";
import { formatNumber } from "../../../numbers/format";
import { type Rational, commonDenominator, divide, isWhole, isZero, toNumber } from "../../../numbers/rational";
import type { Content } from "../../../report/blocks";

/** Halves and quarters are as usual in metres as in inches, so they alone decide nothing. */
const INCH_DIVISIONS = [8n, 16n, 32n, 64n];

/** Writes lengths in the way of one order. */
export interface Ruler {
  readonly text: (length: Rational) => string;
  /** A number, unless it is an inch fraction. */
  readonly cell: (length: Rational) => Content;
}

function mixedFraction({ num, den }: Rational): string {
  if (den === 1n) return `${num}`;
  return num > den ? `${num / den} ${num % den}/${den}` : `${num}/${den}`;
}

export function rulerFor({ pieces, stock, kerf, trim }: Order): Ruler {
  const lengths = [...pieces, ...stock].map(({ length }) => length);
  if (!INCH_DIVISIONS.includes(commonDenominator([...lengths, kerf, trim]))) {
    return { text: formatNumber, cell: (length) => length };
  }
  return { text: mixedFraction, cell: (length) => (isWhole(length) ? length : mixedFraction(length)) };
}

/** Rounding never turns a little into 0%, nor nearly all into 100%. */
export function formatShare(part: Rational, whole: Rational): string {
  const share = divide(part, whole);
  const percent = 100 * toNumber(share);
  return `${isWhole(share) ? percent : Math.min(99.9, Math.max(0.1, percent)).toFixed(1)}%`;
}

/** A piece or a stock, with its material if it has one. */
export function nameOf({ label, material }: { readonly label: string; readonly material: string }): string {
  return material ? `${label} (${material})` : label;
}

function letters(index: number): string {
  return (index >= 26 ? letters(Math.floor(index / 26) - 1) : "") + String.fromCharCode(97 + (index % 26));
}

/** `1`, `2a`, `2b`: patterns that share a saw set-up share a number. */
export function patternNames(patterns: readonly CutPattern[]): string[] {
  return bySetup(patterns).flatMap((alike) =>
    alike.map(({ setup }, index) => `${setup}${alike.length > 1 ? letters(index) : ""}`),
  );
}

export function describeBars(order: Order, pattern: CutPattern, ruler: Ruler): string {
  const { label, length } = order.stock[pattern.stock];
  const name = nameOf({ label, material: materialOf(order, pattern) });
  return `${countOf(pattern.count, "bar")} of ${name}, length ${ruler.text(length)}`;
}

export function describeOffcut({ offcut, isRemnant }: BarLayout, ruler: Ruler): string {
  return isZero(offcut) ? "no offcut" : `${isRemnant ? "remnant" : "scrap"} ${ruler.text(offcut)}`;
}

/** The saw's settings that the order gives, as names and values. */
export function settingsOf(order: Order, ruler: Ruler): [name: string, value: string][] {
  const settings: [string, string][] = [["Kerf", ruler.text(order.kerf)]];
  if (!isZero(order.trim)) settings.push(["Trim at each end", ruler.text(order.trim)]);
  if (order.minimumOffcut) settings.push(["Minimum offcut", ruler.text(order.minimumOffcut)]);
  if (order.maximumPieces !== null) settings.push(["Maximum pieces per bar", `${order.maximumPieces}`]);
  return settings;
}

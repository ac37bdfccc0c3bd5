import type { CutPattern } from "../../../engines/cutting/cut-plan";
import { type BarLayout, bySetup, materialOf } from "../../../engines/cutting/measures";
import { type Order, type Saw, sawFor } from "../../../engines/cutting/order";
import { UNIT_NAMES } from "../../../input/cells/units";
import { countOf } from "../../../model/words";
import { type Rational, divide, equals, isWhole, isZero, toNumber } from "../../../numbers/rational";
import type { Ruler } from "../ruler";
import type { Carried, Notation } from "../sheet-order";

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

export type Fact = readonly [name: string, value: string];

export function sawFacts(saw: Saw, ruler: Ruler): Fact[] {
  const { kerf, trim, farTrim } = sawFor(saw);
  const trims: [string, Rational][] = equals(trim, farTrim)
    ? [["Trim at each end", trim]]
    : [
        ["Trim at the first end", trim],
        ["Trim at the far end", farTrim],
      ];
  return [
    ["Kerf", ruler.text(kerf)],
    ...trims.flatMap(([name, length]): Fact[] => (isZero(length) ? [] : [[name, ruler.text(length)]])),
  ];
}

/** What holds for the whole order. Stock that is cut otherwise says so itself. */
export function settingsOf(order: Order, { unit, style }: Notation, ruler: Ruler): Fact[] {
  const settings: Fact[] = unit && style !== "feet-and-inches" ? [["Lengths in", UNIT_NAMES[unit]]] : [];
  if (order.stock.some(({ saw }) => !saw)) settings.push(...sawFacts(order, ruler));
  if (order.minimumOffcut) settings.push(["Minimum offcut", ruler.text(order.minimumOffcut)]);
  if (order.maximumPieces !== null) settings.push(["Maximum pieces per bar", `${order.maximumPieces}`]);
  return settings;
}

export function sentencesOf(facts: readonly Fact[]): string {
  return facts.map(([name, value]) => `${name}: ${value}.`).join(" ");
}

export function carriedFacts({ titles, rows }: Carried, piece: number): Fact[] {
  return titles.flatMap((title, at): Fact[] => (rows[piece][at] ? [[title, rows[piece][at]]] : []));
}

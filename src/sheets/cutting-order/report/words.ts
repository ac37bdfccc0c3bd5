import { exceeds } from "../../../model/noise";
import { type CutPattern, barCount } from "../../../engines/cutting/cut-plan";
import { type BarLayout, type Usage, materialOf } from "../../../engines/cutting/measures";
import { type Order, type Saw, sawFor } from "../../../engines/cutting/order";
import { UNIT_NAMES } from "../../../input/cells/units";
import { countOf, shortList } from "../../../model/words";
import { type Rational, divide, equals, isWhole, isZero, toNumber } from "../../../numbers/rational";
import type { Ruler } from "../ruler";
import type { Carried, Notation } from "../sheet-order";
import { groupBy } from "../../../model/collections";
import { formatFraction } from "../../../numbers/format";

/** Rounding never turns a little into 0%, nor nearly all into 100%, unless the rest is only noise. */
export function formatShare(part: Rational, whole: Rational): string {
  if (!exceeds(whole, part, { noisy: true })) return "100%";
  const share = divide(part, whole);
  const percent = 100 * toNumber(share);
  return `${isWhole(share) ? percent : Math.min(99.9, Math.max(0.1, percent)).toFixed(1)}%`;
}

/** A piece or a stock, with its material if it has one. */
export function nameOf({ label, material }: { readonly label: string; readonly material: string }): string {
  return material ? `${label} (${material})` : label;
}

/** A set-up as one pattern. Where its bars differ in their labels, like pieces go by the first label among them. */
export function asOnePattern({ pieces }: Order, alike: readonly CutPattern[]): CutPattern {
  const [first] = alike;
  const byLength = groupBy(first.pieces, ({ piece }) => formatFraction(pieces[piece].length));
  const runs = [...byLength.values()].map((same) => ({
    piece: same[0].piece,
    times: same.reduce((total, { times }) => total + times, 0),
  }));
  return alike.length === 1 ? first : { ...first, count: barCount(alike), pieces: runs };
}

/** For each run of `asOnePattern`, how many of each ordered piece the set-up gives. */
export function piecesInRuns({ pieces }: Order, alike: readonly CutPattern[]): Map<number, number>[] {
  const cut = alike.flatMap(({ count, pieces: runs }) =>
    runs.map(({ piece, times }) => ({ piece, number: count * times })),
  );
  const runs =
    alike.length === 1
      ? cut.map((each) => [each])
      : [...groupBy(cut, ({ piece }) => formatFraction(pieces[piece].length)).values()];
  return runs.map((run) =>
    run.reduce(
      (counts, { piece, number }) => counts.set(piece, (counts.get(piece) ?? 0) + number),
      new Map<number, number>(),
    ),
  );
}

/** `Rail`, or `Rail and 3 more`. */
export function labelOfRun({ pieces }: Order, counts: ReadonlyMap<number, number>): string {
  return shortList([...new Set([...counts.keys()].map((piece) => pieces[piece].label))], 1);
}

/** Without a Minimum offcut, nothing says whether an offcut is worth keeping. */
export function offcutWord({ minimumOffcut }: Order, isRemnant: boolean): "Offcut" | "Remnant" | "Scrap" {
  return !minimumOffcut ? "Offcut" : isRemnant ? "Remnant" : "Scrap";
}

/** A name for each part of the stock that the order tells apart. */
export function usageNames(order: Order): [part: keyof Usage, name: string][] {
  const scrap: [keyof Usage, string][] = order.minimumOffcut ? [["scrap", "Scrap"]] : [];
  return [
    ["pieces", "Pieces (yield)"],
    ["kerf", "Kerf"],
    ["trim", "Trim"],
    ...scrap,
    ["remnants", `${offcutWord(order, true)}s`],
  ];
}

export function describeBars(order: Order, pattern: CutPattern, ruler: Ruler): string {
  const { label, length } = order.stock[pattern.stock];
  const name = nameOf({ label, material: materialOf(order, pattern) });
  return `${countOf(pattern.count, "bar")} of ${name}, length ${ruler.text(length)}`;
}

export function describeOffcut(order: Order, { offcut, isRemnant }: BarLayout, ruler: Ruler): string {
  return isZero(offcut) ? "no offcut" : `${offcutWord(order, isRemnant).toLowerCase()} ${ruler.text(offcut)}`;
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

// Holds an order's figures against each other. What rests on a refused figure is not judged.
import { type Saw, capacityOf, sawFor, usableLength } from "../../../../engines/cutting/order";
import { quote } from "../../../../input/cells/cell-text";
import { headingOf } from "../../../../input/cells/headings";
import { answersAt, faultAt, questionAt } from "../../../../input/cells/slots";
import type { Sheet } from "../../../../input/lists/columns";
import { groupBy } from "../../../../model/collections";
import { type MayBeNoisy, exceeds } from "../../../../model/noise";
import { shortList } from "../../../../model/words";
import { formatFraction } from "../../../../numbers/format";
import { type Rational, ZERO, compare, equals, smaller } from "../../../../numbers/rational";
import { formatPosition } from "../../../../workbook/address";
import { rulerOf } from "../../ruler";
import { isBare, isSaidToBeEntry } from "../lists/entries";
import { unknownSetting } from "../lists/settings";
import type { PieceDraft, Reading, StockDraft } from "./drafts";
import { unitAnswers } from "./lengths";
import { checkSaw, doubtBlankKerf } from "./saw-checks";

export type SortedPiece = PieceDraft & { readonly material: string };
type MeasuredStock = StockDraft & { readonly length: Rational };

export function checkOrder(
  sheet: Sheet,
  pieces: readonly SortedPiece[],
  stock: readonly StockDraft[],
  saw: Saw & MayBeNoisy,
  reading: Reading,
): void {
  const byMaterial = groupBy(
    pieces.filter(({ quantity }) => quantity !== 0),
    ({ material }) => material,
  );
  const stockOf = groupBy(stock, ({ material }) => material);
  const isMeasured = (bar: StockDraft): bar is MeasuredStock => bar.length !== undefined;
  const mayBeRight = !reading.lengths.isInQuestion && checkSaw(pieces, stock, reading);
  for (const [material, group] of byMaterial) {
    const bars = [...new Set([material, ""])].flatMap((name) => stockOf.get(name) ?? []);
    if (bars.length === 0 || !bars.every(isMeasured) || !mayBeRight) continue;
    checkLengths(group, bars, saw, reading);
    checkShortStock(sheet, group, bars, reading);
  }
  const idle = new Set(stock.map(({ material }) => material).filter((name) => name && !byMaterial.has(name)));
  if (idle.size > 0) reading.notes.push(`No piece is of ${shortList([...idle])}, so that stock is not used.`);
  doubtBlankKerf(reading);
  if (byMaterial.size > 1) doubtTwinStock(sheet, stock.filter(isMeasured), reading);
}

function checkLengths(
  pieces: readonly SortedPiece[],
  bars: readonly MeasuredStock[],
  saw: Saw & MayBeNoisy,
  { lengths, faults }: Reading,
): void {
  const longest = bars.reduce((most, next) =>
    compare(usableLength(saw, next), usableLength(saw, most)) > 0 ? next : most,
  );
  const usable = usableLength(saw, longest);
  const tooLong = pieces.filter(({ length }) => length && compare(length, capacityOf(saw, longest)) > 0);
  const { trim, farTrim } = sawFor(saw, longest);
  const { text } = rulerOf(lengths.notation, [
    longest.length,
    trim,
    farTrim,
    ...tooLong.flatMap(({ length }) => length ?? []),
  ]);
  const ofMaterial = pieces[0].material && ` of ${pieces[0].material}`;
  const trimmed = equals(usable, longest.length) ? "" : `, or ${text(usable)} after the trim`;
  const mayDifferInUnit = !lengths.notation.unit && tooLong.length === pieces.length;
  for (const [at, { label, length, figures }] of tooLong.entries()) {
    const problem = `${label} is ${length && text(length)} long, but the longest stock${ofMaterial} is ${text(longest.length)}${trimmed}.`;
    const advice = `Shorten the piece or add longer stock, or ${mayDifferInUnit ? "say which unit the pieces are in" : "plan the rest without it"}.`;
    const answers = [
      answersAt(figures.entry.place, { "leave-out": "Plan the rest without it" }),
      mayDifferInUnit && at === 0 ? unitAnswers(figures.length.home, ["mm", "cm", "in"]) : [],
    ];
    faults.push(faultAt(figures.length, `${problem} ${advice}`, ...answers));
  }
}

/** Nobody buys stock that is too short for everything, so such a row may be a setting under a name of its own. */
function checkShortStock(
  sheet: Sheet,
  pieces: readonly SortedPiece[],
  bars: readonly MeasuredStock[],
  { faults, notes, numbers }: Reading,
): void {
  const shortest = pieces.map(({ length }) => length ?? ZERO).reduce(smaller);
  for (const { label, length, available, material, figures } of bars) {
    const { entry } = figures;
    if (entry?.list.kind !== "stock" || available !== null || !exceeds(shortest, length, numbers.noise())) continue;
    const soundsLikeStock = /\d|\bshort/i.test(label) || headingOf(entry.place.cell).has("stock", "bar");
    if (isBare(entry) && bars.length > 1 && !soundsLikeStock && !isSaidToBeEntry(sheet, entry)) {
      faults.push(unknownSetting(entry.place, { entry: "It is stock, too short for any piece" }));
    } else if (material === pieces[0].material) {
      notes.push(`${label} (${formatPosition(figures.length)}) is read as stock, and is too short for any piece.`);
    }
  }
}

/** Two unlimited bars of one length would hardly both be listed if they were the same stock. */
function doubtTwinStock(sheet: Sheet, stock: readonly MeasuredStock[], { doubts }: Reading): void {
  const labels = new Map<string, string>();
  for (const {
    material,
    length,
    label,
    available,
    figures: { entry },
  } of stock) {
    const key = `${formatFraction(length)} ${material}`;
    if (available !== null || entry?.list.kind !== "stock" || !entry.list.names) continue;
    const twin = labels.get(key) ?? label;
    labels.set(key, twin);
    if (twin === label || isSaidToBeEntry(sheet, entry)) continue;
    const message = `${quote(twin)} and ${quote(label)} are equally long, and both are taken to serve ${material || "every material"}. If they differ, give the stock the same columns as the pieces.`;
    doubts.push(questionAt(entry.place, message, { entry: "Either will do" }));
    return;
  }
}

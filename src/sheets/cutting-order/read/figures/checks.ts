// Holds an order's figures against each other. What rests on a refused figure is not judged.
import { type Saw, sawFor, usableLength } from "../../../../engines/cutting/order";
import { isBlank, quote, textOf } from "../../../../input/cells/cell-text";
import { headingOf } from "../../../../input/cells/headings";
import { answersAt, faultAt } from "../../../../input/cells/slots";
import { UNIT_NAMES, millimetresIn, unitsLike } from "../../../../input/cells/units";
import type { Sheet } from "../../../../input/lists/columns";
import { shortList } from "../../../../model/words";
import { formatFraction } from "../../../../numbers/format";
import { type Rational, compare, equals, toNumber } from "../../../../numbers/rational";
import { formatPosition } from "../../../../workbook/address";
import { rulerOf } from "../../ruler";
import { isBare, isSaidToBeEntry } from "../lists/entries";
import { unknownSetting } from "../lists/settings";
import type { PieceDraft, Reading, StockDraft } from "./drafts";
import { AS_TYPED, type Length, unitAnswers } from "./lengths";

export type SortedPiece = PieceDraft & { readonly material: string };
type MeasuredStock = StockDraft & { readonly length: Rational };

/** In millimetres: few blades take more than the first, and none takes the second. */
const [THICK_KERF, NO_KERF] = [20, 100];
const LONG_TRIM = 500;

export function checkOrder(
  sheet: Sheet,
  pieces: readonly SortedPiece[],
  stock: readonly StockDraft[],
  saw: Saw,
  reading: Reading,
): void {
  const byMaterial = new Map<string, SortedPiece[]>();
  for (const piece of pieces.filter(({ quantity }) => quantity !== 0)) {
    if (!byMaterial.get(piece.material)?.push(piece)) byMaterial.set(piece.material, [piece]);
  }
  const isMeasured = (bar: StockDraft): bar is MeasuredStock => bar.length !== undefined;
  const mayBeRight = !reading.lengths.isInQuestion && checkSaw(pieces, stock.filter(isMeasured), reading);
  for (const [material, group] of byMaterial) {
    const bars = stock.filter((bar) => bar.material === "" || bar.material === material);
    if (bars.length === 0 || !bars.every(isMeasured) || !mayBeRight) continue;
    checkLengths(group, bars, saw, reading);
    checkShortStock(sheet, group, bars, reading);
  }
  const idle = new Set(stock.map(({ material }) => material).filter((name) => name && !byMaterial.has(name)));
  if (idle.size > 0) reading.notes.push(`No piece is of ${shortList([...idle])}, so that stock is not used.`);
  doubtBlankKerf(reading);
  if (byMaterial.size > 1) doubtTwinStock(sheet, stock.filter(isMeasured), reading);
}

/** False once it has asked about a kerf or a trim. */
function checkSaw(
  pieces: readonly SortedPiece[],
  stock: readonly MeasuredStock[],
  { figures, lengths, numbers, doubts }: Reading,
): boolean {
  const longest = (items: readonly { length?: Rational }[]): number =>
    items.reduce((most, { length }) => Math.max(most, length ? toNumber(length) : 0), 0);
  const [piece, bar] = [longest(pieces), longest(stock)];
  const { unit } = lengths.notation;
  const sources = [figures.settings, ...figures.stock.map(({ saw }) => saw), ...figures.pieces];
  const seen = new Set<string>();
  let mayBeRight = true;
  for (const role of ["kerf", "trim", "trim-start", "trim-end"] as const) {
    for (const length of sources.flatMap((source) => (source as Partial<Record<string, Length>>)[role] ?? [])) {
      const size = toNumber(lengths.of(length) ?? { num: 0n, den: 1n });
      const key = length.field ?? formatPosition(length.home);
      if (bar === 0 || bar < piece || seen.has(key) || lengths.isSettled(length)) continue;
      const millimetres = unit && !lengths.isNamed(length) ? size * millimetresIn(unit) : 0;
      const isAbsurd =
        role === "kerf"
          ? 3 * size >= bar || millimetres > NO_KERF || (size > piece && 10 * size > bar)
          : millimetres > LONG_TRIM && 3 * size >= bar;
      const isOdd =
        role === "kerf"
          ? 10 * size > bar || size > piece || millimetres > THICK_KERF
          : 5 * size > bar || millimetres > LONG_TRIM;
      if (!isAbsurd && !isOdd) continue;
      seen.add(key);
      const figure = `${textOf(length.cell)}${millimetres && unit ? ` ${UNIT_NAMES[unit]}` : ""}`;
      const message = `A ${role === "kerf" ? "kerf" : "trim"} of ${figure} is very large for this stock. Is it in another unit? You can type the unit after it, as in 3 mm.`;
      const smaller =
        millimetres && unit
          ? [...new Set(["mm" as const, ...unitsLike(unit)])].filter(
              (other) => millimetresIn(other) < millimetresIn(unit),
            )
          : [];
      const answers = [unitAnswers(length.home, smaller), answersAt(length.home, AS_TYPED)];
      if (isAbsurd) numbers.refuse(length, message, ...answers);
      else doubts.push(faultAt(length, message, ...(length.field ? [] : answers)));
      mayBeRight &&= !isAbsurd;
    }
  }
  return mayBeRight;
}

function checkLengths(
  pieces: readonly SortedPiece[],
  bars: readonly MeasuredStock[],
  saw: Saw,
  { lengths, faults }: Reading,
): void {
  const longest = bars.reduce((most, next) =>
    compare(usableLength(saw, next), usableLength(saw, most)) > 0 ? next : most,
  );
  const usable = usableLength(saw, longest);
  const tooLong = pieces.filter(({ length }) => length && compare(length, usable) > 0);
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
    const advice = `Shorten the piece or add longer stock${mayDifferInUnit ? ", or say which unit the pieces are in" : ""}.`;
    const answers = [
      answersAt(figures.entry.place, { "leave-out": "Leave the row out" }),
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
  { faults, notes }: Reading,
): void {
  for (const { label, length, available, material, figures } of bars) {
    const { entry } = figures;
    if (entry?.list.kind !== "stock" || available !== null || (material !== "" && material !== pieces[0].material))
      continue;
    if (pieces.some((piece) => !piece.length || compare(piece.length, length) <= 0)) continue;
    const soundsLikeStock = /\d|\bshort/i.test(label) || headingOf(entry.place.cell).has("stock", "bar");
    if (isBare(entry) && bars.length > 1 && !soundsLikeStock && !isSaidToBeEntry(sheet, entry)) {
      faults.push(unknownSetting(entry.place, { entry: "It is stock, too short for any piece" }));
    } else if (material === pieces[0].material) {
      notes.push(`${label} (${formatPosition(figures.length)}) is read as stock, and is too short for any piece.`);
    }
  }
}

function doubtBlankKerf({ figures: { stock, settings }, doubts }: Reading): void {
  const blank = stock.find(({ saw, entry }) => !saw.kerf && isBlank(entry?.at("kerf")?.cell))?.entry?.at("kerf");
  if (!blank || settings.kerf || !stock.some(({ saw }) => saw.kerf)) return;
  doubts.push(
    faultAt(blank, "Other stock has a kerf, but this has none and is cut without one. Type it, even if it is 0."),
  );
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
    doubts.push(faultAt(entry.place, message, answersAt(entry.place, { entry: "Either will do" })));
    return;
  }
}

import type { Piece, Stock } from "../../../engines/cutting/order";
import { isBlank, quoted } from "../../../input/cells/cell-text";
import { type Findings, type Slot, faultAt } from "../../../input/cells/slots";
import { formatNumber } from "../../../numbers/format";
import { type Rational, add, compare, isZero, subtract } from "../../../numbers/rational";
import { formatPosition } from "../../../workbook/address";
import type { Entry } from "./entries";
import { unknownSetting } from "./settings";

/** A row as far as it could be read: a number that was refused is `undefined`. */
export type Draft<Item> = Partial<Item> & { readonly label: string; readonly material: string; readonly entry: Entry };

const STOCK_NAME = /\d|\b(stock|bar|log|roll|remnant|off ?cut|short)s?\b/i;

/** Holds the pieces against the stock. What rests on a refused number is not judged. */
export function checkOrder(
  pieces: readonly Draft<Piece>[],
  stock: readonly Draft<Stock>[],
  trim: Rational | undefined,
  findings: Findings,
): void {
  const byMaterial = new Map<string, Draft<Piece>[]>();
  for (const piece of pieces.filter(({ quantity }) => quantity !== 0)) {
    if (!byMaterial.has(piece.material)) byMaterial.set(piece.material, []);
    byMaterial.get(piece.material)?.push(piece);
  }
  const isNamed = [...byMaterial.keys(), ...stock.map(({ material }) => material)].some(Boolean);

  for (const [material, group] of byMaterial) {
    const bars = stock.filter((bar) => bar.material === "" || bar.material === material);
    const place = ({ entry }: Draft<Piece>): Slot => entry.material ?? entry.length;
    if (material === "" && isNamed) {
      const message = "This piece has no material, though other rows have. Give it one, in a column headed Material.";
      const unnamed = group[0].entry.material ? group : [group[0]];
      for (const piece of unnamed) findings.faults.push(faultAt(place(piece), message));
    } else if (bars.length === 0) {
      const message = `There is no stock of ${quoted(place(group[0]).cell)}. Add some, or spell it as the stock list does.`;
      findings.faults.push(faultAt(place(group[0]), message));
    } else if (trim) {
      checkLengths(group, bars, trim, findings);
    }
  }

  const several = [...byMaterial.keys()].filter(Boolean).length > 1;
  for (const { material, available, entry } of stock) {
    if (several && material === "" && typeof available === "number") {
      const message = "This stock is limited, and the order has several materials. Say which, under Material.";
      findings.faults.push(faultAt(entry.material ?? entry.quantity ?? entry.length, message));
    }
  }
  const idle = new Set(stock.map(({ material }) => material).filter((name) => name && !byMaterial.has(name)));
  if (idle.size > 0) findings.notes.push(`No piece is of ${[...idle].join(" or ")}, so that stock is not used.`);
}

function checkLengths(
  pieces: readonly Draft<Piece>[],
  bars: readonly Draft<Stock>[],
  trim: Rational,
  { faults, notes }: Findings,
): void {
  const lengths = bars.flatMap(({ length }) => length ?? []);
  if (lengths.length < bars.length) return;
  const longest = lengths.reduce((most, next) => (compare(next, most) > 0 ? next : most));
  const usable = subtract(longest, add(trim, trim));
  const ofMaterial = pieces[0].material && ` of ${pieces[0].material}`;
  const trimmed = isZero(trim) ? "" : `, or ${formatNumber(usable)} after the trim at each end`;
  for (const { label, length, entry } of pieces) {
    if (!length || compare(length, usable) <= 0) continue;
    const problem = `${label} is ${formatNumber(length)} long, but the longest stock${ofMaterial} is ${formatNumber(longest)}${trimmed}.`;
    faults.push(faultAt(entry.length, `${problem} Shorten the piece or add longer stock, all in one unit.`));
  }

  // Nobody buys stock that is too short for everything, so such a row may be a setting under a name of its own.
  for (const { label, length, available, material, entry } of bars) {
    if (!length || available !== null || material !== pieces[0].material) continue;
    if (pieces.some((piece) => !piece.length || compare(piece.length, length) <= 0)) continue;
    const isBare = isBlank(entry.cost?.cell) && isBlank(entry.quantity?.cell) && isBlank(entry.material?.cell);
    if (isBare && entry.label && !isBlank(entry.label.cell) && bars.length > 1 && !STOCK_NAME.test(label)) {
      const advice = "If it is stock, it is too short for any piece.";
      faults.push(faultAt(entry.label, `${unknownSetting(entry.label)} ${advice}`));
    } else {
      notes.push(`${label} (${formatPosition(entry.length)}) is read as stock, and is too short for any piece.`);
    }
  }
}

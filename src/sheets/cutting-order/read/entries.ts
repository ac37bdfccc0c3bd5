import { isBlank, quoted, textOf } from "../../../input/cells/cell-text";
import { looksLikeDate } from "../../../input/cells/number-reader";
import { type Findings, type Slot, faultAt, slotAt } from "../../../input/cells/slots";
import { addsUp, isTotalLabel } from "../../../input/cells/totals";
import { formatPosition } from "../../../workbook/address";
import type { Cell, SheetCells } from "../../../workbook/cells";
import type { OrderList } from "./lists";
import { type OrderSettings, holdsNumber, unknownSetting } from "./settings";
import { type ColumnRole, SETTING_NAMES, listKindOf, soundsLikeSetting } from "./words";

/** The cells of one piece or one kind of stock. A role is missing where the list has no such column. */
export type Entry = Partial<Record<ColumnRole, Slot>> & { readonly length: Slot };

/** The rows of a list that are pieces or stock. No row with a number in it is dropped without a word. */
export function entriesOf(cells: SheetCells, list: OrderList, settings: OrderSettings, findings: Findings): Entry[] {
  const settingRows = new Set(
    settings.labels.filter(({ column }) => column >= list.left - 1 && column <= list.right).map(({ row }) => row),
  );
  const entries: Entry[] = [];
  const wordsOnly: Slot[] = [];
  for (let row = list.headerRow + 1; row < list.end; row++) {
    if (!cells.rows[row] || settingRows.has(row)) continue;
    const entry = entryIn(cells, list, row);
    const filled = Object.values(entry).filter(({ cell }) => !isBlank(cell));
    if (filled.length === 0) continue;
    const previous = entries.at(-1);
    const isAttached = (previous?.length.row ?? list.headerRow) === row - 1;

    if (isRemark(entry, filled)) {
      if (soundsLikeSetting(filled[0].cell) && /\d/.test(textOf(filled[0].cell))) {
        const advice = `For a setting (${SETTING_NAMES}), put its name in one cell and its value in the next.`;
        findings.notes.push(`${quoted(filled[0].cell)} in ${formatPosition(filled[0])} is not used. ${advice}`);
      } else if (isAttached && !listKindOf(filled[0].cell)) wordsOnly.push(filled[0]);
    } else if (!isAttached && isBare(entry, filled) && /^\p{L}\D*$/u.test(textOf(entry.length.cell))) {
      // Two words set apart: a remark, or the heading of the settings.
      if (!settingRows.has(row + 1)) wordsOnly.push(filled[0]);
    } else if (isTotal(cells, list, entry, entries)) {
      if (holdsNumber(entry.length)) findings.notes.push(`Row ${row + 1} is taken for a total, and left out.`);
    } else if (entry.label && isBare(entry, filled) && soundsLikeSetting(entry.label.cell)) {
      findings.faults.push(faultAt(entry.label, unknownSetting(entry.label)));
    } else if (entry.label && isBare(entry, filled) && previous && !isAttached && !isNamedAlike(entry, previous)) {
      const advice = `If it is ${list.kind === "stock" ? "stock" : "a piece"}, move it up to the list.`;
      findings.faults.push(faultAt(entry.label, `${unknownSetting(entry.label)} ${advice}`));
    } else {
      if (isTotalLabel(entry.label?.cell)) reportPieceCalledTotal(entry, entries, findings);
      entries.push(entry);
    }
  }
  const last = entries.at(-1);
  if (last?.quantity && entries.length > 2 && isWholeSum(last, entries.slice(0, -1))) {
    findings.notes.push(`Row ${last.length.row + 1} adds up the rows above it. If it is a total, label it Total.`);
  }
  if (wordsOnly.length > 0) {
    const [first] = wordsOnly;
    const more = wordsOnly.length > 1 ? `, like ${wordsOnly.length - 1} more below it,` : "";
    findings.notes.push(`Row ${first.row + 1} (${quoted(first.cell)})${more} has no length and is left out.`);
  }
  return entries;
}

function entryIn(cells: SheetCells, { columns }: OrderList, row: number): Entry {
  const slots = Object.entries(columns).map(([role, column]) => [role, slotAt(cells, row, column)]);
  return Object.fromEntries(slots) as Entry;
}

/** A title, a row of units, a note or a spare row of a template: nothing in it is meant as a length or a quantity. */
function isRemark({ label, material }: Entry, filled: readonly Slot[]): boolean {
  const measures = filled.filter((slot) => slot !== label && slot !== material);
  if (measures.some((slot) => holdsNumber(slot) || looksLikeDate(slot.cell) || /^\d/.test(textOf(slot.cell))))
    return false;
  return measures.length === 0 || measures.length === filled.length;
}

/** A label and one number, as a setting has. */
function isBare({ label, length }: Entry, filled: readonly Slot[]): boolean {
  return label !== undefined && filled.length === 2 && filled.includes(label) && filled.includes(length);
}

function isNamedAlike(first: Entry, second: Entry): boolean {
  const stem = ({ label }: Entry): string => textOf(label?.cell).replace(/[^\p{L}].*/u, "");
  return stem(first) === stem(second);
}

function isTotal(cells: SheetCells, list: OrderList, entry: Entry, above: readonly Entry[]): boolean {
  const { label, length, quantity } = entry;
  const isSum = (slot: Slot): boolean => /^=(SUM|SUBTOTAL|SUMPRODUCT)\(/i.test(slot.cell?.formula ?? "");
  if ([label, length, slotAt(cells, length.row, list.left)].some((slot) => isTotalLabel(slot?.cell))) {
    // A piece may be called just Total. It then has a length and a quantity, which are no sums.
    const mayBePiece = list.kind === "pieces" && /^(total|sum)$/i.test(textOf(label?.cell)) && holdsNumber(length);
    if (!mayBePiece || !quantity || !holdsNumber(quantity) || isSum(quantity) || isSum(length)) return true;
    return [above, lastBlockOf(above)].some((parts) => sumsIn(entry, parts).length === 2);
  }
  if (!quantity || above.length === 0) return false;
  // Under any other label, or none, a total shows only by adding up.
  if (!isBlank(label?.cell)) return /\b(totals?|sum)\b/i.test(textOf(label?.cell)) && isWholeSum(entry, above);
  if (above.length < 2) return false;
  if (isBlank(length.cell)) return isSum(quantity) || isWholeSum(entry, above);
  const lostItsLabel = !isBlank(above[above.length - 1].label?.cell);
  return (lostItsLabel || (isSum(length) && isSum(quantity))) && isWholeSum(entry, above);
}

function isWholeSum(entry: Entry, above: readonly Entry[]): boolean {
  const sums = sumsIn(entry, above);
  return sums.includes("quantity") && (isBlank(entry.length.cell) || sums.includes("length"));
}

/** Which of the entry's numbers are sums of `parts`. The length may be that of one of each, or of all. */
function sumsIn({ length, quantity }: Entry, parts: readonly Entry[]): ColumnRole[] {
  const cellsOf = (role: ColumnRole): (Cell | undefined)[] => parts.map((part) => part[role]?.cell);
  const [lengths, quantities] = [cellsOf("length"), cellsOf("quantity")];
  const roles: ColumnRole[] = !isBlank(quantity?.cell) && addsUp(quantity?.cell, quantities) ? ["quantity"] : [];
  return addsUp(length.cell, lengths) || addsUp(length.cell, lengths, quantities) ? [...roles, "length"] : roles;
}

/** The entries since the last gap or subtotal. */
function lastBlockOf(entries: readonly Entry[]): readonly Entry[] {
  let start = entries.length - 1;
  while (start > 0 && entries[start - 1].length.row === entries[start].length.row - 1) start--;
  return entries.slice(start);
}

function reportPieceCalledTotal(entry: Entry, above: readonly Entry[], { faults, notes }: Findings): void {
  const label = entry.label ?? entry.length;
  if (above.length > 1 && sumsIn(entry, above).length > 0) {
    const message = `${quoted(label.cell)} could be a piece or a total, as only one of its numbers adds up. Rename the piece, or clear the total.`;
    faults.push(faultAt(label, message));
  } else {
    notes.push(`${quoted(label.cell)} in ${formatPosition(label)} is cut as a piece, since its numbers are no sums.`);
  }
}

import { isBlank, quoted, textOf } from "../../../input/cells/cell-text";
import { looksNumeric } from "../../../input/cells/number-reader";
import { type Findings, type Slot, faultAt, slotAt } from "../../../input/cells/slots";
import { splitUnit } from "../../../input/cells/units";
import { meansNoBound } from "../../../input/model/model-words";
import { formatPosition } from "../../../workbook/address";
import { type SheetCells, forEachCell } from "../../../workbook/cells";
import { type OrderList, listAt } from "./lists";
import { SETTING_NAMES, type Setting, settingOf, settingWithValueOf, soundsLikeSetting } from "./words";

export interface SettingSlots {
  readonly label: Slot;
  readonly value: Slot;
}

export interface OrderSettings {
  readonly given: Partial<Record<Setting, SettingSlots>>;
  /** Every cell that names a setting, even one left blank. */
  readonly labels: readonly Slot[];
}

/** How far from its label a value may stand, as when it is lined up with the lengths. */
const REACH = 3;
const NO_QUANTITY = "The pieces have no quantities, and this may be one. Head its column Quantity, or move it away.";
const SPLIT_NUMBER =
  "This row is longer than its headings, so a comma may have split a number. Write numbers without commas, or give this column a heading.";

export function holdsNumber({ cell }: Slot): boolean {
  return cell !== undefined && looksNumeric(splitUnit(cell).number);
}

/** Finds the settings, and answers for every other number that stands outside the lists. */
export function findSettings(cells: SheetCells, lists: readonly OrderList[], findings: Findings): OrderSettings {
  const given: OrderSettings["given"] = {};
  const labels: Slot[] = [];
  const outside: Slot[] = [];
  const taken = new Set<string>();
  const refuse = (slot: Slot, message: string): void => void findings.faults.push(faultAt(slot, message));

  forEachCell(cells, (cell, { row, column }) => {
    const setting = settingOf(cell);
    const list = listAt(lists, row, column);
    if (list && !setting) return;
    const slot = slotAt(cells, row, column);
    if (!setting) {
      if (holdsNumber(slot)) outside.push(slot);
      return;
    }
    const value = valueOf(cells, lists, slot, taken);
    if (list && isEntry(cells, list, slot, value)) return;
    labels.push(slot);
    if (value) taken.add(formatPosition(value));
    const earlier = given[setting];
    if (list?.kind === "pieces" && setting === "trim" && value && adjoinsPieces(cells, list, row)) {
      const advice = "For a piece, give it a quantity. For the setting, set it apart with an empty row.";
      refuse(slot, `${quoted(cell)} could be a piece or the setting. ${advice}`);
    } else if (!value) {
      const isOnLeft = holdsNumber(slotAt(cells, row, column - 1)) && !settingOf(cells.rows[row]?.[column - 2]);
      const hasNumberNear = isOnLeft || holdsNumber(slotAt(cells, row + 1, column));
      if (hasNumberNear || settingOf(cells.rows[row]?.[column + 1])) refuse(slot, unknownSetting(slot));
    } else if (earlier) {
      refuse(slot, `${quoted(cell)} is given in ${formatPosition(earlier.label)} already. Keep only one.`);
    } else {
      given[setting] = { label: slot, value };
    }
  });

  forEachCell(cells, (cell, { row, column }) => {
    const setting = settingWithValueOf(cell);
    const list = listAt(lists, row, column);
    // Beside a length it is the label of a piece, such as "Trim 2".
    if (!setting || given[setting] || (list && holdsNumber(slotAt(cells, row, list.columns.length)))) return;
    refuse(
      slotAt(cells, row, column),
      `${quoted(cell)} holds a setting and its value. Put the value in the next cell on the right.`,
    );
  });

  const strays: Slot[] = [];
  for (const slot of outside.filter((number) => !taken.has(formatPosition(number)))) {
    const label = slotAt(cells, slot.row, slot.column - 1);
    if (soundsLikeSetting(label.cell)) refuse(label, unknownSetting(label));
    else if (mayBeSplit(cells, lists, slot)) refuse(slot, SPLIT_NUMBER);
    else if (mayBeQuantity(cells, lists, slot)) refuse(slot, NO_QUANTITY);
    else strays.push(slot);
  }
  if (strays.length > 0) {
    const more = strays.length > 1 ? `, like ${strays.length - 1} more,` : "";
    findings.notes.push(`The number in ${formatPosition(strays[0])}${more} is outside the lists and is not used.`);
  }
  return { given, labels };
}

export function unknownSetting({ cell }: Slot): string {
  if (settingOf(cell))
    return `${quoted(cell)} is one value for the whole order. Give it a row, with the value on its right.`;
  return `${quoted(cell)} is not a setting. The settings are ${SETTING_NAMES}: rename it or remove it.`;
}

/** On the label's right, or else a number on its left that is no other setting's. */
function valueOf(cells: SheetCells, lists: readonly OrderList[], label: Slot, taken: Set<string>): Slot | undefined {
  const [left, right] = [valueBeside(cells, lists, label, -1), valueBeside(cells, lists, label, 1)];
  if (!left || !holdsNumber(left) || taken.has(formatPosition(left))) return right;
  if (!right || !(holdsNumber(right) || meansNoBound(right.cell, "upper"))) return left;
  // In "3, Kerf, 15, Trim" the number on the right is the next setting's.
  const line = cells.rows[label.row] ?? [];
  const last = line.filter((cell) => !isBlank(cell)).at(-1);
  return settingOf(line[right.column + 1]) && settingOf(last) ? left : right;
}

function valueBeside(
  cells: SheetCells,
  lists: readonly OrderList[],
  { row, column }: Slot,
  side: 1 | -1,
): Slot | undefined {
  const home = listAt(lists, row, column);
  const reach = Math.max(REACH, home ? home.right - home.left : 0);
  for (let step = 1; step <= reach; step++) {
    const slot = slotAt(cells, row, column + side * step);
    if (settingOf(slot.cell) || (listAt(lists, row, slot.column) ?? home) !== home) return undefined;
    if (!isBlank(slot.cell) && textOf(slot.cell) !== "=") return step === 1 || holdsNumber(slot) ? slot : undefined;
  }
  return undefined;
}

/** In a comma-separated file, a length of 1,200 without quotes pushes the rest of its row one cell to the right. */
function mayBeSplit(cells: SheetCells, lists: readonly OrderList[], { cell, row, column }: Slot): boolean {
  const list = listAt(lists, row, column - 1);
  if (!list || cells.decimalMark !== "." || !isBlank(cells.rows[list.headerRow]?.[column])) return false;
  return /^[\d.]+$/.test(textOf(cell)) && holdsNumber(slotAt(cells, row, list.columns.length));
}

/** The first number beside a list of pieces that has no quantities. */
function mayBeQuantity(cells: SheetCells, lists: readonly OrderList[], { row, column }: Slot): boolean {
  const list = listAt(lists, row, column - (isBlank(cells.rows[row]?.[column - 1]) ? 2 : 1));
  if (list?.kind !== "pieces" || list.columns.quantity !== undefined) return false;
  return row === list.headerRow + 1 && holdsNumber(slotAt(cells, row, list.columns.length));
}

/** A piece or a material may be called Trim. Its row then holds more than a setting would. */
function isEntry(cells: SheetCells, list: OrderList, label: Slot, value: Slot | undefined): boolean {
  const line = cells.rows[label.row] ?? [];
  const isOfSetting = (column: number): boolean => !!settingOf(line[column]) || !!settingOf(line[column - 1]);
  return Object.values(list.columns).some((column) => {
    if (column === label.column || column === value?.column || isOfSetting(column)) return false;
    return column < label.column ? !isBlank(line[column]) : holdsNumber(slotAt(cells, label.row, column));
  });
}

function adjoinsPieces(cells: SheetCells, list: OrderList, row: number): boolean {
  const around = [row - 1, row + 1].filter((other) => other < list.end);
  if (around.some((other) => cells.rows[other]?.slice(list.left, list.right + 1).some(settingOf))) return false;
  return around.some((other) => holdsNumber(slotAt(cells, other, list.columns.length)));
}

// Finds an order's settings: labels with one figure each.
import { isBlank, quoted, textOf } from "../../../../input/cells/cell-text";
import { headingOf } from "../../../../input/cells/headings";
import { holdsFigure } from "../../../../input/cells/measures";
import { type Findings, type Slot, faultAt, questionAt, slotAt } from "../../../../input/cells/slots";
import { unitOf } from "../../../../input/cells/units";
import type { Sheet } from "../../../../input/lists/columns";
import { cellsIn, frameAt, nextFilledRow } from "../../../../input/lists/find";
import { meansNoBound } from "../../../../input/model/model-words";
import { formatPosition } from "../../../../workbook/address";
import { type SheetCells, forEachCell } from "../../../../workbook/cells";
import type { Fault } from "../../../../workbook/fault";
import { SETTINGS, type Setting } from "../columns/roles";
import { lengthClaimOf, settingOf } from "../columns/words";
import type { OrderFrame } from "./list-kinds";

export interface SettingSlots {
  readonly label: Slot;
  readonly value: Slot;
}

interface FoundSetting extends SettingSlots {
  readonly setting: Setting;
}

interface Named extends Omit<FoundSetting, "value"> {
  readonly value: Slot | undefined;
  /** It cannot be the name of a piece. */
  readonly isSure: boolean;
}

export interface OrderSettings {
  readonly given: Partial<Record<Setting, SettingSlots>>;
  /** Every cell that names a setting, even one left blank. */
  readonly labels: readonly Slot[];
  /** The cells outside the lists that are no part of a setting. */
  readonly strays: readonly Slot[];
}

/** How far from its label a value may stand, as when it is lined up with the lengths. */
const REACH = 3;
export const NO_SETTING = { "leave-out": "Leave it out" };
const CHOOSABLE = { ...SETTINGS, ...NO_SETTING, entry: "A row of the list" };

export function findSettings(sheet: Sheet, lists: readonly OrderFrame[], findings: Findings): OrderSettings {
  const { cells } = sheet;
  const found: FoundSetting[] = [];
  const [labels, outside]: Slot[][] = [[], []];
  const taken = new Set<string>();
  let near = { row: -1, lists };
  forEachCell(cells, (cell, { row, column }) => {
    if (near.row !== row) near = { row, lists: lists.filter(({ headerRow, end }) => headerRow <= row && row < end) };
    const [slot, list] = [slotAt(cells, row, column), frameAt(near.lists, row, column)];
    if (near.lists.some((each) => isHeadingOf(each, slot))) return;
    const named = holdsFigure(cell) ? undefined : settingNamedBy(sheet, near.lists, slot, taken);
    if (!named) return void (list || outside.push(slot));
    const { setting, value, isSure } = named;
    labels.push(slot);
    if (value) taken.add(formatPosition(value));
    if (!value && holdsFigure(cells.rows[row]?.[column - 1]) && !settingAt(cells, row, column - 2)) {
      findings.faults.push(faultAt(slot, `${quoted(cell)} has no value. Type it in the next cell on the right.`));
    } else if (value && list?.kind === "pieces" && !isSure && adjoinsPieces(cells, list, row)) {
      const answers = { entry: "It is a piece", [setting]: "It is the setting" };
      findings.faults.push(questionAt(slot, `${quoted(cell)} could be a piece or the setting. Which is it?`, answers));
    } else if (value) found.push({ ...named, value });
  });
  return {
    given: oneOfEach(found, findings),
    labels,
    strays: outside.filter((slot) => !taken.has(formatPosition(slot))),
  };
}

function isHeadingOf({ hasHeader, headerRow, left, right }: OrderFrame, { row, column }: Slot): boolean {
  return hasHeader && headerRow === row && column >= left && column <= right;
}

function settingNamedBy(
  { cells, choices }: Sheet,
  lists: readonly OrderFrame[],
  label: Slot,
  taken: Set<string>,
): Named | undefined {
  const list = frameAt(lists, label.row, label.column);
  const chosen = choices.at(label, CHOOSABLE);
  if (chosen === "entry" || chosen === "leave-out") return undefined;
  const inOne = chosen ? undefined : settingInOneCell(label);
  const setting = chosen ?? inOne?.setting ?? settingAt(cells, label.row, label.column);
  if (!setting) return undefined;
  const value = inOne?.value ?? valueOf(cells, lists, label, taken);
  if (list && !chosen && isEntry(cells, list, label, value)) return undefined;
  // "Units" may head anything, and "Kerf is about 3 mm" is a remark.
  if ((setting === "all-units" && !unitOf(textOf(value?.cell))) || (!value && /\d/.test(textOf(label.cell))))
    return undefined;
  return {
    setting,
    label: inOne?.label ?? label,
    value,
    isSure: chosen !== undefined || inOne !== undefined || setting === "kerf",
  };
}

/** The question for a label with one figure, which is no setting that we know. */
export function unknownSetting(slot: Slot, otherwise: Record<string, string> = {}): Fault {
  const likely = Object.entries(SETTINGS).filter(
    ([setting]) => !["all-units", "maximum-pieces", "prefer"].includes(setting),
  );
  const answers = { ...otherwise, ...Object.fromEntries(likely), ...NO_SETTING };
  return questionAt(slot, `${quoted(slot.cell)} is not a setting that Wholeplan knows. What is it?`, answers);
}

function settingAt(cells: SheetCells, row: number, column: number): Setting | undefined {
  return settingOf(headingOf(cells.rows[row]?.[column]));
}

/** `Kerf: 3 mm` */
function settingInOneCell(slot: Slot): FoundSetting | undefined {
  const [, label, value] = /^(\D+?)[ :=]+(\d.*|\p{L}+)$/u.exec(textOf(slot.cell)) ?? [];
  const setting = label ? settingOf(headingOf({ value: label })) : undefined;
  if (!setting || !(setting === "all-units" ? unitOf(value) : holdsFigure({ value }))) return undefined;
  return { setting, label: { ...slot, cell: { value: label } }, value: { ...slot, cell: { value } } };
}

function oneOfEach(found: readonly FoundSetting[], { faults }: Findings): OrderSettings["given"] {
  const given: OrderSettings["given"] = {};
  const hasStart = found.some(({ setting }) => setting === "trim-start");
  for (const { setting: named, label, value } of found) {
    const setting = named === "trim" && hasStart && headingOf(label.cell).has("end") ? "trim-end" : named;
    const earlier = given[setting];
    if (!earlier) given[setting] = { label, value };
    else if (textOf(earlier.value.cell) !== textOf(value.cell)) {
      faults.push(
        faultAt(label, `${quoted(label.cell)} is given in ${formatPosition(earlier.label)} already. Keep only one.`),
      );
    }
  }
  return given;
}

/** On the label's right, else a figure on its left that is no other setting's, else one below it. */
function valueOf(cells: SheetCells, lists: readonly OrderFrame[], label: Slot, taken: Set<string>): Slot | undefined {
  const [left, right] = [valueBeside(cells, lists, label, -1), valueBeside(cells, lists, label, 1)];
  const isValue = (slot: Slot | undefined): boolean =>
    !!slot && (holdsFigure(slot.cell) || meansNoBound(slot.cell, "upper"));
  const below = slotAt(cells, nextFilledRow(cells, label.row, label.column, label.column), label.column);
  if (
    !isValue(left) &&
    !isValue(right) &&
    holdsFigure(below.cell) &&
    below.row === label.row + 1 &&
    !settingAt(cells, below.row, below.column - 1) &&
    !settingAt(cells, below.row, below.column + 1)
  )
    return below;
  if (!left || !holdsFigure(left.cell) || taken.has(formatPosition(left))) return right;
  if (!right || !isValue(right)) return left;
  // In "3, Kerf, 15, Trim" the number on the right is the next setting's.
  const last = (cells.rows[label.row] ?? []).filter((cell) => !isBlank(cell)).at(-1);
  return settingAt(cells, label.row, right.column + 1) && settingOf(headingOf(last)) ? left : right;
}

function valueBeside(
  cells: SheetCells,
  lists: readonly OrderFrame[],
  { row, column }: Slot,
  side: 1 | -1,
): Slot | undefined {
  const home = frameAt(lists, row, column);
  const reach = Math.max(REACH, home ? home.right - home.left : 0);
  for (let step = 1; step <= reach; step++) {
    const slot = slotAt(cells, row, column + side * step);
    if (settingAt(cells, row, slot.column) || (frameAt(lists, row, slot.column) ?? home) !== home) return undefined;
    if (!isBlank(slot.cell) && textOf(slot.cell) !== "=")
      return step === 1 || holdsFigure(slot.cell) ? slot : undefined;
  }
  return undefined;
}

function hasLengthIn(cells: SheetCells, { headerRow, left, right }: OrderFrame, row: number): boolean {
  const headings = (cells.rows[headerRow] ?? []).flatMap((cell, column) =>
    column >= left && column <= right && lengthClaimOf(headingOf(cell)) ? [column] : [],
  );
  return headings.some((column) => holdsFigure(cells.rows[row]?.[column]));
}

/** A piece or a material may be called Trim. Its row then holds more than a setting would. */
function isEntry(cells: SheetCells, list: OrderFrame, label: Slot, value: Slot | undefined): boolean {
  const line = cells.rows[label.row] ?? [];
  const isOfSetting = (column: number): boolean => [column, column - 1].some((at) => settingAt(cells, label.row, at));
  for (let column = list.left; column <= list.right; column++) {
    if (column === label.column || column === value?.column || isOfSetting(column)) continue;
    if (
      column < label.column && !(value && value.column < label.column)
        ? !isBlank(line[column])
        : holdsFigure(line[column])
    )
      return true;
  }
  return false;
}

function adjoinsPieces(cells: SheetCells, list: OrderFrame, row: number): boolean {
  const around = [row - 1, row + 1].filter((other) => other < list.end && other > list.headerRow);
  const isSetting = (other: number): boolean =>
    cellsIn(cells, other, list.left, list.right).some((cell) => settingOf(headingOf(cell)));
  return !around.some(isSetting) && around.some((other) => hasLengthIn(cells, list, other));
}

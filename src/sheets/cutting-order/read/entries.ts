// Reads an order's lists into rows of pieces and of stock, each still as its cells.
import { isBlank, quoted, textOf } from "../../../input/cells/cell-text";
import { headingOf } from "../../../input/cells/headings";
import { holdsFigure, measureOf, roughFigure } from "../../../input/cells/measures";
import { isNamedAlike } from "../../../input/cells/names";
import { type Findings, type Slot, answersAt, faultAt, slotAt } from "../../../input/cells/slots";
import { millimetresIn } from "../../../input/cells/units";
import { type Column, type Sheet, columnFor, nameOfColumn } from "../../../input/lists/columns";
import { type List, type ListRules, readList } from "../../../input/lists/list";
import { chosenForRow, noteRows, placeOfRow, rowRoles } from "../../../input/lists/rows";
import type { OrderFrame } from "./lists";
import { lengthColumn, refineColumns } from "./refine";
import {
  type ListKind,
  PIECE_ROLES,
  type Role,
  SETTINGS,
  SHARED_ROLES,
  STOCK_ROLES,
  soundsLikeSetting,
  suggestRole,
} from "./roles";
import { type OrderSettings, unknownSetting } from "./settings";

export interface OrderList extends List<Role> {
  readonly kind: ListKind;
  readonly length: Column<Role>;
  /** The names may tell kinds of stock apart as well, and then have that role. */
  readonly names: Column<Role> | undefined;
}

/** A piece, or one length of stock. */
export interface Entry {
  readonly list: OrderList;
  readonly row: number;
  /** The cell by which the row is known. */
  readonly place: Slot;
  /** `undefined` where the list has no such column. */
  at(role: Role): Slot | undefined;
  under(column: Column): Slot;
}

export const ENTRY_NAMES: Record<ListKind, string> = { pieces: "a piece", stock: "stock" };
const WITHOUT_LENGTH = { "needs-length": "Leave out every row without a length" };

/** Stock first, since no piece is longer than that, and a total often is. */
export function readOrderLists(
  sheet: Sheet,
  frames: readonly OrderFrame[],
  settings: OrderSettings,
  findings: Findings,
): OrderList[] {
  const read = (kind: ListKind, longestStock = Infinity): OrderList[] =>
    frames.flatMap((frame) => {
      if (frame.kind !== kind) return [];
      const own = settings.labels.filter(({ column }) => column >= frame.left - 1 && column <= frame.right);
      const values = Object.values(settings.given).filter(
        ({ value }) => value.column >= frame.left && value.column <= frame.right,
      );
      const taken = new Set([...own, ...values.map(({ value }) => value)].map(({ row }) => row));
      const list = readList(sheet, frame, rulesFor(sheet, kind, longestStock), findings, taken);
      const length = lengthColumn(kind, list.columns);
      if (length) return [{ ...list, kind, length, names: namesIn(kind, list) }];
      findings.faults.push(
        faultAt(
          slotAt(sheet.cells, frame.headerRow + Number(!frame.hasHeader), frame.left),
          "This list has no lengths. Add a column headed Length.",
        ),
      );
      return [];
    });
  const stock = read("stock");
  const lengths = stock.flatMap(({ entries, length }) => entries.map((row) => roughLength(sheet, length, row) ?? 0));
  return [
    ...read("pieces", lengths.length > 0 ? lengths.reduce((most, length) => Math.max(most, length)) : undefined),
    ...stock,
  ];
}

function namesIn(kind: ListKind, { columns }: List<Role>): Column<Role> | undefined {
  const wasMeant = ({ role, isChosen, heading, contents }: Column<Role>): boolean =>
    isChosen &&
    role !== "note" &&
    !contents.isFigures &&
    (suggestRole(kind, heading, contents) ?? ["name"])[0] === "name";
  return columnFor(columns, "name") ?? columns.find(wasMeant);
}

/** In millimetres, or as it stands where no unit is named. */
function roughLength({ cells }: Sheet, { index, heading }: Column, row: number): number | undefined {
  const cell = cells.rows[row]?.[index];
  const [figure, unit] = [roughFigure(cell, cells.decimalMark ?? "."), (cell && measureOf(cell).unit) ?? heading.unit];
  return figure && unit ? figure * millimetresIn(unit) : figure;
}

function rulesFor(sheet: Sheet, kind: ListKind, longestStock: number): ListRules<Role> {
  return {
    title: kind === "pieces" ? "Pieces" : "Stock",
    roles: kind === "pieces" ? PIECE_ROLES : STOCK_ROLES,
    shared: SHARED_ROLES,
    suggest: (heading, contents) => suggestRole(kind, heading, contents),
    refine: (columns, findings) => refineColumns(kind, columns, findings),
    rowRules(columns) {
      const [length, quantity] = [lengthColumn(kind, columns), columnFor(columns, "quantity")];
      const keys = [length, quantity].filter((column) => column !== undefined);
      return {
        entry: ENTRY_NAMES[kind],
        keys,
        needed: kind === "pieces" ? keys : keys.slice(0, 1),
        multipliers: columns.filter((column) => column === quantity || column.role === "sets"),
        cannotBeEntry: (row) => length !== undefined && (roughLength(sheet, length, row) ?? 0) > longestStock,
      };
    },
  };
}

/** The rows of the list that are pieces or stock, and not a setting under a name of its own. */
export function entriesOf(sheet: Sheet, list: OrderList, findings: Findings): Entry[] {
  const { cells, choices } = sheet;
  const entries: Entry[] = [];
  const [skipped, remarks]: number[][] = [[], []];
  const needsLength = choices.at(list.length.place, WITHOUT_LENGTH) !== undefined;
  for (const row of list.entries) {
    const under = ({ index }: Column): Slot => slotAt(cells, row, index);
    const at = (role: Role): Slot | undefined => {
      const column = columnFor(list.columns, role);
      return column && under(column);
    };
    const entry = { list, row, place: placeOfRow(sheet, list.columns, row), at, under };
    const previous = entries.at(-1);
    const length = under(list.length);
    const hasLength = !isBlank(length.cell) || !isBlank(at("inches")?.cell);
    const isBare =
      list.columns.filter((column) => !isBlank(under(column).cell)).length === 2 &&
      hasLength &&
      entry.place.column !== length.column;
    const isApart =
      previous !== undefined &&
      previous.row < row - 1 &&
      !list.titles.some((title) => title.row === row - 1) &&
      !list.all.includes(row - 1);
    if (chosenForRow(sheet, list, row, rowRoles(ENTRY_NAMES[list.kind]))) entries.push(entry);
    else if (
      (needsLength && !(roughFigure(length.cell, ".") ?? 0)) ||
      (!hasLength && textOf(at("quantity")?.cell) === "0")
    )
      skipped.push(row);
    else if (!hasLength)
      findings.faults.push(
        faultAt(length, "The length is missing. Type it, or leave the row out.", ...leavingOut(entry)),
      );
    else if (isBare && isApart && !holdsFigure(length.cell) && !/\d/.test(textOf(length.cell))) remarks.push(row);
    else if (
      isBare &&
      !holdsFigure(entry.place.cell) &&
      (isSettingLike(entry) || (isApart && !isLike(entry, previous)))
    ) {
      findings.faults.push(unknownSetting(entry.place, { entry: `It is ${ENTRY_NAMES[list.kind]}` }));
    } else entries.push(entry);
  }
  noteRows(skipped, "without a length", "without a length", findings);
  // Two words set apart are a remark, or the heading of the settings.
  noteRows(
    remarks.filter((row) => !holdsFigure(cells.rows[row + 1]?.[list.length.index])),
    "only words",
    "only words",
    findings,
  );
  noteSettingsInWords(list, findings);
  if (list.all.length === 0) {
    findings.faults.push(
      faultAt(
        list.length.place,
        `The list of ${list.kind} is empty. Add a row for each length under ${nameOfColumn(list.length)}.`,
      ),
    );
  }
  return entries;
}

/** The answers for a row that has no length to cut, as a plate or a bolt has none. */
export function leavingOut({ list, place }: Entry): ReturnType<typeof answersAt>[] {
  return [answersAt(place, { "leave-out": "Leave the row out" }), answersAt(list.length.place, WITHOUT_LENGTH)];
}

function isSettingLike({ list, place }: Entry): boolean {
  // Where every row is a name and a length, "Max bracket" may well be a piece.
  const heading = headingOf(place.cell);
  return soundsLikeSetting(heading) && (heading.unknownWords === 0 || list.columns.length > 2);
}

/** Named as the row before it is, or as stock is. */
function isLike({ list, place }: Entry, previous: Entry): boolean {
  const heading = headingOf(place.cell);
  return (
    isNamedAlike(textOf(place.cell), textOf(previous.place.cell)) ||
    (list.kind === "stock" && heading.has("stock", "bar") && heading.hasOnly("stock", "bar"))
  );
}

function noteSettingsInWords({ titles }: OrderList, { doubts }: Findings): void {
  for (const title of titles.filter(
    ({ cell }) => /\d/.test(textOf(cell)) && headingOf(cell).has("kerf", "blade", "trim"),
  )) {
    const advice = `For a setting, such as ${SETTINGS.kerf}, put its name in one cell and its value in the next.`;
    doubts.push(faultAt(title, `${quoted(title.cell)} is not used. ${advice}`));
  }
}

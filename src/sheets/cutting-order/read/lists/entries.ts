// Reads an order's lists into rows of pieces and of stock, each still as its cells.
import { isBlank, textOf } from "../../../../input/cells/cell-text";
import { headingOf } from "../../../../input/cells/headings";
import { holdsFigure, measureOf, roughFigure } from "../../../../input/cells/measures";
import { isNamedAlike } from "../../../../input/cells/names";
import { type Findings, type Slot, answersAt, faultAt, slotAt } from "../../../../input/cells/slots";
import { millimetresIn } from "../../../../input/cells/units";
import { type Column, type Sheet, columnFor, nameOfColumn } from "../../../../input/lists/columns";
import { cellsIn } from "../../../../input/lists/find";
import { type List, type ListRules, readList } from "../../../../input/lists/list";
import { chosenForRow, noteRows, placeOfRow, rowRoles } from "../../../../input/lists/rows";
import { countOf } from "../../../../model/words";
import { refineColumns } from "../columns/refine";
import { type ListKind, PIECE_ROLES, type Role, SHARED_ROLES, STOCK_ROLES, lengthRoleOf } from "../columns/roles";
import { type ListContext, suggestRole } from "../columns/suggest";
import { soundsLikeSetting } from "../columns/words";
import type { OrderFrame } from "./list-kinds";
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
  /** Where a row has several quantities, it is an entry for each, and this is the column. */
  readonly share?: Column<Role>;
  /** `undefined` where the list has no such column. */
  at(role: Role): Slot | undefined;
  under(column: Column): Slot;
}

const ENTRY_NAMES: Record<ListKind, string> = { pieces: "a piece", stock: "stock" };
const WITHOUT_LENGTH = { "needs-length": "Leave out every row without a length" };

/** Stock first: it shows whether lengths or widths are cut, and no piece is longer than it, though a total often is. */
export function readOrderLists(
  sheet: Sheet,
  frames: readonly OrderFrame[],
  settings: OrderSettings,
  findings: Findings,
): OrderList[] {
  const read = (context: ListContext, longestStock: number): OrderList[] =>
    frames
      .filter(({ kind }) => kind === context.kind)
      .flatMap((frame) => {
        const list = readList(
          sheet,
          frame,
          rulesFor(sheet, context, longestStock),
          findings,
          rowsOfSettings(sheet, settings, frame),
        );
        const length = columnFor(list.columns, lengthRoleOf(frame.kind));
        if (length) return [{ ...list, kind: frame.kind, length, names: namesIn(context, list) }];
        const start = slotAt(sheet.cells, frame.headerRow + Number(!frame.hasHeader), frame.left);
        findings.faults.push(faultAt(start, "This list has no lengths. Add a column headed Length."));
        return [];
      });
  const stock = read({ kind: "stock" }, Infinity);
  const lengths = stock.flatMap(({ entries, length }) => entries.map((row) => roughLength(sheet, length, row) ?? 0));
  const isByWidth = stock.length > 0 && stock.every(({ length }) => length.heading.has("width"));
  return [
    ...read({ kind: "pieces", isByWidth }, lengths.reduce((most, length) => Math.max(most, length), 0) || Infinity),
    ...stock,
  ];
}

/** With the row of words that heads them. */
function rowsOfSettings({ cells }: Sheet, { labels, given }: OrderSettings, { left, right }: OrderFrame): Set<number> {
  const slots = [...labels, ...Object.values(given).map(({ value }) => value)];
  const rows = slots.filter(({ column }) => column >= left && column <= right).map(({ row }) => row);
  const isHeading = (row: number): boolean => !cellsIn(cells, row, left, right).some((cell) => /\d/.test(textOf(cell)));
  return new Set([...rows, ...rows.map((row) => row - 1).filter(isHeading)]);
}

function namesIn(context: ListContext, { columns }: List<Role>): Column<Role> | undefined {
  const wasMeant = ({ role, isChosen, heading, contents }: Column<Role>): boolean =>
    isChosen &&
    role !== "note" &&
    !contents.isFigures &&
    (suggestRole(context, heading, contents) ?? ["name"])[0] === "name";
  return columnFor(columns, "name") ?? columns.find(wasMeant);
}

/** In millimetres, or as it stands where no unit is named. */
function roughLength({ cells }: Sheet, { index, heading }: Column, row: number): number | undefined {
  const cell = cells.rows[row]?.[index];
  const [figure, unit] = [roughFigure(cell, cells.decimalMark ?? "."), (cell && measureOf(cell).unit) ?? heading.unit];
  return figure && unit ? figure * millimetresIn(unit) : figure;
}

function rulesFor(sheet: Sheet, context: ListContext, longestStock: number): ListRules<Role> {
  const { kind } = context;
  return {
    title: kind === "pieces" ? "Pieces" : "Stock",
    roles: kind === "pieces" ? PIECE_ROLES : STOCK_ROLES,
    shared: SHARED_ROLES,
    suggest: (heading, contents) => suggestRole(context, heading, contents),
    refine: (columns, findings) => refineColumns(kind, columns, findings),
    rowRules(columns) {
      const withRole = (...roles: Role[]): Column<Role>[] => columns.filter(({ role }) => roles.includes(role));
      const [length] = withRole(lengthRoleOf(kind));
      const needed = kind === "pieces" ? withRole("length", "quantity") : withRole("stock-length");
      return {
        entry: ENTRY_NAMES[kind],
        keys: [...withRole(lengthRoleOf(kind)), ...withRole("quantity", "quantity-each", "inches")],
        needed,
        multipliers: withRole("quantity", "sets"),
        cannotBeEntry: (row) => length !== undefined && (roughLength(sheet, length, row) ?? 0) > longestStock,
      };
    },
  };
}

/** The rows of the list that are pieces or stock, and not a setting under a name of its own. */
export function entriesOf(sheet: Sheet, list: OrderList, findings: Findings): Entry[] {
  const rows: Record<ReturnType<typeof sortRow>, Entry[]> = {
    entry: [],
    skipped: [],
    "no-length": [],
    remark: [],
    setting: [],
  };
  for (const row of list.entries) {
    const entry = entryAt(sheet, list, row);
    rows[sortRow(sheet, entry, rows.entry.at(-1))].push(entry);
  }
  const { faults } = findings;
  const [unmeasured, ...more] = rows["no-length"];
  if (unmeasured) {
    const message = `The length is missing${more.length > 0 ? `, here and in ${countOf(more.length, "more row")}` : ""}. Type it, or leave the row out.`;
    faults.push(faultAt(unmeasured.under(list.length), message, ...leavingOut(unmeasured)));
  }
  for (const { place } of rows.setting)
    faults.push(unknownSetting(place, { entry: `It is ${ENTRY_NAMES[list.kind]}` }));
  if (list.all.length === 0)
    faults.push(
      faultAt(
        list.length.place,
        `The list of ${list.kind} is empty. Add a row for each length under ${nameOfColumn(list.length)}.`,
      ),
    );
  noteRows(
    rows.skipped.map(({ row }) => row),
    "lacking",
    findings,
  );
  noteRows(
    rows.remark.map(({ row }) => row),
    "words",
    findings,
  );

  const shares = list.columns.filter(({ role }) => role === "quantity-each");
  if (shares.length === 0) return rows.entry;
  return rows.entry.flatMap(({ row }) =>
    shares.map((share) => entryAt(sheet, list, row, share)).filter((entry) => !isBlank(entry.at("quantity")?.cell)),
  );
}

function entryAt(sheet: Sheet, list: OrderList, row: number, share?: Column<Role>): Entry {
  const under = ({ index }: Column): Slot => slotAt(sheet.cells, row, index);
  const at = (role: Role): Slot | undefined => {
    const column = role === "quantity" && share ? share : columnFor(list.columns, role);
    return column && under(column);
  };
  return { list, row, share, place: placeOfRow(sheet, list.columns, row), at, under };
}

/** A name and a length alone, as a setting has. */
export function isBare({ list, place, under }: Entry): boolean {
  const filled = list.columns.filter((column) => !isBlank(under(column).cell));
  return (
    filled.length === 2 &&
    filled.includes(list.length) &&
    place.column !== list.length.index &&
    !holdsFigure(place.cell)
  );
}

export function isSaidToBeEntry(sheet: Sheet, { list, row }: Entry): boolean {
  return chosenForRow(sheet, list, row, rowRoles(ENTRY_NAMES[list.kind])) === "entry";
}

function sortRow(
  sheet: Sheet,
  entry: Entry,
  previous: Entry | undefined,
): "entry" | "skipped" | "no-length" | "remark" | "setting" {
  const { list, row } = entry;
  const { cell } = entry.under(list.length);
  if (isSaidToBeEntry(sheet, entry)) return "entry";
  const hasLength = !isBlank(cell) || !isBlank(entry.at("inches")?.cell);
  if (
    sheet.choices.at(list.length.place, WITHOUT_LENGTH) &&
    !roughFigure(cell, ".") &&
    !roughFigure(entry.at("inches")?.cell, ".")
  )
    return "skipped";
  if (!hasLength) return textOf(entry.at("quantity")?.cell) === "0" ? "skipped" : "no-length";
  if (!isBare(entry)) return "entry";
  // After a gap, a title or a setting.
  const isApart =
    previous !== undefined &&
    previous.row < row - 1 &&
    (list.leftOut.get(row - 1) ?? "words") === "words" &&
    !list.all.includes(row - 1);
  if (isApart && !/\d/.test(textOf(cell))) return "remark";
  const isUnderTitle = list.kind === "pieces" && list.leftOut.has(row - 1);
  return isSettingLike(entry) || (isApart && !isUnderTitle && !isLike(entry, previous)) ? "setting" : "entry";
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
    (list.kind === "stock" && heading.is(["stock", "bar"]))
  );
}

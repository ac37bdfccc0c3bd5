import type { Order, Piece, Stock } from "../../../engines/cutting/order";
import { isBlank, textOf } from "../../../input/cells/cell-text";
import { type Findings, type Slot, areaOf, faultAt, slotAt } from "../../../input/cells/slots";
import { unitInLabel, unitOf } from "../../../input/cells/units";
import { meansNoBound } from "../../../input/model/model-words";
import { LIMITS } from "../../../model/size-limits";
import { groupThousands } from "../../../numbers/format";
import { ZERO } from "../../../numbers/rational";
import { type SheetArea, formatPosition } from "../../../workbook/address";
import type { SheetCells } from "../../../workbook/cells";
import { type Fault, FaultError } from "../../../workbook/fault";
import type { NamedInput } from "../../kind";
import { type Draft, checkOrder } from "./checks";
import { type Entry, entriesOf } from "./entries";
import { type OrderList, findOrderLists } from "./lists";
import { type OrderNumbers, orderNumbers } from "./numbers";
import { type OrderSettings, findSettings } from "./settings";
import type { ListKind, Setting } from "./words";

/** An order, and where its parts stand in the workbook. */
export interface SheetOrder {
  readonly sheet: string;
  readonly order: Order;
  /** What was assumed or left out. Shown with the order and with the result. */
  readonly notes: readonly string[];
  /** The cell with the length of each piece, in the order's own order. */
  readonly pieceCells: readonly SheetArea[];
  readonly stockCells: readonly SheetArea[];
}

const NO_LIST: Record<ListKind, string> = {
  pieces: "There is stock but no list of pieces. Add one headed Piece, Length and Quantity.",
  stock: "There is no stock to cut these pieces from. Add a list headed Stock, Length, Available and Cost.",
};

/** The order anywhere on the sheet, or `null` if there is none. Throws a `FaultError` with all that is wrong. */
export function readOrderTable(cells: SheetCells): SheetOrder | null {
  const findings: Findings = { faults: [], notes: [] };
  const lists = findOrderLists(cells, findings);
  if (lists.length === 0) return null;
  const settings = findSettings(cells, lists, findings);
  const [pieceRows, stockRows] = (["pieces", "stock"] as const).map((kind) =>
    entriesOfKind(cells, lists, kind, settings, findings),
  );
  if (pieceRows.length + stockRows.length > LIMITS.orderRows) {
    const message = `The order has more than ${groupThousands(LIMITS.orderRows)} rows of pieces and stock. Add up pieces of the same length, or plan each material on its own.`;
    throw new FaultError([{ message }]);
  }
  const numberSlots = [
    ...[...pieceRows, ...stockRows].flatMap(({ length, quantity, cost }) => [length, quantity, cost]),
    ...Object.values(settings.given).map(({ value }) => value),
  ].filter((slot) => slot !== undefined);
  const numbers = orderNumbers(numberSlots, cells.decimalMark, findings.faults);
  for (const list of lists) {
    const heading = lengthHeading(cells, list);
    const below = textOf(cells.rows[heading.row + 1]?.[heading.column]).replace(/[()[\]]/g, "");
    numbers.expectUnit(heading, unitInLabel(heading.cell) ?? unitOf(below));
    for (const slot of unitCells(cells, list)) numbers.expectUnit(slot, unitOf(textOf(slot.cell)));
  }

  const materialOf = materialNamer(pieceRows, stockRows);
  const pieces = pieceRows.map((entry, index) => draftPiece(entry, index, materialOf(entry), numbers));
  const stock = stockRows.map((entry, index) => draftStock(entry, index, materialOf(entry), numbers));
  const rules = readSettings(cells, settings, numbers);
  if (stock.length > 0) checkOrder(pieces, stock, rules.trim, findings);
  if (pieces.length > 0 && pieces.every(({ quantity }) => quantity === 0)) {
    const place = pieceRows[0].quantity ?? pieceRows[0].length;
    findings.faults.push(faultAt(place, "Every quantity is 0, so there is nothing to cut. Type how many you need."));
  }
  if (findings.faults.length > 0) throw new FaultError(findings.faults.sort(byPlace));

  // Without a fault, no number is missing from a draft.
  const order = { pieces: pieces.map(withoutEntry), stock: stock.map(withoutEntry), ...rules } as Order;
  return {
    sheet: cells.sheet,
    order,
    notes: [...assumptions(pieceRows, stockRows), ...findings.notes],
    pieceCells: pieceRows.map(({ length }) => areaOf(length)),
    stockCells: stockRows.map(({ length }) => areaOf(length)),
  };
}

function lengthHeading(cells: SheetCells, { headerRow, columns }: OrderList): Slot {
  return slotAt(cells, headerRow, columns.length);
}

/** A list may give each row's unit in a column of its own. */
function unitCells(cells: SheetCells, { headerRow, end, left, right }: OrderList): Slot[] {
  const column = (cells.rows[headerRow] ?? []).findIndex(
    (cell, at) => at >= left && at <= right && /^(units?|uom)$/i.test(textOf(cell)),
  );
  if (column < 0) return [];
  return cells.rows.flatMap((line, row) => (row > headerRow && row < end && line ? [slotAt(cells, row, column)] : []));
}

function entriesOfKind(
  cells: SheetCells,
  lists: readonly OrderList[],
  kind: ListKind,
  settings: OrderSettings,
  findings: Findings,
): Entry[] {
  const own = lists.filter((list) => list.kind === kind);
  const entries = own.flatMap((list) => entriesOf(cells, list, settings, findings));
  if (own.length === 0) {
    findings.faults.push(faultAt(slotAt(cells, lists[0].headerRow, lists[0].left), NO_LIST[kind]));
  } else if (entries.length === 0) {
    const message = `The list of ${kind} is empty. Add a row for each length under this heading.`;
    findings.faults.push(faultAt(lengthHeading(cells, own[0]), message));
  }
  return entries;
}

/** Materials are the same whatever their case, and keep their first spelling. */
function materialNamer(pieces: readonly Entry[], stock: readonly Entry[]): (entry: Entry) => string {
  const keyOf = ({ material }: Entry): string => textOf(material?.cell).normalize().toLowerCase();
  const spellings = new Map<string, string>();
  for (const entry of [...pieces, ...stock]) {
    if (keyOf(entry) && !spellings.has(keyOf(entry))) spellings.set(keyOf(entry), textOf(entry.material?.cell));
  }
  // Where only the stock names a material, and only one, the pieces can be of no other.
  if (spellings.size === 1 && !pieces.some(keyOf)) return () => "";
  return (entry) => spellings.get(keyOf(entry)) ?? "";
}

function draftPiece(entry: Entry, index: number, material: string, numbers: OrderNumbers): Draft<Piece> {
  return {
    entry,
    label: textOf(entry.label?.cell) || `Piece ${index + 1}`,
    length: numbers.length(entry.length),
    quantity: entry.quantity ? numbers.count(entry.quantity) : 1,
    material,
  };
}

function draftStock(entry: Entry, index: number, material: string, numbers: OrderNumbers): Draft<Stock> {
  const { quantity, cost } = entry;
  const length = numbers.length(entry.length);
  return {
    entry,
    label: textOf(entry.label?.cell) || `Stock ${index + 1}`,
    length,
    available: !quantity || isUnlimited(quantity) ? null : numbers.count(quantity),
    cost: !cost || isBlank(cost.cell) ? length : numbers.cost(cost),
    material,
  };
}

function isUnlimited({ cell }: Slot): boolean {
  return isBlank(cell) || /^(unlimited|no limit|any|inf|infinite|infinity|∞)$/i.test(textOf(cell));
}

function readSettings(cells: SheetCells, { given }: OrderSettings, numbers: OrderNumbers): Partial<Order> {
  const valueOf = (setting: Setting): Slot | undefined => {
    const value = given[setting]?.value;
    return value && !meansNoBound(value.cell, "upper") ? value : undefined;
  };
  for (const { label, value } of [given.kerf, given.trim, given.minimumOffcut].flatMap((slots) => slots ?? [])) {
    const beside = textOf(cells.rows[value.row]?.[value.column + 1]);
    numbers.expectUnit(value, unitInLabel(label.cell) ?? unitOf(beside));
  }
  const [kerf, trim, offcut, most] = (["kerf", "trim", "minimumOffcut", "maximumPieces"] as const).map(valueOf);
  return {
    kerf: kerf ? numbers.allowance(kerf) : ZERO,
    trim: trim ? numbers.allowance(trim) : ZERO,
    minimumOffcut: offcut ? numbers.allowance(offcut) : null,
    maximumPieces: most ? numbers.count(most, 1) : null,
  };
}

function assumptions(pieces: readonly Entry[], stock: readonly Entry[]): string[] {
  const unpriced = stock.filter(({ cost }) => isBlank(cost?.cell));
  const notes = pieces.some(({ quantity }) => !quantity) ? ["Without a Quantity column, each piece is cut once."] : [];
  if (unpriced.length === 0 || unpriced.length === stock.length) return notes;
  const more = unpriced.length > 1 ? `, like ${unpriced.length - 1} more,` : "";
  const place = formatPosition(unpriced[0].length);
  return [...notes, `The stock in ${place}${more} has no cost, so its length is its cost. Type 0 if it is free.`];
}

function withoutEntry<Item>(draft: Draft<Item>): Partial<Item> {
  return Object.fromEntries(Object.entries(draft).filter(([key]) => key !== "entry")) as Partial<Item>;
}

function byPlace({ cell: first }: Fault, { cell: second }: Fault): number {
  return first && second ? first.top - second.top || first.left - second.left : 0;
}

/** Settings and stock come first, since a long list of pieces is cut short. */
export function likelyOrderInputs(cells: SheetCells): NamedInput[] {
  const findings: Findings = { faults: [], notes: [] };
  const lists = findOrderLists(cells, findings);
  const settings = findSettings(cells, lists, findings);
  const entries = (kind: string): Entry[] =>
    lists.flatMap((list) => (list.kind === kind ? entriesOf(cells, list, settings, findings) : []));
  const input = ({ label, length }: Entry, slot: Slot | undefined, what: string): NamedInput[] =>
    slot ? [{ label: `${textOf(label?.cell) || textOf(length.cell)}: ${what}`, cell: areaOf(slot) }] : [];
  return [
    ...Object.values(settings.given).map(({ label, value }) => ({ label: textOf(label.cell), cell: areaOf(value) })),
    ...entries("stock").flatMap((row) => [...input(row, row.cost, "cost"), ...input(row, row.quantity, "available")]),
    ...entries("pieces").flatMap((row) => input(row, row.quantity, "quantity")),
  ];
}

import { isBlank, quoted } from "../../../input/cells/cell-text";
import { looksNumeric } from "../../../input/cells/number-reader";
import { type Findings, type Slot, faultAt, slotAt } from "../../../input/cells/slots";
import { formatPosition } from "../../../workbook/address";
import type { Cell, SheetCells } from "../../../workbook/cells";
import {
  type ColumnRole,
  type ListKind,
  type OrderHeading,
  isOtherCost,
  listKindOf,
  mayHeadCounts,
  orderHeadingOf,
  settingOf,
} from "./words";

/** A list of pieces or of stock. No gap ends it: it runs down to the next header in its columns. */
export interface OrderList {
  readonly kind: ListKind;
  readonly headerRow: number;
  /** The first row that is no longer its own. */
  readonly end: number;
  readonly left: number;
  readonly right: number;
  readonly columns: Partial<Record<ColumnRole, number>> & { readonly length: number };
}

interface Headed extends OrderHeading {
  readonly slot: Slot;
}

type Header = readonly Headed[];

const ROLES: readonly ColumnRole[] = ["label", "length", "quantity", "cost", "material"];

export function findOrderLists(cells: SheetCells, findings: Findings): OrderList[] {
  const headers: Header[] = [];
  cells.rows.forEach((_, row) => headersIn(cells, row).forEach((header) => headers.push(header)));
  const stated = headers.map((header) => statedKind(cells, header));
  const lists = headers.flatMap((header, index) => {
    const kind = stated[index] ?? impliedKind(header, stated, findings);
    return kind ? [listUnder(cells, header, kind, findings)] : [];
  });
  return lists.map((list) => {
    const next = lists.find(
      ({ headerRow, left, right }) => headerRow > list.headerRow && left <= list.right && right >= list.left,
    );
    return next ? { ...list, end: next.headerRow } : list;
  });
}

export function listAt(lists: readonly OrderList[], row: number, column: number): OrderList | undefined {
  return lists.find((list) => row > list.headerRow && row < list.end && column >= list.left && column <= list.right);
}

function headersIn(cells: SheetCells, row: number): Header[] {
  const line = cells.rows[row] ?? [];
  const headings = line.flatMap((cell, column) => {
    const heading = orderHeadingOf(cell);
    return heading ? [{ ...heading, slot: slotAt(cells, row, column) }] : [];
  });
  const headers = splitHeaders(line, headings).filter((header) => {
    const [first, last] = [header[0].slot.column, header[header.length - 1].slot.column];
    // A piece may be labelled "Length" or "Stock", but then it has numbers beside it.
    if (header.length > 1) return !line.slice(first, last).some((cell) => looksNumeric(cell));
    return header[0].kind !== undefined && !looksNumeric(line[last + 1]) && !looksNumeric(line[first - 1]);
  });
  return headers.map((header) => withCounts(cells, header));
}

/** In a list with no other quantity, "Pieces" over numbers is the quantity. */
function withCounts(cells: SheetCells, header: Header): Header {
  if (header.some(({ role }) => role === "quantity")) return header;
  return header.map((heading) => {
    const { cell, row, column } = heading.slot;
    const first = [1, 2].map((step) => cells.rows[row + step]?.[column]).find((below) => !isBlank(below));
    // Where it comes first and alone, its numbers may be labels.
    const isSpare = header.some(
      (other) =>
        other !== heading && (other.role === "label" || (other.role === "length" && other.slot.column < column)),
    );
    return isSpare && mayHeadCounts(cell) && looksNumeric(first) ? { ...heading, role: "quantity" } : heading;
  });
}

/** Lists side by side share a row. Each has one length, and they part at a gap, else where the next one's words begin. */
function splitHeaders(line: readonly (Cell | undefined)[], headings: Header): Header[] {
  const all = headings.filter(({ role }) => role === "length");
  const lengths = all.some(({ isFallback }) => !isFallback) ? all.filter(({ isFallback }) => !isFallback) : all;
  if (lengths.length < 2) return lengths.length === 0 ? [] : [headings];
  const [from, to] = lengths.map((length) => headings.indexOf(length));
  const places = headings.map((_, index) => index).slice(from + 1, to + 1);
  const followsGap = (at: number): boolean =>
    [...line.slice(headings[at - 1].slot.column, headings[at].slot.column)].some(isBlank);
  const repeatsRole = (at: number): boolean => headings.slice(0, at).some(({ role }) => role === headings[at].role);
  const split = places.find(followsGap) ?? places.find(repeatsRole) ?? to;
  // Two lengths next to each other are two columns of one list, which is refused later.
  if (to === from + 1 && !followsGap(to) && !lengths[1].kind) return [headings];
  return [headings.slice(0, split), ...splitHeaders(line, headings.slice(split))];
}

function statedKind(cells: SheetCells, header: Header): ListKind | undefined {
  const by = (wanted: ColumnRole): ListKind | undefined =>
    header.find(({ role, kind }) => role === wanted && kind)?.kind;
  const { row, column } = header[0].slot;
  const titleIn = (above: number): ListKind | undefined =>
    looksNumeric(cells.rows[above]?.[column + 1]) ? undefined : listKindOf(cells.rows[above]?.[column]);
  return by("length") ?? by("label") ?? by("quantity") ?? titleIn(row - 1) ?? titleIn(row - 2);
}

/** `Name, Length, Quantity` could be either list. It is taken for the one that the sheet lacks. */
function impliedKind(header: Header, stated: (ListKind | undefined)[], { faults }: Findings): ListKind | undefined {
  const has = (wanted: ColumnRole): boolean => header.some(({ role }) => role === wanted);
  const [hasPieces, hasStock] = [stated.includes("pieces"), stated.includes("stock")];
  const isAlone = stated.filter((kind) => !kind).length === 1;
  if (isAlone && hasPieces !== hasStock) return hasPieces ? "stock" : "pieces";
  if (!hasStock && stated.length === 2) return has("quantity") && !has("cost") ? "pieces" : "stock";
  if (hasPieces || hasStock || stated.length > 1) {
    faults.push(faultAt(header[0].slot, "This list could be pieces or stock. Head its labels Piece or Stock."));
  }
  return has("quantity") && !header.some(({ role, isFallback }) => role === "length" && isFallback)
    ? "pieces"
    : undefined;
}

function listUnder(cells: SheetCells, header: Header, kind: ListKind, findings: Findings): OrderList {
  const headerRow = header[0].slot.row;
  const line = cells.rows[headerRow] ?? [];
  const columns: Partial<Record<ColumnRole, number>> = {};
  for (const role of ROLES) {
    const fitting = header.filter((heading) => heading.role === role && (heading.kind ?? kind) === kind);
    const best = fitting.filter(({ isFallback }) => !isFallback);
    const [chosen, rival] = best.length > 0 ? best : fitting;
    if (!chosen || (role === "cost" && (kind === "pieces" || isOtherCost(chosen.slot.cell)))) continue;
    columns[role] = chosen.slot.column;
    if (rival && role !== "label") {
      const message = `${formatPosition(chosen.slot)} heads the ${role} already. Rename one of the two columns.`;
      findings.faults.push(faultAt(rival.slot, message));
    }
  }

  let [left, right] = [header[0].slot.column, header[header.length - 1].slot.column];
  const isOwn = (column: number): boolean =>
    !isBlank(line[column]) &&
    !looksNumeric(line[column]) &&
    !orderHeadingOf(line[column]) &&
    !settingOf(line[column]) &&
    !looksNumeric(line[column + 1]);
  while (isOwn(left - 1)) left--;
  while (isOwn(right + 1)) right++;
  const holdsLabels = (column: number): boolean => {
    const first = cells.rows[headerRow + 1]?.[column];
    return !isBlank(first) && !looksNumeric(first) && !settingOf(first);
  };
  if (columns.label === undefined) {
    if (!Object.values(columns).includes(left) && holdsLabels(left)) columns.label = left;
    else if (isBlank(line[left - 1]) && isBlank(line[left - 2]) && holdsLabels(left - 1)) columns.label = --left;
  }
  const length = columns.length ?? header.filter(({ role }) => role === "length")[0].slot.column;
  const list = { kind, headerRow, end: cells.rows.length, left, right, columns: { ...columns, length } };
  reportUnusedColumns(cells, list, findings);
  return list;
}

function reportUnusedColumns(cells: SheetCells, list: OrderList, { faults, notes }: Findings): void {
  const { kind, headerRow, columns } = list;
  for (let column = list.left; column <= list.right; column++) {
    const slot = slotAt(cells, headerRow, column);
    if (isBlank(slot.cell) || Object.values(columns).includes(column)) continue;
    const holdsNumbers = looksNumeric(cells.rows[headerRow + 1]?.[column]);
    if (kind === "stock" && columns.cost === undefined && isOtherCost(slot.cell)) {
      faults.push(faultAt(slot, "Wholeplan needs the price of one whole bar. Give it in a column headed Cost."));
    } else if (kind === "pieces" && columns.quantity === undefined && holdsNumbers) {
      faults.push(faultAt(slot, `${quoted(slot.cell)} is not a known heading. Head the quantities Quantity.`));
    } else {
      notes.push(`The column ${quoted(slot.cell)} (${formatPosition(slot)}) is not used.`);
    }
  }
}

// Finds an order's lists, and which of them are pieces and which stock.
import { isBlank } from "../../../input/cells/cell-text";
import { type Heading, headingOf } from "../../../input/cells/headings";
import { holdsFigure } from "../../../input/cells/measures";
import { looksLikeDate } from "../../../input/cells/number-reader";
import { type Findings, answersAt, faultAt } from "../../../input/cells/slots";
import { type Sheet, type Surveyed, chosenForColumn, nameOfColumn, surveyColumns } from "../../../input/lists/columns";
import {
  type Frame,
  type Header,
  type HeadingCell,
  type ListFinder,
  findFrames,
  frameAt,
  titleOf,
  withUnknownFrames,
} from "../../../input/lists/find";
import { filledRows, likelyEntries } from "../../../input/lists/list";
import type { SheetCells } from "../../../workbook/cells";
import { KIND_TERMS, type ListKind, PIECE_ROLES, isCountHeading, lengthRank, namesStock, settingOf } from "./roles";

export interface OrderFrame extends Frame {
  readonly kind: ListKind;
}

interface Candidate {
  readonly frame: Frame;
  readonly columns: readonly Surveyed[];
  readonly length: Surveyed | undefined;
  /** Above 0 for pieces, below for stock. */
  readonly leaning: number;
}

/** From this leaning on, a list says what it is. */
const STATED = 2;
const WHICH_LIST = { length: "They are pieces to cut", "stock-length": "They are stock" };
const QUANTITY = headingOf({ value: "Quantity" });
const UNUSED = { "unused-list": "Leave this list out" };

/** `isOrder`: the planner has said so, and its lists need no known heading. */
export function findOrderLists(sheet: Sheet, isOrder: boolean, findings: Findings): OrderFrame[] {
  const { cells } = sheet;
  const finder: ListFinder = {
    headersIn: (run) => headersIn(cells, run),
    isLabel: (cell) => settingOf(headingOf(cell), true) !== undefined,
  };
  const known = findFrames(cells, finder);
  if (known.length === 0 && !isOrder) return [];
  const candidates = withUnknownFrames(cells, known, finder, isOrder)
    .map((frame) => survey(sheet, frame))
    .filter(({ columns }) => !columns.some(({ place }) => sheet.choices.at(place, UNUSED)));
  const lists = candidates.filter(({ length }) => length);
  const isStated = ({ leaning, columns, length }: Candidate): boolean =>
    Math.abs(leaning) >= STATED ||
    ((lengthRank(length!.heading) ?? 0) < 10 && columns.some(({ heading }) => isCountHeading(heading)));
  if (!isOrder && lists.length < 2 && !lists.some(isStated)) return [];

  const kinds = kindsOf(lists, findings);
  for (const other of candidates.filter(({ length }) => !length)) {
    const figures = other.columns.filter(
      ({ heading, contents }) =>
        contents.isFigures &&
        !contents.isIdentifiers &&
        (heading.unknownWords > 0 || heading.plain === "" || heading.hasOnly()),
    );
    const lacking = (["pieces", "stock"] as const).find((kind) => ![...kinds.values()].includes(kind));
    const isBelowList = lists.some(({ frame }) =>
      frameAt([{ ...frame, end: Infinity }], other.frame.headerRow, other.frame.left),
    );
    const isInUse =
      figures.length > 0 &&
      (isBelowList ||
        (lacking &&
          (lists.length === 0 ||
            filledRows(sheet, other.frame).length > 1 ||
            other.frame.headerRow >= lists[0].frame.headerRow)));
    if (isInUse) kinds.set(other, lacking ?? "stock");
  }
  return candidates.flatMap((candidate) => {
    const kind = kinds.get(candidate);
    return kind ? [{ ...candidate.frame, kind }] : [];
  });
}

function isKnown(heading: Heading): boolean {
  const terms = [
    "piece",
    "stock",
    "bar",
    "name",
    "mark",
    "description",
    "code",
    "cost",
    "sets",
    "type",
    "number",
    "numberSign",
    ...KIND_TERMS,
  ] as const;
  return (
    lengthRank(heading) !== undefined ||
    isCountHeading(heading) ||
    (heading.unknownWords === 0 && heading.has(...terms) && !settingOf(heading, true))
  );
}

function headersIn(cells: SheetCells, run: readonly HeadingCell[]): Header[] {
  const known = run.filter(({ heading }) => isKnown(heading));
  return splitHeaders(cells, known).filter((header) => {
    const [first, last] = [run[0], run[run.length - 1]];
    const line = cells.rows[first.row] ?? [];
    const lengths = header.filter(({ heading }) => lengthRank(heading) !== undefined);
    const isPlain = lengths.some(({ heading }) => (lengthRank(heading) ?? Infinity) < 4);
    const headsFigures = lengths.some(({ row, column }) => {
      const below = [1, 2, 3, 4, 5, 6].map((step) => cells.rows[row + step]?.[column]).filter((cell) => !isBlank(cell));
      return below.slice(0, header.length > 1 ? 3 : 1).some((cell) => holdsFigure(cell) || looksLikeDate(cell));
    });
    // A piece may be called "Length" or "Stock", but then it has figures beside it.
    const isBeside = (step: number, edge: HeadingCell): boolean =>
      [1, 2].some(
        (gap) => holdsFigure(line[edge.column + step * gap]) && (gap === 1 || isBlank(line[edge.column + step])),
      );
    if (header.length === 1)
      return (
        headsFigures && isPlain && !isBeside(-1, first) && !isBeside(1, last) && leaningOf([header[0].heading]) !== -1
      );
    const isAmongFigures = holdsFigure(line[first.column - 1]) || holdsFigure(line[last.column + 1]);
    return isAmongFigures ? isPlain && headsFigures && header.length > 2 : isPlain || headsFigures;
  });
}

/** Lists side by side share a row. They part at a gap, else where the words of the second begin. */
function splitHeaders(cells: SheetCells, headings: Header): Header[] {
  const all = headings.filter(({ heading }) => lengthRank(heading) !== undefined);
  const sure = all.filter(({ heading }) => (lengthRank(heading) ?? 0) < 9);
  const lengths = sure.length > 0 ? sure : all;
  if (lengths.length === 0) return [];
  const line = cells.rows[headings[0].row] ?? [];
  const isSpaced = headings.length > 2 && headings.every(({ column }) => isBlank(line[column + 1]));
  const followsGap = (at: number): boolean =>
    [...line.slice(headings[at - 1].column, headings[at].column)].filter(isBlank).length > (isSpaced ? 1 : 0);
  const opensList = (at: number): boolean => {
    const { heading } = headings[at];
    const [before, after] = [headings.slice(0, at), headings.slice(at)].map((side) =>
      leaningOf(side.map((each) => each.heading)),
    );
    return (
      heading.has("stock", "bar", "piece", "name") &&
      !isCountHeading(heading) &&
      (before * after < 0 || (Math.abs(before - after) > STATED && Math.min(before, after) <= -STATED))
    );
  };
  for (let next = 1; next < lengths.length; next++) {
    const [from, to] = [lengths[next - 1], lengths[next]].map((length) => headings.indexOf(length));
    const places = headings.map((_, index) => index).slice(from + 1, to + 1);
    const split =
      places.find(followsGap) ?? (isOneTable(cells, headings.slice(from, to + 1)) ? undefined : places.find(opensList));
    if (split !== undefined) return [headings.slice(0, split), ...splitHeaders(cells, headings.slice(split))];
  }
  return [headings];
}

/** Each piece has the length of its stock beside it. Stock with names of its own shows that by repeating them. */
function isOneTable(cells: SheetCells, headings: Header): boolean {
  const [first, last] = [headings[0], headings[headings.length - 1]];
  const rows: number[] = [];
  for (
    let row = first.row + 1;
    holdsFigure(cells.rows[row]?.[first.column]) || holdsFigure(cells.rows[row]?.[last.column]);
    row++
  )
    rows.push(row);
  const valuesUnder = ({ column }: HeadingCell): unknown[] =>
    rows.flatMap((row) => cells.rows[row]?.[column]?.value ?? []);
  const stock = [first, last].find(({ heading }) => namesStock(heading) || heading.has("bar"));
  if (
    !stock ||
    [first, last].some(
      (length) => valuesUnder(length).length < rows.length - 1 - Number(length !== stock) * rows.length,
    )
  )
    return false;
  const names = headings.slice(1, -1).filter(({ heading }) => heading.has("stock", "bar") && !isCountHeading(heading));
  return (
    valuesUnder(stock).length >= Math.min(rows.length, Math.max(2, rows.length - 1)) &&
    names.every((name) => new Set(valuesUnder(name)).size < rows.length)
  );
}

function leaningOf(headings: readonly Heading[]): number {
  const lengths = headings.filter((heading) => lengthRank(heading) !== undefined && (lengthRank(heading) ?? 0) < 20);
  const counts = headings.filter(isCountHeading);
  const names = headings.filter(
    (heading) =>
      !lengths.includes(heading) &&
      !counts.includes(heading) &&
      heading.unknownWords === 0 &&
      !heading.has("cost", "note", ...KIND_TERMS.slice(1)),
  );
  const some = (among: readonly Heading[], ...terms: Parameters<Heading["has"]>): boolean =>
    among.some((heading) => heading.has(...terms));
  const hasOwnLength = lengths.some((heading) => !namesStock(heading) && (lengthRank(heading) ?? 0) < 10);
  const byLength = some(lengths, "piece", "cut", "finished", "required")
    ? 5
    : lengths.some(namesStock)
      ? hasOwnLength
        ? 3
        : -5
      : some(lengths, "bar")
        ? -2
        : 0;
  const byName =
    some(names, "piece", "cut") || headings.some((heading) => heading.plain !== "" && heading.hasOnly("piece"))
      ? 4
      : some(names, "mark")
        ? 1
        : some(names, "stock")
          ? -4
          : some(names, "bar")
            ? -2
            : 0;
  const byCount = some(counts, "required")
    ? 3
    : counts.some(namesStock) && counts.every(namesStock)
      ? -3
      : counts.length > 0
        ? 0.5
        : -0.5;
  return byLength + byName + byCount - (some(headings, "cost") ? 1 : 0);
}

function survey(sheet: Sheet, frame: Frame): Candidate {
  const { cells } = sheet;
  const columns = surveyColumns(cells, frame, likelyEntries(sheet, frame, filledRows(sheet, frame)));
  const roles = columns.map(({ index }) => chosenForColumn(sheet, frame, index, PIECE_ROLES)?.role);
  const rankOf = (column: Surveyed): number =>
    roles[columns.indexOf(column)] ? Infinity : (lengthRank(column.heading) ?? Infinity);
  const [headed] = columns
    .filter((column) => rankOf(column) < (column.contents.isFigures ? Infinity : 4))
    .sort((a, b) => rankOf(a) - rankOf(b));
  if (roles.includes("length")) return { frame, columns, length: columns[roles.indexOf("length")], leaning: Infinity };
  const title = headingOf(titleOf(cells, frame)?.cell);
  const isTitle =
    title.plain !== "" &&
    title.hasOnly("stock", "bar", "available", "length", "piece", "cut", "required", "material", "include");
  const byTitle = !isTitle
    ? 0
    : title.has("piece", "cut", "required")
      ? 3
      : title.has("stock", "bar", "available")
        ? -3
        : 0;
  const leaning = leaningOf(columns.map((column) => (countsBars(column) ? QUANTITY : column.heading))) + byTitle;
  if (!roles.includes("stock-length")) return { frame, columns, length: headed, leaning };
  return {
    frame,
    columns,
    length: columns[roles.indexOf("stock-length")],
    leaning: headed && rankOf(headed) < 9 && !namesStock(headed.heading) ? Infinity : -Infinity,
  };
}

/** "Rolls" over numbers says how many, and not that they are stock. */
function countsBars({ heading, contents }: Surveyed): boolean {
  return heading.has("bar") && heading.hasOnly("bar") && contents.isCounts && !contents.isIdentifiers;
}

/** `Name, Length, Quantity` could be either list. It is taken for the one that the sheet lacks. */
function kindsOf(lists: readonly Candidate[], { faults }: Findings): Map<Candidate, ListKind> {
  const kinds = new Map<Candidate, ListKind>();
  for (const list of lists)
    if (Math.abs(list.leaning) >= STATED) kinds.set(list, list.leaning > 0 ? "pieces" : "stock");
  const open = lists.filter((list) => !kinds.has(list)).sort((a, b) => b.leaning - a.leaning);
  const [hasPieces, hasStock] = (["pieces", "stock"] as const).map((kind) => [...kinds.values()].includes(kind));
  const headingsOf = ({ columns }: Candidate): string => columns.map(({ title }) => title).join("\n");
  const areAlike = open.every((list) => headingsOf(list) === headingsOf(open[0]));
  for (const [rank, list] of open.entries()) {
    const isAlone = open.length === 1;
    if (!hasPieces && (isAlone || (areAlike && (hasStock || open.length > 2)))) kinds.set(list, "pieces");
    else if (isAlone && !hasStock) kinds.set(list, "stock");
    else if (!hasPieces && !hasStock && open.length === 2 && open[0].leaning > open[1].leaning)
      kinds.set(list, rank === 0 ? "pieces" : "stock");
    else {
      kinds.set(list, rank === 0 && !hasPieces ? "pieces" : "stock");
      const { place } = list.length!;
      faults.push(
        faultAt(
          place,
          `Are the rows under ${nameOfColumn(list.length!)} pieces or stock?`,
          answersAt(place, WHICH_LIST),
          answersAt(place, UNUSED),
        ),
      );
    }
  }
  return kinds;
}

// Where a sheet's production lists stand, and which list each is.
import { isBlank, textOf } from "../../../input/cells/cell-text";
import { dayReadingsOf } from "../../../input/cells/dates";
import { type Heading, headingOf } from "../../../input/cells/headings";
import { holdsFigure, roughFigure } from "../../../input/cells/measures";
import { type Slot, slotAt } from "../../../input/cells/slots";
import type { Sheet } from "../../../input/lists/columns";
import {
  type Frame,
  type HeadingCell,
  type ListFinder,
  cellsIn,
  findFrames,
  titleOf,
  withUnknownFrames,
} from "../../../input/lists/find";
import type { Cell, SheetCells } from "../../../workbook/cells";
import {
  LIST_TITLES,
  type Sort,
  isByPeriod,
  namesProduct,
  namesResource,
  productFigureOf,
  roleOf,
  sortNamedBy,
} from "./roles";

export interface Found extends Frame {
  readonly sheet: Sheet;
  /** Its first heading, which takes the planner's choice of what the list is. */
  readonly place: Slot;
  /** `undefined` for a list that shows only by its shape. */
  readonly sort: Sort | "unused" | undefined;
  readonly isChosen: boolean;
}

/** As roles of a list's first heading. */
export const SORT_ROLES: Readonly<Record<string, string>> = {
  ...Object.fromEntries(Object.entries(LIST_TITLES).map(([sort, title]) => [`${sort}-list`, title])),
  "unused-list": "Leave this list out",
};

export function findLists(sheet: Sheet): Found[] {
  const { cells, choices } = sheet;
  const chosenAt = (slot: Slot): Found["sort"] => choices.at(slot, SORT_ROLES)?.replace(/-list$/, "") as Found["sort"];
  const sorts = new Map<string, Found["sort"]>();
  const periodRows = new Set<string>();
  const finder: ListFinder = {
    takesFigures: true,
    headersIn: (run) =>
      run.flatMap((first) => {
        if (!isBlank(cells.rows[first.row]?.[first.column - 1])) return [];
        const others = headingsAfter(cells, first);
        const sort = chosenAt(first) ?? sortOf(cells, first, others, periodRows);
        if (!sort) return [];
        sorts.set(`${first.row} ${first.column}`, sort);
        if (sort !== "unused" && isByPeriod(sort)) periodRows.add(textOf(others[0]));
        return [[first]];
      }),
  };
  const known = findFrames(cells, finder);
  if (known.length === 0 && choices.stored.kind === undefined) return [];
  return withUnknownFrames(cells, known, finder, false).map((frame) => {
    const column = (cells.rows[frame.headerRow] ?? []).findIndex((cell, at) => at >= frame.left && !isBlank(cell));
    const place = slotAt(cells, frame.headerRow, column);
    const sort = sorts.get(`${place.row} ${column}`);
    return { ...frame, sheet, place, sort, isChosen: chosenAt(place) !== undefined };
  });
}

function headingsAfter(cells: SheetCells, { row, column }: Slot): Cell[] {
  const line = cells.rows[row] ?? [];
  let end = column + 1;
  while (!isBlank(line[end])) end++;
  return cellsIn(cells, row, column + 1, end);
}

function sortOf(
  cells: SheetCells,
  first: HeadingCell,
  others: readonly Cell[],
  periodRows: ReadonlySet<string>,
): Sort | undefined {
  const named = sortNamedBy(first.heading);
  const isResource = namesResource(first.heading);
  if (others.length === 0 || !(named || isResource || namesProduct(first.heading))) return undefined;
  const headings = others.map(headingOf);
  const byColumns = sortByColumns([first.heading, ...headings], named);
  if (byColumns && !others.some(holdsFigure)) return byColumns;
  if (named && !isByPeriod(named)) return undefined;

  // A product may be called Firm, and then has figures beside it that could be periods.
  const above = cellsIn(cells, first.row - 1, first.column, first.column + others.length);
  const isApart = above.length < 2 || periodRows.has(textOf(others[0]));
  if (!(isApart ? arePeriods(others) : named && !others.some(holdsFigure))) return undefined;
  if (named || isResource) return named ?? "capacity";
  const [left, right] = [first.column, first.column + others.length];
  const frame = { headerRow: first.row, left, right, end: 0, hasHeader: true };
  const titled = [titleOf(cells, frame)?.cell, { value: cells.sheet }].map((title) => sortNamedBy(headingOf(title)));
  return (
    titled.find((sort) => sort && isByPeriod(sort)) ??
    (headings.some(productFigureOf) && !others.some((cell) => /\d/.test(textOf(cell))) ? "products" : undefined)
  );
}

/** For the lists that have no periods, and so are known by the roles of their columns. */
function sortByColumns([first, ...others]: readonly Heading[], named: Sort | undefined): Sort | undefined {
  const has = (sort: Sort, role: string): boolean => others.some((heading) => roleOf(sort, heading) === role);
  const hasTimes = ["unit-time", "rate", "setup-time"].some((role) => has("routing", role));
  if (others.some((heading) => heading.is("length", "cut", "stock", "piece"))) return undefined;
  if (named === "routing") return has("routing", "resource") || hasTimes ? named : undefined;
  if (named === "assembly") return has("assembly", "part") ? named : undefined;
  if (named === "orders") return has("orders", "due") && others.some(namesProduct) ? named : undefined;
  if (named) return undefined;
  if (hasTimes && (namesResource(first) ? others.some(namesProduct) : has("routing", "resource"))) return "routing";
  if (namesResource(first)) return undefined;
  if (has("assembly", "part") && has("assembly", "quantity")) return "assembly";
  if (others.some(({ plain }) => /\d/.test(plain))) return undefined;
  if (has("orders", "due") && has("orders", "quantity")) return "orders";
  return others.some(productFigureOf) ? "products" : undefined;
}

/** Words, dates, or numbers that mostly go up by one step. */
function arePeriods(headings: readonly Cell[]): boolean {
  const numbers = headings.flatMap((cell) =>
    mayBeDay(cell) || !/^\d+$/.test(textOf(cell)) ? [] : (roughFigure(cell, ".") ?? []),
  );
  const steps = numbers.slice(1).map((number, at) => number - numbers[at]);
  const isRegular =
    2 * steps.filter((step) => step === 1 || (step === 7 && numbers[0] > 40_000)).length >= steps.length;
  return (
    isRegular &&
    new Set(numbers).size === numbers.length &&
    (numbers.length !== 1 || headings.length > 1 || numbers[0] === 1)
  );
}

export function mayBeDay(cell: Cell | undefined): boolean {
  return Object.values(dayReadingsOf(cell)).some(Boolean);
}

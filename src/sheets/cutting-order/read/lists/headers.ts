// Which runs of headings begin a list of pieces or of stock.
import { isBlank } from "../../../../input/cells/cell-text";
import { type Heading, headingOf } from "../../../../input/cells/headings";
import { holdsFigure, measureOf } from "../../../../input/cells/measures";
import { looksLikeDate } from "../../../../input/cells/number-reader";
import type { Term } from "../../../../input/languages/english";
import type { Header, HeadingCell, ListFinder } from "../../../../input/lists/find";
import type { Cell, SheetCells } from "../../../../workbook/cells";
import { KIND_TERMS } from "../columns/roles";
import { isCountHeading, lengthClaimOf, namesCost, namesLength, namesStock, sawSettingOf } from "../columns/words";

/** From this leaning on, a list says what it is. */
export const STATED = 2;
const OF_A_LIST: readonly Term[] = [
  "piece",
  "stock",
  "bar",
  "name",
  "mark",
  "description",
  "code",
  "sets",
  "type",
  "article",
  "number",
  "numberSign",
  ...KIND_TERMS,
];
const ROWS_LOOKED_AT = 6;

export function orderFinder(cells: SheetCells): ListFinder {
  return {
    headersIn: (run) =>
      splitHeaders(
        cells,
        run.filter(({ heading }) => isKnown(heading)),
      ).filter((header) => isHeader(cells, header, run)),
    isLabel: (cell) => sawSettingOf(headingOf(cell)) !== undefined,
  };
}

/** Above 0 where the headings speak of pieces, and below where they speak of stock. */
export function leaningOf(headings: readonly Heading[]): number {
  const lengths = headings.filter((heading) => lengthClaimOf(heading) !== undefined && !heading.is("cut"));
  const counts = headings.filter(isCountHeading);
  const names = headings.filter(
    (heading) =>
      ![...lengths, ...counts].includes(heading) && !namesCost(heading) && !heading.has(...KIND_TERMS.slice(1)),
  );
  const named = (...terms: Term[]): boolean =>
    names.some(
      (heading) => heading.has(...terms) && heading.unknownWords === 0 && (heading.is(terms) || !heading.has("note")),
    );
  const measured = (...terms: Term[]): boolean => lengths.some((heading) => heading.has(...terms));

  const hasBothLengths =
    lengths.some(namesStock) && lengths.some((heading) => namesLength(heading) && !namesStock(heading));
  const byLength =
    measured("piece", "cut", "finished", "required") || hasBothLengths
      ? 5
      : lengths.some(namesStock)
        ? -5
        : measured("bar")
          ? -2
          : 0;
  const byName = named("piece", "cut")
    ? 4
    : named("mark")
      ? 1
      : named("stock", "available")
        ? -4
        : named("bar")
          ? -2
          : 0;
  const byCount =
    counts.length === 0
      ? -0.5
      : counts.some((heading) => heading.has("required"))
        ? 3
        : counts.every(namesStock)
          ? -3
          : 0.5;
  return byLength + byName + byCount - (headings.some(namesCost) ? 1 : 0);
}

function isKnown(heading: Heading): boolean {
  if (lengthClaimOf(heading) || isCountHeading(heading) || namesCost(heading)) return true;
  return heading.unknownWords === 0 && heading.has(...OF_A_LIST) && !sawSettingOf(heading);
}

function firstBelow(cells: SheetCells, { row, column }: HeadingCell, most: number): Cell[] {
  const below = Array.from({ length: ROWS_LOOKED_AT }, (_, step) => cells.rows[row + 1 + step]?.[column]);
  return below.filter((cell): cell is Cell => !isBlank(cell)).slice(0, most);
}

function isHeader(cells: SheetCells, header: Header, run: readonly HeadingCell[]): boolean {
  const line = cells.rows[run[0].row] ?? [];
  const lengths = header.filter(({ heading }) => lengthClaimOf(heading));
  const isSubheading = ({ row, column, heading }: HeadingCell): boolean =>
    heading.hasOnly() && [1, 2].some((step) => lengthClaimOf(headingOf(cells.rows[row - step]?.[column])));
  if (lengths.some(isSubheading)) return false;
  const isPlain = lengths.some(({ heading }) => lengthClaimOf(heading) === "plain");
  const headsFigures = lengths.some((length) =>
    firstBelow(cells, length, header.length > 1 ? 3 : 1).some((cell) => holdsFigure(cell) || looksLikeDate(cell)),
  );
  // A piece may be called "Length" or "Stock", but then it has figures beside it.
  const hasFigureAt = (...gaps: number[]): boolean =>
    gaps.some((gap) => holdsFigure(line[run[0].column - gap]) || holdsFigure(line[run[run.length - 1].column + gap]));
  if (header.length === 1)
    return headsFigures && !hasFigureAt(1, 2) && (isPlain || (run.length > 1 && namesLength(header[0].heading)));
  if (hasFigureAt(1)) return isPlain && headsFigures && header.length > 2;
  const headsMeasures =
    header.some(({ heading }) => isCountHeading(heading)) &&
    run.some((each) => firstBelow(cells, each, 1).some((cell) => measureOf(cell).unit));
  return isPlain || headsFigures || headsMeasures;
}

/** Lists side by side share a row. They part at a gap, else where the words of the second begin. */
function splitHeaders(cells: SheetCells, headings: Header): Header[] {
  if (headings.length === 0) return [];
  const named = headings.filter(({ heading }) => namesLength(heading));
  const lengths = named.length > 0 ? named : headings.filter(({ heading }) => lengthClaimOf(heading));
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
      Math.abs(before - after) > STATED &&
      Math.min(before, after) <= -STATED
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
  const ends = [headings[0], headings[headings.length - 1]];
  if (!ends.some(({ heading }) => namesStock(heading) || heading.has("bar"))) return false;
  const rows: number[] = [];
  for (let row = ends[0].row + 1; ends.some(({ column }) => holdsFigure(cells.rows[row]?.[column])); row++)
    rows.push(row);
  const valuesUnder = ({ column }: HeadingCell): unknown[] =>
    rows.flatMap((row) => cells.rows[row]?.[column]?.value ?? []);
  // A total may end one of the two columns.
  const isFull = (end: HeadingCell): boolean =>
    valuesUnder(end).length >= (rows.length > 2 ? rows.length - 1 : rows.length);
  const names = headings.slice(1, -1).filter(({ heading }) => heading.has("stock", "bar") && !isCountHeading(heading));
  return ends.every(isFull) && names.every((name) => new Set(valuesUnder(name)).size < rows.length);
}

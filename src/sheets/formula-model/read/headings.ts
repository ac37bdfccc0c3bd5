// What the rows and the columns of a range are called, from the cells to its left and above it.
import { formatDay } from "../../../input/cells/dates";
import { headingOf, termOf } from "../../../input/cells/headings";
import { type SheetArea, heightOf, widthOf } from "../../../workbook/address";
import type { Cell } from "../../../workbook/cells";

export type CellAt = (top: number, left: number) => Cell | undefined;

export interface Headings {
  /** Empty where a line has none. */
  readonly names: readonly string[];
  /** They are numbers or dates, which say when and not what. */
  readonly areCounted: boolean;
}

/** A range's rows, or its columns, and the lines of cells that run across their heads. */
interface View {
  readonly length: number;
  /** How many lines lie before the range, within reach. */
  readonly depth: number;
  /** Line 0 touches the range. A negative index lies before its first row or column. */
  at(line: number, index: number): Cell | undefined;
}

export const FARTHEST_LEFT = 256;
export const FARTHEST_UP = 30;
const LONGEST_LABEL = 60;
const MOST_JOINED = 3;
/** A run this long is no accident, as 1 and 2 hours for two products may be. */
const SURE_COUNT = 4;
const FARTHEST_END = 12;

export function rowHeadings(area: SheetArea, at: CellAt): Headings {
  const routes = routesIn(area, at);
  if (routes) return { names: routes, areCounted: false };
  const depth = Math.min(area.left, FARTHEST_LEFT);
  return headingsIn({ length: heightOf(area), depth, at: (line, index) => at(area.top + index, area.left - 1 - line) });
}

export function columnHeadings(area: SheetArea, at: CellAt): Headings {
  const depth = Math.min(area.top, FARTHEST_UP);
  return headingsIn({ length: widthOf(area), depth, at: (line, index) => at(area.top - 1 - line, area.left + index) });
}

/** The first words met in so many steps, and the step at which they stand. */
export function nearestWords(
  steps: number,
  cellAt: (step: number) => Cell | undefined,
): { text: string; step: number } {
  for (let step = 0; step < steps; step++) {
    const text = wordsIn(cellAt(step));
    if (text) return { text, step };
  }
  return { text: "", step: steps };
}

function headingsIn(view: View): Headings {
  const nearest = Array.from({ length: view.length }, (_, index) =>
    nearestWords(view.depth, (line) => view.at(line, index)),
  );
  const names = nearest.map(({ text }) => text);
  const wordsLine = nearest.reduce((least, { step }) => Math.min(least, step), view.depth);
  const isOneLine = nearest.every(({ step }) => step === wordsLine);
  const fuller = areDistinct(names) || !isOneLine ? names : withOuterLines(view, wordsLine, names);
  const areClear = !names.includes("") && areDistinct(fuller);
  for (let line = 0; view.length > 1 && line < (areClear ? wordsLine : view.depth); line++) {
    const counted = countedIn(view, line, areClear);
    if (!counted) continue;
    const isEnough = line <= wordsLine || names.includes("");
    return { names: isEnough ? counted : joined(counted, names), areCounted: isEnough };
  }
  return { names: fuller, areCounted: false };
}

/** `Week 1`, `Week 2`, or dates. Where words farther off would do, the line must plainly be a count. */
function countedIn({ length, at }: View, line: number, hasRival: boolean): string[] | null {
  const [first, second] = [at(line, 0), at(line, 1)];
  if (typeof first?.value !== "number" || typeof second?.value !== "number") return null;
  if (!first.isDate && !Number.isInteger(first.value)) return null;
  // It stands behind the numbers and spans them all, or else before the first.
  const spanning = !at(line + 1, 1) && wordsIn(at(line + 1, 0)).replace(/.*\d$/, "");
  const beside = nearestWords(MOST_JOINED, (step) => at(line, -1 - step)).text;
  const isPeriod = headingOf({ value: beside }).is(["due", "days", "years"], "number", "numberSign");
  if (hasRival && !first.isDate && !isPeriod && length < SURE_COUNT) return null;
  const caption = isPeriod ? beside : spanning || beside;
  const names: string[] = [];
  for (let index = 0; index < length; index++) {
    const cell = at(line, index);
    const day = cell?.isDate && formatDay(Number(cell.value));
    const name = first.isDate ? day : cell?.value === first.value + index && `${caption} ${cell.value}`.trim();
    // The last may be such as "Later".
    const last = index === length - 1 && wordsIn(cell);
    if (!name && !last) return null;
    names.push(name || last || "");
  }
  return areDistinct(names) ? names : null;
}

/** Names that repeat take those of the lines behind them. A group's name may stand only beside its first member. */
function withOuterLines({ depth, at }: View, line: number, names: readonly string[]): readonly string[] {
  let fuller = names;
  for (let outer = line + 1; outer < Math.min(depth, line + MOST_JOINED) && wordsIn(at(outer, 0)); outer++) {
    let group = "";
    fuller = joined(
      names.map((_, index) => (group = wordsIn(at(outer, index)) || group)),
      fuller,
    );
    if (areDistinct(fuller)) return fuller;
  }
  return names;
}

/** `Mill to Leeds`, where the range's own table has a From and a To column, on either side of it. */
function routesIn(area: SheetArea, at: CellAt): string[] | null {
  const header = area.top - 1;
  const columns: number[] = [];
  for (const step of [-1, 1]) {
    const start = step < 0 ? area.left - 1 : area.right + 1;
    for (let column = start; Math.abs(column - start) < FARTHEST_END && at(area.top, column); column += step)
      columns.push(column);
  }
  const [from, to] = (["origin", "destination"] as const).map((end) =>
    columns.find((column) => termOf(at(header, column), end)),
  );
  if (from === undefined || to === undefined) return null;
  // A numbered place may have its name beside it, under the same heading.
  const placeIn = (row: number, column: number): string =>
    wordsIn(at(row, column)) ||
    (!at(header, column + 1) && wordsIn(at(row, column + 1))) ||
    `${at(row, column)?.value ?? ""}`;
  const routes = Array.from({ length: heightOf(area) }, (_, index) =>
    [from, to].map((column) => placeIn(area.top + index, column)),
  );
  return routes.flat().includes("") ? null : routes.map((ends) => ends.join(" to "));
}

function joined(outer: readonly string[], inner: readonly string[]): string[] {
  return inner.map((name, index) => `${outer[index]} / ${name}`);
}

function areDistinct(names: readonly unknown[]): boolean {
  return new Set(names).size === names.length;
}

/** Text with a letter or a digit in it, which rules out `<=` and the like. */
function wordsIn(cell: Cell | undefined): string {
  if (typeof cell?.value !== "string" || cell.isError || !/[\p{L}\p{N}]/u.test(cell.value)) return "";
  const text = cell.value.replace(/\s+/g, " ").replace(/[\s:=]+$/, "");
  const letters = [...text.trim()];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : letters.join("");
}

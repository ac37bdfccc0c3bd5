// The stand-in's workbook as changes for a file: all of it, or what differs from the file that it was opened from.
import { type Position, contains, formatPosition, positionsIn } from "../../src/workbook/address";
import { cellChanges } from "../../src/workbook/cell-writes";
import { isOurPicture } from "../../src/workbook/pictures";
import { CHARACTER_PIXELS } from "../../src/workbook/sizes";
import type { Change, OutputCell } from "../../src/workbook/workbook";
import type { Book } from "./book";
import { PIXELS_PER_POINT, rowOffset } from "./geometry";
import { WHOLE_SHEET, areaOf } from "./references";
import type { Sheet } from "./sheets";

/** IronCalc's. */
const USUAL_FONT_SIZE = 12;

interface Seen {
  readonly sheet: Sheet;
  readonly name: string;
  readonly shifts: number;
  readonly entries: Map<string, OutputCell>;
  readonly names: Map<string, string>;
}

export function lookAt(book: Book): Seen[] {
  return book.sheets.map((sheet) => {
    const names = new Map(book.names.in(sheet).map(({ name, formula }) => [name, formula.slice(1)]));
    return { sheet, name: sheet.name, shifts: sheet.shifts, entries: entriesOf(book, sheet), names };
  });
}

/** `null` once cells have moved, which changes cannot say. */
export function changesSince(book: Book, opened: readonly Seen[]): Change[] | null {
  const now = lookAt(book);
  const hasMoved = opened.some((then, at) => ["sheet", "name", "shifts"].some((key) => then[key] !== now[at]?.[key]));
  if (hasMoved) return null;
  const changes = now.flatMap((seen, at): Change[] => {
    const [{ sheet, name }, then] = [seen, opened[at]];
    if (!then) return [addition(book, sheet), ...contents(book, seen), ...nameChanges(seen)];
    const isNewReport = [...seen.names.keys()].some(
      (key) => /^wholeplan_report_turn/.test(key) && !then.names.has(key),
    );
    const cells = isNewReport
      ? [{ kind: "clear", area: { ...WHOLE_SHEET, sheet: name } } as const, ...contents(book, seen)]
      : cellChanges(
          differing(then.entries, seen.entries).map((at) => [
            { ...areaOf(at), sheet: name },
            seen.entries.get(at) ?? { value: null },
          ]),
        );
    return [...cells, ...nameChanges(seen, then)];
  });
  return [...changes, { kind: "activate", sheet: book.active.name }];
}

/** A file made so has no tables and no names of the workbook's, so each sheet gets those names for its own. */
export function wholeBook(book: Book): Change[] {
  const shared = book.names.in(null).map(({ name, formula }) => [name, formula.slice(1)] as const);
  return [
    ...book.sheets.map((sheet) => addition(book, sheet)),
    ...lookAt(book).flatMap((seen) => [
      ...contents(book, {
        ...seen,
        entries: entriesOf(
          book,
          seen.sheet,
          book.sheets.some(({ tables }) => tables.length > 0),
        ),
      }),
      ...nameChanges({ ...seen, names: new Map([...shared, ...seen.names]) }),
    ]),
    { kind: "activate", sheet: book.active.name },
  ];
}

function entriesOf(book: Book, sheet: Sheet, isSpeltOut = false): Map<string, OutputCell> {
  const [used, read] = [book.cells.usedArea(sheet, true), book.cells.reader(sheet)];
  const entries = new Map<string, OutputCell>();
  for (const at of used ? positionsIn(used) : []) {
    const { value, formula, array } = read(at);
    if (value === "" && !formula) continue;
    const held = formula && isSpeltOut && book.model.getCellContent(sheet.index, at.row + 1, at.column + 1);
    const isFollower = array && (array.area.top !== at.row || array.area.left !== at.column);
    entries.set(formatPosition(at), {
      value,
      formula: isFollower ? undefined : held && held.startsWith("=") ? held : formula,
      ...(array && { array }),
    });
  }
  return entries;
}

/** A formula's new result is no change: whoever opens the file works it out. */
function differing(before: Map<string, OutputCell>, after: Map<string, OutputCell>): string[] {
  const typed = (entry) => (entry?.array ? (entry.formula ?? "") : (entry?.formula ?? entry?.value ?? ""));
  return [...new Set([...before.keys(), ...after.keys()])].filter(
    (at) => typed(before.get(at)) !== typed(after.get(at)),
  );
}

function nameChanges({ name: sheet, names }: Seen, then?: Seen): Change[] {
  const keys = [...new Set([...names.keys(), ...(then?.names.keys() ?? [])])];
  return keys
    .filter((name) => names.get(name) !== then?.names.get(name))
    .map((name) => ({ kind: "name", sheet, name, formula: names.get(name) ?? null }));
}

function addition({ model }: Book, { name, index, visible }: Sheet): Change {
  return { kind: "addSheet", sheet: name, gridlines: model.getShowGridLines(index), ...(!visible && { hidden: true }) };
}

function contents(book: Book, { sheet: state, name: sheet, entries }: Seen): Change[] {
  const { model } = book;
  const { bottom = -1, right = -1 } = book.cells.usedArea(state, false) ?? {};
  const upTo = <Item>(last: number, item: (index: number) => Item) =>
    Array.from({ length: last + 1 }, (_, index) => item(index));
  const { area, titleRows, orientation } = state.printing;
  const printed = area ? areaOf(area) : { bottom, right };
  const heights = upTo(
    Math.max(bottom, printed.bottom),
    (row) => model.getRowHeight(state.index, row + 1) / PIXELS_PER_POINT,
  );
  const changes: Change[] = [
    {
      kind: "write",
      sheet,
      top: 0,
      left: 0,
      rows: upTo(bottom, (row) =>
        upTo(right, (column) => ({
          value: null,
          ...entries.get(formatPosition({ row, column })),
          ...looksOf(book, state, { row, column }),
        })),
      ),
    },
    {
      kind: "columnWidths",
      sheet,
      widths: upTo(
        Math.max(right, printed.right),
        (column) => (model.getColumnWidth(state.index, column + 1) - 5) / CHARACTER_PIXELS,
      ),
    },
    { kind: "rowHeights", sheet, heights },
    { kind: "pictures", sheet, pictures: picturesOn(book, state, heights.length) },
  ];
  if (!area) return changes;
  const paper = {
    landscape: orientation === "Landscape",
    repeatedRow: areaOf(titleRows).top,
    pageBreaks: state.pageBreaks ?? [],
  };
  return [...changes, { kind: "printing", area: { ...areaOf(area), sheet }, ...paper }];
}

/** Each keeps its image, in base 64, where the drawing would be. */
function picturesOn({ model }: Book, { shapes, index }: Sheet, rowCount: number) {
  return shapes
    .filter(({ name }) => isOurPicture(name))
    .map(({ image, description, top, width, height }) => {
      let row = 0;
      while (row < rowCount && rowOffset(model, index, row + 1) <= top * PIXELS_PER_POINT + 1) row++;
      return { svg: image, description, row, top, width: width * PIXELS_PER_POINT, height: height * PIXELS_PER_POINT };
    });
}

function looksOf({ cells, model }: Book, sheet: Sheet, at: Position): Omit<OutputCell, "value"> {
  const { font, fill, border, alignment } = cells.style(sheet, at);
  const colour = (given) => (given ? model.resolveColor(given) : undefined);
  const merged = sheet.merged.find(({ top, left }) => top === at.row && left === at.column);
  const style = {
    bold: font.b,
    italic: font.i,
    size: font.sz === USUAL_FONT_SIZE ? undefined : font.sz,
    color: colour(font.color),
    fill: colour(fill.color),
    ruleBelow: colour(border.bottom?.color),
    align: ["left", "center", "right"].find((side) => side === alignment?.horizontal),
    wrap: alignment?.wrap_text,
    indent: sheet.indented.some((area) => contains(area, at)),
  };
  const numberFormat = cells.numberFormat(sheet, at);
  return {
    ...(Object.values(style).some(Boolean) && { style }),
    ...(numberFormat !== "General" && { numberFormat }),
    ...(merged && { span: merged.right - merged.left + 1 }),
    choices: sheet.lists.find((list) => contains(list, at))?.choices,
  };
}

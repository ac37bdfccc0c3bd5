import { LIMITS } from "../../../model/size-limits";
import { type SheetArea, cellCount, cellCountOf, heightOf, intersect, widthOf } from "../../../workbook/address";
import { type Cell, type CellValue, type SheetCells, crop, formatted } from "../../../workbook/cells";
import { refuseLargeRead } from "../../../workbook/too-large";
import { errorCode } from "../errors";
import { BATCH_BYTES, packInOrder } from "../payload";
import { AREA_PROPERTIES, areaOf, rangeAt } from "../ranges";
import { SPILLED, markArrays, mayHoldArrays } from "./arrays";

/** A value, a formula, a type and a number format. */
const USUAL_CELL_BYTES = 60;
export const MOST_CELLS = BATCH_BYTES / USUAL_CELL_BYTES;
/** Short of a whole row, which Excel would read as null. */
export const WIDEST_READ = 8192;
/** What asking for one more range costs, in cells. */
const RANGE_OVERHEAD = 20;
const MOST_HALVINGS = 4;

interface Piece {
  readonly area: SheetArea;
  /** Where its cells go. */
  readonly rows: Cell[][];
}

export async function readAreas(context: Excel.RequestContext, areas: readonly SheetArea[]): Promise<SheetCells[]> {
  const pieces = areas.map((area): Piece => ({ area, rows: [] }));
  await readPieces(context, pieces, MOST_CELLS);
  const doubtful = pieces.filter(({ rows }) => mayHoldArrays(rows));
  const wholeSheets = doubtful.length > 0 ? await readWholeSheets(context, doubtful) : [];
  await markArrays(context, wholeSheets);
  return pieces.map(({ area, rows }) => {
    const whole = wholeSheets.find((piece) => piece.area.sheet === area.sheet);
    return { sheet: area.sheet, rows: whole ? crop(whole.rows, area) : rows };
  });
}

/** An array may begin outside the area that was asked for. A piece that covers its sheet is not read again. */
async function readWholeSheets(context: Excel.RequestContext, pieces: readonly Piece[]): Promise<Piece[]> {
  const sheets = [...new Set(pieces.map(({ area }) => area.sheet))];
  const used = sheets.map((sheet) =>
    context.workbook.worksheets.getItem(sheet).getUsedRange(true).load(AREA_PROPERTIES).untrack(),
  );
  await context.sync();
  const wholeSheets = sheets.map((sheet, index): Piece => {
    const area = { sheet, ...areaOf(used[index]) };
    const covers = (piece: Piece): boolean => {
      const common = piece.area.sheet === sheet && intersect(area, piece.area);
      return Boolean(common && cellCount(common) === cellCount(area));
    };
    return pieces.find(covers) ?? { area, rows: [] };
  });
  const unread = wholeSheets.filter((piece) => !pieces.includes(piece));
  await readPieces(context, unread, MOST_CELLS);
  return wholeSheets;
}

/** A few far cells, such as those that the web's Solver leaves at XFD1048550, make a vast area of a small sheet. */
async function withoutEmptyStretches(
  context: Excel.RequestContext,
  asked: readonly Piece[],
): Promise<readonly Piece[]> {
  let pieces = asked;
  const isTooVast = (): boolean => cellCountOf(pieces.map(({ area }) => area)) > LIMITS.cellsRead;
  for (let round = 0; round < MOST_HALVINGS && isTooVast(); round++) {
    const large = pieces.filter(({ area }) => cellCount(area) > MOST_CELLS);
    const quarters = large.flatMap(({ area, rows }) =>
      tiles(area, Math.ceil(heightOf(area) / 2), Math.ceil(widthOf(area) / 2)).map((quarter) => ({
        sheet: area.sheet,
        rows,
        used: rangeAt(context, quarter).getUsedRangeOrNullObject(true).load(AREA_PROPERTIES).untrack(),
      })),
    );
    await context.sync();
    pieces = [
      ...pieces.filter((piece) => !large.includes(piece)),
      ...quarters.flatMap(({ sheet, rows, used }) =>
        used.isNullObject ? [] : { area: { sheet, ...areaOf(used) }, rows },
      ),
    ];
  }
  return pieces;
}

/** The size of a response is known only afterwards, so a batch that Excel finds too large is read again in parts. */
async function readPieces(context: Excel.RequestContext, asked: readonly Piece[], mostCells: number): Promise<void> {
  const pieces = await withoutEmptyStretches(context, asked);
  refuseLargeRead(pieces.map(({ area }) => area));
  const small = pieces.flatMap(({ area, rows }) => split(area, mostCells).map((part) => ({ area: part, rows })));
  for (const batch of packInOrder(small, ({ area }) => cellCount(area) + RANGE_OVERHEAD, mostCells)) {
    try {
      const answers = batch.map(({ area, rows }) => askForCells(context, area, rows));
      await context.sync();
      for (const answer of answers) answer();
    } catch (error) {
      const cells = batch.reduce((sum, { area }) => sum + cellCount(area), 0);
      if (errorCode(error) !== "ResponsePayloadSizeLimitExceeded" || cells === 1) throw error;
      await readPieces(context, batch, Math.ceil(cells / 4));
    }
  }
}

function split(area: SheetArea, mostCells: number): SheetArea[] {
  const width = Math.min(widthOf(area), mostCells, WIDEST_READ);
  return tiles(area, Math.floor(mostCells / width), width);
}

function tiles(area: SheetArea, height: number, width: number): SheetArea[] {
  const parts: SheetArea[] = [];
  for (let top = area.top; top <= area.bottom; top += height) {
    const bottom = Math.min(area.bottom, top + height - 1);
    for (let left = area.left; left <= area.right; left += width) {
      parts.push({ sheet: area.sheet, top, left, bottom, right: Math.min(area.right, left + width - 1) });
    }
  }
  return parts;
}

/** Queues the reading. After the next sync, the function that it returns puts the cells into `rows`. */
export function askForCells(context: Excel.RequestContext, area: SheetArea, rows: Cell[][] = []): () => SheetCells {
  const range = rangeAt(context, area).load("values,valueTypes,formulas,numberFormat");
  return () => {
    const { values, valueTypes, formulas, numberFormat } = range;
    values.forEach((line, i) =>
      line.forEach((value, j) => {
        const cell = toCell(value, valueTypes[i][j], formulas[i][j], numberFormat[i][j]);
        if (cell) (rows[area.top + i] ??= [])[area.left + j] = cell;
      }),
    );
    return { sheet: area.sheet, rows };
  };
}

function toCell(value: CellValue, type: Excel.RangeValueType, entry: unknown, format: string): Cell | undefined {
  // Text that starts with = is the same in `formulas` as in `values`.
  const typed = typeof entry === "string" && entry.startsWith("=") && entry !== value ? entry : undefined;
  const formula = entry === "" && type !== "Empty" ? SPILLED : typed;
  if (value === "" && !formula) return undefined;
  return {
    value,
    ...(type === "Error" && { isError: true }),
    ...(typeof value === "number" && formatted(format)),
    ...(formula && { formula }),
  };
}

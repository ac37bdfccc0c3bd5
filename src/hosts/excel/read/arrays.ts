import { type Area, type Position, type SheetArea, cellArea, cellCount, positionsIn } from "../../../workbook/address";
import { type Cell, type SheetCells, forEachCell } from "../../../workbook/cells";
import { hasExcelApi } from "../api-sets";
import { BATCH_BYTES, packInOrder } from "../payload";
import { AREA_PROPERTIES, areaOf, rangeAt } from "../ranges";
import { equalRectangles } from "../write/styles";

// Office.js gives a spilled cell a value and an empty formula, and every cell of a legacy array formula the same text.
// So the cells themselves show where arrays may be, and Excel is asked about those places only.

/** Stands for the formula of a spilled cell until the cell it spills from is known. */
export const SPILLED = "=";
/** A result whose formula cannot be found must not pass for a constant. */
const UNTRACED: Cell = { value: "#SPILL!", isError: true, formula: "=#N/A" };
const QUESTION_BYTES = 600;

type Rows = Cell[][];

interface WholeSheet {
  readonly area: SheetArea;
  readonly rows: Rows;
}

interface Candidate extends WholeSheet {
  /** The area is then the one cell that may spill. */
  readonly spills: boolean;
}

/** Leaves out what is rightly the same down a column: a table's `[@Price]`, and sums of single cells like `$B$1*2`. */
function mayBeArray(formula: string | undefined): formula is string {
  return (
    formula !== undefined && !/@|#This Row/i.test(formula) && /[:{\p{L}]/u.test(formula.replace(/\$[A-Z]+\$\d+/g, ""))
  );
}

export function mayHoldArrays(rows: SheetCells["rows"]): boolean {
  return rows.some((line, row) =>
    line?.some((cell, column) => {
      const formula = cell?.formula;
      if (formula === undefined || formula === SPILLED) return formula === SPILLED;
      const repeats = formula === line[column + 1]?.formula || formula === rows[row + 1]?.[column]?.formula;
      return repeats && mayBeArray(formula);
    }),
  );
}

/** Gives each cell of an array its range and its formula, in place. */
export async function markArrays(context: Excel.RequestContext, sheets: readonly WholeSheet[]): Promise<void> {
  for (const batch of packInOrder(sheets.flatMap(candidatesIn), () => QUESTION_BYTES, BATCH_BYTES)) {
    const areas = hasExcelApi("1.12") ? await askAll(context, batch) : batch.map(infer);
    batch.forEach(({ rows }, index) => mark(rows, areas[index]));
  }
  for (const { area, rows } of sheets) {
    forEachCell({ sheet: area.sheet, rows }, ({ formula, value }, { row, column }) => {
      if (formula !== SPILLED) return;
      // Empty text that was pasted as a value looks the same.
      if (value === "") delete rows[row][column];
      else rows[row][column] = UNTRACED;
    });
  }
}

function isSpilled(rows: Rows, row: number, column: number): boolean {
  return rows[row]?.[column]?.formula === SPILLED;
}

function maySpill(rows: Rows, { row, column }: Position): boolean {
  const cell = rows[row]?.[column];
  if (!cell?.formula || cell.formula === SPILLED || cell.array) return false;
  return isSpilled(rows, row + 1, column) || isSpilled(rows, row, column + 1);
}

function candidatesIn({ area: { sheet }, rows }: WholeSheet): Candidate[] {
  const texts = Array.from(rows, (line) => line?.map(({ formula }) => formula) ?? []);
  const candidates = equalRectangles(texts)
    .filter((block) => cellCount(block) > 1 && mayBeArray(block.value))
    .map(({ top, left, bottom, right }) => ({ area: { sheet, top, left, bottom, right }, rows, spills: false }));
  forEachCell({ sheet, rows }, (_, position) => {
    if (maySpill(rows, position)) candidates.push({ area: cellArea(sheet, position), rows, spills: true });
  });
  return candidates;
}

async function askAll(context: Excel.RequestContext, batch: readonly Candidate[]): Promise<(Area | null)[]> {
  const answers = batch.map((candidate) => ask(context, candidate));
  await context.sync();
  return answers.map((answer) => answer());
}

function ask(context: Excel.RequestContext, { area, spills }: Candidate): () => Area | null {
  const range = rangeAt(context, area);
  if (spills) {
    const spill = range.getSpillingToRangeOrNullObject().load(AREA_PROPERTIES).untrack();
    return () => (spill.isNullObject ? null : areaOf(spill));
  }
  range.load("savedAsArray");
  return () => (range.savedAsArray ? area : null);
}

/** For an Excel that cannot be asked. */
function infer({ area, rows, spills }: Candidate): Area | null {
  const { top, left } = area;
  if (!spills) return /:|\{|\b(MMULT|TRANSPOSE)\(/i.test(rows[top][left].formula ?? "") ? area : null;
  let { bottom, right } = area;
  while (isSpilled(rows, top, right + 1)) right++;
  while (isSpilled(rows, bottom + 1, left)) bottom++;
  const spill = { top, left, bottom, right };
  const isFull = [...positionsIn(spill)].slice(1).every(({ row, column }) => isSpilled(rows, row, column));
  // The last row or column could as well have spilled from a formula beside it.
  const isContested =
    (bottom > top && maySpill(rows, { row: bottom, column: left - 1 })) ||
    (right > left && maySpill(rows, { row: top - 1, column: right }));
  return isFull && !isContested ? spill : null;
}

function mark(rows: Rows, area: Area | null): void {
  if (!area) return;
  const array = { top: area.top, left: area.left, bottom: area.bottom, right: area.right };
  const { formula } = rows[area.top][area.left];
  for (const { row, column } of positionsIn(area)) {
    const line = (rows[row] ??= []);
    line[column] = { ...(line[column] ?? { value: "" }), formula, array };
  }
}

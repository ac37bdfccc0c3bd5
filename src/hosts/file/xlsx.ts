import { basename } from "node:path";
import { NOT_CALCULATED } from "../../input/cells/number-reader";
import { LIMITS } from "../../model/size-limits";
import { groupThousands } from "../../numbers/format";
import { cellCount, positionsIn, sameName } from "../../workbook/address";
import { type Cell, formatted } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { areaOfAddress } from "../../workbook/references";
import type { DefinedName, TableOutline } from "../../workbook/workbook";
import { DamagedFileError, throwDamaged } from "./damaged";
import { MemoryWorkbook } from "./memory-workbook";
import { screenXlsx } from "./xlsx-screen";
import { parseA1Range } from "@borgar/fx";
import { convertBinary } from "@borgar/xlsx-convert";

type Book = Awaited<ReturnType<typeof convertBinary>>;
type BookCells = Book["sheets"][number]["cells"];

/** The values as last saved: nothing is calculated. Throws a `DamagedFileError` for a damaged file. */
export async function readXlsx(path: string, original: Uint8Array): Promise<MemoryWorkbook> {
  const { bytes, protectedSheets } = screenXlsx(path, original);
  const book = await convertBinary(Uint8Array.from(bytes).buffer, basename(path), {
    cellFormulas: true,
    skipMerged: false,
  }).catch(throwDamaged);
  const formats = (book.styles ?? []).map(({ numberFormat }) => formatted(numberFormat));
  const namesIn = (sheet: string): DefinedName[] =>
    (book.names ?? [])
      .filter(({ scope }) => sameName(scope ?? "", sheet))
      .map(({ name, value }) => ({ name, formula: value }));
  const sheets = book.sheets.map(({ name, cells, hidden, merges }) => ({
    sheet: name,
    rows: rowsOf(cells, formats),
    visible: !hidden,
    isProtected: protectedSheets.has(name),
    names: namesIn(name),
    merges: merges?.map(areaOfAddress),
  }));
  const active = sheets[book.views?.[0]?.activeSheet ?? 0] ?? sheets.find(Boolean);
  if (!active) throw new DamagedFileError("It has no sheets.");
  // The converter leaves a hole for a sheet that has no part, such as an old macro module.
  return new MemoryWorkbook(sheets.filter(Boolean), active.sheet, namesIn(""), tablesOf(book));
}

function tablesOf({ tables = [] }: Book): TableOutline[] {
  return tables.map(({ name, sheet, ref, headerRowCount = 1, totalsRowCount = 0, columns }) => ({
    name,
    area: { sheet, ...areaOfAddress(ref) },
    hasHeader: headerRowCount > 0,
    hasTotals: totalsRowCount > 0,
    columns: columns.map((column) => column.name),
  }));
}

function rowsOf(cells: BookCells, formats: readonly Partial<Cell>[]): Cell[][] {
  const rows: Cell[][] = [];
  const arrays: Pick<Required<Cell>, "array" | "formula">[] = [];
  for (const [address, { v: value, f, F: arrayRange, t: type, s: style }] of Object.entries(cells)) {
    const at = parseA1Range(address);
    const formula = f ? `=${f}` : undefined;
    if (formula && arrayRange) arrays.push({ array: areaOfAddress(arrayRange), formula });
    if (!at || ((value ?? "") === "" && !formula && !arrayRange)) continue;
    (rows[at.top ?? 0] ??= [])[at.left ?? 0] = {
      value: value ?? NOT_CALCULATED,
      ...((type === "e" || value === undefined || value === null) && { isError: true }),
      ...(typeof value === "number" && (type === "d" ? { isDate: true } : formats[style ?? 0])),
      ...(formula && { formula }),
    };
  }
  if (arrays.reduce((count, { array }) => count + cellCount(array), 0) > LIMITS.fileCells) {
    const message = `Array formulas fill more than ${groupThousands(LIMITS.fileCells)} cells of a sheet. Enter them over only the cells in use.`;
    throw new FaultError([{ message }]);
  }
  // Only the first cell of an array formula holds its text, and the others may be missing altogether.
  for (const shared of arrays) {
    for (const { row, column } of positionsIn(shared.array)) {
      const line = (rows[row] ??= []);
      line[column] = { ...(line[column] ?? { value: NOT_CALCULATED, isError: true }), ...shared };
    }
  }
  return rows;
}

// The inputs of a model that is read by recalculating. An unknown function may read any cell, so all that is typed counts.
import { isRange, tokenize } from "@borgar/fx";
import { groupBy } from "../../model/collections";
import { type SheetArea, cellKey } from "../../workbook/address";
import { type CellValue, forEachCell } from "../../workbook/cells";
import { fingerprint } from "../../workbook/fingerprint";
import { parseAreas } from "../../workbook/references";
import { readUsed } from "../../workbook/sheets";
import { sourceOfReport } from "../../workbook/stored/sheet-links";
import type { DefinedName, Outline, Workbook } from "../../workbook/workbook";
import type { FormulaModel, Stamp } from "./model";

interface Entry {
  readonly cell: Pick<SheetArea, "sheet" | "top" | "left">;
  readonly formula?: string;
  readonly value?: CellValue;
}

export async function stampOf(workbook: Workbook, outline: Outline, model: FormulaModel): Promise<Stamp> {
  const sheets = outline.sheets.filter((sheet) => !sourceOfReport(outline, sheet));
  const decisions = new Set(model.variables.map(({ label }) => cellKey(label)));
  const areas = sheets.flatMap(({ name, used }) => (used ? [{ ...used, sheet: name }] : []));
  const entries: Entry[] = model.variables.map(({ label: { sheet, top, left } }) => ({ cell: { sheet, top, left } }));
  for (const cells of await readUsed(workbook, outline, areas)) {
    forEachCell(cells, ({ formula, value }, { row, column }) => {
      const cell = { sheet: cells.sheet, top: row, left: column };
      if (!decisions.has(cellKey(cell))) entries.push(formula ? { cell, formula } : { cell, value });
    });
  }
  const names = [outline, ...sheets].flatMap((scope) =>
    scope.names.filter(({ name }) => !/^(wholeplan_|_xl|Print_)/i.test(name)),
  );
  return { layout: fingerprint([entries, names]), inputs: fingerprint(withoutAddresses(entries, names, model.sheet)) };
}

/** Counts only the sheets, rows and columns in use, so that renaming a sheet or inserting a row changes nothing. */
function withoutAddresses(entries: readonly Entry[], names: readonly DefinedName[], home: string): unknown {
  const grids = new Map(
    [...groupBy(entries, ({ cell }) => cell.sheet)].map(([sheet, own], index) => {
      const rows = new Set(own.map(({ cell }) => cell.top));
      const columns = new Set(own.map(({ cell }) => cell.left));
      return [sheet, { index, row: rank(rows), column: rank(columns) }];
    }),
  );
  const place = (sheet: string, top: number, left: number): unknown => {
    const grid = grids.get(sheet);
    return grid && [grid.index, grid.row(top), grid.column(left)];
  };
  const shape = (formula: string, sheet: string): unknown =>
    tokenize(formula).map((token) => {
      const area = isRange(token) && parseAreas(token.value, sheet)?.[0];
      if (!area) return token.value;
      return [place(area.sheet, area.top, area.left), place(area.sheet, area.bottom + 1, area.right + 1)];
    });
  return [
    entries.map(({ cell, formula, value }) => [
      place(cell.sheet, cell.top, cell.left),
      formula ? shape(formula, cell.sheet) : value,
    ]),
    names.map(({ name, formula }) => JSON.stringify([name, shape(formula, home)])).sort(),
  ];
}

/** How many of the lines come before a given one. */
function rank(lines: ReadonlySet<number>): (line: number) => number {
  const before: number[] = [];
  [...lines]
    .sort((a, b) => a - b)
    .forEach((line, count) => {
      while (before.length <= line) before.push(count);
    });
  return (line) => before[line] ?? lines.size;
}

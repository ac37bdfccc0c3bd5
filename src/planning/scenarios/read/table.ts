// The Scenarios sheet: a row for each input, and a column for each named case.
import { isBlank, quoted, textOf } from "../../../input/cells/cell-text";
import { type SheetArea, cellArea, cellCount, cellKey, formatReference, sameName } from "../../../workbook/address";
import type { Cell, SheetCells } from "../../../workbook/cells";
import type { Fault } from "../../../workbook/fault";
import { parseAreas } from "../../../workbook/references";
import { findSheet } from "../../../workbook/sheets";
import { NO_CHOICES, loadChoices } from "../../../workbook/stored/choices";
import type { Outline } from "../../../workbook/workbook";
import { restoredFormula } from "./kept-formulas";
import { readScenarioList } from "./list";

export interface ScenarioInput {
  readonly label: string;
  readonly row: number;
  readonly cell: SheetArea;
}

export interface Override {
  readonly input: ScenarioInput;
  /** Where it was typed. */
  readonly entry: SheetArea;
  /** `undefined` empties the input. */
  readonly content: Cell | undefined;
}

export interface Scenario {
  readonly name: string;
  readonly column: number;
  readonly overrides: readonly Override[];
  readonly faults: readonly Fault[];
}

export interface ScenarioTable {
  readonly sheet: string;
  readonly headerRow: number;
  readonly labelColumn: number;
  readonly referenceColumn: number;
  /** The first row and the first column with nothing in or after them. */
  readonly freeRow: number;
  readonly freeColumn: number;
  readonly inputs: readonly ScenarioInput[];
  /** Those with an entry. */
  readonly scenarios: readonly Scenario[];
}

export const BASE_NAME = "Base";
export const EMPTY_ENTRY = "(empty)";

/** A plain reference would show an empty input as 0. */
export function referenceFormula(cell: SheetArea, isEmpty: boolean): string {
  const reference = formatReference(cell);
  return isEmpty ? `=IF(${reference}="","",${reference})` : `=${reference}`;
}

/** `home` is the sheet meant by an address typed without one. A bad entry is a fault of its own scenario only. */
export function readScenarioTable(cells: SheetCells, outline: Outline, home: string): ScenarioTable {
  const { sheet, rows } = cells;
  const at = (row: number, column: number): SheetArea => cellArea(sheet, { row, column });
  const own = findSheet(outline, sheet);
  const list = readScenarioList(cells, own ? loadChoices(own) : NO_CHOICES);
  const { headerRow, columns } = list;
  const referenceColumn = list.reference.index;
  const named = columns.filter(({ role }) => role !== "scenario" && role !== "note").map(({ index }) => index);
  const labelColumn = Math.max(Math.min(...named, referenceColumn - 1), 0);
  const freeColumn = list.right + 1;

  const lines = new Map<number, ScenarioInput | Fault>();
  for (const row of list.entries) {
    const reference = rows[row]?.[referenceColumn];
    const cell = targetOf(reference, outline, sheet, home);
    const label = textOf(rows[row]?.[labelColumn]) || (reference?.formula?.slice(1) ?? textOf(reference));
    lines.set(row, typeof cell === "string" ? { cell: at(row, referenceColumn), message: cell } : { label, row, cell });
  }

  const scenarios: Scenario[] = [];
  for (const { index: column } of columns.filter(({ role }) => role === "scenario")) {
    const title = textOf(rows[headerRow]?.[column]);
    const overrides = new Map<string, Override>();
    const faults: Fault[] = [];
    for (const [row, line] of lines) {
      const [typed, entry] = [rows[row]?.[column], at(row, column)];
      if (!typed || isBlank(typed)) continue;
      if (!("row" in line)) faults.push(line);
      else if (typed.isError) faults.push({ cell: entry, message: `This shows ${typed.value}. Correct or empty it.` });
      else if (overrides.has(cellKey(line.cell))) {
        faults.push({ cell: entry, message: "A row above already changes this input. Keep one of the two entries." });
      } else overrides.set(cellKey(line.cell), { input: line, entry, content: contentOf(typed) });
    }
    if (overrides.size + faults.length === 0) continue;
    const isTaken = (name: string): boolean => scenarios.some((other) => sameName(other.name, name));
    const isNamed = title !== "" && !sameName(title, BASE_NAME) && !isTaken(title);
    if (!isNamed) faults.push({ cell: at(headerRow, column), message: "Give this scenario a name of its own." });
    const name = isNamed ? title : `${title || "Unnamed"} (column ${column + 1})`;
    scenarios.push({ name, column, overrides: [...overrides.values()], faults });
  }
  const inputs = [...lines.values()].filter((line) => "row" in line);
  return { sheet, headerRow, labelColumn, referenceColumn, freeRow: rows.length, freeColumn, inputs, scenarios };
}

function contentOf({ value, isDate, formula }: Cell): Cell | undefined {
  return sameName(`${value}`.trim(), EMPTY_ENTRY) ? undefined : { value, isDate, formula: restoredFormula(formula) };
}

/** The input cell, or what is wrong with the reference. */
function targetOf(reference: Cell | undefined, outline: Outline, own: string, home: string): SheetArea | string {
  const text = reference?.formula?.replace(/^=IF\((.+)="","",\1\)$/i, "$1") ?? textOf(reference);
  if (text.includes("#REF!")) {
    return "The input that this row changes was deleted. Type = and click the input's new cell, or delete the row.";
  }
  const names = [...(findSheet(outline, home)?.names ?? []), ...outline.names];
  const named = names.find(({ name }) => sameName(name, text.replace(/^=/, "")));
  const areas = text ? parseAreas(named?.formula ?? text, reference?.formula ? own : home) : null;
  if (areas?.length !== 1 || cellCount(areas[0]) !== 1 || sameName(areas[0].sheet, own)) {
    const what = reference?.formula ?? (text ? quoted(reference) : "This");
    return `${what} does not point to one input cell. Type = and click the cell that this row changes.`;
  }
  const sheet = findSheet(outline, areas[0].sheet);
  return sheet
    ? { ...areas[0], sheet: sheet.name }
    : `There is no sheet named "${areas[0].sheet}". Correct the address.`;
}

// Makes the Scenarios sheet and adds inputs to it.
import { textOf } from "../../input/cells/cell-text";
import { looksNumeric } from "../../input/cells/number-reader";
import { headerRow, textRow } from "../../sheets/insert-page";
import type { NamedInput } from "../../sheets/kind";
import { type SheetArea, cellArea, cellCount, cellKey, cellsIn, formatArea } from "../../workbook/address";
import { type CellWrite, cellChanges } from "../../workbook/cell-writes";
import type { SheetCells } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { findSheet, freeSheetName, readSheet, requireSheet } from "../../workbook/sheets";
import { storeFormatVersion, storeFormula } from "../../workbook/stored/names";
import { storeSource } from "../../workbook/stored/sheet-links";
import type { OutputCell, Workbook } from "../../workbook/workbook";
import { sourceOf } from "../read-sheet";
import { type ScenarioSet, answerCellsOf, baseCell, openScenarioSet, requireSolvable } from "./read/cases";
import { BASE_NAME, referenceFormula } from "./read/table";

const MOST_OFFERED = 60;
const MOST_ADDED = 500;
const FIRST_NAMES = ["Scenario 1", "Scenario 2", "Scenario 3"];
const GUIDE = [
  "Each column is a scenario: name it, and type only the values that differ. An empty cell is as in the base.",
  "For another input, add a row: in its Base cell, type = and click the input. Then press Run scenarios.",
];

/** Opens the Scenarios sheet of that model or order, which is added if there is none. Resolves to its name. */
export async function addScenariosSheet(workbook: Workbook, sheet: string): Promise<string> {
  const set = await openScenarioSet(workbook, sheet);
  if (!set.table) return createScenariosSheet(workbook, set);
  await workbook.apply([{ kind: "activate", sheet: set.table.sheet }]);
  return set.table.sheet;
}

export async function createScenariosSheet(workbook: Workbook, set: ScenarioSet): Promise<string> {
  const { outline, snapshot, sheet: source } = set;
  const { kind, input } = requireSolvable(set.base);
  const likely = await kind.likelyInputs(input, sourceOf(snapshot, outline, source));
  const inputs = [...new Map(likely.map((input) => [cellKey(input.cell), input])).values()].slice(0, MOST_OFFERED);
  const sheet = findSheet(outline, "Scenarios") ? freeSheetName(outline, source.name, "scenarios") : "Scenarios";
  const rows: OutputCell[][] = [
    textRow(`Scenarios for ${source.name}`, "title"),
    ...GUIDE.map((text) => textRow(text, "note")),
    [],
    headerRow(["Input", BASE_NAME, ...FIRST_NAMES]),
  ];
  for (const input of inputs) {
    const [label, base] = await inputCells(set, input);
    const entry: OutputCell = { value: null, style: "input", numberFormat: base.numberFormat };
    rows.push([label, base, ...FIRST_NAMES.map(() => entry)]);
  }
  // The link comes after the cells, so that a sheet left half made is not taken for the model's.
  await workbook.apply([
    { kind: "addSheet", sheet, gridlines: true },
    { kind: "write", sheet, top: 0, left: 0, rows },
    { kind: "columnWidths", sheet, widths: [32, 14, 18, 18, 18, 18, 18] },
    storeFormatVersion(sheet),
    storeSource(sheet, source.name),
    storeFormula(sheet, "scenarios", "1"),
    { kind: "activate", sheet },
  ]);
  return sheet;
}

/** Adds a row for each cell of the area that has none yet. Resolves to the Scenarios sheet's name. */
export async function addScenarioInput(workbook: Workbook, sheet: string, area: SheetArea): Promise<string> {
  const set = await openScenarioSet(workbook, sheet);
  const { table, outline, snapshot } = set;
  const home = requireSheet(outline, area.sheet);
  if (home.name === table?.sheet || cellCount(area) > MOST_ADDED) {
    const message = `Select the input cells themselves, up to ${MOST_ADDED} of them, and add them again.`;
    throw new FaultError([{ cell: area, message }]);
  }
  const selected = cellsIn([{ ...area, sheet: home.name }]);
  const answers = new Set(answerCellsOf(set.base).map(cellKey));
  const answer = selected.find((cell) => answers.has(cellKey(cell)));
  if (answer) throw new FaultError([{ cell: answer, message: "This cell is part of the answer. Select only inputs." }]);
  if (!table) return addScenarioInput(workbook, await createScenariosSheet(workbook, set), area);

  const listed = new Set(table.inputs.map(({ cell }) => cellKey(cell)));
  const cells = await readSheet(snapshot, home);
  const writes: CellWrite[] = [];
  for (const [index, cell] of selected.filter((each) => !listed.has(cellKey(each))).entries()) {
    const [label, reference] = await inputCells(set, nameInput(cells, cell));
    const at = (column: number): SheetArea => cellArea(table.sheet, { row: table.freeRow + index, column });
    writes.push([at(table.labelColumn), label], [at(table.referenceColumn), reference]);
  }
  await workbook.apply([...cellChanges(writes), { kind: "activate", sheet: table.sheet }]);
  return table.sheet;
}

async function inputCells(set: ScenarioSet, { label, cell }: NamedInput): Promise<OutputCell[]> {
  const { value = "", numberFormat } = (await baseCell(set, cell)) ?? {};
  return [
    { value: label, style: "text" },
    { value, formula: referenceFormula(cell, value === ""), style: "number", numberFormat },
  ];
}

/** From the nearest words to the cell's left and above it. */
function nameInput({ rows }: SheetCells, cell: SheetArea): NamedInput {
  const beside = rows[cell.top]?.slice(0, cell.left) ?? [];
  const above = rows.slice(0, cell.top).map((line) => line?.[cell.left]);
  const words = [beside, above].map((line) =>
    textOf(line.filter((each) => /\p{L}/u.test(textOf(each)) && !looksNumeric(each)).at(-1)),
  );
  return { label: words.filter(Boolean).join(": ") || formatArea(cell), cell };
}

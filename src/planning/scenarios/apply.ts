// Makes a scenario the base: its entries go into the inputs, and its plan is written as any other.
import type { Runner } from "../../runner/runner";
import { type SheetArea, cellArea, cellKey, sameName } from "../../workbook/address";
import { type CellWrite, asOutput, cellChanges, putBack } from "../../workbook/cell-writes";
import { FaultError, faultsOf, withFaults } from "../../workbook/fault";
import { requireSheet } from "../../workbook/sheets";
import { loadOptions } from "../../workbook/stored/options";
import type { Workbook } from "../../workbook/workbook";
import { type Planned, solveInput, writeResult } from "../plan-sheet";
import { isSameQuestion } from "../read-sheet";
import { isApplicable } from "./comparison";
import {
  type ScenarioSet,
  answerCellsOf,
  baseCell,
  openScenarioSet,
  readScenario,
  requireSolvable,
} from "./read/cases";
import { keptFormula } from "./read/kept-formulas";
import { EMPTY_ENTRY, type Override, type Scenario, type ScenarioTable } from "./read/table";

/** `keptAs` names the scenario that now holds the earlier inputs, if any input changed. */
export type AppliedScenario = Planned & { readonly keptAs?: string };

export async function applyScenario(
  workbook: Workbook,
  runner: Runner,
  sheet: string,
  name: string,
  { signal }: { readonly signal?: AbortSignal } = {},
): Promise<AppliedScenario> {
  const first = await openScenario(workbook, sheet, name);
  const input = requireSolvable(first.input);
  const solved = await solveInput(input, runner, loadOptions(first.set.sheet), { signal });
  if (!isApplicable(solved)) {
    throw new FaultError([{ message: `No plan was found for "${name}", so nothing has been changed.` }]);
  }
  const { set, table, scenario, input: now } = await openScenario(workbook, sheet, name);
  if (!isSameQuestion(input, now)) {
    throw new FaultError([{ message: `The inputs changed while "${name}" was being solved. Apply it again.` }]);
  }

  const changed: Override[] = [];
  for (const override of scenario.overrides) {
    const [old, { content }] = [await baseCell(set, override.input.cell), override];
    if ((old?.formula ?? old?.value) !== (content?.formula ?? content?.value)) changed.push(override);
  }
  const kept = changed.length > 0 ? await keepBase(workbook, set, table, scenario, changed) : undefined;
  const before: CellWrite[] = [];
  for (const cell of [...changed.map(({ input }) => input.cell), ...answerCellsOf(now)]) {
    before.push([cell, asOutput(await baseCell(set, cell))]);
  }
  try {
    const writes = changed.map(({ input, content }): CellWrite => [input.cell, asOutput(content)]);
    await workbook.apply([...cellChanges(writes), { kind: "calculate" }]);
    const result = await writeResult(workbook, solved);
    if (!result.outdated) return { ...result, keptAs: kept };
    throw new FaultError([{ message: `With "${name}" in the cells, the inputs were not those that had been solved.` }]);
  } catch (error) {
    const message = await putBack(workbook, before).then(
      () => "The scenario was not applied, and the inputs are as they were.",
      (failure: unknown) =>
        `The inputs could not be put back. ${faultsOf(failure)[0].message} They may hold the scenario's values, and the plan may not fit them. Apply "${kept ?? name}" to settle both.`,
    );
    throw withFaults(error, (faults) => [...faults, { message }]);
  }
}

async function openScenario(
  workbook: Workbook,
  sheet: string,
  name: string,
): Promise<{ set: ScenarioSet; table: ScenarioTable; scenario: Scenario; input: ScenarioSet["base"] }> {
  const set = await openScenarioSet(workbook, sheet);
  const { table } = set;
  const scenario = table?.scenarios.find((each) => sameName(each.name, name));
  if (table && scenario) return { set, table, scenario, input: await readScenario(set, scenario) };
  throw new FaultError([{ message: `"${set.sheet.name}" has no scenario named "${name}". Run the scenarios again.` }]);
}

/** Keeps the old inputs as a scenario, and in the others' empty cells, so that each still means what it did. */
async function keepBase(
  workbook: Workbook,
  set: ScenarioSet,
  { sheet, headerRow, freeColumn, scenarios }: ScenarioTable,
  applied: Scenario,
  changed: readonly Override[],
): Promise<string> {
  let name = `Before ${applied.name}`;
  for (let copy = 2; scenarios.some((other) => sameName(other.name, name)); copy++) {
    name = `Before ${applied.name} (${copy})`;
  }
  const at = (row: number, column: number): SheetArea => cellArea(sheet, { row, column });
  const writes: CellWrite[] = [[at(headerRow, freeColumn), { value: name, style: "headerRight" }]];
  for (const { input } of changed) {
    const home = requireSheet(set.outline, input.cell.sheet);
    const old = await baseCell(set, input.cell);
    const formula = old?.formula && keptFormula(old.formula, home);
    if (old?.array || (old?.formula && !formula)) {
      const message =
        "Applying would replace this formula, and it cannot be kept on another sheet. Nothing has been changed. Let the scenario change the cells that it reads.";
      throw new FaultError([{ cell: input.cell, message }]);
    }
    const others = scenarios.filter(({ overrides }) =>
      overrides.every((other) => cellKey(other.input.cell) !== cellKey(input.cell)),
    );
    for (const column of [freeColumn, ...others.map((other) => other.column)]) {
      const entry = at(input.row, column);
      if (await baseCell(set, entry)) continue;
      writes.push([entry, { value: old?.value ?? EMPTY_ENTRY, formula, style: "input" }]);
    }
  }
  await workbook.apply(cellChanges(writes));
  return name;
}

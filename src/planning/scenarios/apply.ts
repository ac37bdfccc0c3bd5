// Makes a scenario the base: its entries go into the inputs, and its plan is written as any other.
import { type SheetArea, cellArea, sameName } from "../../workbook/address";
import type { Cell } from "../../workbook/cells";
import { FaultError, faultsOf } from "../../workbook/fault";
import { requireSheet } from "../../workbook/sheets";
import { cellKey } from "../../workbook/solver-cells";
import type { OutputCell, Workbook } from "../../workbook/workbook";
import { keptFormula } from "./read/kept-formulas";
import { EMPTY_ENTRY, type Override, type Scenario, type ScenarioTable } from "./read/table";
import { type CutSheet, writeCutList } from "../cut-sheet";
import type { Runner } from "../../runner/runner";
import { type CellWrite, cellChanges } from "../../sheets/model/in-place";
import {
  type ScenarioSet,
  answerCells,
  baseCell,
  openScenarioSet,
  readScenario,
  requireSolvable,
  stampOf,
} from "./read/cases";
import { solveCase } from "./compare";
import { type SolvedSheet, writeSolution } from "../solve-sheet";
import { loadOptions } from "../../workbook/stored/options";

/** `keptAs` names the scenario that now holds the earlier inputs, if any input changed. */
export type AppliedScenario = (SolvedSheet | CutSheet) & { readonly keptAs?: string };

const RESTORE_ATTEMPTS = 3;

export async function applyScenario(
  workbook: Workbook,
  runner: Runner,
  sheet: string,
  name: string,
  { signal }: { readonly signal?: AbortSignal } = {},
): Promise<AppliedScenario> {
  const first = await openScenario(workbook, sheet, name);
  const input = requireSolvable(first.input);
  const answer = await solveCase(input, runner, loadOptions(first.set.sheet), signal);
  if (answer.kind === "model" ? !answer.solution.plan || answer.solution.relaxed : !answer.plan.cost) {
    throw new FaultError([{ message: `No plan was found for "${name}", so nothing has been changed.` }]);
  }
  const { set, table, scenario, input: now } = await openScenario(workbook, sheet, name);
  if (stampOf(now) !== stampOf(input)) {
    throw new FaultError([{ message: `The inputs changed while "${name}" was being solved. Apply it again.` }]);
  }

  const changed: Override[] = [];
  for (const override of scenario.overrides) {
    const [old, { content }] = [await baseCell(set, override.input.cell), override];
    if ((old?.formula ?? old?.value) !== (content?.formula ?? content?.value)) changed.push(override);
  }
  const kept = changed.length > 0 ? await keepBase(workbook, set, table, scenario, changed) : undefined;
  const before: CellWrite[] = [];
  for (const cell of [...changed.map(({ input }) => input.cell), ...answerCells(now)]) {
    before.push([cell, written(await baseCell(set, cell))]);
  }
  try {
    const writes = changed.map(({ input, content }): CellWrite => [input.cell, written(content)]);
    await workbook.apply([...cellChanges(writes), { kind: "calculate" }]);
    const result = await (answer.kind === "model"
      ? writeSolution(workbook, answer.model, answer.solution)
      : writeCutList(workbook, answer.input, answer.plan));
    if (!result.outdated) return { ...result, keptAs: kept };
    throw new FaultError([{ message: `With "${name}" in the cells, the inputs were not those that had been solved.` }]);
  } catch (error) {
    const message = (await putBack(workbook, before))
      ? "The scenario was not applied, and the inputs are as they were."
      : `The inputs may hold the scenario's values, and the plan may not fit them. Apply "${kept ?? name}" to settle both.`;
    throw new FaultError([...faultsOf(error), { message }]);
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

function written(cell: Cell | undefined): OutputCell {
  return { value: cell?.value ?? null, formula: cell?.formula };
}

async function putBack(workbook: Workbook, before: readonly CellWrite[]): Promise<boolean> {
  for (let attempt = 0; attempt < RESTORE_ATTEMPTS; attempt++) {
    try {
      // Only what differs, since a protected sheet that refused the scenario would refuse this too.
      const now = await workbook.read(before.map(([cell]) => cell));
      const differing = before.filter(([{ top, left }, { value, formula }], index) => {
        const cell = now[index].rows[top]?.[left];
        return (cell?.formula ?? cell?.value ?? null) !== (formula ?? value);
      });
      if (differing.length > 0) await workbook.apply([...cellChanges(differing), { kind: "calculate" }]);
      return true;
    } catch {
      // The caller reports the first failure, which is the cause.
    }
  }
  return false;
}

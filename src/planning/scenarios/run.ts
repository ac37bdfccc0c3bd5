// Scenarios, as the pane and the ribbon use them. Everything here loads on demand.
import { FaultError } from "../../workbook/fault";
import type { Workbook } from "../../workbook/workbook";
import { type ScenarioRow, scenarioRows } from "./comparison";
import type { Runner } from "../../runner/runner";
import { openScenarioSet } from "./read/cases";
import { type ScenarioControl, compareScenarios, writeComparison } from "./compare";
import { createScenariosSheet } from "./scenarios-sheet";

export interface ScenarioRequest extends ScenarioControl {
  /** The model's sheet, its Scenarios sheet or one of its reports. The active sheet, if not given. */
  readonly sheet?: string;
}

export interface ScenarioRun {
  /** The sheet with the model or the order. */
  readonly sheet: string;
  readonly resultSheet: string;
  /** The base comes first. */
  readonly rows: readonly ScenarioRow[];
}

/** Without a Scenarios sheet it adds one, and throws a fault that says what to do next. */
export async function runScenarios(
  workbook: Workbook,
  runner: Runner,
  request: ScenarioRequest = {},
): Promise<ScenarioRun> {
  const set = await openScenarioSet(workbook, request.sheet);
  if (!set.table) {
    const sheet = await createScenariosSheet(workbook, set);
    const message = `The sheet "${sheet}" is ready. Under each scenario's name, type the values that differ from the base. Then press Run scenarios again.`;
    throw new FaultError([{ message }]);
  }
  const comparison = await compareScenarios(workbook, set, runner, request);
  const resultSheet = await writeComparison(workbook, comparison);
  return { sheet: comparison.sheet, resultSheet, rows: scenarioRows(comparison) };
}

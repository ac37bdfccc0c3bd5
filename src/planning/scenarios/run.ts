// Scenarios, as the pane and the ribbon use them. Everything here loads on demand.
import type { Workbook } from "../../workbook/workbook";
import { type ScenarioRow, scenarioRows } from "./comparison";
import type { Runner } from "../../runner/runner";
import { openScenarioSet } from "./read/cases";
import { type ScenarioControl, compareScenarios, writeComparison } from "./compare";
import { createScenariosSheet } from "./scenarios-sheet";
import type { ReportContext } from "../../report/provenance";

export interface ScenarioRequest extends ScenarioControl {
  /** The model's sheet, its Scenarios sheet or one of its reports. The active sheet, if not given. */
  readonly sheet?: string;
}

export interface ScenarioRun {
  /** The sheet with the model or the order. */
  readonly sheet: string;
  readonly resultSheet: string;
  /** As its sheet records them. */
  readonly context: ReportContext;
  /** The base comes first. */
  readonly rows: readonly ScenarioRow[];
}

/** Without a Scenarios sheet it adds one, which says what to do next, and resolves to nothing. */
export async function runScenarios(
  workbook: Workbook,
  runner: Runner,
  request: ScenarioRequest = {},
): Promise<ScenarioRun | void> {
  const set = await openScenarioSet(workbook, request.sheet);
  if (!set.table) return void (await createScenariosSheet(workbook, set));
  const comparison = await compareScenarios(workbook, set, runner, request);
  const resultSheet = await writeComparison(workbook, comparison);
  return { sheet: comparison.sheet, resultSheet, context: comparison.context, rows: scenarioRows(comparison) };
}

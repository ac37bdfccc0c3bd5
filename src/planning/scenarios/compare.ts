// Solves the base and every scenario, and writes the comparison.
import type { Runner } from "../../runner/runner";
import { FaultError, faultsOf, isInputFault } from "../../workbook/fault";
import { requireSheet } from "../../workbook/sheets";
import { writableOutline } from "../../workbook/stored/names";
import { loadOptions } from "../../workbook/stored/options";
import { waitingForCellEdit } from "../../workbook/waiting-for-cell-edit";
import type { Workbook } from "../../workbook/workbook";
import { solveInput } from "../plan-sheet";
import type { Found } from "../read-sheet";
import { COMPARISON_REPORT, type ReportState, stateOf, writeReport } from "../report-sheet";
import type { ComparedCase, Comparison, Outcome } from "./comparison";
import {
  type ScenarioSet,
  baseCell,
  fingerprintOf,
  openScenarioSet,
  readScenario,
  requireSolvable,
} from "./read/cases";
import { BASE_NAME, type Scenario } from "./read/table";
import { comparisonReport } from "./report";
import { fingerprint } from "../../workbook/fingerprint";
import { reportSheetFor } from "../../workbook/stored/sheet-links";
import type { RunLimits } from "../../sheets/kind";
import { formatOf } from "../../input/cells/number-reader";

/** Stop, or the deadline, keeps what is finished, and the best plan so far of the scenario in hand. */
export interface ScenarioControl extends RunLimits {
  /** Called as each one starts. The base counts as one. */
  readonly onProgress?: (progress: { done: number; total: number; name: string }) => void;
  /** For each scenario, in place of the sheet's. */
  readonly timeLimitSeconds?: number;
}

/** Changes nothing in the workbook. */
export async function compareScenarios(
  workbook: Workbook,
  set: ScenarioSet,
  runner: Runner,
  { signal, deadline = Infinity, onProgress, timeLimitSeconds }: ScenarioControl = {},
): Promise<Comparison> {
  const { table, sheet } = set;
  if (!table?.scenarios.length) {
    const message = table
      ? `There are no scenarios yet. On the sheet "${table.sheet}", type the values that differ from the base under a scenario's name, and run the scenarios again.`
      : `"${sheet.name}" has no scenarios. Add a sheet named Scenarios, headed Input, Cell and a name for each scenario.`;
    throw new FaultError([{ message }]);
  }
  requireSolvable(set.base);
  const stored = loadOptions(sheet);
  const options = { ...stored, allOptima: false, timeLimitSeconds: timeLimitSeconds ?? stored.timeLimitSeconds };
  const read = await readCases(set);
  const cases: ComparedCase[] = [];
  for (const { name, overrides, input } of read) {
    let outcome: Outcome = {};
    try {
      const solvable = requireSolvable(input);
      if (Date.now() >= deadline) outcome = { isOutOfTime: true };
      else if (!signal?.aborted) {
        onProgress?.({ done: cases.length, total: read.length, name });
        outcome = { solved: await solveInput(solvable, runner, options, { signal, deadline }) };
      }
    } catch (error) {
      outcome = { faults: faultsOf(error), isFailure: !isInputFault(error) };
    }
    const sameAsBase = cases.length > 0 && fingerprintOf(input) === fingerprintOf(set.base);
    cases.push({ name, overrides, ...outcome, sameAsBase });
  }
  const inputs = [];
  for (const input of table.inputs) {
    const cell = await baseCell(set, input.cell);
    inputs.push({ ...input, base: cell?.value ?? null, ...formatOf([cell]) });
  }
  const all = fingerprintOfAll(read);
  const outdated = all !== (await readNow(waitingForCellEdit(workbook), table.sheet))?.inputs;
  const context = { inputs: all, solvedAt: new Date(), outdated };
  return { sheet: sheet.name, scenariosSheet: table.sheet, inputs, cases, context };
}

/** Resolves to the name of the comparison's sheet. */
export async function writeComparison(host: Workbook, comparison: Comparison): Promise<string> {
  const workbook = waitingForCellEdit(host);
  const outline = await writableOutline(workbook);
  const source = requireSheet(outline, comparison.sheet).name;
  const blocks = comparisonReport(comparison);
  return writeReport(workbook, outline, { kind: COMPARISON_REPORT, source, blocks, context: comparison.context });
}

/** What the last comparison of the sheet's scenarios is worth now, whoever made it. It changes nothing. */
export async function comparisonState(host: Workbook, sheet: string): Promise<ReportState | null> {
  const workbook = waitingForCellEdit(host);
  const outline = await workbook.outline();
  if (!outline.sheets.some(({ name }) => reportSheetFor(outline, name, COMPARISON_REPORT))) return null;
  const now = await readNow(workbook, sheet);
  const report = reportSheetFor(outline, now?.source ?? sheet, COMPARISON_REPORT);
  return report ? stateOf(report, now?.inputs) : null;
}

type ReadCase = Pick<Scenario, "name" | "overrides"> & { readonly input: Found };

async function readCases(set: ScenarioSet): Promise<ReadCase[]> {
  const cases: ReadCase[] = [{ name: BASE_NAME, overrides: [], input: set.base }];
  for (const scenario of set.table?.scenarios ?? []) {
    cases.push({ ...scenario, input: await readScenario(set, scenario) });
  }
  return cases;
}

function fingerprintOfAll(cases: readonly ReadCase[]): string {
  return fingerprint(cases.map(({ name, input }) => [name, input.faults ? "" : fingerprintOf(input)]));
}

/** `sheet` is any that `openScenarioSet` takes. Nothing, if the scenarios can no longer be read. */
async function readNow(workbook: Workbook, sheet: string): Promise<{ source: string; inputs: string } | null> {
  try {
    const set = await openScenarioSet(workbook, sheet);
    return { source: set.sheet.name, inputs: fingerprintOfAll(await readCases(set)) };
  } catch (error) {
    if (isInputFault(error)) return null;
    throw error;
  }
}

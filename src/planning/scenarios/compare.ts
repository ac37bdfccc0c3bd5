// Solves the base and every scenario, and writes the comparison.
import type { SolveOptions } from "../../model/options";
import { FaultError, faultsOf } from "../../workbook/fault";
import { waitingForCellEdit } from "../../workbook/waiting-for-cell-edit";
import { requireSheet } from "../../workbook/sheets";
import { refuseNewerFormat } from "../../workbook/stored/names";
import type { Workbook } from "../../workbook/workbook";
import { BASE_NAME, type Scenario } from "./read/table";
import { layOut } from "../../report/layout/page";
import type { Answer, ComparedCase, Comparison } from "./comparison";
import { comparisonReport } from "./report";
import type { Runner } from "../../runner/runner";
import type { SheetInput } from "../read-input";
import { writeReport } from "../report-sheet";
import {
  type Solvable,
  type ScenarioSet,
  baseCell,
  openScenarioSet,
  readScenario,
  requireSolvable,
  stampOf,
} from "./read/cases";
import { solveModel } from "../solve-sheet";
import { loadOptions } from "../../workbook/stored/options";

export interface ScenarioControl {
  /** Stop keeps what is finished, and the best plan so far of the scenario in hand. */
  readonly signal?: AbortSignal;
  /** Called as each one starts. The base counts as one. */
  readonly onProgress?: (progress: { done: number; total: number; name: string }) => void;
  /** For each scenario, in place of the sheet's. */
  readonly timeLimitSeconds?: number;
}

export async function solveCase(
  input: Solvable,
  runner: Runner,
  options: SolveOptions,
  signal?: AbortSignal,
): Promise<Answer> {
  if (input.kind === "model") return { ...input, solution: await solveModel(input.model, runner, options, { signal }) };
  const { timeLimitSeconds } = options;
  return { ...input, plan: await runner.cut(input.input.order, { timeLimitSeconds }, { signal }) };
}

/** Changes nothing in the workbook. */
export async function compareScenarios(
  workbook: Workbook,
  set: ScenarioSet,
  runner: Runner,
  { signal, onProgress, timeLimitSeconds }: ScenarioControl = {},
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
    let outcome: ComparedCase["outcome"] = { kind: "not run" };
    try {
      const solvable = requireSolvable(input);
      if (!signal?.aborted) {
        onProgress?.({ done: cases.length, total: read.length, name });
        outcome = await solveCase(solvable, runner, options, signal);
      }
    } catch (error) {
      outcome = { kind: "faults", faults: faultsOf(error) };
    }
    cases.push({ name, overrides, outcome, sameAsBase: cases.length > 0 && stampOf(input) === stampOf(set.base) });
  }
  const inputs = [];
  for (const input of table.inputs) inputs.push({ ...input, base: (await baseCell(set, input.cell))?.value ?? null });
  const outdated = stampOfAll(read) !== (await stampNow(waitingForCellEdit(workbook), table.sheet));
  return {
    sheet: sheet.name,
    scenariosSheet: table.sheet,
    inputs,
    cases,
    fingerprint: stampOf(set.base),
    solvedAt: new Date(),
    outdated,
  };
}

/** Resolves to the name of the comparison's sheet. */
export async function writeComparison(host: Workbook, comparison: Comparison): Promise<string> {
  const workbook = waitingForCellEdit(host);
  const outline = await workbook.outline();
  refuseNewerFormat(outline);
  const source = requireSheet(outline, comparison.sheet).name;
  const { fingerprint: inputs, solvedAt, outdated } = comparison;
  const page = layOut(comparisonReport(comparison));
  return writeReport(workbook, outline, {
    kind: "comparison",
    source,
    page,
    provenance: { inputs, solvedAt, outdated },
  });
}

type ReadCase = Pick<Scenario, "name" | "overrides"> & { readonly input: SheetInput };

async function readCases(set: ScenarioSet): Promise<ReadCase[]> {
  const cases: ReadCase[] = [{ name: BASE_NAME, overrides: [], input: set.base }];
  for (const scenario of set.table?.scenarios ?? []) {
    cases.push({ ...scenario, input: await readScenario(set, scenario) });
  }
  return cases;
}

function stampOfAll(cases: readonly ReadCase[]): string {
  return cases.map(({ name, input }) => name + (input.kind === "faults" ? "" : stampOf(input))).join();
}

async function stampNow(workbook: Workbook, scenariosSheet: string): Promise<string | null> {
  try {
    return stampOfAll(await readCases(await openScenarioSet(workbook, scenariosSheet)));
  } catch (error) {
    if (error instanceof FaultError) return null;
    throw error;
  }
}

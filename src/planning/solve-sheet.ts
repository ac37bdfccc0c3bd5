import { whyNotApplicable } from "../engines/applicability";
import type { SolveOptions } from "../model/options";
import type { Solution } from "../model/solution";
import { FaultError, faultsOf } from "../workbook/fault";
import { waitingForCellEdit } from "../workbook/waiting-for-cell-edit";
import { findSheet } from "../workbook/sheets";
import type { SheetOutline, Workbook } from "../workbook/workbook";
import type { Confirmation, SheetModel } from "../input/model/sheet-model";
import { layOut } from "../report/layout/page";
import { modelFingerprint } from "../report/provenance";
import { solutionReport } from "../report/solution/solution-report";
import type { Runner, RunControl } from "../runner/runner";
import { cellChanges, fillProtected, inPlaceWrites } from "../sheets/model/in-place";
import { draftModelOn, readModelOn, refuseUnread } from "./read-model";
import { writeReport } from "./report-sheet";
import { beginRun, readAgain } from "./sheet-run";
import { loadOptions } from "../workbook/stored/options";

export interface SolveRequest extends RunControl<Solution> {
  /** The active sheet, if not given. */
  readonly sheet?: string;
}

export interface SolvedSheet {
  readonly model: SheetModel;
  readonly solution: Solution;
  readonly resultSheet: string;
  readonly solvedAt: Date;
  /** The inputs changed during the solve, so the result is marked as out of date and no plan cell was filled. */
  readonly outdated: boolean;
  /** For a formula model only. */
  readonly confirmation?: Confirmation;
}

/** The main job: read the sheet's model, solve it with the sheet's options, and write the results. */
export async function solveSheet(workbook: Workbook, runner: Runner, request: SolveRequest = {}): Promise<SolvedSheet> {
  const { outline, sheet } = await beginRun(workbook, request.sheet);
  const model = await draftModelOn(workbook, outline, sheet);
  if (!model) throw noModelOn(sheet);
  return solveAndWrite(workbook, runner, model, loadOptions(sheet), request);
}

export async function solveAndWrite(
  workbook: Workbook,
  runner: Runner,
  draft: SheetModel,
  options: SolveOptions,
  control: RunControl<Solution>,
): Promise<SolvedSheet> {
  const model = draft.formulas?.unread.length
    ? await (await import("../sheets/formula-model/formula-model")).readByRecalculating(workbook, draft, control.signal)
    : draft;
  return writeSolution(workbook, model, await solveModel(model, runner, options, control));
}

export function noModelOn(sheet: SheetOutline): FaultError {
  const message = `There is no model on "${sheet.name}". Add a table with a Maximize or Minimize row, or open the Wholeplan pane to pick your own ranges or insert a sample.`;
  return new FaultError([{ message }]);
}

export async function solveModel(
  model: Pick<SheetModel, "problem" | "formulas">,
  runner: Runner,
  options: SolveOptions,
  control: RunControl<Solution> = {},
): Promise<Solution> {
  refuseUnread(model);
  const refusal = whyNotApplicable(model.problem, options.method);
  if (refusal) throw new FaultError([{ message: refusal }]);
  return runner.solve(model.problem, options, { onProgress: control.onProgress, signal: control.signal });
}

export async function writeSolution(host: Workbook, model: SheetModel, solution: Solution): Promise<SolvedSheet> {
  const workbook = waitingForCellEdit(host);
  if (model.source === "formulas") return writeFormulaSolution(workbook, model, solution);
  const { outline, current } = await readAgain(
    workbook,
    model,
    (now, sheet) => readModelOn(workbook, now, sheet),
    modelFingerprint,
  );
  const context = { solvedAt: new Date(), outdated: !current };
  const page = layOut(solutionReport(model, solution, context));
  const provenance = { ...context, inputs: modelFingerprint(model) };
  const writes = current ? inPlaceWrites(current, solution) : [];
  const mayBeLocked = writes.some(([cell]) => findSheet(outline, cell.sheet)?.isProtected);
  const report = { kind: "results", source: model.sheet, page, provenance } as const;
  const sheet = await writeReport(workbook, outline, report, mayBeLocked ? [] : cellChanges(writes));
  if (mayBeLocked) await fillProtected(workbook, writes).catch((error: unknown) => refuseCells(sheet, error));
  return { model, solution, resultSheet: sheet, ...context };
}

function refuseCells(resultSheet: string, error: unknown): never {
  const message = `The results are on "${resultSheet}", but the model's own cells could not all be filled in.`;
  throw new FaultError([{ message }, ...faultsOf(error)]);
}

/** The plan goes first, since the report says whether Excel confirmed it. */
async function writeFormulaSolution(workbook: Workbook, model: SheetModel, solution: Solution): Promise<SolvedSheet> {
  const { placePlan } = await import("../sheets/formula-model/formula-model");
  const { outline, outdated, confirmation, failure } = await placePlan(workbook, model, solution);
  const context = { solvedAt: new Date(), outdated, confirmation };
  const page = layOut(solutionReport(model, solution, context));
  const provenance = { ...context, inputs: modelFingerprint(model) };
  const sheet = await writeReport(workbook, outline, { kind: "results", source: model.sheet, page, provenance });
  if (failure) refuseCells(sheet, failure);
  return { model, solution, resultSheet: sheet, ...context };
}

// The one run: read, solve, read again, write. The command line and scenarios take its steps one by one.
import type { RunControl } from "../engines/budget";
import type { Answer } from "../model/answer";
import type { SolveOptions } from "../model/options";
import { paragraph } from "../report/blocks";
import { type ReportContext, outdatedWarning } from "../report/provenance";
import type { Runner } from "../runner/runner";
import type { Placement, ReadSheet, Reread, RunLimits, SheetInput, SheetKind, Solved } from "../sheets/kind";
import { cellChanges } from "../workbook/cell-writes";
import { withFaults } from "../workbook/fault";
import { findSheet, requireSheet } from "../workbook/sheets";
import { writableOutline } from "../workbook/stored/names";
import { loadOptions } from "../workbook/stored/options";
import { findInputSheet, inputSheet, reportSheetFor } from "../workbook/stored/sheet-links";
import { waitingForCellEdit } from "../workbook/waiting-for-cell-edit";
import type { Outline, Workbook } from "../workbook/workbook";
import {
  type Command,
  type Found,
  findInput,
  homeOf,
  isSameQuestion,
  nothingToPlan,
  requireComplete,
  requireInput,
} from "./read-sheet";
import { type Report, writeReport } from "./report-sheet";

export interface PlanRequest extends RunControl<Solved>, RunLimits {
  /** The active sheet, if not given. */
  readonly sheet?: string;
  /** Matters only where the sheet holds two kinds, or none. */
  readonly command?: Command;
}

export interface Planned<Input extends SheetInput = SheetInput, Result extends Answer = Answer>
  extends Solved<Input, Result>, ReportContext {
  readonly resultSheet: string;
}

/** Enough for a small model, however late it is. */
const LEAST_SECONDS = 1;

interface ReadForRun {
  readonly read: ReadSheet;
  readonly options: SolveOptions;
}

export async function planSheet(workbook: Workbook, runner: Runner, request: PlanRequest = {}): Promise<Planned> {
  return planRead(workbook, runner, await readForRun(workbook, request), request);
}

/** Plans the active sheet if it is of this kind. Otherwise it inserts one that is, and resolves to nothing. */
export async function planOrInsert(
  workbook: Workbook,
  runner: Runner,
  kind: SheetKind,
  request: PlanRequest,
): Promise<Planned | void> {
  const { found, options } = await findForRun(workbook, kind);
  if (found?.kind.id !== kind.id) return void (await kind.template?.insert(workbook));
  return planRead(workbook, runner, { read: requireInput(found), options }, request);
}

async function planRead(
  workbook: Workbook,
  runner: Runner,
  { read, options }: ReadForRun,
  request: PlanRequest,
): Promise<Planned> {
  const input = (await read.kind.completion?.read(workbook, read.input, request)) ?? read.input;
  return writeResult(workbook, await solveInput({ ...read, input }, runner, options, request));
}

export async function readForRun(
  workbook: Workbook,
  request: Pick<PlanRequest, "sheet" | "command">,
): Promise<ReadForRun> {
  const { found, sheet, options } = await findForRun(workbook, request);
  if (found) return { read: requireInput(found), options };
  throw nothingToPlan(
    request.command ?? "solve",
    `on "${sheet}"`,
    (layout) => `${layout} The Wholeplan pane has samples, and can read other layouts.`,
  );
}

async function findForRun(
  workbook: Workbook,
  { sheet: name, command }: Pick<PlanRequest, "sheet" | "command">,
): Promise<{ found: Found | null; sheet: string; options: SolveOptions }> {
  const outline = await writableOutline(workbook, {
    calculated: true,
    withCellsOf: (last) => [findInputSheet(last, name)],
  });
  const sheet = inputSheet(outline, name);
  const found = await findInput(workbook, outline, sheet, command);
  return { found, sheet: sheet.name, options: loadOptions(homeOf(outline, sheet, found)) };
}

export async function solveInput(
  read: ReadSheet,
  runner: Runner,
  options: SolveOptions,
  { signal, onProgress, deadline = Infinity }: RunControl<Solved> & RunLimits = {},
): Promise<Solved> {
  const { kind, input } = requireComplete(read);
  const control = { signal, onProgress: onProgress && ((answer: Answer) => onProgress({ kind, input, answer })) };
  const timeLimitSeconds = Math.min(options.timeLimitSeconds, Math.max(LEAST_SECONDS, (deadline - Date.now()) / 1000));
  const answer = await kind.solve(input, runner, { ...options, timeLimitSeconds }, control);
  const isCapped = timeLimitSeconds < options.timeLimitSeconds && answer.stopReason === "time-limit";
  return { kind, input, answer: isCapped ? { ...answer, stopReason: "ribbon-limit" } : answer };
}

/** Writes the report, and the plan into the sheet's own cells unless the inputs have changed. */
export function writeResult<Input extends SheetInput, Result extends Answer>(
  host: Workbook,
  solved: Solved<Input, Result>,
): Promise<Planned<Input, Result>> {
  const write = (workbook: Workbook): Promise<Planned<Input, Result>> => writeAll(waitingForCellEdit(workbook), solved);
  return host.asOneUndoStep?.(write) ?? write(host);
}

async function writeAll<Input extends SheetInput, Result extends Answer>(
  workbook: Workbook,
  { kind, input, answer }: Solved<Input, Result>,
): Promise<Planned<Input, Result>> {
  const reread = (): Promise<Reread<Input>> => readAgain(workbook, { kind, input });
  const placed: Placement<Input> = await (kind.place?.(workbook, input, answer, reread) ?? reread());
  const { outline, current, confirmation, failure } = placed;
  const context = { solvedAt: new Date(), inputs: kind.fingerprint(input), outdated: !current, confirmation };
  const blocks = kind.blocks(input, answer, context);
  const beside = flatListReports(outline, { kind, input, answer }, context);
  const report = { kind: kind.report, source: input.sheet, blocks, context, beside };
  const writes = (current && kind.answerWrites?.(current, answer)) ?? [];
  const mayBeLocked = writes.some(([cell]) => findSheet(outline, cell.sheet)?.isProtected);
  const resultSheet = await writeReport(workbook, outline, report, mayBeLocked ? [] : cellChanges(writes));
  try {
    if (failure) throw failure;
    // Cell by cell, since a block that takes in one locked cell is refused whole.
    if (mayBeLocked) await workbook.apply(writes.flatMap((write) => cellChanges([write])));
  } catch (error) {
    const message = `The results are on "${resultSheet}", but the ${kind.words.noun}'s own cells could not all be filled in.`;
    throw withFaults(error, (faults) => [{ message }, ...faults]);
  }
  return { kind, input, answer, resultSheet, ...context };
}

/** Its headings stand in the first row, where other programs look for them. An earlier list is never left to look current. */
function flatListReports(
  outline: Outline,
  { kind: { flatList }, input, answer }: Solved,
  context: ReportContext,
): Report[] {
  if (!flatList) return [];
  const table = flatList.table(input, answer, "sheet");
  if (!table && !reportSheetFor(outline, input.sheet, flatList.report)) return [];
  const list = table && typeof table !== "string" ? table : paragraph(table ?? "The last run gave no plan.", "warning");
  return [{ kind: flatList.report, source: input.sheet, blocks: [...outdatedWarning(context), list], context }];
}

/** The sheet was open to edits during the run. The last report of this kind is read with it, ready to be replaced. */
export async function readAgain<Input extends SheetInput>(
  workbook: Workbook,
  before: ReadSheet<Input>,
  report = before.kind.report,
): Promise<Reread<Input>> {
  const { sheet } = before.input;
  const { flatList } = before.kind;
  const reports = [report, ...(flatList && report === before.kind.report ? [flatList.report] : [])];
  const outline = await writableOutline(workbook, {
    calculated: true,
    withCellsOf: (last) => [findSheet(last, sheet), ...reports.map((each) => reportSheetFor(last, sheet, each))],
  });
  const now = await findInput(workbook, outline, requireSheet(outline, sheet), before.kind.command);
  const isSame = now?.kind.id === before.kind.id && isSameQuestion(before, now);
  return { outline, current: isSame ? (now.input as Input) : null };
}

// The one run: read, solve, read again, write. The command line and scenarios take its steps one by one.
import type { SolveOptions } from "../model/options";
import { cellChanges } from "../workbook/cell-writes";
import { withFaults } from "../workbook/fault";
import { findSheet, requireSheet } from "../workbook/sheets";
import { writableOutline } from "../workbook/stored/names";
import { loadOptions } from "../workbook/stored/options";
import { inputSheet } from "../workbook/stored/sheet-links";
import { waitingForCellEdit } from "../workbook/waiting-for-cell-edit";
import type { Outline, Workbook } from "../workbook/workbook";
import type { RunControl, Runner } from "../runner/runner";
import type { ReportContext } from "../report/provenance";
import type { Placement, ReadSheet, Reread, SheetInput, SheetKind, Solved } from "../sheets/kind";
import { type Command, type Found, findInput, homeOf, isSameQuestion, nothingToPlan, requireInput } from "./read-sheet";
import { writeReport } from "./report-sheet";

export interface PlanRequest extends RunControl<Solved> {
  /** The active sheet, if not given. */
  readonly sheet?: string;
  /** Matters only where the sheet holds two kinds, or none. */
  readonly command?: Command;
  /** Caps the sheet's own time limit. */
  readonly mostSeconds?: number;
}

export interface Planned<Input extends SheetInput = SheetInput, Answer = unknown>
  extends Solved<Input, Answer>, ReportContext {
  readonly resultSheet: string;
}

interface ReadForRun {
  readonly read: ReadSheet;
  readonly options: SolveOptions;
}

export async function planSheet(workbook: Workbook, runner: Runner, request: PlanRequest = {}): Promise<Planned> {
  return planRead(workbook, runner, await readForRun(workbook, request), request);
}

/** Plans the active sheet if it is of this kind, and otherwise inserts one that is. */
export async function planOrInsert(
  workbook: Workbook,
  runner: Runner,
  kind: SheetKind,
  request: PlanRequest,
): Promise<unknown> {
  const { found, options } = await findForRun(workbook, kind);
  if (found?.kind.id !== kind.id) return kind.template?.insert(workbook);
  return planRead(workbook, runner, { read: requireInput(found), options }, request);
}

async function planRead(
  workbook: Workbook,
  runner: Runner,
  { read, options }: ReadForRun,
  request: PlanRequest,
): Promise<Planned> {
  const input = (await read.kind.complete?.(workbook, read.input, request.signal)) ?? read.input;
  const timeLimitSeconds = Math.min(options.timeLimitSeconds, request.mostSeconds ?? Infinity);
  return writeResult(workbook, await solveInput({ ...read, input }, runner, { ...options, timeLimitSeconds }, request));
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
  const outline = await freshOutline(workbook);
  const sheet = inputSheet(outline, name);
  const found = await findInput(workbook, outline, sheet, command);
  return { found, sheet: sheet.name, options: loadOptions(homeOf(outline, sheet, found)) };
}

export async function solveInput(
  { kind, input }: ReadSheet,
  runner: Runner,
  options: SolveOptions,
  { signal, onProgress }: RunControl<Solved> = {},
): Promise<Solved> {
  const control = { signal, onProgress: onProgress && ((answer: unknown) => onProgress({ kind, input, answer })) };
  return { kind, input, answer: await kind.solve(input, runner, options, control) };
}

/** Writes the report, and the plan into the sheet's own cells unless the inputs have changed. */
export async function writeResult<Input extends SheetInput, Answer>(
  host: Workbook,
  { kind, input, answer }: Solved<Input, Answer>,
): Promise<Planned<Input, Answer>> {
  const workbook = waitingForCellEdit(host);
  const reread = (): Promise<Reread<Input>> => readAgain(workbook, { kind, input });
  const placed: Placement<Input> = await (kind.place?.(workbook, input, answer, reread) ?? reread());
  const { outline, current, confirmation, failure } = placed;
  const context = { solvedAt: new Date(), inputs: kind.fingerprint(input), outdated: !current, confirmation };
  const report = { kind: kind.report, source: input.sheet, blocks: kind.blocks(input, answer, context), context };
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

/** The sheet was open to edits during the run. */
export async function readAgain<Input extends SheetInput>(
  workbook: Workbook,
  before: ReadSheet<Input>,
): Promise<Reread<Input>> {
  const outline = await freshOutline(workbook);
  const now = await findInput(workbook, outline, requireSheet(outline, before.input.sheet), before.kind.command);
  const isSame = now?.kind.id === before.kind.id && isSameQuestion(before, now);
  return { outline, current: isSame ? (now.input as Input) : null };
}

/** With no stale values in it. The user's mode of calculation stays. */
async function freshOutline(workbook: Workbook): Promise<Outline> {
  const outline = await writableOutline(workbook);
  if (!outline.isManual) return outline;
  await workbook.apply([{ kind: "calculate" }]);
  // A spill may have grown.
  return workbook.outline();
}

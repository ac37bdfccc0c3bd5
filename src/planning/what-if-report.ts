// Writes the answer to a side question on a sheet of its own.
import type { StepControl, SweepRequest } from "../analysis/what-if";
import type { SolveOptions } from "../model/options";
import { type Block, note } from "../report/blocks";
import { describeInputs, formatMoment, outdatedWarning } from "../report/provenance";
import type { Runner } from "../runner/runner";
import type { Advice, ReadSheet } from "../sheets/kind";
import { FaultError } from "../workbook/fault";
import { waitingForCellEdit } from "../workbook/waiting-for-cell-edit";
import type { Workbook } from "../workbook/workbook";
import { readAgain, readForRun } from "./plan-sheet";
import { requireComplete } from "./read-sheet";
import { writeReport } from "./report-sheet";

/** What more would buy, or with `sweep`, the best plan along one limit. */
export interface Question extends StepControl {
  readonly sweep?: SweepRequest;
}

/** The last words of its sheet's name. Workbooks store it. */
export function reportFor({ sweep }: Question): string {
  return sweep ? "sweep" : "what if";
}

export async function advise(
  read: ReadSheet,
  runner: Runner,
  options: SolveOptions,
  question: Question,
): Promise<Advice> {
  const { kind, input } = requireComplete(read);
  const advice = question.sweep
    ? kind.sweep?.run(input, question.sweep, runner, options, question)
    : kind.whatMore?.(input, runner, options, question);
  if (!advice) throw new FaultError([{ message: `A ${kind.title} has no limits to vary. Use scenarios.` }]);
  return advice;
}

/** About the active sheet, if none is given. */
export async function adviceSheet(
  workbook: Workbook,
  runner: Runner,
  request: Question & { readonly sheet?: string } = {},
): Promise<Advice & { resultSheet: string }> {
  const { read, options } = await readForRun(workbook, request);
  const advice = await advise(read, runner, options, request);
  return { ...advice, resultSheet: await writeWhatIf(workbook, read, reportFor(request), advice.blocks(read.input)) };
}

/** Resolves to the name of the report's sheet. */
export async function writeWhatIf(host: Workbook, read: ReadSheet, kind: string, blocks: Block[]): Promise<string> {
  const workbook = waitingForCellEdit(host);
  const { outline, current } = await readAgain(workbook, read, kind);
  const context = { solvedAt: new Date(), outdated: !current, inputs: read.kind.fingerprint(read.input) };
  const [title, ...body] = blocks;
  const about = `Solved by Wholeplan on ${formatMoment(context.solvedAt)}. ${describeInputs(context.inputs)}`;
  const dated = [title, ...outdatedWarning(context), ...body, note(about)];
  return writeReport(workbook, outline, { kind, source: read.input.sheet, blocks: dated, context });
}

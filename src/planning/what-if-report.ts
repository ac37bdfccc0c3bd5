// Writes the answer to a side question on a sheet of its own.
import type { StepControl } from "../analysis/what-if";
import { type Block, paragraph } from "../report/blocks";
import { describeInputs, formatMoment, outdatedWarning } from "../report/provenance";
import type { Runner } from "../runner/runner";
import type { Advice, ReadSheet } from "../sheets/kind";
import { FaultError } from "../workbook/fault";
import { waitingForCellEdit } from "../workbook/waiting-for-cell-edit";
import type { Workbook } from "../workbook/workbook";
import { readAgain, readForRun } from "./plan-sheet";
import { writeReport } from "./report-sheet";

export interface WhatIfRequest extends StepControl {
  /** The active sheet, if not given. */
  readonly sheet?: string;
}

export const WHAT_MORE_REPORT = "what if";

export function noLimitsIn({ kind }: ReadSheet): FaultError {
  return new FaultError([{ message: `A ${kind.title} has no limits to vary. Use scenarios.` }]);
}

/** For a kind that gives its own advice. */
export async function adviceSheet(
  workbook: Workbook,
  runner: Runner,
  request: WhatIfRequest = {},
): Promise<Advice & { resultSheet: string }> {
  const { read, options } = await readForRun(workbook, request);
  if (!read.kind.whatMore) throw noLimitsIn(read);
  const advice = await read.kind.whatMore(read.input, runner, options, request);
  return { ...advice, resultSheet: await writeWhatIf(workbook, read, WHAT_MORE_REPORT, advice.blocks) };
}

/** Resolves to the name of the report's sheet. */
export async function writeWhatIf(host: Workbook, read: ReadSheet, kind: string, blocks: Block[]): Promise<string> {
  const workbook = waitingForCellEdit(host);
  const { outline, current } = await readAgain(workbook, read, kind);
  const context = { solvedAt: new Date(), outdated: !current, inputs: read.kind.fingerprint(read.input) };
  const [title, ...body] = blocks;
  const about = `Solved by Wholeplan on ${formatMoment(context.solvedAt)}. ${describeInputs(context.inputs)}`;
  const dated = [title, ...outdatedWarning(context), ...body, paragraph(about, "note")];
  return writeReport(workbook, outline, { kind, source: read.input.sheet, blocks: dated, context });
}

import { sweep } from "../../analysis/sweep";
import type { StepControl, Sweep, SweepRequest, WhatMore } from "../../analysis/what-if";
import { whatMore } from "../../analysis/what-more";
import type { SolveOptions } from "../../model/options";
import type { Problem } from "../../model/problem";
import { FaultError } from "../../workbook/fault";
import { waitingForCellEdit } from "../../workbook/waiting-for-cell-edit";
import type { Workbook } from "../../workbook/workbook";
import type { Runner } from "../../runner/runner";
import type { SheetModel } from "../../input/model/sheet-model";
import { type Block, paragraph } from "../../report/blocks";
import { describeInputs, formatMoment, outdatedWarning } from "../../report/provenance";
import { sweepReport } from "../../report/what-if/sweep";
import { whatMoreReport } from "../../report/what-if/what-more";
import { type ModelSheet, isModel, refuseUnread } from "../../sheets/model/kind";
import { readAgain, readForRun } from "../plan-sheet";
import { writeReport } from "../report-sheet";

export interface WhatIfRequest extends StepControl {
  /** The active sheet, if not given. */
  readonly sheet?: string;
}

export interface WhatIfSheet<Result> {
  readonly model: SheetModel;
  readonly result: Result;
  readonly resultSheet: string;
}

export function whatMoreSheet(
  workbook: Workbook,
  runner: Runner,
  request: WhatIfRequest = {},
): Promise<WhatIfSheet<WhatMore>> {
  const run = (problem: Problem, options: SolveOptions): Promise<WhatMore> =>
    whatMore(problem, runner.solve, options, request);
  return answerOnSheet(workbook, request, "what if", run, whatMoreReport);
}

export function sweepSheet(
  workbook: Workbook,
  runner: Runner,
  request: WhatIfRequest & SweepRequest,
): Promise<WhatIfSheet<Sweep>> {
  const run = (problem: Problem, options: SolveOptions): Promise<Sweep> => {
    if (problem.constraints[request.constraint]) return sweep(problem, request, runner.solve, options, request);
    throw new FaultError([{ message: "That limit is no longer in the model. Choose another." }]);
  };
  return answerOnSheet(workbook, request, "sweep", run, sweepReport);
}

/** Resolves to the name of the report's sheet. */
export async function writeWhatIf(host: Workbook, read: ModelSheet, kind: string, blocks: Block[]): Promise<string> {
  const workbook = waitingForCellEdit(host);
  const { outline, current } = await readAgain(workbook, read);
  const context = { solvedAt: new Date(), outdated: !current, inputs: read.kind.fingerprint(read.input) };
  const [title, ...body] = blocks;
  const about = `Solved by Wholeplan on ${formatMoment(context.solvedAt)}. ${describeInputs(context.inputs)}`;
  const dated = [title, ...outdatedWarning(context), ...body, paragraph(about, "note")];
  return writeReport(workbook, outline, { kind, source: read.input.sheet, blocks: dated, context });
}

async function answerOnSheet<Result>(
  workbook: Workbook,
  request: WhatIfRequest,
  kind: string,
  run: (problem: Problem, options: SolveOptions) => Promise<Result>,
  report: (model: SheetModel, result: Result) => Block[],
): Promise<WhatIfSheet<Result>> {
  const { read, options } = await readForRun(workbook, request);
  if (!isModel(read)) throw new FaultError([{ message: `A ${read.kind.title} has no limits to vary. Use scenarios.` }]);
  const model = read.input;
  refuseUnread(model);
  const result = await run(model.problem, options);
  return { model, result, resultSheet: await writeWhatIf(workbook, read, kind, report(model, result)) };
}

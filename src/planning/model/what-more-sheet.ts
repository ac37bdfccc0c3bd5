import type { SolveOptions } from "../../model/options";
import type { Problem } from "../../model/problem";
import type { Sweep, SweepRequest, WhatMore } from "../../analysis/what-if";
import { FaultError } from "../../workbook/fault";
import type { Workbook } from "../../workbook/workbook";
import type { SheetModel } from "../../input/model/sheet-model";
import { type Block, paragraph } from "../../report/layout/blocks";
import { layOut } from "../../report/layout/page";
import { describeInputs, modelFingerprint } from "../../report/provenance";
import { formatMoment } from "../../report/solution/solution-report";
import { sweepReport } from "../../report/what-if/sweep";
import { whatMoreReport } from "../../report/what-if/what-more";
import type { Runner } from "../../runner/runner";
import { waitingForCellEdit } from "../../workbook/waiting-for-cell-edit";
import { readModelOn } from "../read-model";
import { type ReportKind, writeReport } from "../report-sheet";
import { beginRun, readAgain } from "../sheet-run";
import { noModelOn } from "../solve-sheet";
import { loadOptions } from "../../workbook/stored/options";
import { type StepControl, sweep, whatMore } from "./what-more";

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
  return answerOnSheet(
    workbook,
    request,
    "what if",
    (problem, options) => whatMore(problem, runner, options, request),
    whatMoreReport,
  );
}

export function sweepSheet(
  workbook: Workbook,
  runner: Runner,
  request: WhatIfRequest & SweepRequest,
): Promise<WhatIfSheet<Sweep>> {
  const run = (problem: Problem, options: SolveOptions): Promise<Sweep> => {
    if (!problem.constraints[request.constraint])
      throw new FaultError([{ message: "That limit is no longer in the model. Choose another." }]);
    return sweep(problem, request, runner, options, request);
  };
  return answerOnSheet(workbook, request, "sweep", run, sweepReport);
}

async function answerOnSheet<Result>(
  workbook: Workbook,
  request: WhatIfRequest,
  kind: ReportKind,
  run: (problem: Problem, options: SolveOptions) => Promise<Result>,
  report: (model: SheetModel, result: Result) => Block[],
): Promise<WhatIfSheet<Result>> {
  const start = await beginRun(workbook, request.sheet);
  const model = await readModelOn(workbook, start.outline, start.sheet);
  if (!model) throw noModelOn(start.sheet);
  const result = await run(model.problem, loadOptions(start.sheet));
  const patient = waitingForCellEdit(workbook);
  const { outline, current } = await readAgain(
    patient,
    model,
    (now, sheet) => readModelOn(patient, now, sheet),
    modelFingerprint,
  );
  const provenance = { solvedAt: new Date(), outdated: !current, inputs: modelFingerprint(model) };
  const [title, ...body] = report(model, result);
  const warning = current ? [] : [paragraph("Out of date: the inputs changed while this was being worked out.", "bad")];
  const about = paragraph(
    `Solved by Wholeplan on ${formatMoment(provenance.solvedAt)}. ${describeInputs(provenance.inputs)}`,
    "note",
  );
  const page = layOut([title, ...warning, ...body, about], { pictures: outline.takesPictures });
  return {
    model,
    result,
    resultSheet: await writeReport(patient, outline, { kind, source: model.sheet, page, provenance }),
  };
}

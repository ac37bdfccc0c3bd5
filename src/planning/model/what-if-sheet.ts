import { sweep } from "../../analysis/sweep";
import type { Sweep, SweepRequest, WhatMore } from "../../analysis/what-if";
import { whatMore } from "../../analysis/what-more";
import type { SolveOptions } from "../../model/options";
import type { Problem } from "../../model/problem";
import { FaultError } from "../../workbook/fault";
import type { Workbook } from "../../workbook/workbook";
import type { Runner } from "../../runner/runner";
import type { SheetModel } from "../../input/model/sheet-model";
import { type Block } from "../../report/blocks";
import { sweepReport } from "../../report/what-if/sweep";
import { whatMoreReport } from "../../report/what-if/what-more";
import { isModel, refuseUnread } from "../../sheets/model/kind";
import { readForRun } from "../plan-sheet";
import { WHAT_MORE_REPORT, type WhatIfRequest, noLimitsIn, writeWhatIf } from "../what-if-report";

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
  return answerOnSheet(workbook, request, WHAT_MORE_REPORT, run, whatMoreReport);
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

async function answerOnSheet<Result>(
  workbook: Workbook,
  request: WhatIfRequest,
  kind: string,
  run: (problem: Problem, options: SolveOptions) => Promise<Result>,
  report: (model: SheetModel, result: Result) => Block[],
): Promise<WhatIfSheet<Result>> {
  const { read, options } = await readForRun(workbook, request);
  if (!isModel(read)) throw noLimitsIn(read);
  const model = read.input;
  refuseUnread(model);
  const result = await run(model.problem, options);
  return { model, result, resultSheet: await writeWhatIf(workbook, read, kind, report(model, result)) };
}

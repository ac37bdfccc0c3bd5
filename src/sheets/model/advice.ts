import { sweep } from "../../analysis/sweep";
import type { StepControl, SweepRequest } from "../../analysis/what-if";
import { whatMore } from "../../analysis/what-more";
import type { SheetModel } from "../../input/model/sheet-model";
import type { SolveOptions } from "../../model/options";
import { paragraph } from "../../report/blocks";
import { sweepPicture } from "../../report/pictures/sweep-chart";
import { sweepJson, sweepReport } from "../../report/what-if/sweep";
import { adviceInBrief, whatMoreJson, whatMoreLines, whatMoreReport } from "../../report/what-if/what-more";
import type { Runner } from "../../runner/runner";
import { FaultError } from "../../workbook/fault";
import type { Advice } from "../kind";

export async function whatMoreAdvice(
  model: SheetModel,
  runner: Runner,
  options: SolveOptions,
  control: StepControl,
): Promise<Advice<SheetModel>> {
  const result = await whatMore(model.problem, runner.solve, options, control);
  return {
    inBrief: () => adviceInBrief(whatMoreLines(model, result)),
    blocks: (shown) => whatMoreReport(shown, result),
    json: whatMoreJson(model, result),
  };
}

export async function sweepAdvice(
  model: SheetModel,
  request: SweepRequest,
  runner: Runner,
  options: SolveOptions,
  control: StepControl,
): Promise<Advice<SheetModel>> {
  const { problem } = model;
  if (!problem.constraints[request.constraint])
    throw new FaultError([{ message: "That limit is no longer in the model. Choose another." }]);
  const result = await sweep(problem, request, runner.solve, options, control);
  return {
    inBrief: (look) => [
      sweepPicture(problem, result, look) ??
        paragraph("Too few plans were found in this range to draw a chart.", "note"),
    ],
    blocks: (shown) => sweepReport(shown, result),
    json: sweepJson(model, result),
  };
}

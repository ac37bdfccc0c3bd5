import type { SolveOptions } from "../model/options";
import type { SweepRequest } from "../analysis/what-if";
import { localRunner } from "../runner/local-runner";
import type { ReportKind } from "../planning/report-sheet";
import { type StepControl, sweep, whatMore } from "../planning/model/what-more";
import type { Block } from "../report/layout/blocks";
import { sweepJson, sweepReport } from "../report/what-if/sweep";
import { type NamedModel, whatMoreJson, whatMoreReport } from "../report/what-if/what-more";
import type { Io } from "./io";
import { withSteps } from "./progress";

/** An answer that goes with a solve's own. */
export interface Extra {
  readonly kind: ReportKind;
  readonly field: string;
  readonly json: object;
  report(model: NamedModel): Block[];
}

/** `--what-more` and `--sweep`. */
export function whatIf(
  { problem }: NamedModel,
  options: SolveOptions,
  asksWhatMore: boolean | undefined,
  range: SweepRequest | undefined,
  io: Io,
): Promise<Extra[]> {
  return withSteps(io, async (say) => {
    const control = (step: string): StepControl => ({
      onProgress: ({ done, total }) => say(`${done} of ${total} ${step} done`),
    });
    const extras: Extra[] = [];
    if (asksWhatMore) {
      const result = await whatMore(problem, localRunner, options, control("limits"));
      const json = whatMoreJson(problem, result);
      extras.push({ kind: "what if", field: "whatMore", json, report: (model) => whatMoreReport(model, result) });
    }
    if (range) {
      const result = await sweep(problem, range, localRunner, options, control("steps"));
      const json = sweepJson(problem, result);
      extras.push({ kind: "sweep", field: "sweep", json, report: (model) => sweepReport(model, result) });
    }
    return extras;
  });
}

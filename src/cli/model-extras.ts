import { sweep } from "../analysis/sweep";
import type { StepControl } from "../analysis/what-if";
import { whatMore } from "../analysis/what-more";
import type { SheetModel } from "../input/model/sheet-model";
import type { SolveOptions } from "../model/options";
import type { Solution } from "../model/solution";
import { writeWorking } from "../planning/model/write-working";
import type { Planned } from "../planning/plan-sheet";
import { WHAT_MORE_REPORT, writeWhatIf } from "../planning/what-if-report";
import type { Block } from "../report/blocks";
import { sweepJson, sweepReport } from "../report/what-if/sweep";
import { whatMoreJson, whatMoreReport } from "../report/what-if/what-more";
import { workingReport } from "../report/working/report";
import { localRunner } from "../runner/local-runner";
import type { ReadSheet, SheetInput } from "../sheets/kind";
import { isModel } from "../sheets/model/kind";
import { FaultError } from "../workbook/fault";
import type { Workbook } from "../workbook/workbook";
import { type Io, withProgress } from "./io";
import { type SweepFlag, sweepRequest } from "./sweep-flag";

export interface ExtraFlags {
  readonly explain?: boolean;
  readonly whatMore?: boolean;
  readonly sweep?: SweepFlag;
}

/** A report that goes with a solve's own. */
export interface Extra<Input extends SheetInput = SheetInput, Answer = unknown> {
  readonly json?: object;
  blocks(answer: Answer): Block[];
  write(workbook: Workbook, planned: Planned<Input, Answer>): Promise<unknown>;
}

/** `--explain`, `--what-more` and `--sweep`. */
export async function modelExtras(read: ReadSheet, options: SolveOptions, flags: ExtraFlags, io: Io): Promise<Extra[]> {
  if (!isModel(read)) return [await ownAdvice(read, options, flags, io)];
  const model = read.input;
  const range = flags.sweep && sweepRequest(model.problem, flags.sweep);
  const extras: Extra<SheetModel, Solution>[] = [];
  if (flags.explain) {
    extras.push({
      blocks: (solution) => workingReport(model, solution),
      write: (workbook, { input, answer, solvedAt }) => writeWorking(workbook, input, answer, solvedAt),
    });
  }
  // The model that is written to may be this one laid out as a table.
  const add = (kind: string, json: object, report: (model: SheetModel) => Block[]): unknown =>
    extras.push({
      json,
      blocks: () => report(model),
      write: (workbook, planned) => writeWhatIf(workbook, planned, kind, report(planned.input)),
    });
  await withProgress(io, async (say) => {
    const control = (step: string): StepControl => ({
      onProgress: ({ done, total }) => say?.(`${done} of ${total} ${step} done`),
    });
    if (flags.whatMore) {
      const result = await whatMore(model.problem, localRunner.solve, options, control("limits"));
      add(WHAT_MORE_REPORT, { whatMore: whatMoreJson(model, result) }, (shown) => whatMoreReport(shown, result));
    }
    if (range) {
      const result = await sweep(model.problem, range, localRunner.solve, options, control("steps"));
      add("sweep", { sweep: sweepJson(model, result) }, (shown) => sweepReport(shown, result));
    }
  });
  return extras;
}

async function ownAdvice({ kind, input }: ReadSheet, options: SolveOptions, flags: ExtraFlags, io: Io): Promise<Extra> {
  const { whatMore } = kind;
  if (!whatMore || flags.explain || flags.sweep)
    throw new FaultError([
      { message: `A ${kind.title} has no working and no sweep. Leave out --explain and --sweep.` },
    ]);
  const { json, blocks } = await withProgress(io, (say) =>
    whatMore(input, localRunner, options, { onProgress: ({ done, total }) => say?.(`${done} of ${total} plans done`) }),
  );
  return {
    json: { whatMore: json },
    blocks: () => blocks,
    write: (workbook, planned) => writeWhatIf(workbook, planned, WHAT_MORE_REPORT, blocks),
  };
}

// The reports that can go with a plan's own: `--explain`, `--what-more` and `--sweep`.
import type { Answer } from "../model/answer";
import type { SolveOptions } from "../model/options";
import type { Planned } from "../planning/plan-sheet";
import { type Question, advise, reportFor, writeWhatIf } from "../planning/what-if-report";
import { writeWorking } from "../planning/write-working";
import type { Block } from "../report/blocks";
import type { ReadSheet, Working } from "../sheets/kind";
import { FaultError } from "../workbook/fault";
import type { Workbook } from "../workbook/workbook";
import { type Io, withProgress } from "./io";
import { type SweepFlag, sweepRequest } from "./sweep-flag";

export interface ExtraFlags {
  readonly explain?: boolean;
  readonly whatMore?: boolean;
  readonly sweep?: SweepFlag;
}

export interface Extra {
  readonly json?: object;
  readonly blocks: Block[];
  write(workbook: Workbook, planned: Planned): Promise<unknown>;
}

/** Refuses a flag at once, and gives the work to do when there is an answer. */
export function extrasFor(
  read: ReadSheet,
  options: SolveOptions,
  flags: ExtraFlags,
  io: Io,
): (answer: Answer) => Promise<Extra[]> {
  const { kind, input } = read;
  if ((flags.explain && !kind.working) || (flags.sweep && !kind.sweep))
    throw new FaultError([
      { message: `A ${kind.title} has no working and no sweep. Leave out --explain and --sweep.` },
    ]);
  const sweep = flags.sweep && sweepRequest(kind.sweep?.limits(input) ?? [], flags.sweep);
  const ask = async (field: string, step: string, question: Question): Promise<Extra> => {
    const advice = await withProgress(io, (say) =>
      advise(read, io.runner, options, {
        ...question,
        onProgress: ({ done, total }) => say?.(`${done} of ${total} ${step} done`),
      }),
    );
    return {
      json: { [field]: advice.json },
      blocks: advice.blocks(input),
      write: (workbook, planned) => writeWhatIf(workbook, planned, reportFor(question), advice.blocks(planned.input)),
    };
  };
  const explain = (working: Working): Extra => ({
    blocks: working.blocks(),
    write: async (workbook, planned) =>
      writeWorking(workbook, (await kind.working?.(planned.input, planned.answer)) ?? working, planned),
  });
  return async (answer) => [
    ...(flags.explain && kind.working ? [explain(await kind.working(input, answer))] : []),
    ...(flags.whatMore ? [await ask("whatMore", "limits", {})] : []),
    ...(sweep ? [await ask("sweep", "steps", { sweep })] : []),
  ];
}

import type { OpenedFile } from "../hosts/file/open-file";
import type { Method, RowRule } from "../model/options";
import type { Solution } from "../model/solution";
import { localRunner } from "../runner/local-runner";
import { writeReport } from "../planning/report-sheet";
import { solveModel, writeSolution } from "../planning/solve-sheet";
import { solutionJson } from "../report/solution/json";
import { layOut } from "../report/layout/page";
import { solutionReport } from "../report/solution/solution-report";
import { renderText } from "../report/layout/text";
import { EXIT, type Io } from "./io";
import { type ModelInCells, loadModel } from "./load-model";
import { type OutputFlags, checkOutputPath, deliver, isWorkbookName } from "./output";
import { withProgress } from "./progress";
import { type SweepFlag, sweepRequest } from "./sweep-flag";
import type { Extra } from "./what-if";

export interface SolveFlags extends OutputFlags {
  readonly sheet?: string;
  readonly method?: Method;
  readonly rowRule?: RowRule;
  readonly timeLimit?: number;
  readonly cutLimit?: number;
  readonly allOptima?: boolean;
  readonly explain?: boolean;
  readonly whatMore?: boolean;
  readonly sweep?: SweepFlag;
}

/** `wholeplan solve`. Resolves to the exit code. */
export async function solveFile(path: string, flags: SolveFlags, io: Io): Promise<number> {
  const { model, stored, file, inCells } = await loadModel(path, flags.sheet);
  // Before the solve, which may be long.
  await checkOutputPath(flags.out, path, file);
  const target = isWorkbookName(flags.out) ? await inCells() : undefined;
  const options = {
    ...stored,
    method: flags.method ?? stored.method,
    rowRule: flags.rowRule ?? stored.rowRule,
    timeLimitSeconds: flags.timeLimit ?? stored.timeLimitSeconds,
    cutLimit: flags.cutLimit ?? stored.cutLimit,
    allOptima: flags.allOptima ?? stored.allOptima,
  };
  const range = flags.sweep && sweepRequest(model.problem, flags.sweep);
  const solution = await withProgress(io, (onProgress) => solveModel(model, localRunner, options, { onProgress }));
  const extras =
    flags.whatMore || range ? await (await import("./what-if")).whatIf(model, options, flags.whatMore, range, io) : [];
  await deliver(io, flags, {
    report: async () =>
      renderText([
        ...solutionReport(model, solution, { solvedAt: new Date() }),
        ...(flags.explain ? (await import("../report/working/report")).workingReport(model, solution) : []),
        ...extras.flatMap(({ report }) => report(model)),
      ]),
    json: () => ({
      ...solutionJson(model, solution),
      notes: model.notes,
      ...Object.fromEntries(extras.map(({ field, json }) => [field, json])),
    }),
    withResults: target && (() => withSolution(target, solution, flags, extras)),
  });
  return solution.plan ? EXIT.ok : EXIT.noPlan;
}

async function withSolution(
  { file, model }: ModelInCells,
  solution: Solution,
  flags: SolveFlags,
  extras: readonly Extra[],
): Promise<OpenedFile> {
  const { resultSheet, solvedAt } = await writeSolution(file.workbook, model, solution);
  if (flags.explain) {
    const { writeWorking } = await import("../planning/model/write-working");
    await writeWorking(file.workbook, model, solution, solvedAt);
  }
  for (const { kind, report } of extras) {
    await writeReport(file.workbook, await file.workbook.outline(), {
      kind,
      source: model.sheet,
      page: layOut(report(model)),
    });
  }
  await file.workbook.apply([{ kind: "activate", sheet: resultSheet }]);
  return file;
}

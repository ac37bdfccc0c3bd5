import { openWithSource } from "../hosts/file/open-file";
import { writeCutList } from "../planning/cut-sheet";
import { localRunner } from "../runner/local-runner";
import { loadOptions } from "../workbook/stored/options";
import { cutPlanJson } from "../sheets/cutting-order/report/json";
import { cuttingReport } from "../sheets/cutting-order/report/report";
import { renderText } from "../report/layout/text";
import { FaultError } from "../workbook/fault";
import { isModelFile } from "../input/files/model-file";
import { findOrder } from "./find-input";
import { EXIT, type Io } from "./io";
import { type OutputFlags, checkOutputPath, deliver } from "./output";
import { withProgress } from "./progress";

export interface CutFlags extends OutputFlags {
  readonly sheet?: string;
  readonly timeLimit?: number;
}

/** `wholeplan cut`. Resolves to the exit code. */
export async function cutFile(path: string, flags: CutFlags, io: Io): Promise<number> {
  if (isModelFile(path)) {
    const message = `${path} cannot hold a cutting order. Give a workbook or a CSV file, or use "wholeplan solve".`;
    throw new FaultError([{ message }]);
  }
  const file = await openWithSource(path);
  const { input, sheet } = await findOrder(file.workbook, flags.sheet);
  await checkOutputPath(flags.out, path, file);
  const options = { timeLimitSeconds: flags.timeLimit ?? loadOptions(sheet).timeLimitSeconds };
  const plan = await withProgress(io, (onProgress) => localRunner.cut(input.order, options, { onProgress }));
  await deliver(io, flags, {
    report: () => renderText(cuttingReport(input, plan, { solvedAt: new Date() })),
    json: () => ({ ...cutPlanJson(input.order, plan), notes: input.notes }),
    withResults: async () => {
      await writeCutList(file.workbook, input, plan);
      return file;
    },
  });
  return plan.cost ? EXIT.ok : EXIT.noPlan;
}

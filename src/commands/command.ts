import { TOO_OLD } from "../hosts/excel/errors";
import { excelWorkbook } from "../hosts/excel/excel-workbook";
import { whenHostReady } from "../hosts/excel/platform";
import { onRibbonClick } from "../hosts/excel/window/ribbon";
import { FaultError, faultsOf } from "../workbook/fault";
import type { OpenWorkbook } from "../workbook/workbook";
import { type Progress, showFaults, withProgress } from "./dialogs";

/** Excel ends a ribbon function after five minutes. These leave time to write the results and to sign off. */
export const LONGEST_RUN_SECONDS = 270;
const LIFE_SECONDS = 295;

/** Gives a ribbon function its progress dialog, and shows the user whatever it throws. */
export function defineCommand(
  functionName: string,
  action: (workbook: OpenWorkbook, progress: Progress) => Promise<unknown>,
): void {
  onRibbonClick(functionName, async () => {
    const deadline = Date.now() + LIFE_SECONDS * 1000;
    const { supported } = await whenHostReady();
    const workbook = excelWorkbook();
    try {
      if (!supported) throw new FaultError([{ message: TOO_OLD }]);
      await withProgress((progress) => action(workbook, progress));
    } catch (error) {
      await showFaults(workbook, faultsOf(error), deadline);
    }
  });
}

/** For a series of solves, which no time limit on one of them can bound: presses Stop when the time is up. */
export async function withinLongestRun<Result>(
  stop: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const end = new AbortController();
  const abort = (): void => end.abort();
  const timer = setTimeout(abort, LONGEST_RUN_SECONDS * 1000);
  if (stop.aborted) abort();
  stop.addEventListener("abort", abort);
  try {
    return await work(end.signal);
  } finally {
    clearTimeout(timer);
  }
}

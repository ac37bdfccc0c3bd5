import { TOO_OLD } from "../hosts/excel/errors";
import { excelWorkbook } from "../hosts/excel/excel-workbook";
import { whenHostReady } from "../hosts/excel/platform";
import { FaultError, faultsOf } from "../workbook/fault";
import type { OpenWorkbook } from "../workbook/workbook";
import { type Progress, showFaults, withProgress } from "./dialogs";

/** Excel ends a ribbon function five minutes after the click. These leave time to write the results and to sign off. */
const WORK_SECONDS = 270;
const LIFE_SECONDS = 295;

export interface CommandControl extends Progress {
  /** As `Date.now()` counts. */
  readonly deadline: number;
}

export type Command = (workbook: OpenWorkbook, control: CommandControl) => Promise<unknown>;

/** Gives a ribbon function its deadline and its progress dialog, and shows the user whatever it throws. */
export async function runCommand(command: Command, clickedAt: number): Promise<void> {
  const [deadline, endOfLife] = [WORK_SECONDS, LIFE_SECONDS].map((seconds) => clickedAt + seconds * 1000);
  const { supported } = await whenHostReady();
  const workbook = excelWorkbook();
  try {
    if (!supported) throw new FaultError([{ message: TOO_OLD }]);
    await withProgress((progress) => command(workbook, { ...progress, deadline }), endOfLife);
  } catch (error) {
    await showFaults(workbook, faultsOf(error), endOfLife);
  }
}

// What solving a model and planning an order share, before and after the runner's work.
import { FaultError, HostFailure } from "../workbook/fault";
import { requireSheet } from "../workbook/sheets";
import { refuseNewerFormat } from "../workbook/stored/names";
import type { Outline, SheetOutline, Workbook } from "../workbook/workbook";
import { inputSheet } from "./read-model";

/** Of a workbook that we may write to, with no stale values in it. The user's mode of calculation stays. */
export async function freshOutline(workbook: Workbook): Promise<Outline> {
  const outline = await workbook.outline();
  refuseNewerFormat(outline);
  if (!outline.isManual) return outline;
  await workbook.apply([{ kind: "calculate" }]);
  // A spill may have grown.
  return workbook.outline();
}

/** The sheet with the inputs, in a workbook that we may write to. */
export async function beginRun(workbook: Workbook, name?: string): Promise<{ outline: Outline; sheet: SheetOutline }> {
  const outline = await freshOutline(workbook);
  return { outline, sheet: inputSheet(outline, name) };
}

/** The sheet was open to edits during the run. `current` is the input where it now stands, if it is still the same. */
export async function readAgain<Input extends { readonly sheet: string }>(
  workbook: Workbook,
  before: Input,
  read: (outline: Outline, sheet: SheetOutline) => Promise<Input | null>,
  fingerprintOf: (input: Input) => string,
): Promise<{ outline: Outline; current: Input | null }> {
  const outline = await freshOutline(workbook);
  const sheet = requireSheet(outline, before.sheet);
  try {
    const now = await read(outline, sheet);
    return { outline, current: now && fingerprintOf(now) === fingerprintOf(before) ? now : null };
  } catch (error) {
    if (error instanceof FaultError && !(error instanceof HostFailure)) return { outline, current: null };
    throw error;
  }
}

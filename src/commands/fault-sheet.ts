import { note, paragraph } from "../report/blocks";
import { layOut } from "../report/layout/page";
import { pageChanges } from "../sheets/insert-page";
import { type Fault, describeFault } from "../workbook/fault";
import { freeSheetName } from "../workbook/sheets";
import type { Workbook } from "../workbook/workbook";

/** For when no dialog can open. The sheet is always a new one, so nothing is overwritten. */
export async function writeFaultSheet(workbook: Workbook, faults: readonly Fault[]): Promise<void> {
  const page = layOut([
    { kind: "title", text: "Wholeplan could not finish" },
    note("Excel would not open a window for this message. Delete this sheet once read."),
    ...faults.map((fault) => paragraph(describeFault(fault))),
  ]);
  await workbook.apply(pageChanges(freeSheetName(await workbook.outline(), "Wholeplan message"), page));
}

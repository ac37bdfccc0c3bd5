import { type Fault, describeFault } from "../workbook/fault";
import { freeSheetName } from "../workbook/sheets";
import type { OutputRows, Workbook } from "../workbook/workbook";

/** For when no dialog can open. The sheet is always a new one, so nothing is overwritten. */
export async function writeFaultSheet(workbook: Workbook, faults: readonly Fault[]): Promise<void> {
  const sheet = freeSheetName(await workbook.outline(), "Wholeplan message");
  const rows: OutputRows = [
    [{ value: "Wholeplan could not finish", style: "title" }],
    [{ value: "Excel would not open a window for this message. Delete this sheet once read.", style: "note" }],
    ...faults.map((fault) => [{ value: describeFault(fault), style: "text" } as const]),
  ];
  await workbook.apply([
    { kind: "addSheet", sheet, gridlines: false },
    { kind: "columnWidths", sheet, widths: [100] },
    { kind: "write", sheet, top: 0, left: 0, rows },
    { kind: "activate", sheet },
  ]);
}

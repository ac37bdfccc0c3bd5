import type { SheetModel } from "../../input/model/sheet-model";
import type { Solution } from "../../model/solution";
import { modelFingerprint } from "../../report/provenance";
import { type Dated, workingReport } from "../../report/working/report";
import { requireSheet } from "../../workbook/sheets";
import { writableOutline } from "../../workbook/stored/names";
import type { Workbook } from "../../workbook/workbook";
import { writeReport } from "../report-sheet";

/** Writes the working of a solve on a sheet of its own, shows it, and resolves to its name. */
export async function writeWorking(
  workbook: Workbook,
  model: SheetModel,
  solution: Solution,
  solvedAt?: Date,
): Promise<string> {
  const outline = await writableOutline(workbook);
  const source = requireSheet(outline, model.sheet).name;
  const dated: Dated = solvedAt ? { event: "Solved", at: solvedAt } : { event: "Written", at: new Date() };
  const context = { inputs: modelFingerprint(model), solvedAt: dated.at };
  return writeReport(workbook, outline, {
    kind: "working",
    source,
    blocks: workingReport(model, solution, dated),
    context,
  });
}

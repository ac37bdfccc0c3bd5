import type { Solution } from "../../model/solution";
import { requireSheet } from "../../workbook/sheets";
import { refuseNewerFormat } from "../../workbook/stored/names";
import type { Workbook } from "../../workbook/workbook";
import type { SheetModel } from "../../input/model/sheet-model";
import { layOut } from "../../report/layout/page";
import { modelFingerprint } from "../../report/provenance";
import { type Dated, workingReport } from "../../report/working/report";
import { writeReport } from "../report-sheet";

/** Writes the working of a solve on a sheet of its own, shows it, and resolves to its name. */
export async function writeWorking(
  workbook: Workbook,
  model: SheetModel,
  solution: Solution,
  solvedAt?: Date,
): Promise<string> {
  const outline = await workbook.outline();
  refuseNewerFormat(outline);
  const source = requireSheet(outline, model.sheet).name;
  const dated: Dated = solvedAt ? { event: "Solved", at: solvedAt } : { event: "Written", at: new Date() };
  const page = layOut(workingReport(model, solution, dated), { pictures: outline.takesPictures });
  const provenance = { inputs: modelFingerprint(model), solvedAt: dated.at };
  return writeReport(workbook, outline, { kind: "working", source, page, provenance });
}

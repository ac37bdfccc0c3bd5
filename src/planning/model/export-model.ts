import type { SheetModel } from "../../input/model/sheet-model";
import { lpLines } from "../../report/export/lp";
import { mpsLines } from "../../report/export/mps";
import { portableModel } from "../../report/export/portable";

export type ExportFormat = "lp" | "mps";

const WRITERS = { lp: lpLines, mps: mpsLines };

/** The model as a file for another solver. Comments at its top say what was renamed, restated or left out. */
export function exportModel(
  { sheet, problem }: Pick<SheetModel, "sheet" | "problem">,
  format: ExportFormat,
): { fileName: string; text: string } {
  const stem = sheet.replace(/[\\/:*?"<>|\p{Cc}]/gu, "_").replace(/^[. ]+|[. ]+$/g, "") || "model";
  return { fileName: `${stem}.${format}`, text: `${WRITERS[format](portableModel(sheet, problem)).join("\n")}\n` };
}

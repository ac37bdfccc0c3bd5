import type { SheetModel } from "../../input/model/sheet-model";
import { fileNameFor } from "./file-name";
import { lpLines } from "../../report/export/lp";
import { mpsLines } from "../../report/export/mps";
import { portableModel } from "../../report/export/portable";
import { asLinear } from "../../engines/piecewise/linear-form";
import { hasParts } from "../../model/parts/values";
import { STRICT_MARGIN } from "../../model/solution";
import { shortList } from "../../model/words";
import { formatNumber } from "../../numbers/format";
import { refuseMissingMost } from "../../sheets/model/missing-most";

export type ExportFormat = "lp" | "mps";

const WRITERS = { lp: lpLines, mps: mpsLines };

/** The model as a file for another solver. Comments at its top say what was renamed, restated or left out. */
export function exportModel(
  model: Pick<SheetModel, "sheet" | "problem"> & Partial<SheetModel>,
  format: ExportFormat,
): { fileName: string; text: string } {
  const { sheet, variables = [] } = model;
  const form = hasParts(model.problem) ? asLinear(model.problem) : null;
  refuseMissingMost({ sheet, variables }, form?.missing);
  const problem = form?.linear ?? model.problem;
  const notes = [
    ...(form
      ? [
          "Formulas such as IF and MAX are made linear, with big Ms and bounds that follow from the limits as they stand.",
        ]
      : []),
    ...(form?.strict.length
      ? [`In ${shortList(form.strict)}, "more than" is taken as more by ${formatNumber(STRICT_MARGIN)}.`]
      : []),
  ];
  return {
    fileName: fileNameFor(sheet, format),
    text: `${WRITERS[format](portableModel(sheet, problem, notes)).join("\n")}\n`,
  };
}

import { asLinear } from "../../engines/piecewise/linear-form";
import type { SheetModel } from "../../input/model/sheet-model";
import { hasParts } from "../../model/parts/values";
import { STRICT_MARGIN } from "../../model/solution";
import { shortList } from "../../model/words";
import { formatNumber } from "../../numbers/format";
import { lpLines } from "../../report/export/lp";
import { mpsLines } from "../../report/export/mps";
import { portableModel } from "../../report/export/portable";
import type { ExportFormat, TextFile } from "../kind";
import { fileNameFor } from "./file-name";
import { refuseMissingMost } from "./missing-most";

const WRITERS = { lp: lpLines, mps: mpsLines };

/** The model as a file for another solver. Comments at its top say what was renamed, restated or left out. */
export function exportModel(
  model: Pick<SheetModel, "sheet" | "problem"> & Partial<SheetModel>,
  format: ExportFormat,
): TextFile {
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

import { describeInputs, formatMoment } from "../report/provenance";
import type { Working } from "../sheets/kind";
import { requireSheet } from "../workbook/sheets";
import { writableOutline } from "../workbook/stored/names";
import type { Workbook } from "../workbook/workbook";
import type { Planned } from "./plan-sheet";
import { writeReport } from "./report-sheet";

/** Writes the working of a run on a sheet of its own, shows it, and resolves to its name. */
export async function writeWorking(
  workbook: Workbook,
  working: Working,
  { input, inputs, solvedAt }: Planned,
): Promise<string> {
  const outline = await writableOutline(workbook);
  const source = requireSheet(outline, input.sheet).name;
  const about = `Solved on ${formatMoment(solvedAt)}. ${describeInputs(inputs)} Later solves and edits do not change this sheet.`;
  const blocks = working.blocks(about);
  return writeReport(workbook, outline, { kind: "working", source, blocks, context: { inputs, solvedAt } });
}

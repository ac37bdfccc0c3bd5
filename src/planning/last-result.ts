import { storedText } from "../workbook/stored/names";
import type { Outline, SheetOutline, Workbook } from "../workbook/workbook";
import { modelFingerprint, orderFingerprint } from "../report/provenance";
import type { SheetInput } from "./read-input";
import { isFinished, reportSheetFor } from "./report-sheet";

export interface LastResult {
  readonly sheet: string;
  /** As the report prints it: `2026-12-20 14:05`. Empty if that was never recorded. */
  readonly solvedAt: string;
  readonly state: "current" | "outdated" | "unfinished";
}

/** The source's results or cut list, and whether it answers the inputs as they now stand. */
export async function lastResult(
  workbook: Workbook,
  outline: Outline,
  source: SheetOutline,
  found: SheetInput | null,
): Promise<LastResult | null> {
  const holds = found?.kind === "faults" ? found.of : found?.kind;
  const report =
    (holds === "order" ? undefined : reportSheetFor(outline, source.name, "results")) ??
    (holds === "model" ? undefined : reportSheetFor(outline, source.name, "cut list"));
  if (!report) return null;
  const about = { sheet: report.name, solvedAt: storedText(report, "report_solved") ?? "" };
  if (!isFinished(report)) return { ...about, state: "unfinished" };
  const isCurrent = storedText(report, "report_inputs") === (await inputsNow(workbook, outline, found));
  return { ...about, state: isCurrent ? "current" : "outdated" };
}

async function inputsNow(workbook: Workbook, outline: Outline, found: SheetInput | null): Promise<string | null> {
  if (found?.kind === "order") return orderFingerprint(found.input.order);
  if (found?.kind !== "model") return null;
  if (!found.model.formulas?.unread.length) return modelFingerprint(found.model);
  const { stampOf } = await import("../sheets/formula-model/stamp");
  return (await stampOf(workbook, outline, found.model)).inputs;
}

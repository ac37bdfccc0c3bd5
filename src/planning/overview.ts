import type { SolveOptions } from "../model/options";
import { loadChoices } from "../workbook/stored/choices";
import { loadOptions } from "../workbook/stored/options";
import { type PickedRanges, loadPickedRanges } from "../workbook/stored/picked-ranges";
import {
  findInputSheet,
  inputSheet,
  isTypedByHand,
  reportSheetFor,
  scenariosSheetOf,
} from "../workbook/stored/sheet-links";
import { type SolverModel, loadSolverModel } from "../workbook/stored/solver-model";
import type { Outline, Workbook } from "../workbook/workbook";
import { canRestore } from "../sheets/formula-model/previous-values";
import { SHEET_KINDS } from "../sheets/kinds";
import { type Found, findInput, homeOf } from "./read-sheet";
import { COMPARISON_REPORT, type ReportState, stateOf } from "./report-sheet";

export interface Overview {
  readonly sheet: string;
  readonly found: Found | null;
  readonly emptyWorkbook: boolean;
  readonly options: SolveOptions;
  /** The planner has said something about the sheet's cells. */
  readonly hasChoices: boolean;
  readonly picked: PickedRanges | null;
  readonly solver: SolverModel | null;
  /** The decision cells hold a plan of ours, and what they held before is kept. */
  readonly canRestore: boolean;
  /** The result last written for this sheet, by anyone. */
  readonly result: ReportState | null;
  /** The Scenarios sheet that goes with this one, and whether the user is on it or on their comparison. */
  readonly scenarios: { readonly sheet: string; readonly isActive: boolean; readonly isCompared: boolean } | null;
}

/** What the active sheet holds for Wholeplan. It changes nothing. */
export async function readOverview(workbook: Workbook): Promise<Overview> {
  const outline = await workbook.outline({ withCellsOf: (last) => [findInputSheet(last)] });
  const active = inputSheet(outline);
  const found = await findInput(workbook, outline, active);
  const sheet = homeOf(outline, active, found);
  const emptyWorkbook = outline.sheets.every(({ used }) => !used);
  const isScenarios = !found && !emptyWorkbook && isTypedByHand(sheet);
  const scenarios = scenariosSheetOf(outline, sheet.name) ?? (isScenarios ? sheet.name : undefined);
  const isCompared = reportSheetFor(outline, sheet.name, COMPARISON_REPORT)?.name === outline.activeSheet;
  const { kind, roles, fields } = loadChoices(sheet);
  return {
    sheet: sheet.name,
    found,
    emptyWorkbook,
    options: loadOptions(sheet),
    hasChoices: kind !== undefined || roles.length + Object.keys(fields).length > 0,
    picked: loadPickedRanges(sheet),
    solver: loadSolverModel(sheet),
    canRestore: canRestore(sheet),
    result: lastResult(outline, sheet.name, found),
    scenarios:
      scenarios === undefined ? null : { sheet: scenarios, isActive: scenarios === outline.activeSheet, isCompared },
  };
}

function lastResult(outline: Outline, source: string, found: Found | null): ReportState | null {
  const [report] = (found ? [found.kind] : SHEET_KINDS).flatMap(
    (kind) => reportSheetFor(outline, source, kind.report) ?? [],
  );
  return report ? stateOf(report, found?.input && found.kind.fingerprint(found.input)) : null;
}

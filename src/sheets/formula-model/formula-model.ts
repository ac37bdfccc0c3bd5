// Formula models. Everything here loads only when a sheet has one.
import type { Solution } from "../../model/solution";
import { FaultError } from "../../workbook/fault";
import { requireSheet } from "../../workbook/sheets";
import { loadSolverModel } from "../../workbook/stored/solver-model";
import type { Outline, Workbook } from "../../workbook/workbook";
import type { Confirmation, SheetModel } from "../../input/model/sheet-model";
import { readFormulaModel } from "./read/read";
import { modelFingerprint } from "../../report/provenance";
import { withDecisionCellsLocked } from "./decision-cells-lock";
import { probe } from "./probe";
import { readModelOn } from "../../planning/read-model";
import { freshOutline, readAgain } from "../../planning/sheet-run";
import { stampOf } from "./stamp";
import { writePlan } from "./write-back";

export { readFormulaModel };

/** Completes a model that has unread cells. */
export function readByRecalculating(workbook: Workbook, draft: SheetModel, signal?: AbortSignal): Promise<SheetModel> {
  // Two at once would take each other's trial values for the planner's.
  return withDecisionCellsLocked(() => complete(workbook, draft, signal));
}

async function complete(workbook: Workbook, draft: SheetModel, signal?: AbortSignal): Promise<SheetModel> {
  const outline = await workbook.outline();
  const sheet = requireSheet(outline, draft.sheet);
  const stamp = await stampOf(workbook, outline, draft);
  const forms = await probe(workbook, outline, draft, signal);
  const probed = draft.formulas?.unread.map((cell, index) => [cell, forms[index]] as const);
  const saved = loadSolverModel(sheet);
  const model = saved && (await readFormulaModel(workbook, outline, sheet, saved, probed));
  if (
    !model?.formulas ||
    model.formulas.unread.length > 0 ||
    stamp.layout !== (await stampOf(workbook, await workbook.outline(), draft)).layout
  ) {
    throw new FaultError([{ message: "The workbook changed while its model was being read. Solve again." }]);
  }
  return { ...model, formulas: { ...model.formulas, stamp } };
}

export interface Placement {
  readonly outline: Outline;
  readonly outdated: boolean;
  readonly confirmation: Confirmation;
  /** Why the plan could not go into the cells. The report is still worth writing. */
  readonly failure?: FaultError;
}

/** Writes the plan into the decision cells, if there is one and the model is still the one that was solved. */
export function placePlan(workbook: Workbook, model: SheetModel, solution: Solution): Promise<Placement> {
  return withDecisionCellsLocked(() => place(workbook, model, solution));
}

async function place(workbook: Workbook, model: SheetModel, solution: Solution): Promise<Placement> {
  const { outline, current } = await asItStands(workbook, model);
  const unchecked = (reason: string): Placement => ({
    outline,
    outdated: !current,
    confirmation: { kind: "not checked", reason },
  });
  if (!current || !solution.plan || solution.relaxed) return unchecked("The decision cells were left as they were.");
  try {
    return { outline, outdated: false, confirmation: await writePlan(workbook, outline, current, solution.plan) };
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    return {
      ...unchecked(`The plan could not be put into the decision cells. ${error.faults[0].message}`),
      failure: error,
    };
  }
}

async function asItStands(
  workbook: Workbook,
  model: SheetModel,
): Promise<{ outline: Outline; current: SheetModel | null }> {
  const stamp = model.formulas?.stamp;
  if (stamp === undefined) {
    return readAgain(workbook, model, (outline, sheet) => readModelOn(workbook, outline, sheet), modelFingerprint);
  }
  const outline = await freshOutline(workbook);
  return { outline, current: stamp.layout === (await stampOf(workbook, outline, model)).layout ? model : null };
}

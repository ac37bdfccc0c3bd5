import type { Solution } from "../../model/solution";
import { FaultError } from "../../workbook/fault";
import { requireSheet } from "../../workbook/sheets";
import { type SolverModel, loadSolverModel } from "../../workbook/stored/solver-model";
import type { Workbook } from "../../workbook/workbook";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Behaviour, Placement, Reread, RunLimits, Source } from "../kind";
import { MODEL_BEHAVIOUR } from "../model/kind";
import { withDecisionCellsLocked } from "./decision-cells-lock";
import { probe } from "./probe";
import { type Probed, readFormulaModel } from "./read/read";
import { stampOf } from "./stamp";
import { writePlan } from "./write-back";
import { refuseBrokenPlan } from "../../model/check";
import { hasParts } from "../../model/parts/values";
import { refuseMissingMost } from "../model/missing-most";

export const FORMULA_BEHAVIOUR: Behaviour<SheetModel, Solution> = {
  ...MODEL_BEHAVIOUR,
  // Two at once would take each other's trial values for the planner's.
  complete: async (workbook, draft, limits) =>
    draft.formulas?.unread.length ? withDecisionCellsLocked(() => readByRecalculating(workbook, draft, limits)) : draft,
  async solve(model, runner, options, control) {
    const solution = await MODEL_BEHAVIOUR.solve(model, runner, options, control);
    refuseMissingMost(model, solution.rewriting?.missing);
    if (solution.plan && hasParts(model.problem))
      refuseBrokenPlan(model.formulas?.miscalculations(solution.plan) ?? []);
    return solution;
  },
  answerWrites: undefined,
  place: (workbook, model, solution, readAgain) =>
    withDecisionCellsLocked(async () => place(workbook, model, solution, await readAgain())),
};

/** A model with cells that only recalculating can read is known by its stamp, since its problem lacks their part. */
export async function readStamped(
  { workbook, outline, sheet }: Omit<Source, "cells">,
  saved: SolverModel,
  probed?: Probed,
): Promise<SheetModel> {
  const model = await readFormulaModel(workbook, outline, sheet, saved, probed);
  if (!model.formulas || (model.formulas.unread.length === 0 && !probed)) return model;
  return { ...model, formulas: { ...model.formulas, stamp: await stampOf(workbook, outline, model) } };
}

async function readByRecalculating(workbook: Workbook, draft: SheetModel, limits?: RunLimits): Promise<SheetModel> {
  const forms = await probe(workbook, await workbook.outline(), draft, limits);
  const probed = draft.formulas?.unread.map((cell, index) => [cell, forms[index]] as const);
  const outline = await workbook.outline();
  const sheet = requireSheet(outline, draft.sheet);
  const saved = loadSolverModel(sheet);
  const model = saved && (await readStamped({ workbook, outline, sheet }, saved, probed));
  if (model?.formulas?.unread.length === 0 && isInPlace(model, draft)) return model;
  throw new FaultError([{ message: "The workbook changed while its model was being read. Solve again." }]);
}

/** What recalculating showed holds only for cells that have not moved since. */
function isInPlace(first: SheetModel, second: SheetModel): boolean {
  return first.formulas?.stamp?.layout === second.formulas?.stamp?.layout;
}

/** Writes the plan into the decision cells, if there is one and the model is still the one that was solved. */
async function place(
  workbook: Workbook,
  model: SheetModel,
  { plan, relaxed }: Solution,
  { outline, current: now }: Reread<SheetModel>,
): Promise<Placement<SheetModel>> {
  const current = now?.formulas?.stamp ? (isInPlace(now, model) ? model : null) : now;
  const unchecked = (reason: string): Placement<SheetModel> => ({
    outline,
    current,
    confirmation: { kind: "not checked", reason },
  });
  if (!current || !plan || relaxed) return unchecked("The decision cells were left as they were.");
  try {
    return { outline, current, confirmation: await writePlan(workbook, outline, current, plan) };
  } catch (failure) {
    if (!(failure instanceof FaultError)) throw failure;
    return { ...unchecked(`The plan could not be put into the decision cells. ${failure.faults[0].message}`), failure };
  }
}

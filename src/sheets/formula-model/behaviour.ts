import { restingOn } from "../../model/answer";
import { refuseBrokenPlan } from "../../model/check";
import { hasParts } from "../../model/parts/values";
import type { Solution } from "../../model/solution";
import { asNotes, heading } from "../../report/blocks";
import { FaultError } from "../../workbook/fault";
import { requireSheet } from "../../workbook/sheets";
import { type SolverModel, loadSolverModel } from "../../workbook/stored/solver-model";
import type { Workbook } from "../../workbook/workbook";
import type { Behaviour, Placement, Reread, RunLimits, Source } from "../kind";
import { modelBehaviour } from "../model/behaviour";
import { modelFingerprint } from "../model/fingerprint";
import { refuseMissingMost } from "../model/missing-most";
import { withDecisionCellsLocked } from "./decision-cells-lock";
import type { FormulaModel, FormulaParts } from "./model";
import { probe } from "./probe";
import { type Probed, readFormulaModel } from "./read/read";
import { stampOf } from "./stamp";
import { FORMULA_VIEW } from "./view";
import { writePlan } from "./write-back";

const MODEL_BEHAVIOUR = modelBehaviour(FORMULA_VIEW);
const UNREAD =
  "This cell can be read only by recalculating, which Solve alone does. Rewrite it with functions such as SUMPRODUCT.";

type Recalculated = Pick<FormulaModel, "problem" | "constraints" | "notes"> & Pick<FormulaParts, "objective">;

export const FORMULA_BEHAVIOUR: Behaviour<FormulaModel, Solution> = {
  ...MODEL_BEHAVIOUR,
  // A label here can be an address, or a formula that changes with the plan.
  fingerprint: ({ problem, formulas }) => formulas.stamp?.inputs ?? modelFingerprint(problem, { countsNames: false }),
  completion: {
    lack: ({ formulas: { unread } }) => unread[0] && { cell: unread[0], message: UNREAD },
    // Two at once would take each other's trial values for the planner's.
    read: async (workbook, draft, limits) =>
      draft.formulas.unread.length
        ? withDecisionCellsLocked(() => readByRecalculating(workbook, draft, limits))
        : draft,
    partOf: ({ problem, constraints, notes, formulas: { stamp, objective } }): Recalculated | undefined =>
      stamp && { problem, constraints, notes, objective },
    withPart: (model, { objective, ...parts }: Recalculated) => ({
      ...model,
      ...parts,
      formulas: { ...model.formulas, objective, unread: [] },
    }),
  },
  brief: {
    ...MODEL_BEHAVIOUR.brief,
    input: (model) =>
      model.formulas.unread.length > 0
        ? [
            heading("The goal and limits are read when you solve"),
            ...asNotes(model.notes),
            ...FORMULA_VIEW.decisionsInBrief(model),
          ]
        : MODEL_BEHAVIOUR.brief.input(model),
  },
  async solve(model, runner, options, control) {
    const found = await MODEL_BEHAVIOUR.solve(model, runner, options, control);
    const solution = restingOn(found, "recalculation", model.formulas.stamp ? "floating" : "exact");
    refuseMissingMost(model, solution.rewriting?.missing);
    if (solution.plan && hasParts(model.problem)) refuseBrokenPlan(model.formulas.miscalculations(solution.plan));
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
): Promise<FormulaModel> {
  const model = await readFormulaModel(workbook, outline, sheet, saved, probed);
  if (model.formulas.unread.length === 0 && !probed) return model;
  return { ...model, formulas: { ...model.formulas, stamp: await stampOf(workbook, outline, model) } };
}

async function readByRecalculating(workbook: Workbook, draft: FormulaModel, limits?: RunLimits): Promise<FormulaModel> {
  const forms = await probe(workbook, await workbook.outline(), draft, limits);
  const probed = draft.formulas.unread.map((cell, index) => [cell, forms[index]] as const);
  const outline = await workbook.outline();
  const sheet = requireSheet(outline, draft.sheet);
  const saved = loadSolverModel(sheet);
  const model = saved && (await readStamped({ workbook, outline, sheet }, saved, probed));
  if (model?.formulas.unread.length === 0 && isInPlace(model, draft)) return model;
  throw new FaultError([{ message: "The workbook changed while its model was being read. Solve again." }]);
}

/** What recalculating showed holds only for cells that have not moved since. */
function isInPlace(first: FormulaModel, second: FormulaModel): boolean {
  return first.formulas.stamp?.layout === second.formulas.stamp?.layout;
}

/** Writes the plan into the decision cells, if there is one and the model is still the one that was solved. */
async function place(
  workbook: Workbook,
  model: FormulaModel,
  { plan, relaxed }: Solution,
  { outline, current: now }: Reread<FormulaModel>,
): Promise<Placement<FormulaModel>> {
  const current = now?.formulas.stamp ? (isInPlace(now, model) ? model : null) : now;
  const unchecked = (reason: string): Placement<FormulaModel> => ({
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

// What the kinds of sheet that hold a linear model share.
import { whyNotApplicable } from "../../engines/accepts";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Solution } from "../../model/solution";
import { describeGoal } from "../../model/words";
import { limitFigures } from "../../report/limits";
import { modelFingerprint } from "../../report/provenance";
import { describeEngine } from "../../report/solution/engine-words";
import { solutionJson } from "../../report/solution/json";
import { solutionReport } from "../../report/solution/solution-report";
import { describeStatus } from "../../report/solution/verdict";
import { FaultError } from "../../workbook/fault";
import type { Behaviour, ReadSheet } from "../kind";
import { answerCells, inPlaceWrites } from "./in-place";
import { TITLES, goalLabel, totalOf } from "../../report/solution/words";
import { purchaseTotals } from "../../report/solution/purchase-list";
import { decisionsOf } from "../../model/parts/values";

export type ModelSheet = ReadSheet<SheetModel, Solution>;

export const MODEL_BEHAVIOUR: Behaviour<SheetModel, Solution> = {
  fingerprint: modelFingerprint,
  async solve(model, runner, options, control) {
    refuseUnread(model);
    const refusal = whyNotApplicable(model.problem, options.method);
    if (refusal) throw new FaultError([{ message: refusal }]);
    return runner.solve(model.problem, options, control);
  },
  standing: (solution) => ({ ...solution, seconds: solution.effort.seconds }),
  goalFormat: ({ problem }) => problem.objective.format,
  verdict: ({ problem }, solution) => describeStatus(problem, solution),
  blocks: solutionReport,
  json: solutionJson,
  answerCells,
  answerWrites: inPlaceWrites,
  asProblem: ({ problem }) => problem,
  likelyInputs: async ({ constraints, problem }) =>
    constraints.flatMap(({ limit }, index) => (limit ? [{ label: problem.constraints[index].name, cell: limit }] : [])),
  compared(model, solution) {
    const { plan, tolerance } = solution;
    const totals = plan && model.purchase ? purchaseTotals(model.purchase, plan) : [];
    const goal = describeGoal(model.problem.objective);
    return {
      goal,
      titles: {
        objective: goalLabel(model),
        ...(model.purchase ? { plan: TITLES.purchase, item: "Machine" } : { plan: TITLES.plan, item: "Decision" }),
      },
      totals: totals.flatMap(({ title, total, format }) =>
        title === model.problem.objective.name ? [] : [[totalOf(title), total, format] as const],
      ),
      plan: plan ? decisionsOf(model.problem).map(({ name, format }, index) => [name, plan[index], format]) : [],
      slack: plan
        ? limitFigures(model.problem, plan, tolerance).map(({ constraint, slack }) => [
            constraint.name,
            slack,
            constraint.format,
          ])
        : [],
      notes: [describeEngine(solution)],
    };
  },
};

export const MODEL_KIND = {
  title: "model",
  origin: "From the table on this sheet",
  words: {
    noun: "model",
    button: "Solve",
    doing: "Solving",
    again: "Solve again.",
    layout:
      "A model table has a row of names, a row labelled Maximize or Minimize, and a row with <=, >= or = for each limit.",
  },
  command: "solve",
  report: "results",
  load: async () => MODEL_BEHAVIOUR,
} as const;

export function isModel<Sheet extends ReadSheet>(sheet: Sheet): sheet is Sheet & ModelSheet {
  return "problem" in sheet.input;
}

export function refuseUnread({ formulas }: SheetModel): void {
  const cell = formulas?.unread[0];
  if (!cell) return;
  const message =
    "This cell can be read only by recalculating, which Solve alone does. Rewrite it with functions such as SUMPRODUCT.";
  throw new FaultError([{ cell, message }]);
}

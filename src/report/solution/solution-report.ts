// The decision comes first, and then how it was reached.
import type { SheetModel } from "../../input/model/sheet-model";
import { decisionsOf } from "../../model/parts/values";
import type { Plan } from "../../model/problem";
import { type Solution, asWorked } from "../../model/solution";
import { capitalized, countOf } from "../../model/words";
import {
  type Block,
  type StyledContent,
  type Table,
  asNotes,
  center,
  figure,
  heading,
  left,
  paragraph,
  prose,
  right,
  styled,
  tableOf,
} from "../blocks";
import { limitFigures } from "../limits";
import { type ReportContext, describeInputs, formatMoment } from "../provenance";
import { verdictBlocks } from "../verdict";
import { describeRounding, describeTieBreaks, optimaSection } from "./comparisons";
import { confirmationSection } from "./confirmation";
import { cutHistory } from "./cut-history";
import { describeEngine, describeRewriting } from "./engine-words";
import { describeStatus } from "./verdict";
import { whyNotSection } from "./why-not";
import { TITLES, describeLimit, describeSlack, goalLabel } from "./words";

/** What each kind of model shows in its own way. */
export interface PlanView<Model extends SheetModel = SheetModel> {
  /** The report's title, before the sheet's name. */
  readonly title: string;
  /** With its heading. */
  planSection(model: Model, plan: Plan): Block[];
  /** What stands with the goal, at the top. */
  mainFacts?(model: Model, plan: Plan): [string, StyledContent][];
}

export function decisionList(
  { problem }: SheetModel,
  plan: Plan,
  isListed: (variable: number) => boolean = () => true,
): Table {
  const rows = decisionsOf(problem).flatMap(({ name, format }, index) =>
    isListed(index) ? [[name, figure(plan[index], format, "strongNumber")]] : [],
  );
  return tableOf([left("Decision"), right("Amount")], rows);
}

export function solutionReport<Model extends SheetModel>(
  view: PlanView<Model>,
  model: Model,
  solution: Solution,
  context: ReportContext,
): Block[] {
  const { problem } = model;
  const { plan } = solution;
  const confirmation = confirmationSection(context.confirmation);
  const isConfirmed = context.confirmation?.kind === "agrees";
  return [
    { kind: "title", text: `${view.title} for ${model.sheet}` },
    ...verdictBlocks(describeStatus(problem, solution), model.doubts, context),
    ...(isConfirmed ? [] : confirmation),
    ...goalFacts(view, model, solution),
    ...(plan ? view.planSection(model, plan) : []),
    ...asNotes(describeTieBreaks(problem, solution)),
    ...(plan ? limitsSection(model, plan, solution) : []),
    ...whyNotSection(model, solution),
    ...optimaSection(problem, solution),
    ...roundingSection(model, solution),
    ...cutHistory(asWorked(problem, solution), solution),
    heading(TITLES.proof),
    ...(isConfirmed ? confirmation : []),
    ...asNotes([describeEffort(solution, context.solvedAt), describeInputs(context.inputs)]),
    ...asNotes([...describeRewriting(problem, solution), ...model.notes]),
  ];
}

function goalFacts(view: PlanView, model: SheetModel, { status, objective, bound, plan }: Solution): Block[] {
  const { format } = model.problem.objective;
  const facts: [string, StyledContent][] = [];
  if (objective) facts.push([goalLabel(model), figure(objective, format, "answer")]);
  if (bound && status !== "optimal") facts.push(["Best possible", figure(bound, format)]);
  if (plan) facts.push(...(view.mainFacts?.(model, plan) ?? []));
  return facts.length > 0 ? [{ kind: "facts", facts }] : [];
}

function limitsSection(model: SheetModel, plan: Plan, { tolerance }: Solution): Block[] {
  const rows = limitFigures(model.problem, plan, tolerance).map((figures, index) => {
    const { constraint, used, limit, slack, binding } = figures;
    const state = capitalized(describeSlack(figures));
    return [
      constraint.name,
      ...[used, limit, slack].map((value) => figure(value, constraint.format)),
      binding ? styled(state, "strongCentered") : state,
      describeLimit(model, index),
    ];
  });
  const columns = [left("Limit"), right("Used"), right("Amount"), right("Left over"), center("State"), prose("Rule")];
  return rows.length > 0 ? [heading(TITLES.limits), tableOf(columns, rows)] : [];
}

function roundingSection({ problem }: SheetModel, solution: Solution): Block[] {
  const { relaxation } = solution;
  if (!relaxation || problem.variables.every(({ kind }) => kind === "continuous")) return [];
  const rounding = describeRounding(problem, solution);
  return [
    heading(TITLES.rounding),
    { kind: "facts", facts: [["If fractions were allowed", figure(relaxation.objective, problem.objective.format)]] },
    paragraph(rounding ?? "The best plan in fractions is whole already, so there is nothing to round."),
  ];
}

function describeEffort(solution: Solution, solvedAt: Date): string {
  const { effort, seconds } = solution;
  const work = `${countOf(effort.cuts, "cut")}, ${countOf(effort.pivots, "pivot")}, ${seconds.toFixed(2)} s`;
  return `Solved by Wholeplan on ${formatMoment(solvedAt)} (${work}). ${describeEngine(solution)}`;
}

import type { SheetModel } from "../../input/model/sheet-model";
import type { Plan, Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { countOf, describeGoal, describeRule } from "../../model/words";
import {
  type Block,
  type Content,
  type StyledContent,
  center,
  heading,
  left,
  paragraph,
  right,
  styled,
} from "../blocks";
import { limitFigures } from "../limits";
import { type ReportContext, describeInputs, formatMoment } from "../provenance";
import { verdictBlocks } from "../verdict";
import { describeRounding, describeTieBreaks, optimaSection } from "./comparisons";
import { confirmationSection } from "./confirmation";
import { cutHistory } from "./cut-history";
import { describeEngine } from "./engine-words";
import { describeStatus } from "./verdict";
import { whyNotSection } from "./why-not";

const LONGEST_RULE = 6;

export function solutionReport(model: SheetModel, solution: Solution, context: ReportContext): Block[] {
  const { problem } = model;
  return [
    { kind: "title", text: `Plan for ${model.sheet}` },
    ...verdictBlocks(describeStatus(solution), model.doubts, context),
    ...confirmationSection(context.confirmation),
    ...goalFacts(problem, solution),
    ...[...describeTieBreaks(problem, solution), describeRounding(problem, solution)].flatMap((text) =>
      text ? [paragraph(text)] : [],
    ),
    ...(solution.plan
      ? [...planSection(problem, solution.plan), ...limitsSection(model, solution.plan, solution)]
      : []),
    ...whyNotSection(model, solution),
    ...optimaSection(problem, solution),
    ...cutHistory(problem, solution),
    heading("About this result"),
    ...[describeEffort(solution, context.solvedAt), describeInputs(context.inputs), ...model.notes].map((text) =>
      paragraph(text, "note"),
    ),
  ];
}

function goalFacts(problem: Problem, { status, objective, bound, relaxation }: Solution): Block[] {
  const facts: [string, Content | StyledContent][] = [];
  if (objective) facts.push([`Objective (${describeGoal(problem.objective)})`, styled(objective, "answer")]);
  if (bound && status !== "optimal") facts.push(["Best possible", bound]);
  if (relaxation && problem.variables.some((variable) => variable.kind !== "continuous")) {
    facts.push(["If fractions were allowed", relaxation.objective]);
  }
  return facts.length > 0 ? [{ kind: "facts", facts }] : [];
}

function planSection({ variables }: Problem, plan: Plan): Block[] {
  const rows = variables.map(({ name }, index) => [name, styled(plan[index], "strongNumber")]);
  return [heading("The plan"), { kind: "table", columns: [left("Decision"), right("Amount")], rows }];
}

function limitsSection(model: SheetModel, plan: Plan, { tolerance }: Solution): Block[] {
  const rows = limitFigures(model.problem, plan, tolerance).map(({ constraint, used, limit, slack, binding }) => {
    const binds = binding ? styled("Binding", "strongCentered") : "Not binding";
    return [
      constraint.name,
      used,
      limit,
      slack,
      binds,
      describeRule(constraint, model.problem.variables, LONGEST_RULE),
    ];
  });
  if (rows.length === 0) return [];
  return [
    heading("Limits"),
    paragraph("Slack is what is left over, or the surplus above a minimum. A binding limit has none.", "note"),
    {
      kind: "table",
      columns: [left("Constraint"), right("Used"), right("Limit"), right("Slack"), center("Binds?"), left("Rule")],
      rows,
    },
  ];
}

function describeEffort(solution: Solution, solvedAt: Date): string {
  const { effort } = solution;
  const work = `${countOf(effort.cuts, "cut")}, ${countOf(effort.pivots, "pivot")}, ${effort.seconds.toFixed(2)} s`;
  return `Solved by Wholeplan on ${formatMoment(solvedAt)} (${work}). ${describeEngine(solution)}`;
}

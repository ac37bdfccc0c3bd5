// A model and its plan as the pane shows them. The result sheet has all of it.
import type { SheetModel } from "../../input/model/sheet-model";
import { decisionsOf } from "../../model/parts/values";
import type { Plan, Problem } from "../../model/problem";
import { type Solution, asWorked } from "../../model/solution";
import { countOf, describeRule } from "../../model/words";
import { showNumber } from "../../numbers/number-format";
import type { Rational } from "../../numbers/rational";
import { type Block, MOST_LINES, asNotes, heading, leftOut, paragraph, section } from "../../report/blocks";
import { limitFigures } from "../../report/limits";
import { describeRounding, describeTieBreaks } from "../../report/solution/comparisons";
import { describeEngine, describeRewriting } from "../../report/solution/engine-words";
import { whyNot } from "../../report/solution/why-not";
import {
  TITLES,
  WHAT_A_CUT_IS,
  WHAT_A_PART_IS,
  describeLimit,
  describeSlack,
  goalLabel,
} from "../../report/solution/words";
import type { Brief, BriefBlock } from "../kind";
import { MOST_TERMS, type ModelView } from "./view";

const MOST_CUTS = 3;

export function modelBrief<Model extends SheetModel>(view: ModelView<Model>): Brief<Model, Solution> {
  return {
    size: ({ problem }) =>
      `${countOf(decisionsOf(problem).length, view.item)}, ${countOf(problem.constraints.length, "limit")}`,
    input(model) {
      const { constraints } = model.problem;
      const rules = constraints
        .slice(0, MOST_LINES)
        .map(({ name }, index) => [name, describeLimit(model, index, MOST_TERMS)] as const);
      return [
        ...section("Goal", view.goalsInBrief(model)),
        ...(rules.length > 0 ? [heading("Limits"), { kind: "rules", rules } as const] : []),
        ...leftOut(constraints.length - rules.length, "more limit"),
        ...view.decisionsInBrief(model),
        ...asNotes(model.notes),
      ];
    },
    soFar: (model, { plan }) => section("Plan so far", plan ? view.planInBrief(model, plan) : []),
    goal: (model, { relaxed }) => (relaxed ? "If fractions were allowed" : goalLabel(model)),
    answer(model, solution) {
      const { problem } = model;
      const { plan, relaxed } = solution;
      const rounding = describeRounding(problem, solution);
      const reasons = whyNot(model, solution).flatMap(({ title, items }): BriefBlock[] => [
        heading(title),
        { kind: "reasons", reasons: items.map(({ text, cell }) => ({ message: text, cell })) },
      ]);
      return [
        ...reasons,
        ...section(
          relaxed ? "Amounts with fractions allowed" : view.planTitle,
          plan ? view.planInBrief(model, plan) : [],
        ),
        ...asNotes(describeTieBreaks(problem, solution)),
        ...section(TITLES.limits, plan && !relaxed ? slackFacts(problem, plan, solution.tolerance) : []),
        ...section(TITLES.rounding, rounding ? [paragraph(rounding)] : []),
      ];
    },
    about: ({ problem }, solution) => [
      ...asNotes([...(solution.relaxed ? [] : [describeEngine(solution)]), ...describeRewriting(problem, solution)]),
      ...(solution.plan && !solution.relaxed ? firstCuts(asWorked(problem, solution), solution) : []),
    ],
    mayAdvise: ({ problem }, solution) =>
      problem.constraints.length > 0 && (!solution || (solution.status === "optimal" && !solution.relaxed)),
  };
}

export function slackFacts(problem: Problem, plan: Plan, tolerance?: Rational): Block[] {
  const facts = limitFigures(problem, plan, tolerance).map((figures) => {
    const { constraint, slack, binding } = figures;
    return [
      constraint.name,
      (binding ? "" : `${showNumber(slack, constraint.format)} `) + describeSlack(figures),
    ] as const;
  });
  return facts.length > 0 ? [{ kind: "facts", facts }] : [];
}

function firstCuts({ variables }: Problem, { effort, cuts, highs, status, rewriting }: Solution): BriefBlock[] {
  const made = Math.max(effort.cuts, cuts.length);
  // HiGHS makes cuts of its own, which it does not show.
  if (made === 0) return asNotes(highs ? [] : [status === "optimal" ? "No cut was needed." : "No cut was made."]);
  const rules = cuts
    .slice(0, MOST_CUTS)
    .map((cut) => [`Cut ${cut.number}`, describeRule(cut, variables, MOST_TERMS)] as const);
  return [
    heading(`${TITLES.cuts}: ${countOf(made, "cut")}`),
    paragraph(rewriting ? `${WHAT_A_CUT_IS} ${WHAT_A_PART_IS}` : WHAT_A_CUT_IS, "note"),
    { kind: "rules", rules },
    ...leftOut(made - rules.length, "more cut"),
  ];
}

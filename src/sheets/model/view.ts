// How a kind of model is shown. The plain view serves any, and a kind with more to say replaces parts of it.
import type { SheetModel } from "../../input/model/sheet-model";
import { groupBy } from "../../model/collections";
import { decisionsOf } from "../../model/parts/values";
import type { Plan, Problem } from "../../model/problem";
import { countOf, describeDomain, describeGoal, describeSide, describeTieBreak } from "../../model/words";
import { isZero } from "../../numbers/rational";
import { type Block, MOST_LINES, asNotes, figure, heading } from "../../report/blocks";
import { type PlanView, decisionList } from "../../report/solution/solution-report";
import { TITLES } from "../../report/solution/words";
import type { BriefBlock, Figures } from "../kind";

export interface ModelView<Model extends SheetModel = SheetModel> extends PlanView<Model> {
  /** What one decision is. */
  readonly item: string;
  readonly planTitle: string;
  /** For a comparison of scenarios. */
  totals?(model: Model, plan: Plan): Figures;
  /** The rest are for the pane. */
  planInBrief(model: Model, plan: Plan): Block[];
  goalsInBrief(model: Model): BriefBlock[];
  decisionsInBrief(model: Model): BriefBlock[];
}

export const MOST_TERMS = 8;
const MOST_NAMES = 6;

export const PLAIN_VIEW: ModelView = {
  title: "Plan",
  item: "decision",
  planTitle: TITLES.plan,
  planSection: (model, plan) => [heading(TITLES.plan), decisionList(model, plan)],
  /** A plan too long to list in full loses its zeros first. */
  planInBrief({ problem }, plan) {
    const all = decisionsOf(problem).map(({ name, format }, index) => [name, figure(plan[index], format)] as const);
    const facts = all.filter((_, index) => all.length <= MOST_LINES || !isZero(plan[index]));
    const zeros = all.length - facts.length;
    return [
      { kind: "facts", facts },
      ...asNotes(zeros > 0 ? [`${countOf(zeros, "decision")} at 0 not shown here.`] : []),
    ];
  },
  goalsInBrief({ problem: { objective, tieBreaks = [], variables } }) {
    const rules = [objective, ...tieBreaks].map(
      (goal, rank) =>
        [(rank === 0 ? describeGoal : describeTieBreak)(goal), describeSide(goal, variables, MOST_TERMS)] as const,
    );
    return [{ kind: "rules", rules }];
  },
  decisionsInBrief: ({ problem }) => [heading("To decide"), { kind: "rules", rules: domainLines(problem) }],
};

/** Decisions of the same type and bounds share a line. */
export function domainLines(problem: Problem): [names: string, domain: string][] {
  return [...groupBy(decisionsOf(problem), describeDomain)].map(([domain, alike]) => {
    const names = alike.slice(0, MOST_NAMES).map(({ name }) => name);
    const rest = alike.length - names.length;
    return [names.join(", ") + (rest > 0 ? ` and ${countOf(rest, "more decision")}` : ""), domain];
  });
}

import type { SheetModel } from "../../input/model/sheet-model";
import { valueAt } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { equals } from "../../numbers/rational";
import { describeOptima } from "../../report/solution/comparisons";
import type { Alternatives } from "../kind";
import { PLAIN_VIEW } from "./view";

/** The solution's optimal plans, each of which has passed the check. */
export function otherOptima(model: SheetModel, solution: Solution): Alternatives<Solution> | null {
  const { optima, plan: current } = solution;
  if (!optima || !current) return null;
  const { plans } = optima;
  return {
    noun: "Plan",
    count: plans.length,
    summary: describeOptima(optima),
    inUse: plans.findIndex((plan) => plan.every((value, index) => equals(value, current[index]))),
    at: (index) => PLAIN_VIEW.planInBrief(model, plans[index]),
    choose(index) {
      const plan = plans[index];
      const tiesAlike = model.problem.tieBreaks?.every((goal) => equals(valueAt(goal, plan), valueAt(goal, current)));
      return { ...solution, plan, tieBreaks: tiesAlike ? solution.tieBreaks : undefined };
    },
  };
}

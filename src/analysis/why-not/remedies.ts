import { ONE, type Rational, ZERO, abs, compare, divide, equals, subtract } from "../../numbers/rational";
import { constraintUse, violations } from "../../model/check";
import type { Conflict, LimitChange } from "../../model/diagnosis";
import type { Constraint, Problem, Term, Variable } from "../../model/problem";
import { looseningsOf, nearestLimitProblem, unitTerm, withGoal, withLimit } from "../variations";
import type { Ask } from "../side-questions";
import { withoutBounds } from "./conflict";

const MOST_TRIED = 20;

/** A single change that makes the model possible must be to a rule of every conflict, so only those are tried. */
export async function findRemedies(
  problem: Problem,
  conflict: Pick<Conflict, "constraints" | "bounds">,
  ask: Ask,
): Promise<Pick<Conflict, "remedies" | "boundRemedies" | "jointRemedy">> {
  const shareOf = ({ constraint, limit }: LimitChange): Rational => {
    const rule = problem.constraints[constraint];
    return divide(abs(subtract(limit, rule.limit)), sizeOf(rule));
  };
  const smallestFirst = (a: LimitChange, b: LimitChange): number => compare(shareOf(a), shareOf(b));

  const remedies: LimitChange[] = [];
  for (const constraint of conflict.constraints.slice(0, MOST_TRIED)) {
    const changes: LimitChange[] = [];
    for (const direction of looseningsOf(problem.constraints[constraint])) {
      const {
        status,
        objective: limit,
        plan,
        tolerance,
      } = await ask(nearestLimitProblem(problem, constraint, direction));
      if (status !== "optimal" || !limit || !plan) continue;
      if (violations(withLimit(problem, constraint, limit), plan, tolerance).length === 0)
        changes.push({ constraint, limit });
    }
    remedies.push(...changes.sort(smallestFirst).slice(0, 1));
  }
  const boundRemedies: Conflict["boundRemedies"][number][] = [];
  for (const bound of conflict.bounds.slice(0, MOST_TRIED)) {
    const freed = withoutBounds(problem, ({ variable, side }) => variable === bound.variable && side === bound.side);
    const { status, objective: value } = await ask(
      withGoal(freed, bound.side === "upper" ? "minimize" : "maximize", [unitTerm(bound.variable)]),
    );
    if (status === "optimal" && value) boundRemedies.push({ ...bound, value });
  }
  const jointRemedy = remedies.length + boundRemedies.length === 0 ? await leastTotalChange(problem, ask) : [];
  return { remedies: remedies.sort(smallestFirst), boundRemedies, jointRemedy };
}

/** Lets every limit give way, at a cost in proportion to the share by which it does. */
async function leastTotalChange(problem: Problem, ask: Ask): Promise<LimitChange[]> {
  const variables: Variable[] = [...problem.variables];
  const costs: Term[] = [];
  const constraints = problem.constraints.map((rule) => {
    const give = looseningsOf(rule).map((direction) => {
      const variable = variables.push({ name: rule.name, kind: "continuous", lower: ZERO, upper: null }) - 1;
      costs.push({ variable, coefficient: divide(ONE, sizeOf(rule)) });
      return unitTerm(variable, -direction);
    });
    return { ...rule, terms: [...rule.terms, ...give] };
  });
  const { plan, tolerance } = await ask(withGoal({ ...problem, variables, constraints }, "minimize", costs));
  if (!plan) return [];
  return problem.constraints.flatMap((rule, constraint) => {
    const { used, slack } = constraintUse(rule, plan, tolerance);
    return slack.num < 0n ? [{ constraint, limit: used }] : [];
  });
}

/** What a change of its limit is measured against. */
function sizeOf({ limit }: Constraint): Rational {
  return equals(limit, ZERO) ? ONE : abs(limit);
}

import type { Conflict, LimitChange } from "../../model/diagnosis";
import type { Problem } from "../../model/problem";
import { asWritten } from "../../model/written-rule";
import { roundForTyping } from "../../numbers/format";
import { ONE, type Rational, ZERO, abs, add, compare, divide, isZero, signed, subtract } from "../../numbers/rational";
import type { Ask } from "../side-questions";
import {
  changedLimit,
  looseningsOf,
  nearestLimits,
  sharingLimit,
  unitTerm,
  withGivingLimits,
  withGoal,
} from "../variations";
import { withoutBounds } from "./conflict";

const MOST_TRIED = 20;

/** A single change that makes the model possible must be to a rule of every conflict, so only those are tried. */
export async function findRemedies(
  problem: Problem,
  conflict: Pick<Conflict, "constraints" | "bounds">,
  ask: Ask,
): Promise<Pick<Conflict, "remedies" | "boundRemedies" | "jointRemedy">> {
  const shareOf = ({ constraint, limit }: LimitChange): Rational =>
    divide(abs(subtract(limit, asWritten(problem.constraints[constraint]).figure)), scaleOf(problem, constraint));
  const smallestFirst = (a: LimitChange, b: LimitChange): number => compare(shareOf(a), shareOf(b));

  const remedies: LimitChange[] = [];
  for (const constraint of onePerLimit(problem, conflict.constraints).slice(0, MOST_TRIED)) {
    const changes = (await nearestLimits(problem, constraint, ask)).flatMap(({ answer, limit }) =>
      answer.status === "optimal" && limit ? [{ constraint, limit }] : [],
    );
    remedies.push(...changes.sort(smallestFirst).slice(0, 1));
  }
  const boundRemedies: Conflict["boundRemedies"][number][] = [];
  for (const bound of conflict.bounds
    .filter(({ variable }) => !problem.variables[variable].definition)
    .slice(0, MOST_TRIED)) {
    const freed = withoutBounds(problem, ({ variable, side }) => variable === bound.variable && side === bound.side);
    const rises = bound.side === "upper";
    const { status, objective } = await ask(
      withGoal(freed, rises ? "minimize" : "maximize", [unitTerm(bound.variable)]),
    );
    if (status === "optimal" && objective)
      boundRemedies.push({ ...bound, value: roundForTyping(objective, rises ? 1 : -1) });
  }
  const jointRemedy = remedies.length + boundRemedies.length === 0 ? await leastTotalChange(problem, ask) : [];
  return { remedies: remedies.sort(smallestFirst), boundRemedies, jointRemedy };
}

/** Lets every limit give way, at a cost in proportion to the share by which it does. */
async function leastTotalChange(problem: Problem, ask: Ask): Promise<LimitChange[]> {
  const limits = onePerLimit(problem, [...problem.constraints.keys()]);
  const loosenings = limits.flatMap((constraint) => looseningsOf(problem, constraint));
  const first = problem.variables.length;
  const costs = loosenings.map(({ constraint }, index) => ({
    variable: first + index,
    coefficient: divide(ONE, scaleOf(problem, constraint)),
  }));
  const { plan } = await ask(withGoal(withGivingLimits(problem, loosenings), "minimize", costs));
  const changes = new Map<number, Rational>();
  loosenings.forEach(({ constraint, direction }, index) =>
    changes.set(constraint, add(changes.get(constraint) ?? ZERO, signed(plan?.[first + index] ?? ZERO, direction))),
  );
  return [...changes].flatMap(([constraint, change]) =>
    isZero(change) ? [] : [{ constraint, limit: changedLimit(problem, constraint, change) }],
  );
}

/** Of constraints that share a limit, the first. */
function onePerLimit(problem: Problem, constraints: readonly number[]): number[] {
  const seen = new Set<number>();
  return constraints.filter((constraint) => {
    const [limit] = sharingLimit(problem, constraint);
    return !seen.has(limit) && seen.add(limit);
  });
}

/** What a change of its limit is measured against. */
function scaleOf({ constraints }: Problem, constraint: number): Rational {
  const { constant } = asWritten(constraints[constraint]).limit;
  return isZero(constant) ? ONE : abs(constant);
}

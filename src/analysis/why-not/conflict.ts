import { ZERO, isZero } from "../../numbers/rational";
import type { BoundOf, Conflict } from "../../model/diagnosis";
import type { Problem } from "../../model/problem";
import { NO_OBJECTIVE } from "../variations";
import { withFractionsAllowed } from "../../engines/exact/simplex/canonical";
import type { Ask } from "../side-questions";
import { hasParts } from "../../model/parts/values";

type Rule = number | BoundOf;

/** A minimal set of rules that cannot all hold, for a problem known to have no plan. */
export async function findConflict(
  problem: Problem,
  fractionsWouldWork: boolean,
  ask: Ask,
): Promise<Pick<Conflict, "constraints" | "bounds" | "minimal">> {
  let minimal = true;
  const isImpossible = async (rules: readonly Rule[], whole: boolean): Promise<boolean> => {
    const { status } = await ask(keeping(problem, rules, whole));
    if (status === "stopped") minimal = false;
    return status === "infeasible";
  };
  let rules: readonly Rule[] = [...problem.constraints.keys(), ...plannersBounds(problem)];
  // An LP is far quicker to ask, and leaves few rules for the questions in whole units.
  const isLinear = !hasParts(problem);
  if (isLinear && !fractionsWouldWork) rules = await narrow(rules, (subset) => isImpossible(subset, false));
  if (!isLinear || problem.variables.some(({ kind }) => kind !== "continuous"))
    rules = await narrow(rules, (subset) => isImpossible(subset, true));
  return {
    constraints: rules.filter((rule) => typeof rule === "number"),
    bounds: rules.filter((rule) => typeof rule !== "number"),
    minimal,
  };
}

/** Junker's QuickXplain: by halving, it needs few questions when the conflict is a small part of the rules. */
async function narrow(
  rules: readonly Rule[],
  isImpossible: (subset: readonly Rule[]) => Promise<boolean>,
): Promise<readonly Rule[]> {
  const needed = async (
    given: readonly Rule[],
    givenGrew: boolean,
    candidates: readonly Rule[],
  ): Promise<readonly Rule[]> => {
    if (givenGrew && (await isImpossible(given))) return [];
    if (candidates.length <= 1) return candidates;
    const [first, second] = [candidates.slice(0, candidates.length >> 1), candidates.slice(candidates.length >> 1)];
    const ofSecond = await needed([...given, ...first], true, second);
    return [...(await needed([...given, ...ofSecond], ofSecond.length > 0, first)), ...ofSecond];
  };
  return needed([], false, rules);
}

/** The bounds that the planner chose. A lower bound of 0 goes without saying. */
function plannersBounds({ variables }: Problem): BoundOf[] {
  return variables.flatMap(({ lower, upper }, variable): BoundOf[] => [
    ...(lower && !isZero(lower) ? [{ variable, side: "lower" } as const] : []),
    ...(upper ? [{ variable, side: "upper" } as const] : []),
  ]);
}

function keeping(problem: Problem, rules: readonly Rule[], whole: boolean): Problem {
  const dropped = new Set(plannersBounds(problem).map(keyOf));
  for (const rule of rules) if (typeof rule !== "number") dropped.delete(keyOf(rule));
  const loosened = withoutBounds(problem, (bound) => dropped.has(keyOf(bound)));
  const variables = whole ? loosened.variables : withFractionsAllowed(loosened).variables;
  return {
    variables,
    constraints: rules.flatMap((rule) => (typeof rule === "number" ? [problem.constraints[rule]] : [])),
    objective: NO_OBJECTIVE,
  };
}

/** A lower bound above 0 falls back to 0, as it does when its cell is cleared. */
export function withoutBounds(problem: Problem, isDropped: (bound: BoundOf) => boolean): Problem {
  const variables = problem.variables.map((each, variable) => ({
    ...each,
    ...(isDropped({ variable, side: "lower" }) && { lower: each.lower && each.lower.num > 0n ? ZERO : null }),
    ...(isDropped({ variable, side: "upper" }) && { upper: null }),
  }));
  return { ...problem, variables };
}

function keyOf({ variable, side }: BoundOf): string {
  return `${variable} ${side}`;
}

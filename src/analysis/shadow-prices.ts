import { constraintUse } from "../model/check";
import { type Constraint, type Problem, type Term, type Variable, coefficientsOf, evaluate } from "../model/problem";
import type { Solution } from "../model/solution";
import { asWritten } from "../model/written-rule";
import { type Rational, ZERO, equals, signed, subtract, sum } from "../numbers/rational";
import type { Ask } from "./side-questions";
import { NO_OBJECTIVE, sharingLimit } from "./variations";
import type { Prices } from "./what-if";

/**
 * The duals of an LP's optimum, from complementary slackness, so that they come out alike from either engine. Null if
 * they could not be found.
 */
export async function shadowPrices(
  problem: Problem,
  { plan, tolerance, inexact }: Solution,
  ask: Ask,
): Promise<Prices | null> {
  if (!plan) return null;
  const maximizing = problem.objective.sense === "maximize";
  const columns = problem.variables.map((): Term[] => []);
  const variables = problem.constraints.map((rule, index): Variable => {
    const price = { name: rule.name, kind: "continuous" } as const;
    if (!constraintUse(rule, plan, tolerance).binding) return { ...price, lower: ZERO, upper: ZERO };
    for (const { variable, coefficient } of rule.terms) columns[variable].push({ variable: index, coefficient });
    const raisingHelps = (rule.relation === "<=") === maximizing;
    return {
      ...price,
      lower: rule.relation !== "=" && raisingHelps ? ZERO : null,
      upper: rule.relation !== "=" && !raisingHelps ? ZERO : null,
    };
  });
  const costs = coefficientsOf(problem.objective.terms, problem.variables.length);
  const constraints = problem.variables.flatMap(({ name, lower, upper }, index): Constraint[] => {
    const [atLower, atUpper] = [lower, upper].map((bound) => bound !== null && equals(bound, plan[index]));
    if (atLower && atUpper) return [];
    const relation = !atLower && !atUpper ? "=" : atLower === maximizing ? ">=" : "<=";
    return [
      {
        name,
        terms: columns[index],
        relation,
        limit: costs[index],
        noisy: tolerance !== undefined || inexact?.includes("noise"),
      },
    ];
  });
  const { plan: prices } = await ask({ variables, constraints, objective: NO_OBJECTIVE });
  if (!prices) return null;
  const ofRow = (row: number): Rational => signed(prices[row], asWritten(problem.constraints[row]).direction);
  const totals: Rational[] = [];
  const ofLimit = (rows: readonly number[]): Rational => (totals[rows[0]] ??= sum(rows.map(ofRow)));
  return {
    shadowPrices: prices.map((_, row) => ofLimit(sharingLimit(problem, row))),
    reducedCosts: costs.map((cost, index) => subtract(cost, evaluate(columns[index], prices))),
  };
}

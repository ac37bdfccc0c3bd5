// The last word on whether a plan is allowed. It reads the original problem only, and shares no code with a solver.
import { showNumber } from "../numbers/number-format";
import {
  ONE,
  type Rational,
  ZERO,
  abs,
  add,
  compare,
  equals,
  isWhole,
  multiply,
  negate,
  sign,
  subtract,
  sum,
} from "../numbers/rational";
import { type MayBeNoisy, excessOf } from "./noise";
import { valueOfPart } from "./parts/values";
import { type Constraint, type LinearRule, type Plan, type Problem, type Variable, evaluate, valueAt } from "./problem";
import { RELATION_WORDS } from "./words";
import { asWritten } from "./written-rule";

/** An engine gave a plan that breaks a rule. Nothing may catch this and carry on. */
export class PlanCheckError extends Error {}

export function refuseBrokenPlan([first]: readonly string[]): void {
  if (first !== undefined) throw new PlanCheckError(`the plan found failed its check, so it is not shown (${first}).`);
}

export interface ConstraintUse {
  /** What the planner's own side with the decisions comes to. */
  readonly used: Rational;
  /** The distance to the limit, in the planner's units: negative when the limit is broken. */
  readonly slack: Rational;
  readonly binding: boolean;
}

/** A constraint that is within noise of its limit, or within `tolerance` of its size, counts as exactly at the limit. */
export function constraintUse(
  rule: LinearRule & Pick<Constraint, "written" | "noisy">,
  plan: Plan,
  tolerance?: Rational,
): ConstraintUse {
  const total = evaluate(rule.terms, plan);
  const used = rule.written ? valueAt(asWritten(rule).used, plan) : total;
  const below = (rule.noisy || tolerance) && isAtLimit(rule, plan, tolerance) ? ZERO : subtract(rule.limit, total);
  const slack = rule.relation === "<=" ? below : negate(rule.relation === ">=" ? below : abs(below));
  return { used, slack, binding: sign(slack) === 0 };
}

/** Every rule that the plan breaks, in words. */
export function violations(problem: Problem, plan: Plan, tolerance?: Rational): string[] {
  if (plan.length !== problem.variables.length) return ["the plan does not have one value for each decision"];
  const broken = problem.variables.flatMap((variable, index) => variableViolations(variable, plan[index]));
  problem.variables.forEach(({ name, definition }, index) => {
    if (definition && !equals(plan[index], valueOfPart(definition, plan))) broken.push(`${name} is miscalculated`);
  });
  for (const constraint of problem.constraints) {
    const { used, slack } = constraintUse(constraint, plan, tolerance);
    if (sign(slack) >= 0) continue;
    const { relation, limit } = asWritten(constraint);
    const allowed = `${RELATION_WORDS[relation]} ${showNumber(valueAt(limit, plan), constraint.format)}`;
    broken.push(`${constraint.name} comes to ${showNumber(used, constraint.format)} but must be ${allowed}`);
  }
  return broken;
}

function variableViolations({ name, kind, lower, upper }: Variable, value: Rational): string[] {
  const faults: string[] = [];
  if (kind !== "continuous" && !isWhole(value)) faults.push("is not a whole number");
  if (kind === "binary" && (sign(value) < 0 || compare(value, ONE) > 0)) faults.push("is neither 0 nor 1");
  if (lower && compare(value, lower) < 0) faults.push(`is below ${showNumber(lower)}`);
  if (upper && compare(value, upper) > 0) faults.push(`is above ${showNumber(upper)}`);
  return faults.map((fault) => `${name} = ${showNumber(value)} ${fault}`);
}

/** Sets all that the plan adds to the row against all that it takes away, the limit included. */
function isAtLimit(rule: LinearRule & MayBeNoisy, plan: Plan, tolerance = ZERO): boolean {
  const amounts = [negate(rule.limit), ...rule.terms.map((term) => multiply(term.coefficient, plan[term.variable]))];
  const [added, taken] = [1, -1].map((side) => abs(sum(amounts.filter((amount) => sign(amount) === side))));
  return compare(abs(excessOf(added, taken, rule)), multiply(tolerance, add(added, taken))) <= 0;
}

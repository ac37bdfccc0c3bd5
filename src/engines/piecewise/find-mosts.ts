// Bounds for the decisions that a big M needs: from all the limits together, then from the objective of a plan in hand.
import { type Constraint, type Problem, type LinearExpr, type Variable, directionOf } from "../../model/problem";
import { constantExpr, directed, minus, sumOfExprs, variableExpr } from "../../model/expressions";
import type { MissingMost } from "../../model/solution";
import {
  ONE,
  type Rational,
  ZERO,
  abs,
  add,
  ceiling,
  multiply,
  negate,
  rational,
  signed,
  subtract,
  sum,
} from "../../numbers/rational";
import { withFractionsAllowed } from "../exact/simplex/canonical";
import type { Attempts } from "./attempts";
import { type LinearForm, MARGIN, linearForm } from "./linear-form";

export interface Bounded {
  /** It has all the best plans of the problem asked. */
  readonly problem: Problem;
  readonly form: LinearForm;
}

/** With more, one LP bounds them all, less tightly. */
const MOST_ASKED_SINGLY = 24;
const SIDE_SHARE = 1 / 8;
/** Times the size of the model's numbers. They only help to find a plan: no proof rests on them. */
const TRIAL_SIZES = [rational(2), rational(10_000)];
/** Added to a bound from floating point. */
const FLOATING_ROOM = rational(1, 100_000);

export async function findMosts(attempts: Attempts): Promise<Bounded> {
  const byLimits = await boundByLps(attempts, formed(attempts.cleared));
  if (byLimits.form.missing.length === 0) return byLimits;
  await findTrialPlan(attempts, byLimits);
  if (!attempts.best) return byLimits;
  const { problem } = byLimits;
  const lead = directed(
    minus(problem.objective, constantExpr(attempts.best.objective)),
    directionOf(problem.objective),
  );
  const asGood: Constraint = { name: "", terms: lead.terms, relation: ">=", limit: negate(lead.constant) };
  const { form } = await boundByLps(attempts, formed({ ...problem, constraints: [...problem.constraints, asGood] }));
  attempts.usedPlan = true;
  const variables = problem.variables.map((variable, index) => {
    const { lower, upper } = variable.definition ? variable : form.linear.variables[form.indexes.get(index) ?? 0];
    return { ...variable, lower, upper };
  });
  return formed({ ...problem, variables });
}

function formed(problem: Problem): Bounded {
  return { problem, form: linearForm(problem) };
}

function outward({ side }: MissingMost): 1 | -1 {
  return side === "upper" ? 1 : -1;
}

function withBounds(problem: Problem, bounds: readonly (readonly [MissingMost, Rational])[]): Problem {
  const variables: Variable[] = [...problem.variables];
  for (const [{ variable, side }, bound] of bounds) variables[variable] = { ...variables[variable], [side]: bound };
  return { ...problem, variables };
}

/** The rows that need no missing bound hold for every plan, so what an LP of them allows is a bound. */
async function boundByLps(attempts: Attempts, { problem, form }: Bounded): Promise<Bounded> {
  if (form.missing.length === 0) return { problem, form };
  const relaxed = withFractionsAllowed(form.linear);
  const indexOf = ({ variable }: MissingMost): number => form.indexes.get(variable) ?? 0;
  const amountOf = (missing: MissingMost): LinearExpr => directed(variableExpr(indexOf(missing)), outward(missing));
  const leastOf = (missing: MissingMost): Rational | null => {
    const bound = relaxed.variables[indexOf(missing)][missing.side === "upper" ? "lower" : "upper"];
    return bound && signed(bound, outward(missing));
  };
  const together = form.missing.length > MOST_ASKED_SINGLY ? form.missing.filter(leastOf) : [];
  const singly = form.missing
    .filter((missing) => together.length === 0 || !leastOf(missing))
    .slice(0, MOST_ASKED_SINGLY);
  const bounds: [MissingMost, Rational][] = [];
  for (const group of [together, ...singly.map((missing) => [missing])].filter(({ length }) => length > 0)) {
    const objective = { name: "", sense: "maximize", ...sumOfExprs(group.map(amountOf)) } as const;
    const { status, proof, bound } = await attempts.ask({ ...relaxed, objective }, SIDE_SHARE);
    if (status !== "optimal" || !bound) continue;
    if (proof !== "exact") attempts.bigMProof = proof;
    const most = proof === "floating" ? add(bound, multiply(FLOATING_ROOM, add(ONE, abs(bound)))) : bound;
    const spare = subtract(most, sum(group.map((missing) => leastOf(missing) ?? ZERO)));
    for (const missing of group)
      bounds.push([missing, signed(rational(ceiling(add(spare, leastOf(missing) ?? ZERO))), outward(missing))]);
  }
  return bounds.length > 0 ? boundByLps(attempts, formed(withBounds(problem, bounds))) : { problem, form };
}

/** First with the parts in fractions, which is quick and often gives real decisions. Then within made-up bounds. */
async function findTrialPlan(attempts: Attempts, { problem, form }: Bounded): Promise<void> {
  const decisions = problem.variables.filter(({ definition }) => !definition).length;
  const loose = withFractionsAllowed(form.linear).variables.slice(decisions);
  const variables = [...form.linear.variables.slice(0, decisions), ...loose];
  attempts.take(form, await attempts.ask({ ...form.linear, variables }, SIDE_SHARE));
  if (attempts.best) return;
  const sides = problem.variables.flatMap(({ definition }) => definition?.of ?? []);
  const numbers = [ONE, ...problem.constraints.map(({ limit }) => limit), ...sides.map(({ constant }) => constant)];
  const size = rational(ceiling(sum(numbers.map(abs))));
  for (const factor of TRIAL_SIZES) {
    let trial = { problem, form };
    // With one bound given, rows come in that may want another.
    while (trial.form.missing.length > 0) {
      const bounded = withBounds(
        trial.problem,
        trial.form.missing.map((each) => [each, signed(multiply(factor, size), outward(each))]),
      );
      trial = { problem: bounded, form: linearForm(bounded, MARGIN) };
    }
    await attempts.search(trial.form, SIDE_SHARE, () => null);
    if (attempts.best) return;
  }
}

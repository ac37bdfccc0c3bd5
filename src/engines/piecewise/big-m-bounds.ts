// Derives the bounds that big Ms need and propagation did not find, by optimisation-based bound tightening: an LP
// maximises each such decision over the relaxation, and then again with an incumbent's objective as a cutoff.
import { type Problem, type LinearExpr, type Variable } from "../../model/problem";
import { constraintOn, directed, gainOver, sumOfExprs, variableExpr } from "../../model/expressions";
import type { MissingMost } from "../../model/solution";
import {
  ONE,
  type Rational,
  ZERO,
  abs,
  add,
  ceiling,
  multiply,
  rational,
  signed,
  subtract,
  sum,
} from "../../numbers/rational";
import { withFractionsAllowed } from "../exact/simplex/canonical";
import type { Attempts } from "./attempts";
import { type LinearForm, MARGIN, linearForm } from "./linear-form";

export interface Bounded {
  /** With the derived bounds, which cut off no optimal plan. */
  readonly problem: Problem;
  readonly form: LinearForm;
}

/** With more missing bounds than this, one LP maximises their sum, which bounds each less tightly. */
const MOST_ASKED_SINGLY = 24;
/** Of the time left, for each solve. */
const TIME_SHARE = 1 / 8;
/** Guessed bounds, as multiples of the model's constants. They only help to find a plan: no proof rests on them. */
const TRIAL_SIZES = [rational(2), rational(10_000)];
/** The relative safety margin on a bound from floating point. */
const FLOATING_ROOM = rational(1, 100_000);

export async function deriveBigMBounds(attempts: Attempts): Promise<Bounded> {
  const byLimits = await boundByLps(attempts, withForm(attempts.cleared));
  if (byLimits.form.missing.length === 0) return byLimits;
  await findTrialPlan(attempts, byLimits);
  if (!attempts.incumbent) return byLimits;
  const { problem } = byLimits;
  const cutoff = constraintOn("", gainOver(problem.objective, attempts.incumbent.objective));
  const { form } = await boundByLps(attempts, withForm({ ...problem, constraints: [...problem.constraints, cutoff] }));
  attempts.usedPlan = true;
  const variables = problem.variables.map((variable, index) => {
    const { lower, upper } = variable.definition ? variable : form.linear.variables[form.indexes.get(index) ?? 0];
    return { ...variable, lower, upper };
  });
  return withForm({ ...problem, variables });
}

function withForm(problem: Problem, margin?: LinearExpr): Bounded {
  return { problem, form: linearForm(problem, margin) };
}

function outward({ side }: MissingMost): 1 | -1 {
  return side === "upper" ? 1 : -1;
}

function withBounds(problem: Problem, bounds: readonly (readonly [MissingMost, Rational])[]): Problem {
  const variables: Variable[] = [...problem.variables];
  for (const [{ variable, side }, bound] of bounds) variables[variable] = { ...variables[variable], [side]: bound };
  return { ...problem, variables };
}

/** The form is a relaxation even with rows left out, so its LP bounds every true plan. New bounds let more rows in. */
async function boundByLps(attempts: Attempts, { problem, form }: Bounded): Promise<Bounded> {
  if (form.missing.length === 0) return { problem, form };
  const relaxed = withFractionsAllowed(form.linear);
  const indexOf = ({ variable }: MissingMost): number => form.indexes.get(variable) ?? 0;
  const amountOf = (missing: MissingMost): LinearExpr => directed(variableExpr(indexOf(missing)), outward(missing));
  const oppositeBound = (missing: MissingMost): Rational | null => {
    const bound = relaxed.variables[indexOf(missing)][missing.side === "upper" ? "lower" : "upper"];
    return bound && signed(bound, outward(missing));
  };
  const together = form.missing.length > MOST_ASKED_SINGLY ? form.missing.filter(oppositeBound) : [];
  const singly = form.missing
    .filter((missing) => together.length === 0 || !oppositeBound(missing))
    .slice(0, MOST_ASKED_SINGLY);
  const bounds: [MissingMost, Rational][] = [];
  for (const group of [together, ...singly.map((missing) => [missing])].filter(({ length }) => length > 0)) {
    const objective = { name: "", sense: "maximize", ...sumOfExprs(group.map(amountOf)) } as const;
    const { status, proof, bound } = await attempts.ask({ ...relaxed, objective }, TIME_SHARE);
    if (status !== "optimal" || !bound) continue;
    if (proof !== "exact") attempts.bigMProof = proof;
    const maximum = proof === "floating" ? add(bound, multiply(FLOATING_ROOM, add(ONE, abs(bound)))) : bound;
    const spare = subtract(maximum, sum(group.map((missing) => oppositeBound(missing) ?? ZERO)));
    for (const missing of group)
      bounds.push([missing, signed(rational(ceiling(add(spare, oppositeBound(missing) ?? ZERO))), outward(missing))]);
  }
  return bounds.length > 0 ? boundByLps(attempts, withForm(withBounds(problem, bounds))) : { problem, form };
}

/** Looks for an incumbent: with the parts continuous, which is quick and often works, and then within guessed bounds. */
async function findTrialPlan(attempts: Attempts, { problem, form }: Bounded): Promise<void> {
  const decisions = problem.variables.filter(({ definition }) => !definition).length;
  const loose = withFractionsAllowed(form.linear).variables.slice(decisions);
  const variables = [...form.linear.variables.slice(0, decisions), ...loose];
  attempts.take(form, await attempts.ask({ ...form.linear, variables }, TIME_SHARE));
  if (attempts.incumbent) return;
  const exprs = problem.variables.flatMap(({ definition }) => definition?.of ?? []);
  const numbers = [ONE, ...problem.constraints.map(({ limit }) => limit), ...exprs.map(({ constant }) => constant)];
  const size = rational(ceiling(sum(numbers.map(abs))));
  for (const factor of TRIAL_SIZES) {
    let trial = { problem, form };
    // A guessed bound lets omitted rows in, whose locks may call for more bounds.
    while (trial.form.missing.length > 0) {
      const guesses = trial.form.missing.map((each) => [each, signed(multiply(factor, size), outward(each))] as const);
      trial = withForm(withBounds(trial.problem, guesses), MARGIN);
    }
    await attempts.search(trial.form, TIME_SHARE, () => null);
    if (attempts.incumbent) return;
  }
}

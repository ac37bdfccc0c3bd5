// Solves a problem with parts through linear ones, and claims only what holds for the problem itself.
import { unsettled } from "../../model/answer";
import { violations } from "../../model/check";
import { withParts } from "../../model/parts/values";
import { type Constraint, type Problem, directionOf, valueAt } from "../../model/problem";
import { NEVER, constantExpr, directed, minus, variableExpr } from "../../model/expressions";
import { type Optima, type Solution, unsolved } from "../../model/solution";
import { ONE, ZERO, equals, isZero, negate } from "../../numbers/rational";
import type { Budget } from "../budget";
import { listOptima } from "../exact/all-optima";
import { Attempts, type Optimize, type Report } from "./attempts";
import { type Bounded, findMosts } from "./find-mosts";
import { type LinearForm, MARGIN, linearForm } from "./linear-form";
import { RatioClearer, hasRatios, withoutRatioRows } from "./ratios";

export interface PiecewiseRequest {
  readonly optimize: Optimize;
  readonly budget: Budget;
  readonly allOptima: boolean;
  readonly report?: Report;
}

/** Of the time left, for a form whose plans may not be real ones. */
const SHARES = { missing: 1 / 4, strict: 2 / 3 };
const NOT_LINEAR: Solution = { ...unsolved("auto"), stopReason: "not-linear" };

export async function solvePiecewise(problem: Problem, request: PiecewiseRequest): Promise<Solution> {
  if (hasRatios(problem) && new RatioClearer(problem).list.ratiosIn(problem.objective).length > 0)
    return optimizeRatio(problem, request);
  const cleared = withoutRatioRows(problem);
  if (!cleared) return NOT_LINEAR;
  const attempts = new Attempts(problem, cleared, request.optimize, request.budget, request.report);
  const bounded = await findMosts(attempts);
  const solution = await settle(attempts, bounded);
  if (!request.allOptima || solution.status !== "optimal" || !solution.plan) return solution;
  request.report?.({ ...solution, optima: { plans: [solution.plan], extent: "unfinished" } });
  return { ...solution, optima: optimaOf(attempts, bounded.form) };
}

/** The form allows every plan, so its optimum is a bound, and is proven once a real plan reaches it. */
async function settle(attempts: Attempts, bounded: Bounded): Promise<Solution> {
  const { form } = bounded;
  const [missing] = form.missing;
  const result = await attempts.search(
    form,
    missing ? SHARES.missing : form.strict.length > 0 ? SHARES.strict : 1,
    ({ bound }) => bound,
  );
  if (attempts.reaches(result) || (result.status === "infeasible" && !attempts.best))
    return attempts.proven(form, result);
  const unproven = attempts.unproven(form, result, result.bound);
  if (missing)
    return { ...unproven, stopReason: "no-most", rewriting: { ...unproven.rewriting, missing: form.missing } };
  if (form.strict.length > 0) return settleStrict(attempts, bounded, result);
  return result.status === "unbounded"
    ? attempts.unbounded(form, result)
    : { ...unproven, stopReason: result.stopReason ?? "doubtful" };
}

/** `atPoints` let fractional amounts stand at a point and count as beyond it. Now they are kept clear of it. */
async function settleStrict(attempts: Attempts, { problem, form }: Bounded, atPoints: Solution): Promise<Solution> {
  const clearForm = linearForm(problem, MARGIN);
  const clear = await attempts.search(clearForm, atPoints.proof === "none" ? 1 : SHARES.strict, () => atPoints.bound);
  if (attempts.reaches(atPoints)) return attempts.proven(form, atPoints);
  if (clear.status === "unbounded") return attempts.unbounded(clearForm, clear);
  let { stopReason } = clear;
  if (!stopReason) {
    const nearer = nearerForm(problem, attempts);
    const answer = await attempts.ask(nearer.linear, 1);
    if (answer.status === "infeasible" || (answer.status === "optimal" && isZero(answer.objective ?? ONE)))
      return attempts.proven(clearForm, clear, answer.proof);
    if (!attempts.best) attempts.take(nearer, answer);
    stopReason = answer.objective && !isZero(answer.objective) ? "margin" : answer.stopReason;
  }
  const unproven = attempts.unproven(clearForm, clear, atPoints.bound);
  return { ...unproven, stopReason, rewriting: { ...unproven.rewriting, strict: form.strict } };
}

/** The widest margin by which a plan can clear every point and beat the one in hand. If that is 0, none does. */
function nearerForm(problem: Problem, { best }: Attempts): LinearForm {
  const margin = variableExpr(problem.variables.length);
  const lead =
    best &&
    minus(directed(minus(problem.objective, constantExpr(best.objective)), directionOf(problem.objective)), margin);
  const better: Constraint[] = lead
    ? [{ name: "", terms: lead.terms, relation: ">=", limit: negate(lead.constant) }]
    : [];
  const question: Problem = {
    variables: [...problem.variables, { name: "", kind: "continuous", lower: ZERO, upper: ONE }],
    constraints: [...problem.constraints, ...better],
    objective: { name: "", sense: "maximize", ...margin },
  };
  return linearForm(question, margin);
}

function optimaOf(attempts: Attempts, form: LinearForm): Optima | undefined {
  const { best, problem, cleared, budget } = attempts;
  if (!best) return undefined;
  const decisions = problem.variables.filter(({ definition }) => !definition);
  const known = form.restate(withParts(cleared, (variable) => best.plan[variable]));
  const listed = listOptima(form.linear, known, best.objective, budget, decisions.length);
  const plans = listed.plans
    .map((plan) => attempts.truePlan(form, plan))
    .filter(
      (plan) =>
        equals(valueAt(problem.objective, plan), best.objective) &&
        violations(problem, plan, best.tolerance).length === 0,
    );
  // What can vary may be only a part, which is nothing to the planner.
  const isUnsure =
    plans.length < listed.plans.length ||
    (listed.extent === "continuum" && decisions.some(({ kind }) => kind === "continuous"));
  return { plans, extent: isUnsure ? "unfinished" : listed.extent === "continuum" ? "complete" : listed.extent };
}

/** Advice asks how far a ratio can go. After Dinkelbach: each plan's ratio is the one to beat in the next solve. */
async function optimizeRatio(problem: Problem, { optimize, budget }: PiecewiseRequest): Promise<Solution> {
  const { objective } = problem;
  const request = { optimize, budget, allOptima: false };
  let last = await solvePiecewise({ ...problem, objective: { ...objective, ...NEVER } }, request);
  while (last.plan) {
    const plan = last.plan.slice(0, problem.variables.length);
    const value = valueAt(objective, plan);
    const clearer = new RatioClearer(problem);
    const lead = clearer.clear(minus(objective, constantExpr(value)));
    if (!lead) return NOT_LINEAR;
    const { variables } = clearer.list;
    const start = withParts({ variables }, (variable) => plan[variable]);
    last = await solvePiecewise(
      { variables, constraints: problem.constraints, objective: { ...objective, ...lead }, start },
      request,
    );
    if (last.status !== "optimal")
      return unsettled({ ...NOT_LINEAR, plan, objective: value, tolerance: last.tolerance }, "not-linear");
    if (isZero(last.objective ?? ZERO)) return { ...last, plan, objective: value, bound: value };
  }
  return last;
}

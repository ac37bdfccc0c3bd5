// Solves a model whose formulas hold IF, MAX, ROUNDUP, lookups and the like, through mixed-integer linear ones:
//
//   optimise c·(x, y)   subject to   linear rows in (x, y),   y[k] = f[k](x, y[1], …, y[k−1])
//
// x are the decisions and y the parts (see model/parts). A true plan has every y[k] equal to its definition f[k].
// A form is a linear relaxation, in which linking rows stand for the definitions: `row ≥ −M × binary`, with each big M
// taken from bounds. As in AMPL's MP library, y ≤ f is written only if y has a down-lock (a row or the objective can
// suffer when it falls), and y ≥ f only if it has an up-lock. Locks are as in Achterberg's thesis (2007).
//
// A form is looser than the problem where a big M is missing for want of a bound, and where a strict inequality on a
// continuous expression is closed to ≥. So its optimum is only a dual bound, until the incumbent, a true plan, attains it.
import { restingOn, unsettled } from "../../model/answer";
import { violations } from "../../model/check";
import { PartList } from "../../model/parts/part-list";
import { withParts } from "../../model/parts/values";
import { type Problem, valueAt } from "../../model/problem";
import { NEVER, constantExpr, constraintOn, gainOver, minus, variableExpr } from "../../model/expressions";
import { type Optima, type Solution, unsolved } from "../../model/solution";
import { ONE, ZERO, equals, isZero } from "../../numbers/rational";
import type { Budget } from "../budget";
import { listOptima } from "../exact/all-optima";
import { Attempts, type Optimize, type Report } from "./attempts";
import { type Bounded, deriveBigMBounds } from "./big-m-bounds";
import { type LinearForm, MARGIN, linearForm } from "./linear-form";
import { clearRatios, hasRatios, withoutRatioRows } from "./ratios";

export interface PiecewiseRequest {
  readonly optimize: Optimize;
  readonly budget: Budget;
  readonly allOptima: boolean;
  readonly report?: Report;
}

/** Of the time left, for a form whose plans may not be true ones. */
const SHARES = { missing: 1 / 4, strict: 2 / 3 };
const NOT_LINEAR: Solution = { ...unsolved("auto"), stopReason: "not-linear" };

export async function solvePiecewise(problem: Problem, request: PiecewiseRequest): Promise<Solution> {
  if (hasRatios(problem) && new PartList(problem.variables).ratiosIn(problem.objective).length > 0)
    return optimizeRatio(problem, request);
  const cleared = withoutRatioRows(problem);
  if (!cleared) return NOT_LINEAR;
  const attempts = new Attempts(problem, cleared, request.optimize, request.budget, request.report);
  const bounded = await deriveBigMBounds(attempts);
  const solution = await settle(attempts, bounded);
  if (!request.allOptima || solution.status !== "optimal" || !solution.plan) return solution;
  request.report?.({ ...solution, optima: { plans: [solution.plan], extent: "unfinished" } });
  return { ...solution, optima: optimaOf(attempts, bounded.form) };
}

async function settle(attempts: Attempts, bounded: Bounded): Promise<Solution> {
  const { form } = bounded;
  const [isMissing, isStrict] = [form.missing.length > 0, form.strict.length > 0];
  const share = isMissing ? SHARES.missing : isStrict ? SHARES.strict : 1;
  const result = await attempts.search(form, share, ({ bound }) => bound);
  if (attempts.reaches(result) || (result.status === "infeasible" && !attempts.incumbent))
    return attempts.proven(form, result);
  const unproven = attempts.unproven(form, result, result.bound);
  if (isMissing) return lackingBounds(unproven, form);
  if (isStrict && !attempts.refutes(result)) return settleStrict(attempts, bounded, result);
  if (result.status === "unbounded") return attempts.unbounded(form, result);
  return { ...unproven, stopReason: result.stopReason ?? "doubtful" };
}

function lackingBounds(unproven: Solution, { missing }: LinearForm): Solution {
  return { ...unproven, stopReason: "no-most", rewriting: { ...unproven.rewriting, missing } };
}

/** `closed` solved the form with > as ≥, and gives the bound. The form with a margin gives true plans, but no bound. */
async function settleStrict(attempts: Attempts, { problem, form }: Bounded, closed: Solution): Promise<Solution> {
  const marginForm = linearForm(problem, MARGIN);
  const result = await attempts.search(marginForm, closed.proof === "none" ? 1 : SHARES.strict, () => closed.bound);
  if (attempts.reaches(closed)) return attempts.proven(form, closed);
  // A row that was redundant without the margin can lock a part whose big M is missing.
  if (result.status === "unbounded" && marginForm.missing.length > 0)
    return lackingBounds(attempts.unproven(marginForm, result, null), marginForm);
  if (result.status === "unbounded") return attempts.unbounded(marginForm, result);
  let { stopReason } = result;
  if (!stopReason) {
    const question = widestMarginForm(problem, attempts);
    const widest = await attempts.ask(question.linear, 1);
    // An incumbent that holds exactly is a plan of this form, with a margin of 0.
    const hasNoPlan = widest.status === "infeasible" && (!attempts.incumbent || !!attempts.incumbent.tolerance);
    if (hasNoPlan || (widest.status === "optimal" && isZero(widest.objective ?? ONE)))
      return attempts.proven(marginForm, result, widest.proof);
    if (!attempts.incumbent) attempts.take(question, widest);
    stopReason = widest.objective && !isZero(widest.objective) ? "margin" : (widest.stopReason ?? "doubtful");
  }
  const unproven = attempts.unproven(marginForm, result, closed.bound);
  return { ...unproven, stopReason, rewriting: { ...unproven.rewriting, strict: form.strict } };
}

/** Maximises the margin by which a plan keeps its strict inequalities and beats the incumbent. If that is 0, none does. */
function widestMarginForm(problem: Problem, { incumbent }: Attempts): LinearForm {
  const margin = variableExpr(problem.variables.length);
  const better = incumbent ? [constraintOn("", minus(gainOver(problem.objective, incumbent.objective), margin))] : [];
  const question: Problem = {
    variables: [...problem.variables, { name: "", kind: "continuous", lower: ZERO, upper: ONE }],
    constraints: [...problem.constraints, ...better],
    objective: { name: "", sense: "maximize", ...margin },
  };
  return linearForm(question, margin);
}

function optimaOf(attempts: Attempts, form: LinearForm): Optima | undefined {
  const { incumbent, problem, cleared, budget } = attempts;
  if (!incumbent) return undefined;
  const decisions = problem.variables.filter(({ definition }) => !definition);
  const known = form.restate(withParts(cleared, (variable) => incumbent.plan[variable]));
  const listed = listOptima(form.linear, known, incumbent.objective, budget, decisions.length);
  const plans = listed.plans
    .map((plan) => attempts.truePlan(form, plan))
    .filter(
      (plan) =>
        equals(valueAt(problem.objective, plan), incumbent.objective) &&
        violations(problem, plan, incumbent.tolerance).length === 0,
    );
  // A continuum of optima may vary only a part, and then is one plan to the planner.
  const isUnsure =
    plans.length < listed.plans.length ||
    (listed.extent === "continuum" && decisions.some(({ kind }) => kind === "continuous"));
  return { plans, extent: isUnsure ? "unfinished" : listed.extent === "continuum" ? "complete" : listed.extent };
}

/**
 * Advice asks how far a ratio can go. Dinkelbach (1967): with the incumbent's ratio r, optimise an expression that has
 * the sign of ratio − r. The incumbent is optimal once that optimum is 0.
 */
async function optimizeRatio(problem: Problem, { optimize, budget }: PiecewiseRequest): Promise<Solution> {
  const { objective, constraints } = problem;
  const request = { optimize, budget, allOptima: false };
  let last = await solvePiecewise({ ...problem, objective: { ...objective, ...NEVER } }, request);
  while (last.plan) {
    const plan = last.plan.slice(0, problem.variables.length);
    const incumbent = { plan, objective: valueAt(objective, plan), tolerance: last.tolerance };
    const list = new PartList(problem.variables);
    const gain = clearRatios(list, minus(objective, constantExpr(incumbent.objective)));
    if (!gain) return NOT_LINEAR;
    const { variables } = list;
    const start = withParts(list, (variable) => plan[variable]);
    last = await solvePiecewise({ variables, constraints, objective: { ...objective, ...gain }, start }, request);
    if (last.status !== "optimal") return unsettled({ ...NOT_LINEAR, ...incumbent }, "not-linear");
    const best = { ...last, ...incumbent, bound: incumbent.objective };
    if (isZero(last.objective ?? ZERO)) return restingOn(best, "search", incumbent.tolerance ? "floating" : "exact");
  }
  // The search for a first plan had no objective, so its bound says nothing of the ratio.
  return { ...last, bound: null };
}

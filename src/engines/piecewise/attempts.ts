import { type Proof, restingOn, settled, unboundedFrom, unsettled } from "../../model/answer";
import { violations } from "../../model/check";
import { withParts } from "../../model/parts/values";
import { type Plan, type Problem, isBetter, valueAt } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { type Rational, ZERO, abs, compare, multiply, subtract } from "../../numbers/rational";
import { Budget } from "../budget";
import type { LinearForm } from "./linear-form";

export type Report = (soFar: Solution) => void;
export type Optimize = (linear: Problem, budget: Budget, report?: Report) => Promise<Solution>;

interface Found extends Pick<Solution, "tolerance"> {
  readonly plan: Plan;
  readonly objective: Rational;
}

/** The linear solves made for one problem. Nothing of theirs counts as a plan until its parts are worked out afresh. */
export class Attempts {
  best: Found | null = null;
  /** The weakest proof among the LPs that gave big Ms. */
  bigMProof: Proof = "exact";
  /** A big M rests on the objective of a plan in hand. */
  usedPlan = false;

  /** `cleared` is the problem with no ratios in its rows, and perhaps more parts. */
  constructor(
    readonly problem: Problem,
    readonly cleared: Problem,
    private readonly optimize: Optimize,
    readonly budget: Budget,
    private readonly report?: Report,
  ) {
    if (problem.start?.length === problem.variables.length) this.offer(problem.start);
  }

  /** A side question, in a share of the time left. */
  ask(linear: Problem, share: number, report?: Report): Promise<Solution> {
    return this.optimize(linear, new Budget(share * this.budget.remainingSeconds()), report);
  }

  /** Searches a form, and keeps its plan if that is truly the best so far. Progress shows `boundOf` as the bound. */
  async search(form: LinearForm, share: number, boundOf: (soFar: Solution) => Rational | null): Promise<Solution> {
    const known = this.best?.plan ?? this.problem.start;
    const start = known && form.restate(withParts(this.cleared, (variable) => known[variable] ?? ZERO));
    const progress: Report = (soFar) => {
      this.take(form, soFar);
      this.report?.(this.unproven(form, soFar, boundOf(soFar)));
    };
    const result = await this.ask({ ...form.linear, start }, share, this.report && progress);
    this.take(form, result);
    return result;
  }

  take(form: LinearForm, { plan, tolerance }: Solution): void {
    if (plan) this.offer(this.truePlan(form, plan), tolerance);
  }

  truePlan({ indexes }: LinearForm, plan: Plan): Plan {
    return withParts(this.problem, (variable) => plan[indexes.get(variable) ?? 0]);
  }

  /** Whether the incumbent has that optimum's value. A better one would show that the optimum is no bound at all. */
  reaches({ status, objective, tolerance = ZERO }: Solution): boolean {
    if (status !== "optimal" || !objective || !this.best) return false;
    return compare(abs(subtract(objective, this.best.objective)), multiply(tolerance, abs(objective))) <= 0;
  }

  /** A linear solve's answer in the planner's terms, with the plan in hand. */
  unproven(form: LinearForm, result: Solution, bound: Rational | null): Solution {
    const { best } = this;
    const hasWorking = result.cuts.length > 0 || result.trace;
    const isBound = bound && !(best && isBetter(this.problem.objective, best.objective, bound));
    const solution = {
      ...result,
      plan: best?.plan ?? null,
      objective: best?.objective ?? null,
      tolerance: best?.tolerance,
      bound: isBound ? bound : null,
      // With parts allowed in fractions, it answers nothing that the planner asked.
      relaxation: null,
      fractionsWouldWork: false,
      seconds: this.budget.elapsedSeconds(),
      rewriting: {
        ...(hasWorking && { variables: form.linear.variables }),
        guards: form.guards,
        usedPlan: this.usedPlan,
      },
    };
    return unsettled(solution, result.stopReason);
  }

  /** That no plan beats the incumbent, or that there is none, as far as `proof` goes. The working is that of `result`. */
  proven(form: LinearForm, result: Solution, proof = result.proof): Solution {
    const search = this.best?.tolerance && proof === "exact" ? "floating" : proof;
    return restingOn(settled(this.unproven(form, result, null), search), "rewriting", this.bigMProof);
  }

  /** `result` found the form unbounded. That counts only once one of the form's plans is seen to be a true one. */
  async unbounded(form: LinearForm, result: Solution): Promise<Solution> {
    const anyPlan = { ...form.linear, objective: { ...form.linear.objective, terms: [] } };
    if (!this.best) this.take(form, await this.ask(anyPlan, 1));
    const found = { ...this.unproven(form, result, null), stopReason: "doubtful" as const };
    return { ...restingOn(unboundedFrom(found, result.proof), "rewriting", this.bigMProof), plan: null };
  }

  private offer(plan: Plan, tolerance?: Rational): void {
    const { problem, best } = this;
    const objective = valueAt(problem.objective, plan);
    // A tie goes to the later plan, so that the answer does not depend on when progress was reported.
    if (best && isBetter(problem.objective, best.objective, objective)) return;
    if (violations(problem, plan, tolerance).length === 0) this.best = { plan, objective, tolerance };
  }
}

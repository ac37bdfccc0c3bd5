import { violations } from "../../model/check";
import { withParts } from "../../model/parts/values";
import { type Plan, type Problem, advantage, isBetter, valueAt } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { type Rational, ZERO, abs, compare, multiply } from "../../numbers/rational";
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
  /** Something that a proof would rest on came from floating point. */
  isFloating = false;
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

  /** Whether the plan in hand is as good as that optimum. */
  reaches({ status, objective, tolerance = ZERO }: Solution): boolean {
    if (status !== "optimal" || !objective || !this.best) return false;
    return (
      compare(advantage(this.problem.objective, objective, this.best.objective), multiply(tolerance, abs(objective))) <=
      0
    );
  }

  /** A linear solve's answer in the planner's terms, with the plan in hand. */
  unproven(form: LinearForm, result: Solution, bound: Rational | null): Solution {
    const { best } = this;
    const hasWorking = result.cuts.length > 0 || result.trace;
    return {
      ...result,
      status: best ? "feasible" : "stopped",
      proof: "none",
      plan: best?.plan ?? null,
      objective: best?.objective ?? null,
      tolerance: best?.tolerance,
      bound,
      // With parts allowed in fractions, it answers nothing that the planner asked.
      relaxation: null,
      fractionsWouldWork: false,
      effort: { ...result.effort, seconds: this.budget.elapsedSeconds() },
      rewriting: {
        ...(hasWorking && { variables: form.linear.variables }),
        guards: form.guards,
        usedPlan: this.usedPlan,
      },
    };
  }

  /** `status` is that of `result`, unless another solve showed otherwise. */
  proven(form: LinearForm, result: Solution, status = result.status): Solution {
    const isEndless = status === "unbounded";
    return {
      ...this.unproven(form, result, isEndless ? null : (this.best?.objective ?? null)),
      ...(isEndless && { plan: null, objective: null }),
      status,
      proof: this.isFloating ? "floating" : result.proof,
      stopReason: undefined,
    };
  }

  private offer(plan: Plan, tolerance?: Rational): void {
    const { problem, best } = this;
    const objective = valueAt(problem.objective, plan);
    if (best && !isBetter(problem.objective, objective, best.objective)) return;
    if (violations(problem, plan, tolerance).length === 0) this.best = { plan, objective, tolerance };
  }
}

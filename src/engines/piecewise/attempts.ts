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

/** The linear solves made for one problem. Their plans count only as true plans: with parts recalculated, and checked. */
export class Attempts {
  incumbent: Found | null = null;
  /** The weakest proof among the LPs that gave big Ms. */
  bigMProof: Proof = "exact";
  /** A big M rests on the objective of an incumbent. */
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

  /** Solves a linear problem in a share of the time left. */
  ask(linear: Problem, share: number, report?: Report): Promise<Solution> {
    return this.optimize(linear, new Budget(share * this.budget.remainingSeconds()), report);
  }

  /** Searches a form, and offers its plans as incumbents. Progress shows `boundOf` as the bound. */
  async search(form: LinearForm, share: number, boundOf: (soFar: Solution) => Rational | null): Promise<Solution> {
    const known = this.incumbent?.plan ?? this.problem.start;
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

  /** Whether the incumbent attains the result's optimum. One that beats it proves nothing: see `refutes`. */
  reaches({ status, objective, tolerance = ZERO }: Solution): boolean {
    if (status !== "optimal" || !objective || !this.incumbent) return false;
    return compare(abs(subtract(objective, this.incumbent.objective)), multiply(tolerance, abs(objective))) <= 0;
  }

  /** Whether the incumbent contradicts the result: it beats its bound, or exists where it found no plan possible. */
  refutes({ status, bound }: Pick<Solution, "status" | "bound">): boolean {
    if (!this.incumbent) return false;
    return bound ? isBetter(this.problem.objective, this.incumbent.objective, bound) : status === "infeasible";
  }

  /** A linear solve's answer in the planner's terms, with the incumbent. */
  unproven(form: LinearForm, result: Solution, bound: Rational | null): Solution {
    const { incumbent } = this;
    const hasWorking = result.cuts.length > 0 || result.trace;
    const solution = {
      ...result,
      plan: incumbent?.plan ?? null,
      objective: incumbent?.objective ?? null,
      tolerance: incumbent?.tolerance,
      bound: this.refutes({ ...result, bound }) ? null : bound,
      // The form's LP relaxation has fractional parts, so it is not the planner's model with fractions allowed.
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

  /** Optimal, or infeasible if there is no incumbent, with `proof` at best. The cuts and trace are those of `result`. */
  proven(form: LinearForm, result: Solution, proof = result.proof): Solution {
    const search = this.incumbent?.tolerance && proof === "exact" ? "floating" : proof;
    return restingOn(settled(this.unproven(form, result, null), search), "rewriting", this.bigMProof);
  }

  /** `result` found the form unbounded, and the form must be exact. That counts only once a true plan has been seen. */
  async unbounded(form: LinearForm, result: Solution): Promise<Solution> {
    const anyPlan = { ...form.linear, objective: { ...form.linear.objective, terms: [] } };
    if (!this.incumbent) this.take(form, await this.ask(anyPlan, 1));
    const found = { ...this.unproven(form, result, null), stopReason: "doubtful" as const };
    return { ...restingOn(unboundedFrom(found, result.proof), "rewriting", this.bigMProof), plan: null };
  }

  private offer(plan: Plan, tolerance?: Rational): void {
    const { problem, incumbent } = this;
    const objective = valueAt(problem.objective, plan);
    // A tie goes to the later plan, so that the answer does not depend on when progress was reported.
    if (incumbent && isBetter(problem.objective, incumbent.objective, objective)) return;
    if (violations(problem, plan, tolerance).length === 0) this.incumbent = { plan, objective, tolerance };
  }
}

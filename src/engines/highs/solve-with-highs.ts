import type { Highs } from "highs";
import { settled, unboundedFrom, unsettled } from "../../model/answer";
import { type Problem, advantage, isBetter, valueAt } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { readCellNumber } from "../../numbers/cell-number";
import { type Rational, ZERO, sign, toNumber } from "../../numbers/rational";
import type { Budget } from "../budget";
import { BoundLog } from "../exact/trace/bound-log";
import { toleranceAround } from "../hand-over";
import { relaxationNear } from "../nearest-plan";
import { type CheckedPlan, exactPlan, vertexAround } from "./exact-plan";
import { type FloatModel, floatModel, hasWholeUnits } from "./model-data";
import { NOT_BEGUN, type RunResult, type RunState, runHighs } from "./run";
import { discardHighs, loadHighs } from "./runtime";

const NO_FIGURES = { plan: null, relaxation: null, highs: undefined };
const REPORT_SECONDS = 0.2;
/** Checking a plan can take a while, and should leave most of the time to the search. */
const SEARCH_PER_CHECK = 10;

export interface HighsTask {
  readonly problem: Problem;
  /** The unfinished answer that it goes on from. */
  readonly before: Solution;
  /** Whether reports of progress need the best plan so far, which takes time to check. */
  readonly showsPlans: boolean;
}

/** If HiGHS's claim fails our check even with its tightest tolerances, it stops for `doubtful`, with the best checked plan. */
export async function solveWithHighs(
  task: HighsTask,
  budget: Budget,
  onProgress?: (soFar: Solution) => void,
): Promise<Solution> {
  try {
    return await search(task, budget, onProgress);
  } catch (error) {
    discardHighs();
    throw error;
  }
}

async function search(task: HighsTask, budget: Budget, onProgress?: (soFar: Solution) => void): Promise<Solution> {
  const { problem, before, showsPlans } = task;
  const isMixed = hasWholeUnits(problem) && problem.variables.some(({ kind }) => kind === "continuous");
  const highs = await loadHighs("searching");
  const checker = showsPlans ? (isMixed ? await loadHighs("checking") : highs) : null;
  const session = new Session(highs, checker, problem, before, budget, onProgress);
  for (const strict of [false, true]) {
    const run = session.run(strict);
    if (run.outcome === "time-limit") return { ...session.soFar(), stopReason: "time-limit" };
    if (run.outcome === "optimal" && session.reaches(run.best)) return session.proven();
    if (run.outcome === "infeasible" && !session.best) return session.proven();
    if (run.outcome === "endless" && problem.objective.terms.length > 0) {
      const anyPlan = { ...problem, objective: { ...problem.objective, terms: [], constant: ZERO } };
      const found = await search(
        { problem: anyPlan, before: { ...before, plan: null, objective: null }, showsPlans: false },
        budget,
      );
      return { ...unboundedFrom(found, "floating"), ...NO_FIGURES };
    }
    session.distrustBound();
  }
  return { ...session.soFar(), stopReason: "doubtful" };
}

class Session {
  best: (CheckedPlan & { readonly objective: Rational }) | null;
  private readonly float: FloatModel;
  private bounds = new BoundLog();
  private state: Readonly<RunState> = NOT_BEGUN;
  private earlierPivots = 0;
  private lastChecked: Float64Array | null = null;
  private nextReport = 0;

  constructor(
    private readonly highs: Highs,
    /** For the plans that come during the search, if they are wanted. */
    private readonly checker: Highs | null,
    private readonly problem: Problem,
    private readonly before: Solution,
    private readonly budget: Budget,
    private readonly onProgress?: (soFar: Solution) => void,
  ) {
    this.float = floatModel(highs, problem);
    this.best = before.plan && before.objective && { plan: before.plan, objective: before.objective };
  }

  run(strict: boolean): RunResult {
    const { highs, float, budget } = this;
    const start = this.best?.plan ?? null;
    const result = runHighs(highs, float, {
      seconds: budget.remainingSeconds(),
      strict,
      start,
      onChange: (state) => this.follow(state),
    });
    this.log(result);
    this.lastChecked = null;
    this.check(highs, result);
    return result;
  }

  reaches(claimed: number | null): boolean {
    if (!this.best || claimed === null) return false;
    return Math.abs(claimed - toNumber(this.best.objective)) <= toleranceAround(claimed);
  }

  distrustBound(): void {
    this.earlierPivots += this.state.pivots;
    this.state = { ...this.state, bound: null, pivots: 0 };
    this.bounds = new BoundLog();
  }

  proven(): Solution {
    const solution = this.soFar();
    const { plan, objective } = solution;
    const ofAnLp = plan && objective && { plan, objective };
    // Solved last, when it is quick because HiGHS's code is compiled.
    const found = solution.relaxation ?? (hasWholeUnits(this.problem) ? this.relax() : ofAnLp);
    const relaxation = found === "endless" ? null : found;
    const fractionsWouldWork = solution.fractionsWouldWork || relaxation !== null;
    const proven = settled({ ...solution, relaxation, fractionsWouldWork }, "floating");
    // HiGHS has called unbounded models optimal. With a plan in hand, an unbounded relaxation settles it.
    return plan && found === "endless" ? { ...unboundedFrom(proven, "floating"), ...NO_FIGURES } : proven;
  }

  soFar(): Solution {
    const { before, best, state } = this;
    return unsettled({
      ...before,
      method: "highs",
      plan: best?.plan ?? null,
      objective: best?.objective ?? null,
      bound: this.bound(),
      seconds: this.budget.elapsedSeconds(),
      ...(best?.tolerance && { tolerance: best.tolerance }),
      highs: {
        bounds: this.bounds.points(),
        nodes: state.nodes,
        pivots: this.earlierPivots + state.pivots,
        cutPool: state.cutPool,
      },
    });
  }

  /** The tighter of the two engines' bounds, and never past the plan in hand. */
  private bound(): Rational | null {
    const bounds = [this.before.bound, this.state.bound === null ? null : readCellNumber(this.state.bound).value];
    const { objective } = this.problem;
    const [tightest] = bounds.filter((bound) => bound !== null).sort((a, b) => sign(advantage(objective, a, b)));
    if (!tightest) return null;
    return this.best && isBetter(objective, this.best.objective, tightest) ? this.best.objective : tightest;
  }

  private relax(): Solution["relaxation"] | "endless" {
    const vertex = vertexAround(this.highs, this.float, new Float64Array(0), [], this.budget.remainingSeconds() / 2);
    if (vertex === "endless") return vertex;
    return vertex && relaxationNear(this.problem, vertex.values);
  }

  private follow(state: Readonly<RunState>): void {
    this.log(state);
    const started = this.budget.elapsedSeconds();
    const hasFirstPlan = this.checker && !this.best && state.values && state.values !== this.lastChecked;
    if (!this.onProgress || (started < this.nextReport && !hasFirstPlan)) return;
    if (this.checker) this.check(this.checker, state);
    this.onProgress(this.soFar());
    const now = this.budget.elapsedSeconds();
    this.nextReport = now + Math.max(REPORT_SECONDS, SEARCH_PER_CHECK * (now - started));
  }

  private log(state: Readonly<RunState>): void {
    this.state = state;
    if (state.bound !== null) this.bounds.add({ step: state.nodes, bound: state.bound, best: state.best });
  }

  private check(checker: Highs, { values, basis }: Pick<RunResult, "values" | "basis">): void {
    if (!values || values === this.lastChecked) return;
    this.lastChecked = values;
    const checked = exactPlan(checker, this.problem, this.float, values, basis);
    if (!checked) return;
    const objective = valueAt(this.problem.objective, checked.plan);
    // A tie goes to the later plan, so that the answer does not depend on when progress was reported.
    if (!this.best || !isBetter(this.problem.objective, this.best.objective, objective))
      this.best = { ...checked, objective };
  }
}

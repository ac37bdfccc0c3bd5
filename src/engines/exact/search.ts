import { type StopReason, settled, unsettled } from "../../model/answer";
import type { Method } from "../../model/options";
import { type Plan, type Problem, valueAt } from "../../model/problem";
import { CUT_HISTORY_CAP, type Cut, type Solution, unsolved } from "../../model/solution";
import { type Rational, compare, floor, rational, toNumber } from "../../numbers/rational";
import { type Budget, Interruption } from "../budget";
import { History } from "./history";
import { type Canonical, canonicalObjective, plannerObjective } from "./simplex/canonical";
import type { Monitor, Phase } from "./simplex/monitor";
import { type Row, type Tableau, planOf, sizeOf, valueOf } from "./simplex/tableau";
import { Recorder } from "./trace/recorder";

/** What a step costs beside its pivot, in tableau entries. */
const STEP_OVERHEAD = 50;

/** What one exact search has established so far. Values are on the canonical objective's scale: more is better. */
export class Search implements Monitor {
  incumbent: { readonly plan: Plan; readonly value: Rational } | null = null;
  readonly counts = { pivots: 0, nodes: 0, cuts: 0 };
  readonly cuts = new History<Cut>(CUT_HISTORY_CAP);
  readonly recorder: Recorder;
  /** Called when a better plan is found. */
  onIncumbent: () => void = () => {};

  private bound: Rational | null = null;
  private relaxation: Solution["relaxation"] = null;

  constructor(
    readonly problem: Problem,
    readonly canonical: Canonical,
    readonly method: Method,
    readonly budget: Budget,
    private workLeft = Infinity,
  ) {
    this.recorder = new Recorder(canonical, method === "lexicographic");
  }

  stepping(tableau: Tableau, phase: Phase, row: Row | null, column: number): void {
    this.budget.checkTime();
    // Longer numbers make each entry dearer.
    this.workLeft -= (STEP_OVERHEAD + sizeOf(tableau)) * Math.ceil(tableau.denominator.toString(16).length / 12);
    if (this.workLeft < 0) throw new Interruption("work-limit");
    if (row) this.counts.pivots++;
    this.recorder.tableau(tableau, phase, { row, column });
  }

  noteRelaxation(tableau: Tableau): void {
    const value = valueOf(tableau, tableau.objective);
    this.relaxation = { objective: plannerObjective(this.canonical, value), plan: planOf(tableau) };
    this.noteBound(value);
  }

  /** The global dual bound: no plan better than the incumbent is worth more than this. */
  noteBound(bound: Rational): void {
    this.bound = bound;
    this.logBound(bound);
  }

  offer(plan: Plan): void {
    const value = canonicalObjective(this.canonical, valueAt(this.problem.objective, plan));
    if (this.incumbent && compare(value, this.incumbent.value) <= 0) return;
    this.incumbent = { plan, value };
    if (this.bound) this.logBound(this.bound);
    this.onIncumbent();
  }

  /** Whether a node with this dual bound can hold a plan better than the incumbent. */
  canImprove(bound: Rational): boolean {
    return !this.incumbent || compare(this.attainable(bound), this.incumbent.value) > 0;
  }

  /** The answer of a search that has ruled out everything but its incumbent. */
  finished(): Solution {
    if (this.incumbent) this.logBound(this.incumbent.value);
    return settled(this.solution(), "exact");
  }

  /** The answer if the search ended now. */
  soFar(stopReason?: StopReason): Solution {
    if (this.bound && !this.canImprove(this.bound)) return this.finished();
    return unsettled(this.solution(), stopReason);
  }

  /** An integral objective lets a dual bound be rounded down. */
  private attainable(bound: Rational): Rational {
    return this.canonical.objective.whole ? rational(floor(bound)) : bound;
  }

  private logBound(bound: Rational): void {
    const { objectiveConstant, objectiveUnit } = this.canonical;
    const shown = (value: Rational): number => toNumber(objectiveConstant) + toNumber(objectiveUnit) * toNumber(value);
    const best = this.incumbent?.value;
    this.recorder.bounds.add({
      step: this.counts.cuts + Math.max(0, this.counts.nodes - 1),
      bound: shown(best && !this.canImprove(bound) ? best : bound),
      best: best ? shown(best) : null,
    });
  }

  private solution(): Solution {
    return {
      ...unsolved(this.method),
      plan: this.incumbent?.plan ?? null,
      objective: this.incumbent && plannerObjective(this.canonical, this.incumbent.value),
      bound: this.bound && plannerObjective(this.canonical, this.attainable(this.bound)),
      relaxation: this.relaxation,
      fractionsWouldWork: this.relaxation !== null,
      cuts: this.cuts.items(),
      effort: { ...this.counts },
      seconds: this.budget.elapsedSeconds(),
      trace: this.recorder.trace(),
    };
  }
}

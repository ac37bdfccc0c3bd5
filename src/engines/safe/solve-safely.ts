// The safe engine: branch and cut for the mixed-integer program
//
//     minimise cx  subject to  Ax ≥ b (or = b),  l ≤ x ≤ u,  some x integer,
//
// scaled so that A, b and c are integers (model/). A plan is a feasible solution; "whole" means integer.
// The LPs are solved in doubles (lp/) and never trusted. For any multipliers y ≥ 0, of either sign on equalities,
//
//     cx ≥ yb + Σ min((c − yA)ⱼ lⱼ, (c − yA)ⱼ uⱼ),
//
// so approximate duals give a valid dual bound, and with c = 0 a Farkas proof of infeasibility (proof/). Every node is
// pruned (tree/) and every cut is proven (cuts/) by such a bound, or by propagation with a like allowance for rounding.
// A solution becomes the incumbent only after an exact check. run.ts gives the order of the steps; this file reports.
import { type StopReason, settled, unsettled } from "../../model/answer";
import { type Plan, type Problem, valueAt } from "../../model/problem";
import { CUT_HISTORY_CAP, type Cut, type Solution, unsolved } from "../../model/solution";
import { readCellNumber } from "../../numbers/cell-number";
import { type Rational, add, ceiling, multiply, rational, smaller, toNumber } from "../../numbers/rational";
import { type Budget, Interruption, finish } from "../budget";
import { History } from "../exact/history";
import { BoundLog } from "../exact/trace/bound-log";
import { relaxationNear } from "../nearest-plan";
import { asPlannersRule } from "./cuts/as-rule";
import type { Candidate } from "./cuts/candidate";
import { ExactBasis } from "./lp/exact-basis";
import type { Row } from "./model/row";
import { type System, systemOf } from "./model/system";
import { exactly } from "./proof/fractions";
import { type Listener, runSearch } from "./run";
import { Search } from "./search";
import type { Tree } from "./tree/tree";

export interface SafeRequest {
  readonly budget: Budget;
  /** The first incumbent. */
  readonly start: Plan | null;
  /** Polled during the search, which stops for `work-limit` on false. */
  readonly mayGoOn?: (work: number, hasRelaxation: boolean) => boolean;
  readonly onProgress?: (soFar: Solution) => void;
}

const WORK_BETWEEN_BOUNDS = 2e6;
/** The digits of an LP's value that can be trusted, and so are shown. */
const DIGITS = 12;

/** Also stops for `work-limit` if the relaxation is unbounded, or the numbers are out of range for doubles. */
export function solveSafely(problem: Problem, request: SafeRequest): Solution {
  return finish(safeSteps(problem, request));
}

/** `solveSafely` as a generator that yields the work so far. Throw an `Interruption` into it to stop with an answer. */
export function* safeSteps(problem: Problem, request: SafeRequest): Generator<number, Solution> {
  const system = systemOf(problem);
  if (!system) return { ...unsolved("branch-and-cut"), stopReason: "work-limit" };
  let run: Run | undefined;
  try {
    run = new Run(system, request);
    const { meter } = run.search;
    for (const steps = runSearch(run.search, run); !steps.next().done;) yield meter.work;
    yield meter.work;
    return run.finished();
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
    const stopReason = error.reason === "time-limit" ? error.reason : "work-limit";
    return run?.soFar(stopReason) ?? { ...unsolved("branch-and-cut"), stopReason };
  }
}

/** Its bounds stay on the system's scale until it is listed, when they are capped by the incumbent's value. */
type MadeCut = Omit<Cut, "boundBefore" | "boundAfter"> & { readonly before: number; readonly after: number | null };

class Run implements Listener {
  readonly search: Search;
  private readonly cuts = new History<MadeCut>(CUT_HISTORY_CAP);
  private readonly bounds = new BoundLog();
  private cutCount = 0;
  private rootBound = -Infinity;
  private shownBound = -Infinity;
  private tree: Tree | undefined;
  private relaxation: Solution["relaxation"] = null;
  private rootBasis: ExactBasis | undefined;
  private nextLog = 0;

  constructor(
    private readonly system: System,
    { budget, start, mayGoOn, onProgress }: SafeRequest,
  ) {
    const search = (this.search = new Search(system, budget, start));
    budget.onTick = () => onProgress?.(this.soFar());
    search.incumbent.onBetter = () => {
      this.log();
      onProgress?.(this.soFar());
    };
    search.meter.onCheck = () => {
      if (search.meter.work >= this.nextLog) this.log();
      if (mayGoOn && !mayGoOn(search.meter.work, this.relaxation !== null)) throw new Interruption("work-limit");
    };
  }

  onRelaxation(): void {
    const { lp, domain } = this.search;
    const stated = domain.bounds.slice();
    this.relaxation = relaxationNear(this.system.problem, lp.point());
    this.rootBasis = new ExactBasis(lp, this.system.objective, (key) => domain.exact(key, stated[key]));
  }

  /** Rounding errors can lower the LP's value after a cut, so the bound shown is the running maximum. */
  readonly onCut = (row: Row, { kind, source }: Candidate, value: number, next: number | null): void => {
    const before = Math.max(this.shownBound, value);
    this.shownBound = Math.max(before, next ?? before);
    this.cuts.add({
      ...asPlannersRule(row),
      kind,
      source,
      number: ++this.cutCount,
      before,
      after: next === null ? null : this.shownBound,
    });
    this.log(this.shownBound);
  };

  onBound(bound: number): void {
    this.rootBound = bound;
    this.log();
  }

  onTree(tree: Tree): void {
    this.tree = tree;
  }

  finished(): Solution {
    const { best } = this.search.incumbent;
    if (best) this.log(toNumber(best.value));
    const proven = settled(this.soFar(), "exact");
    const { plan, objective } = proven;
    if (!plan || !objective) {
      const fractionsWouldWork = this.fractionsWouldWork();
      return { ...proven, fractionsWouldWork, relaxation: fractionsWouldWork ? this.relaxation : null };
    }
    const relaxation = this.system.wholeColumns.length === 0 ? { plan, objective } : this.relaxation;
    return { ...proven, relaxation, fractionsWouldWork: true };
  }

  soFar(stopReason?: StopReason): Solution {
    const { incumbent, meter, nodes } = this.search;
    const { best } = incumbent;
    const bound = this.bound();
    const least = Number.isFinite(bound) ? this.attainable(bound) : null;
    const solution = {
      ...unsolved("branch-and-cut"),
      ...(best && { plan: best.plan, objective: valueAt(this.system.problem.objective, best.plan) }),
      bound: least && this.inPlannersTerms(best ? smaller(least, best.value) : least),
      relaxation: this.relaxation,
      fractionsWouldWork: this.relaxation !== null,
      cuts: this.listedCuts(),
      effort: { pivots: meter.pivots, nodes, cuts: this.cutCount },
      seconds: meter.budget.elapsedSeconds(),
      isSafeSearch: true,
      trace: { symbols: [], steps: [], tableauCount: 0, tree: [], bounds: this.bounds.points(), impossibleRow: null },
    };
    return unsettled(solution, stopReason);
  }

  private fractionsWouldWork(): boolean {
    const { meter } = this.search;
    meter.onCheck = () => {};
    try {
      return this.system.wholeColumns.length > 0 && Boolean(this.rootBasis?.optimise()?.plan);
    } catch (error) {
      if (error instanceof Interruption) return false;
      throw error;
    }
  }

  private bound(): number {
    return Math.max(this.rootBound, this.tree?.lowestBound() ?? -Infinity);
  }

  private attainable(bound: number): Rational {
    if (this.system.hasWholeObjective) return rational(ceiling(exactly(bound)));
    return readCellNumber(Number((bound - 10 ** (1 - DIGITS) * Math.abs(bound)).toPrecision(DIGITS))).value;
  }

  private inPlannersTerms(value: Rational): Rational {
    return add(this.system.problem.objective.constant, multiply(this.system.objectiveUnit, value));
  }

  /** An LP value in the planner's units, capped by the incumbent's. */
  private shown(value: number): number {
    const { problem, objectiveUnit } = this.system;
    const { best } = this.search.incumbent;
    const own = Math.min(value, best ? toNumber(best.value) : Infinity) * toNumber(objectiveUnit);
    return Number((toNumber(problem.objective.constant) + own).toPrecision(DIGITS));
  }

  private log(bound = Math.max(this.shownBound, this.bound())): void {
    const { incumbent, meter, nodes } = this.search;
    this.nextLog = meter.work + WORK_BETWEEN_BOUNDS + meter.work / 50;
    const best = incumbent.best && this.shown(Infinity);
    if (Number.isFinite(bound)) this.bounds.add({ step: this.cutCount + nodes, bound: this.shown(bound), best });
  }

  private listedCuts(): Cut[] {
    const figure = (value: number): Rational => readCellNumber(this.shown(value)).value;
    return this.cuts.items().map(({ before, after, ...cut }) => ({
      ...cut,
      boundBefore: figure(before),
      boundAfter: after === null && !this.search.incumbent.best ? null : figure(after ?? before),
    }));
  }
}

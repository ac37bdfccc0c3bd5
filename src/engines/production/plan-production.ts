// Multi-level capacitated lot sizing (Billington, McClain and Thomas, 1983), with set-up times, overtime and backlog.
// For product i, resource r and period t: x is the run started, y its set-up, s stock, b backlog and o overtime.
//
//   minimise   Σ setupCost y + unitCost x + holdingCost s + lateCost b + overtimeCost o
//   (s − b)[i,t] = (s − b)[i,t−1] + x[i,t−lead] − demand[i,t] − Σ quantity[i in j] x[j,t]     over assemblies j
//   Σ timePerUnit x[i,t] + setupTime y[i,t] ≤ hours[r,t] + o[r,t]                             over products i
//   minimumRun y ≤ x ≤ M y,   x a multiple of the batch,   y binary,   safetyStock ≤ s ≤ mostInStock
//
// A part is a component in the bill of materials, and a firm run is one that the planner has fixed. A plan that misses
// demand or safety stock is short. The goals are lexicographic: least missed, then least below safety stock, then cost.
// The plant is this data in exact numbers, and the shop is the same in doubles. search.ts has the methods, and this file
// their order. Every plan that it reports has passed the exact ledger.
import { fallbackFor, settled } from "../../model/answer";
import { PlanCheckError } from "../../model/check";
import { allowingForNoise } from "../../model/noise";
import { type Rational, equals, smaller } from "../../numbers/rational";
import { Budget, untilInterrupted } from "../budget";
import { discardHighs, loadHighs } from "../highs/runtime";
import { explainShortage } from "./causes";
import { confirmed } from "./confirm";
import { type Checked, checked, exactBound, nearest } from "./exact-figures";
import { findClashes } from "./mip/clashes";
import type { Plant } from "./plant";
import { type Milestone, NO_PRODUCTION_PLAN, type ProductionOptions, type ProductionPlan } from "./production-plan";
import { Search } from "./search";
import { type Candidate, GOALS, candidateOf, isShort } from "./search/candidate";
import { tidied } from "./search/tidy";

/** Of the time limit, for finding out why a plan falls short. */
const EXPLAINING_SHARE = 0.25;
/** Of the time left, for repairing a shortage before looking for its cause. */
const MENDING_SHARE = 0.5;
/** Checking a large plan takes a while, so reports stay this many times as far apart. */
const REPORT_SPACING = 10;
const LEAST_SECONDS_BETWEEN_REPORTS = 0.1;

export async function planProduction(
  plant: Plant,
  { timeLimitSeconds, start }: ProductionOptions,
  onProgress?: (soFar: ProductionPlan) => void,
): Promise<ProductionPlan> {
  const run = new Run(plant, timeLimitSeconds, onProgress);
  const { search } = run;
  const hint = start?.make.map((runs) => Float64Array.from(runs));
  let stopReason = await untilInterrupted(async () => search.planQuickly(hint));
  try {
    stopReason ??= await untilInterrupted(() => run.solve());
  } catch (error) {
    if (error instanceof PlanCheckError || !search.best) throw error;
    discardHighs();
    return { ...run.answer(), fallback: fallbackFor("The search ended early", error) };
  }
  const isSettled = !search.best || GOALS.every((goal) => search.isSettled(goal));
  const plan: ProductionPlan = {
    ...run.answer(),
    stopReason: stopReason ?? (isSettled ? undefined : search.isTooLargeToFinish ? "work-limit" : "doubtful"),
  };
  // Only what-if questions give a start. They show no proof, so theirs is not confirmed.
  return start ? plan : confirmed(plant, plan, new Budget(timeLimitSeconds - plan.seconds));
}

class Run {
  readonly search: Search;
  private readonly budget: Budget;
  private readonly milestones: Milestone[] = [];
  private last: (Checked & { readonly of: Candidate }) | undefined;
  private explained: Pick<ProductionPlan, "causes" | "clashes"> | undefined;
  private nextReport = 0;
  private hasNews = false;

  constructor(
    private readonly plant: Plant,
    private readonly seconds: number,
    private readonly onProgress?: (soFar: ProductionPlan) => void,
  ) {
    this.budget = new Budget(seconds);
    this.search = new Search(plant, this.budget);
    this.budget.onTick = () => this.report();
    this.search.onChange = () => {
      this.noteMilestone();
      this.hasNews = true;
      this.report();
    };
  }

  async solve(): Promise<void> {
    const { search } = this;
    if (!search.best && !(await search.finish("missed"))) {
      this.explained = { clashes: findClashes(await loadHighs("searching"), search.shop, this.budget) };
      return;
    }
    await search.mend(MENDING_SHARE * this.budget.remainingSeconds());
    if (this.fallsShort()) await this.explain();
    if (!search.isProvenShort) search.shake();
    await search.improve("missed", 2);
    await search.improve("belowSafety", 1);
    // Proving how little can be missed may take all the time, so the cost comes down first.
    if (this.fallsShort()) await search.improve("cost", 1);
    await search.finish("missed");
    await search.finish("belowSafety");
    await search.tighten();
    await search.improve("cost");
    await search.finish("cost");
  }

  answer(): ProductionPlan {
    return allowingForNoise(this.searched(), this.plant);
  }

  private searched(): ProductionPlan {
    const { search, plant } = this;
    const { best, grains, cutRounds, branching } = search;
    if (best && this.last?.of !== best) this.last = { ...checked(plant, grains, tidied(search.shop, best)), of: best };
    const cost = this.last?.ledger.cost ?? null;
    const common = {
      ...NO_PRODUCTION_PLAN,
      schedule: this.last?.schedule ?? null,
      cost,
      seconds: this.budget.elapsedSeconds(),
    };
    if (!cost || this.fallsShort()) {
      const isBestShort = GOALS.every((goal) => search.isSettled(goal));
      return settled({ ...common, ...this.explained, isBestShort }, search.isProvenShort ? "floating" : "none");
    }
    const bound = this.boundBelow(cost);
    const history = { milestones: [...this.milestones], cutRounds: [...cutRounds], branching };
    return settled({ ...common, ...history, objective: cost, bound }, equals(bound, cost) ? "floating" : "none");
  }

  private fallsShort(): boolean {
    return !this.search.best || isShort(this.search.best.score);
  }

  private boundBelow(cost: Rational): Rational {
    return this.search.isSettled("cost")
      ? cost
      : smaller(cost, exactBound(this.search.bounds.cost, this.search.grains.cost));
  }

  private async explain(): Promise<void> {
    const { search, budget } = this;
    this.report(true);
    const seconds = Math.min(EXPLAINING_SHARE * this.seconds, budget.remainingSeconds());
    const { causes, found, isProvenShort } = await explainShortage(this.plant, search.best, seconds);
    this.explained = { causes };
    search.isProvenShort ||= isProvenShort;
    search.offer(found ? candidateOf(search.shop, found.make) : null);
    this.hasNews = true;
    this.report(true);
  }

  private noteMilestone(): void {
    const { best, stage, bounds } = this.search;
    if (!best || this.fallsShort()) return;
    const cost = nearest(best.score.cost, this.search.grains.cost);
    const bound = bounds.cost > 0 ? this.boundBelow(cost) : null;
    if (this.milestones.at(-1)?.stage === stage) this.milestones.pop();
    this.milestones.push({ stage, cost, bound });
  }

  private report(isDue = false): void {
    const began = this.budget.elapsedSeconds();
    if (!this.onProgress || !this.hasNews || (began < this.nextReport && !isDue)) return;
    this.hasNews = false;
    this.onProgress(this.answer());
    const taken = this.budget.elapsedSeconds() - began;
    this.nextReport = began + Math.max(LEAST_SECONDS_BETWEEN_REPORTS, REPORT_SPACING * taken);
  }
}

// The incumbent and the dual bounds for one plant, and the methods that improve them, cheapest first: smoothing heuristics,
// a Lagrangian bound, iterated local search, fix-and-optimise (Helber and Sahling, 2010), and branch and cut on the whole.
// A subproblem is a small MIP of fix-and-optimise, in which all but a few set-ups are fixed at the incumbent's.
import { toNumber } from "../../numbers/rational";
import type { Budget } from "../budget";
import { Draws } from "../draws";
import { loadHighs } from "../highs/runtime";
import { enteredInLedger } from "./exact-figures";
import { type Grains, grainsOf } from "./grains";
import { type Solvers, attempt, cutoffBelow } from "./mip/attempt";
import { subproblemOf } from "./mip/subproblem";
import { Neighbourhoods } from "./mip/neighbourhoods";
import type { Plant } from "./plant";
import type { CutRound, Stage } from "./production-plan";
import {
  type Candidate,
  GOALS,
  type Goal,
  type Score,
  candidateOf,
  isBetter,
  isShort,
  lacksLess,
} from "./search/candidate";
import { isPlainlyShort } from "./search/shortage-test";
import { type Leveling, adapt, level, shake } from "./search/level";
import { lotForLot } from "./search/lot-for-lot";
import { lagrangianDual } from "./search/lagrangian";
import { type Series, seriesFor } from "./search/series";
import { type Shop, shopOf } from "./search/shop";
import { trimmedToFit, trimmedWithRoom } from "./search/trim";

/** Sizes count products times periods. */
const FIRST_SUBPROBLEM = 30;
const GROWTH = 1.5;
/** Once a subproblem is this share of the plan, the whole is searched. */
const LARGEST_SHARE = 0.15;
const SUBPROBLEM_NODES = 100;
/** Beyond this even the rounds of cuts take too long, and the Lagrangian bound is nearly as good. */
const LARGEST_WHOLE = 6000;
/** Up to here HiGHS is done sooner than any heuristic. */
const TINY = 50;
/** Up to here the whole search may well end in time, so subproblems may be larger, but end once the gap is narrow. */
const LARGEST_SMALL = 250;
const SMALL = { narrowGap: 0.005, largestShare: 0.4 };
const MOST_TURNS = 40;
const MENDING_PATIENCE = 4;
const KICKS = 150;
const IDLE_SHAKES = 2;
/** A round has paid if it closed this share of the gap. */
const LEAST_GAIN = 0.02;
const SMALL_GAP = 0.03;
/** What an overloaded hour costs at first in each quick plan. */
const FIRST_STEPS = [0.1, 0.02, 0.5];

export class Search {
  readonly shop: Shop;
  readonly grains: Grains;
  /** Products times periods. */
  readonly size: number;
  best: Candidate | undefined;
  /** The dual bound on each goal, among the plans that are as good as the incumbent at the goals before it. */
  readonly bounds: Record<Goal, number> = { missed: 0, belowSafety: 0, cost: 0 };
  /** No plan meets all demand and safety stock. */
  isProvenShort: boolean;
  stage: Stage = "first-plan";
  readonly cutRounds: CutRound[] = [];
  branching: { nodes: number; cuts: number } | undefined;
  onChange: () => void = () => {};

  private readonly draws = new Draws();
  private readonly neighbourhoods: Neighbourhoods;
  /** It holds only for plans that are not short. */
  private lagrangianBound = 0;
  private prices: readonly Series[];

  constructor(
    private readonly plant: Plant,
    private readonly budget: Budget,
  ) {
    const shop = (this.shop = shopOf(plant));
    this.grains = grainsOf(plant);
    this.size = shop.items.length * shop.periods;
    this.neighbourhoods = new Neighbourhoods(shop, this.draws);
    this.isProvenShort = isPlainlyShort(shop);
    this.prices = seriesFor(shop.machines, shop.periods);
  }

  offer = (found: Candidate | null): void => {
    if (!found || !isBetter(found.score, this.best?.score)) return;
    if (found.isClose && enteredInLedger(this.plant, this.grains, found).faults.length > 0) return;
    const before = this.best?.score;
    if (before && found.score.missed < before.missed) this.bounds.belowSafety = 0;
    if (before && lacksLess(found.score, before)) this.bounds.cost = 0;
    if (!isShort(found.score)) this.bounds.cost = Math.max(this.bounds.cost, this.lagrangianBound);
    this.best = found;
    this.onChange();
  };

  isSettled(goal: Goal): boolean {
    return !!this.best && this.bounds[goal] >= cutoffBelow(this.best.score[goal], toNumber(this.grains[goal])) - 1e-7;
  }

  get isTooLargeToFinish(): boolean {
    return this.size > LARGEST_WHOLE;
  }

  private get leveling(): Leveling {
    const { shop, prices, draws, budget, offer } = this;
    return { shop, prices, draws, budget, offer };
  }

  /** Constructive heuristics and the Lagrangian bound, which need no solver. `hint` is a plan for a shop much like this one. */
  planQuickly(hint?: readonly Series[]): void {
    const { shop, budget, offer } = this;
    offer(trimmedToFit(shop, lotForLot(shop)));
    if (!this.best) offer(trimmedWithRoom(shop, lotForLot(shop)));
    if (hint) {
      offer(candidateOf(shop, hint));
      adapt(this.leveling, hint);
    }
    level(this.leveling, FIRST_STEPS[0]);
    if (this.isProvenShort || !this.best) return;
    this.stage = "prices";
    const { cost } = this.best.score;
    this.prices = lagrangianDual(shop, isShort(this.best.score) ? 1.2 * cost : cost, budget, (bound) => {
      this.lagrangianBound = bound - 1e-10 * Math.abs(bound);
      if (this.best && !isShort(this.best.score)) this.raise("cost", this.lagrangianBound);
    }).prices;
    for (const firstStep of FIRST_STEPS) if (!this.isSettled("cost")) level(this.leveling, firstStep);
  }

  /** Tries for `seconds` to repair a shortage by fix-and-optimise, which keeps the plan cheap. */
  async mend(seconds: number): Promise<void> {
    const end = this.budget.elapsedSeconds() + seconds;
    for (let size = FIRST_SUBPROBLEM, idle = 0; this.isWorthSubproblems("missed", size);) {
      const { best } = this;
      if (!best || !isShort(best.score) || this.isProvenShort || this.budget.elapsedSeconds() > end) return;
      this.solveSubproblem(await loadSolvers(), best.score.missed > 0 ? "missed" : "belowSafety", size, best);
      idle = lacksLess((this.best ?? best).score, best.score) ? 0 : idle + 1;
      if (idle === MENDING_PATIENCE) [size, idle] = [size * GROWTH, 0];
    }
  }

  /** Iterated local search, while its rounds pay. It needs no solver. */
  shake(): void {
    for (let idle = 0; idle < IDLE_SHAKES && this.best && !this.isSettled("cost") && this.size > TINY;) {
      const before = this.best;
      this.stage = "moves";
      shake(this.leveling, before, KICKS);
      idle = this.hasPaid(before.score, "cost") ? 0 : idle + 1;
    }
  }

  private isWorthSubproblems(goal: Goal, size: number): boolean {
    if (this.size > LARGEST_SMALL) return size < LARGEST_SHARE * this.size;
    const isWide = !!this.best && this.bounds[goal] < (1 - SMALL.narrowGap) * this.best.score[goal];
    return isWide && size < SMALL.largestShare * this.size;
  }

  /** `share` is how much of the plan the round went over. */
  private hasPaid(before: Score, goal: Goal, share = 1): boolean {
    const now = this.best?.score ?? before;
    const earlier = GOALS.slice(0, GOALS.indexOf(goal));
    return (
      earlier.some((other) => now[other] < before[other]) ||
      before[goal] - now[goal] > share * LEAST_GAIN * (now[goal] - this.bounds[goal])
    );
  }

  /** Fix-and-optimise. Subproblems grow after each round that does not pay, and `rounds` limits how many such there are. */
  async improve(goal: Goal, rounds = Infinity): Promise<void> {
    for (let size = FIRST_SUBPROBLEM, idle = 0; this.isWorthSubproblems(goal, size) && idle < rounds;) {
      if (!this.best || this.isSettled(goal)) return;
      const [solvers, before] = [await loadSolvers(), this.best.score];
      this.stage = "parts";
      const turns = Math.min(MOST_TURNS, Math.ceil((2 * this.size) / size));
      for (let turn = 0; turn < turns && !this.isSettled(goal); turn++)
        this.solveSubproblem(solvers, goal, size, this.best);
      if (!this.hasPaid(before, goal, (turns * size) / (2 * this.size))) [size, idle] = [size * GROWTH, idle + 1];
    }
  }

  /** Where the Lagrangian gap is wide and branching would begin late, the root cuts raise the bound first. */
  async tighten(): Promise<void> {
    const isWide = (): boolean => !!this.best && this.bounds.cost <= (1 - SMALL_GAP) * this.best.score.cost;
    if (this.isTooLargeToFinish || this.size <= LARGEST_SMALL || !isWide()) return;
    await this.improve("cost", 1);
    if (isWide()) this.solveWhole(await loadSolvers(), "cost", false, 0);
  }

  /** Branch and cut on the whole plant. Resolves to false if there is no plan at all, not even a short one. */
  async finish(goal: Goal): Promise<boolean> {
    if (this.best && this.isTooLargeToFinish) return true;
    for (const hasIntegerRuns of this.size <= TINY ? [true] : [false, true]) {
      if (this.isSettled(goal)) return true;
      if (this.solveWhole(await loadSolvers(), goal, hasIntegerRuns, Infinity) === Infinity && !this.best) return false;
    }
    return true;
  }

  private solveWhole(solvers: Solvers, goal: Goal, hasIntegerRuns: boolean, mostNodes: number): number {
    const isShown = goal === "cost" && this.cutRounds.length === 0;
    this.stage = "cuts";
    const { bound } = attempt(solvers, this.shop, this.budget, {
      goal,
      hasIntegerRuns,
      mostNodes,
      grain: toNumber(this.grains[goal]),
      score: () => this.best?.score,
      offer: (make, missed) => this.offerRuns(make, missed),
      onCuts: (round) => {
        if (isShown) this.cutRounds.push(round);
        this.raise(goal, round.bound);
      },
      onBound: (bound, effort) => {
        this.stage = "branching";
        if (goal === "cost") this.branching = effort;
        this.raise(goal, bound);
      },
    });
    this.raise(goal, bound);
    return bound;
  }

  private solveSubproblem(solvers: Solvers, goal: Goal, size: number, best: Candidate): void {
    const urgent = goal === "cost" ? [] : best.lacking[goal];
    const { deciding, from, to, moving } = this.neighbourhoods.next(size, urgent);
    const { shop, indexes, widen } = subproblemOf(this.shop, best, moving);
    const [runs, misses] = [best.make, best.missed].map((all) => indexes.map((index) => all[index]));
    let score = candidateOf(shop, runs, misses)?.score;
    if (!score || score[goal] <= 0) return;
    const grain = toNumber(this.grains[goal]);
    attempt(solvers, shop, this.budget, {
      goal,
      grain,
      gap: Math.max(grain, 1e-5 * score[goal]),
      hasIntegerRuns: false,
      mostNodes: SUBPROBLEM_NODES,
      isSetUp: (item, period) =>
        item < deciding.length && period >= from && period < to ? undefined : runs[item][period] > 0,
      score: () => score,
      offer: (make, missed) => {
        const found = candidateOf(shop, make, missed)?.score;
        if (found && isBetter(found, score)) score = found;
        this.offerRuns(widen(best.make, make), widen(best.missed, missed));
      },
    });
  }

  private offerRuns(make: readonly Series[], missed: readonly Series[]): void {
    this.offer(candidateOf(this.shop, make));
    if (this.best && isShort(this.best.score)) this.offer(candidateOf(this.shop, make, missed));
  }

  private raise(goal: Goal, bound: number): void {
    this.bounds[goal] = Math.max(this.bounds[goal], Math.min(bound, this.best?.score[goal] ?? bound));
    if (goal !== "cost" && this.bounds[goal] > 1e-6) this.isProvenShort = true;
    this.onChange();
  }
}

async function loadSolvers(): Promise<Solvers> {
  const [searching, rounding] = await Promise.all([loadHighs("searching"), loadHighs("checking")]);
  return { searching, rounding };
}

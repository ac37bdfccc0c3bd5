import { Interruption } from "../../budget";
import type { Milestone } from "../cut-plan";
import { greedyPacking } from "../packing/greedy";
import { type Batch, type Instance, type Packing, costOf, deduct, merged } from "../packing/packing";
import { splitOnBars, splitsOnPatterns, wholeBars } from "./branching";
import { type Generator, generateColumns } from "./column-generation";
import { Master } from "./master";
import { type OpenBranch, OpenBranches } from "./open-branches";
import { PairSplits } from "./pair-splits";
import { Pricer } from "./pricing";
import { residualOf } from "./residual";
import { boundFromLength, stronger } from "./safe-bound";

/** The master's inverse takes the square of this in memory. Larger orders keep their quick plan and length bound. */
const MOST_ROWS = 2500;
const MOST_MILESTONES = 40;
const QUICK_EFFORTS = [0, 30, 1000];
const COMPLETION_EFFORT = 50;
const DIVES_FOR_A_PROBE = 4;

/** Branch and price for one material. It can be read at any moment: `best` is a plan, and no plan beats `bound`. */
export class PackingSearch {
  best: Packing | null = null;
  bound = 0n;
  nodes = 0;
  readonly milestones: { stage: Milestone["stage"]; cost: bigint | null; bound: bigint }[] = [];

  /** What a plan must cost less than to matter: the best plan's cost, or more than any plan can cost. */
  private ceiling: bigint;
  private stage: Milestone["stage"] = "length-bound";
  private readonly open = new OpenBranches();
  /** The lowest bound of the branches that had to be left unsettled. */
  private abandoned: bigint | null = null;
  /** The first dive goes by patterns, which is quickest. If that proves nothing, pairs make a smaller tree. */
  private rootForPairs: OpenBranch | null = null;
  private readonly pairs: PairSplits;
  private dives = 0;
  private readonly seeds: Batch[] = [];
  private generator: Generator | null = null;
  private checkTime: () => void = () => {};

  /** Makes the quick plans and the bound from the total length. */
  constructor(readonly instance: Instance) {
    this.pairs = new PairSplits(instance);
    const pieces = instance.demands.reduce((total, demand) => total + demand, 0);
    this.ceiling = instance.bars.reduce(
      (total, { cost, available }) => total + cost * BigInt(Math.min(available, pieces)),
      1n,
    );
    const root = residualOf(instance, null, this.ceiling);
    const bound = root && boundFromLength(instance, root);
    if (bound && bound.cost !== null)
      this.open.add({ path: null, bound: { ...bound, cost: bound.cost }, detours: 0, depth: 0 });
    this.updateBound();
    this.stage = "quick-plan";
    for (const effort of QUICK_EFFORTS) {
      if (this.isProven || effort * instance.weights.length * instance.bars.length > 2_000_000) break;
      this.seeds.push(...this.complete([], effort));
    }
  }

  /** Either `best` is optimal, or there is no plan. */
  get isProven(): boolean {
    return this.bound >= this.ceiling;
  }

  get patternsGenerated(): number {
    return this.generator?.master.generated ?? 0;
  }

  /** Searches until it has a proof or nothing left to try. `checkTime` ends it by throwing, and it can then go on later. */
  run(checkTime: () => void): void {
    const { instance } = this;
    if (this.isProven || instance.weights.length + instance.bars.length > MOST_ROWS) return;
    this.checkTime = checkTime;
    if (!this.generator) {
      const tick = (): void => this.checkTime();
      this.generator = { instance, master: new Master(instance, tick), pricer: new Pricer(instance), checkTime: tick };
      for (const { pattern } of this.seeds.splice(0)) this.generator.master.remember(pattern);
      this.stage = "pattern-bound";
    }
    while (!this.isProven) {
      const branch = this.open.take();
      if (!branch) return;
      this.dive(this.generator, branch);
      this.updateBound();
      if (this.rootForPairs && ++this.dives % DIVES_FOR_A_PROBE === 0) this.probe(this.generator, branch);
      if (this.stage !== "branching" && this.rootForPairs) this.open.restartFrom(this.rootForPairs);
      this.stage = "branching";
    }
  }

  /** The same for so many steps. False once it has nothing left to do. */
  runFor(steps: number): boolean {
    let left = steps;
    try {
      this.run(() => {
        if (left-- <= 0) throw new Interruption("work-limit");
      });
    } catch (error) {
      if (!(error instanceof Interruption)) throw error;
    }
    return left < 0;
  }

  /** Follows one path down to a plan or a dead end, and leaves the other side of each split open. */
  private dive(generator: Generator, start: OpenBranch): void {
    let branch: OpenBranch | null = start;
    try {
      // Splitting on numbers of bars need not end soon, and a dive should reach a plan.
      for (let steps = 0; branch && !this.isProven; steps++)
        branch = this.descend(generator, branch, steps < 2 * this.instance.bars.length + 4 ? "bars first" : "pieces");
    } finally {
      if (branch) this.open.add(branch);
    }
  }

  /** Looks for a plan by patterns, which find plans sooner than pairs do. The proof does not rest on it. */
  private probe(generator: Generator, start: OpenBranch): void {
    for (let branch: OpenBranch | null = start; branch && !this.isProven;)
      branch = this.descend(generator, branch, "probe");
  }

  private descend(generator: Generator, branch: OpenBranch, way: "bars first" | "pieces" | "probe"): OpenBranch | null {
    const { instance } = this;
    const residual = branch.bound.cost < this.ceiling ? residualOf(instance, branch.path, this.ceiling) : null;
    if (!residual) return null;
    if (residual.demands.every((demand) => demand === 0)) {
      this.offer(residual.cut);
      return null;
    }
    this.nodes++;
    const { cost, estimate } = generateColumns(
      generator,
      residual,
      stronger(branch.bound, boundFromLength(instance, residual)),
      this.ceiling,
    );
    if (cost === null || cost >= this.ceiling) {
      if (branch.path && "first" in branch.path.decision) this.pairs.credit(branch.path.decision);
      return null;
    }
    if (way !== "probe") this.updateBound(cost);
    if (this.stage === "pattern-bound") this.stage = "dive";
    const { master } = generator;
    const mix = master.mix();
    this.complete([...residual.cut, ...wholeBars(residual, mix, master.slack)], COMPLETION_EFFORT);

    const onBars = way === "bars first" ? splitOnBars(instance, residual, mix, master.slack) : null;
    const isDiving = this.stage === "dive";
    const onPair = way === "probe" || (isDiving && branch.path) ? null : this.pairs.choose(residual, mix, master.slack);
    if (isDiving && onPair) this.rootForPairs = { ...branch, bound: { cost, estimate } };
    const single = onBars ?? (isDiving ? null : onPair);
    const splits = single ? [single] : splitsOnPatterns(residual, mix, master.slack);
    if (splits.length === 0) {
      if (way !== "probe" && (this.abandoned === null || cost < this.abandoned)) this.abandoned = cost;
      return null;
    }
    let next = { ...branch, bound: { cost, estimate } };
    for (const { taken, other } of splits) {
      const depth = next.depth + 1;
      if (way !== "probe")
        this.open.add({ ...next, path: { previous: next.path, decision: other }, detours: next.detours + 1, depth });
      next = { ...next, path: { previous: next.path, decision: taken }, depth };
    }
    return next;
  }

  /** Finishes a partial plan greedily and offers it. Returns what it added. */
  private complete(cut: Packing, effort: number): Packing {
    const demands = [...this.instance.demands];
    const available = this.instance.bars.map((type) => type.available);
    for (const batch of cut) {
      deduct(demands, batch);
      available[batch.pattern.bar] -= batch.count;
    }
    const { packing, complete } = greedyPacking(this.instance, demands, available, effort);
    if (complete && available.every((count) => count >= 0)) this.offer([...cut, ...packing]);
    return packing;
  }

  offer(packing: Packing): void {
    const cost = costOf(this.instance, packing);
    if (cost >= this.ceiling) return;
    this.best = merged(packing);
    this.ceiling = cost;
    this.noteMilestone();
  }

  /** `inHand` is the bound of the branch being worked on, which is not among the open ones. */
  private updateBound(inHand?: bigint): void {
    const bounds = [inHand, this.open.lowestBound(), this.abandoned];
    const lowest = bounds.reduce<bigint>(
      (least, bound) => (typeof bound === "bigint" && bound < least ? bound : least),
      this.ceiling,
    );
    if (lowest <= this.bound && this.milestones.length > 0) return;
    this.bound = lowest;
    this.noteMilestone();
  }

  private noteMilestone(): void {
    const { stage, milestones, bound } = this;
    if (!this.best && this.isProven) return;
    if (milestones.length >= MOST_MILESTONES || (stage !== "branching" && milestones.at(-1)?.stage === stage))
      milestones.pop();
    milestones.push({ stage, cost: this.best && this.ceiling, bound });
  }
}

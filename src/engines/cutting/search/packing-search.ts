// Branch and price for one-dimensional cutting stock with several bar types, in the model of Gilmore and Gomory:
//
//   minimise    Σₖ cₖ yₖ
//   subject to  Σₚ aᵢₚ xₚ = dᵢ                  for each item i
//               Σ_{p of type k} xₚ = yₖ ≤ uₖ    for each bar type k
//               x, y ≥ 0 and integer
//
// Pattern p cuts aᵢₚ pieces of item i from one bar, and xₚ bars are cut to it. d is the demand, c a bar's cost and u the
// bars available. A node's LP relaxation is solved in doubles by column generation, and its dual bound is then derived
// in integers (safe-bound.ts). It branches on a yₖ, on a pair of items (Ryan and Foster) or on an xₚ.
import { Interruption } from "../../budget";
import type { Milestone } from "../cut-plan";
import { greedyPacking } from "../packing/greedy";
import { type Batch, type Instance, type Packing, costOf, merged, spareBars, uncut } from "../packing/packing";
import { branchOnBarCount, branchOnPatterns, roundedDown } from "./branching";
import { type ColumnGenerator, generateColumns } from "./column-generation";
import { Master } from "./master";
import { type OpenNode, OpenNodes } from "./open-nodes";
import { RyanFoster } from "./ryan-foster";
import { Pricer } from "./pricing";
import { residualOf } from "./residual";
import { boundFromLength, stronger } from "./safe-bound";

/** Larger master LPs are not attempted: such orders keep their greedy plan and the bound from total length. */
const MOST_ROWS = 2500;
const MOST_MILESTONES = 40;
const QUICK_EFFORTS = [0, 30, 1000];
const COMPLETION_EFFORT = 50;
const DIVES_PER_HEURISTIC_DIVE = 4;

/** For one material. It can be read at any moment: `best` is feasible, and no plan costs less than `dualBound`. */
export class PackingSearch {
  /** The incumbent. */
  best: Packing | null = null;
  dualBound = 0n;
  nodes = 0;
  readonly milestones: { stage: Milestone["stage"]; cost: bigint | null; bound: bigint }[] = [];

  /** The incumbent's cost, or without one, more than any plan can cost. A node whose bound reaches it is pruned. */
  private cutoff: bigint;
  private stage: Milestone["stage"] = "length-bound";
  private readonly open = new OpenNodes();
  /** The lowest bound of the nodes that gave nothing to branch on. The dual bound cannot rise above it. */
  private abandoned: bigint | null = null;
  /** The first dive branches on patterns. If a gap remains, the tree restarts here on pairs, which keeps it smaller. */
  private ryanFosterRoot: OpenNode | null = null;
  private readonly pairs: RyanFoster;
  private dives = 0;
  private readonly seeds: Batch[] = [];
  private generator: ColumnGenerator | null = null;
  private checkTime: () => void = () => {};

  /** Starts with the greedy plans and the bound from the total length. */
  constructor(readonly instance: Instance) {
    this.pairs = new RyanFoster(instance);
    const pieces = instance.demands.reduce((total, demand) => total + demand, 0);
    this.cutoff = instance.bars.reduce(
      (total, { cost, available }) => total + cost * BigInt(Math.min(available, pieces)),
      1n,
    );
    const root = residualOf(instance, null, this.cutoff);
    const bound = root && boundFromLength(instance, root);
    if (bound && bound.cost !== null)
      this.open.add({ path: null, bound: { ...bound, cost: bound.cost }, discrepancies: 0, depth: 0 });
    this.updateBound();
    this.stage = "quick-plan";
    for (const effort of QUICK_EFFORTS) {
      if (this.isProven || effort * instance.weights.length * instance.bars.length > 2_000_000) break;
      this.seeds.push(...this.complete([], effort));
    }
  }

  /** Either `best` is optimal, or there is no plan. */
  get isProven(): boolean {
    return this.dualBound >= this.cutoff;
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
      for (const { pattern } of this.seeds.splice(0)) this.generator.master.addColumn(pattern);
      this.stage = "pattern-bound";
    }
    while (!this.isProven) {
      const node = this.open.take();
      if (!node) return;
      this.dive(this.generator, node);
      this.updateBound();
      if (this.ryanFosterRoot && ++this.dives % DIVES_PER_HEURISTIC_DIVE === 0)
        this.heuristicDive(this.generator, node);
      if (this.stage !== "branching" && this.ryanFosterRoot) this.open.restartFrom(this.ryanFosterRoot);
      this.stage = "branching";
    }
  }

  /** `run` with a limit on steps. False once it has nothing left to do. */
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

  /** Follows one path down to a leaf, and leaves the sibling of each node open. */
  private dive(generator: ColumnGenerator, start: OpenNode): void {
    let node: OpenNode | null = start;
    try {
      // Branching on bar counts can go on for long, and a dive should reach a plan.
      for (let steps = 0; node && !this.isProven; steps++)
        node = this.descend(generator, node, steps < 2 * this.instance.bars.length + 4 ? "bars first" : "pieces");
    } finally {
      if (node) this.open.add(node);
    }
  }

  /** A primal heuristic: fixing patterns finds plans sooner than pairs do. It opens no nodes and moves no bound. */
  private heuristicDive(generator: ColumnGenerator, start: OpenNode): void {
    for (let node: OpenNode | null = start; node && !this.isProven;) node = this.descend(generator, node, "heuristic");
  }

  private descend(
    generator: ColumnGenerator,
    node: OpenNode,
    way: "bars first" | "pieces" | "heuristic",
  ): OpenNode | null {
    const { instance } = this;
    const residual = node.bound.cost < this.cutoff ? residualOf(instance, node.path, this.cutoff) : null;
    if (!residual) return null;
    if (residual.demands.every((demand) => demand === 0)) {
      this.offer(residual.cut);
      return null;
    }
    this.nodes++;
    const { cost, estimate } = generateColumns(
      generator,
      residual,
      stronger(node.bound, boundFromLength(instance, residual)),
      this.cutoff,
    );
    if (cost === null || cost >= this.cutoff) {
      if (node.path && "first" in node.path.decision) this.pairs.credit(node.path.decision);
      return null;
    }
    if (way !== "heuristic") this.updateBound(cost);
    if (this.stage === "pattern-bound") this.stage = "dive";
    const { master } = generator;
    const [lpSolution, tolerance] = [master.lpSolution(), master.integerTolerance];
    this.complete([...residual.cut, ...roundedDown(residual, lpSolution, tolerance)], COMPLETION_EFFORT);

    const onBars = way === "bars first" ? branchOnBarCount(instance, residual, lpSolution, tolerance) : null;
    const isDiving = this.stage === "dive";
    const onPair =
      way === "heuristic" || (isDiving && node.path) ? null : this.pairs.choose(residual, lpSolution, tolerance);
    if (isDiving && onPair) this.ryanFosterRoot = { ...node, bound: { cost, estimate } };
    const single = onBars ?? (isDiving ? null : onPair);
    const branchings = single ? [single] : branchOnPatterns(residual, lpSolution, tolerance);
    if (branchings.length === 0) {
      if (way !== "heuristic" && (this.abandoned === null || cost < this.abandoned)) this.abandoned = cost;
      return null;
    }
    let next = { ...node, bound: { cost, estimate } };
    for (const { taken, other } of branchings) {
      const depth = next.depth + 1;
      const sibling = { ...next, path: { previous: next.path, decision: other }, depth };
      if (way !== "heuristic") this.open.add({ ...sibling, discrepancies: next.discrepancies + 1 });
      next = { ...next, path: { previous: next.path, decision: taken }, depth };
    }
    return next;
  }

  /** Finishes a partial plan greedily and offers it. Returns what it added. */
  private complete(cut: Packing, effort: number): Packing {
    const [demands, available] = [uncut(this.instance, cut), spareBars(this.instance, cut)];
    const { packing, complete } = greedyPacking(this.instance, demands, available, effort);
    if (complete && available.every((count) => count >= 0)) this.offer([...cut, ...packing]);
    return packing;
  }

  offer(packing: Packing): void {
    const cost = costOf(this.instance, packing);
    if (cost >= this.cutoff) return;
    this.best = merged(packing);
    this.cutoff = cost;
    this.noteMilestone();
  }

  /** `current` is the bound of the node being solved, which is not among the open ones. */
  private updateBound(current?: bigint): void {
    const bounds = [current, this.open.lowestBound(), this.abandoned];
    const lowest = bounds.reduce<bigint>(
      (least, bound) => (typeof bound === "bigint" && bound < least ? bound : least),
      this.cutoff,
    );
    if (lowest <= this.dualBound && this.milestones.length > 0) return;
    this.dualBound = lowest;
    this.noteMilestone();
  }

  private noteMilestone(): void {
    const { stage, milestones, dualBound: bound } = this;
    if (!this.best && this.isProven) return;
    if (milestones.length >= MOST_MILESTONES || (stage !== "branching" && milestones.at(-1)?.stage === stage))
      milestones.pop();
    milestones.push({ stage, cost: this.best && this.cutoff, bound });
  }
}

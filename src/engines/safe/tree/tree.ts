// Branch and bound, with best-first node selection and plunging.
import type { Change, Changes } from "../model/domain";
import type { Search } from "../search";
import { type Brancher, distanceTo } from "./branching";
import { ReducedCostFixing } from "./fixing";
import { type Node, OpenNodes } from "./open-nodes";
import { type Closed, type Open, NodeSolver } from "./node-solver";

/** A plunge goes on while the child's LP value is within this share of the gap from the best open node's. */
const PLUNGE = 0.7;
/** The up branch is first from this fractional part on, since rounding up tends to find plans sooner. */
const UP_FROM = 0.3;
const NO_CHANGES: Changes = { figures: [] };

export class Tree {
  /** Called at each node that is not pruned. It must leave the domain and the LP's basis as they were. */
  onOpen: (open: Open) => void = () => {};
  private readonly open: OpenNodes;
  private readonly solver: NodeSolver;
  private current: Node | undefined;
  /** The domain's depth with only the globally valid bounds. */
  private rootDepth: number;
  /** The nodes whose bounds are in the domain, from the root down, each with the domain's depth after them. */
  private readonly path: { readonly node: Node; readonly depth: number }[] = [];
  private rootFixings: ReducedCostFixing | undefined;
  private fixedFor = Infinity;

  /** The root is the current domain, and `bound` its dual bound. */
  constructor(
    private readonly search: Search,
    private readonly brancher: Brancher,
    bound: number,
    private readonly isHeuristic = false,
  ) {
    this.solver = new NodeSolver(search, isHeuristic);
    // A certificate's search starts with the optimum, so best-first order would gain nothing.
    this.open = new OpenNodes(search.certifier !== undefined);
    this.rootDepth = search.domain.depth;
    this.current = {
      parent: null,
      decision: null,
      distance: 0,
      changes: NO_CHANGES,
      bound,
      lpValue: bound,
      level: 0,
      depth: 0,
      basis: null,
    };
  }

  /** The global dual bound. */
  lowestBound(): number {
    return Math.min(this.current?.bound ?? Infinity, this.open.lowestBound());
  }

  /** Processes one node. False once none is left. */
  step(): boolean {
    const isPlunging = this.current !== undefined;
    const node = (this.current ??= this.open.take());
    if (!node) return false;
    this.current = isPlunging || this.moveTo(node) ? this.examine(node) : this.close(node, { isClosed: true });
    return true;
  }

  /** Restores the node's bounds and basis. False if a newer incumbent prunes it. */
  private moveTo(node: Node): boolean {
    const { domain, incumbent, lp, propagator, meter } = this.search;
    if (node.bound > incumbent.cutoff && !this.search.certifier) return false;
    if (this.rootFixings && incumbent.cutoff < this.fixedFor) {
      this.path.length = 0;
      domain.undoTo(this.rootDepth);
      if (!this.rootFixings.apply(domain, incumbent.cutoff) || propagator.run(this.rootDepth)) return false;
      this.fixedFor = incumbent.cutoff;
      this.rootDepth = domain.depth;
    }
    const missing: Node[] = [];
    let shared = node.parent;
    for (; shared && this.path[shared.level]?.node !== shared; shared = shared.parent) missing.push(shared);
    this.path.length = shared ? shared.level + 1 : 0;
    domain.undoTo(this.path.at(-1)?.depth ?? this.rootDepth);
    for (const above of missing.reverse()) {
      const { figures, proofs } = above.changes;
      meter.work += 20 + 10 * figures.length;
      for (let at = 0; at < figures.length; at += 2)
        if (!this.impose({ key: figures[at], value: figures[at + 1], proof: proofs?.[at / 2] })) return false;
      this.path.push({ node: above, depth: domain.depth });
    }
    if (node.basis) lp.setBasis(node.basis);
    return true;
  }

  private impose({ key, value, proof }: Change): boolean {
    const { domain, system } = this.search;
    domain.tighten(key, value, proof);
    return !system.isWhole[key >> 1] || domain.bounds[key & ~1] <= domain.bounds[key | 1];
  }

  /** Propagates, solves, and prunes or branches. Returns the child to plunge into, if any. */
  private examine(node: Node): Node | undefined {
    const { search, solver, brancher } = this;
    const { domain, incumbent, propagator, lp } = search;
    const { depth } = domain;
    const { decision } = node;
    if (!this.isHeuristic) search.nodes++;
    search.meter.spend(2000 + 10 * search.system.size);
    if (decision && !this.impose(decision)) return this.close(node, { isClosed: true });
    const conflict = propagator.run(depth);
    const outcome = conflict ? solver.byConflict(conflict) : solver.solve();
    const lpValue = outcome.isClosed ? lp.objective() : outcome.lpValue;
    if (decision && !conflict && (!outcome.isClosed || lpValue > incumbent.cutoff))
      brancher.updatePseudocost(decision.key, node.distance, lpValue - node.lpValue);
    if (decision) brancher.updateInferences(decision.key, outcome.isClosed ? Infinity : domain.depth - depth);
    if (outcome.isClosed) return this.close(node, outcome);

    // A certificate would need a branch of its own for each fixing.
    const fixings =
      !search.certifier && (incumbent.best || !node.parent) ? new ReducedCostFixing(search, outcome.bound) : undefined;
    if (!node.parent) this.rootFixings = fixings;
    if (!outcome.split) this.onOpen(outcome);
    if (fixings && incumbent.best) {
      const propagated = domain.depth;
      if (outcome.bound > incumbent.cutoff || !fixings.apply(domain, incumbent.cutoff) || propagator.run(propagated))
        return this.close(node, { isClosed: true });
    }
    node.changes = domain.changesSince(depth);
    node.basis = null;
    this.path.push({ node, depth: domain.depth });
    return this.branch(node, outcome);
  }

  private branch(node: Node, outcome: Open): Node | undefined {
    const { search, brancher } = this;
    const { domain, incumbent, lp, certifier } = search;
    const { point, lpValue } = outcome;
    const { bounds } = domain;
    const fractional = outcome.fractional.filter((at) => point[at] > bounds[2 * at] && point[at] < bounds[2 * at + 1]);
    const bound = Math.max(node.bound, outcome.bound);
    const child = (decision: Change | null, distance: number, basis: Int8Array | null): Node => ({
      parent: node,
      decision,
      distance,
      changes: NO_CHANGES,
      bound,
      lpValue: Math.max(node.lpValue, lpValue),
      level: node.level + 1,
      depth: node.depth + (decision ? 1 : 0),
      basis,
    });
    const split =
      outcome.split ?? (fractional.length > 0 ? brancher.choose({ ...outcome, fractional }, !this.isHeuristic) : null);
    // Reduced-cost fixing has cut off the LP's point, so the node is solved again.
    if (!split || !(split.below >= bounds[2 * split.column] && split.below < bounds[2 * split.column + 1]))
      return child(null, 0, null);

    const { column, below } = split;
    const basis = lp.statuses.slice();
    const side = (key: number, value: number): Node => {
      const distance = outcome.split ? 0 : distanceTo(key, point[column]);
      return child({ key, value, proof: certifier?.assume(key, value) }, distance, basis);
    };
    const [down, up] = [side(2 * column + 1, below), side(2 * column, below + 1)];
    const goesUp = point[column] - below > UP_FROM;
    const [first, second] = goesUp ? [up, down] : [down, up];
    this.open.add(second);
    const lowest = this.open.lowestLpValue();
    if (certifier || !(first.lpValue > lowest + PLUNGE * (incumbent.cutoff - lowest))) return first;
    this.open.add(first);
    return undefined;
  }

  private close(node: Node, { line }: Closed): undefined {
    const { certifier } = this.search;
    for (let child = node; certifier && line !== undefined && child.parent && child.decision; child = child.parent) {
      const own = { decision: child.decision, line };
      const other = child.parent.closedChild;
      if (!other) return void (child.parent.closedChild = own);
      const [down, up] = own.decision.key % 2 === 1 ? [own, other] : [other, own];
      line = certifier.join(down.line, down.decision.proof, up.line, up.decision.proof);
    }
    return undefined;
  }
}

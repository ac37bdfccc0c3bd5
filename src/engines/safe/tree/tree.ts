// Branch and bound: the node with the lowest bound next, and from each a plunge while that stays promising.
import type { Change, Changes } from "../model/domain";
import type { Search } from "../search";
import { type Brancher, distanceTo } from "./branching";
import { Fixings } from "./fixing";
import { type Node, OpenNodes } from "./open-nodes";
import { type Closed, type Open, Settler } from "./settle";

/** A plunge goes on within this share of the gap. */
const PLUNGE = 0.7;
/** It goes up first from this fraction on, since taking things leads to plans sooner than leaving them. */
const UP_FROM = 0.3;
const NO_CHANGES: Changes = { figures: [] };

export class Tree {
  /** Called at each node that stays open, with its bounds in the domain and its basis in the LP. It leaves them so. */
  onOpen: (open: Open) => void = () => {};
  private readonly open: OpenNodes;
  private readonly settler: Settler;
  private inHand: Node | undefined;
  /** The domain's depth with only what holds everywhere. */
  private rootDepth: number;
  /** The nodes whose bounds are in the domain, from the root down, each with the domain's depth after them. */
  private readonly path: { readonly node: Node; readonly depth: number }[] = [];
  private rootFixings: Fixings | undefined;
  private fixedFor = Infinity;

  /** Its root is the domain as it stands. No plan there is below `bound`. */
  constructor(
    private readonly search: Search,
    private readonly brancher: Brancher,
    bound: number,
    private readonly isForPlansOnly = false,
  ) {
    this.settler = new Settler(search, isForPlansOnly);
    // With the best plan known from the start, the order of the nodes does not matter.
    this.open = new OpenNodes(search.certifier !== undefined);
    this.rootDepth = search.domain.depth;
    this.inHand = {
      parent: null,
      decision: null,
      distance: 0,
      changes: NO_CHANGES,
      bound,
      estimate: bound,
      level: 0,
      depth: 0,
      basis: null,
    };
  }

  /** No better plan is below this. */
  lowestBound(): number {
    return Math.min(this.inHand?.bound ?? Infinity, this.open.lowestBound());
  }

  /** Takes one node. False once none is left. */
  step(): boolean {
    const isPlunging = this.inHand !== undefined;
    const node = (this.inHand ??= this.open.take());
    if (!node) return false;
    this.inHand = isPlunging || this.moveTo(node) ? this.examine(node) : this.close(node, { isClosed: true });
    return true;
  }

  /** False if a plan found since has left nothing to look for there. */
  private moveTo(node: Node): boolean {
    const { domain, plans, lp, propagator, meter } = this.search;
    if (node.bound > plans.cutoff && !this.search.certifier) return false;
    if (this.rootFixings && plans.cutoff < this.fixedFor) {
      this.path.length = 0;
      domain.undoTo(this.rootDepth);
      if (!this.rootFixings.apply(domain, plans.cutoff) || propagator.run(this.rootDepth)) return false;
      this.fixedFor = plans.cutoff;
      this.rootDepth = domain.depth;
    }
    const missing: Node[] = [];
    let shared = node.parent;
    for (; shared && this.path[shared.level]?.node !== shared; shared = shared.parent) missing.push(shared);
    this.path.length = shared ? shared.level + 1 : 0;
    domain.undoTo(this.path.at(-1)?.depth ?? this.rootDepth);
    for (const above of missing.reverse()) {
      const { figures, facts } = above.changes;
      meter.work += 20 + 10 * figures.length;
      for (let at = 0; at < figures.length; at += 2)
        if (!this.impose({ key: figures[at], value: figures[at + 1], fact: facts?.[at / 2] })) return false;
      this.path.push({ node: above, depth: domain.depth });
    }
    if (node.basis) lp.setBasis(node.basis);
    return true;
  }

  private impose({ key, value, fact }: Change): boolean {
    const { domain, system } = this.search;
    domain.tighten(key, value, fact);
    return !system.isWhole[key >> 1] || domain.bounds[key & ~1] <= domain.bounds[key | 1];
  }

  /** Gives the child to plunge into, if any. */
  private examine(node: Node): Node | undefined {
    const { search, settler, brancher } = this;
    const { domain, plans, propagator, lp } = search;
    const { depth } = domain;
    const { decision } = node;
    if (!this.isForPlansOnly) search.nodes++;
    search.meter.spend(2000 + 10 * search.system.size);
    if (decision && !this.impose(decision)) return this.close(node, { isClosed: true });
    const conflict = propagator.run(depth);
    const outcome = conflict ? settler.byConflict(conflict) : settler.settle();
    if (decision && !conflict && (!outcome.isClosed || lp.objective() > plans.cutoff))
      brancher.learn(
        decision.key,
        node.distance,
        (outcome.isClosed ? lp.objective() : outcome.estimate) - node.estimate,
      );
    if (decision) brancher.learnEffect(decision.key, outcome.isClosed ? Infinity : domain.depth - depth);
    if (outcome.isClosed) return this.close(node, outcome);

    // A certificate would need a branch of its own for each fixing.
    const fixings = !search.certifier && (plans.best || !node.parent) ? new Fixings(search, outcome.bound) : undefined;
    if (!node.parent) this.rootFixings = fixings;
    if (!outcome.split) this.onOpen(outcome);
    if (fixings && plans.best) {
      const settled = domain.depth;
      if (outcome.bound > plans.cutoff || !fixings.apply(domain, plans.cutoff) || propagator.run(settled))
        return this.close(node, { isClosed: true });
    }
    node.changes = domain.changesSince(depth);
    node.basis = null;
    this.path.push({ node, depth: domain.depth });
    return this.branch(node, outcome);
  }

  private branch(node: Node, outcome: Open): Node | undefined {
    const { search, brancher } = this;
    const { domain, plans, lp, certifier } = search;
    const { point, estimate } = outcome;
    const stillFractional = outcome.fractional.filter(
      (column) => point[column] > domain.bounds[2 * column] && point[column] < domain.bounds[2 * column + 1],
    );
    const bound = Math.max(node.bound, outcome.bound);
    const child = (decision: Change | null, distance: number, basis: Int8Array | null): Node => ({
      parent: node,
      decision,
      distance,
      changes: NO_CHANGES,
      bound,
      estimate: Math.max(node.estimate, estimate),
      level: node.level + 1,
      depth: node.depth + (decision ? 1 : 0),
      basis,
    });
    const split =
      outcome.split ??
      (stillFractional.length > 0
        ? brancher.choose({ ...outcome, fractional: stillFractional }, !this.isForPlansOnly)
        : null);
    // Fixing has moved the bounds past the point, so the same branch is solved again.
    if (
      !split ||
      !(split.below >= domain.bounds[2 * split.column] && split.below < domain.bounds[2 * split.column + 1])
    )
      return child(null, 0, null);

    const { column, below } = split;
    const basis = lp.sides.slice();
    const side = (key: number, value: number): Node =>
      child(
        { key, value, fact: certifier?.assume(key, value) },
        outcome.split ? 0 : distanceTo(key, point[column]),
        basis,
      );
    const [down, up] = [side(2 * column + 1, below), side(2 * column, below + 1)];
    const goesUp = point[column] - below > UP_FROM;
    const [first, second] = goesUp ? [up, down] : [down, up];
    this.open.add(second);
    const lowest = this.open.lowestEstimate();
    if (certifier || !(first.estimate > lowest + PLUNGE * (plans.cutoff - lowest))) return first;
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
      line = certifier.join(down.line, down.decision.fact, up.line, up.decision.fact);
    }
    return undefined;
  }
}

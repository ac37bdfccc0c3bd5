import { Heap } from "../../heap";
import type { Change, Changes } from "../model/domain";

export interface Node {
  readonly parent: Node | null;
  /** The bound that sets it apart from its sibling. */
  readonly decision: Change | null;
  /** How far that is from the parent's point, where the variable was fractional there. */
  readonly distance: number;
  /** Once it is split: the decision, and all that followed from it. */
  changes: Changes;
  /** No plan here is below this. */
  readonly bound: number;
  /** The parent's LP value. */
  readonly estimate: number;
  /** How many nodes are above it, and how many of them were split. */
  readonly level: number;
  readonly depth: number;
  basis: Int8Array | null;
  /** For the certificate: the first of its children to be closed. */
  closedChild?: { readonly decision: Change; readonly line: number };
}

/** Past these the search goes depth first, and starts each node from the basis at hand. */
const MOST_WAITING = 40_000;
const MOST_BASIS_BYTES = 50e6;

export class OpenNodes {
  private readonly waiting = new Set<Node>();
  private readonly byEstimate = new Heap<Node>((a, b) => (a.estimate - b.estimate || b.depth - a.depth) < 0);
  private readonly stack: Node[] = [];

  constructor(private readonly isDepthFirst: boolean) {}

  get size(): number {
    return this.waiting.size;
  }

  add(node: Node): void {
    if (this.size * (node.basis?.length ?? 0) > MOST_BASIS_BYTES) node.basis = null;
    this.waiting.add(node);
    if (this.isDepthFirst || this.size > MOST_WAITING) this.stack.push(node);
    else this.byEstimate.push(node);
  }

  take(): Node | undefined {
    const node = this.stack.pop() ?? this.byEstimate.pop();
    if (node) this.waiting.delete(node);
    return node;
  }

  lowestEstimate(): number {
    return this.byEstimate.peek()?.estimate ?? Infinity;
  }

  lowestBound(): number {
    let lowest = Infinity;
    for (const { bound } of this.waiting) lowest = Math.min(lowest, bound);
    return lowest;
  }
}

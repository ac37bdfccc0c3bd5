import { Heap } from "../../heap";
import type { Change, Changes } from "../model/domain";

export interface Node {
  readonly parent: Node | null;
  /** The branching bound. Null at the root, and where the parent is only solved again. */
  readonly decision: Change | null;
  /** How far that bound moves the variable from the parent's LP value, for pseudocosts. */
  readonly distance: number;
  /** Once it is branched on: the decision, and the bounds derived from it. */
  changes: Changes;
  /** The dual bound inherited from its parent. */
  readonly bound: number;
  /** The parent's LP value. */
  readonly lpValue: number;
  /** `level` counts its ancestors, and `depth` those that branched. */
  readonly level: number;
  readonly depth: number;
  basis: Int8Array | null;
  /** For the certificate: the first of its children to be closed. */
  closedChild?: { readonly decision: Change; readonly line: number };
}

/** Limits on memory: past the first the search goes depth first, past the second nodes keep no warm start. */
const MOST_WAITING = 40_000;
const MOST_BASIS_BYTES = 50e6;

export class OpenNodes {
  private readonly waiting = new Set<Node>();
  private readonly byLpValue = new Heap<Node>((a, b) => (a.lpValue - b.lpValue || b.depth - a.depth) < 0);
  private readonly stack: Node[] = [];

  constructor(private readonly isDepthFirst: boolean) {}

  get size(): number {
    return this.waiting.size;
  }

  add(node: Node): void {
    if (this.size * (node.basis?.length ?? 0) > MOST_BASIS_BYTES) node.basis = null;
    this.waiting.add(node);
    if (this.isDepthFirst || this.size > MOST_WAITING) this.stack.push(node);
    else this.byLpValue.push(node);
  }

  take(): Node | undefined {
    const node = this.stack.pop() ?? this.byLpValue.pop();
    if (node) this.waiting.delete(node);
    return node;
  }

  lowestLpValue(): number {
    return this.byLpValue.peek()?.lpValue ?? Infinity;
  }

  lowestBound(): number {
    let lowest = Infinity;
    for (const { bound } of this.waiting) lowest = Math.min(lowest, bound);
    return lowest;
  }
}

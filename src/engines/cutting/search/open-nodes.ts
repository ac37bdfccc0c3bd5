import { Heap } from "../../heap";
import type { Path } from "./residual";
import type { Bound } from "./safe-bound";

export interface OpenNode {
  readonly path: Path | null;
  readonly bound: Bound & { readonly cost: bigint };
  /** How often the path takes the child that a dive would not, as in limited discrepancy search. */
  readonly discrepancies: number;
  readonly depth: number;
}

/** Node selection alternates between best bound, which raises the dual bound, and fewest discrepancies. */
export class OpenNodes {
  private readonly waiting = new Set<OpenNode>();
  private readonly byBound = new Heap<OpenNode>((a, b) =>
    a.bound.cost !== b.bound.cost
      ? a.bound.cost < b.bound.cost
      : (a.bound.estimate - b.bound.estimate || b.depth - a.depth) < 0,
  );
  private readonly byDiscrepancies = new Heap<OpenNode>(
    (a, b) => (a.discrepancies - b.discrepancies || a.depth - b.depth) < 0,
  );
  private turn = 0;

  add(node: OpenNode): void {
    this.waiting.add(node);
    this.byBound.push(node);
    this.byDiscrepancies.push(node);
  }

  restartFrom(root: OpenNode): void {
    this.waiting.clear();
    this.add(root);
  }

  take(): OpenNode | undefined {
    const heap = this.turn++ % 2 === 0 ? this.byDiscrepancies : this.byBound;
    const node = this.top(heap);
    if (node) this.waiting.delete(node);
    return node;
  }

  lowestBound(): bigint | undefined {
    return this.top(this.byBound)?.bound.cost;
  }

  private top(heap: Heap<OpenNode>): OpenNode | undefined {
    for (let node = heap.peek(); node && !this.waiting.has(node); node = heap.peek()) heap.pop();
    return heap.peek();
  }
}

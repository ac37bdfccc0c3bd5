import { Heap } from "../../heap";
import type { Path } from "./residual";
import type { Bound } from "./safe-bound";

export interface OpenBranch {
  readonly path: Path | null;
  readonly bound: Bound & { readonly cost: bigint };
  /** How often the path turns away from where a dive would go. */
  readonly detours: number;
  readonly depth: number;
}

/** Yields in turn the branch with the lowest bound, which advances the proof, and the likeliest to hold a plan. */
export class OpenBranches {
  private readonly waiting = new Set<OpenBranch>();
  private readonly byBound = new Heap<OpenBranch>((a, b) =>
    a.bound.cost !== b.bound.cost
      ? a.bound.cost < b.bound.cost
      : (a.bound.estimate - b.bound.estimate || b.depth - a.depth) < 0,
  );
  private readonly byDetours = new Heap<OpenBranch>((a, b) => (a.detours - b.detours || a.depth - b.depth) < 0);
  private turn = 0;

  add(branch: OpenBranch): void {
    this.waiting.add(branch);
    this.byBound.push(branch);
    this.byDetours.push(branch);
  }

  restartFrom(root: OpenBranch): void {
    this.waiting.clear();
    this.add(root);
  }

  take(): OpenBranch | undefined {
    const heap = this.turn++ % 2 === 0 ? this.byDetours : this.byBound;
    const branch = this.top(heap);
    if (branch) this.waiting.delete(branch);
    return branch;
  }

  lowestBound(): bigint | undefined {
    return this.top(this.byBound)?.bound.cost;
  }

  private top(heap: Heap<OpenBranch>): OpenBranch | undefined {
    for (let branch = heap.peek(); branch && !this.waiting.has(branch); branch = heap.peek()) heap.pop();
    return heap.peek();
  }
}

import { type Rational, compare } from "../../../numbers/rational";
import { type BoundSide, type Tableau, sizeOf } from "../simplex/tableau";
import { Heap } from "../../heap";

/** A new bound on a variable, after the ones that led to it. */
export interface Branch {
  readonly previous: Branch | null;
  readonly variable: number;
  readonly side: BoundSide;
  readonly bound: bigint;
}

export interface OpenNode {
  readonly number: number;
  readonly branch: Branch | null;
  /** Its relaxation's value, not necessarily in lowest terms. */
  readonly bound: Rational;
  /** Null when it was let go to save memory; it is then solved again from the root. */
  readonly tableau: Tableau | null;
}

const STORED_ENTRIES_LIMIT = 2_000_000;
/** Beyond this many open nodes the search goes depth first, which keeps their number from growing. */
const QUEUE_LIMIT = 200_000;

/** The nodes still to be split: best bound first, then the oldest. */
export class OpenNodes {
  private readonly queue = new Heap<OpenNode>((a, b) => (compare(a.bound, b.bound) || b.number - a.number) > 0);
  private readonly stack: OpenNode[] = [];
  private storedEntries = 0;

  add(node: OpenNode): void {
    const size = node.tableau ? sizeOf(node.tableau) : 0;
    if (this.queue.size >= QUEUE_LIMIT) this.stack.push(node);
    else if (this.storedEntries + size > STORED_ENTRIES_LIMIT) this.queue.push({ ...node, tableau: null });
    else {
      this.storedEntries += size;
      this.queue.push(node);
    }
  }

  take(): OpenNode | undefined {
    if (this.stack.length > 0) return this.stack.pop();
    const node = this.queue.pop();
    if (node?.tableau) this.storedEntries -= sizeOf(node.tableau);
    return node;
  }

  /** The best bound among the open nodes and the one being expanded. */
  bestBound(current: OpenNode): Rational {
    const rivals = [this.queue.peek() ?? current, ...this.stack];
    return rivals.reduce((best, { bound }) => (compare(bound, best) > 0 ? bound : best), current.bound);
  }
}

// Linear expressions as a graph of weighted sums: a running total adds one node, not a copy of all the terms before it.
import { Heap } from "../../../engines/heap";
import type { LinearExpr, Term } from "../../../model/problem";
import { bitLength } from "../../../numbers/integers";
import { ONE, type Rational, ZERO, add, isZero, multiply, rational } from "../../../numbers/rational";
import type { Figure, Flat, Part, Sum } from "./values";
import { mergedTerms } from "../../../model/expressions";

/** Sums this short are multiplied out at once, so that a long chain over few variables is never walked twice. */
const FEW_TERMS = 4;
/** Compound growth over thousands of cells would make numbers of thousands of digits. Past this they are rounded. */
const LARGEST_DENOMINATOR = 1n << 2048n;
const KEPT_BITS = 192;
const NO_PARTS: readonly Part[] = [];

export function flatSum(flat: Flat): Sum {
  return { kind: "sum", depth: 0, parts: NO_PARTS, flat };
}

export function flatOf(amount: Figure | Sum): Flat {
  return amount.kind === "sum" ? flatten(amount) : { constant: amount.value, terms: [], noisy: amount.noisy };
}

export function amountOf({ constant, terms }: LinearExpr, noisy = false): Figure | Sum {
  return terms.length === 0 ? { kind: "number", value: constant, noisy } : flatSum({ constant, terms, noisy });
}

export function weightedSum(parts: readonly Part[]): Sum | Figure {
  let [depth, size] = [0, 0];
  for (const { of } of parts) {
    if (of.kind === "number") continue;
    depth = Math.max(depth, of.depth + 1);
    size += of.flat ? of.flat.terms.length : Infinity;
  }
  if (size > FEW_TERMS) return { kind: "sum", depth, parts, flat: null };
  const total = new Total();
  for (const { factor, of } of parts) total.add(of, factor.value, factor.noisy);
  return depth === 0 ? { kind: "number", value: total.constant, noisy: total.noisy } : flatSum(total.finish());
}

/** Hands each node's weight down to its parts, deepest first, so that each is visited once however often it is used. */
export function flatten(root: Sum): Flat {
  if (root.flat) return root.flat;
  const weights = new Map<Sum, Rational>([[root, ONE]]);
  const deepestFirst = new Heap<Sum>((first, second) => first.depth > second.depth);
  const total = new Total();
  for (let node: Sum | undefined = root; node; node = deepestFirst.pop()) {
    const weight = weights.get(node) ?? ZERO;
    // What cancels is not walked: the difference of two running totals costs only the steps between them.
    if (isZero(weight)) continue;
    for (const { factor, of } of node.parts) {
      const share = total.times(weight, factor.value);
      total.noisy ||= factor.noisy;
      if (of.kind === "number" || of.flat) {
        total.add(of, share, false);
        continue;
      }
      const earlier = weights.get(of);
      weights.set(of, add(earlier ?? ZERO, share));
      if (!earlier) deepestFirst.push(of);
    }
  }
  root.parts = NO_PARTS;
  return (root.flat = total.finish());
}

class Total {
  constant = ZERO;
  noisy = false;
  private readonly terms: Term[] = [];

  add(of: Sum | Figure, factor: Rational, noisyFactor: boolean): void {
    if (isZero(factor)) return;
    const flat = flatOf(of);
    if (flat.terms.length > 0 || !isZero(flat.constant)) this.noisy ||= flat.noisy || noisyFactor;
    if (!isZero(flat.constant)) this.constant = add(this.constant, this.times(flat.constant, factor));
    for (const term of flat.terms) {
      const coefficient = this.times(term.coefficient, factor);
      this.terms.push(coefficient === term.coefficient ? term : { variable: term.variable, coefficient });
    }
  }

  times(first: Rational, second: Rational): Rational {
    if (second.num === second.den) return first;
    if (first.num === first.den) return second;
    const product = multiply(first, second);
    if (product.den < LARGEST_DENOMINATOR) return product;
    this.noisy = true;
    const shift = BigInt(Math.max(0, KEPT_BITS + bitLength(product.den) - bitLength(product.num)));
    return rational((product.num << shift) / product.den, 1n << shift);
  }

  finish(): Flat {
    // A copy has no spare room, which counts when there is one for every cell.
    if (this.terms.length === 1) return { constant: this.constant, terms: [this.terms[0]], noisy: this.noisy };
    return { constant: this.constant, terms: mergedTerms(this.terms), noisy: this.noisy };
  }
}

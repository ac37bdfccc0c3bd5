import { type Rational, ZERO, divide, isZero, multiply, subtract } from "../../numbers/rational";
import { Heap } from "../heap";

export interface Equation {
  readonly terms: Map<number, Rational>;
  value: Rational;
}

/** Counted in operations on short numbers; about a second's worth. */
const WORK_LIMIT = 1_500_000;
const LONG = 2n ** 256n;
const TOO_LONG = 2n ** 4096n;

/**
 * Exact Gaussian elimination on a sparse system, shortest equation first (after Markowitz), which changes the equations.
 * Null if that takes too much work. An unknown that they leave open is missing from the result, and counts as 0 in it.
 */
export function solveSystem(
  equations: readonly Equation[],
  onWork?: (work: number) => void,
): Map<number, Rational> | null {
  const containing = new Map<number, Set<Equation>>();
  const holders = (unknown: number): Set<Equation> =>
    containing.get(unknown) ?? containing.set(unknown, new Set()).get(unknown)!;
  const queue = new Heap<{ equation: Equation; length: number }>((a, b) => a.length < b.length);
  for (const equation of equations) {
    for (const unknown of equation.terms.keys()) holders(unknown).add(equation);
    queue.push({ equation, length: equation.terms.size });
  }

  const eliminated = new Map<Equation, number>();
  let work = 0;
  for (let next = queue.pop(); next; next = queue.pop()) {
    const { equation, length } = next;
    if (eliminated.has(equation) || length !== equation.terms.size || length === 0) continue;
    const unknown = [...equation.terms.keys()].reduce((best, each) =>
      holders(each).size < holders(best).size ? each : best,
    );
    eliminated.set(equation, unknown);
    for (const each of equation.terms.keys()) holders(each).delete(equation);
    for (const other of [...holders(unknown)]) {
      const factor = divide(other.terms.get(unknown) ?? ZERO, equation.terms.get(unknown) ?? ZERO);
      const more = length * (factor.den > LONG ? 100 : 1);
      work += more;
      onWork?.(more);
      if (work > WORK_LIMIT || factor.den > TOO_LONG || equation.value.den > TOO_LONG) return null;
      other.value = subtract(other.value, multiply(factor, equation.value));
      for (const [each, coefficient] of equation.terms) {
        const left = subtract(other.terms.get(each) ?? ZERO, multiply(factor, coefficient));
        if (isZero(left)) {
          other.terms.delete(each);
          holders(each).delete(other);
        } else {
          other.terms.set(each, left);
          holders(each).add(other);
        }
      }
      queue.push({ equation: other, length: other.terms.size });
    }
  }
  return substituteBack(eliminated);
}

function substituteBack(eliminated: ReadonlyMap<Equation, number>): Map<number, Rational> | null {
  const solution = new Map<number, Rational>();
  for (const [{ terms, value }, unknown] of [...eliminated].reverse()) {
    let rest = value;
    for (const [each, coefficient] of terms)
      if (each !== unknown) rest = subtract(rest, multiply(coefficient, solution.get(each) ?? ZERO));
    if (rest.den > TOO_LONG) return null;
    solution.set(unknown, divide(rest, terms.get(unknown) ?? ZERO));
  }
  return solution;
}

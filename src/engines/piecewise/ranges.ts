// The least and the most that each variable, and so each side, can be. Every big M comes from here.
import type { LinearExpr, Term, Variable } from "../../model/problem";
import { factorBetween, negated } from "../../model/expressions";
import {
  ONE,
  type Rational,
  ZERO,
  abs,
  add,
  ceiling,
  compare,
  divide,
  equals,
  larger,
  multiply,
  negate,
  rational,
  sign,
  signed,
  subtract,
} from "../../numbers/rational";
import { tightBounds } from "../exact/simplex/canonical";

/** `null` is no bound. */
export type Range = Pick<Variable, "lower" | "upper">;

/** A bound with a longer denominator is rounded outward, or each would be longer than the last. */
const FINEST = rational(1, 1_000_000);
/** A bound on an amount that moves by less than this share is left, since two rules can trade such steps for ever. */
const LEAST_MOVE = rational(1, 1000);

export class Ranges {
  /** No plan lies within them. */
  isEmpty = false;
  /** The variables whose bounds have moved, for the caller to take. */
  readonly moved: number[] = [];
  private readonly bounds = new Map<number, Range>();
  /** Sides of several terms that are 0 or more, by their shape. */
  private readonly facts = new Map<string, LinearExpr[]>();

  /** With a parent, it holds what is known in one case only. */
  constructor(
    readonly variables: readonly Variable[],
    private readonly parent?: Ranges,
  ) {}

  ofVariable(variable: number): Range {
    let range = this.bounds.get(variable) ?? this.parent?.ofVariable(variable);
    if (!range) this.bounds.set(variable, (range = tightBounds(this.variables[variable])));
    return range;
  }

  of(side: LinearExpr): Range {
    return { lower: this.least(side), upper: this.most(side) };
  }

  least(side: LinearExpr): Rational | null {
    let least: Rational | null = side.constant;
    for (const term of side.terms) {
      const own = this.utmost(term, -1);
      if (!own) return this.leastByFacts(side, null);
      least = add(least, own);
    }
    return this.leastByFacts(side, least);
  }

  most(side: LinearExpr): Rational | null {
    const least = this.least(negated(side));
    return least && negate(least);
  }

  isNeverNegative(side: LinearExpr): boolean {
    const least = this.least(side);
    return least !== null && sign(least) >= 0;
  }

  /** Its value, if it has only one. */
  fixedValue(side: LinearExpr): Rational | null {
    return pointOf(this.of(side));
  }

  /** Takes in that the side is 0 or more: as a whole, and for what that says of each variable. */
  assume(side: LinearExpr): void {
    if (side.terms.length > 1 && !this.facts.get(shapeOf(side))?.push(side)) this.facts.set(shapeOf(side), [side]);
    this.narrow(side);
  }

  narrow({ constant, terms }: LinearExpr): void {
    const mosts = terms.map((term) => this.utmost(term, 1));
    const endless = mosts.indexOf(null);
    if (endless !== mosts.lastIndexOf(null)) return;
    const room = mosts.reduce<Rational>((total, most) => add(total, most ?? ZERO), constant);
    this.isEmpty ||= endless < 0 && sign(room) < 0;
    if (this.isEmpty) return;
    terms.forEach(({ variable, coefficient }, index) => {
      if (endless >= 0 && index !== endless) return;
      const bound = divide(subtract(mosts[index] ?? ZERO, room), coefficient);
      this.limit(variable, sign(coefficient) > 0 ? { lower: bound, upper: null } : { lower: null, upper: bound });
    });
  }

  limit(variable: number, { lower, upper }: Range): void {
    const old = this.ofVariable(variable);
    const range = {
      lower: this.tighter(variable, old.lower, lower, 1),
      upper: this.tighter(variable, old.upper, upper, -1),
    };
    if (range.lower === old.lower && range.upper === old.upper) return;
    this.bounds.set(variable, range);
    this.moved.push(variable);
    this.isEmpty ||= range.lower !== null && range.upper !== null && compare(range.lower, range.upper) > 0;
  }

  /** `inward` is 1 for a lower bound. */
  private tighter(variable: number, old: Rational | null, offered: Rational | null, inward: 1 | -1): Rational | null {
    if (!offered || (old && inward * compare(offered, old) <= 0)) return old;
    const { kind, step = kind === "continuous" ? undefined : ONE, definition } = this.variables[variable];
    const toMultiple = (unit: Rational, direction: number): Rational =>
      signed(multiply(unit, rational(ceiling(divide(signed(offered, direction), unit)))), direction);
    if (step) return toMultiple(step, inward);
    const bound = offered.den > FINEST.den ? toMultiple(FINEST, -inward) : offered;
    const leastMove = old && !definition ? multiply(LEAST_MOVE, abs(old)) : ZERO;
    return !old || compare(signed(subtract(bound, old), inward), leastMove) > 0 ? bound : old;
  }

  private utmost({ variable, coefficient }: Term, direction: 1 | -1): Rational | null {
    const bound = this.ofVariable(variable)[sign(coefficient) === direction ? "upper" : "lower"];
    return bound && multiply(coefficient, bound);
  }

  private leastByFacts(side: LinearExpr, soFar: Rational | null): Rational | null {
    if (side.terms.length < 2) return soFar;
    let least = this.parent ? this.parent.leastByFacts(side, soFar) : soFar;
    for (const fact of (this.facts.size > 0 && this.facts.get(shapeOf(side))) || []) {
      const factor = factorBetween(side.terms, fact.terms);
      if (!factor || sign(factor) < 0) continue;
      const own = subtract(side.constant, multiply(factor, fact.constant));
      least = least ? larger(least, own) : own;
    }
    return least;
  }
}

export function pointOf({ lower, upper }: Range): Rational | null {
  return lower && upper && equals(lower, upper) ? lower : null;
}

/** The least range that holds them all. */
export function hullOf(ranges: readonly Range[]): Range {
  const utmost = (bounds: (Rational | null)[], direction: 1 | -1): Rational | null =>
    bounds.reduce((most, bound) => most && bound && (direction * compare(bound, most) > 0 ? bound : most));
  return {
    lower: utmost(
      ranges.map(({ lower }) => lower),
      -1,
    ),
    upper: utmost(
      ranges.map(({ upper }) => upper),
      1,
    ),
  };
}

/** The range of the side, or of its negative. */
export function directedRange(range: Range, direction: 1 | -1): Range {
  return direction > 0
    ? range
    : { lower: range.upper && negate(range.upper), upper: range.lower && negate(range.lower) };
}

function shapeOf({ terms }: LinearExpr): string {
  return `${terms.length} ${terms[0].variable} ${terms[terms.length - 1].variable}`;
}

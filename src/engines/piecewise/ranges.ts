// Bounds on each variable, and so on the activity of any expression. Every big M comes from here.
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
  smaller,
  subtract,
} from "../../numbers/rational";
import { tightBounds } from "../exact/simplex/canonical";

/** `null` is no bound. */
export type Range = Pick<Variable, "lower" | "upper">;

/** A bound with a longer denominator is rounded outward, or each would be longer than the last. */
const FINEST = rational(1, 1_000_000);
/** A continuous decision ignores a bound tighter by less than this share: two rows can trade such steps for ever. */
const LEAST_MOVE = rational(1, 1000);

export class Ranges {
  /** No plan lies within them. */
  isEmpty = false;
  /** The variables whose bounds have moved, for the caller to take. */
  readonly moved: number[] = [];
  private readonly bounds = new Map<number, Range>();
  /** Rows `expr ≥ 0` of several terms, by `shapeOf`. A multiple of one gets a tighter bound than its activity gives. */
  private readonly rows = new Map<string, LinearExpr[]>();

  /** With a parent, it adds what is known in one case of a choice, and leaves the parent as it is. */
  constructor(
    readonly variables: readonly Variable[],
    private readonly parent?: Ranges,
  ) {}

  ofVariable(variable: number): Range {
    let range = this.bounds.get(variable) ?? this.parent?.ofVariable(variable);
    if (!range) this.bounds.set(variable, (range = tightBounds(this.variables[variable])));
    return range;
  }

  of(expr: LinearExpr): Range {
    return { lower: this.min(expr), upper: this.max(expr) };
  }

  min(expr: LinearExpr): Rational | null {
    let least: Rational | null = expr.constant;
    for (const term of expr.terms) {
      const own = this.termBound(term, -1);
      if (!own) return this.minByRows(expr, null);
      least = add(least, own);
    }
    return this.minByRows(expr, least);
  }

  max(expr: LinearExpr): Rational | null {
    const least = this.min(negated(expr));
    return least && negate(least);
  }

  isNeverNegative(expr: LinearExpr): boolean {
    const least = this.min(expr);
    return least !== null && sign(least) >= 0;
  }

  /** Its value, if it has only one. */
  fixedValue(expr: LinearExpr): Rational | null {
    return pointOf(this.of(expr));
  }

  /** Records the row `expr ≥ 0`, and narrows by it. */
  assume(expr: LinearExpr): void {
    if (expr.terms.length > 1 && !this.rows.get(shapeOf(expr))?.push(expr)) this.rows.set(shapeOf(expr), [expr]);
    this.narrow(expr);
  }

  /** Tightens each variable of the row `expr ≥ 0` by the maximum activity of its other terms. */
  narrow({ constant, terms }: LinearExpr): void {
    const maxima = terms.map((term) => this.termBound(term, 1));
    const infinite = maxima.indexOf(null);
    if (infinite !== maxima.lastIndexOf(null)) return;
    const slack = maxima.reduce<Rational>((total, own) => add(total, own ?? ZERO), constant);
    this.isEmpty ||= infinite < 0 && sign(slack) < 0;
    if (this.isEmpty) return;
    terms.forEach(({ variable, coefficient }, index) => {
      if (infinite >= 0 && index !== infinite) return;
      const bound = divide(subtract(maxima[index] ?? ZERO, slack), coefficient);
      this.tighten(variable, sign(coefficient) > 0 ? { lower: bound, upper: null } : { lower: null, upper: bound });
    });
  }

  tighten(variable: number, { lower, upper }: Range): void {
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

  /** The bound to keep. `inward` is 1 for a lower bound, and −1 for an upper one. */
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

  private termBound({ variable, coefficient }: Term, direction: 1 | -1): Rational | null {
    const bound = this.ofVariable(variable)[sign(coefficient) === direction ? "upper" : "lower"];
    return bound && multiply(coefficient, bound);
  }

  private minByRows(expr: LinearExpr, soFar: Rational | null): Rational | null {
    if (expr.terms.length < 2) return soFar;
    let least = this.parent ? this.parent.minByRows(expr, soFar) : soFar;
    for (const row of (this.rows.size > 0 && this.rows.get(shapeOf(expr))) || []) {
      const factor = factorBetween(expr.terms, row.terms);
      if (!factor || sign(factor) < 0) continue;
      const own = subtract(expr.constant, multiply(factor, row.constant));
      least = least ? larger(least, own) : own;
    }
    return least;
  }
}

export function pointOf({ lower, upper }: Range): Rational | null {
  return lower && upper && equals(lower, upper) ? lower : null;
}

/** The least range that holds them all. There must be one or more. */
export function hullOf(ranges: readonly Range[]): Range {
  return ranges.reduce((hull, { lower, upper }) => ({
    lower: hull.lower && lower && smaller(hull.lower, lower),
    upper: hull.upper && upper && larger(hull.upper, upper),
  }));
}

/** The range itself (1), or that of the negated expression (−1). */
export function directedRange(range: Range, direction: 1 | -1): Range {
  return direction > 0
    ? range
    : { lower: range.upper && negate(range.upper), upper: range.lower && negate(range.lower) };
}

/** A cheap hash that is equal for multiples of one expression. */
function shapeOf({ terms }: LinearExpr): string {
  return `${terms.length} ${terms[0].variable} ${terms[terms.length - 1].variable}`;
}

// The linear rows that tie parts to their definitions, and what those rows need in turn.
import { leastAboveZero } from "../../model/parts/conditions";
import type { Condition, Constraint, Plan, LinearExpr, Variable } from "../../model/problem";
import { isAlways, isNever, minus, scaled, shifted, stepOf, sumOfExprs, variableExpr } from "../../model/expressions";
import { ONE, type Rational, ZERO, negate, sign, subtract } from "../../numbers/rational";
import type { Ranges } from "./ranges";

/** A case in which a row need not hold. */
export interface Exception {
  readonly when: Condition;
  /** What the row's side comes to then, and what is known then, where those say more. */
  readonly side?: LinearExpr;
  readonly ranges?: Ranges;
}

export class Rows {
  readonly constraints: Constraint[] = [];
  /** Sides that lack a least, so that a row was left out. */
  readonly endless: { readonly side: LinearExpr; readonly place: string }[] = [];
  /** The formulas in which a fractional amount must be above a point, and not at it. */
  readonly strict = new Set<string>();
  /** The value of each switch, in a plan of the variables that were there before. */
  readonly switches = new Map<number, (plan: Plan) => boolean>();
  /** The part whose rows are being written. */
  part: Pick<Variable, "name" | "place"> = { name: "" };
  private readonly pushed = new Set<number>();

  /** `variables` are those of `ranges`, and gain the switches. `margin` stands in for "a little more". */
  constructor(
    private readonly variables: Variable[],
    readonly ranges: Ranges,
    private readonly margin: LinearExpr,
  ) {}

  /** Notes that a larger value of the side would suit the goal or a row. */
  favour({ terms }: LinearExpr): void {
    for (const { variable, coefficient } of terms) this.pushed.add(sign(coefficient) * (variable + 1));
  }

  /** Whether something would gain from the variable straying up (1) or down (−1) from its true value. */
  isPushed(variable: number, direction: 1 | -1): boolean {
    return this.pushed.has(direction * (variable + 1));
  }

  addSwitch(isOn: (plan: Plan) => boolean): Condition {
    const { place } = this.part;
    const variable =
      this.variables.push({ name: `test in ${place}`, kind: "binary", lower: ZERO, upper: ONE, place }) - 1;
    this.switches.set(variable, isOn);
    return variableExpr(variable);
  }

  /** The side is 0 or more, but for the exceptions, of which at most one holds. */
  hold(side: LinearExpr, exceptions: readonly Exception[] = [], less?: LinearExpr): void {
    if (exceptions.some(({ when }) => isAlways(when))) return;
    const allowances: LinearExpr[] = [];
    for (const { when, side: then = side, ranges = this.ranges } of exceptions) {
      if (isNever(when) || ranges.isEmpty) continue;
      const least = ranges.least(then);
      if (!least) return void this.endless.push({ side: then, place: this.part.place ?? "" });
      const shortfall = subtract((less && this.ranges.most(less)) ?? ZERO, least);
      if (sign(shortfall) > 0) allowances.push(scaled(when, shortfall));
    }
    const row = sumOfExprs([less ? minus(side, less) : side, ...allowances]);
    if (this.add(row)) this.favour(row);
  }

  /** The same for a side that is above 0. */
  holdStrictly(side: LinearExpr, exceptions: readonly Exception[] = []): void {
    const gap = gapOf(this.variables, side);
    if (gap) return this.hold(shifted(side, negate(gap)), exceptions);
    if (!exceptions.some(({ when }) => isAlways(when))) this.strict.add(this.part.place ?? "");
    this.hold(side, exceptions, this.margin);
  }

  /** For a row that every true plan keeps anyway. False if the ranges say as much already. */
  add(side: LinearExpr): boolean {
    if (this.ranges.isNeverNegative(side)) return false;
    this.constraints.push({ name: this.part.name, terms: side.terms, relation: ">=", limit: negate(side.constant) });
    return true;
  }
}

/** The least positive value that the side can have. Null if it holds a fractional amount. */
export function gapOf(variables: readonly Variable[], { constant, terms }: LinearExpr): Rational | null {
  const step = stepOf(variables, terms);
  return step && leastAboveZero(constant, step);
}

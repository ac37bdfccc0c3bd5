// Collects the rows that link parts to their definitions, with their big Ms and the locks that they put on other parts.
import { gapOf } from "../../model/parts/conditions";
import type { Condition, Constraint, Plan, LinearExpr, Variable } from "../../model/problem";
import {
  constraintOn,
  isAlways,
  isNever,
  minus,
  scaled,
  shifted,
  sumOfExprs,
  variableExpr,
} from "../../model/expressions";
import { ONE, ZERO, negate, sign, subtract } from "../../numbers/rational";
import type { Ranges } from "./ranges";

/** A case in which a row need not hold. */
export interface Exception {
  readonly when: Condition;
  /** What the row's expression equals in that case, and the bounds that then hold. Both make the big M smaller. */
  readonly expr?: LinearExpr;
  readonly ranges?: Ranges;
}

export class Rows {
  readonly constraints: Constraint[] = [];
  /** Expressions with no lower bound, and so no big M. The row of each was left out. */
  readonly omitted: { readonly expr: LinearExpr; readonly place: string }[] = [];
  /** The addresses of formulas that need a strict inequality on a continuous expression. */
  readonly strict = new Set<string>();
  /** The binaries added here, each with its value in a true plan. */
  readonly indicators = new Map<number, (plan: Plan) => boolean>();
  /** The part whose rows are being written. */
  part: Pick<Variable, "name" | "place"> = { name: "" };
  /** ±(variable + 1), signed by the direction that is locked. */
  private readonly locks = new Set<number>();

  /** `variables` are those of `ranges`, and gain the indicators. `expr > 0` is written as `expr ≥ margin`. */
  constructor(
    private readonly variables: Variable[],
    readonly ranges: Ranges,
    private readonly margin: LinearExpr,
  ) {}

  /** For a row `expr ≥ 0`, or an objective to maximise. */
  addLocks({ terms }: LinearExpr): void {
    for (const { variable, coefficient } of terms) this.locks.add(-sign(coefficient) * (variable + 1));
  }

  /** Whether raising (1) or lowering (−1) the variable can break a row or worsen the objective. */
  hasLock(variable: number, direction: number): boolean {
    return this.locks.has(direction * (variable + 1));
  }

  addIndicator(isOn: (plan: Plan) => boolean): Condition {
    const { place } = this.part;
    const variable =
      this.variables.push({ name: `test in ${place}`, kind: "binary", lower: ZERO, upper: ONE, place }) - 1;
    this.indicators.set(variable, isOn);
    return variableExpr(variable);
  }

  /** Writes `expr + Σ M × exception ≥ margin`. At most one of the exceptions may hold in any plan. */
  enforce(expr: LinearExpr, exceptions: readonly Exception[] = [], margin?: LinearExpr): void {
    if (exceptions.some(({ when }) => isAlways(when))) return;
    const bigMTerms: LinearExpr[] = [];
    for (const { when, expr: then = expr, ranges = this.ranges } of exceptions) {
      if (isNever(when) || ranges.isEmpty) continue;
      const least = ranges.min(then);
      if (!least) return void this.omitted.push({ expr: then, place: this.part.place ?? "" });
      const bigM = subtract((margin && this.ranges.max(margin)) ?? ZERO, least);
      if (sign(bigM) > 0) bigMTerms.push(scaled(when, bigM));
    }
    const row = sumOfExprs([margin ? minus(expr, margin) : expr, ...bigMTerms]);
    if (this.addValid(row)) this.addLocks(row);
  }

  /** The same for `expr > 0`. */
  enforceStrictly(expr: LinearExpr, exceptions: readonly Exception[] = []): void {
    const gap = gapOf(this.variables, expr);
    if (gap) return this.enforce(shifted(expr, negate(gap)), exceptions);
    if (!exceptions.some(({ when }) => isAlways(when))) this.strict.add(this.part.place ?? "");
    this.enforce(expr, exceptions, this.margin);
  }

  /** Writes a valid inequality `expr ≥ 0`, which takes no locks. False if the ranges make it redundant. */
  addValid(expr: LinearExpr): boolean {
    if (this.ranges.isNeverNegative(expr)) return false;
    this.constraints.push(constraintOn(this.part.name, expr));
    return true;
  }
}

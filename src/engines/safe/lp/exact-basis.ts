// The last resort: the LP's basis solved in rationals, and reoptimised by the exact dual simplex with Bland's rule
// (after Cook, Koch, Steffy and Wolter, 2013). Callers check its results again.
import {
  ONE,
  type Rational,
  ZERO,
  abs,
  add,
  compare,
  divide,
  isZero,
  multiply,
  negate,
  rational,
  sign,
  signed,
  subtract,
  toNumber,
} from "../../../numbers/rational";
import { type Equation, solveSystem } from "../../sparse/exact-system";
import { type Form, type Row, wholeLimitOf, wholesOf } from "../model/row";
import type { Multipliers } from "../proof/safe-bound";
import { AT_LOWER, AT_UPPER, BASIC, type Lp } from "./lp";

export type ExactResult =
  | { readonly plan: readonly Rational[]; readonly duals: Multipliers }
  | { readonly plan: null; readonly ray: Multipliers };

/** Stands in for an infinite bound, to make the basis dual feasible. */
const ARTIFICIAL = rational(10n ** 80n);
const WORK_PER_TERM = 300;

/** Variables are numbered as in the LP. */
export class ExactBasis {
  private readonly statuses: Int8Array;
  private readonly rows: readonly Row[];
  private readonly terms: (readonly Rational[] | undefined)[] = [];
  private readonly size: number;

  /** `columnBound` takes `2 × column + side`. */
  constructor(
    private readonly lp: Lp,
    private readonly objective: Form,
    private readonly columnBound: (key: number) => Rational | null,
  ) {
    this.statuses = lp.statuses.slice();
    this.rows = lp.rows;
    this.size = lp.columnCount;
  }

  /** The basic solution, which may be infeasible. Like the other methods, null if it takes too much work. */
  point(artificial?: ReadonlySet<number>): Rational[] | null {
    const known = Array.from({ length: this.size }, (_, column) =>
      this.statuses[column] === BASIC ? null : this.nonbasicValue(column, artificial),
    );
    const equations = this.tightRows().map((index) => {
      const equation = { terms: new Map<number, Rational>(), value: this.nonbasicValue(this.size + index, artificial) };
      this.forEachTerm(index, (column, coefficient) => {
        const value = known[column];
        if (!value) equation.terms.set(column, coefficient);
        else if (!isZero(value)) equation.value = subtract(equation.value, multiply(coefficient, value));
      });
      return equation;
    });
    const solved = this.solve(equations);
    return solved && known.map((value, column) => value ?? solved.get(column) ?? ZERO);
  }

  duals(): Multipliers | null {
    const multipliers = this.multipliersFor(this.denseOf(this.objective));
    return multipliers && this.withRows(multipliers);
  }

  optimise(): ExactResult | null {
    const costs = this.denseOf(this.objective);
    for (let left = 20 + 5 * this.statuses.length; left > 0; left--) {
      const duals = this.multipliersFor(costs);
      if (!duals) return null;
      const reduced = this.reducedCostsOf(costs, duals);
      const artificial = this.placeNonbasic(reduced);
      const point = this.point(artificial);
      if (!point) return null;
      const violation = this.firstViolation(point);
      if (!violation) return artificial.size > 0 ? null : { plan: point, duals: this.withRows(duals) };

      // The tableau row of the leaving variable, signed so that the variable is above its bound.
      const { variable, direction } = violation;
      const form =
        variable < this.size ? { columns: [variable], values: Float64Array.of(1) } : this.rows[variable - this.size];
      const target = this.denseOf(form).map((value) => signed(value, direction));
      const ray = this.multipliersFor(target);
      if (!ray) return null;
      const entering = this.enteringFor(this.reducedCostsOf(target, ray), reduced);
      if (entering < 0) {
        if (variable >= this.size) ray.set(variable - this.size, rational(-direction));
        return { plan: null, ray: this.withRows(ray) };
      }
      this.statuses[entering] = BASIC;
      this.statuses[variable] = direction > 0 ? AT_UPPER : AT_LOWER;
    }
    return null;
  }

  /** Makes the basis dual feasible by bound flips. Returns the variables that need an artificial bound. */
  private placeNonbasic(reduced: readonly Rational[]): Set<number> {
    const artificial = new Set<number>();
    this.statuses.forEach((side, variable) => {
      if (side === BASIC) return;
      const wanted = sign(reduced[variable]);
      if (wanted !== 0) this.statuses[variable] = wanted;
      if (this.boundOf(variable, this.statuses[variable])) return;
      if (wanted !== 0) artificial.add(variable);
      else this.statuses[variable] = -side;
    });
    return artificial;
  }

  private firstViolation(point: readonly Rational[]): { variable: number; direction: 1 | -1 } | null {
    for (let variable = 0; variable < this.statuses.length; variable++) {
      if (this.statuses[variable] !== BASIC) continue;
      let value = variable < this.size ? point[variable] : ZERO;
      if (variable >= this.size)
        this.forEachTerm(variable - this.size, (column, coefficient) => {
          if (!isZero(point[column])) value = add(value, multiply(coefficient, point[column]));
        });
      const [lower, upper] = [this.boundOf(variable, AT_LOWER), this.boundOf(variable, AT_UPPER)];
      if (lower && compare(value, lower) < 0) return { variable, direction: -1 };
      if (upper && compare(value, upper) > 0) return { variable, direction: 1 };
    }
    return null;
  }

  /** The dual ratio test, with ties going to the lowest index. -1 if the dual is unbounded. */
  private enteringFor(rates: readonly Rational[], reduced: readonly Rational[]): number {
    let [entering, least] = [-1, ONE];
    this.statuses.forEach((side, variable) => {
      if (side === BASIC || isZero(rates[variable])) return;
      const [lower, upper] = [this.boundOf(variable, AT_LOWER), this.boundOf(variable, AT_UPPER)];
      if (lower && upper && compare(lower, upper) === 0) return;
      const isAtRest = !lower && !upper && isZero(reduced[variable]);
      if (side * sign(rates[variable]) > 0 && !isAtRest) return;
      const ratio = abs(divide(reduced[variable], rates[variable]));
      if (entering < 0 || compare(ratio, least) < 0) [entering, least] = [variable, ratio];
    });
    return entering;
  }

  /** Solves yB = target on the basic columns. Returns y by row. */
  private multipliersFor(target: readonly Rational[]): Map<number, Rational> | null {
    const equations = target.map((value, column) =>
      this.statuses[column] === BASIC ? { terms: new Map<number, Rational>(), value } : null,
    );
    for (const index of this.tightRows())
      this.forEachTerm(index, (column, coefficient) => equations[column]?.terms.set(index, coefficient));
    return this.solve(equations.filter((equation) => equation !== null));
  }

  /** The reduced costs, target − yA, by variable. */
  private reducedCostsOf(target: readonly Rational[], multipliers: ReadonlyMap<number, Rational>): Rational[] {
    const left = [...target, ...this.rows.map((_, index) => multipliers.get(index) ?? ZERO)];
    for (const [index, multiplier] of multipliers)
      if (!isZero(multiplier))
        this.forEachTerm(
          index,
          (column, coefficient) => (left[column] = subtract(left[column], multiply(multiplier, coefficient))),
        );
    return left;
  }

  private nonbasicValue(variable: number, artificial?: ReadonlySet<number>): Rational {
    const side = this.statuses[variable];
    if (artificial?.has(variable)) return side === AT_UPPER ? ARTIFICIAL : negate(ARTIFICIAL);
    return this.boundOf(variable, side) ?? this.boundOf(variable, -side) ?? ZERO;
  }

  private boundOf(variable: number, side: number): Rational | null {
    if (variable < this.size) return this.columnBound(2 * variable + Number(side === AT_UPPER));
    const row = this.rows[variable - this.size];
    return side === AT_LOWER || row.isEquality ? rational(wholeLimitOf(row)) : null;
  }

  private tightRows(): number[] {
    return [...this.rows.keys()].filter((index) => this.statuses[this.size + index] !== BASIC);
  }

  private forEachTerm(index: number, visit: (column: number, coefficient: Rational) => unknown): void {
    const row = this.rows[index];
    (this.terms[index] ??= wholesOf(row).map((num) => ({ num, den: 1n }))).forEach((coefficient, at) =>
      visit(row.columns[at], coefficient),
    );
    this.lp.meter.work += 30 * row.columns.length;
  }

  private denseOf(form: Form): Rational[] {
    const dense = new Array<Rational>(this.size).fill(ZERO);
    wholesOf(form).forEach((num, at) => (dense[form.columns[at]] = { num, den: 1n }));
    return dense;
  }

  private withRows(multipliers: ReadonlyMap<number, Rational>): Multipliers {
    const used = [...multipliers].filter(([, value]) => !isZero(value));
    const exact = used.map(([, value]) => value);
    return { rows: used.map(([index]) => this.rows[index]), values: exact.map(toNumber), exact };
  }

  private solve(equations: readonly Equation[]): Map<number, Rational> | null {
    this.lp.meter.spend(WORK_PER_TERM * equations.length);
    return solveSystem(equations, (terms) => this.lp.meter.spend(WORK_PER_TERM * terms));
  }
}

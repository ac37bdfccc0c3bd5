// The relaxation in scaled doubles, with its basis. Nothing here is trusted: it only suggests multipliers and points.
import { Draws } from "../../draws";
import { Factors } from "../../sparse/factors";
import { Vectors } from "../../sparse/vectors";
import type { Meter } from "../meter";
import type { Row } from "../model/row";
import type { System } from "../model/system";
import { type Weights, weightsOf } from "../proof/safe-sum";
import { columnScalesOf, inverseScale } from "./scaling";

/** Where a variable stands. */
export const BASIC = 0;
export const AT_LOWER = 1;
export const AT_UPPER = -1;

/** Of a cost. It breaks ties, and gives a variable with no bound a reduced cost that is safely on one side of 0. */
const NUDGE = 1e-6;
const LARGEST_COST = 1e4;

/** The variables are the columns, and then one for each row that equals its form. */
export class Lp {
  readonly columnCount: number;
  rows: readonly Row[] = [];
  readonly columnScales: Float64Array;
  rowScales = new Float64Array(0);
  readonly costScale: number;
  readonly trueCosts: Float64Array;
  readonly nudgedCosts: Float64Array;
  readonly byRow = new Vectors();
  readonly byColumn = new Vectors();
  readonly factors = new Factors();

  /** By variable. */
  sides: Int8Array;
  lower = new Float64Array(0);
  upper = new Float64Array(0);
  values = new Float64Array(0);
  reducedCosts = new Float64Array(0);
  /** By place in the basis. */
  basic = new Int32Array(0);
  edgeWeights = new Float64Array(0);
  /** By row. `side` is all zeros between solves. */
  duals = new Float64Array(0);
  inverseRow = new Float64Array(0);
  side = new Float64Array(0);

  /** `bounds` are the tightest known, at `2 × column + side`. */
  constructor(
    system: System,
    bounds: Float64Array,
    readonly meter: Meter,
  ) {
    const { size, objective } = system;
    this.columnCount = size;
    this.columnScales = columnScalesOf(system);
    const costs = objective.values.map((cost, at) => cost * this.columnScales[objective.columns[at]]);
    const usual = Math.exp(costs.reduce((total, cost) => total + Math.log(Math.abs(cost)), 0) / (costs.length || 1));
    this.costScale = inverseScale(costs.reduce((most, cost) => Math.max(most, Math.abs(cost) / LARGEST_COST), usual));
    this.trueCosts = new Float64Array(size);
    costs.forEach((cost, at) => (this.trueCosts[objective.columns[at]] = cost * this.costScale));
    this.nudgedCosts = new Float64Array(size);
    this.nudge(bounds);
    this.sides = new Int8Array(size).fill(AT_LOWER);
    this.setRows(system.rows);
  }

  nudge(bounds: Float64Array): void {
    const draws = new Draws();
    this.trueCosts.forEach((cost, column) => {
      const [lower, upper] = [bounds[2 * column], bounds[2 * column + 1]];
      const size = NUDGE * (1 + Math.abs(cost)) * (1 + draws.share());
      const range = (upper - lower) / this.columnScales[column];
      const direction =
        range < Infinity
          ? (cost < 0 ? -1 : 1) / Math.max(1, range / 10)
          : Number(upper < Infinity) - Number(lower > -Infinity);
      this.nudgedCosts[column] = cost + direction * size;
    });
  }

  /** New rows start with room to spare. Only rows that have it may be left out. */
  setRows(rows: readonly Row[]): void {
    const { columnCount, columnScales, byRow } = this;
    const before = new Map(this.rows.map((row, at) => [row, this.sides[columnCount + at]]));
    const sides = new Int8Array(columnCount + rows.length);
    sides.set(this.sides.subarray(0, columnCount));
    this.rows = rows;
    this.rowScales = new Float64Array(rows.length);
    this.lower = new Float64Array(sides.length);
    this.upper = new Float64Array(sides.length);
    this.values = new Float64Array(sides.length);
    this.reducedCosts = new Float64Array(sides.length);
    this.basic = new Int32Array(rows.length);
    this.edgeWeights = new Float64Array(rows.length);
    this.duals = new Float64Array(rows.length);
    this.inverseRow = new Float64Array(rows.length);
    this.side = new Float64Array(rows.length);
    byRow.truncate();
    rows.forEach((row, index) => {
      const { columns, values } = row;
      let largest = 0;
      for (let at = 0; at < columns.length; at++)
        largest = Math.max(largest, Math.abs(values[at]) * columnScales[columns[at]]);
      const scale = (this.rowScales[index] = inverseScale(largest));
      for (let at = 0; at < columns.length; at++)
        byRow.push(columns[at], values[at] * columnScales[columns[at]] * scale);
      byRow.close();
      sides[columnCount + index] = before.get(row) ?? BASIC;
      this.enforce(index, true);
    });
    this.byColumn.transpose(byRow, columnCount);
    this.meter.spend(10 * byRow.length);
    this.sides = sides;
    this.setBasis(sides);
  }

  /** A row that is not enforced stays in the basis, and gets no multiplier. */
  enforce(index: number, isEnforced: boolean): void {
    const { limit, isEquality } = this.rows[index];
    this.lower[this.columnCount + index] = isEnforced ? limit * this.rowScales[index] : -Infinity;
    this.upper[this.columnCount + index] = isEquality ? limit * this.rowScales[index] : Infinity;
  }

  isInBasis(index: number): boolean {
    return this.sides[this.columnCount + index] === BASIC;
  }

  setBasis(sides: Int8Array): void {
    this.sides.set(sides);
    for (let variable = 0, place = 0; variable < sides.length; variable++)
      if (sides[variable] === BASIC) this.basic[place++] = variable;
    this.edgeWeights.fill(1);
    this.factorise();
  }

  /** Gives the way back to the basis as it is now, which holds until it is next factorised. */
  bookmark(): () => void {
    const [sides, basic, weights] = [this.sides.slice(), this.basic.slice(), this.edgeWeights.slice()];
    const { replacements } = this.factors;
    return () => {
      this.sides.set(sides);
      this.basic.set(basic);
      this.edgeWeights.set(weights);
      this.factors.keepReplacements(replacements);
    };
  }

  factorise(): void {
    const { byColumn, columnCount, basic, sides } = this;
    const { matrix } = this.factors;
    matrix.truncate();
    for (let place = 0; place < basic.length; place++) {
      const variable = basic[place];
      if (variable >= columnCount) matrix.push(variable - columnCount, -1);
      else
        for (let at = byColumn.starts[variable]; at < byColumn.starts[variable + 1]; at++)
          matrix.push(byColumn.indices[at], byColumn.values[at]);
      matrix.close();
    }
    const dependent = this.factors.factorise();
    this.meter.work += 10 * (matrix.length + this.factors.size);
    for (const { column } of dependent) sides[basic[column]] = AT_LOWER;
    for (const { column, row } of dependent) sides[(basic[column] = columnCount + row)] = BASIC;
    if (dependent.length > 0) this.factorise();
  }

  /** Adds a multiple of a variable's column to `side`. */
  addColumn(variable: number, factor: number): void {
    if (variable < this.columnCount) this.byColumn.addTo(this.side, variable, factor);
    else this.side[variable - this.columnCount] -= factor;
  }

  invertRow(place: number): void {
    this.side[place] = 1;
    this.factors.solveTransposed(this.side, this.inverseRow);
  }

  computeDuals(costs: Float64Array): void {
    const { basic, side, columnCount } = this;
    for (let place = 0; place < basic.length; place++)
      side[place] = basic[place] < columnCount ? costs[basic[place]] : 0;
    this.factors.solveTransposed(side, this.duals);
  }

  /** Multipliers for the unscaled rows, from those for the scaled ones. */
  weigh(scaled: Float64Array, factor: number): Weights {
    const { rowScales, lower, columnCount } = this;
    return weightsOf(
      this.rows,
      scaled.map((value, row) =>
        Math.abs(value) > 1e-13 && lower[columnCount + row] > -Infinity ? value * factor * rowScales[row] : 0,
      ),
    );
  }

  point(): Float64Array {
    const { values, columnScales } = this;
    const point = new Float64Array(this.columnCount);
    for (let column = 0; column < point.length; column++) point[column] = values[column] * columnScales[column];
    return point;
  }

  objective(): number {
    const { values, trueCosts } = this;
    let total = 0;
    for (let column = 0; column < trueCosts.length; column++) total += trueCosts[column] * values[column];
    return total / this.costScale;
  }
}

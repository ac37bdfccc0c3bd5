// The LP relaxation in scaled doubles, Ax − s = 0 with bounds on x and s, and its basis. Nothing here is trusted.
import { Draws } from "../../draws";
import { Factors } from "../../sparse/factors";
import { Vectors } from "../../sparse/vectors";
import type { Meter } from "../meter";
import type { Row } from "../model/row";
import type { System } from "../model/system";
import { type Multipliers, multipliersOf } from "../proof/safe-bound";
import { columnScalesOf, inverseScale } from "./scaling";

/** A variable's status in the basis. */
export const BASIC = 0;
export const AT_LOWER = 1;
export const AT_UPPER = -1;

/** Relative to a cost. It breaks ties, and keeps an unbounded variable's reduced cost safely on one side of 0. */
const PERTURBATION = 1e-6;
const LARGEST_COST = 1e4;

/** The variables are the structural columns x, then a logical variable s for each row. */
export class Lp {
  readonly columnCount: number;
  rows: readonly Row[] = [];
  readonly columnScales: Float64Array;
  rowScales = new Float64Array(0);
  readonly costScale: number;
  readonly trueCosts: Float64Array;
  readonly perturbedCosts: Float64Array;
  readonly byRow = new Vectors();
  readonly byColumn = new Vectors();
  readonly factors = new Factors();

  /** By variable. */
  statuses: Int8Array;
  lower = new Float64Array(0);
  upper = new Float64Array(0);
  values = new Float64Array(0);
  reducedCosts = new Float64Array(0);
  /** By position in the basis. */
  basic = new Int32Array(0);
  edgeWeights = new Float64Array(0);
  /** By row. `rhs` is the input of FTRAN and BTRAN, and all zeros between them. */
  duals = new Float64Array(0);
  inverseRow = new Float64Array(0);
  rhs = new Float64Array(0);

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
    this.perturbedCosts = new Float64Array(size);
    this.perturb(bounds);
    this.statuses = new Int8Array(size).fill(AT_LOWER);
    this.setRows(system.rows);
  }

  perturb(bounds: Float64Array): void {
    const draws = new Draws();
    this.trueCosts.forEach((cost, column) => {
      const [lower, upper] = [bounds[2 * column], bounds[2 * column + 1]];
      const size = PERTURBATION * (1 + Math.abs(cost)) * (1 + draws.share());
      const range = (upper - lower) / this.columnScales[column];
      const direction =
        range < Infinity
          ? (cost < 0 ? -1 : 1) / Math.max(1, range / 10)
          : Number(upper < Infinity) - Number(lower > -Infinity);
      this.perturbedCosts[column] = cost + direction * size;
    });
  }

  /** Keeps the basis: a new row's logical is basic, and only a row whose logical is basic may be dropped. */
  setRows(rows: readonly Row[]): void {
    const { columnCount, columnScales, byRow } = this;
    const before = new Map(this.rows.map((row, at) => [row, this.statuses[columnCount + at]]));
    const statuses = new Int8Array(columnCount + rows.length);
    statuses.set(this.statuses.subarray(0, columnCount));
    this.rows = rows;
    this.rowScales = new Float64Array(rows.length);
    this.lower = new Float64Array(statuses.length);
    this.upper = new Float64Array(statuses.length);
    this.values = new Float64Array(statuses.length);
    this.reducedCosts = new Float64Array(statuses.length);
    this.basic = new Int32Array(rows.length);
    this.edgeWeights = new Float64Array(rows.length);
    this.duals = new Float64Array(rows.length);
    this.inverseRow = new Float64Array(rows.length);
    this.rhs = new Float64Array(rows.length);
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
      statuses[columnCount + index] = before.get(row) ?? BASIC;
      this.enforce(index, true);
    });
    this.byColumn.transpose(byRow, columnCount);
    this.meter.spend(10 * byRow.length);
    this.statuses = statuses;
    this.setBasis(statuses);
  }

  /** A row that is not enforced is free: its logical stays basic, and it gets no multiplier. */
  enforce(index: number, isEnforced: boolean): void {
    const { limit, isEquality } = this.rows[index];
    this.lower[this.columnCount + index] = isEnforced ? limit * this.rowScales[index] : -Infinity;
    this.upper[this.columnCount + index] = isEquality ? limit * this.rowScales[index] : Infinity;
  }

  isInBasis(index: number): boolean {
    return this.statuses[this.columnCount + index] === BASIC;
  }

  setBasis(statuses: Int8Array): void {
    this.statuses.set(statuses);
    for (let variable = 0, place = 0; variable < statuses.length; variable++)
      if (statuses[variable] === BASIC) this.basic[place++] = variable;
    this.edgeWeights.fill(1);
    this.factorise();
  }

  /** Returns a function that restores the current basis. It is valid until the next factorisation. */
  checkpoint(): () => void {
    const [statuses, basic, edgeWeights] = [this.statuses.slice(), this.basic.slice(), this.edgeWeights.slice()];
    const { replacements } = this.factors;
    return () => {
      this.statuses.set(statuses);
      this.basic.set(basic);
      this.edgeWeights.set(edgeWeights);
      this.factors.keepReplacements(replacements);
    };
  }

  factorise(): void {
    const { byColumn, columnCount, basic, statuses } = this;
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
    for (const { column } of dependent) statuses[basic[column]] = AT_LOWER;
    for (const { column, row } of dependent) statuses[(basic[column] = columnCount + row)] = BASIC;
    if (dependent.length > 0) this.factorise();
  }

  /** Adds a multiple of a variable's column to `rhs`. */
  addColumn(variable: number, factor: number): void {
    if (variable < this.columnCount) this.byColumn.addTo(this.rhs, variable, factor);
    else this.rhs[variable - this.columnCount] -= factor;
  }

  invertRow(place: number): void {
    this.rhs[place] = 1;
    this.factors.solveTransposed(this.rhs, this.inverseRow);
  }

  computeDuals(costs: Float64Array): void {
    const { basic, rhs, columnCount } = this;
    for (let place = 0; place < basic.length; place++)
      rhs[place] = basic[place] < columnCount ? costs[basic[place]] : 0;
    this.factors.solveTransposed(rhs, this.duals);
  }

  /** Multipliers for the unscaled rows, from those for the scaled ones. */
  unscale(scaled: Float64Array, factor: number): Multipliers {
    const { rowScales, lower, columnCount } = this;
    const unscaled = scaled.map((value, row) =>
      Math.abs(value) > 1e-13 && lower[columnCount + row] > -Infinity ? value * factor * rowScales[row] : 0,
    );
    return multipliersOf(this.rows, unscaled);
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

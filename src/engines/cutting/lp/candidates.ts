import { Vectors } from "../../sparse/vectors";
import type { Basis, LpColumn } from "./basis";

/** The columns that are not fixed, in flat arrays, since each pivot goes through them all. */
export class Candidates {
  readonly entries = new Vectors();
  /** Signed by `sides`, so that a negative one improves the objective. */
  readonly reducedCosts: Float64Array;
  /** Each column's entry in the pivot row, signed by the directions in which it and the row move. */
  readonly rates: Float64Array;
  /** 1 at the lower bound, -1 at the upper, and 0 in the basis. */
  readonly sides: Int8Array;
  readonly scratch: Int32Array;
  /** By row, the index here of its basic column, or -1 if that is fixed. */
  readonly basicIndex: Int32Array;

  constructor(
    basis: Basis,
    private readonly columns: readonly LpColumn[],
  ) {
    const { entries } = this;
    this.reducedCosts = new Float64Array(columns.length);
    this.rates = new Float64Array(columns.length);
    this.sides = new Int8Array(columns.length);
    this.scratch = new Int32Array(columns.length);
    this.basicIndex = new Int32Array(basis.size).fill(-1);
    basis.computeDuals();
    for (let index = 0; index < columns.length; index++) {
      const column = columns[index];
      for (let at = 0; at < column.rows.length; at++) entries.push(column.rows[at], column.entries[at]);
      entries.close();
      if (column.position >= 0) this.basicIndex[column.position] = index;
      else this.sides[index] = column.atUpper ? -1 : 1;
      this.reducedCosts[index] = this.sides[index] * (column.cost - entries.dot(index, basis.duals));
    }
  }

  /** After the basis has made the exchange. */
  exchange(row: number, entering: number, leavingCost: number): void {
    const leaving = this.basicIndex[row];
    if (leaving >= 0) {
      this.reducedCosts[leaving] = leavingCost;
      this.sides[leaving] = this.columns[leaving].atUpper ? -1 : 1;
    }
    this.reducedCosts[entering] = this.sides[entering] = 0;
    this.basicIndex[row] = entering;
  }
}

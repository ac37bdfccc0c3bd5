import type { PartList } from "../../model/parts/part-list";
import type { SheetArea } from "../../workbook/address";
import type { FormulaBook } from "./book";
import type { Dependence } from "./dependence";
import type { Expression, Formula } from "./syntax";
import type { Plain, Scalar, Value } from "./values/values";

/** What all the formulas of one model share. */
export interface Model {
  readonly book: FormulaBook;
  readonly dependence: Dependence;
  readonly parts: PartList;
  /** The sheet of the model, from which addresses are written. */
  readonly home?: string;
  /** How deep the calculation is nested just now. */
  depth: number;
  read(sheet: string, row: number, column: number, reader: Frame): Scalar;
  /** Works something out about a range once for all the formulas that ask. */
  remember<T>(key: string, reader: Frame, work: (frame: Frame) => T): T;
  /** The address of a decision, or of one behind a part, as the formula in `from` would write it. */
  nameOf(variable: number, from: SheetArea): string;
}

/** The calculation of one formula. */
export interface Frame {
  readonly model: Model;
  /** The cell, or the whole range of an array formula. */
  readonly at: SheetArea;
  /** It has read something that changes with the variables. */
  touched: boolean;
  /** It, or what it has read, tests the variables. Recalculating at a few plans would not show all that it does. */
  bends?: boolean;
  /** The defined names being calculated, one inside another. */
  names?: readonly Formula[];
  /** How many it has calculated inside others. Names that each use the next twice would take for ever. */
  innerNames?: number;
}

export interface Scope {
  readonly frame: Frame;
  readonly formula: Formula;
  /**
   * What a range means where one value is expected: the cell in line with the formula (`never`), or each of its cells,
   * in an array formula (`always`) or in an argument of the likes of SUMPRODUCT (`argument`).
   */
  readonly arrays: "never" | "argument" | "always";
  /** The names given by LET, in lower case. */
  readonly locals?: ReadonlyMap<string, Value>;
}

/** A function's view of one call. Arguments are calculated only when asked for; one left out is blank. */
export interface Call {
  readonly name: string;
  readonly frame: Frame;
  readonly scope: Scope;
  readonly args: readonly Expression[];
  has(index: number): boolean;
  value(index: number): Value;
  /** An argument in which ranges are taken whole. */
  array(index: number): Value;
  /** Calls `work` with arguments that are single values, once for each element of an array and for each case. */
  each(indices: readonly number[], work: (...values: Plain[]) => Value): Value;
  /** Calculates another formula as part of this one. */
  follow(formula: Formula): Value;
}

/** It may throw a `Failure`, which becomes its result. */
export type Implementation = (call: Call) => Value;
export type Functions = Readonly<Record<string, Implementation>>;

import { fromDecimalText } from "../../numbers/cell-number";
import { ZERO } from "../../numbers/rational";
import {
  type Constraint,
  type Objective,
  type Relation,
  type Sense,
  type Term,
  type Variable,
  termsOf,
} from "../../model/problem";

export function wholeUnits(name: string): Variable {
  return { name, kind: "integer", lower: ZERO, upper: null };
}

export function yesOrNo(name: string): Variable {
  return { ...wholeUnits(name), kind: "binary" };
}

export function anyAmount(name: string): Variable {
  return { ...wholeUnits(name), kind: "continuous" };
}

/** Every pair of a row and a column, row by row. */
export function pairs<Row, Column>(rows: readonly Row[], columns: readonly Column[]): [Row, Column][] {
  return rows.flatMap((row) => columns.map((column): [Row, Column] => [row, column]));
}

/** Coefficients that add up the variables whose pair has this member. */
export function totalOf<Member>(all: readonly (readonly Member[])[], member: Member): number[] {
  return all.map((pair) => Number(pair.includes(member)));
}

function terms(coefficients: readonly number[]): Term[] {
  return termsOf(coefficients.map((coefficient) => fromDecimalText(`${coefficient}`)));
}

export function goal(sense: Sense, name: string, coefficients: readonly number[]): Objective {
  return { sense, name, terms: terms(coefficients), constant: ZERO };
}

export function rule(name: string, coefficients: readonly number[], relation: Relation, limit: number): Constraint {
  return { name, terms: terms(coefficients), relation, limit: fromDecimalText(`${limit}`) };
}

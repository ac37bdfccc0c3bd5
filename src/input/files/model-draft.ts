// What the LP and MPS readers share: their numbers, and the model as it grows line by line.
import type { Constraint, Problem, Relation, Sense, Term, Variable } from "../../model/problem";
import { LIMITS } from "../../model/size-limits";
import { groupThousands } from "../../numbers/format";
import { ONE, type Rational, ZERO, compare, equals, isZero, rational } from "../../numbers/rational";
import { type Fault, FaultError } from "../../workbook/fault";
import { refuseLargeModel } from "../../workbook/too-large";
import { quote } from "../cells/cell-text";

export type Amount = Rational | "infinity" | "-infinity";
/** Coefficients by the index of their variable. */
export type Coefficients = Map<number, Rational>;

export interface Column {
  readonly name: string;
  readonly index: number;
  whole: boolean;
  lower: Rational | null;
  upper: Rational | null;
}

export interface Draft {
  readonly columns: Map<string, Column>;
  readonly constraints: Constraint[];
  readonly objective: { name: string; sense: Sense; coefficients: Coefficients; constant: Rational };
  readonly faults: Fault[];
  readonly notes: Set<string>;
  nonZeros: number;
}

export interface TextModel {
  readonly problem: Problem;
  readonly notes: string[];
}

/** Ends the reading of one line or row. The reader records it and goes on. */
export class Refusal extends Error {}

const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[ed]([+-]?0*\d{1,3}))?$/i;
const INFINITE = 10n ** 30n;
const MOST_FAULTS = 100;
const HOPELESS_FAULTS = 10_000;

export function emptyDraft(): Draft {
  const objective = { name: "", sense: "minimize" as const, coefficients: new Map(), constant: ZERO };
  return { columns: new Map(), constraints: [], objective, faults: [], notes: new Set(), nonZeros: 0 };
}

export function linesOf(text: string): string[] {
  return text.trimEnd().split(/\r*\n|\r/);
}

export function unsupported(what: string): string {
  return `Wholeplan solves linear models, without ${what}. Remove them, or write them as linear rows.`;
}

export function recordRefusal(draft: Draft, line: number, error: unknown): void {
  if (!(error instanceof Refusal)) throw error;
  draft.faults.push({ line, message: error.message });
  if (draft.faults.length < HOPELESS_FAULTS) return;
  const message = `Reading stopped here, after ${groupThousands(HOPELESS_FAULTS)} faults. Check that the file is in the format that its name says.`;
  throw new FaultError([{ line, message }, ...draft.faults.slice(0, MOST_FAULTS)]);
}

export function readDecimal(text: string): Rational {
  const parts = DECIMAL.exec(text);
  if (parts ? parts[2].length + (parts[3] ?? "").length > LIMITS.digits : /^[+-]?[\d.]+[ed][+-]?\d+$/i.test(text)) {
    throw new Refusal(
      `${quote(text)} is out of range. Use at most ${LIMITS.digits} digits, and an exponent up to 999.`,
    );
  }
  if (!parts) throw new Refusal(`${quote(text)} is not a number. Write one such as 12, -0.5 or 1e6.`);
  const [, sign, whole, decimals = "", exponent = "0"] = parts;
  const digits = BigInt(sign + whole + decimals);
  const shift = Number(exponent) - decimals.length;
  return shift < 0 ? rational(digits, 10n ** BigInt(-shift)) : rational(digits * 10n ** BigInt(shift));
}

export function isInfinity(text: string): boolean {
  return /^[+-]?inf(inity)?$/i.test(text);
}

/** As a bound or a limit, 1e30 and beyond is infinite. */
export function asAmount(value: Rational): Amount {
  const edge = INFINITE * value.den;
  return value.num >= edge ? "infinity" : value.num <= -edge ? "-infinity" : value;
}

export function columnNamed({ columns }: Draft, name: string): Column {
  let column = columns.get(name);
  if (!column) refuseLargeModel({ variables: columns.size + 1 });
  if (!column) columns.set(name, (column = { name, index: columns.size, whole: false, lower: ZERO, upper: null }));
  return column;
}

/** `null` for a limit that every plan keeps. */
export function finiteLimit(relation: Relation, amount: Amount): Rational | null {
  if (typeof amount !== "string") return amount;
  if (relation === (amount === "infinity" ? "<=" : ">=")) return null;
  throw new Refusal(`Nothing can be ${relation} ${amount}. Correct the sign, or give a finite number.`);
}

export function setBound(column: Column, relation: Relation, amount: Amount): void {
  const bound = finiteLimit(relation, amount);
  if (relation !== "<=") column.lower = bound;
  if (relation !== ">=") column.upper = bound;
}

/** A row between two different limits becomes two constraints, and a row without limits none. */
export function addRow(
  draft: Draft,
  name: string,
  coefficients: Coefficients,
  [lower, upper]: readonly [Rational | null, Rational | null],
): void {
  const { constraints } = draft;
  const terms = termsIn(coefficients);
  refuseLargeModel({ constraints: constraints.length, nonZeros: (draft.nonZeros += terms.length) });
  if (lower && upper && equals(lower, upper)) {
    constraints.push({ name, terms, relation: "=", limit: lower });
    return;
  }
  if (lower) constraints.push({ name: upper ? `${name} (at least)` : name, terms, relation: ">=", limit: lower });
  if (upper) constraints.push({ name: lower ? `${name} (at most)` : name, terms, relation: "<=", limit: upper });
}

/** Throws a `FaultError` with the draft's faults, if it has any. */
export function finishDraft({ columns, constraints, objective, faults, notes }: Draft): TextModel {
  if (faults.length === 0 && columns.size === 0)
    faults.push({ line: 1, message: "The model has no variables. Add at least one." });
  if (faults.length > 0) {
    const listed = faults.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)).slice(0, MOST_FAULTS);
    const rest = { message: `Only the first ${MOST_FAULTS} of ${faults.length} faults are listed.` };
    throw new FaultError(faults.length > MOST_FAULTS ? [...listed, rest] : listed);
  }
  const variables = [...columns.values()].map(variableOf);
  const crossed = variables.find(({ lower, upper }) => lower && upper && compare(lower, upper) > 0);
  if (crossed) notes.add(`The lower bound of ${crossed.name}, 0 unless one is given, is above its upper bound.`);
  const { coefficients, ...goal } = objective;
  return {
    problem: { variables, constraints, objective: { ...goal, terms: termsIn(coefficients) } },
    notes: [...notes],
  };
}

function variableOf({ name, whole, lower, upper }: Column): Variable {
  const isYesOrNo = lower && upper && isZero(lower) && equals(upper, ONE);
  return { name, kind: !whole ? "continuous" : isYesOrNo ? "binary" : "integer", lower, upper };
}

function termsIn(coefficients: Coefficients): Term[] {
  const terms: Term[] = [];
  coefficients.forEach((coefficient, variable) => isZero(coefficient) || terms.push({ variable, coefficient }));
  return terms.sort((a, b) => a.variable - b.variable);
}

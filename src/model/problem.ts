import type { NumberFormat } from "../numbers/number-format";
import { type Rational, ZERO, add, multiply, sign, subtract } from "../numbers/rational";
import type { MayBeNoisy } from "./noise";

export type Relation = "<=" | ">=" | "=";
export type Sense = "maximize" | "minimize";
export type VariableKind = "integer" | "binary" | "continuous";

/** For the planner only. No engine looks at either. */
interface Labelled {
  readonly name: string;
  readonly format?: NumberFormat;
}

export interface Variable extends Labelled {
  /** A binary variable is 0 or 1, and within its bounds as well. */
  readonly kind: VariableKind;
  /** `null` is no bound. */
  readonly lower: Rational | null;
  readonly upper: Rational | null;
  /** Present for a part of a formula, which is no decision. Its only bound is a lower one of 1, on what must hold. */
  readonly definition?: Definition;
  /** Of a part: all its values are whole multiples of this. */
  readonly step?: Rational;
  /** Of a part: the address of its formula. */
  readonly place?: string;
}

/** A condition is a side that comes to 1 where it holds, and to 0 elsewhere. */
export type Condition = LinearExpr;

/** How a part of a formula follows from the variables before it. */
export type Definition =
  /** The largest (1) or the smallest (−1). */
  | { readonly kind: "extreme"; readonly of: readonly LinearExpr[]; readonly direction: 1 | -1 }
  /** To a whole number, up (1) or down (−1). */
  | { readonly kind: "rounded"; readonly of: readonly LinearExpr[]; readonly direction: 1 | -1 }
  /** Whether the side is above 0. */
  | { readonly kind: "positive"; readonly of: readonly LinearExpr[] }
  | { readonly kind: "any"; readonly of: readonly Condition[] }
  /** The side whose condition holds. Exactly one does. */
  | { readonly kind: "choice"; readonly of: readonly LinearExpr[]; readonly when: readonly Condition[] }
  /** The first over the second, or 0 where that is 0. */
  | { readonly kind: "ratio"; readonly of: readonly LinearExpr[] };

/** Lists of terms name each variable at most once and leave out zero coefficients. */
export interface Term {
  /** An index into `Problem.variables`. */
  readonly variable: number;
  readonly coefficient: Rational;
}

export interface LinearRule {
  readonly terms: readonly Term[];
  readonly relation: Relation;
  readonly limit: Rational;
}

/** What a cell or a formula comes to, for any plan. */
export interface LinearExpr {
  readonly constant: Rational;
  readonly terms: readonly Term[];
  /** What the planner knows it as, where its terms hold parts of formulas. */
  readonly words?: string;
}

export interface Constraint extends LinearRule, Labelled, MayBeNoisy {
  /** Where the planner wrote it another way than terms against a number. See `asWritten`. */
  readonly written?: {
    readonly left: LinearExpr;
    readonly right: LinearExpr;
    /** The indexes of all the constraints whose limit is the same cell, if there are several. */
    readonly shared?: readonly number[];
    /** It is also its variable's lower bound, which without it is one of these. */
    readonly bound?: { readonly whenChanged: Rational | null; readonly whenLeftOut: Rational | null };
  };
}

/** Its name says what is measured, such as "profit", and is empty when the planner gave it none. */
export interface Objective extends LinearExpr, Labelled {
  readonly sense: Sense;
}

export interface Problem {
  /** As read, the decisions come first, and then the parts of formulas. */
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly objective: Objective;
  /** `Then minimize` and `Then maximize`: each chooses among the plans that are best by all before it. */
  readonly tieBreaks?: readonly Objective[];
  /** A goal, or a test or a rounding in a formula, holds a noisy figure. Constraints say so for themselves. */
  readonly noisy?: boolean;
  /** Where the search starts, if this keeps to the rules. */
  readonly start?: Plan;
}

/** A value for each variable, in the problem's order. */
export type Plan = readonly Rational[];

export function evaluate(terms: readonly Term[], plan: Plan): Rational {
  return terms.reduce((total, term) => add(total, multiply(term.coefficient, plan[term.variable])), ZERO);
}

export function valueAt({ constant, terms }: LinearExpr, plan: Plan): Rational {
  return add(constant, evaluate(terms, plan));
}

/** 1 where more is better, and −1 where less is. */
export function directionOf({ sense }: Pick<Objective, "sense">): 1 | -1 {
  return sense === "maximize" ? 1 : -1;
}

/** By how much `value` is better than `other`: negative where it is worse. */
export function advantage(objective: Objective, value: Rational, other: Rational): Rational {
  return directionOf(objective) > 0 ? subtract(value, other) : subtract(other, value);
}

export function isBetter(objective: Objective, value: Rational, other: Rational): boolean {
  return sign(advantage(objective, value, other)) > 0;
}

/** The terms of a dense list of coefficients. */
export function termsOf(coefficients: readonly Rational[]): Term[] {
  return coefficients.flatMap((coefficient, variable) => (coefficient.num === 0n ? [] : [{ variable, coefficient }]));
}

export function coefficientsOf(terms: readonly Term[], variableCount: number): Rational[] {
  const coefficients = new Array<Rational>(variableCount).fill(ZERO);
  for (const term of terms) coefficients[term.variable] = term.coefficient;
  return coefficients;
}

import type { Rational } from "../numbers/rational";

/** Why there is no best plan. Constraints and variables are given by their indexes. */
export type Diagnosis = Conflict | Endless;

export interface BoundOf {
  readonly variable: number;
  readonly side: "lower" | "upper";
}

export interface LimitChange {
  readonly constraint: number;
  /** The new figure, as the planner would write it. */
  readonly limit: Rational;
}

export interface Conflict {
  readonly kind: "conflict";
  /** These cannot all hold. Whole units, yes-or-no decisions and lower bounds of 0 are taken for granted. */
  readonly constraints: readonly number[];
  readonly bounds: readonly BoundOf[];
  /** Without any one of them the rest can hold. False if time ran out before that was shown. */
  readonly minimal: boolean;
  /** Each of these alone makes the whole model possible, and no smaller change of its limit does. Smallest first. */
  readonly remedies: readonly LimitChange[];
  readonly boundRemedies: readonly (BoundOf & { readonly value: Rational })[];
  /** Where no single change was found: changes that do it together. */
  readonly jointRemedy: readonly LimitChange[];
}

export interface Endless {
  readonly kind: "endless";
  /** Together these can move for ever, breaking no rule, while the objective improves. */
  readonly moves: readonly { readonly variable: number; readonly rises: boolean }[];
}

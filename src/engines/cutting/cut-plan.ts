import { type Answer, NO_ANSWER, type Status } from "../../model/answer";
import type { Rational } from "../../numbers/rational";

/** Bars that are all cut alike, down to their labels. */
export interface CutPattern {
  /** From 1. Patterns that differ only in their labels share a saw set-up, and follow each other. */
  readonly setup: number;
  /** An index into `Order.stock`. */
  readonly stock: number;
  readonly count: number;
  /** In cutting order, longest first. `piece` is an index into `Order.pieces`. */
  readonly pieces: readonly { readonly piece: number; readonly times: number }[];
}

/** A moment at which the plan or the bound improved. */
export interface Milestone {
  /**
   * `length-bound`: from the total length. `quick-plan`: by greedy rules. `pattern-bound`: from the best mix of patterns
   * in fractions of bars (column generation). `dive`: by rounding that mix step by step. `branching`: by the full search.
   */
  readonly stage: "length-bound" | "quick-plan" | "pattern-bound" | "dive" | "branching";
  /** Of the best plan at that moment. */
  readonly cost: Rational | null;
  readonly bound: Rational;
}

export interface MaterialResult {
  readonly material: string;
  readonly status: Exclude<Status, "unbounded">;
  /** Both with the set-ups' cost, if they have one. The milestones are of the stock alone. */
  readonly cost: Rational | null;
  readonly bound: Rational | null;
  readonly stockBound: Rational | null;
  readonly milestones: readonly Milestone[];
  readonly patternsGenerated: number;
  readonly nodes: number;
}

export interface Shortage {
  /** Further bars with which the whole order can be cut. */
  readonly extraStock: readonly { readonly stock: number; readonly count: number }[];
  /** What `partialPatterns` leaves uncut. */
  readonly missing: readonly { readonly piece: number; readonly quantity: number }[];
  /** A plan for what the stock at hand allows, in all materials. It is not proven to cut the most. */
  readonly partialPatterns: readonly CutPattern[];
}

/** Its objective is the cost. `infeasible` means that the stock runs short. */
export interface CutPlan extends Answer {
  /** Cuts exactly what was ordered. Empty without an objective. */
  readonly patterns: readonly CutPattern[];
  /** With a plan: the gap to the bound, counted in the cheapest bars that cost anything, and rounded up. */
  readonly barsFromBest: number | null;
  readonly materials: readonly MaterialResult[];
  readonly shortage?: Shortage;
  /** When the least cost of the stock was proven. The time after that went into fewer set-ups. */
  readonly provenAfter?: number;
}

export const NO_CUT_PLAN: CutPlan = { ...NO_ANSWER, patterns: [], barsFromBest: null, materials: [] };

export function barCount(patterns: readonly { readonly count: number }[]): number {
  return patterns.reduce((total, { count }) => total + count, 0);
}

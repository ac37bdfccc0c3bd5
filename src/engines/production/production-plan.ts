import { type Answer, NO_ANSWER } from "../../model/answer";
import type { Rational } from "../../numbers/rational";

export interface ProductPeriod {
  readonly product: number;
  readonly period: number;
}

export interface Miss extends ProductPeriod {
  readonly quantity: Rational;
}

/** All that is decided. Stock, hours and costs follow by bookkeeping. */
export interface Schedule {
  /** By product, and by the period in which the run starts. */
  readonly make: readonly (readonly number[])[];
  /** Demand that is never delivered. */
  readonly missed: readonly Miss[];
}

/** Why a plan falls short. */
export interface Causes {
  /** Beyond all overtime. With these, a checked plan lacks only what is `beyondHours`. */
  readonly extraHours: readonly { readonly resource: number; readonly period: number; readonly hours: Rational }[];
  /** No fewer hours in all would do. */
  readonly isLeast: boolean;
  /** The products that are short however many hours there are, each with what is in the way. */
  readonly beyondHours: readonly (ProductPeriod & Obstacle)[];
}

export interface Obstacle {
  readonly rule: "lead-time" | "firm" | "most-in-stock";
  /** The product whose rule it is, which may be a part. */
  readonly of: number;
}

/** `prices` is the Lagrangian relaxation, `moves` is local search, and `parts` is fix-and-optimise. */
export type Stage = "first-plan" | "prices" | "moves" | "cuts" | "parts" | "branching";

export interface Milestone {
  readonly stage: Stage;
  readonly cost: Rational | null;
  readonly bound: Rational | null;
}

/** An (l,S) inequality, with l = `through` and S = `starts`: Σ run ≤ Σ `covers` × set-up + the surplus after `through`. */
export interface CoverCut {
  readonly product: number;
  readonly starts: readonly { readonly period: number; readonly covers: number }[];
  readonly through: number;
}

export interface CutRound {
  readonly count: number;
  /** The first few of them. */
  readonly cuts: readonly CoverCut[];
  /** The LP relaxation's optimum after these cuts. */
  readonly bound: number;
}

/** Only a schedule that meets everything has an objective, since the cost of one that falls short cannot be compared. */
export interface ProductionPlan extends Answer {
  /** With `infeasible` and `stopped`, it falls short of demand or of safety stock. */
  readonly schedule: Schedule | null;
  /** Of the schedule, even if it falls short. */
  readonly cost: Rational | null;
  /** For a schedule that falls short: no other misses less, and none that misses as little costs less. */
  readonly isBestShort?: boolean;
  readonly causes?: Causes;
  /** Where not even a plan that misses demand is possible: what would have to give. */
  readonly clashes?: readonly (ProductPeriod & { readonly rule: "firm" | "most-in-stock" })[];
  readonly milestones: readonly Milestone[];
  /** The first is the bound before any cut. */
  readonly cutRounds: readonly CutRound[];
  /** Those that HiGHS examined, and the cuts that it kept, in searching the whole plan. */
  readonly branching?: { readonly nodes: number; readonly cuts: number };
}

export interface ProductionOptions {
  readonly timeLimitSeconds: number;
  /** A plan to improve on, if it is valid here. */
  readonly start?: Schedule;
}

export const NO_PRODUCTION_PLAN: ProductionPlan = {
  ...NO_ANSWER,
  schedule: null,
  cost: null,
  milestones: [],
  cutRounds: [],
};

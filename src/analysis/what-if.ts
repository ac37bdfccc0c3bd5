import type { Rational } from "../numbers/rational";
import type { Solution } from "../model/solution";

/** What loosening one limit would do, with all else as it is. */
export type Gain =
  | {
      /** `step`: nothing smaller helps. `gradual`: any change helps, and this is what a round one gives. */
      readonly kind: "step" | "gradual";
      /** Of the planner's figure: negative where it falls. */
      readonly change: Rational;
      /** By how much the objective improves. */
      readonly gain: Rational;
      /** False if time ran out first: a smaller change may do, or this one may gain more. */
      readonly proven: boolean;
    }
  /** `useless`: no change of this limit alone improves the plan. `unsettled`: time ran out. */
  | { readonly kind: "useless" | "unsettled" };

export type LimitGain = Gain & { readonly constraint: number };

export interface Prices {
  /** By constraint: how the objective changes for each unit that the planner's figure rises. */
  readonly shadowPrices: readonly Rational[];
  /** By variable: how it changes for each unit that the variable is forced to rise. */
  readonly reducedCosts: readonly Rational[];
}

export interface WhatMore {
  readonly base: Solution;
  /** One for each constraint, if the base is optimal. */
  readonly gains: readonly LimitGain[];
  /** For a model with no whole units. */
  readonly prices: Prices | null;
}

export const MOST_SWEEP_STEPS = 200;

export interface StepControl {
  readonly onProgress?: (soFar: { readonly done: number; readonly total: number }) => void;
  readonly signal?: AbortSignal;
}

export interface SweepRequest {
  readonly constraint: number;
  readonly from: Rational;
  readonly to: Rational;
  /** Equal steps between the two ends, so there is one more point than this. */
  readonly steps: number;
}

export interface Sweep {
  readonly constraint: number;
  readonly points: readonly ({ readonly limit: Rational } & Pick<Solution, "status" | "objective" | "plan">)[];
}

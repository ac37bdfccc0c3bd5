import type { Row, Tableau } from "./tableau";

export type Phase = "feasibility" | "primal" | "dual";

export interface Monitor {
  /** Called before each step; it ends the solve by throwing. With no row, the column moves to its other bound. */
  stepping(tableau: Tableau, phase: Phase, row: Row | null, column: number): void;
}

/**
 * After this many steps without progress, both simplex methods follow Bland's rule until the objective moves again.
 * Bland's rule cannot cycle, and a basis cannot recur once the objective has moved.
 */
export const STALL_LIMIT = 12;

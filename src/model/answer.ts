// What every kind of sheet answers with, and the only place that says "proven".
//
// An answer passes through steps: the cells are read, the problem may be rewritten, it is searched, and ties are broken.
// Each step is exact, or holds only in floating point, or proves nothing. The answer's proof is that of the weakest.
// A search says that it has finished through `settled`, and every other step can only weaken that, through `restingOn`.
import type { Rational } from "../numbers/rational";

/** `feasible`: a plan that is not proven best. `stopped`: no plan yet, and no proof that there is none. */
export type Status = "optimal" | "feasible" | "infeasible" | "unbounded" | "stopped";
export type Proof = "exact" | "floating" | "none";
/** The first two are ways of reading: figures with rounding noise, and formulas known only from trial values. */
export type Step = "noise" | "recalculation" | "rewriting" | "search" | "tie-break";
/**
 * `no-corner`: a cutting method has none to start from. `rounded`: rounding proves nothing.
 * `doubtful`: what doubles claimed failed our check. `ribbon-limit`: Excel was about to end the ribbon's function.
 * `unconfirmed`: HiGHS settled it, on numbers where its word is not enough.
 * `no-most`, `margin`: see `Rewriting`. `not-linear`: a side question mixed a ratio with another amount.
 */
export type StopReason =
  | "user"
  | "time-limit"
  | "ribbon-limit"
  | "cut-limit"
  | "first-plan"
  | "no-corner"
  | "rounded"
  | "work-limit"
  | "doubtful"
  | "unconfirmed"
  | "no-most"
  | "margin"
  | "not-linear";

export interface Answer {
  readonly status: Status;
  readonly proof: Proof;
  /** The steps that were not exact. */
  readonly inexact?: readonly Step[];
  /** Present exactly when the status is `optimal` or `feasible`. */
  readonly objective: Rational | null;
  /** No plan is better than this. */
  readonly bound: Rational | null;
  readonly seconds: number;
  readonly stopReason?: StopReason;
  /** Why an engine gave way, in a sentence. */
  readonly fallback?: string;
  /** The answer is that of the relaxation, as was asked for, and may not hold for whole units. */
  readonly relaxed?: boolean;
}

/** What is known before any work is done. */
export const NO_ANSWER: Answer = { status: "stopped", proof: "none", objective: null, bound: null, seconds: 0 };

/** The answer of a search that has not ruled out every better plan. */
export function unsettled<Own extends Answer>(answer: Own, stopReason?: StopReason): Own {
  const status = answer.objective ? "feasible" : "stopped";
  return { ...answer, status, proof: "none", inexact: undefined, stopReason };
}

/** The answer of a search that has: its plan is the best, or it has none and there is none. */
export function settled<Own extends Answer>(answer: Own, search: Proof): Own {
  if (search === "none") return unsettled(answer, answer.stopReason);
  const { objective } = answer;
  const status = objective ? "optimal" : "infeasible";
  const exact = { ...answer, status, proof: "exact", inexact: undefined, bound: objective, stopReason: undefined };
  return restingOn(exact, "search", search);
}

/** The answer where the goal improves without end along a ray. That counts only from a plan, which `found` must have. */
export function unboundedFrom<Own extends Answer>(found: Own, ray: Proof): Own {
  return found.objective && ray !== "none"
    ? { ...settled(found, ray), status: "unbounded", objective: null, bound: null }
    : { ...found, bound: null };
}

/** The answer once it also depends on a step with this proof. A step that proves nothing leaves no bound either. */
export function restingOn<Own extends Answer>(answer: Own, step: Step, proof: Proof): Own {
  if (proof === "exact") return answer;
  if (proof === "none") return { ...unsettled(answer, answer.stopReason), bound: null };
  const inexact = [...new Set([...(answer.inexact ?? []), step])];
  return { ...answer, proof: answer.proof === "none" ? "none" : "floating", inexact };
}

/** What a caught error adds to an answer that was reached another way. */
export function fallbackFor(lead: string, error: unknown): string {
  return `${lead}: ${error instanceof Error ? error.message : String(error)}`.replace(/\.?$/, ".");
}

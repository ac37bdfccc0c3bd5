import { type Rational, rational } from "../numbers/rational";
import { type Answer, NO_ANSWER } from "./answer";
import type { BoundOf, Diagnosis } from "./diagnosis";
import type { Method } from "./options";
import type { LinearRule, Plan, Problem, Variable } from "./problem";
import type { BoundPoint, SymbolRule, Trace } from "./trace";

export type CutKind = "divisor" | "fractional" | "mixed-integer" | "dantzig" | "rounding" | "cover" | "coefficient";

/** The rule is in the planner's variables, in lowest whole terms. */
export interface Cut extends LinearRule {
  /** From 1, in the order made. */
  readonly number: number;
  readonly kind: CutKind;
  /** The row it came from, by the name of its variable or limit. */
  readonly source: string;
  /** `null` while the relaxation is unbounded. */
  readonly boundBefore: Rational | null;
  /** `null` also when the cut left no plan at all. */
  readonly boundAfter: Rational | null;
  /** The same cut in the non-basic quantities of its tableau; left out when that is too large to keep. */
  readonly inSlacks?: SymbolRule;
}

/** How many cuts a solution keeps, from the start and from the end of its history. */
export const CUT_HISTORY_CAP = { first: 400, last: 100 } as const;

export interface Effort {
  readonly pivots: number;
  readonly nodes: number;
  /** All cuts made, which can be more than `Solution.cuts` keeps. */
  readonly cuts: number;
}

/** The answer to a linear model. */
export interface Solution extends Answer {
  /** The method that gave the answer; never `auto`. */
  readonly method: Method;
  /** Present exactly when `objective` is. */
  readonly plan: Plan | null;
  /** The optimum when fractions of units are allowed. */
  readonly relaxation: { readonly objective: Rational; readonly plan: Plan } | null;
  /** The relaxation is known to have a plan, though perhaps no best one. */
  readonly fractionsWouldWork: boolean;
  readonly cuts: readonly Cut[];
  readonly effort: Effort;
  /** Set when constraints hold only to within this share of their size, since the plan is in HiGHS's doubles. */
  readonly tolerance?: Rational;
  /** The exact engine searched in doubles, and proved each step safely. Its trace has bounds only. */
  readonly isSafeSearch?: boolean;
  readonly trace?: Trace;
  readonly diagnosis?: Diagnosis;
  /** What HiGHS did, if it ran. `cuts`, `trace` and the counts in `effort` are the exact engine's. */
  readonly highs?: {
    readonly bounds: readonly BoundPoint[];
    readonly nodes: number;
    readonly pivots: number;
    readonly cutPool: number;
  };
  /** How far each of the problem's tie-breaks got. One that is missing was not applied. */
  readonly tieBreaks?: readonly ("proven" | "endless" | "unfinished")[];
  /** With `allOptima`. These are best by the objective; tie-breaks only choose `plan` among them. */
  readonly optima?: Optima;
  readonly rewriting?: Rewriting;
}

/** What "more than" is taken to mean for a fractional amount, where it has to mean something. */
export const STRICT_MARGIN = rational(1, 10_000);

/** A bound that a decision lacks, and the address of a formula that needs it. */
export interface MissingMost extends BoundOf {
  readonly place: string;
}

/** How the parts of formulas were made linear. */
export interface Rewriting {
  /** Those in which the cuts and the trace are written. The decisions come first. */
  readonly variables?: readonly Variable[];
  /** The parts that ruled out plans for which a formula is an error. */
  readonly guards?: readonly number[];
  /** A big M rests on the objective of a plan in hand. */
  readonly usedPlan?: boolean;
  readonly missing?: readonly MissingMost[];
  /** The addresses of formulas that were searched with `STRICT_MARGIN`, where the answer is not proven without it. */
  readonly strict?: readonly string[];
}

/** The problem, with the variables in which the solution's cuts and trace are written. */
export function asWorked(problem: Problem, { rewriting }: Solution): Problem {
  return rewriting?.variables ? { ...problem, variables: rewriting.variables } : problem;
}

export interface Optima {
  /** In lexicographic order. */
  readonly plans: readonly Plan[];
  /** `capped`: there are more. `continuum`: every whole-unit choice is listed, but other amounts can vary too. */
  readonly extent: "complete" | "capped" | "continuum" | "unfinished";
}

/** What is known before any work is done. */
export function unsolved(method: Method): Solution {
  return {
    ...NO_ANSWER,
    method: method === "auto" ? "branch-and-cut" : method,
    plan: null,
    relaxation: null,
    fractionsWouldWork: false,
    cuts: [],
    effort: { pivots: 0, nodes: 0, cuts: 0 },
  };
}

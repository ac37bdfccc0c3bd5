import type { Problem } from "../model/problem";

/** The exact engine holds a full tableau, a number for each pair of a variable and a constraint. */
export const LARGEST_EXACT_TABLEAU = 2_000_000;

export function tableauSize({ variables, constraints }: Problem): number {
  return (variables.length + 1) * (constraints.length + 1);
}

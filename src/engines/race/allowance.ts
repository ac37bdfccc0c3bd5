// How much work our engine may do in the race, in the units of its meter. A core does some 170 million a second.
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";

export const WORK = {
  /** Ours wins within this whatever HiGHS does. */
  certain: 1.5e8,
  /** Beyond this ours is unlikely to win, and its open nodes take much memory. */
  most: 3e9,
};

const LARGE = 2000;

/**
 * What ours does alone, before HiGHS starts. Ours settles most small models within it, and on two cores HiGHS would
 * slow that by half, as both need the second core to compile.
 */
export function headStart({ variables, constraints }: Problem): number {
  return variables.length + constraints.length < LARGE ? 6e7 : 1e6;
}

/**
 * Somewhat less than ours does in the time that HiGHS has taken, judged by its pivots. The power is below 1 because its
 * first pivots come with presolve, cuts and heuristics. Both figures are fitted to the tuning set of the `race` benchmark.
 */
export function allowance({ highs }: Solution): number {
  return Math.max(WORK.certain, 1.6e8 * ((highs?.pivots ?? 0) / 5000) ** 0.7);
}

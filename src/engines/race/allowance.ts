// How much work our engine may do in the race, in the units of its meter. A core does some 170 million a second.
import type { Solution } from "../../model/solution";

export const WORK = {
  /** Ours wins within this whatever HiGHS does. */
  certain: 1.2e8,
  /** A model that ours settles sooner is spared loading HiGHS. */
  beforeHighs: 1e6,
  /** Beyond this ours is unlikely to win, and its open nodes take much memory. */
  most: 3e9,
};

/**
 * Somewhat less than ours does in the time that HiGHS has taken, judged by its pivots. The power is below 1 because its
 * first pivots come with presolve, cuts and heuristics. Both figures are fitted to the tuning set of the `race` benchmark.
 */
export function allowance({ highs }: Solution): number {
  return Math.max(WORK.certain, 1.6e8 * ((highs?.pivots ?? 0) / 5000) ** 0.7);
}

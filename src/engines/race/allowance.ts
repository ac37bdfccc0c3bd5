// How much work our engine may do in the race, in the units of its meter. A core does some 130 million a second.
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";

const env = (name: string, value: number): number => Number(globalThis.process?.env[name] ?? value);
export const WORK = {
  /** Ours wins within this whatever HiGHS does. */
  certain: env("CERTAIN", 8e7),
  /** A model that ours settles sooner is spared loading HiGHS. */
  beforeHighs: env("BEFORE", 3e6),
  /** Beyond this ours is unlikely to win, and its open nodes take much memory. */
  most: 3e9,
};

/** Somewhat less than ours does in the time that HiGHS has taken, judged by its pivots and its callbacks. */
export function allowance({ variables, constraints }: Problem, { highs }: Solution): number {
  const perPivot = env("PIVOT", 3000) + env("SIZE", 5) * (variables.length + constraints.length);
  return Math.max(WORK.certain, perPivot * (highs?.pivots ?? 0) + env("CALL", 0) * (highs?.calls ?? 0));
}

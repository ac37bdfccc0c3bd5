import type { Diagnosis } from "../../model/diagnosis";
import type { SolveOptions } from "../../model/options";
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { asker } from "../side-questions";
import { findConflict } from "./conflict";
import { findEndlessMoves } from "./endless";
import { findRemedies } from "./remedies";

/** The answer is known already, so the planner should not wait long for its reasons. */
const LONGEST_SECONDS = 15;

/** For an infeasible or unbounded problem. `onStage` gets the conflict before its remedies are looked for. */
export async function diagnose(
  problem: Problem,
  solution: Solution,
  options: SolveOptions,
  secondsLeft: number,
  onStage: (soFar: Diagnosis) => void,
): Promise<Diagnosis> {
  const ask = asker(options, Math.min(LONGEST_SECONDS, secondsLeft));
  if (solution.status === "unbounded") return { kind: "endless", moves: await findEndlessMoves(problem, ask) };
  const conflict = await findConflict(problem, solution.fractionsWouldWork, ask);
  onStage({ kind: "conflict", ...conflict, remedies: [], boundRemedies: [], jointRemedy: [] });
  return { kind: "conflict", ...conflict, ...(await findRemedies(problem, conflict, ask)) };
}

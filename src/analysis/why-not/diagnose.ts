import type { Diagnosis } from "../../model/diagnosis";
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import type { Ask } from "../side-questions";
import { findConflict } from "./conflict";
import { findEndlessMoves } from "./endless";
import { findRemedies } from "./remedies";

/** For an infeasible or unbounded problem. `onStage` gets the conflict before its remedies are looked for. */
export async function diagnose(
  problem: Problem,
  solution: Solution,
  ask: Ask,
  onStage: (soFar: Diagnosis) => void,
): Promise<Diagnosis> {
  if (solution.status === "unbounded") return { kind: "endless", moves: await findEndlessMoves(problem, ask) };
  const conflict = await findConflict(problem, solution.fractionsWouldWork, ask);
  onStage({ kind: "conflict", ...conflict, remedies: [], boundRemedies: [], jointRemedy: [] });
  return { kind: "conflict", ...conflict, ...(await findRemedies(problem, conflict, ask)) };
}

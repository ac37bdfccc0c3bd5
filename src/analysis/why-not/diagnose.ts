import type { Diagnosis, Endless } from "../../model/diagnosis";
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import type { Ask } from "../side-questions";
import { findConflict } from "./conflict";
import { findEndlessMoves } from "./endless";
import { findRemedies } from "./remedies";
import { decisionsOf, hasParts } from "../../model/parts/values";

/** For an infeasible or unbounded problem. `onStage` gets the conflict before its remedies are looked for. */
export async function diagnose(
  problem: Problem,
  solution: Solution,
  ask: Ask,
  onStage: (soFar: Diagnosis) => void,
): Promise<Diagnosis> {
  if (solution.status === "unbounded") return { kind: "endless", moves: await endlessDecisions(problem, ask) };
  const conflict = await findConflict(problem, solution.fractionsWouldWork, ask);
  onStage({ kind: "conflict", ...conflict, remedies: [], boundRemedies: [], jointRemedy: [] });
  return { kind: "conflict", ...conflict, ...(await findRemedies(problem, conflict, ask)) };
}

async function endlessDecisions(problem: Problem, ask: Ask): Promise<Endless["moves"]> {
  if (!hasParts(problem)) return findEndlessMoves(problem, ask);
  const { asLinear } = await import(/* webpackChunkName: "piecewise" */ "../../engines/piecewise/linear-form");
  const { length } = decisionsOf(problem);
  return (await findEndlessMoves(asLinear(problem).linear, ask)).filter(({ variable }) => variable < length);
}

import type { CutPlan } from "../engines/cutting/cut-plan";
import type { Solution } from "../model/solution";
import { formatNumber } from "../numbers/format";
import type { Io } from "./io";

const ERASE_LINE = "\r\u001b[K";

/** Runs a solve under one line of progress, which is gone when it ends. Only a terminal shows it. */
export async function withProgress<Answer extends Solution | CutPlan>(
  io: Io,
  solve: (onProgress?: (soFar: Solution | CutPlan) => void) => Promise<Answer>,
): Promise<Answer> {
  if (!io.isTerminal) return solve();
  io.error("Solving…");
  try {
    return await solve((soFar) => io.error(ERASE_LINE + describeProgress(soFar)));
  } finally {
    io.error(ERASE_LINE);
  }
}

/** The same for work of several solves, each announced through `say`. */
export async function withSteps<Answer>(
  io: Io,
  work: (say: (text: string) => void) => Promise<Answer>,
): Promise<Answer> {
  if (!io.isTerminal) return work(() => undefined);
  try {
    return await work((text) => io.error(ERASE_LINE + text));
  } finally {
    io.error(ERASE_LINE);
  }
}

function describeProgress(soFar: Solution | CutPlan): string {
  const { bound } = soFar;
  const [objective, seconds] =
    "patterns" in soFar ? [soFar.cost, soFar.seconds] : [soFar.objective, soFar.effort.seconds];
  const plan = objective ? `best so far ${formatNumber(objective)}` : "no plan yet";
  return `${seconds.toFixed(1)} s: ${plan}${bound ? `, best possible ${formatNumber(bound)}` : ""}`;
}

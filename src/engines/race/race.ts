// Our safe engine and HiGHS search side by side, and one of them gives the answer.
//
// Which one is decided by work and never by the clock, so that every computer gives the same plan, with one core or many:
// ours wins if it finishes within the `allowance` that all of HiGHS's work earns it. Neither is told what the other finds.
// So ours runs on until HiGHS has finished and the allowance is spent, and if it finishes first, it waits until HiGHS has
// earned enough.
import { fallbackFor } from "../../model/answer";
import { PlanCheckError } from "../../model/check";
import { type Problem, advantage } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { toNumber } from "../../numbers/rational";
import { Budget, Interruption } from "../budget";
import { failedOurCheck, toleranceAround, withBestSoFar, withoutClaims } from "../hand-over";
import type { RunHighs } from "../highs/run-here";
import { safeSteps } from "../safe/solve-safely";
import { WORK, allowance, headStart } from "./allowance";
import { Rival } from "./rival";

export interface Race {
  readonly budget: Budget;
  readonly before: Solution;
  readonly onProgress?: (soFar: Solution) => void;
  readonly runHighs: RunHighs;
  /** HiGHS has a thread of its own. Otherwise ours waits while it runs. */
  readonly isBeside: boolean;
}

const MILLISECONDS_BETWEEN_LOOKS = 15;
/** How many times the allowance so far ours may spend before it pauses, and leaves the processor to HiGHS. */
const LEAD = 1.3;

export async function race(
  problem: Problem,
  { budget, before, onProgress, runHighs, isBeside }: Race,
): Promise<Solution> {
  const rival = new Rival(runHighs, { problem, before, showsPlans: onProgress !== undefined }, budget);
  let ours = before;
  const report = (): void => onProgress?.(withBestSoFar(problem, ours, rival.soFar));
  rival.onProgress = report;
  const steps = safeSteps(problem, {
    budget,
    start: before.plan,
    mayGoOn(work, hasRelaxation) {
      if (isBeside && work > headStart(problem)) rival.start();
      // The relaxation is one step, however long it takes.
      return work < (hasRelaxation ? WORK.most : WORK.certain);
    },
    onProgress: onProgress && ((soFar) => ((ours = soFar), report())),
  });
  const hasLost = (work: number): boolean =>
    rival.isOver && rival.soFar.proof !== "none" && work > allowance(rival.soFar);
  try {
    let [step, work, nextLook] = [steps.next(), 0, 0];
    for (; !step.done; step = hasLost(work) ? steps.throw(new Interruption("work-limit")) : steps.next()) {
      work = step.value;
      if (work > WORK.certain) rival.start();
      if (!rival.isRunning || performance.now() < nextLook) continue;
      await readMessages();
      await rival.until(() => isBeside && work <= LEAD * allowance(rival.soFar));
      nextLook = performance.now() + MILLISECONDS_BETWEEN_LOOKS;
    }
    ours = step.value;
    const isSettled = ours.proof !== "none";
    if (isSettled && work <= WORK.certain) return ours;
    if (isSettled) report();
    if (ours.stopReason !== "time-limit") rival.start();
    await rival.until(() => isSettled && work <= allowance(rival.soFar));
    return { ...judged(problem, ours, rival, isSettled && !hasLost(work)), seconds: budget.elapsedSeconds() };
  } finally {
    rival.stop();
  }
}

function judged(problem: Problem, ours: Solution, { soFar: theirs, failure }: Rival, hasWon: boolean): Solution {
  if (failure instanceof PlanCheckError) throw failure;
  const isDisproved = theirs.proof !== "none" && disproves(problem, ours, theirs);
  const isDoubtful = isDisproved || theirs.stopReason === "doubtful";
  const fallback = failure ? fallbackFor("HiGHS failed", failure) : isDoubtful ? failedOurCheck("HiGHS") : undefined;
  const isSilent = !theirs.highs && theirs.proof === "none";
  if (hasWon || fallback || isSilent)
    return { ...withBestSoFar(problem, ours, isDoubtful ? withoutClaims(theirs) : theirs), fallback };
  // What ours did at the root still holds, and is what the planner can read.
  const { cuts, effort, relaxation, fractionsWouldWork } =
    ours.relaxation && theirs.status !== "unbounded" ? ours : theirs;
  return { ...withBestSoFar(problem, theirs, ours), cuts, effort, relaxation, fractionsWouldWork };
}

function disproves(
  { objective: goal }: Problem,
  { objective: ours }: Solution,
  { status, objective }: Solution,
): boolean {
  if (!ours || !objective) return ours !== null && status === "infeasible";
  return toNumber(advantage(goal, ours, objective)) > toleranceAround(toNumber(objective));
}

/** A timer would wait 4 ms, and far longer in a page that is hidden. */
function readMessages(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => (port1.close(), resolve());
    port2.postMessage(null);
  });
}

import type { Solution } from "../../model/solution";
import { Budget, type RunControl, type TimeLimit } from "../budget";
import type { HighsTask } from "./solve-with-highs";

export type RunHighs = (task: HighsTask, limit: TimeLimit, control: RunControl<Solution>) => Promise<Solution>;

/** On this thread. Its code is fetched only now, and that counts against the time limit. */
export const runHighsHere: RunHighs = async (task, { timeLimitSeconds }, { onProgress }) => {
  const budget = new Budget(timeLimitSeconds);
  const { solveWithHighs } = await import(/* webpackChunkName: "handover" */ "./solve-with-highs");
  return solveWithHighs(task, budget, onProgress);
};

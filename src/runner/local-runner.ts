import { solve } from "../analysis/solve";
import type { Engine } from "./runner";

/** Solves on the calling thread, so only the time limit stops it. */
export const localEngine: Engine = {
  solve: (problem, options, control) => solve(problem, options, control?.onProgress),
  cut: async (order, options, control) =>
    (await import("../engines/cutting/plan-order")).planOrder(order, options, control?.onProgress),
};

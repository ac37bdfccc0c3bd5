import { solve } from "../analysis/solve";
import type { Runner } from "./runner";

/** Solves on the calling thread, so only the time limit stops it. */
export const localRunner: Runner = {
  solve: (problem, options, control) => solve(problem, options, control?.onProgress),
  certify: async (problem, plan, seconds) =>
    (await import(/* webpackChunkName: "certify" */ "../engines/safe/certify")).certify(problem, plan, seconds),
  cut: async (order, options, control) =>
    (await import(/* webpackChunkName: "cutting" */ "../engines/cutting/plan-order")).planOrder(
      order,
      options,
      control?.onProgress,
    ),
  produce: async (plant, options, control) =>
    (await import(/* webpackChunkName: "production" */ "../engines/production/plan-production")).planProduction(
      plant,
      options,
      control?.onProgress,
    ),
};

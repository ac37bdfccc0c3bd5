// Plans one sheet for its parent, which can cut it off and does not share its memory.
import loadHighs from "highs";
import { plantAsModel } from "../../../src/engines/production/as-model";
import { planProduction } from "../../../src/engines/production/plan-production";
import { toNumber } from "../../../src/numbers/rational";
import { lpLines } from "../../../src/report/export/lp";
import { portableModel } from "../../../src/report/export/portable";
import { readPlant } from "../../support/plants";

const SOLVERS = {
  async ours(plant, timeLimitSeconds) {
    const started = performance.now();
    let firstSeconds;
    const notePlan = ({ status }) => {
      if (status === "feasible" || status === "optimal") firstSeconds ??= (performance.now() - started) / 1000;
    };
    const plan = await planProduction(plant, { timeLimitSeconds }, notePlan);
    notePlan(plan);
    const [cost, bound] = [plan.cost, plan.bound].map((value) => (value && firstSeconds ? toNumber(value) : null));
    return { isProven: plan.status === "optimal", cost, bound, seconds: plan.seconds, firstSeconds };
  },

  /** Its time does not cover building the model or loading HiGHS, as ours does. */
  async textbook(plant, timeLimitSeconds) {
    const highs = await loadHighs();
    const data = lpLines(portableModel("plant", plantAsModel(plant))).join("\n");
    const model = highs.createModel({ format: "lp", data });
    model.options.set({ output_flag: false, mip_rel_gap: 0, time_limit: timeLimitSeconds });
    const started = performance.now();
    model.run();
    return {
      isProven: model.getModelStatus() === highs.constants.modelStatus.optimal,
      cost: Number(model.info.get("primal_solution_status")) === 2 ? model.getObjectiveValue() : null,
      bound: model.info.get("mip_dual_bound"),
      seconds: (performance.now() - started) / 1000,
    };
  },
};

process.once("message", async ({ solver, sheet, seconds }) => {
  const answer = await SOLVERS[solver]((await readPlant(sheet)).plant, seconds);
  process.send({ ...answer, megabytes: Math.round(process.resourceUsage().maxRSS / 1024) }, () => process.exit());
});

import type { CutPlan } from "../engines/cutting/cut-plan";
import { whenHostReady } from "../hosts/excel/platform";
import type { Solution } from "../model/solution";
import { formatNumber } from "../numbers/format";
import type { Runner } from "../runner/runner";
import { planSheet } from "../planning/plan-sheet";
import { workerRunner } from "../runner/worker-runner";
import { LONGEST_RUN_SECONDS, defineCommand, withinLongestRun } from "./command";

const worker = workerRunner();

function inTime<Options extends { readonly timeLimitSeconds: number }>(options: Options): Options {
  return { ...options, timeLimitSeconds: Math.min(options.timeLimitSeconds, LONGEST_RUN_SECONDS) };
}

const runner: Runner = {
  solve: (problem, options, control) => worker.solve(problem, inTime(options), control),
  cut: (order, options, control) => worker.cut(order, inTime(options), control),
};

function describeProgress(soFar: Solution | CutPlan): string[] {
  const { bound } = soFar;
  const objective = "patterns" in soFar ? soFar.cost : soFar.objective;
  return [
    objective ? `Best plan so far: ${formatNumber(objective)}` : "No plan found yet",
    ...(bound ? [`Best possible: ${formatNumber(bound)}`] : []),
  ];
}

for (const [functionName, asked] of [
  ["solve", "model"],
  ["planCutting", "order"],
] as const) {
  defineCommand(functionName, (workbook, { signal, report }) =>
    planSheet(workbook, runner, asked, { signal, onProgress: (soFar) => report(describeProgress(soFar)) }),
  );
}

defineCommand("buyEquipment", async (workbook) => {
  const { insertPurchasingSheet } = await import("../sheets/purchasing/template");
  return insertPurchasingSheet(workbook);
});

defineCommand("runScenarios", (workbook, { signal: stop, report }) =>
  withinLongestRun(stop, async (signal) => {
    const { runScenarios } = await import("../planning/scenarios/run");
    return runScenarios(workbook, runner, {
      signal,
      onProgress: ({ done, total, name }) => report([`Scenario ${done + 1} of ${total}: ${name}`]),
    });
  }),
);

// Excel sends no click until the page has asked whether Office is ready.
void whenHostReady().then(worker.warmUp);

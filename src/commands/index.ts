import { whenHostReady } from "../hosts/excel/platform";
import { formatNumber } from "../numbers/format";
import { planSheet } from "../planning/plan-sheet";
import { workerRunner } from "../runner/worker-runner";
import type { Solved } from "../sheets/kind";
import { SHEET_KINDS } from "../sheets/kinds";
import { LONGEST_RUN_SECONDS, defineCommand, withinLongestRun } from "./command";

const runner = workerRunner();

function describeProgress({ kind, answer }: Solved): string[] {
  const { objective, bound } = kind.standing(answer);
  return [
    objective ? `Best plan so far: ${formatNumber(objective)}` : "No plan found yet",
    ...(bound ? [`Best possible: ${formatNumber(bound)}`] : []),
  ];
}

for (const [functionName, command] of new Map(SHEET_KINDS.map((kind) => [kind.ribbonFunction, kind.command]))) {
  defineCommand(functionName, (workbook, { signal, report }) => {
    const onProgress = (soFar: Solved): void => report(describeProgress(soFar));
    return planSheet(workbook, runner, { command, signal, onProgress, mostSeconds: LONGEST_RUN_SECONDS });
  });
}

for (const { template } of SHEET_KINDS) if (template) defineCommand(template.ribbonFunction, template.insert);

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
void whenHostReady().then(runner.warmUp);

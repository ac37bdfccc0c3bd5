import { whenHostReady } from "../hosts/excel/platform";
import { formatNumber } from "../numbers/format";
import { type PlanRequest, planOrInsert, planSheet } from "../planning/plan-sheet";
import { workerRunner } from "../runner/worker-runner";
import type { Solved } from "../sheets/kind";
import { SHEET_KINDS } from "../sheets/kinds";
import { LONGEST_RUN_SECONDS, defineCommand, withinLongestRun } from "./command";
import type { Progress } from "./dialogs";

const runner = workerRunner();

function describeProgress({ kind, answer }: Solved): string[] {
  const { objective, bound } = kind.standing(answer);
  return [
    objective ? `Best plan so far: ${formatNumber(objective)}` : "No plan found yet",
    ...(bound ? [`Best possible: ${formatNumber(bound)}`] : []),
  ];
}

function requestFor({ signal, report }: Progress): PlanRequest {
  return { signal, onProgress: (soFar) => report(describeProgress(soFar)), mostSeconds: LONGEST_RUN_SECONDS };
}

for (const [functionName, command] of new Map(SHEET_KINDS.map((kind) => [kind.ribbonFunction, kind.command])))
  defineCommand(functionName, (workbook, progress) =>
    planSheet(workbook, runner, { command, ...requestFor(progress) }),
  );

for (const kind of SHEET_KINDS) {
  const { template } = kind;
  if (!template) continue;
  defineCommand(template.ribbonFunction, (workbook, progress) =>
    template.plansIfPresent ? planOrInsert(workbook, runner, kind, requestFor(progress)) : template.insert(workbook),
  );
}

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

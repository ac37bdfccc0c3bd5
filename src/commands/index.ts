import { whenHostReady } from "../hosts/excel/platform";
import { onRibbonClick } from "../hosts/excel/window/ribbon";
import { showNumber } from "../numbers/number-format";
import { newsOf, tell } from "../planning/news";
import { type PlanRequest, type Planned, planOrInsert, planSheet } from "../planning/plan-sheet";
import { workerRunner } from "../runner/worker-runner";
import type { Solved } from "../sheets/kind";
import { SHEET_KINDS } from "../sheets/kinds";
import type { Workbook } from "../workbook/workbook";
import { type Command, runCommand } from "./command";
import { prepareDictionary } from "../input/languages/dictionary";

const runner = workerRunner();

function describeProgress({ kind, input, answer }: Solved): string[] {
  const { objective, bound } = answer;
  const format = kind.goalFormat(input);
  return [
    objective ? `Best plan so far: ${showNumber(objective, format)}` : "No plan found yet",
    ...(bound ? [`Best possible: ${showNumber(bound, format)}`] : []),
  ];
}

function planning(plan: (workbook: Workbook, request: PlanRequest) => Promise<Planned | void>): Command {
  return async (workbook, { report, ...limits }) => {
    const planned = await plan(workbook, { ...limits, onProgress: (soFar) => report(describeProgress(soFar)) });
    if (planned) tell({ plan: newsOf(planned) });
  };
}

const compareScenarios: Command = async (workbook, { report, ...limits }) => {
  const { runScenarios } = await import("../planning/scenarios/run");
  const comparison = await runScenarios(workbook, runner, {
    ...limits,
    onProgress: ({ done, total, name }) => report([`Scenario ${done + 1} of ${total}: ${name}`]),
  });
  if (comparison) tell({ comparison });
};

/** By the manifest's `FunctionName`. */
const commands: Record<string, Command> = {
  solve: planning((workbook, request) => planSheet(workbook, runner, request)),
  runScenarios: compareScenarios,
};
for (const kind of SHEET_KINDS) {
  if (kind.template)
    commands[kind.template.ribbonFunction] = planning((workbook, request) =>
      planOrInsert(workbook, runner, kind, request),
    );
}

runner.warmUp();
onRibbonClick((functionName, clickedAt) => runCommand(commands[functionName], clickedAt));
// Desktop Excel sends no click until the page has asked whether Office is ready.
void whenHostReady();
// While Excel answers the first questions.
setTimeout(prepareDictionary);

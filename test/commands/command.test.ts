// Excel ends a ribbon function five minutes after the click.
import { runCommand } from "../../src/commands/command";
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { planSheet } from "../../src/planning/plan-sheet";
import { runScenarios } from "../../src/planning/scenarios/run";
import { saveOptions } from "../../src/planning/settings";
import { localRunner } from "../../src/runner/runner";
import { startExcel } from "../excel-host/node";
import { ORDER, PRODUCTION, TABLE, open } from "../sharing/kinds";
import { textOf } from "../support/excel";

jest.mock("../../src/hosts/excel/platform", () => ({ whenHostReady: async () => ({ supported: true }) }));

/** Notes the time that it was given, and says that it ran out. */
function outOfTime(limits) {
  const run = (solve) => async (input, options) => {
    limits.push(options.timeLimitSeconds);
    return { ...(await solve(input, options)), status: "feasible", stopReason: "time-limit" };
  };
  return { solve: run(localRunner.solve), cut: run(localRunner.cut), produce: run(localRunner.produce) };
}

test("the deadline counts from the click, and leaves time to write", async () => {
  await startExcel();
  const command = jest.fn(async () => {});
  const clickedAt = Date.now() - 100_000;
  await runCommand(command, clickedAt);
  expect(command.mock.lastCall[1].deadline).toBe(clickedAt + 270_000);
});

describe.each([TABLE, ORDER, PRODUCTION])("a $name", (kind) => {
  test.each([
    [900, 100, /only five minutes.*Open planner/, /Raise the time limit/],
    [30, 30, /Raise the time limit/, /five minutes/],
  ])(
    "with a limit of %i s and 100 s left gets %i s, and advice that helps",
    async (timeLimitSeconds, given, advice, other) => {
      const { excel, results } = await open(kind);
      await saveOptions(excelWorkbook(), "Sheet1", { ...DEFAULT_OPTIONS, timeLimitSeconds });
      const limits = [];
      await planSheet(excelWorkbook(), outOfTime(limits), { deadline: Date.now() + 100_000 });
      expect(limits.map((seconds) => Math.ceil(seconds / 10) * 10)).toEqual([given]);
      expect(textOf(excel, results)).toMatch(advice);
      expect(textOf(excel, results)).not.toMatch(other);
    },
  );
});

test("scenarios whose turn comes too late say so, and do not blame the user", async () => {
  const { excel } = await open(TABLE);
  await runScenarios(excelWorkbook(), localRunner);
  excel.setCells("Scenarios", "C6", [[30]]);
  const { resultSheet } = await runScenarios(excelWorkbook(), localRunner, { deadline: Date.now() });
  expect(textOf(excel, resultSheet)).toMatch(/Scenario 1: Excel gives a ribbon button only five minutes/);
  expect(textOf(excel, resultSheet)).not.toMatch(/You stopped/);
});

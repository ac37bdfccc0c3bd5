import { DEFAULT_OPTIONS } from "../../src/model/options";
import { writeResult } from "../../src/planning/plan-sheet";
import { saveOptions } from "../../src/planning/settings";
import { localRunner } from "../../src/runner/runner";
import { caseText, excelWith, rowOf, textOf } from "../support/excel";
import { solveSheet } from "../support/plan";

const RESULTS = "Sheet1 results";

async function solved(text, options) {
  const { excel, workbook } = await excelWith(text);
  await saveOptions(workbook, "Sheet1", { ...DEFAULT_OPTIONS, ...options });
  return { excel, workbook, ...(await solveSheet(workbook, localRunner)) };
}

test("any of the listed plans can be applied", async () => {
  const text = `${caseText("models/log-patterns.csv")}Then minimize waste,0.6,0,0.3\nPlan`;
  const { excel, workbook, kind, model, solution } = await solved(text, { allOptima: true });
  expect(rowOf(excel, "Sheet1", "Plan")).toEqual(["Plan", 4, 42, 0]);
  expect(textOf(excel, RESULTS)).toMatch(/the least waste: 2.4.*6 best plans, and this list is complete/);

  await writeResult(workbook, { kind, input: model, answer: kind.alternatives(model, solution).choose(5) });
  expect(rowOf(excel, "Sheet1", "Plan")).toEqual(["Plan", 7, 36, 3]);
  expect(rowOf(excel, RESULTS, "Plan 6 (shown above)").slice(1)).toEqual([5.1, 7, 36, 3]);
  expect(textOf(excel, RESULTS)).toContain("It was not chosen by that");
});

test("a fractional relaxation never goes into the plan's cells", async () => {
  const { excel } = await solved(`${caseText("models/new-site.csv")}Plan,2,5`, { method: "relaxation" });
  expect(rowOf(excel, "Sheet1", "Plan")).toEqual(["Plan"]);
  expect(rowOf(excel, RESULTS, "Machine B")).toEqual(["Machine B", 7.5]);
});

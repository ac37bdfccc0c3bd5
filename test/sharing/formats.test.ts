// The fixtures stand for workbooks that planners already have. Never make one again: add another for a new format.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { runScenarios } from "../../src/planning/scenarios/run";
import { localRunner } from "../../src/runner/runner";
import { restorePreviousValues } from "../../src/sheets/formula-model/previous-values";
import { openXlsx } from "../excel-host/open-xlsx";
import { GOAL, rowOf } from "../support/excel";
import { reported, solve, overview } from "./kinds";

test("a workbook of format 1 opens whole", async () => {
  const excel = await openXlsx(readFileSync(join(__dirname, "../fixtures/format-1.xlsx")));
  const sheets = excel.sheetNames;
  for (const [sheet, results, best, expected] of [
    [
      "Table",
      "Table results",
      11,
      { found: { kind: { id: "model-table" } }, options: { method: "gomory", allOptima: true } },
    ],
    ["Picked", "Picked results", 11, { found: { kind: { id: "picked-ranges" } } }],
    ["Solver", "Solver results", 11, { found: { kind: { id: "formula-model" } }, canRestore: true }],
    ["Order", "Order cut list", 3, { found: { kind: { id: "cutting-order" } } }],
  ]) {
    excel.activate(sheet);
    const found = await overview();
    expect(found).toMatchObject(expected);
    expect(found).toMatchObject({ options: { timeLimitSeconds: 17 }, result: { sheet: results, state: "current" } });
    expect(rowOf(excel, results, /^(Objective|Cost)/).at(-1)).toBe(best);
    expect(await solve()).toMatchObject({ best, resultSheet: results });
    expect(reported(excel, results)).toBe(best);
  }
  await restorePreviousValues(excelWorkbook(), "Solver");
  expect([excel.formula("Solver", "B2"), excel.value("Solver", "C2")]).toEqual(["=1+1", 7]);

  const { resultSheet, rows } = await runScenarios(excelWorkbook(), localRunner, { sheet: "Table" });
  expect(rows.map(({ name }) => name).slice(0, 2)).toEqual(["Base", "More wood"]);
  expect(rowOf(excel, resultSheet, GOAL).slice(1, 3)).toEqual([11, 40]);
  expect(excel.sheetNames).toEqual([...sheets, "Order piece list"]);
}, 30_000);

test("a workbook of format 2 opens with the planner's choices", async () => {
  const excel = await openXlsx(readFileSync(join(__dirname, "../fixtures/format-2.xlsx")));
  for (const [sheet, id, results, best] of [
    ["Lista", "cutting-order", "Lista cut list", 18_000],
    ["Zakup", "purchase", "Zakup results", 31],
  ]) {
    excel.activate(sheet);
    expect(await overview()).toMatchObject({
      found: { kind: { id }, input: { doubts: [] } },
      result: { sheet: results, state: "current" },
    });
    expect(await solve()).toMatchObject({ best, resultSheet: results });
  }
});

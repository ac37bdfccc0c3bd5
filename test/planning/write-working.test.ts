import { DEFAULT_OPTIONS } from "../../src/model/options";
import { saveOptions } from "../../src/planning/settings";
import { writeWorking } from "../../src/planning/write-working";
import { renderText } from "../../src/report/layout/text";
import { workingReport, workingSections } from "../../src/report/working/report";
import { localRunner } from "../../src/runner/runner";
import { STYLES } from "../../src/workbook/styles";
import { caseText, excelWith, rowOf, textOf } from "../support/excel";
import { solveSheet } from "../support/plan";

const WORKING = "Sheet1 working";

async function solved(file, method, apiSet = undefined) {
  const { excel, workbook } = await excelWith(caseText(`models/${file}.csv`), { apiSet });
  await saveOptions(workbook, "Sheet1", { ...DEFAULT_OPTIONS, method });
  const planned = await solveSheet(workbook, localRunner);
  const { model, solution } = planned;
  const write = async (solvedAt = planned.solvedAt) =>
    writeWorking(workbook, await planned.kind.working(model, solution), { ...planned, solvedAt });
  return { excel, write, model, solution, text: plainText(model, solution) };
}

function plainText(model, solution) {
  return renderText(workingReport(model, solution)).replace(/\s+/g, " ");
}

test.each(["1.7", "1.17"])("ExcelApi %s gets exact fractions, the pivot and the cut", async (apiSet) => {
  const { excel, write } = await solved("new-site", "gomory", apiSet);
  expect(await write(new Date(2026, 0, 2, 3, 4))).toBe(WORKING);
  expect(excel.activeSheet).toBe(WORKING);
  expect(textOf(excel, WORKING)).toContain("Solved on 2026-01-02 03:04.");
  const rows = excel.values(WORKING);
  const cutRow = rows.findIndex(([symbol, value]) => symbol === "c1" && value === "-1/2");
  expect(rows[cutRow].slice(0, 4)).toEqual(["c1", "-1/2", 0, "-1/4"]);
  expect(JSON.stringify(excel.style(WORKING, `D${cutRow + 1}`).fill)).toContain(STYLES.pivot.fill);
  expect(rowOf(excel, WORKING, "In slacks")[1].trim()).toBe("1/4 s2 ≥ 1/2");
  expect(rowOf(excel, WORKING, "In your terms")[1].trim()).toBe("2 Machine A + Machine B ≤ 9");

  await write();
  expect(excel.sheetNames).toEqual(["Sheet1", "Sheet1 results", WORKING]);
});

test("a workbook of a newer format is left alone", async () => {
  const { excel, write } = await solved("new-site", "gomory");
  excel.addSheet("Later");
  excel.defineName("wholeplan_format", "=99", { sheet: "Later", hidden: true });
  await expect(write()).rejects.toThrow(/newer/);
  expect(excel.sheetNames).not.toContain(WORKING);
});

test("plain text says what each pivot does, and brackets it", async () => {
  const { text } = await solved("new-site", "gomory");
  expect(text).toContain("x1 enters, s1 leaves. Basis Value x1 x2 z 0 -7 -3 s1 20 [5] 2 s2 38 8 4");
  expect(text).toContain("Cut 1 is added, from the row of Machine B: 1/4 s2 ≥ 1/2.");
  expect(text).toMatch(/What rounding would have given .* 28/);
  expect(text).not.toContain("Left out");
});

test("the tree gives each node's parent, branch, bound and fate", async () => {
  const { text } = await solved("new-site", "branch-and-bound");
  expect(text).toContain("1 Whole model 59/2 Split in two");
  expect(text).toMatch(/\d 1 Machine B ≤ 7 147\/5 Split in two/);
  expect(text).toMatch(/117\/4 Closed: cannot beat a plan found .* less than one step better/);
});

test("a model with no whole plan gets the row that proves it", async () => {
  const { model, solution, text } = await solved("even-is-not-odd", "gomory");
  expect(workingSections(model.problem, solution).map(({ id }) => id)).toContain("proof");
  expect(text).toMatch(/The left side is then whole, and cannot equal −?\d+\/2\./);
});

test("each cap says what it left out", async () => {
  const { model, solution } = await solved("new-site", "branch-and-bound");
  const { cuts } = (await solved("new-site", "gomory")).solution;
  const { trace, effort } = solution;
  const bounds = Array.from({ length: 50 }, (_, step) => ({ step, bound: 100 - step, best: null }));
  const text = plainText(model, {
    ...solution,
    cuts,
    effort: { ...effort, cuts: 8, nodes: trace.tree.length + 9 },
    trace: { ...trace, bounds, tableauCount: trace.tableauCount + 5 },
  });
  for (const words of ["5 tableaux", "7 cuts", "9 later nodes"]) expect(text).toContain(`Left out: ${words}`);
  expect(text).toMatch(/At most 20 steps .* 0 100 None yet .* 49 51 None yet/);
});

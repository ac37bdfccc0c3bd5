import { DEFAULT_OPTIONS } from "../../src/model/options";
import { readOverview } from "../../src/planning/overview";
import { saveOptions } from "../../src/planning/settings";
import { localRunner } from "../../src/runner/runner";
import { SAMPLES, insertSample } from "../../src/sheets/samples/samples";
import { GOAL, caseText, excelWith, expectedCases, rowOf, textOf } from "../support/excel";
import { solveSheet } from "../support/plan";

const NEW_SITE = caseText("models/new-site.csv");
const RESULTS = "Sheet1 results";
const HEADLINES = { optimal: /^Best plan found/, infeasible: /^No plan is possible/, unbounded: /without end/ };

test.each(expectedCases("models"))("%s is %s through Office.js", async (file, status, objective) => {
  const { excel, workbook } = await excelWith(caseText(`models/${file}`), { apiSet: "1.7" });
  await solveSheet(workbook, localRunner);
  expect(excel.value(RESULTS, "A2")).toMatch(HEADLINES[status]);
  expect(rowOf(excel, RESULTS, GOAL)?.[1]).toBe(objective === "" ? undefined : Number(objective));
});

test("the result sheet holds the plan, each limit's slack and the cut", async () => {
  const { excel, workbook } = await excelWith(NEW_SITE);
  await solveSheet(workbook, localRunner);
  expect(excel.activeSheet).toBe(RESULTS);
  expect(["Machine A", "Machine B", "Budget", "Floor area", 1].map((label) => rowOf(excel, RESULTS, label))).toEqual([
    ["Machine A", 2],
    ["Machine B", 5],
    ["Budget", 20, 20, 0, "All used", "5 Machine A + 2 Machine B ≤ 20"],
    ["Floor area", 36, 38, 2, "Left over", "8 Machine A + 4 Machine B ≤ 38"],
    [1, 29.5, 29, "Common divisor", "Floor area", "2 Machine A + Machine B ≤ 9"],
  ]);
});

test.each([
  ["redundant-transport.csv", "No cut was needed"],
  ["even-is-not-odd.csv", "with fractions of units, but not with whole ones"],
])("%s says: %s", async (file, words) => {
  const { excel, workbook } = await excelWith(caseText(`models/${file}`));
  await solveSheet(workbook, localRunner);
  expect(textOf(excel, RESULTS)).toContain(words);
});

test("labels that look like a formula or a date stay text", async () => {
  const { excel, workbook } = await excelWith(NEW_SITE.replace("Machine A", "=SUM(A1)").replace("Budget", "1/2"));
  await solveSheet(workbook, localRunner);
  expect(rowOf(excel, RESULTS, "=SUM(A1)")).toEqual(["=SUM(A1)", 2]);
  expect(rowOf(excel, RESULTS, "1/2").slice(0, 2)).toEqual(["1/2", 20]);
  await solveSheet(workbook, localRunner);
  expect(excel.sheetNames).toEqual(["Sheet1", RESULTS]);
});

describe("solving again", () => {
  async function solvedOnce() {
    const opened = await excelWith(NEW_SITE);
    await solveSheet(opened.workbook, localRunner);
    return opened;
  }

  test("from the result sheet replaces all of our results, and keeps a note beside them", async () => {
    const { excel, workbook } = await solvedOnce();
    excel.setCells(RESULTS, "J3", [["ask Finance"]]);
    excel.setCells("Sheet1", "E3", [[-1]]);
    await solveSheet(workbook, localRunner);
    expect(excel.sheetNames).toEqual(["Sheet1", RESULTS]);
    expect(textOf(excel, RESULTS)).not.toMatch(/The plan|Slack|Best plan/);
    expect(excel.value(RESULTS, "J3")).toBe("ask Finance");
  });

  test.each([
    ["typed inside them", (excel) => excel.setCells(RESULTS, "E9", [["agreed"]]), RESULTS],
    ["renamed the sheet", (excel) => excel.renameSheet(RESULTS, "March"), "March"],
    ["protected the sheet", (excel) => excel.protect(RESULTS), RESULTS],
  ])("leaves the old results alone once the user has %s", async (_, act, kept) => {
    const { excel, workbook } = await solvedOnce();
    act(excel);
    const before = excel.values(kept);
    excel.setCells("Sheet1", "E3", [[25]]);
    const { resultSheet } = await solveSheet(workbook, localRunner, { sheet: "Sheet1" });
    expect(excel.values(kept)).toEqual(before);
    expect(rowOf(excel, resultSheet, "Budget")[2]).toBe(25);
    expect((await solveSheet(workbook, localRunner, { sheet: "Sheet1" })).resultSheet).toBe(resultSheet);
  });

  test("does not grow over a note beneath a shorter report", async () => {
    const { excel, workbook } = await excelWith(NEW_SITE.replace("20", "-1"));
    await solveSheet(workbook, localRunner);
    const note = `A${excel.values(RESULTS).length + 2}`;
    excel.setCells(RESULTS, note, [["my note"]]);
    excel.setCells("Sheet1", "E3", [[20]]);
    expect((await solveSheet(workbook, localRunner)).resultSheet).toBe(`${RESULTS} 2`);
    expect(excel.value(RESULTS, note)).toBe("my note");
  });
});

test("a user's sheet with our name is left alone", async () => {
  const { excel, workbook } = await excelWith(NEW_SITE);
  excel.addSheet("SHEET1 RESULTS");
  excel.setCells("SHEET1 RESULTS", "A1", [["mine"]]);
  const { resultSheet } = await solveSheet(workbook, localRunner, { sheet: "Sheet1" });
  expect([resultSheet, excel.values("SHEET1 RESULTS")]).toEqual([`${RESULTS} 2`, [["mine"]]]);
});

test("the number of syncs does not grow with the table", async () => {
  const syncsFor = async (size) => {
    const indexes = Array.from({ length: size }, (_, index) => index);
    const lines = [
      `,${indexes.map((index) => `P${index}`)},,Limit,Used,Slack`,
      `Maximize,${indexes.map(() => 1)}`,
      ...indexes.map((row) => `R${row},${indexes.map((column) => (column === row ? 1 : ""))},<=,${row}`),
      "Plan",
    ];
    const { excel, workbook } = await excelWith(lines.join("\n"));
    await solveSheet(workbook, localRunner);
    expect(rowOf(excel, "Sheet1", "Plan").at(-1)).toBe(size - 1);
    return excel.syncCount;
  };
  expect(await syncsFor(60)).toBe(await syncsFor(3));
});

test("the saved options are used", async () => {
  const { workbook } = await excelWith(NEW_SITE);
  const options = { ...DEFAULT_OPTIONS, method: "gomory", rowRule: "first", timeLimitSeconds: 2.5 };
  await saveOptions(workbook, "Sheet1", options);
  expect((await readOverview(workbook)).options).toEqual(options);
  expect((await solveSheet(workbook, localRunner)).solution.method).toBe("gomory");
});

describe("samples", () => {
  test.each([
    ["equipment", 29],
    ["log-patterns", 46],
  ])("%s solves as inserted, to %d", async (id, objective) => {
    const { excel, workbook } = await excelWith("");
    expect(await readOverview(workbook)).toMatchObject({ found: null, emptyWorkbook: true });
    await insertSample(
      workbook,
      SAMPLES.find((sample) => sample.id === id),
    );
    const { resultSheet } = await solveSheet(workbook, localRunner);
    expect(rowOf(excel, resultSheet, GOAL)[1]).toBe(objective);
  });

  test("the plan follows its row when one is inserted during the solve", async () => {
    const { excel, workbook } = await excelWith("");
    const sheet = await insertSample(workbook, SAMPLES[0]);
    const runner = {
      solve(...request) {
        excel.insertRows(sheet, 2);
        return localRunner.solve(...request);
      },
    };
    await solveSheet(workbook, runner);
    expect(rowOf(excel, sheet, "Plan")).toEqual(["Plan", 2, 5]);
    expect(rowOf(excel, sheet, "Floor area")).toEqual(["Floor area", 8, 4, "<=", 38, 36, 2]);
  });
});

import { applyScenario } from "../../src/planning/scenarios/apply";
import { comparisonState } from "../../src/planning/scenarios/compare";
import { runScenarios } from "../../src/planning/scenarios/run";
import { addScenarioInput, addScenariosSheet } from "../../src/planning/scenarios/scenarios-sheet";
import { localRunner } from "../../src/runner/runner";
import { scenariosSheetOf } from "../../src/workbook/stored/sheet-links";
import { excelWith, rowOf, textOf } from "../support/excel";
import { workshop } from "../support/solver";

const MODEL = ",A,B,,Limit\nMaximize,7,3\nBudget,5,2,<=,20\nFloor,8,4,<=,38\nPlan";
const ORDER = "Piece,Length,Quantity\nRail,500,4\n\nStock,Length,Available,Cost\nBar,1000,,10\n\nKerf,0";
const CASES = [
  ["More", "None", "Small"],
  [25, -1, null],
  [null, null, 16],
];
const cell = (top, left) => ({ sheet: "Sheet1", top, left, bottom: top, right: left });
const run = (workbook, request = {}) => runScenarios(workbook, localRunner, request);
const objectives = async (workbook, request = {}) => (await run(workbook, request)).rows.map((row) => row.objective);

async function withCases(cases: unknown[][] = CASES, cells = {}) {
  const { excel, workbook } = await excelWith(MODEL);
  for (const [address, rows] of Object.entries(cells)) excel.setCells("Sheet1", address, rows as never);
  await addScenariosSheet(workbook, "Sheet1");
  excel.setCells("Scenarios", "C5", cases as never);
  return { excel, workbook };
}

describe("running", () => {
  test("a comparison is known from a Scenarios sheet that was typed by hand too", async () => {
    const { excel, workbook } = await excelWith(MODEL);
    excel.addSheet("Scenarios");
    excel.setCells("Scenarios", "A1", [
      ["Input", "Cell", "More"],
      ["Budget", "=Sheet1!E3", 30],
    ]);
    await run(workbook);
    const before = await comparisonState(workbook, "Scenarios");
    excel.setCells("Scenarios", "C2", [[31]]);
    expect([before.state, (await comparisonState(workbook, "Scenarios")).state]).toEqual(["current", "outdated"]);
  });

  test.each([
    ["nothing", () => {}, "current"],
    ["a scenario's entry", (excel) => excel.setCells("Scenarios", "C6", [[31]]), "outdated"],
    ["a scenario's name", (excel) => excel.setCells("Scenarios", "C5", [["Lean"]]), "outdated"],
    ["a new scenario", (excel) => excel.setCells("Scenarios", "E6", [[5]]), "outdated"],
    ["the base", (excel) => excel.setCells("Sheet1", "B2", [[8]]), "outdated"],
    ["only where the cells stand", (excel) => excel.insertRows("Sheet1", 1), "current"],
  ])("after %s has changed, the comparison is known for what it is", async (_, edit, state) => {
    const { excel, workbook } = await excelWith(MODEL);
    await run(workbook);
    excel.setCells("Scenarios", "C6", [[30]]);
    await run(workbook);
    edit(excel);
    expect(await comparisonState(workbook, "Sheet1")).toMatchObject({ sheet: "Sheet1 comparison", state });
  });

  test("the first run adds the sheet and says what to do, and so does a run with nothing typed", async () => {
    const { excel, workbook } = await excelWith(MODEL);
    await run(workbook);
    expect([excel.activeSheet, excel.value("Scenarios", "A2")]).toEqual([
      "Scenarios",
      expect.stringMatching(/type only the values that differ/),
    ]);
    expect(rowOf(excel, "Scenarios", "Budget")).toEqual(["Budget", 20]);
    await expect(run(workbook)).rejects.toThrow(/no scenarios yet/);
    expect(await addScenariosSheet(workbook, "Sheet1")).toBe("Scenarios");
  });

  test("an impossible scenario does not stop the others, from whichever sheet is active", async () => {
    const { excel, workbook } = await withCases();
    const before = excel.values("Sheet1");
    const { rows, resultSheet } = await run(workbook);
    expect(rows.map((row) => [row.name, row.status, row.objective, row.difference, row.canApply])).toEqual([
      ["Base", "Proven best", "29", null, false],
      ["More", "Proven best", "31", "+2", true],
      ["None", "Impossible", null, null, false],
      ["Small", "Proven best", "14", "-15", true],
    ]);
    expect(rowOf(excel, resultSheet, "A")).toEqual(["A", 2, 4, "", 2]);
    expect((await run(workbook)).resultSheet).toBe(resultSheet);
    expect(excel.values("Sheet1")).toEqual(before);
  });

  test("scenarios follow renaming and inserting, and a copied model has none", async () => {
    const { excel, workbook } = await withCases();
    excel.renameSheet("Sheet1", "Joe's site");
    excel.renameSheet("Scenarios", "Ideas");
    for (const sheet of ["Joe's site", "Ideas"]) {
      excel.insertRows(sheet, 1, 2);
      excel.insertColumns(sheet, "A");
    }
    expect(await objectives(workbook, { sheet: "Joe's site" })).toEqual(["29", "31", null, "14"]);
    const copy = excel.copySheet("Joe's site");
    expect(scenariosSheetOf(await workbook.outline(), copy)).toBeUndefined();
    expect(await addScenariosSheet(workbook, copy)).toBe("Scenarios");
    excel.deleteSheet("Joe's site");
    await expect(run(workbook, { sheet: "Ideas" })).rejects.toThrow(/has been deleted/);
  });

  test("a bad entry and a deleted input are named by cell", async () => {
    const { excel, workbook } = await withCases();
    excel.setCells("Scenarios", "D6", [["plenty"]]);
    excel.deleteRows("Sheet1", 4);
    const { rows } = await run(workbook);
    expect(rows.map((row) => row.status)).toEqual([
      "Proven best",
      "Proven best",
      expect.stringMatching(/^Scenarios!D6: .*not a number/),
      expect.stringMatching(/^Scenarios!B7: .*deleted/),
    ]);
  });

  test("formulas fed by an input are worked out, and a stale value is never solved", async () => {
    const { excel, workbook } = await withCases([["Twice"]], { H9: [[10], ["=H9*2"]], E3: [["=MAX(H10,0)"]] });
    await addScenarioInput(workbook, "Sheet1", cell(8, 7));
    excel.setCells("Scenarios", "C8", [[12.5]]);
    expect(await objectives(workbook)).toEqual(["29", "31"]);
    excel.setCells("Sheet1", "H11", [["=ERF(H9)"]]);
    expect(await objectives(workbook)).toEqual(["29", "31"]);
    excel.setCells("Sheet1", "E3", [["=IFERROR(20*H11,20)"]]);
    expect((await run(workbook)).rows[1].status).toMatch(/Sheet1!E3: .*cannot work it out/);
  });

  test.each([
    "=SUM(H:H)",
    "=VLOOKUP(H9,J9:K10,2)",
    "=IF(H9>11,30,20)",
    "=ROUND(H9*1.7,0)",
    '=SUMIF(H9:H10,">11")+9',
    "=OFFSET(H8,1,0)*2",
    "=INDEX(K9:K10,MATCH(H9,J9:J10))",
    "=SUMPRODUCT(H9:H10*1.5)",
  ])("a limit of %s comes to what Excel makes it with the entry typed in", async (formula) => {
    const cells = {
      H9: [[10], [1]],
      J9: [
        [0, 15],
        [11, 12],
      ],
      E3: [[formula]],
    };
    const { excel, workbook } = await withCases([["Other"]], cells);
    await addScenarioInput(workbook, "Sheet1", cell(8, 7));
    excel.setCells("Scenarios", "C8", [[13]]);
    const [base, derived] = (await run(workbook)).rows;
    excel.setCells("Sheet1", "H9", [[13]]);
    expect([derived.status, derived.objective]).toEqual(["Proven best", (await objectives(workbook))[0]]);
    expect(derived.objective).not.toBe(base.objective);
  });

  test("text in place of a number is refused, where a formula would take it for 0", async () => {
    const { excel, workbook } = await withCases([["Typo"]], { H9: [[10], [10]], E3: [["=SUM(H9:H10)"]] });
    await addScenarioInput(workbook, "Sheet1", cell(8, 7));
    excel.setCells("Scenarios", "C8", [["12 k"]]);
    expect((await run(workbook)).rows[1].status).toMatch(/^Scenarios!C8: .*is text/);
  });

  test("a formula model's limits and prices can change, but not its decisions", async () => {
    const { excel, workbook } = await workshop({}, { H1: [[1]], C3: [["=5*H1"]] });
    await addScenarioInput(workbook, "Sheet1", cell(0, 7));
    await expect(addScenarioInput(workbook, "Sheet1", cell(1, 1))).rejects.toThrow(/part of the answer/);
    excel.setCells("Scenarios", "C6", [[9], [], [null, 2]]);
    expect(await objectives(workbook)).toEqual(["11", "16", "20"]);
    await applyScenario(workbook, localRunner, "Sheet1", "Scenario 2");
    expect(excel.value("Sheet1", "D3")).toBe(20);
  });

  test("an order's kerf, prices and stock", async () => {
    const { excel, workbook } = await excelWith(ORDER);
    await addScenariosSheet(workbook, "Sheet1");
    expect(excel.values("Scenarios", "A6:B9")).toEqual([
      ["Kerf", 0],
      ["Bar: cost", 10],
      ["Bar: available", ""],
      ["Rail: quantity", 4],
    ]);
    excel.setCells("Scenarios", "C6", [[3], [null, 12], [null, null, 1]]);
    expect(await objectives(workbook)).toEqual(["20", "40", "24", null]);
    expect(rowOf(excel, "Sheet1 comparison", "Yield (%)")).toEqual(["Yield (%)", 100, 50, 100]);
    expect((await applyScenario(workbook, localRunner, "Sheet1", "Scenario 1")).resultSheet).toBe("Sheet1 cut list");
  });

  test("Stop keeps what is finished, and an edit during the run marks it out of date", async () => {
    const { excel, workbook } = await withCases();
    const stop = new AbortController();
    const runner = {
      ...localRunner,
      solve: (problem, options) => localRunner.solve(problem, options),
    };
    const onProgress = ({ name }) => name === "More" && stop.abort();
    const { rows } = await runScenarios(workbook, runner, { signal: stop.signal, onProgress });
    expect(rows.map((row) => row.status)).toEqual(["Proven best", "Proven best", "Not run", "Not run"]);
    const edited = await run(workbook, { onProgress: () => excel.setCells("Sheet1", "B2", [[8]]) });
    expect(textOf(excel, edited.resultSheet)).toContain("Out of date");
    expect(edited.rows.some((row) => row.canApply)).toBe(false);
  });
});

describe("applying", () => {
  test("it keeps the base's formula as a way back, and the other scenarios' meaning", async () => {
    const { excel, workbook } = await withCases(CASES, { H9: [[10]], E3: [["=H9*2"]] });
    await expect(applyScenario(workbook, localRunner, "Sheet1", "None")).rejects.toThrow(/nothing has been changed/);
    const { keptAs } = await applyScenario(workbook, localRunner, "Sheet1", "More");
    expect([keptAs, excel.value("Sheet1", "E3"), excel.values("Sheet1", "B5:C5")]).toEqual([
      "Before More",
      25,
      [[4, 1]],
    ]);
    expect(await objectives(workbook)).toEqual(["31", "31", null, "14", "29"]);
    excel.insertRows("Sheet1", 1);
    await applyScenario(workbook, localRunner, "Sheet1", "Before More");
    expect(excel.formula("Sheet1", "E4")).toMatch(/H10\*2$/);
    expect(excel.values("Sheet1", "B6:C6")).toEqual([[2, 5]]);
  });

  test("a protected model is left as it is", async () => {
    const { excel, workbook } = await withCases();
    excel.protect("Sheet1");
    await expect(applyScenario(workbook, localRunner, "Sheet1", "More")).rejects.toThrow(/protected[^]*as they were/);
  });
});

test.each([
  ["running", (workbook) => run(workbook)],
  ["applying", (workbook) => applyScenario(workbook, localRunner, "Sheet1", "More")],
])("a failure at any one sync of %s leaves the model as it was, or the work is done", async (_, work) => {
  jest.spyOn(console, "warn").mockImplementation(() => undefined);
  const whole = await withCases();
  const [before, start] = [whole.excel.values("Sheet1", "A1:E5"), whole.excel.syncCount];
  await work(whole.workbook);
  const [after, syncs] = [whole.excel.values("Sheet1", "A1:E5"), whole.excel.syncCount - start];
  let failures = 0;
  for (let sync = 1; sync <= syncs; sync++) {
    const { excel, workbook } = await withCases();
    excel.failAtSync(sync);
    const failed = await work(workbook).then(
      () => false,
      () => true,
    );
    failures += Number(failed);
    expect([sync, excel.values("Sheet1", "A1:E5")]).toEqual([sync, failed ? before : after]);
  }
  expect(failures).toBeGreaterThan(0);
});

test("a scenario with another goal shows no difference from the base", async () => {
  const { excel, workbook } = await withCases([["Least"]]);
  await addScenarioInput(workbook, "Sheet1", cell(1, 0));
  excel.setCells("Scenarios", "C8", [["Minimize"]]);
  const { rows, resultSheet } = await run(workbook);
  expect(rows[1]).toMatchObject({ name: "Least", objective: "0", difference: null });
  expect(rowOf(excel, resultSheet, "Goal")).toEqual(["Goal", "Maximize", "Minimize"]);
});

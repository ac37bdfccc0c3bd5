import { canShowAsModel } from "../../src/engines/cutting/as-model";
import { toNumber } from "../../src/numbers/rational";
import { readOverview } from "../../src/planning/overview";
import { planSheet } from "../../src/planning/plan-sheet";
import { localRunner } from "../../src/runner/runner";
import { showAsModel } from "../../src/sheets/cutting-order/brief";
import { insertOrderSheet } from "../../src/sheets/cutting-order/template";
import { caseText, excelWith, expectedCases } from "../support/excel";
import { cutSheet, solveSheet } from "../support/plan";

const LOGS = caseText("orders/logs.csv");
const CUT_LIST = "Sheet1 cut list";

test.each(expectedCases("orders"))("%s is %s through Office.js, and as a model", async (file, status, cost) => {
  const { excel, workbook } = await excelWith(caseText(`orders/${file}`), { apiSet: "1.7" });
  const { input, plan, outdated } = await cutSheet(workbook, localRunner);
  const expected = [status, cost === "" ? null : Number(cost)];
  expect([plan.status, plan.objective && toNumber(plan.objective)]).toEqual(expected);
  expect([excel.activeSheet, outdated]).toEqual([CUT_LIST, false]);
  if (file === "paper-rolls.csv") return expect(showAsModel(workbook, input)).rejects.toThrow(/too many patterns/);
  await showAsModel(workbook, input);
  const { solution } = await solveSheet(workbook, localRunner);
  expect([solution.status, solution.objective ? toNumber(solution.objective) : null]).toEqual(expected);
});

test("the model covers every material, the stock limits and the most pieces to a bar", async () => {
  const { workbook } = await excelWith(
    "Piece,Length,Qty,Material\nA,2,5,Oak\nB,2,1,Oak\nC,3,3,Ash\n\nStock,Length,Available,Cost,Material\nX,10,1,1,Oak\nY,6,,5,\n\nMaximum pieces,4",
  );
  await showAsModel(workbook, (await readOverview(workbook)).found.input);
  const { model, solution } = await solveSheet(workbook, localRunner);
  expect(model.problem.variables.map(({ name }) => name)).toEqual([
    "X (Oak): 4 × 2",
    "Y (Oak): 3 × 2",
    "Y (Ash): 2 × 3",
    "X: bars taken",
    "Y: bars taken",
  ]);
  expect(toNumber(solution.objective)).toBe(16);
});

test("the example is planned without a note, and can be shown as a model", async () => {
  const { workbook } = await excelWith("");
  await insertOrderSheet(workbook);
  const { input, plan } = await cutSheet(workbook, localRunner);
  expect([plan.status, input.notes, canShowAsModel(input.order)]).toEqual(["optimal", [], true]);
  await showAsModel(workbook, input);
  expect((await solveSheet(workbook, localRunner)).solution.objective).toEqual(plan.objective);
});

test("planning again from the cut list replaces it", async () => {
  const { excel, workbook } = await excelWith(LOGS);
  await cutSheet(workbook, localRunner);
  await cutSheet(workbook, localRunner);
  expect(excel.sheetNames).toEqual(["Sheet1", CUT_LIST, "Sheet1 piece list"]);
});

test("an order edited during the run is out of date", async () => {
  const { excel, workbook } = await excelWith(LOGS);
  const cut = (...request) => {
    excel.setCells("Sheet1", "C2", [[51]]);
    return localRunner.cut(...request);
  };
  expect((await cutSheet(workbook, { ...localRunner, cut })).outdated).toBe(true);
});

test.each([
  ["solve", LOGS, CUT_LIST],
  ["cut", caseText("models/new-site.csv"), "Sheet1 results"],
])("asked to %s, the ribbon works on what is there", async (asked, text, resultSheet) => {
  const { workbook } = await excelWith(text);
  expect(await planSheet(workbook, localRunner, { command: asked })).toMatchObject({ resultSheet });
});

test("the overview tells an order's faults from a model's", async () => {
  const { workbook } = await excelWith(LOGS.replace("1.2", "4"));
  expect(await readOverview(workbook)).toMatchObject({
    found: { kind: { id: "cutting-order" }, faults: [expect.anything()] },
  });
});

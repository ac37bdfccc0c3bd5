import { localRunner } from "../../src/runner/runner";
import { insertPurchasingSheet } from "../../src/sheets/purchasing/template";
import { excelWith, rowOf } from "../support/excel";
import { solveSheet } from "../support/plan";

async function inserted() {
  const { excel, workbook } = await excelWith("");
  const sheet = await insertPurchasingSheet(workbook);
  async function solve(firstRow, count, column) {
    expect((await solveSheet(workbook, localRunner)).solution.status).toBe("optimal");
    return excel
      .values(sheet)
      .slice(firstRow - 1, firstRow - 1 + count)
      .map((row) => row[column]);
  }
  return { excel, workbook, sheet, solve };
}

test("the example solves as inserted, and one cell switches the goal", async () => {
  const { excel, sheet, solve } = await inserted();
  expect(await solve(9, 4, 6)).toEqual([1, 1, 2, 1]);
  expect(rowOf(excel, sheet, "Budget").slice(5)).toEqual([471000, 9000]);
  excel.setCells(sheet, "B5", [["least cost"]]);
  excel.setCells(sheet, "D16", [[1]]);
  expect(await solve(9, 4, 6)).toEqual([1, 2, 2, 0]);
  expect(rowOf(excel, sheet, "Required output").slice(5)).toEqual([1810, 10]);
  expect(rowOf(excel, sheet, "Budget").slice(5)).toEqual([]);
});

test("a new machine, a new column and a limit on it need no setting up", async () => {
  const { excel, sheet, solve } = await inserted();
  excel.insertRows(sheet, 11);
  excel.setCells(sheet, "A11", [["Used router", 30_000, 10, 200, null, 3]]);
  excel.insertColumns(sheet, "C");
  excel.setCells(sheet, "C8", [["Power (kW)"], [4], [11], [15], [30], [22]]);
  excel.setCells(sheet, "A20", [["Supply", "Power", null, "at most", 90]]);
  expect(await solve(9, 5, 7)).toEqual([4, 0, 2, 0, 2]);
  expect(rowOf(excel, sheet, "Supply").slice(6)).toEqual([90, 0]);
});

test("a second sheet leaves the first alone", async () => {
  const { workbook, sheet } = await inserted();
  expect(await insertPurchasingSheet(workbook)).not.toBe(sheet);
});

// What the planner says about a sheet's cells is kept with it, and follows them.
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { forgetChoices } from "../../src/planning/choose";
import { readOverview } from "../../src/planning/overview";
import { runScenarios } from "../../src/planning/scenarios/run";
import { localRunner } from "../../src/runner/runner";
import { openXlsx } from "../excel-host/open-xlsx";
import { saveXlsx } from "../excel-host/save-xlsx";
import { excelWith, rowOf, textOf, typedRows } from "../support/excel";
import { choose, csvWorkbook, orderInBrief, readFirst, said } from "../support/lists";
import { cutSheet } from "../support/plan";

const ORDER = "Piece,Room,Length,Qty\nLeg,Hall,1000,2\nRail,Stair,2000,1\n\nStock,Length\nBar,6000";
const BY_ROOM = "1000x2 Hall, 2000x1 Stair < 6000";

async function now() {
  const { input, faults } = (await readOverview(excelWorkbook())).found;
  return faults ? said(faults) : [orderInBrief(input.order), ...said(input.doubts)];
}

async function byRoom() {
  const opened = await excelWith(ORDER);
  await choose(opened.workbook, ["B1=material"], {}, "Sheet1");
  return opened;
}

test.each([
  [
    "columns and rows are inserted",
    (excel) => [excel.insertColumns("Sheet1", "A", 2), excel.insertRows("Sheet1", 1, 3)],
  ],
  ["the sheet is renamed", (excel) => excel.renameSheet("Sheet1", "Job 7")],
  ["the sheet is copied", (excel) => excel.activate(excel.copySheet("Sheet1"))],
  [
    "the columns are pasted in another order",
    (excel) => excel.setCells("Sheet1", "A1", typedRows("Qty,Length,Piece,Room\n2,1000,Leg,Hall\n1,2000,Rail,Stair")),
  ],
  ["the workbook is saved and opened", (excel) => openXlsx(saveXlsx(excel))],
])("a role holds when %s", async (_, change) => {
  await change((await byRoom()).excel);
  expect(await now()).toEqual([BY_ROOM]);
});

test("a role goes with its column, and no name is left that points nowhere", async () => {
  const { excel, workbook } = await byRoom();
  excel.deleteColumns("Sheet1", "B");
  excel.setCells("Sheet1", "B5", [["Length"], [6000]]);
  expect(await now()).toEqual(["1000x2, 2000x1 < 6000"]);
  await choose(workbook, ["C1=quantity"], {}, "Sheet1");
  expect(Object.values(excel.names("Sheet1")).join()).not.toContain("#REF!");
});

test("under another heading a role is not used, and the planner is told", async () => {
  const { excel, workbook } = await byRoom();
  excel.setCells("Sheet1", "B1", [["Floor"]]);
  expect(await now()).toEqual(["1000x2, 2000x1 < 6000", expect.stringMatching(/^B1 This cell said "Room"/)]);
  await choose(workbook, ["B1=material"], {}, "Sheet1");
  expect(await now()).toEqual([BY_ROOM]);
});

test("a new role outdates the result, and forgetting it leaves only the format", async () => {
  const { excel, workbook } = await excelWith(ORDER);
  await cutSheet(workbook, localRunner);
  await choose(workbook, ["B1=material"], { fields: { kerf: "3" } }, "Sheet1");
  expect((await readOverview(workbook)).result.state).toBe("outdated");
  await forgetChoices(workbook, "Sheet1");
  expect((await readOverview(workbook)).result.state).toBe("current");
  expect(excel.names("Sheet1")).toEqual({ wholeplan_format: "=2" });
});

test("of two columns given one role, the later has it", async () => {
  const workbook = csvWorkbook("Piece,A,B,Length|Leg,2,3,1000||Stock,Length|Bar,6000");
  await choose(workbook, ["C1=quantity"]);
  await choose(workbook, ["B1=quantity"]);
  expect(orderInBrief((await readFirst(workbook)).input.order)).toBe("1000x2 < 6000");
});

test.each([
  [
    "in Japanese",
    "品名,長さ,数量,材質,使用|脚,1000,2,杉,はい|桟,2000,1,檜,はい|蓋,300,1,檜,いいえ||在庫,長さ,価格|杉,3000,5|檜,4000,7||刃厚,3",
    [
      "B1=length",
      "C1=quantity",
      "E1=include",
      "E2=yes",
      "E4=no",
      "B6=stock-length",
      "C6=cost",
      "D1=material",
      "A10=kerf",
    ],
    "1000x2 杉, 2000x1 檜 < 3000 $5 杉, 4000 $7 檜",
  ],
  ["without headings", "Leg,1000,2|Rail,2000,1", ["B1=length", "C1=quantity"], "1000x2, 2000x1 < 6000, 4500"],
])("a list %s is planned without retyping", async (_, text, roles, expected) => {
  const workbook = csvWorkbook(text);
  expect(await readFirst(workbook)).toBeNull();
  await choose(workbook, [], { kind: "cutting-order" });
  expect(said((await readFirst(workbook)).faults)).toContainEqual(
    expect.stringMatching(/^B1 Does .* hold the lengths/),
  );
  await choose(workbook, roles, { fields: text.includes("||") ? {} : { "stock-length": "6000; 4500" } });
  const { input, faults } = await readFirst(workbook);
  expect([...said(faults ?? input.doubts), input && orderInBrief(input.order)]).toEqual([expected]);
});

test("the cut list has the doubts above its verdict, the pieces' notation, and the carried columns", async () => {
  const { excel, workbook } = await excelWith(
    `Piece,Length,Qty,Room,Foo\nPlate,9'-4 1/2",1,=Hall,6\n\nStock,Length,Trim end\nBoard,16',2"\n\nKerf,1/8"`,
  );
  const { resultSheet } = await cutSheet(workbook, localRunner);
  expect(textOf(excel, resultSheet)).toMatch(
    /1 doubt about .* E1: "Foo" .* Best plan found.* as it was read.* Trim at the far end: 2".* Room: =Hall/,
  );
  expect(rowOf(excel, resultSheet, "Offcut")[1]).toBe(`6'-5 3/8"`);
});

test("scenarios go by the roles, show the doubts, and may be headed in another language", async () => {
  const { excel, workbook } = await byRoom();
  excel.setCells("Sheet1", "E1", [["Foo"], [6], [6]]);
  excel.addSheet("Scenarios");
  excel.setCells("Scenarios", "A1", [
    ["Eingabe", "Basis", "Mehr", "Bemerkung"],
    ["Legs", "=Sheet1!D2", 7, "ask"],
  ]);
  const { rows, resultSheet } = await runScenarios(workbook, localRunner, { sheet: "Sheet1" });
  expect(rows.map(({ name, objective }) => `${name} ${objective}`)).toEqual(["Base 12,000", "Mehr 18,000"]);
  expect(textOf(excel, resultSheet)).toMatch(/1 doubt about .* Status/);
});

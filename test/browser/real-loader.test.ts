// Each click starts cold, and each sync takes 150 ms.
import { type WebSettings, openWebExcel } from "../excel-host/web/web-excel";
import { TABLE } from "../sharing/kinds";
import { launchBrowser } from "../support/browser";
import { textOf } from "../support/excel";
import { PROVEN } from "./preview";

let browser;
let web: Awaited<ReturnType<typeof openWebExcel>>;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser?.close());
afterEach(async () => {
  await web.close();
  expect(web.problems).toEqual([]);
});

async function openTable(settings?: WebSettings) {
  web = await openWebExcel(browser, settings);
  TABLE.fill(web.excel, "Sheet1");
  return web;
}
const sees = (text) =>
  web.pane
    .getByText(text, { exact: typeof text === "string" })
    .first()
    .waitFor();
const button = (name) => web.pane.getByRole("button", { name, exact: true });

test("a click that comes before the bundle is not lost", async () => {
  const { excel, page, click } = await openTable({ isBundleLate: true });
  expect(await click("solve")).toBeLessThanOrEqual(6);
  expect([await page.evaluate("web.completions"), excel.activeSheet]).toEqual([[0], "Sheet1 results"]);
});

test.each([
  ["buyEquipment", "Equipment purchasing", 0],
  ["planCutting", "Cutting order", 1],
  ["planProduction", "Production", 2],
])("%s inserts its sheet in a new workbook, and then plans it in at most 6 syncs", async (name, sheet, pictures) => {
  const { excel, click } = (web = await openWebExcel(browser));
  await click(name);
  expect(excel.activeSheet).toBe(sheet);
  const syncs = [await click(name), await click(name)];
  expect(textOf(excel, excel.activeSheet)).toContain(PROVEN);
  expect([excel.sheetNames.length, excel.shapes(excel.activeSheet).length]).toEqual([
    name === "planCutting" ? 4 : 3,
    pictures,
  ]);
  expect(Math.max(...syncs)).toBeLessThanOrEqual(6);
});

test("typing on leaves the pane and its form as they are", async () => {
  const { excel, page, pane, openPane } = await openTable();
  await openPane();
  await pane.getByText("Read this sheet another way").click();
  await button("Use my formulas").click();
  const field = pane.getByRole("textbox").first();
  await field.fill("B5:C");
  excel.setCells("Sheet1", "E3", [[30]]);
  excel.editing = true;
  await page.waitForTimeout(1200);
  expect([
    await pane.getByText("could not be read").count(),
    await field.isVisible(),
    await field.inputValue(),
  ]).toEqual([0, true, "B5:C"]);
  excel.editing = false;
  await field.fill("");
  await button("Done").click();
  await sees("≤ 30");
});

test("an open pane shows the ribbon's plan, and its comparison until a scenario is edited", async () => {
  const { excel, page, pane, openPane, click } = await openTable();
  await openPane();
  await button("Solve").waitFor();
  await click("solve");
  await sees(PROVEN);
  expect((await pane.locator("dl > div").allInnerTexts()).slice(0, 2)).toEqual(["Chairs\n3", "Tables\n1"]);

  const opened = await page.evaluate("web.dialogsOpened");
  await page.evaluate("web.delays.sync = 0");
  await click("runScenarios");
  expect([excel.activeSheet, await page.evaluate("web.dialogsOpened")]).toEqual(["Scenarios", opened]);
  excel.setCells("Scenarios", "C6", [[30]]);
  await click("runScenarios");
  await sees("40 (+29 on the base)");
  excel.setCells("Scenarios", "C6", [[12]]);
  await sees("The comparison is out of date");
  expect(await pane.getByRole("button", { name: /^Apply/ }).count()).toBe(0);
});

test("a dialog that is still opening when the work ends is closed", async () => {
  const { page, click } = await openTable({ syncMilliseconds: 800 });
  await page.evaluate("web.delays.dialog = 3000");
  const ended = click("solve");
  await page.waitForFunction("web.dialogsOpened > 0");
  await page.evaluate("web.delays.sync = 0");
  await ended;
  expect([await page.evaluate("web.dialogsOpened"), await page.locator("#dialog").count()]).toEqual([1, 0]);
});

test("a fault is shown in a dialog, whose Close ends the function", async () => {
  const { excel, dialog, click } = await openTable();
  excel.setCells("Sheet1", "E3", [["lots"]]);
  const ended = click("solve");
  await dialog.getByText(/"lots" is not a number/).waitFor();
  await dialog.getByRole("button", { name: "Close" }).click();
  await ended;
  expect(excel.sheetNames).toEqual(["Sheet1"]);
});

test("under a web host that office.js does not know, the policy lets it frame its trust page", async () => {
  const { page, openPane } = await openTable({ origin: "https://excel.test" });
  const framed = page.waitForRequest((request) => request.isNavigationRequest() && /microsoft/.test(request.url()));
  await openPane();
  expect((await framed).frame().parentFrame().url()).toContain("taskpane.html");
});

test.each([/\/office\.js$/, /excel-web/])("with %s blocked, the pane says which host to allow", async (blocked) => {
  const { pane, openPane } = await openTable({ blocked });
  await openPane();
  expect(await pane.getByRole("alert").innerText()).toContain("officeapis.public.onecdn.static.microsoft");
});

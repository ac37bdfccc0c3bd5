import { LARGE_MODEL } from "./privacy-tables";
import { readFileSync } from "node:fs";
import path from "node:path";
import { builtFolder } from "../support/build-output";
import { previewsForTests } from "./preview";
import { productMix } from "./tables";

const open = previewsForTests();
const table = (limit) => [
  ["", "Machine A", "Machine B", "", "Limit"],
  ["Maximize", 7, 3],
  ["Budget", 5, 2, "<=", limit],
];

test("the production build registers exactly the manifest's functions", async () => {
  const { page } = await open();
  const manifest = readFileSync(path.join(builtFolder("addin"), "manifest.xml"), "utf8");
  const named = [...manifest.matchAll(/<FunctionName>(.*?)</g)].map(([, name]) => name);
  expect(named).toContain("solve");
  expect(await page.evaluate(() => [...window.preview.ribbon.functions.keys()].sort())).toEqual(named.sort());
});

test("a fault reaches the user as text, and a click selects its cell", async () => {
  const { page, dialog, ribbonButton, ribbonCompleted } = await open({ table: table("<b>a lot</b>") });
  await ribbonButton("Solve").click();
  expect(await dialog.getByRole("listitem").innerText()).toContain("<b>a lot</b>");
  await dialog.getByRole("button", { name: "Sheet1!E3" }).click();
  await ribbonCompleted();
  expect(await page.evaluate(() => window.standIn.selection)).toBe("Sheet1!E3");
});

test("a failure in Excel reaches the user, and the next click works", async () => {
  const preview = await open({ table: table(20) });
  await preview.page.evaluate(() => window.standIn.failAtSync(1));
  await preview.ribbonButton("Solve").click();
  await preview.dialog.getByRole("listitem").waitFor();
  await preview.page.getByRole("button", { name: "Close the dialog" }).click();
  await preview.ribbonButton("Solve").click();
  expect((await preview.results()).flat()).toContain(30);
});

test("where dialogs are blocked, the fault is written on a new sheet", async () => {
  const preview = await open({ table: table("a lot") });
  await preview.page.evaluate(() => (window.preview.dialogs.blocked = true));
  await preview.ribbonButton("Solve").click();
  await preview.ribbonCompleted();
  expect(await preview.activeSheet()).toBe("Wholeplan message");
  expect((await preview.cells()).join()).toContain("Sheet1!E3");
});

test("Buy equipment, then Solve, fills the Buy column", async () => {
  const { page, ribbonButton, ribbonCompleted } = await open();
  await ribbonButton("Buy equipment").click();
  await page.waitForFunction(() => window.standIn.activeSheet === "Equipment purchasing");
  await ribbonCompleted();
  await ribbonButton("Solve").click();
  await ribbonCompleted();
  const rows = await page.evaluate(() => window.standIn.values("Equipment purchasing"));
  expect(rows.slice(7, 12).map((row) => row[6])).toEqual(["Buy", 1, 1, 2, 1]);
});

test("Run scenarios adds their sheet, and then compares them", async () => {
  const { page, ribbonButton, ribbonCompleted, cells } = await open();
  await ribbonButton("Buy equipment").click();
  await ribbonCompleted();
  await ribbonButton("Run scenarios").click();
  await ribbonCompleted();
  const row = (await cells()).findIndex(([label]) => label === "Budget") + 1;
  await page.evaluate((cell) => window.standIn.setCells("Scenarios", cell, [[92_000]]), `C${row}`);
  await ribbonButton("Run scenarios").click();
  await ribbonCompleted();
  expect((await cells()).find(([label]) => label === "Total output").slice(1, 3)).toEqual([2210, 400]);
});

test("Run scenarios adds the sheet at the first press, and compares at the second", async () => {
  const { page, ribbonButton, ribbonCompleted } = await open({ table: table(20) });
  await ribbonButton("Run scenarios").click();
  await ribbonCompleted();
  await page.evaluate(() => window.standIn.setCells("Scenarios", "C6", [[30, -1]]));
  await ribbonButton("Run scenarios").click();
  await page.waitForFunction(() => window.standIn.activeSheet === "Sheet1 comparison");
  const rows = await page.evaluate(() => window.standIn.values("Sheet1 comparison"));
  expect(rows.find(([label]) => label === "Status")?.slice(1, 4)).toEqual(["Proven best", "Proven best", "Impossible"]);
  expect(rows.find(([label]) => label === "Total (to maximize)")?.slice(1, 3)).toEqual([30, 45]);
});

async function solved(table) {
  const preview = await open({ table });
  const fetched: string[] = [];
  preview.page.context().on("request", (request) => fetched.push(request.url()));
  await preview.ribbonButton("Solve").click();
  const text = (await preview.results()).flat().join(" ");
  return { text, loadedHighs: fetched.some((url) => url.endsWith(".wasm")) };
}

test("a small model is proven exactly, without fetching HiGHS", async () => {
  expect(await solved(productMix(11))).toEqual({
    text: expect.stringContaining("exact arithmetic"),
    loadedHighs: false,
  });
});

test("a model past Solver's 200 variables is proven exactly in the worker, with no download of HiGHS", async () => {
  const { text, loadedHighs } = await solved(LARGE_MODEL);
  // Three each of the dearest product on every line: 3 × (280 + … + 299).
  expect(text).toMatch(
    /Best plan found, and proven +No plan.* 17370 .*Common divisor.*Proven by Wholeplan's own engine/,
  );
  expect(loadedHighs).toBe(false);
});

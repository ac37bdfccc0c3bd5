import { typedRows } from "../support/excel";
import { plantSheet } from "../support/plants";
import { panesForTests } from "./pane";
import { PROVEN, rowOf } from "./preview";

const madeInAll = (cells, product) => rowOf(cells, product).reduce((all, units) => all + (Number(units) || 0), 0);

const open = panesForTests();

test("the ribbon inserts the example and plans it, and plans again after a demand is changed", async () => {
  const { page, ribbonButton, ribbonCompleted, activeSheet, cells, user } = await open([], { pane: false });
  async function press(sheetAfter) {
    await ribbonButton("Plan production").click();
    await page.waitForFunction((sheet) => window.standIn.activeSheet === sheet, sheetAfter);
    await ribbonCompleted();
    return cells();
  }
  const bench = (await press("Production")).findIndex(([first]) => first === "Bench") + 1;
  const first = await press("Production plan");
  expect(first.flat()).toContain(PROVEN);
  // 165 are wanted and 5 kept for safety, and 25 are in stock.
  expect(madeInAll(first, "Bench")).toBe(145);

  await user("activate", "Production");
  await user("setCells", "Production", `G${bench}`, [[37]]);
  const second = await press("Production plan");
  expect([await activeSheet(), second.join().includes(PROVEN)]).toEqual(["Production plan", true]);
  expect(madeInAll(second, "Bench")).toBe(157);
});

test("the pane shows the plan and its load, what more would buy, a shortage and faults", async () => {
  const { pane, button, sees, figures, cells, user, expectFits, expectUsable } = await open([]);
  await button("Plan production").click();
  await sees("Demand from Week 1 to Week 6");
  expect(await figures()).toContain("Bench: 165 units");
  await expectUsable("production");
  const rows = (await cells()).map(([first]) => first);
  await button("Plan production").click();
  await sees(PROVEN);
  expect(await pane.getByRole("img", { name: /Saw|Joinery/ }).count()).toBe(2);
  await expectUsable("production-result");

  await pane.getByRole("button", { name: /^What more would buy/ }).click();
  await pane.getByText(/^Joinery: .* more hours in each period would save/).waitFor();
  await expectFits("production-what-more");
  await button("Back").click();

  await user("activate", "Production");
  await user("setCells", "Production", `C${rows.indexOf("Bench") + 1}`, [[400]]);
  await sees("The result is out of date");
  await pane.getByRole("button", { name: /^Plan (production|again)/ }).click();
  await sees("Demand cannot all be met");
  await sees("What is short");
  await expectFits("production-short");

  await user("activate", "Production");
  await user("setCells", "Production", `B${rows.indexOf("Routing") + 2}`, [["Joiner"]]);
  await pane.getByText(/There is no resource "Joiner"/).waitFor();
  await expectFits("production-faults");
});

test("Stop keeps the best plan so far", async () => {
  const sheet = typedRows(plantSheet({ products: 30, periods: 12, hasAllRules: true }));
  const { pane, button, sees, cells, expectFits } = await open(sheet);
  await button("Plan production").click();
  await sees("Plan so far");
  await expectFits("production-progress");
  await button("Stop").click();
  await pane.locator("strong", { hasText: /at most [\d.]+% above the best possible/ }).waitFor();
  const written = await cells();
  expect(written.join()).toContain("You stopped the search");
  expect(madeInAll(written, "P1")).toBeGreaterThan(0);
});

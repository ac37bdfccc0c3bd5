import { SAMPLES } from "../../src/sheets/samples/samples";
import { panesForTests } from "./pane";
import { PROVEN } from "./preview";
import { marketSplit } from "./tables";

const open = panesForTests();

const equipment = (budget = 20, areaOfB = 4) => [
  ["", "Machine A", "Machine B", "", "Limit"],
  ["Maximize output", 7, 3],
  ["Budget", 5, 2, "<=", budget],
  ["Floor area", 8, areaOfB, "<=", 38],
];

test("every sample solves as inserted", async () => {
  const { pane, button, sees, figures, expectFits, expectUsable, page } = await open([]);
  await sees("Welcome to Wholeplan");
  for (const { id, title } of SAMPLES) {
    await pane.getByRole("button", { name: title }).dblclick();
    await pane.getByRole("heading", { name: title, level: 1 }).waitFor();
    await button("Solve").click();
    await sees(PROVEN);
    expect((await figures()).length).toBeGreaterThanOrEqual(4);
    await expectFits(`result-${id}`);
    await button("New sheet").click();
  }
  await expectUsable("new-sheet");
  const sheets = await page.evaluate(() => window.standIn.sheetNames);
  expect(sheets.filter((name) => !/(results|cut list)$/.test(name))).toEqual([
    "Sheet1",
    ...SAMPLES.map(({ title }) => title),
  ]);
});

test("the pane follows edits and sheets, and never shows a result beside a changed model", async () => {
  const { page, button, sees, figures, user, expectUsable } = await open(equipment());
  await sees("Budget: 5 Machine A + 2 Machine B ≤ 20");
  await button("Solve").press("Enter");
  await sees(PROVEN);
  expect(await figures()).toEqual(["Machine A: 2", "Machine B: 5", "Budget: all used", "Floor area: 2 left over"]);

  await user("activate", "Sheet1");
  await button("Open the result sheet").click();
  await page.waitForFunction(() => window.standIn.activeSheet === "Sheet1 results");

  await user("activate", "Sheet1");
  await user("setCells", "Sheet1", "E3", [[25]]);
  await sees("The result is out of date");
  await sees("Budget: 5 Machine A + 2 Machine B ≤ 25");
  expect(await figures()).toEqual([]);

  await user("addSheet", "Notes");
  await user("activate", "Notes");
  await sees("No model on this sheet");
  await expectUsable("no-model");
});

test("a click on a fault selects its cell, and the fault goes when it is fixed", async () => {
  const { page, pane, button, sees, user, expectUsable } = await open(equipment("a lot", "four"));
  await sees("2 things to fix before solving");
  expect(await button("Solve").isDisabled()).toBe(true);
  await expectUsable("faults");
  await pane.getByRole("button", { name: /^E3/ }).click();
  await page.waitForFunction(() => window.standIn.selection === "Sheet1!E3");
  await user("setCells", "Sheet1", "A1", equipment());
  await sees("Floor area: 8 Machine A + 4 Machine B ≤ 38");
  expect(await button("Solve").isEnabled()).toBe(true);
});

test("ranges picked by columns are saved in the workbook, solve, and can be forgotten", async () => {
  const { pane, frame, button, sees, user, cells, expectUsable } = await open([
    ["", "Gain", "Budget", "Floor area", "Buy"],
    ["Machine A", 7, 5, 8],
    ["Machine B", 3, 2, 4],
    ["", "", "<=", "<="],
    ["", "", 20, 38],
  ]);
  const ranges = {
    "Goal per unit": "B2:B3",
    "Use per unit": "C2:D3",
    Relations: "C4:D4",
    Limits: "C5:D5",
    "Item names": "A2:A3",
    "Limit names": "C1:D1",
    "Plan cells": "E2:E3",
    "Upper bounds": "B1:B2",
  };
  await button("Pick ranges").click();
  await pane.getByRole("radio", { name: "A column" }).click();
  for (const [role, address] of Object.entries(ranges)) {
    await user("select", "Sheet1", address);
    await button(`Use selection for ${role}`).click();
    await button(address).waitFor();
  }
  await button("Clear Upper bounds").click();
  await sees("Saved in the workbook, and ready to solve.");
  await pane.getByRole("heading", { name: "Pick ranges" }).scrollIntoViewIfNeeded();
  await expectUsable("ranges");
  await button("Done").click();

  await frame().goto(frame().url());
  await sees("Budget: 5 Machine A + 2 Machine B ≤ 20");
  await button("Solve").click();
  await sees(PROVEN);
  await user("activate", "Sheet1");
  expect((await cells()).slice(1, 3).map((row) => row[4])).toEqual([2, 5]);

  await button("Change ranges").click();
  await button("Forget these ranges").click();
  await button("Pick ranges").waitFor();
});

test("a double click starts one solve and does not stop it", async () => {
  const { page, pane, button, sees, expectFits, expectUsable } = await open(marketSplit());
  await button("Solve").waitFor();
  await expectFits("long-model");
  await button("Solve").dblclick({ delay: 50 });
  await sees("Plan so far");
  await page.waitForTimeout(500);
  await expectUsable("progress");
  await button("Stop").click();
  await sees("A plan that works, not proven best");
  expect(await pane.getByRole("status").textContent()).toContain("not proven");
  expect(await page.evaluate(() => window.standIn.sheetNames)).toHaveLength(2);
  await expectUsable("stopped");
});

test("options are saved with the sheet, and long names wrap", async () => {
  const table = equipment();
  table[0][1] = table[2][0] = "Hochleistungsgetreidesortiermaschine_Nordhalle_2027_<b>neu</b>";
  const { pane, frame, button, sees, expectFits, expectUsable } = await open(table);
  const unfold = async () => {
    await pane.getByText("Options", { exact: true }).click();
    await pane.getByText("Advanced").click();
  };
  await unfold();
  await pane.getByLabel("Time limit").selectOption("5 minutes");
  await pane.getByLabel("Method").selectOption("gomory");
  await expectUsable("options");
  await button("Solve").click();
  await sees(PROVEN);
  await expectFits("long-names");

  await frame().goto(frame().url());
  await unfold();
  expect(await pane.getByLabel("Time limit").inputValue()).toBe("300");
  expect(await pane.getByLabel("Method").inputValue()).toBe("gomory");
});

test("a refusal from Excel is shown, and Solve stays ready", async () => {
  const { pane, button, user, expectUsable } = await open(equipment());
  await user("protectStructure");
  await button("Solve").click();
  expect(await pane.getByRole("alert").innerText()).toMatch(/protect/i);
  await expectUsable("trouble");
  await button("Dismiss").click();
  expect(await pane.getByRole("alert").count()).toBe(0);
  expect(await button("Solve").isEnabled()).toBe(true);
});

test("in too old an Excel, and outside Excel, the pane says what it needs", async () => {
  const { page, frame, button, sees, expectFits, expectUsable } = await open(equipment());
  await button("Solve").waitFor();
  await page.evaluate(() => (window.standIn.options.apiSet = "1.4"));
  await frame().goto(frame().url());
  await sees("Wholeplan needs a newer Excel");
  await expectUsable("old-excel");

  await page.evaluate(
    () => (window.preview.connectFrame = (pane) => (pane.Office = { onReady: async () => ({}), context: {} })),
  );
  await frame().goto(frame().url());
  await sees("Wholeplan runs inside Excel");
  await expectFits("outside-excel");
});

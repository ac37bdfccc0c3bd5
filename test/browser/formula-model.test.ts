import { text as textIn } from "node:stream/consumers";
import { verify } from "../../src/verify/verify";
import { panesForTests } from "./pane";

const open = panesForTests();

const SHEET = [
  ["", "Chairs", "Tables", "Total", "Available"],
  ["Make", 1, 1],
  ["Profit", 7, 3, "=SUMPRODUCT(B3:C3,B2:C2)"],
  ["Wood", 5, 2, "=SUMPRODUCT(B4:C4,B2:C2)", 20],
  ["Hours", 8, 4, "=B5*B2+C5*C2", 38],
];
const SAVED = {
  adj: "$B$2:$C$2",
  opt: "$D$3",
  typ: "1",
  neg: "1",
  num: "2",
  lhs1: "$D$4:$D$5",
  rel1: "1",
  rhs1: "$E$4:$E$5",
  lhs2: "$B$2:$C$2",
  rel2: "4",
  rhs2: '"integer"',
};

async function openSaved(table = SHEET, names = SAVED) {
  const preview = await open([[""]]);
  await preview.page.evaluate(
    ([rows, entries]) => {
      window.standIn.setCells("Sheet1", "A1", rows);
      for (const [key, formula] of entries)
        window.standIn.defineName(`solver_${key}`, formula, { sheet: "Sheet1", hidden: true });
    },
    [table, Object.entries(names)],
  );
  return preview;
}

const solverNames = (names) => Object.fromEntries(Object.entries(names).filter(([name]) => name.startsWith("solver_")));

test("a model built in the editor is saved for Solver, solved, confirmed and restored", async () => {
  const { pane, button, sees, user, expectFits, expectUsable } = await open(SHEET);
  const field = (name) => pane.getByRole("textbox", { name, exact: true });
  const holds = (value) => pane.locator(`input[value="${value}"]`).waitFor();
  await button("Use my formulas").waitFor();
  await expectFits("formula-start");
  await button("Use my formulas").click();

  await user("select", "Sheet1", "B2");
  await button("Use selection for Decision cells").click();
  await holds("B2");
  await user("select", "Sheet1", "C2");
  await button("Add selection for Decision cells").click();
  await holds("B2,C2");
  await field("Goal cell").fill("profit cell");
  await button("Done").click();
  expect(await pane.getByRole("alert").innerText()).toContain('"profit cell" is not a range');
  await expectUsable("formula-error");
  await field("Goal cell").fill("d3");
  await field("Goal cell").press("Enter");
  await holds("D3");

  async function addLimit(cells, relation, limit?) {
    await button("Add a limit").click();
    await field("Cells").fill(cells);
    await pane.getByLabel("Must be").selectOption(relation);
    if (limit) await field("Number or cells").fill(limit);
    await button("Save limit").click();
  }
  await addLimit("B2", "=", "0");
  await addLimit("D4:D5", "<=", "9");
  await addLimit("B2:C2", "integer");
  await button("Edit D4:D5 ≤ 9").click();
  await user("select", "Sheet1", "E4:E5");
  await button("Use selection for Number or cells").click();
  await holds("E4:E5");
  await expectUsable("formula-limit");
  await button("Save limit").click();
  await button("Delete B2 = 0").click();
  await button("Delete B2 = 0").waitFor({ state: "detached" });
  await expectFits("formula-editor");
  expect(await user("names", "Sheet1")).toMatchObject({
    solver_adj: "=Sheet1!$B$2,Sheet1!$C$2",
    solver_opt: "=Sheet1!$D$3",
    solver_typ: "=1",
    solver_num: "=2",
    solver_rhs1: "=Sheet1!$E$4:$E$5",
    solver_rel2: "=4",
  });

  await button("Done").click();
  await sees("From your formulas: 2 decisions, 2 limits");
  await expectUsable("formula-model");
  await button("Solve").click();
  await sees("Confirmed by Excel");
  await pane.getByText("About this result").click();
  await pane.getByText(/^Proven by Wholeplan's own engine/).waitFor();
  await button("Restore previous values").waitFor();
  await expectUsable("formula-result");
  expect(await user("values", "Sheet1", "B2:D3")).toEqual([
    [2, 5, ""],
    [7, 3, 29],
  ]);

  await button("Restore previous values").click();
  await sees("The previous values are back");
  await expectUsable("formula-restored");
  expect(await user("values", "Sheet1", "B2:C2")).toEqual([[1, 1]]);
  expect(await pane.getByText("Confirmed by Excel").count()).toBe(0);
});

test("a saved Solver model solves from the ribbon, and stays as it was", async () => {
  const { ribbonButton, ribbonCompleted, cells, user } = await openSaved();
  const before = await user("names", "Sheet1");
  await ribbonButton("Solve").click();
  await ribbonCompleted();
  expect((await cells()).flat()).toContain(29);
  expect(await user("values", "Sheet1", "B2:C2")).toEqual([[2, 5]]);
  expect(solverNames(await user("names", "Sheet1"))).toEqual(before);
});

test("a nonlinear model names its cell, and a click goes there", async () => {
  const { pane, page, expectFits } = await openSaved([...SHEET.slice(0, 4), ["Hours", 8, 4, "=B2*C2", 38]]);
  const fault = pane.getByRole("button", { name: /^D5 .*multiplies/ });
  await fault.waitFor();
  await expectFits("formula-nonlinear");
  await fault.click();
  await page.waitForFunction(() => window.standIn.selection === "Sheet1!D5");
});

test("a model that is read by recalculating keeps its result on show", async () => {
  const { button, sees, user, expectUsable } = await openSaved([
    ...SHEET.slice(0, 4),
    ["Hours", 8, 4, '=CONVERT(B5*B2+C5*C2,"m","m")', 38],
  ]);
  await sees("The goal and limits are read when you solve");
  await expectUsable("formula-unread");
  await button("Solve").click();
  await button("Restore previous values").waitFor();
  await sees("Confirmed by Excel");
  expect(await user("values", "Sheet1", "B2:C2")).toEqual([[2, 5]]);
});

test("where Excel calculates other values, the pane names the cell", async () => {
  const { pane, page, button, sees, expectUsable } = await openSaved();
  await button("Edit model").waitFor();
  // As a macro might: the limit changes just as the plan goes in.
  await page.evaluate(() => {
    const stop = window.standIn.subscribe(() => {
      if (window.standIn.value("Sheet1", "B2") === 1) return;
      stop();
      window.standIn.setCells("Sheet1", "E4", [[15]]);
    });
  });
  await button("Solve").click();
  await sees("The result is out of date");
  await sees("Excel calculates other values");
  await pane.getByText("E4 is 15 in Excel, and 20 here.").waitFor();
  await expectUsable("formula-disagrees");
});

test("a model is exported as a download, and as text to copy", async () => {
  const { pane, page, button, sees, expectUsable } = await openSaved();
  await button("Edit model").waitFor();
  await pane.getByText("Options", { exact: true }).click();
  await pane.getByText("Advanced", { exact: true }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), button("LP file").click()]);
  const text = await textIn(await download.createReadStream());
  expect([download.suggestedFilename(), text]).toEqual(["Sheet1.lp", expect.stringMatching(/Maximize[^]*<= 38/i)]);
  await button("Show the text").click();
  expect(await pane.getByRole("textbox", { name: "Sheet1.lp" }).inputValue()).toBe(text);
  await button("Copy the text").click();
  await sees("Copied. Save it as Sheet1.lp.");
  await expectUsable("export");
});

test("a proof is saved as a certificate, which verifies", async () => {
  const { pane, page, button, sees, expectUsable } = await openSaved();
  await button("Solve").click();
  await pane.getByText("About this result", { exact: true }).click();
  const [download] = await Promise.all([page.waitForEvent("download"), button("Save a certificate").click()]);
  const { range } = verify(await textIn(await download.createReadStream()));
  expect([download.suggestedFilename(), range]).toEqual(["Sheet1.vipr", { isMaximum: true, low: "29", high: "29" }]);
  await sees("If no download began, copy the text. Save it as Sheet1.vipr.");
  await button("Show the text").scrollIntoViewIfNeeded();
  await expectUsable("certificate");
});

test("a set-up cost by IF is solved in the worker, and the pane speaks of the planner's cells only", async () => {
  const sheet = [...SHEET, ["Set-ups", "=IF(B2>0,9,0)", "=IF(C2>0,2,0)"], ["Net profit", "=D3-SUM(B6:C6)"]];
  const { pane, button, page } = await openSaved(sheet, { ...SAVED, opt: "$B$7" });
  await pane.getByText("2 decisions, 2 limits").waitFor();
  await button("Solve").click();
  await pane.getByText("Best plan found, and proven", { exact: true }).waitFor();
  expect(await page.evaluate(() => window.standIn.values("Sheet1", "B2:C2"))).toEqual([[0, 9]]);
  expect(await pane.locator("main").innerText()).not.toMatch(/test in/);
});

import { openXlsx } from "../excel-host/open-xlsx";
import { saveXlsx } from "../excel-host/save-xlsx";
import { panesForTests } from "./pane";
import { PROVEN } from "./preview";
import { startExcel } from "../excel-host/node";

const open = panesForTests();

/** The first sheet as it comes back from a file. */
async function savedAndOpened(page) {
  const { values, names } = await page.evaluate(() => ({
    values: window.standIn.values("Sheet1"),
    names: window.standIn.names("Sheet1"),
  }));
  const excel = await startExcel();
  excel.setCells("Sheet1", "A1", values);
  for (const [name, formula] of Object.entries(names))
    excel.defineName(name, formula, { sheet: "Sheet1", hidden: true });
  const opened = await openXlsx(saveXlsx(excel));
  return { values: opened.values("Sheet1"), names: opened.names("Sheet1") };
}

test("a corrected role gives the same plan once the workbook is opened again", async () => {
  const first = await open([
    ["Piece", "Room", "Length", "Qty", "Foo"],
    ["Leg", "Hall", 1000, 2, 3],
    ["Rail", "Stair", 2000, 1, 3],
    ["Total", "", 4000, 3],
    [""],
    ["Stock", "Length"],
    ["Bar", 6000],
  ]);
  await first.sees("1 doubt about how the sheet was read");
  await first.sees("From the order on this sheet: 3 pieces");
  await first.expectUsable("doubt");
  await first.button("It multiplies the quantity").click();
  await first.sees("From the order on this sheet: 9 pieces");
  await first.pane.getByLabel("B: Room").selectOption("material");
  await first.sees("From the order on this sheet: 9 pieces in 2 materials");
  await first.expectFits("roles");
  await first.button("Plan cutting").click();
  await first.sees(PROVEN);
  const plan = await first.figures();
  expect(plan).toEqual(expect.arrayContaining(["Bar (Hall), length 6000: 1 bar", "Bar (Stair), length 6000: 1 bar"]));

  const { values, names } = await savedAndOpened(first.page);
  const { pane, button, sees, figures, user, ribbonButton } = await open(values, { pane: false });
  for (const [name, formula] of Object.entries(names))
    await user("defineName", name, formula, { sheet: "Sheet1", hidden: true });
  await user("insertColumns", "Sheet1", "A");
  await ribbonButton("Open planner").click();
  expect(await pane.getByLabel("C: Room").inputValue()).toBe("material");
  await button("Plan cutting").click();
  await sees(PROVEN);
  expect(await figures()).toEqual(plan);
});

test("a list in another language is planned by answering questions", async () => {
  const { pane, button, sees, figures, expectFits, expectUsable } = await open([
    ["Nazwa", "Długość", "Ilość"],
    ["Noga", 1400, 5],
    ["Blat", 900, 2],
  ]);
  await button("Plan cutting from this list").click();
  await sees("3 questions before planning");
  await pane.getByLabel("Stock length").waitFor();
  await expectUsable("questions");
  await button("Lengths of the pieces").click();
  await sees("2 questions before planning");
  await button("How many to cut").click();
  await sees("1 question before planning");
  await pane.getByLabel("Stock length").fill("3 m");
  await pane.getByLabel("Stock length").press("Enter");
  await sees("From the order on this sheet: 7 pieces");
  await expectFits("answered");
  await pane.getByLabel("Kerf", { exact: true }).fill("201 mm");
  await button("Plan cutting").click();
  await sees(PROVEN);
  expect(await figures()).toContain("Bar, length 3000: 5 bars");
});

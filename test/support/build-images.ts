// Retakes the pictures in docs/images, from the build that `npm run build:preview` leaves.
import path from "node:path";
import { PROVEN, type Preview, startPreviews } from "../browser/preview";
import { ROOT } from "./build-output";

const file = (name: string) => path.join(ROOT, "docs/images", `${name}.png`);

async function takePictures({ page, pane, cells, activeSheet }: Preview) {
  const press = (name: string | RegExp) => pane.getByRole("button", { name, exact: true }).click();
  const sees = (text: string) => pane.getByText(text, { exact: true }).waitFor();
  const activate = (sheet: string) => page.evaluate((name) => window.standIn.activate(name), sheet);
  async function shoot(name: string, whole = false) {
    await page.mouse.move(0, 0);
    await page.waitForTimeout(500);
    await (whole ? page : page.locator("iframe[name=pane]")).screenshot({ path: file(name) });
  }
  async function typeBeside(label: string, column: string, values: number[]) {
    const row = (await cells()).findIndex(([first]) => `${first}`.startsWith(label)) + 1;
    const entry = { sheet: await activeSheet(), cell: column + row, values };
    await page.evaluate(({ sheet, cell, values }) => window.standIn.setCells(sheet, cell, [values]), entry);
  }

  await sees("Welcome to Wholeplan");
  await shoot("pane-welcome");
  await press("Buy equipment");
  await pane.getByRole("button", { name: "Solve" }).waitFor();
  const model = await activeSheet();
  await press("Solve");
  await sees(PROVEN);
  await shoot("preview", true);

  await press(/^What more would buy/);
  await sees("Open the what-if sheet");
  await press("Sweep");
  await sees("Open the sweep sheet");
  await shoot("pane-what-more");
  await press("Back");

  await press(/^Scenarios/);
  await press("Add a Scenarios sheet");
  await sees("Set up scenarios");
  await typeBeside("Budget", "C", [400_000, 600_000, 20_000]);
  await press("Run scenarios");
  await sees("Open the comparison sheet");
  await shoot("pane-scenarios");
  await press("Back");

  await activate(model);
  await typeBeside("Budget", "D", [20_000]);
  await sees("The result is out of date");
  await shoot("pane-outdated");
  await press("Solve");
  await sees("No plan is possible");
  await shoot("pane-why-not");
}

const PARTS = [
  ["Mark", "Profile", "Length (mm)", "Qty", "Room"],
  ["B1", "IPE 200", 2450, 4, "Hall"],
  ["B2", "IPE 200", 3100, 2, "Stair"],
  ["C1", "HEA 140", 1875, 8, "Hall"],
  ["Total", null, null, 14],
  [],
  ["Stock", "Length (m)"],
  ["Bar", 12],
];

async function takeRoles({ page, pane }: Preview) {
  await pane.getByText(/14 pieces in 2 materials/).waitFor();
  await page.waitForTimeout(500);
  await page.screenshot({ path: file("pane-roles") });
}

/** The button inserts its example, and then plans it. */
async function takeExample({ page, pane, ribbonButton, ribbonCompleted }: Preview, button: string, name: string) {
  for (let presses = 0; presses < 2; presses++) {
    await ribbonButton(button).click();
    await ribbonCompleted();
  }
  await pane.getByText(PROVEN, { exact: true }).waitFor();
  await page.mouse.move(0, 0);
  await page.waitForTimeout(500);
  await page.screenshot({ path: file(name) });
}

async function main() {
  const previews = await startPreviews();
  try {
    await takePictures(await previews.open({ table: [], pane: true, grid: true }));
    await takeExample(await previews.open({ table: [], pane: true, grid: true }), "Plan production", "production");
    await takeExample(await previews.open({ table: [], pane: true, grid: true }), "Plan cutting", "cut-list");
    await takeRoles(await previews.open({ table: PARTS, pane: true, grid: true }));
  } finally {
    await previews.close();
  }
}

void main();

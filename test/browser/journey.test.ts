import { panesForTests } from "./pane";
import { PROVEN } from "./preview";

const open = panesForTests();

const EQUIPMENT = [
  ["", "Machine A", "Machine B", "", "Limit"],
  ["Maximize output", 7, 3],
  ["Budget", 5, 2, "<=", 20],
  ["Floor area", 8, 4, "<=", 38],
];

test("a new user buys equipment and asks what if, by keyboard alone and in every theme", async () => {
  const { page, pane, button, sees, user, cells, tabTo, expectUsableInEveryTheme } = await open([], { grid: true });
  const press = (control) => tabTo(control).then(() => page.keyboard.press("Enter"));
  const focusIsOn = (title) => pane.locator("h1:focus", { hasText: title }).waitFor();

  await sees("Welcome to Wholeplan");
  await expectUsableInEveryTheme("welcome");
  await pane.locator("main").focus();
  await press(button("Buy equipment"));
  await focusIsOn("Equipment purchasing");
  await press(button("Solve"));
  await sees(PROVEN);
  await expectUsableInEveryTheme("result");

  await pane.locator("main").focus();
  await press(pane.getByRole("button", { name: /^What more would buy/ }));
  await focusIsOn("What more would buy");
  await sees("Open the what-if sheet");
  await press(button("Sweep"));
  await sees("Open the sweep sheet");
  await expectUsableInEveryTheme("sweep");
  await press(button("Back"));
  await focusIsOn("Equipment purchasing");

  await press(pane.getByRole("button", { name: /^Scenarios/ }));
  await press(button("Add a Scenarios sheet"));
  await button("Run scenarios").waitFor();
  const budgetRow = (await cells()).findIndex(([label]) => /^Budget/.test(label)) + 1;
  await user("setCells", "Scenarios", `C${budgetRow}`, [[300_000, 1]]);
  await press(button("Run scenarios"));
  await sees("Impossible");
  await expectUsableInEveryTheme("scenarios");
  await pane.locator("main").focus();
  await press(button("Apply Scenario 1"));
  await sees('"Scenario 1" is now the base');
  await focusIsOn("Scenarios");
  await press(button("Back"));
  await sees("The result is up to date");

  await user("activate", "Scenarios");
  await button("Run scenarios").waitFor();
});

test("the pane judges the ribbon's result, says why there is no plan, and follows Office's theme", async () => {
  const preview = await open(EQUIPMENT);
  const { page, pane, frame, button, sees, user, expectUsableInEveryTheme } = preview;
  await preview.ribbonButton("Solve").click();
  await sees(PROVEN);
  await preview.ribbonCompleted();
  await frame().goto(frame().url());
  await sees("The result is up to date");
  await pane.getByRole("button", { name: /^What more would buy/ }).click();
  await pane.getByText(/^1 more of Budget gives 1 more/).waitFor();
  await user("setCells", "Sheet1", "A5", [["Demand", 7, 3, ">=", 40]]);
  await sees("The result is out of date");
  await expectUsableInEveryTheme("outdated");

  await button("Solve").click();
  await pane.getByRole("button", { name: /^E5/ }).first().click();
  await page.waitForFunction(() => window.standIn.selection === "Sheet1!E5");
  await expectUsableInEveryTheme("why-not");

  await frame().evaluate(() => {
    Office.context.officeTheme = { bodyBackgroundColor: "#262626" };
    dispatchEvent(new Event("focus"));
  });
  await frame().waitForFunction(() => getComputedStyle(document.querySelector("h1")).color === "rgb(255, 255, 255)");
});

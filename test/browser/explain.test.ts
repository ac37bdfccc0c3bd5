import { readFileSync } from "node:fs";
import path from "node:path";
import { panesForTests } from "./pane";

const open = panesForTests();
const caseFile = (name) => path.join(__dirname, "../cases", name);

function tableOf(name) {
  const lines = readFileSync(caseFile(`models/${name}.csv`), "utf8")
    .trim()
    .split(/\r?\n/);
  return lines.map((line) => line.split(",").map((cell) => (/^-?[\d.]+$/.test(cell) ? Number(cell) : cell)));
}

async function openWith(name, method) {
  const preview = await open(tableOf(name));
  const unfold = (title) => preview.pane.locator("summary", { hasText: title }).click();
  await unfold("Options");
  await unfold("Advanced");
  await preview.pane.getByLabel("Method").selectOption(method);
  return { ...preview, unfold };
}

test("the picture and the tableaux step through new-site, and the working goes to a sheet", async () => {
  const { page, pane, button, sees, unfold, expectUsable } = await openWith("new-site", "gomory");
  await button("Solve").click();
  await pane.getByText(/gives 28 .* 1 better/).waitFor();
  await unfold("About this result");
  await button("How it was solved").click();
  await sees("Step 1 of 3");
  const graph = pane.getByRole("img", { name: /^Graph/ });
  const before = await graph.getAttribute("src");
  expect(await button("Previous step").isDisabled()).toBe(true);
  await button("Next step").click();
  await sees("Cut 1: 2 Machine A + Machine B ≤ 9. The bound moves from 29.5 to 29.");
  expect(await graph.getAttribute("src")).not.toBe(before);
  expect(await graph.evaluate((image) => image.decode().then(() => image.naturalWidth))).toBe(288);
  await expectUsable("region");

  await unfold("Cuts");
  await pane.getByRole("cell", { name: "1/4 s2 ≥ 1/2" }).waitFor();
  await unfold("Simplex tableaux");
  await button("Next tableau").click();
  await pane.getByText(/^Tableau 2, primal/).waitFor();
  expect(await pane.getByRole("columnheader", { name: "Basis" }).count()).toBe(1);
  await button("Write the working to a sheet").click();
  await page.waitForFunction(() => /working/.test(window.standIn.activeSheet));
  await expectUsable("tableaux");
  await button("Back").click();
  await sees("Best plan found, and proven");
});

test("any of log-patterns' six best plans can be used", async () => {
  const { pane, button, sees, figures, cells, unfold, expectFits, expectUsable } = await openWith(
    "log-patterns",
    "branch-and-bound",
  );
  await pane.getByLabel("List all best plans").check();
  await expectFits("all-options");
  await button("Solve").click();
  await sees("There are 6 best plans, and this list is complete.");
  while (await button("Next plan").isEnabled()) await button("Next plan").click();
  await button("Use this plan").click();
  await button("This plan is in use").waitFor();
  expect((await figures()).slice(0, 3)).toEqual(["Pattern 1: 7", "Pattern 2: 36", "Pattern 3: 3"]);
  expect((await cells()).find((row) => row[0] === "Pattern 2")[1]).toBe(36);
  await expectUsable("optima");
  await unfold("About this result");
  await button("How it was solved").click();
  await unfold("Branches");
  await pane.getByRole("img", { name: /^The tree/ }).scrollIntoViewIfNeeded();
  await expectUsable("tree");
});

test("a model without a whole plan shows the row that proves it", async () => {
  const { pane, button, unfold, expectUsable } = await openWith("thin-strip", "gomory");
  await button("Solve").click();
  await unfold("About this result");
  await button("How it was solved").click();
  await unfold("Why there is no plan");
  await pane.getByText(/So there is no plan/).scrollIntoViewIfNeeded();
  await expectUsable("proof");
});

test("a method that does not fit says so at once, and a relaxation is not passed off as a plan", async () => {
  const { pane, button, sees, expectUsable } = await openWith("mixed", "dantzig");
  await sees("This method does not fit the model");
  await expectUsable("unfit-method");
  await pane.getByLabel("Method").selectOption("relaxation");
  await button("Solve").click();
  await sees("Amounts with fractions allowed");
  expect(await pane.locator("main").innerText()).not.toMatch(/proven|^Plan$|Left on each limit/m);
  await expectUsable("relaxed");
});

test("a file is imported and solves, and a faulty one names its line", async () => {
  const { page, pane, button, sees, expectUsable } = await open([]);
  async function choose(name) {
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button("Import a model file").click()]);
    await chooser.setFiles(caseFile(name));
  }
  await choose("canonical-short-line.txt");
  expect(await pane.getByRole("alert").innerText()).toMatch(/Line \d+: /);
  await expectUsable("import-fault");
  await choose("canonical.txt");
  await button("Solve").click();
  await sees("29");
});

test("the working's pictures are drawn at twice their size, and shown over the grid", async () => {
  const preview = await open(undefined, { grid: true });
  await preview.pane.getByRole("button", { name: "Solve", exact: true }).click();
  await preview.pane.getByText("About this result").click();
  await preview.pane.getByRole("button", { name: "How it was solved" }).click();
  await preview.pane.getByRole("button", { name: "Write the working to a sheet" }).click();
  const picture = preview.page.locator("#shapes img").first();
  const seen = await picture.evaluate(async (image: HTMLImageElement) => {
    await image.decode();
    const pen = new OffscreenCanvas(image.naturalWidth, image.naturalHeight).getContext("2d");
    pen.drawImage(image, 0, 0);
    const colours = new Set(new Uint32Array(pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height).data.buffer));
    return { density: image.naturalWidth / image.width, colours: colours.size, description: image.alt };
  });
  expect(seen.density).toBe(2);
  expect(seen.colours).toBeGreaterThan(10);
  expect(seen.description).toContain("Machine A");
});

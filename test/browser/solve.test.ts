import { rowOf, type Preview, previewsForTests } from "./preview";
import { marketSplit } from "./tables";

const open = previewsForTests();
const paneButton = ({ pane }: Preview, name) => pane.getByRole("button", { name, exact: true });

describe.each(["ribbon", "pane"])("from the %s", (place) => {
  const pane = place === "pane";
  const solveButton = (preview) => (pane ? paneButton(preview, "Solve") : preview.ribbonButton("Solve"));

  test("a budget typed into the sheet gives its plan, slack and cuts in cells", async () => {
    const preview = await open({ pane, grid: true });
    const model = await preview.cells();
    const row = model.indexOf(rowOf(model, "Budget"));
    await preview.type({ row, column: model[row].indexOf(20) }, "21");
    if (pane) await preview.pane.getByText("5 Machine A + 2 Machine B ≤ 21").waitFor();
    await solveButton(preview).click();

    const cells = await preview.results();
    expect(cells.flat()).toContain("Best plan found, and proven");
    expect(rowOf(cells, "Output (to maximize)")[1]).toBe(30);
    expect([rowOf(cells, "Machine A")[1], rowOf(cells, "Machine B")[1]]).toEqual([3, 3]);
    expect(rowOf(cells, "Budget").slice(1, 5)).toEqual([21, 21, 0, "All used"]);
    expect(rowOf(cells, "Floor area").slice(1, 5)).toEqual([36, 38, 2, "Left over"]);
    expect(rowOf(cells, 1)).toEqual([1, 30.5, 30, "Common divisor", "Floor area", "2 Machine A + Machine B ≤ 9"]);
    await preview.ribbonCompleted();
    expect(await preview.page.locator("iframe[name=pane]").count()).toBe(pane ? 1 : 0);
  });

  test("stopping a long solve keeps the best plan, labelled as not proven", async () => {
    const table = marketSplit();
    const preview = await open({ table, pane });
    await solveButton(preview).click();
    const progress = pane ? preview.pane : preview.dialog;
    await progress.locator("body", { hasText: /Best (plan )?so far:?\s*\d/ }).waitFor();
    await progress.getByRole("button", { name: "Stop", exact: true }).click();

    const cells = await preview.results();
    expect(cells.flat()).toContain("A plan that works, not proven best");
    expect(cells.join()).toContain("You stopped the search");
    const plan = table[0].slice(1, -2).map((name) => rowOf(cells, name)[1]);
    for (const market of table.filter((row) => row.includes("="))) {
      expect(plan.reduce((total, amount, index) => total + amount * market[index + 1], 0)).toBe(market.at(-1));
    }
    await preview.ribbonCompleted();
  });
});

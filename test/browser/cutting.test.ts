import { panesForTests } from "./pane";
import { PROVEN, rowOf } from "./preview";

const order = (pieces, stock, ...settings) => [
  ["Piece", "Length", "Quantity"],
  ...pieces,
  [""],
  ["Stock", "Length", "Available", "Cost"],
  ...stock,
  [""],
  ...settings,
];
const logs = (available: number | string = "", rail = 1.2) =>
  order(
    [
      ["Rail", rail, 50],
      ["Post", 0.9, 81],
    ],
    [["Log", 3, available, 1]],
  );

/** Hundreds of lengths and bars of odd prices: a first plan is quick, and its proof out of reach. */
function longOrder() {
  let seed = 11;
  const draw = (most) => 1 + ((seed = (seed * 48271) % 2147483647) % most);
  return order(
    Array.from({ length: 400 }, (_, index) => [`Part ${index + 1}`, 10_000 + draw(25_000), draw(3)]),
    [
      ["Long", 120_011, "", 1187.31],
      ["Middle", 100_003, "", 989.77],
      ["Short", 90_001, "", 891.13],
    ],
  );
}

const open = panesForTests();

describe("the ribbon", () => {
  test("Plan cutting turns an order into a cut list in cells", async () => {
    const preview = await open(logs(), { pane: false });
    await preview.ribbonButton("Plan cutting").click();
    const cells = await preview.results();
    expect(cells.flat()).toContain(PROVEN);
    expect(rowOf(cells, "Log").slice(1, 5)).toEqual([3, 46, 1, 46]);
    const ordered = cells.slice(cells.indexOf(rowOf(cells, "Ordered against cut")));
    expect(rowOf(ordered, "Rail").slice(1, 5)).toEqual([1.2, 50, 50, 0]);
    expect(rowOf(ordered, "Post").slice(1, 5)).toEqual([0.9, 81, 81, 0]);
    expect(cells.join()).toContain("1.2,1,");
    expect(cells.join()).toContain("2.1; 3 (end of bar, no cut)");
    expect(rowOf(cells, "Pieces (yield)").slice(1, 3)).toEqual([132.9, "96.3%"]);
    await preview.ribbonCompleted();
  });
});

describe("the pane", () => {
  test("plans an order, draws it, and shows it as a model that solves with cuts", async () => {
    const { pane, button, sees, figures, cells, expectUsable, expectUsableInEveryTheme } = await open(logs());
    await sees("Pieces to cut");
    expect(await figures()).toContain("Rail, length 1.2: 50 pieces");
    await expectUsable("order");
    await button("Plan cutting").click();
    await sees(PROVEN);
    expect(await figures()).toContain("Log, length 3: 46 bars");
    expect(
      await pane
        .getByRole("img", { name: /drawn to scale/ })
        .evaluate((image: HTMLImageElement) => image.decode().then(() => image.naturalWidth)),
    ).toBe(288);
    await expectUsableInEveryTheme("cut-result");

    await button("Show as model").click();
    await button("Solve").click();
    await sees(PROVEN);
    const solved = await cells();
    expect(solved.find(([first]) => `${first}`.endsWith("(to minimize)"))[1]).toBe(46);
    expect(rowOf(solved, 1).slice(1, 3)).toEqual([45.25, 46]);
  });

  test("offers a partial plan when stock runs short, and follows edits to the order", async () => {
    const { pane, button, sees, figures, user, expectFits, expectUsable } = await open(logs(40));
    await button("Plan cutting").click();
    await sees("The stock runs short");
    await sees("Partial plan: it does not cut the whole order");
    expect(await figures()).toEqual(expect.arrayContaining(["Log, length 3: 6 bars", "Log, length 3: 40 bars"]));
    await expectUsable("shortage");

    await user("activate", "Sheet1");
    await user("setCells", "Sheet1", "A1", logs(50));
    await sees("The result is out of date");
    await user("setCells", "Sheet1", "A1", logs(50, 3.5));
    await sees("1 thing to fix before planning");
    await pane.getByRole("button", { name: /^B2/ }).waitFor();
    expect(await button("Plan cutting").isDisabled()).toBe(true);
    await expectFits("order-faults");
  });

  test("keeps its time limit, and Stop keeps the best plan so far", async () => {
    const { pane, frame, button, sees, cells, expectFits } = await open(longOrder());
    await pane.getByText("Options", { exact: true }).click();
    await pane.getByLabel("Time limit").selectOption("900");
    expect(await button("Show as model").count()).toBe(0);
    await button("Plan cutting").click();
    await sees("Plan so far");
    await expectFits("cut-progress");
    await button("Stop").click();
    await pane.locator("strong", { hasText: /within \d+ bars? of the best possible/ }).waitFor();
    await expectFits("cut-stopped");

    const written = await cells();
    expect(written.join()).toContain("You stopped the search");
    expect(written.join()).toContain("All 400 rows of the order are cut in full");

    await frame().goto(frame().url());
    expect(await pane.getByLabel("Time limit").inputValue()).toBe("900");
  });
});

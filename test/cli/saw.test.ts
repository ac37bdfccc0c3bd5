import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { localRunner } from "../../src/runner/runner";
import { scratchFiles } from "../hosts/file/fixtures";
import { caseText, excelWith } from "../support/excel";
import { cutSheet } from "../support/plan";
import { wholeplan } from "./wholeplan";

const save = scratchFiles();
const order = (name) => caseText(`saw/${name}.csv`).trimEnd();
const cut = (text, ...flags) => wholeplan(["cut", save("order.csv", text), ...flags]);
const planOf = async (text, ...flags) => JSON.parse((await cut(text, "--json", ...flags)).out);
const stockOf = ({ patterns }) => patterns.map(({ count, stockLabel }) => `${count} ${stockLabel}`);

/** The cells under a heading of the cut list, down to the next blank row. */
function tableUnder(excel, title) {
  const rows = excel.values("Sheet1 cut list");
  const below = rows.slice(rows.findIndex(([first]) => first === title) + 2);
  const table = below.slice(below.findIndex((row) => row[1] !== ""));
  const width = table[0].findLastIndex((value) => value !== "") + 1;
  return table
    .slice(
      0,
      table.findIndex((row) => row.every((value) => value === "")),
    )
    .map((row) => row.slice(0, width));
}

test("43 bars take six set-ups", async () => {
  const { status, bars, patterns } = await planOf(order("six-set-ups"));
  expect([status, bars, patterns.length]).toEqual(["optimal", 43, 6]);
});

test("at equal cost there are fewer bars, whichever stock is listed first", async () => {
  const text = order("fewer-bars-at-equal-cost");
  const swapped = text.replace(/(Short.*)\n(Long.*)/, "$2\n$1");
  expect(swapped).not.toBe(text);
  for (const each of [text, swapped]) expect(stockOf(await planOf(each))).toEqual(["2 Long"]);
});

test("free remnants are cut before new stock", async () => {
  const plan = await planOf(order("free-remnant-unused"));
  expect([plan.cost, stockOf(plan)]).toEqual([40, ["1 New bar", "1 Rack A", "1 Rack B"]]);
});

test("the planner chooses between fewer set-ups and less scrap", async () => {
  const offcuts = async (more) =>
    (await planOf(order("scrap-in-place-of-remnant") + more)).patterns
      .map(({ count, offcut, remnant }) => [count, offcut, remnant])
      .sort();
  expect(await offcuts("")).toEqual([[2, 300, false]]);
  expect(await offcuts("\nPrefer,Fewer set-ups")).toEqual([[2, 300, false]]);
  expect(await offcuts("\nPrefer,Less scrap")).toEqual([
    [1, 50, false],
    [1, 550, true],
  ]);
  const { code, error } = await cut(`${order("scrap-in-place-of-remnant")}\nPrefer,Blue`);
  expect([code, error]).toEqual([2, expect.stringMatching(/B9.*Fewer set-ups or Less scrap/)]);
});

test("without a minimum offcut nothing is called scrap", async () => {
  const { out } = await cut(order("long-offcut-called-scrap"));
  expect(out).toMatch(/^Offcut +4600$/m);
  expect(out).not.toContain("Scrap");
});

test("a set-up is printed as one block, whatever its labels", async () => {
  const { out } = await cut(order("repeated-labels"));
  expect(out.match(/^Pattern .*/gm)).toEqual(["Pattern 1: 36 bars of Bar, length 6500"]);
});

test("labels come from the column that tells the pieces apart", async () => {
  expect((await planOf(order("label-from-first-column"))).order.map(({ label }) => label)).toEqual(["top rail", "leg"]);
});

test("a piece that is too long is named, and the rest can be planned", async () => {
  const { code, error } = await cut(order("one-piece-too-long"));
  expect([code, error]).toEqual([2, expect.stringMatching(/B2: Ridge is 7200 long/)]);
  const offer = error.match(/(--role) (\S+) +Plan the rest without it/).slice(1);
  expect(await planOf(order("one-piece-too-long"), ...offer)).toMatchObject({ status: "optimal", bars: 2 });
});

describe("a set-up cost", () => {
  // Two bars need two set-ups. Three bars can all be cut alike.
  const text = (cost) => `Piece,Length,Qty\nA,4,3\nB,2,3\n\nStock,Length,Cost\nBar,10,10\n\nSet-up cost,${cost}`;

  test.each([
    [9, 2, 2, 38],
    [11, 3, 1, 41],
  ])("of %d gives %d bars in %d set-ups, for a proven %d", async (setupCost, bars, setups, cost) => {
    const plan = await planOf(text(setupCost));
    expect(plan).toMatchObject({ status: "optimal", bars, cost, bound: cost });
    expect(plan.patterns).toHaveLength(setups);
  });

  test("on a larger order is not called proven, and the result says what is", async () => {
    const { out } = await cut(`${order("six-set-ups").replace("P1,1670,11", "P1,1670,10")}\n\nSet-up cost,0.5`);
    expect(out).not.toContain("and proven");
    expect(out.replace(/\s+/g, " ")).toContain("the stock alone costs at least 43");
  });
});

describe("the list of pieces", () => {
  const text = 'Piece,Length,Qty,Job\n=1+1,1400,2,007\n"Sill, 2""",900,1,@home\n\nStock,Length\nBar,3000\n\nKerf,4';

  test("is saved as CSV in which labels stay text", async () => {
    const path = save("pieces.csv", "");
    expect((await cut(text, "--out", path)).code).toBe(0);
    const saved = readFileSync(path, "utf8");
    const { data } = Papa.parse(saved, { header: true, skipEmptyLines: true });
    expect(data.map((row) => Object.values(row).join("|"))).toEqual([
      "1|1|Bar|3000|'=1+1|1400|1|0|1400|007",
      "1|1|Bar|3000|'=1+1|1400|2|1404|2804|007",
      `2|2|Bar|3000|Sill, 2"|900|1|0|900|'@home`,
    ]);
    expect(saved).toContain('"Bar","Pattern","Stock","Stock length","Label","Length","Position","From","To","Job"');
  });

  test("is a sheet too, which does not outlive its plan", async () => {
    const { excel, workbook } = await excelWith("Piece,Length,Qty\n=A1,4,2\n\nStock,Length,Available\nBar,10,1");
    await cutSheet(workbook, localRunner);
    expect(excel.values("Sheet1 piece list").slice(1)).toEqual([
      [1, 1, "Bar", 10, "=A1", 4, 1, 0, 4],
      [1, 1, "Bar", 10, "=A1", 4, 2, 4, 8],
    ]);
    excel.setCells("Sheet1", "C5", [[0]]);
    await cutSheet(workbook, localRunner);
    expect(excel.values("Sheet1 piece list").flat().join("")).toBe("The last run gave no plan.");
  });
});

test("the stock for the next order can be copied over the list, and is then cut first", async () => {
  const { excel, workbook } = await excelWith(
    "Piece,Length (mm),Qty\nRail,1400,3\n\nMinimum offcut,500\n\nStock,Shelf,Length (m),On hand,Price\nTube,B2,6,5,40",
  );
  await cutSheet(workbook, localRunner);
  const next = tableUnder(excel, "Stock for the next order");
  expect(next).toEqual([
    ["Stock", "Shelf", "Length (m)", "On hand", "Price"],
    ["Tube", "B2", 6, 4, 40],
    ["Remnant of Tube", "B2", 1.8, 1, 0],
  ]);
  excel.setCells("Sheet1", "A6", next);
  excel.setCells("Sheet1", "C2", [[1]]);
  expect((await cutSheet(workbook, localRunner)).plan.objective.num).toBe(0n);
});

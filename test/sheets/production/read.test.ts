import { MemoryWorkbook } from "../../../src/hosts/file/memory-workbook";
import { readCsv } from "../../../src/hosts/file/csv";
import { toNumber } from "../../../src/numbers/rational";
import { choose, csvWorkbook, readFirst, said } from "../../support/lists";

const DEMAND = "Demand,W1,W2,W3|Chair,10,0,5|Table,0,4,4";
const SHOP = "Capacity,Hours|Saw,40||Routing,Resource,Time per unit,Set-up time|Chair,Saw,1,2|Table,Saw,2,3";

const read = (text) => readFirst(typeof text === "string" ? csvWorkbook(text) : text, "solve");
const sheets = (texts) =>
  new MemoryWorkbook(Object.entries(texts).map(([name, text]) => readCsv(name, text.replace(/\|/g, "\n"))));
const demandOf = ({ plant }) =>
  Object.fromEntries(plant.products.map(({ name, demand }) => [name, demand.map(toNumber)]));
const cellsOf = (faults) => said(faults).map((line) => line.split(" ")[0]);

async function clean(text) {
  const { input, faults } = await read(text);
  expect([...said(faults), ...said(input?.doubts)]).toEqual([]);
  return input;
}

describe("lists", () => {
  test("Demand alone is a plant", async () => {
    const input = await clean(DEMAND);
    expect([input.plant.periods, demandOf(input)]).toEqual([
      ["W1", "W2", "W3"],
      { Chair: [10, 0, 5], Table: [0, 4, 4] },
    ]);
  });

  test("may stand in any order, side by side, or on sheets of their own", async () => {
    const { plant } = await clean(`${DEMAND}||${SHOP}`);
    const [capacity, routing] = SHOP.split("||");
    const beside = "Demand,W1,W2,W3,,Capacity,Hours|Chair,10,0,5,,Saw,40|Table,0,4,4";
    for (const other of [
      `${routing}||${capacity}||${DEMAND}`,
      `${beside}||${routing}`,
      sheets({ Wanted: DEMAND, Machines: capacity, Times: routing }),
      sheets({ Times: routing, Wanted: DEMAND, Machines: capacity }),
    ])
      expect((await clean(other)).plant).toEqual(plant);
  });

  test("another sheet's demand is a plant of its own, and a list on two sheets is a question", async () => {
    const other = await clean(sheets({ North: DEMAND, South: `${DEMAND}||${SHOP}` }));
    expect(other.plant.resources).toEqual([]);
    const { faults } = await read(sheets({ North: DEMAND, Old: SHOP, New: SHOP }));
    expect(faults[0].message).toMatch(/"Old" has a list of capacity too. Which one counts\?/);
  });

  test("totals are not products or periods", async () => {
    const input = await clean("Demand,W1,W2,W3,Total|Chair,10,0,5,15|Table,0,4,4,8|Total,10,4,9,23");
    expect(demandOf(input)).toEqual({ Chair: [10, 0, 5], Table: [0, 4, 4] });
  });

  test("codes stay as they are written, and differ from their numbers", async () => {
    const input = await clean("Demand,W1,W2|007,1,2|7,3,4|1-2,5,6|1E3,7,8");
    expect(demandOf(input)).toEqual({ "007": [1, 2], 7: [3, 4], "1-2": [5, 6], "1E3": [7, 8] });
  });

  test("real headings are understood, with their units of time", async () => {
    const { plant } = await clean(
      "Item code,Description,On hand,Min stock,Lot size,MOQ,Changeover cost,Carrying cost|A1,Oak chair,12,3,5,20,80,0.5||" +
        "Forecast,Jan,Feb|A1,30,40||Work centre,Available hours|Saw,100||" +
        "Item,Work centre,Run time (min),Setup (min)|A1,Saw,6,45",
    );
    const [{ openingStock, safetyStock, setupCost, holdingCost, batch, minimumRun, steps }] = plant.products;
    const figures = [openingStock, safetyStock, setupCost, holdingCost, steps[0].timePerUnit, steps[0].setupTime];
    expect([...figures.map(toNumber), batch, minimumRun]).toEqual([12, 3, 80, 0.5, 0.1, 0.75, 5, 20]);
  });

  test("a name is the same however its letters are encoded", async () => {
    const { plant } = await clean("Demand,W1,W2|Caf\u00e9,1,2|Ａ1,3,4||Product,Batch|Cafe\u0301,5|A1,6");
    expect(plant.products.map(({ batch }) => batch)).toEqual([5, 6]);
  });

  test("a time may be headed in the singular", async () => {
    const { plant } = await clean(
      `${DEMAND}||Capacity,Hours|Saw,40||Routing,Resource,Time (second)|Chair,Saw,36|Table,Saw,72`,
    );
    expect(plant.products.map(({ steps }) => toNumber(steps[0].timePerUnit))).toEqual([0.01, 0.02]);
  });

  test("a second shift is no unit of time", async () => {
    const { plant } = await clean(`${DEMAND}||Capacity,Hours,Overtime cost second shift|Saw,40,30`);
    expect(toNumber(plant.resources[0].overtime.cost)).toBe(30);
  });

  test("German headings and decimal commas are understood", async () => {
    const { plant } = await clean(
      "Bedarf;KW 1;KW 2|Stuhl;10;5||Artikel;Anfangsbestand;Lagerkosten;Rüstkosten|Stuhl;2;0,5;30",
    );
    const [{ openingStock, holdingCost, setupCost }] = plant.products;
    expect([openingStock, holdingCost, setupCost].map(toNumber)).toEqual([2, 0.5, 30]);
  });

  test.each([
    [",Chairs,Tables,,Limit|Maximize,2,5|Demand,1,2,<=,6|Capacity,2,1,<=,8", "table"],
    ["Order,Length,Quantity|Rail,4,4||Stock,Length|Bar,10", "order"],
  ])("%s is no production sheet", async (text) => {
    expect((await read(text)).kind.id).not.toBe("production");
  });
});

describe("orders", () => {
  const WEEKS = "Capacity,2027-01-04,2027-01-11,2027-01-18|Saw,40,40,40||Routing,Resource,Time per unit|Chair,Saw,1";
  const orders = (...rows) => `${WEEKS}||Order,Product,Quantity,Due|${rows.join("|")}`;

  test("a date is due in the last period that starts on or before it", async () => {
    const text = orders("1001,Chair,5,2027-01-10", "1002,Chair,7,2027-01-11", "1003,Chair,1,2027-01-04");
    expect(demandOf(await clean(text))).toEqual({ Chair: [6, 7, 0] });
  });

  test("they add to Demand, and may name their period", async () => {
    const input = await clean(`${DEMAND}||Order,Product,Quantity,Due|A,Chair,3,W2|B,Table,1,w3`);
    expect(demandOf(input)).toEqual({ Chair: [10, 3, 5], Table: [0, 4, 5] });
  });

  test("those outside the periods are planned, and doubted", async () => {
    const { input } = await read(orders("1,Chair,5,2026-12-01", "2,Chair,7,2027-03-01"));
    expect([demandOf(input), cellsOf(input.doubts)]).toEqual([{ Chair: [5, 0, 7] }, ["D8", "D9"]]);
  });

  test("a date that reads both ways is asked about", async () => {
    const workbook = csvWorkbook(orders("1,Chair,5,01/12/2027"));
    expect(said((await read(workbook)).faults)).toEqual([expect.stringMatching(/^D8 Does the day or the month/)]);
    await choose(workbook, ["D8=month-first"]);
    expect(demandOf(await clean(workbook))).toEqual({ Chair: [0, 5, 0] });
  });
});

describe("faults", () => {
  test("are named by cell, all together", async () => {
    const { faults } = await read(
      `${DEMAND}||Capacity,W1,W2,W4|Saw,10,10,10||Routing,Resource,Time per unit|Chair,Saw,1|Table,Lathe,1|Stool,Saw,1||` +
        "Assembly,Made from,Quantity|Chair,Table,1|Table,Chair,1||Firm,W1|Chair,11",
    );
    expect(said(faults)).toEqual([
      expect.stringMatching(/^D5 Demand has no period "W4"/),
      expect.stringMatching(/^B10 There is no resource "Lathe"/),
      expect.stringMatching(/^A11 There is no product "Stool"/),
      expect.stringMatching(/^B14 Chair would contain itself/),
      expect.stringMatching(/^B15 Table would contain itself/),
      expect.stringMatching(/^B18 This firm run takes 11 hours of Saw, which has 10/),
    ]);
  });

  test.each([
    ["Demand,W1,W2,W3|Chair,10,soon,5|Table,1,2,3", /^C2 /],
    ["Demand,W1,W2|Chair,10,-5", /^C2 This cannot be negative/],
    ["Demand,W1,W1|Chair,10,5", /^C1 B1 is this period already/],
    [`${DEMAND}||Product,Batch|Chair,2.5|Table,1`, /^B6 "2.5" is not a whole number/],
    [`${DEMAND}||Product,Batch|Chair,4|Table,1||Firm,W2|Chair,6`, /^B10 Chair is made in batches of 4.* 8 would do/],
    [`${DEMAND}||Product,Safety stock,Most in stock|Chair,9,8|Table,,`, /^B6 This is above the most in stock/],
    [`${DEMAND}||Product,Holding cost|Chair,2%|Table,1`, /^B6 A percentage cannot be used/],
    [`${DEMAND}||Product,Batch|Chair,1|Ta ble,1`, /^A3 No other list has the product "Table". It may be "Ta ble"/],
    [`${DEMAND}||${SHOP}||Product,Batch|Chair,1|Table.,5`, /^A3 The Product list has no product "Table". It may be/],
    [`${DEMAND}||Capacity,W1,W2|Saw,1,1`, /^A5 This list has no column for W3/],
  ])("%s", async (text, fault) => {
    expect(said((await read(text)).faults)).toEqual([expect.stringMatching(fault)]);
  });

  test.each([
    [`${DEMAND}||Product,Batch,Yield|Chair,1,0.9|Table,1,0.8`, /^C5 .*Yield.* was not understood/],
    [`${DEMAND}||Product,Lead time (days)|Chair,1|Table,2`, /^B5 .* is taken for a number of periods/],
    [`${DEMAND}||${SHOP.replace("Hours|Saw,40", "Hours,Overtime|Saw,40,8")}`, /^C6 This overtime has no cost/],
    [`${DEMAND}||${SHOP}||Product,Batch|Chair,1|Tabel,5`, /^A3 Table is not in the Product list.* has "Tabel"/],
    ["Demand,Backlog,W1,W2|Chair,3,10,5", /^B1 .*Backlog.* is taken for a period/],
    ["Demand,W1,W2|Chair,3,10,5", /^D\d This column has no heading/],
  ])("%s is planned with a doubt", async (text, doubt) => {
    expect(said((await read(text)).input.doubts)).toEqual([expect.stringMatching(doubt)]);
  });

  test.each([
    [1, 401, /more than 400 periods/],
    [301, 200, /more than 60,000 products times periods/],
  ])("%d products by %d periods are refused", async (products, periods, refusal) => {
    const row = (first, cell) => [first, ...Array.from({ length: periods }, (_, at) => cell(at))].join();
    const rows = Array.from({ length: products }, (_, index) => row(`P${index}`, (at) => (at * index) % 7));
    const { faults } = await read([row("Demand", (at) => `D${at}`), ...rows].join("|"));
    expect(faults[0].message).toMatch(refusal);
  });
});

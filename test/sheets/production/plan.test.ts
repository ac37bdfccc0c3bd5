import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runScenarios } from "../../../src/planning/scenarios/run";
import { adviceSheet } from "../../../src/planning/what-if-report";
import { localRunner } from "../../../src/runner/runner";
import { insertProductionSheet } from "../../../src/sheets/production/template";
import { wholeplan } from "../../cli/wholeplan";
import { caseText, excelWith, expectedCases, rowOf, textOf, typedRows } from "../../support/excel";
import { solveSheet } from "../../support/plan";
import { plantSheet } from "../../support/plants";

const folder = mkdtempSync(join(tmpdir(), "wholeplan-"));
afterAll(() => rmSync(folder, { recursive: true }));

async function solveText(text, ...flags) {
  writeFileSync(join(folder, "plant.csv"), text.replace(/\|/g, "\n"));
  const { code, out } = await wholeplan(["solve", join(folder, "plant.csv"), "--json", ...flags]);
  return { code, ...JSON.parse(out) };
}

/** 30 are wanted by W2, and the hours make 8 in each week. */
const short = (first = 10, second = 10) =>
  `Demand,W1,W2|Chair,5,25||Capacity,W1,W2|Saw,${first},${second}||Routing,Resource,Time per unit,Set-up time|Chair,Saw,1,2`;

describe.each(expectedCases("production"))("%s", (file, status, cost) => {
  test("on the command line and through Office.js", async () => {
    const text = caseText(`production/${file}`);
    const json = await solveText(text);
    expect([json.status, json.code, json.doubts ?? []]).toEqual([status, status === "optimal" ? 0 : 1, []]);
    if (cost) expect([json.objective, json.bound]).toEqual([Number(cost), Number(cost)]);
    const { excel, workbook } = await excelWith(text);
    const { resultSheet } = await solveSheet(workbook, localRunner);
    expect(rowOf(excel, resultSheet, "Cost")[1]).toBe(json.objective);
    expect(rowOf(excel, resultSheet, "Total")[1]).toBe(json.objective);
  });
});

test.each(expectedCases("production").filter(([file]) => /^(late|batches|parts|holiday)/.test(file)))(
  "the exported model of %s has the same optimum",
  async (file, _, cost) => {
    const model = join(folder, `${file}.lp`);
    await wholeplan(["export", join(__dirname, "../../cases/production", file), "--out", model]);
    expect(readFileSync(model, "utf8")).toMatch(/Minimize/);
    const { out } = await wholeplan(["solve", model, "--json", "--method", "highs"]);
    expect(JSON.parse(out).objective).toBeCloseTo(Number(cost), 6);
  },
);

describe("the example", () => {
  test("is proven as inserted, and takes another product and period with no setting up", async () => {
    const { excel, workbook } = await excelWith("");
    const sheet = await insertProductionSheet(workbook);
    const first = await solveSheet(workbook, localRunner);
    expect([first.answer.status, first.input.doubts, first.input.notes]).toEqual(["optimal", [], []]);
    expect(textOf(excel, first.resultSheet)).toMatch(
      /What to make.*Stock at the end.*Joinery: overtime.*As needed.*How the bound closed/,
    );

    excel.setCells(sheet, "H6", [["Week 7"], [10]]);
    excel.insertRows(sheet, 10);
    excel.setCells(sheet, "A10", [["'007", 0, 9]]);
    const products = excel.values(sheet).findIndex(([name]) => name === "Slat") + 1;
    excel.insertRows(sheet, products);
    excel.setCells(sheet, `A${products}`, [["'007"]]);
    const { answer, resultSheet } = await solveSheet(workbook, localRunner, { sheet });
    expect(answer.status).toBe("optimal");
    expect(rowOf(excel, resultSheet, "Product").at(-1)).toBe("Week 7");
    expect(rowOf(excel, resultSheet, "007").reduce((all, units, at) => all + (at ? Number(units) : 0), 0)).toBe(9);
  });
});

describe("a shortage", () => {
  test("has a plan, and the hours that it names close it", async () => {
    const { status, production } = await solveText(short());
    expect([status, production.products[0].make, production.shortage]).toEqual([
      "infeasible",
      [8, 8],
      [{ product: "Chair", period: "W2", quantity: 14 }],
    ]);
    const more = (week) => production.extraHours.find(({ period }) => period === week)?.hours ?? 0;
    expect(more("W1") + more("W2")).toBe(14);
    expect((await solveText(short(10 + more("W1"), 10 + more("W2")))).status).toBe("optimal");
  });

  test("that no hours would close names the part whose lead time causes it", async () => {
    const text = "Demand,W1,W2,W3|Chair,0,5,5||Product,Lead time|Chair,|Leg,2||Assembly,Made from,Quantity|Chair,Leg,4";
    const { excel, workbook } = await excelWith(text.replace(/\|/g, "\n"));
    const { resultSheet } = await solveSheet(workbook, localRunner);
    expect(textOf(excel, resultSheet)).toMatch(
      /falls short.*misses 5 units.*Chair is short in W2 however many hours there are: Leg's lead time of 2 periods/,
    );
  });

  test("of room in stock still leaves a first plan when parts are cut back", async () => {
    const { production } = await solveText(
      plantSheet({ products: 40, periods: 20, load: 1.6, hasAllRules: true }),
      "--time-limit",
      "0.3",
    );
    expect([production.products.length, production.shortage.length > 0]).toEqual([40, true]);
  });
});

test("a product that costs nothing is made when it is needed, and no more", async () => {
  const [figures, ...lists] = caseText("production/two-resources.csv")
    .trim()
    .split(/\r?\n,*\r?\n/);
  const withFree = lists.map((list) => (list.startsWith("Demand") ? `${list}\nFree,0,9,0,4` : list));
  const { production } = await solveText([`${figures}\nFree`, ...withFree].join("\n\n"));
  expect(production.products.at(-1).make).toEqual([0, 9, 0, 4, 0, 0]);
});

test("what more hours would buy is what typing them in gives", async () => {
  const sheet = (hours) =>
    `Demand,W1,W2\nChair,0,22\n\nProduct,Set-up cost\nChair,50\n\nCapacity,Hours\nSaw,${hours}\nLathe,100\n\nRouting,Resource,Time per unit\nChair,Saw,1`;
  const { workbook } = await excelWith(sheet(20));
  const { json, inBrief } = await adviceSheet(workbook, localRunner);
  const [saw, lathe] = json.limits;
  expect([saw, lathe]).toMatchObject([
    { name: "Saw", gain: 50, proven: true },
    { name: "Lathe", kind: "no-gain" },
  ]);
  expect(inBrief({})[0].text).toMatch(/^Saw: .* in each period would save 50/);
  expect((await solveText(sheet(20))).objective - (await solveText(sheet(20 + saw.change))).objective).toBe(50);
});

test("scenarios compare costs, and a short plan has none to compare", async () => {
  const { excel, workbook } = await excelWith(`${short(20, 20).replace(/\|/g, "\n")}\n\nProduct,Set-up cost\nChair,7`);
  excel.addSheet("Scenarios");
  excel.setCells("Scenarios", "A1", typedRows("Input,Cell,Longer,Shut\nFirst week,Sheet1!B5,40,0"));
  excel.activate("Sheet1");
  const { rows } = await runScenarios(workbook, localRunner);
  expect(rows).toMatchObject([
    { name: "Base", objective: "14" },
    { name: "Longer", objective: "7", difference: expect.stringMatching(/^[-−]7$/) },
    { name: "Shut", objective: null, status: "Impossible" },
  ]);
});

test("syncs do not grow with the products", async () => {
  const counts = [];
  for (const products of [5, 200]) {
    const { excel, workbook } = await excelWith(plantSheet({ products, periods: 26, load: 0.3 }));
    await solveSheet(workbook, { produce: (plant) => localRunner.produce(plant, { timeLimitSeconds: 0.2 }) });
    counts.push(excel.syncCount);
  }
  expect(counts[1]).toBe(counts[0]);
});

test("the verdict says whether its proof is exact", async () => {
  const sheet = (demand) => `Demand,W1,W2\nChair,${demand},4\n\nProduct,Holding cost,Set-up cost\nChair,1,10`;
  const verdictOn = async (text) => {
    const path = join(folder, "verdict.csv");
    writeFileSync(path, text);
    return (await wholeplan(["solve", path])).out.split("\n")[3];
  };
  expect(await verdictOn(sheet(5))).toBe("Best plan found, and proven");
  expect(await verdictOn(sheet(4.5))).toBe("Best plan found, and proven to within rounding");
});

import { readdirSync } from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { toNumber } from "../../src/numbers/rational";
import { localRunner } from "../../src/runner/runner";
import { readOrderTable } from "../../src/sheets/cutting-order/read/order-table";
import { readPurchasingTable } from "../../src/sheets/purchasing/read";
import { formatArea } from "../../src/workbook/address";
import { faultsOf } from "../../src/workbook/fault";
import { caseText } from "../support/excel";
import { solveSheet } from "../support/plan";
import { workbookOf } from "../support/cells";

const SHEET = `Goal,Most output
Machine,Price,Floor area (m²),Output,Least to buy,Most to buy,Buy
A,5,8,7,,3
B,2,4,3,1
Limit,Column,Rule,Amount,Only for goal,Used,Left over
Budget,Price,at most,20,Most output
Required,Output,at least,12,Least cost
Floor,floor area,at most,38`;

const cellsOf = (text) => ({
  sheet: "S",
  rows: text
    .split(/\r?\n/)
    .map((line) => line.split(",").map((field) => (field ? { value: isNaN(+field) ? field : +field } : undefined))),
});
const read = (text) => readPurchasingTable(cellsOf(text));

function faults(text) {
  try {
    read(text);
  } catch (error) {
    return faultsOf(error).map(({ cell, message }) => `${formatArea(cell)} ${message}`);
  }
  return [];
}

test.each([
  ["floor area,at", "Power,at", /^B8 The machines have no column "Power".*Price, Floor area/],
  ["A,5", "A,", /^B3 A has nothing under Price/],
  ["A,5", "A,ask", /^B3 /],
  ["8,7", "8,", /^D3 A has nothing under Output/],
  ["Goal,Most output", "", /^A2 There is no goal/],
  ["Goal,Most output", "Goal", /^B1 There is no goal/],
  ["Goal,Most output", "Goal,Best", /^B1 "Best" is not a goal/],
  ["Goal,Most output", "Goal,Most output for 500", /^B1 The machines have no column/],
  ["at most,38", "below,38", /^C8 Type at most/],
  ["at most,38", "at most", /^D8 "Floor" has no limit/],
  ["12,Least cost", "12,sometimes", /^E7 "sometimes" is not a goal/],
  ["7,,3", "7,,none", /^F3 Type 0 to buy none/],
  ["7,,3", "7,-1,3", /^E3 Type 0 or more/],
  [",Buy", ",Buy,Floor area (ft²)", /^B8 "floor area" could be C2 or H2/],
  ["Limit,Column,Rule,Amount", "Limit,What,How,Size", /^C6 This limit has no headings/],
  ["Machine,Price", "Thing,Outlay", /^A5 These limits have no machines/],
])("changing %j to %j is one fault, with its cell", (from, to, fault) => {
  expect(faults(SHEET.replace(from, to))).toEqual([expect.stringMatching(fault)]);
});

test("what is left out or assumed is said", () => {
  const text = SHEET.replace(",Buy", ",Buy,Cap").replace("7,,3", "7,,3,,2").replace("B,2,4", "B,2,");
  expect(read(text).notes).toEqual([
    'Required is left out, since it is only for the goal "Least cost".',
    "A blank under Floor area (m²), as in C4, counts as 0.",
    "No limit names the column Cap, so it does not affect the plan.",
  ]);
});

test("gaps, a total and the goal in full change nothing", () => {
  const text = SHEET.replace("\nB,", "\n\nB,")
    .replace("\nLimit,", "\nTotal,7,12,10\n\nLimits\nLimit,")
    .replace("\nFloor,", "\n\nFloor,")
    .replace("Goal,Most output", "Goal:,most output within budget");
  expect(read(text).problem).toEqual(read(SHEET).problem);
});

test("a remark beside an empty row is no machine", () => {
  const text = SHEET.replace(",Buy", ",Buy,Notes").replace("\nLimit,", "\n,,,,,,,Ask for quotes\nLimit,");
  expect(read(text).problem).toEqual(read(SHEET).problem);
});

test("a limit on Buy counts the machines", () => {
  const { terms, relation } = read(`${SHEET}\nOperators,Buy,exactly,4`).problem.constraints.at(-1);
  expect([relation, ...terms.map(({ coefficient }) => toNumber(coefficient))]).toEqual(["=", 1, 1]);
});

test("model tables and orders are not taken for it, nor it for an order", () => {
  const cases = readdirSync(path.join(__dirname, "../cases"), { recursive: true }).filter((name) =>
    /^(models|orders).*\.csv$/.test(name),
  );
  expect(cases.length).toBeGreaterThan(10);
  expect(cases.filter((name) => read(caseText(name)))).toEqual([]);
  expect(read("Goal,Most output\nMachine,Buy,Lease,,Limit\nMaximize,7,3\nBudget,5,2,at most,20")).toBeNull();
  expect(readOrderTable(cellsOf(SHEET))).toBeNull();
});

test("either goal gives the best of all purchases, and then the best by the other measure", async () => {
  const upTo = (max) => fc.integer({ min: 0, max });
  const machine = fc.tuple(upTo(9), upTo(9), upTo(9), upTo(1), fc.integer({ min: 1, max: 4 }));
  const inputs = [
    fc.array(machine, { minLength: 1, maxLength: 4 }),
    fc.tuple(upTo(60), upTo(40), upTo(60)),
    fc.boolean(),
  ];
  const property = fc.asyncProperty(...inputs, async (machines, [budget, required, floor], forOutput) => {
    const total = (plan, column) => plan.reduce((sum, count, index) => sum + count * machines[index][column], 0);
    const score = (plan) => (forOutput ? [-total(plan, 2), total(plan, 0)] : [total(plan, 0), -total(plan, 2)]);
    const allowed = machines
      .reduce(
        (plans, [, , , least, most]) =>
          plans.flatMap((plan) => Array.from({ length: most - least + 1 }, (_, more) => [...plan, least + more])),
        [[]],
      )
      .filter((plan) => total(plan, 1) <= floor && (forOutput ? total(plan, 0) <= budget : total(plan, 2) >= required));
    const rows = [
      ["Goal", forOutput ? "Most output" : "Least cost"],
      ["Machine", "Price", "Floor area", "Output", "Least to buy", "Most to buy", "Buy"],
      ...machines.map((figures, index) => [`M${index}`, ...figures]),
      ["Limit", "Column", "Rule", "Amount", "Only for goal"],
      ["Budget", "Price", "at most", budget, "Most output"],
      ["Required", "Output", "at least", required, "Least cost"],
      ["Floor", "Floor area", "at most", floor],
    ];
    const { solution } = await solveSheet(workbookOf({ S: rows }), localRunner);
    expect(solution.status).toBe(allowed.length > 0 ? "optimal" : "infeasible");
    if (allowed.length === 0) return;
    const plan = solution.plan.map(toNumber);
    expect(allowed).toContainEqual(plan);
    expect(score(plan)).toEqual(allowed.map(score).sort((a, b) => a[0] - b[0] || a[1] - b[1])[0]);
  });
  await fc.assert(property, { seed: 6, numRuns: 150 });
});

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { excelWorkbook } from "../../../src/hosts/excel/excel-workbook";
import { toNumber } from "../../../src/numbers/rational";
import { localRunner } from "../../../src/runner/runner";
import { wholeplan } from "../../cli/wholeplan";
import { openXlsx } from "../../excel-host/open-xlsx";
import { expectedCases, rowOf } from "../../support/excel";
import { solveSheet } from "../../support/plan";

const pathOf = (name) => join(__dirname, "../../cases", name);

async function byCommandLine(name, ...flags) {
  const { out, error } = await wholeplan(["solve", pathOf(name), "--json", ...flags]);
  if (error) throw new Error(error);
  return JSON.parse(out);
}

async function inExcel(name) {
  const excel = await openXlsx(readFileSync(pathOf(name)));
  const { solution, confirmation, model, resultSheet } = await solveSheet(excelWorkbook(), localRunner);
  expect(confirmation.kind).toBe("agrees");
  const { status, proof, objective } = solution;
  const variables = model.problem.variables.slice(0, model.variables.length);
  return {
    status,
    proof,
    objective: toNumber(objective),
    variables,
    constraints: model.problem.constraints,
    excel,
    resultSheet,
  };
}

const namesOf = (list) => list.map(({ name }) => name);

describe.each([
  ["the command line", byCommandLine],
  ["Excel", inExcel],
])("by %s", (_, solve) => {
  test.each(expectedCases("formulas"))("%s is %s at %s, exactly", async (name, status, objective) => {
    const answer = await solve(`formulas/${name}`);
    expect(answer).toMatchObject({ status, proof: "exact", objective: Number(objective) });
    expect(namesOf([...answer.variables, ...answer.constraints]).join()).not.toMatch(/ in [A-Z]\d/);
  });

  test.each([
    ["second-decision-block", 2350],
    ["web-solver-scratch-cells", 2000],
    ["better-plan-in-cells", 16],
  ])(
    "%s gives %d",
    async (name, objective) => {
      expect(await solve(`workbooks/${name}.xlsx`)).toMatchObject({ status: "optimal", objective });
    },
    60_000,
  );

  test("a decision inside a merged cell is refused", async () => {
    await expect(solve("workbooks/decision-hidden-in-merge.xlsx")).rejects.toThrow(
      /B2: .*hidden inside the merged cell A2:B2/,
    );
  });

  test("limits and decisions are named as the planner would", async () => {
    expect(namesOf((await solve("workbooks/label-first-row.xlsx")).constraints)).toEqual([
      "Saw hours",
      "Paint hours",
      "Timber",
    ]);
    expect(namesOf((await solve("workbooks/label-from-to.xlsx")).variables)).toEqual([
      "Mill to Leeds",
      "Mill to York",
      "Yard to Leeds",
      "Yard to York",
    ]);
    expect(namesOf((await solve("formulas/pallets-by-roundup.xlsx")).constraints)).toEqual([
      "Tiles",
      "Slabs",
      "Pallets",
    ]);
    const { variables, constraints } = await solve("workbooks/label-numbered-periods.xlsx");
    expect(namesOf(variables)).toEqual(
      ["Day shift", "Night shift"].flatMap((shift) => [1, 2, 3, 4].map((week) => `${shift} / Week ${week}`)),
    );
    expect(constraints[0].name).toBe("Made / Week 1");
  });
});

test("a grid of decisions is a grid in the result", async () => {
  const { excel, resultSheet } = await inExcel("workbooks/label-numbered-periods.xlsx");
  expect(["Decision", "Day shift", "Night shift"].map((label) => rowOf(excel, resultSheet, label))).toEqual([
    ["Decision", "Week 1", "Week 2", "Week 3", "Week 4"],
    ["Day shift", 30, 45, 40, 45],
    ["Night shift", 0, 10, 0, 15],
  ]);
});

test("with no time to search, the plan in the cells is kept", async () => {
  expect((await byCommandLine("workbooks/better-plan-in-cells.xlsx", "--time-limit", "0.001")).objective).toBe(16);
});

test("a cut names a part of a formula by its cell, apart from the decisions", async () => {
  const { cuts, variables } = await byCommandLine("formulas/pallets-by-roundup.xlsx");
  expect(cuts.map(({ coefficients }) => coefficients.length)).toEqual(cuts.map(() => variables.length));
  expect(namesOf(cuts.flatMap(({ parts }) => parts))).toContain("ROUNDUP in E2");
});

import { solve } from "../../../src/analysis/solve";
import { DEFAULT_OPTIONS } from "../../../src/model/options";
import { toNumber } from "../../../src/numbers/rational";
import { loadSolverModel, solverModelChanges } from "../../../src/workbook/stored/solver-model";
import { workshop } from "../../support/solver";
import { solverSheet } from "./solver-sheet";

const NO_TIME = { timeLimitSeconds: 0 };

describe("the plan in the cells", () => {
  const knapsack = (held) =>
    solverSheet({ A1: held, B1: ["=5*A1+4*A2+A3", "=6*A1+4*A2+3*A3"] }, "A1:A3", "max B1", [
      "A1:A2 integer",
      "B2 <= 25",
    ]);

  test.each(["auto", "highs", "gomory", "rounding"])("is not given up for a worse one by %s", async (method) => {
    const { objective } = await (await knapsack([0, 5.9999999997, 0.25])).solve({ method, ...NO_TIME });
    expect(toNumber(objective)).toBeGreaterThanOrEqual(24.25);
  });

  test.each([[[9, 0, 0]], [[0.5, 0, 0]], [["some", 0, 0]]])("is passed over if it is %j", async (held) => {
    expect((await (await knapsack(held)).solve(NO_TIME)).plan).toBeNull();
  });

  test("has its fractional amounts put right, where they are a hair over a limit", async () => {
    const onProgress = jest.fn();
    const { model } = await knapsack([0, 6, 0.3333334]);
    await solve(model.problem, { ...DEFAULT_OPTIONS, method: "highs" }, onProgress);
    expect(onProgress.mock.calls[0][0].plan.map(toNumber)).toEqual([0, 6, 1 / 3]);
  });

  test("is kept in a model with IF too", async () => {
    const { solve } = await solverSheet({ A1: 12, B1: "=5*A1-IF(A1>0,30,0)" }, "A1", "max B1", [
      "A1 integer",
      "A1 <= 40",
    ]);
    expect(toNumber((await solve(NO_TIME)).objective)).toBe(30);
  });
});

test("further blocks of decisions stay as they were saved until the decisions are edited", () => {
  const names = { adj: "S!$A$1", adj10: "S!$C$1", adj2: "S!$B$1", typ: "1", val: "0", neg: "1", num: "0" };
  const sheet = {
    name: "S",
    names: Object.entries(names).map(([key, formula]) => ({ name: `solver_${key}`, formula })),
  };
  const model = loadSolverModel(sheet);
  const changed = (edited) =>
    solverModelChanges(sheet, edited)
      .filter(({ name }) => /adj/.test(name))
      .map(({ name, formula }) => [name, formula]);
  expect([model.variables, changed(model)]).toEqual(["S!$A$1,S!$B$1,S!$C$1", []]);
  expect(changed({ ...model, variables: "S!$A$2" })).toEqual([
    ["solver_adj", "S!$A$2"],
    ["solver_adj10", null],
    ["solver_adj2", null],
  ]);
});

describe("a merged decision", () => {
  const merge = (address) =>
    Excel.run(async (context) => {
      context.workbook.worksheets
        .getItem("Sheet1")
        .getRangeByIndexes(...address)
        .merge();
      await context.sync();
    });

  test("may take in the cells that it covers, unless they count", async () => {
    const harmless = await workshop({ adj: "@$B$2:$D$2" });
    await merge([1, 2, 1, 2]);
    expect(await harmless.best()).toBe(11);
    const counted = await workshop();
    await merge([1, 1, 1, 2]);
    await expect(counted.solve()).rejects.toThrow(/C2: .*merged cell B2:C2/);
  });
});

test("far cells cost nothing, with whole columns and rows in the formulas too", async () => {
  const cells = { XFD1048550: [["=ROW()"]], H1: [['=SUMPRODUCT(--(A:A="Profit"),D:D)+0*SUM(2:2)']] };
  const { excel, best } = await workshop({ opt: "@$H$1" }, cells);
  expect(await best()).toBe(11);
  expect(excel.syncCount).toBeLessThan(20);
});

test.each([
  ["weeks down the side", { A1: ["Week", 1, 2], B1: "Make" }, "B2:B3", ["Week 1 / Make", "Week 2 / Make"]],
  [
    "dates",
    { A2: "Make", B1: { value: 46027, isDate: true }, C1: { value: 46034, isDate: true } },
    "B2:C2",
    ["Make / 2026-01-05", "Make / 2026-01-12"],
  ],
  [
    "hours that happen to be 1 and 2",
    { B1: "Stool", C1: "Bench", A3: "Saw hours", B3: 1, C3: 2 },
    "B4:C4",
    ["Stool", "Bench"],
  ],
  [
    "a group named once",
    { A2: ["North", null, "South"], B2: ["Oak", "Ash", "Oak"] },
    "C2:C4",
    ["North / Oak", "North / Ash", "South / Oak"],
  ],
  [
    "numbered ends to the right",
    { A1: "Ship", B1: ["From", 1, 1], C2: ["Mill", "Mill"], D1: ["To", 2, 3] },
    "A2:A3",
    ["Mill to 2", "Mill to 3"],
  ],
  [
    "ends in German",
    { A1: ["Von", "Werk", "Hof"], B1: ["Nach", "Ulm", "Kiel"] },
    "C2:C3",
    ["Werk to Ulm", "Hof to Kiel"],
  ],
])("decisions are named by %s", async (_, cells, decisions, names) => {
  const { model } = await solverSheet({ ...cells, Z9: `=SUM(${decisions})` }, decisions, "min Z9", []);
  expect(model.problem.variables.map(({ name }) => name)).toEqual(names);
});

// Advice is typed into the cell that it names, and the sheet is read and solved again.
import { join } from "node:path";
import { sweep } from "../../src/analysis/sweep";
import { whatMore } from "../../src/analysis/what-more";
import { MemoryWorkbook } from "../../src/hosts/file/memory-workbook";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { solutionJson } from "../../src/report/solution/json";
import { sweepJson } from "../../src/report/what-if/sweep";
import { whatMoreJson, whatMoreLines } from "../../src/report/what-if/what-more";
import { localRunner } from "../../src/runner/runner";
import { slackFacts } from "../../src/sheets/model/brief";
import { wholeplan } from "../cli/wholeplan";
import { areaOf } from "../excel-host/references";
import { excelWith, textOf } from "../support/excel";
import { readModelOn, solveSheet } from "../support/plan";
import { q, randomWholes } from "../support/problems";
import { workshop } from "../support/solver";

const run = (file, ...flags) => wholeplan(["solve", join(__dirname, "../cases/workbooks", file), ...flags]);
const json = async (file, ...flags) => JSON.parse((await run(file, ...flags, "--json")).out);

test("a sweep moves the planner's figure, with a fixed part on the other side", async () => {
  const { objective, sweep } = await json("sweep-with-fixed-part.xlsx", "--sweep", "Spend:150:200:1");
  expect([objective, ...sweep.points.map((point) => [point.limit, point.objective])]).toEqual([
    15,
    [150, 15],
    [200, 30],
  ]);
  expect((await run("sweep-with-fixed-part.xlsx")).out).toContain("10 Units + 100 ≤ 150");
});

test("a small gain beside a large objective is still a gain", async () => {
  const { whatMore } = await json("small-gain.csv", "--what-more");
  expect(whatMore.limits).toMatchObject([{ name: "Oven", change: 1, gain: 15, proven: true }]);
});

test("a limit on the left is the limit, in the result, in what more would buy and in its price", async () => {
  const { constraints, whatMore } = await json("limit-on-left-what-more.xlsx", "--what-more");
  expect(constraints[0]).toMatchObject({ name: "North", used: 10, relation: "<=", limit: 10 });
  expect(whatMore.limits[0]).toMatchObject({ cell: "Plan!B2", change: 1, gain: 4 });
  expect(whatMore.shadowPrices.map(({ value }) => value)).toEqual([4, 5, 0]);
});

test("and in remedies", async () => {
  const { remedies } = await json("limit-on-left-infeasible.xlsx");
  const limits = Object.fromEntries(remedies.map(({ cell, limit }) => [cell, limit]));
  expect(limits).toEqual({ "Plan!B2": 13, "Plan!B3": 11, "Plan!C5": 18 });
  expect((await run("limit-on-left-infeasible.xlsx")).out).toContain("Raise North by 3, from 10 to 13 (cell B2)");
});

test("and in the pane", async () => {
  const { model, solution } = await (await workshop({ lhs1: "@$F$4:$F$5", rel1: 3, rhs1: "@$D$4:$D$5" })).solve();
  expect(slackFacts(model.problem, solution.plan)[0].facts.map(([, value]) => value)).toEqual([
    "all used",
    "1 left over",
  ]);
});

test("a limit that is a formula of the plan is not spoken of as its constant", async () => {
  expect(await json("formula-limit-infeasible.xlsx")).toMatchObject({
    remedies: [
      { cell: "Plan!B5", limit: 420 },
      { cell: "Plan!B6", limit: 10 },
    ],
    marginRemedies: [{ limit: null, change: 80 }],
  });
  const { out } = await run("formula-limit-infeasible.xlsx");
  expect(out).toContain("Output ≤ 40 Crew + 100");
  expect(out).toMatch(/Let Output.* exceed its limit by 80/);
  expect(out).not.toMatch(/from 100|180/);
});

test.each([
  ["another limit", {}, { F5: [["=F4+2"]] }],
  ["the objective", {}, { D3: [["=SUMPRODUCT(B3:C3,B2:C2)-SUM(F3:F4)"]] }],
  ["a typed side", { num: 3, lhs3: "@$B$2", rel3: 1, rhs3: "@$F$4*2" }, {}],
])("a cell that also feeds %s is not named as the place to type", async (_, names, cells) => {
  const { model } = await (await workshop(names, cells)).solve();
  const result = await whatMore(model.problem, localRunner.solve, DEFAULT_OPTIONS);
  expect(
    whatMoreJson(model, result)
      .limits.slice(0, 2)
      .map(({ cell }) => cell),
  ).toEqual([undefined, "Sheet1!F5"]);
  expect(whatMoreLines(model, result)[0]).toContain("F4 also feeds other formulas");
});

test("a remedy for a bound names the bound's cell, and a long figure is rounded the safe way", async () => {
  const { excel, workbook } = await excelWith(
    ",A,B,,Limit\nMinimize,1,1\nNeed,30001,0,>=,100000\nType,real,real\nUpper,3",
  );
  const { resultSheet } = await solveSheet(workbook, localRunner);
  expect(textOf(excel, resultSheet)).toContain("from 3 to 3.334 (cell B5)");
  excel.setCells("Sheet1", "B5", [[3.334]]);
  expect((await solveSheet(workbook, localRunner)).solution.status).toBe("optimal");
});

describe("typed numbers get no tolerance", () => {
  test("thirteen digits", async () =>
    expect(await json("thirteen-digits.csv")).toMatchObject({ status: "infeasible" }));

  test.each([
    [0.1234567890123, 0.1234567890122],
    [0.123456789012345, 0.123456789012344],
    [1.00000000000001, 1],
  ])("%d is more than %d, in a table and under formulas", async (use, limit) => {
    const { workbook } = await excelWith(`,A,,Limit\nMaximize,1\nOne,1,=,1\nUse,${use},<=,${limit}`);
    expect((await solveSheet(workbook, localRunner)).solution.status).toBe("infeasible");
    const formulas = await workshop({ num: 3, lhs3: "@$B$2", rel3: 2, rhs3: 1 }, { B4: [[use]], F4: [[limit]] });
    expect((await formulas.solve()).solution.status).toBe("infeasible");
  });

  test("calculated ones do, and the verdict then owns up to it", async () => {
    const { excel, workbook } = await excelWith(",A,,Limit\nMaximize,1\nSeven,1,=,7\nUse,1,=,1");
    excel.setCells("Sheet1", "B4", [["=SQRT(2)", "'=", "=7*SQRT(2)"]]);
    const { solution, resultSheet } = await solveSheet(workbook, localRunner);
    expect(solution).toMatchObject({ status: "optimal", proof: "floating" });
    expect(textOf(excel, resultSheet)).toMatch(/does better. Some figures were calculated and carry rounding noise/);
  });
});

const STYLES = ["usual", "reversed", "shared", "bound", "margin"];

/** A Solver model in cells: decisions in row 1, the objective in A2, and from row 3 each rule's formula and figure. */
function drawModel(random) {
  const decisions = ["A1", "B1", "C1"].slice(0, 2 + random(2));
  const sum = (least) =>
    `=${random(4) * 5}` +
    decisions.map((cell, index) => `+${least + random(5) || Number(index === 0)}*${cell}`).join("");
  const cells = { A2: sum(1), A3: `=${decisions.join("+")}`, B3: 9 + random(6) };
  const rules = [["A3", 1, "B3"]];
  for (let row = 4; row < 7; row++) {
    const [style, relation] = [STYLES[random(STYLES.length)], [1, 1, 3, 3, 2][random(5)]];
    const [used, limit] = [`A${row}`, `B${row}`];
    Object.assign(cells, {
      [used]: sum(-1),
      [limit]: style === "margin" ? sum(1) : style === "bound" ? 1 + random(6) : 5 + random(30),
    });
    if (style === "bound") rules.push([decisions[random(decisions.length)], 3, limit]);
    else if (style === "reversed") rules.push([limit, 4 - relation, used]);
    else rules.push([used, relation, style === "shared" ? "B3" : limit]);
  }
  const wholes = decisions.slice(0, [0, 1, 3, 3][random(4)]);
  const names = { adj: `A1:${decisions.at(-1)}`, opt: "A2", typ: 1 + random(2) };
  [...rules, ...wholes.map((cell) => [cell, 4, '"integer"'])].forEach(([lhs, rel, rhs], index) =>
    Object.assign(names, {
      num: index + 1,
      [`lhs${index + 1}`]: lhs,
      [`rel${index + 1}`]: rel,
      [`rhs${index + 1}`]: rhs,
    }),
  );
  return { cells, names };
}

async function solved({ cells, names }, typed = []) {
  const rows = [];
  for (const [address, content] of [
    ...Object.entries(cells),
    ...typed.map(({ cell, limit }) => [cell.slice(2), limit]),
  ]) {
    const { top, left } = areaOf(address);
    (rows[top] ??= [])[left] = typeof content === "string" ? { value: 0, formula: content } : { value: content };
  }
  const defined = Object.entries(names).map(([key, formula]) => ({ name: `solver_${key}`, formula: `${formula}` }));
  const workbook = new MemoryWorkbook([{ sheet: "S", rows, names: defined }], "S");
  const outline = await workbook.outline();
  const model = await readModelOn(workbook, outline, outline.sheets[0]);
  const solution = await localRunner.solve(model.problem, { ...DEFAULT_OPTIONS, diagnose: typed.length === 0 });
  return { model, ...solutionJson(model, solution) };
}

test("each piece of advice gives what it promised, for rules written either way round", async () => {
  const random = randomWholes(10);
  const seen = { remedy: 0, joint: 0, gain: 0, useless: 0, price: 0, sweep: 0, reversed: 0, shared: 0, bound: 0 };
  for (let trial = 0; trial < 160; trial++) {
    const drawn = drawModel(random);
    const { model, status, objective, remedies = [], jointRemedy = [] } = await solved(drawn);
    const better = model.problem.objective.sense === "maximize" ? 1 : -1;
    const withFigure = (cell, limit) => solved(drawn, [{ cell, limit }]);
    const figureIn = (cell) => drawn.cells[cell.slice(2)];
    const holds = (what, found, promised) => {
      expect({ trial, what, found }).toEqual({ trial, what, found: promised });
      seen[what]++;
    };

    for (const { cell, limit, change } of remedies) {
      const [typed, half] = [await withFigure(cell, limit), await withFigure(cell, limit - change / 2)];
      holds(
        "remedy",
        [typed.status, half.status, limit - change],
        ["optimal", "infeasible", expect.closeTo(figureIn(cell), 9)],
      );
    }
    if (jointRemedy.length > 0 && jointRemedy.every(({ cell }) => cell)) {
      holds("joint", (await solved(drawn, jointRemedy)).status, "optimal");
    }
    if (status !== "optimal") continue;

    const { limits, shadowPrices } = whatMoreJson(
      model,
      await whatMore(model.problem, localRunner.solve, DEFAULT_OPTIONS),
    );
    for (const [constraint, { cell, kind, change, gain }] of limits.entries()) {
      if (!cell) continue;
      const { left, shared, bound } = model.problem.constraints[constraint].written;
      const gainAt = async (step) =>
        better * (((await withFigure(cell, figureIn(cell) + step)).objective ?? NaN) - objective);
      if (kind === "useless")
        holds(
          "useless",
          [await gainAt(1), await gainAt(-1)].filter((each) => each > 1e-9),
          [],
        );
      else holds("gain", await gainAt(change), expect.closeTo(gain, 7));
      if (shadowPrices) {
        // Where more limits bind than the plan needs, a price lies between the two slopes.
        const [up, down] = [(await gainAt(1e-3)) / 1e-3, (await gainAt(-1e-3)) / -1e-3];
        const price = better * shadowPrices[constraint].value;
        holds("price", [up > price + 1e-6, down < price - 1e-6], [false, false]);
      }
      const range = { constraint, from: q(figureIn(cell) - 8), to: q(figureIn(cell) + 4), steps: 1 };
      for (const point of sweepJson(model, await sweep(model.problem, range, localRunner.solve, DEFAULT_OPTIONS))
        .points) {
        const typed = await withFigure(cell, point.limit);
        holds("sweep", [typed.status, typed.objective], [point.status, point.objective]);
      }
      for (const [style, is] of Object.entries({ reversed: left.terms.length === 0, shared, bound }))
        if (is && gain) seen[style]++;
    }
  }
  expect(Object.entries(seen).filter(([, count]) => count < 4)).toEqual([]);
});

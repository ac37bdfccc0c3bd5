import { toNumber } from "../../src/numbers/rational";
import { violations } from "../../src/model/check";
import { termsOf } from "../../src/model/problem";
import { Budget, Interruption } from "../../src/engines/budget";
import { solveSystem } from "../../src/engines/sparse/exact-system";
import { PLAIN_VIEW } from "../../src/sheets/model/view";
import { readModelFile } from "../../src/input/files/model-file";
import { renderText } from "../../src/report/layout/text";
import { solutionReport } from "../../src/report/solution/solution-report";
import { workingReport } from "../../src/report/working/report";
import { readModelTable } from "../../src/sheets/model-table/read";
import { rowsOf } from "../hosts/file/fixtures";
import { bestValue } from "../support/enumeration";
import { caseText, expectedCases } from "../support/excel";
import { knapsack, marketSplit, problemOf, q, seeded, smallProblems, solveWith } from "../support/problems";
import { cellsFromRows } from "../support/cells";

const reportOn = (problem, solution) =>
  renderText(
    solutionReport(PLAIN_VIEW, { sheet: "Mix", problem, notes: [], constraints: [] }, solution, {
      solvedAt: new Date(),
    }),
  );
const withHighs = (problem, options = {}, onProgress = undefined) =>
  solveWith(problem, { method: "highs", ...options }, onProgress);

test.each(expectedCases("models"))("%s is %s by HiGHS too", async (file, status, objective) => {
  const { problem } = readModelTable(cellsFromRows("Sheet1", rowsOf(caseText(`models/${file}`))));
  const solution = await withHighs(problem);
  expect([solution.status, solution.objective]).toEqual([status, objective === "" ? null : q(objective)]);
});

test("HiGHS's plans come out exact, and agree with enumeration", async () => {
  let proven = 0;
  for (const problem of [
    ...seeded(smallProblems(), 80, 7),
    ...seeded(smallProblems({ continuous: 2, variables: [0, 2] }), 120, 8),
  ]) {
    const { objective, proof } = await withHighs(problem);
    expect({ problem, objective }).toEqual({ problem, objective: bestValue(problem) });
    if (proof === "floating") proven++;
  }
  expect(proven).toBeGreaterThan(190);
});

test("what HiGHS gets wrong at any tolerance is solved exactly", async () => {
  const solution = await withHighs(problemOf("maximize", [1, 1], [["0.33333333333334", "0.33333333333335", "<=", 1]]));
  expect(solution).toMatchObject({ status: "optimal", objective: q(2), proof: "exact" });
});

test("auto proves a model exactly where the tableau cannot finish, and lists its cuts", async () => {
  const problem = knapsack(40, 9);
  const solution = await solveWith(problem);
  expect(solution).toMatchObject({ status: "optimal", proof: "exact", isSafeSearch: true });
  expect(solution.objective).toEqual((await withHighs(problem)).objective);
  const bounds = solution.cuts.flatMap(({ boundBefore, boundAfter }) => [boundBefore, boundAfter]).map(toNumber);
  expect(bounds).toEqual([...bounds].sort((a, b) => b - a));
  expect(bounds[0]).toBeCloseTo(toNumber(solution.relaxation.objective), 1);
  expect(bounds.at(-1)).toBeLessThan(bounds[0]);
  expect(reportOn(problem, solution)).toMatch(/and proven\n.*Cut history.*every\s+rounding\s+error/is);
  expect(renderText(workingReport({ sheet: "Mix", problem }, solution))).toMatch(
    /bound moves from 10,249.01 to 10,1\d\d.\d\d\./,
  );
});

test("an LP's corner is exact, so its binding limits have no slack at all", async () => {
  const problem = knapsack(60, 40, "continuous");
  const solution = await withHighs(problem);
  expect([solution.proof, solution.tolerance]).toEqual(["floating", undefined]);
  expect(solution.objective).toEqual((await solveWith(problem, { method: "relaxation" })).objective);
});

test("a long search reports checked plans, and ends at the time limit as not proven", async () => {
  const split = marketSplit(6, 50);
  const problem = {
    ...split,
    variables: split.variables.map((variable, index) => (index < 50 ? variable : { ...variable, kind: "continuous" })),
  };
  const reports = [];
  const solution = await withHighs(problem, { timeLimitSeconds: 2 }, (soFar) => reports.push(soFar));
  expect(solution).toMatchObject({ status: "feasible", proof: "none", method: "highs", stopReason: "time-limit" });
  expect(toNumber(solution.bound)).toBeLessThan(toNumber(solution.objective));
  const plans = reports.filter(({ plan }) => plan);
  expect(plans.length).toBeGreaterThan(0);
  expect(plans.flatMap(({ plan }) => violations(problem, plan))).toEqual([]);
});

test("a sparse system is solved exactly", () => {
  const equation = (coefficients, value) => ({
    terms: new Map(Object.entries(coefficients).map(([key, each]) => [Number(key), q(each)])),
    value: q(value),
  });
  const solved = solveSystem([
    equation({ 0: 3, 1: 1, 2: 1 }, 2),
    equation({ 1: 7, 2: -1 }, 1),
    equation({ 0: 1, 2: 2 }, 1),
  ]);
  expect([0, 1, 2].map((unknown) => solved.get(unknown))).toEqual(["18/34", "6/34", "8/34"].map(q));
});

test("an unbounded model that HiGHS calls optimal is still unbounded", async () => {
  const rows = [
    [7, 1, 4, 2, -6, "<=", 18],
    [-7, -5, 6, 7, 5, "=", 4.5],
    [5, 2, 5, -3, 2, "<=", 14],
    [3, -4, -1, 11, 7, ">=", 13],
  ];
  const problem = problemOf("minimize", [3, -4, 0, -1, 4], rows, {
    lower: [null, null],
    kinds: ["integer", "continuous"],
  });
  expect([(await withHighs(problem)).status, (await solveWith(problem)).status]).toEqual(["unbounded", "unbounded"]);
});

describe("numbers on which HiGHS rules out the best plan", () => {
  const bigM = (copies) => {
    const line = (entries) => Array.from({ length: 4 * copies }, (_, index) => entries[index] ?? 0);
    const starts = Array.from({ length: copies }, (_, copy) => 4 * copy);
    const rows = starts.flatMap((at) => [
      [...line({ [at]: 1, [at + 2]: -1e11 }), "<=", 0],
      [...line({ [at + 1]: 1, [at + 3]: -1e11 }), "<=", 0],
      [...line({ [at]: 2, [at + 1]: 2 }), "<=", 18],
    ]);
    const kinds = starts.flatMap(() => ["continuous", "continuous", "binary", "binary"]);
    return problemOf(
      "maximize",
      starts.flatMap(() => [6, 9, -1, -37]),
      rows,
      { kinds },
    );
  };

  test("a big M, and cents beside millions, give the true optimum", async () => {
    expect((await withHighs(bigM(1))).objective).toEqual(q(53));
    const cents = problemOf("maximize", [2, 1, 3], [["1000000.01", "1000000.02", "1000000.02", "=", "5000000.05"]]);
    expect((await withHighs(cents)).objective).toEqual(q(10));
  });

  test("so they do in a large model", async () => {
    expect(await withHighs(bigM(100))).toMatchObject({ objective: q(5300), proof: "exact" });
  });

  test.each(expectedCases("delicate"))(
    "%s is %s, exactly, whichever engine is asked for",
    async (file, status, best) => {
      const { problem } = readModelFile(file, Buffer.from(caseText(`delicate/${file}`)));
      for (const method of ["auto", "highs"])
        expect(await solveWith(problem, { method })).toMatchObject({ status, objective: q(best), proof: "exact" });
    },
  );

  test("what no engine of ours can confirm is not proven, and keeps no bound of HiGHS's", async () => {
    const base = marketSplit(2, 12);
    const switched = { name: "Big", relation: "<=", limit: q(0), terms: termsOf([q(1), q(-1e7)]) };
    const problem = { ...base, constraints: [...base.constraints, switched] };
    const reports = [];
    const stop = jest.spyOn(Budget.prototype, "checkTime").mockImplementation(() => {
      throw new Interruption("time-limit");
    });
    const solution = await withHighs(problem, {}, (soFar) => reports.push(soFar));
    stop.mockRestore();
    expect(solution).toMatchObject({ status: "feasible", proof: "none", bound: null });
    expect(reports.filter(({ proof, bound }) => proof !== "none" || bound)).toEqual([]);
  });
});

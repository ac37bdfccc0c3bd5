import { sweep } from "../../../src/analysis/sweep";
import { whatMore } from "../../../src/analysis/what-more";
import { asLinear } from "../../../src/engines/piecewise/linear-form";
import { readModelFile } from "../../../src/input/files/model-file";
import { PlanCheckError } from "../../../src/model/check";
import { DEFAULT_OPTIONS } from "../../../src/model/options";
import { withParts } from "../../../src/model/parts/values";
import { valueAt } from "../../../src/model/problem";
import { rational, toNumber } from "../../../src/numbers/rational";
import { whyNot } from "../../../src/report/solution/why-not";
import { whatMoreLines } from "../../../src/report/what-if/what-more";
import { localRunner } from "../../../src/runner/runner";
import { exportModel } from "../../../src/sheets/model/export";
import { solverSheet } from "./solver-sheet";

/** The goal is B1, and the decisions are in column A. */
const sheet = (goal, rules = [], cells = {}, decisions = "A1") => {
  const [, sense, formula] = /(\w+) (.*)/.exec(goal);
  return solverSheet({ B1: `=${formula}`, ...cells }, decisions, `${sense} B1`, rules);
};

async function answer(...given) {
  const { model, kind, solve } = await sheet(...given);
  const solution = await solve();
  const [objective, bound] = [solution.objective, solution.bound].map((value) => value && toNumber(value));
  const reasons = whyNot(model, solution).flatMap(({ items }) => items.map(({ text }) => text));
  return { ...solution, objective, bound, reasons, detail: kind.verdict(model, solution).detail };
}

describe("a big M", () => {
  test.each([
    ["max 20*A1-25*MAX(0,A1-40)", 0],
    ["max 20*A1-IF(A1>40,25*(A1-40),0)", 0],
    ["min ABS(A1-7)-MIN(A1,3)", 0],
    ["max ABS(A1-7)", 1],
    ["min IF(A1>0,300+2*A1,0)-5*A1", 1],
  ])("%s takes %d switches", async (goal, switches) => {
    const { linear } = asLinear((await sheet(goal, ["A1 <= 90"])).model.problem);
    expect(linear.variables.filter(({ kind }) => kind === "binary")).toHaveLength(switches);
  });

  test("comes from limits that bound a decision only together", async () => {
    const cells = { C1: ["=A1-A2", "=2*A2-A1"] };
    const result = await answer("max 3*A1-IF(A1>0,50,0)", ["C1:C2 <= 1000000"], cells, "A1:A2");
    expect(result).toMatchObject({
      status: "optimal",
      proof: "exact",
      objective: 8_999_950,
      rewriting: { usedPlan: false },
    });
  });

  test.each([
    ["min IF(A1>0,30,0)+MAX(0,5000000-A1)/1000+A1/100000", 80],
    ["min (A1+70)*IF(A1+70>=100,5,IF(A1+70>=50,8,IF(A1+70>=25,10,12)))", 500],
    ["min IF(A1>=100,5*A1,IF(A1>=50,8*A1,12*A1))+20*MAX(0,70-A1)", 500],
  ])("comes from a plan in hand for %s", async (goal, objective) => {
    expect(await answer(goal)).toMatchObject({
      status: "optimal",
      proof: "exact",
      objective,
      rewriting: { usedPlan: true },
    });
  });

  test("is asked for, and never guessed", async () => {
    await expect(answer("max 5*A1-IF(A1>0,30,0)")).rejects.toThrow(
      /A1: To follow the formula in B1.*Give it a most.*A1 <= /,
    );
    const free = await solverSheet({ B1: "=IF(A1<0,30,0)+A1" }, "A1", "min B1", ["A1 <= 5"], { neg: 2 });
    await expect(free.solve()).rejects.toThrow(/Give it a least/);
  });

  test("is worked out again for each what-if", async () => {
    const { model } = await sheet("max 5*A1-IF(A1>0,30,0)", ["A1 <= C1"], { C1: 4 });
    const request = { constraint: 0, from: rational(4), to: rational(1004), steps: 2 };
    const { points } = await sweep(model.problem, request, localRunner.solve, DEFAULT_OPTIONS);
    expect(points.map(({ objective }) => toNumber(objective))).toEqual([0, 2490, 4990]);
  });
});

describe("more than", () => {
  test("is exact for whole amounts, however they are scaled", async () => {
    const result = await answer("max IF(0.3*A1>3,100,0)-A1", ["A1 integer", "A1 <= 50"]);
    expect(result).toMatchObject({ status: "optimal", proof: "exact", objective: 89 });
  });

  test("says what it assumed of a fractional amount, and claims only the bound", async () => {
    const result = await answer("max IF(A1>10,100,0)-A1", ["A1 <= 50"]);
    expect(result).toMatchObject({ status: "feasible", proof: "none", objective: 89.9999, bound: 90 });
    expect(result.detail).toMatch(/B1.*0\.0001/);
  });

  test("assumes nothing where the point itself makes no difference", async () => {
    const both = "IF(A1>10,100,0)+IF(A1<10,100,0)";
    expect(await answer(`max ${both}`, ["A1 <= 50"])).toMatchObject({
      status: "optimal",
      proof: "exact",
      objective: 100,
    });
    expect(await answer(`max ${both}`, ["A1 <= 50", "B1 >= 200"])).toMatchObject({
      status: "infeasible",
      proof: "exact",
    });
  });

  test("finds a plan that lies within the margin", async () => {
    const result = await answer("min A1", ["C1 >= 1", "A1 <= 10.00001"], { C1: "=IF(A1>10,1,0)" });
    expect([result.status, result.objective > 10]).toEqual(["feasible", true]);
  });
});

describe("a plan that leaves an error", () => {
  const PRICES = { C1: [5, 3, 9], D1: 7 };

  test("does not count, and the verdict says so only where that could matter", async () => {
    const open = await answer("min INDEX(C1:C3,A1)", ["A1 integer"], PRICES);
    expect([open.objective, open.detail]).toEqual([3, expect.stringContaining("B1 must not come to")]);
    expect((await answer("min INDEX(C1:C3,A1)", ["A1 integer", "A1 >= 1", "A1 <= 3"], PRICES)).detail).not.toMatch(
      /error/,
    );
  });

  test("is part of the conflict", async () => {
    const { reasons } = await answer("min INDEX(C1:C3,A1)", ["A1 integer", "A1 >= D1"], PRICES);
    expect(reasons).toEqual(["A1: A1 ≥ 7", "B1 must not come to #VALUE! or #REF!", "Lower A1 by 4, from 7 to 3"]);
  });

  test("is not made of empty text that SUM passes over", async () => {
    const cells = { C1: ['=IF(A1>0,30,"")', '=IF(A1>4,"Late","")'] };
    const result = await answer(
      'min SUM(C1:C2)+COUNT(C1:C2)+COUNTIF(C1:C2,"late")+AVERAGE(C1,2)',
      ["A1 integer", "A1 <= 9"],
      cells,
    );
    expect([result.objective, result.rewriting.guards]).toEqual([2, []]);
  });
});

describe("a ratio", () => {
  const blend = (share, ...rules) =>
    [
      "min 7*A1+4*A2",
      ["A1:A2 integer", "B2 >= D1", "B3 >= D2", ...rules],
      { B2: "=A1+A2", B3: `=${share}`, D1: [23, 0.35, 6] },
      "A1:A2",
    ] as const;

  test.each(["A1/B2", "IFERROR(A1/B2,0)", "IF(B2=0,0,A1/B2)", "1-A2/B2"])(
    "%s is compared with its limit",
    async (share) => {
      expect(await answer(...blend(share))).toMatchObject({
        status: "optimal",
        objective: 119,
        rewriting: { guards: [] },
      });
    },
  );

  test("gets advice in its own figures", async () => {
    expect((await answer(...blend("A1/B2", "A1 <= D3"))).reasons).toContain("Lower B3 by 0.0892, from 0.35 to 0.2608");
    const { model } = await sheet(...blend("A1/B2"));
    const lines = whatMoreLines(model, await whatMore(model.problem, localRunner.solve, DEFAULT_OPTIONS));
    expect(lines).toContain("0.00218 less of B3 (cell D2) gives 3 less B1.");
  });

  test("is refused in the goal, and beside another amount", async () => {
    await expect(sheet("max A1/(A1+3)")).rejects.toThrow(/B1: .*objective.*compared with a fixed number/);
    await expect(sheet(...blend("A1/B2+A2"))).rejects.toThrow(/B3: .*another changing amount/);
  });
});

test("advice and conflicts name the planner's cells, and no part", async () => {
  const cells = { B2: '=COUNTIF(A1:A3,">0")', B3: "=SUM(A1:A3)", D1: [2, 15, 6] };
  const { reasons } = await answer(
    "max 12*A1+9*A2+20*A3",
    ["A1:A3 integer", "B2 <= D1", "B3 >= D2", "A1:A3 <= D3"],
    cells,
    "A1:A3",
  );
  expect(reasons).toEqual(expect.arrayContaining(["B2: the formula in B2 ≤ 2", "Raise B2 by 1, from 2 to 3"]));
  expect((await answer("max 5*A1-MAX(0,A1-3)")).reasons).toEqual(["A1 can grow without end"]);
});

test("all best plans are listed once, whatever the parts do", async () => {
  const { solve } = await sheet("min ROUNDUP(A1/6,0)+ABS(A2-1.5)", ["A1:A2 integer", "A1 >= 8"], {}, "A1:A2");
  const { optima } = await solve({ allOptima: true });
  expect([optima.plans.length, optima.extent]).toEqual([10, "complete"]);
});

test("a plan is refused if the planner's own formulas do not bear it out", async () => {
  const { model, kind } = await sheet("min MAX(A1,3)");
  const { problem } = model;
  const plan = [rational(5), rational(3)];
  const runner = { solve: async () => ({ plan, objective: valueAt(problem.objective, plan) }) };
  await expect(kind.solve(model, runner, DEFAULT_OPTIONS)).rejects.toThrow(PlanCheckError);
  expect(model.formulas.miscalculations(withParts(problem, () => rational(5)))).toEqual([]);
});

test("the methods that need a linear model say so", async () => {
  await expect((await sheet("min MAX(A1,3)")).solve({ method: "relaxation" })).rejects.toThrow(/IF, MAX or ROUNDUP/);
});

test("an exported model has the same best plan", async () => {
  const { model } = await sheet("max 5*A1-IF(A1>0,30,0)-7*ROUNDUP(A1/6,0)", ["A1 integer", "A1 <= 19"]);
  const { problem } = readModelFile("model.lp", Buffer.from(exportModel(model, "lp").text));
  expect(toNumber((await localRunner.solve(problem, DEFAULT_OPTIONS)).objective)).toBe(39);
  expect(() => exportModel({ ...model, problem: { ...model.problem, constraints: [] } }, "lp")).toThrow(
    /Give it a most/,
  );
});

test("a result is current whatever the decision cells hold, and not once a threshold changes", async () => {
  const prints = [
    [0, 20],
    [7, 20],
    [0, 21],
  ].map(async ([made, from]) => {
    const { kind, model } = await sheet("min A1*IF(A1>=C1,8,11)", ["A1 <= 30"], { A1: made, C1: from });
    return kind.fingerprint(model);
  });
  const [first, filled, changed] = await Promise.all(prints);
  expect([filled === first, changed === first]).toEqual([true, false]);
});

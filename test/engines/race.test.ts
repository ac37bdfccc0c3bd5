import { violations } from "../../src/model/check";
import { Budget } from "../../src/engines/budget";
import { solveWithHighs } from "../../src/engines/highs/solve-with-highs";
import { WORK, allowance } from "../../src/engines/race/allowance";
import { race } from "../../src/engines/race/race";
import { settled } from "../../src/model/answer";
import { unsolved } from "../../src/model/solution";
import { renderText } from "../../src/report/layout/text";
import { solutionReport } from "../../src/report/solution/solution-report";
import { PLAIN_VIEW } from "../../src/sheets/model/view";
import { knapsack, marketSplit, q } from "../support/problems";

jest.mock("../../src/engines/race/allowance", () => ({
  WORK: { certain: 1e6, most: Infinity },
  allowance: jest.fn(),
  headStart: () => 1e5,
}));

const PROBLEM = knapsack(40, 9);
const BEFORE = unsolved("auto");
const allow = (work) => allowance.mockImplementation(({ highs }) => (highs ? work : WORK.certain));
const run = (runHighs, more = {}, problem = PROBLEM) =>
  race(problem, { budget: new Budget(60), before: BEFORE, runHighs, isBeside: true, ...more });
const after = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

let theirs;
beforeAll(async () => {
  theirs = await solveWithHighs({ problem: PROBLEM, before: BEFORE, showsPlans: false }, new Budget(60));
});

test.each([
  ["ours", 1e12, { proof: "exact", method: "branch-and-cut" }],
  ["HiGHS", 2e6, { proof: "floating", method: "highs" }],
])("where the work says that %s wins, it does, whichever is done first", async (_, work, winner) => {
  allow(work);
  const answers = [
    await run(async () => theirs),
    await run(() => after(1500).then(() => theirs)),
    await run(async () => theirs, { isBeside: false }),
  ];
  for (const answer of answers)
    expect(answer).toMatchObject({
      ...winner,
      status: "optimal",
      objective: theirs.objective,
      plan: answers[0].plan,
    });
  for (const { cuts } of answers) expect(cuts.length).toBeGreaterThan(0);
});

test("the report says what HiGHS's proof is worth", async () => {
  allow(2e6);
  const model = { sheet: "Mix", problem: PROBLEM, notes: [], constraints: [] };
  expect(
    renderText(solutionReport(PLAIN_VIEW, model, await run(async () => theirs), { solvedAt: new Date() })),
  ).toMatch(/and proven to within rounding.*floating\s+point.*Search by HiGHS.*Proven by HiGHS/s);
});

test("ours need not wait for HiGHS to finish once it has earned enough, and HiGHS is then stopped", async () => {
  allow(1e12);
  let signal;
  const endless = (_, __, control) => {
    signal = control.signal;
    control.onProgress({ ...BEFORE, highs: theirs.highs });
    return new Promise(() => {});
  };
  expect(await run(endless)).toMatchObject({ proof: "exact", objective: theirs.objective });
  expect(signal.aborted).toBe(true);
});

test("HiGHS is not started for a model that ours settles at once", async () => {
  const runHighs = jest.fn();
  expect(await run(runHighs, {}, knapsack(3, 1))).toMatchObject({ proof: "exact" });
  expect(runHighs).not.toHaveBeenCalled();
});

test.each([
  ["fails", () => Promise.reject(new Error("out of memory")), "HiGHS failed: out of memory."],
  [
    "calls it impossible",
    async () => settled({ ...theirs, plan: null, objective: null }, "floating"),
    /failed our check/,
  ],
  [
    "calls a poor plan best",
    async () => settled({ ...theirs, plan: theirs.plan.map(() => q(0)), objective: q(0) }, "floating"),
    /failed our check/,
  ],
])("where HiGHS %s, ours goes on and says so", async (_, runHighs, fallback) => {
  allow(1e12);
  const answer = await run(runHighs);
  expect(answer).toMatchObject({ status: "optimal", proof: "exact", objective: theirs.objective });
  expect(answer.fallback).toMatch(fallback);
});

test("when time runs out, the better plan of the two stands, and is not proven", async () => {
  const problem = marketSplit(5, 40);
  const found = await solveWithHighs({ problem, before: BEFORE, showsPlans: false }, new Budget(1));
  const answer = await run(async () => found, { budget: new Budget(0.2) }, problem);
  expect(answer).toMatchObject({ status: "feasible", proof: "none", stopReason: "time-limit" });
  expect(answer.objective.num).toBeLessThanOrEqual(found.objective.num);
  expect(violations(problem, answer.plan)).toEqual([]);
});

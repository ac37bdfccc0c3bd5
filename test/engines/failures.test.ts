// An engine may fail and another take over, but never unseen.
import { loadHighs } from "../../src/engines/highs/runtime";
import { exactPlan } from "../../src/engines/highs/exact-plan";
import { solutionJson } from "../../src/report/solution/json";
import { describeStatus } from "../../src/report/solution/verdict";
import { NEW_SITE, marketSplit, q, solveWith } from "../support/problems";

jest.mock("../../src/engines/highs/runtime", () => {
  const real = jest.requireActual("../../src/engines/highs/runtime");
  return { ...real, loadHighs: jest.fn(real.loadHighs) };
});
jest.mock("../../src/engines/highs/exact-plan", () => {
  const real = jest.requireActual("../../src/engines/highs/exact-plan");
  return { ...real, exactPlan: jest.fn(real.exactPlan) };
});

test("where HiGHS fails, the exact engine answers, and the verdict and the JSON say so", async () => {
  loadHighs.mockRejectedValueOnce(new Error("out of memory"));
  const solution = await solveWith(NEW_SITE, { method: "highs" });
  expect(solutionJson({ problem: NEW_SITE }, solution)).toMatchObject({
    objective: 29,
    proof: "exact",
    fallback: "HiGHS failed: out of memory.",
  });
  expect(describeStatus(NEW_SITE, solution).detail).toContain("HiGHS failed: out of memory. Another engine took over.");
});

test("so they do where its answer fails the check", async () => {
  const real = exactPlan.getMockImplementation();
  exactPlan.mockReturnValue(null);
  const solution = await solveWith(NEW_SITE, { method: "highs" });
  exactPlan.mockImplementation(real);
  expect(solution).toMatchObject({ objective: q(29), fallback: expect.stringContaining("failed our check") });
});

test("the alarm of the plan check ends the solve, from within HiGHS's search too", async () => {
  const problem = marketSplit(4, 30);
  exactPlan.mockReturnValueOnce({ plan: problem.variables.map(() => q(0)) });
  await expect(solveWith(problem, { method: "highs", timeLimitSeconds: 2 }, () => {})).rejects.toThrow(
    /failed its check/,
  );
});

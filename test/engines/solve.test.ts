import { toNumber } from "../../src/numbers/rational";
import { readCellNumber } from "../../src/numbers/cell-number";
import { constraintUse, violations } from "../../src/model/check";
import { termsOf } from "../../src/model/problem";
import { describeRule } from "../../src/model/words";
import { equalitiesAreImpossible } from "../../src/engines/exact/cuts/lattice";
import { canonicalForm } from "../../src/engines/exact/simplex/canonical";
import { NEW_SITE, marketSplit, problemOf, q, randomWholes, solveWith } from "../support/problems";

const BRANCHING = ["branch-and-cut", "branch-and-bound"];

test("a row tightened by its common divisor is the one cut that new-site needs", async () => {
  const solution = await solveWith(NEW_SITE);
  expect(solution).toMatchObject({
    status: "optimal",
    proof: "exact",
    plan: [q(2), q(5)],
    objective: q(29),
    bound: q(29),
  });
  expect(solution.cuts).toMatchObject([
    { kind: "divisor", source: "Rule 2", boundBefore: q("59/2"), boundAfter: q(29) },
  ]);
  expect(describeRule(solution.cuts[0], NEW_SITE.variables)).toBe("2 x1 + x2 ≤ 9");
});

describe.each(BRANCHING)("%s in an unbounded region", (method) => {
  const statusOf = async (problem) => (await solveWith(problem, { method })).status;

  test("proves that a strip between whole points is empty", async () => {
    expect(
      await statusOf(
        problemOf(
          "minimize",
          [1, 1],
          [
            [1, -1, ">=", 0.2],
            [1, -1, "<=", 0.7],
          ],
        ),
      ),
    ).toBe("infeasible");
  });

  test("proves that no number is both even and odd", async () => {
    expect(
      await statusOf(
        problemOf(
          "maximize",
          [1, 0, 0],
          [
            [1, -2, 0, "=", 0],
            [1, 0, -2, "=", 1],
          ],
        ),
      ),
    ).toBe("infeasible");
  });

  test("is unbounded only once it has seen a whole plan", async () => {
    expect(await statusOf(problemOf("maximize", [1, 1], [[17, -31, "=", 5]]))).toBe("unbounded");
  });

  test("finishes where the best fractional plans run on for ever", async () => {
    const solution = await solveWith(problemOf("maximize", [2, -2, -1], [[2, -2, -2, "<=", 1]]), { method });
    expect(solution.status).toBe("unbounded");
    const flat = await solveWith(
      problemOf(
        "maximize",
        [2, -2, 1],
        [
          [2, -2, 1, "<=", 1],
          [0, 0, 1, "<=", 0.5],
        ],
        { kinds: { 2: "continuous" } },
      ),
      { method },
    );
    expect(flat).toMatchObject({ status: "optimal", objective: q(0.5) });
  });

  test("solves for variables with no bound at all", async () => {
    const problem = problemOf("minimize", [6, 10], [[3, 5, ">=", 0.5]], { lower: [null, null] });
    expect(await solveWith(problem, { method })).toMatchObject({ status: "optimal", objective: q(2) });
  });
});

test("bounds that cross, or hold no whole number, leave no plan", async () => {
  for (const [lower, upper] of [
    [3, 2],
    [0.2, 0.8],
  ]) {
    expect((await solveWith(problemOf("maximize", [1], [], { lower: [lower], upper: [upper] }))).status).toBe(
      "infeasible",
    );
  }
});

test("at the time limit the best plan so far comes back as not proven, like every progress report", async () => {
  const problem = marketSplit(5, 40);
  const reports = [];
  const solution = await solveWith(problem, { timeLimitSeconds: 1.5 }, (soFar) => reports.push(soFar));
  expect(solution).toMatchObject({ status: "feasible", proof: "none", stopReason: "time-limit" });
  expect(toNumber(solution.bound)).toBeLessThan(toNumber(solution.objective));
  const plans = reports.filter(({ plan }) => plan);
  expect(plans.length).toBeGreaterThan(0);
  for (const { status, plan } of plans) expect([status, violations(problem, plan)]).toEqual(["feasible", []]);
});

describe("shares whose noise keeps them from adding up to 1", () => {
  const weights = [Math.PI, Math.E, Math.SQRT2];
  const total = weights.reduce((a, b) => a + b);
  const shares = weights.map((weight) => readCellNumber(weight / total + 1e-15));
  const base = problemOf("maximize", [1, 1, 1], [], { upper: [1, 1, 1] });
  const withLimit = (limit, noisy) => ({
    ...base,
    constraints: [
      { name: "Shares", terms: termsOf(shares.map(({ value }) => value)), relation: "=", limit: q(limit), noisy },
    ],
  });

  test("are solved within a tolerance, which the answer states", async () => {
    expect(shares.some(({ noisy }) => noisy)).toBe(true);
    const problem = withLimit(1, true);
    const { status, objective, plan, proof, inexact } = await solveWith(problem);
    expect([status, objective, proof, inexact]).toEqual(["optimal", q(3), "floating", ["noise"]]);
    expect(constraintUse(problem.constraints[0], plan)).toMatchObject({ slack: q(0), binding: true });
  });

  test("get no tolerance when the numbers were typed, or the miss is real", async () => {
    expect((await solveWith(withLimit(1, false))).status).toBe("infeasible");
    expect((await solveWith(withLimit(1.000001, true))).status).toBe("infeasible");
  });
});

test("equalities with no whole solution are proven so without branching, and those with one never are", async () => {
  const impossible = problemOf(
    "minimize",
    [8, 2, 3, 7],
    [
      [2, 6, -1, -5, "=", 22.5],
      [5, 1, -6, 9, "=", 11],
    ],
    { kinds: ["continuous"] },
  );
  expect(await solveWith(impossible, { method: "branch-and-cut" })).toMatchObject({
    status: "infeasible",
    proof: "exact",
    effort: { nodes: 0 },
  });
  const random = randomWholes(4);
  for (let trial = 0; trial < 300; trial++) {
    const point = [random(9) / 4, ...Array.from({ length: 4 }, () => random(9))];
    const rows = Array.from({ length: 1 + random(4) }, () => point.map(() => random(19) - 9));
    const through = rows.map((row) => [
      ...row,
      "=",
      row.reduce((total, entry, index) => total + entry * point[index], 0),
    ]);
    expect(
      equalitiesAreImpossible(
        canonicalForm(problemOf("minimize", point, through, { kinds: ["continuous"] }), "implicit"),
      ),
    ).toBe(false);
  }
});

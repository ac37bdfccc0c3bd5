import { compare } from "../../src/numbers/rational";
import { constraintUse } from "../../src/model/check";
import { Search } from "../../src/engines/exact/search";
import { allPlans, bestValue } from "../support/enumeration";
import { seeded, smallProblems, solveWith } from "../support/problems";

const withPlans = (problems) => problems.map((problem) => ({ problem, plans: allPlans(problem) }));
const WHOLE = withPlans(seeded(smallProblems(), 2400, 1));
const MIXED = withPlans([
  ...seeded(smallProblems({ continuous: 1, variables: [1, 3] }), 400, 2),
  ...seeded(smallProblems({ continuous: 2, variables: [0, 2] }), 300, 3),
]);

/** Compares each answer with enumeration, and counts what the sample exercised. */
async function tally(cases, options) {
  const counts = { optimal: 0, infeasible: 0, stopped: 0, cuts: 0, branched: 0 };
  for (const { problem, plans } of cases) {
    const solution = await solveWith(problem, options);
    const best = bestValue(problem, plans);
    const removed = solution.cuts.flatMap((cut) => plans.filter((plan) => constraintUse(cut, plan).slack.num < 0n));
    if (solution.status === "stopped") {
      const direction = problem.objective.sense === "maximize" ? 1 : -1;
      if (best) expect(direction * compare(solution.bound, best)).toBeGreaterThanOrEqual(0);
      expect(removed).toEqual([]);
    } else {
      const { status, objective } = solution;
      expect({ problem, status, objective, removed }).toEqual({
        problem,
        status: best ? "optimal" : "infeasible",
        objective: best,
        removed: [],
      });
    }
    counts[solution.status]++;
    counts.cuts += solution.cuts.length;
    if (solution.effort.nodes > 1) counts.branched++;
  }
  return counts;
}

describe.each([
  ["whole", WHOLE],
  ["mixed", MIXED],
])("on %s models, the answer is enumeration's and no cut removes a plan", (_, cases) => {
  test("branch and cut", async () => {
    const counts = await tally(cases, { method: "branch-and-cut" });
    expect(counts.stopped).toBe(0);
    expect(counts.optimal).toBeGreaterThan(cases.length / 3);
    expect(counts.infeasible).toBeGreaterThan(cases.length / 20);
    expect(counts.cuts).toBeGreaterThan(cases.length / 4);
    expect(counts.branched).toBeGreaterThan(0);
  });

  test("branch and bound", async () => {
    const counts = await tally(cases, { method: "branch-and-bound" });
    expect(counts).toMatchObject({ stopped: 0, cuts: 0 });
    expect(counts.branched).toBeGreaterThan(cases.length / 5);
  });

  test.each(["largest-fraction", "largest-integer", "first"])("Gomory cuts from the %s row", async (rowRule) => {
    const counts = await tally(cases, { method: "gomory", rowRule, cutLimit: 100 });
    expect(counts.stopped).toBeLessThan(cases.length / 50);
    expect(counts.cuts).toBeGreaterThan(cases.length / 4);
  });
});

test("Dantzig's cuts are right wherever they finish, and remove no plan", async () => {
  const counts = await tally(WHOLE.slice(0, 800), { method: "dantzig", cutLimit: 25 });
  expect(counts.optimal).toBeGreaterThan(200);
  expect(counts.stopped).toBeGreaterThan(0);
});

test("the lexicographic method always finishes, in a tableau of constant size", async () => {
  const sizes = [];
  const stepping = Search.prototype.stepping;
  const spy = jest.spyOn(Search.prototype, "stepping").mockImplementation(function (tableau, phase, ...rest) {
    if (phase === "dual") sizes.push([this, `${tableau.rows.length + 1} × ${tableau.columns.length}`]);
    stepping.call(this, tableau, phase, ...rest);
  });
  const counts = await tally(WHOLE, { method: "lexicographic" });
  spy.mockRestore();
  expect(counts.stopped).toBe(0);
  expect(sizes.length).toBeGreaterThan(2000);
  const firstSize = new Map([...sizes].reverse());
  const rowsOf = ({ canonical }) =>
    canonical.variables.length + canonical.slacks.filter(({ upper }) => upper === null).length + 2;
  expect(
    sizes.filter(([search, size]) => size !== firstSize.get(search) || !size.startsWith(`${rowsOf(search)} ×`)).length,
  ).toBe(0);
});

test("rounding is called optimal only when it is, and the relaxation bounds every plan", async () => {
  const seen = new Set();
  for (const { problem, plans } of [...WHOLE.slice(0, 800), ...MIXED.slice(0, 200)]) {
    const best = bestValue(problem, plans);
    const rounded = await solveWith(problem, { method: "rounding" });
    seen.add(rounded.status);
    if (rounded.status === "optimal" || rounded.status === "infeasible") expect(rounded.objective).toEqual(best);
    const { objective } = await solveWith(problem, { method: "relaxation" });
    if (best) expect(compare(objective, best)).not.toBe(problem.objective.sense === "maximize" ? -1 : 1);
  }
  expect([...seen].sort()).toEqual(["feasible", "infeasible", "optimal", "stopped"]);
});

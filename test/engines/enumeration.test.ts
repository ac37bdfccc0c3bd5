import { compare, toNumber } from "../../src/numbers/rational";
import { directionOf, evaluate, isBetter, valueAt } from "../../src/model/problem";
import { Search } from "../../src/engines/exact/search";
import { allPlans, bestValue } from "../support/enumeration";
import { seeded, smallProblems, solveWith } from "../support/problems";

function enumerated(problem) {
  const plans = allPlans(problem);
  return { problem, plans, best: bestValue(problem, plans) };
}
const WHOLE = seeded(smallProblems(), 2400, 1).map(enumerated);
const MIXED = [
  ...seeded(smallProblems({ continuous: 1, variables: [1, 3] }), 400, 2),
  ...seeded(smallProblems({ continuous: 2, variables: [0, 2] }), 300, 3),
].map(enumerated);

const keeps = (value, { relation, limit }) => compare(value, limit) !== (relation === "<=" ? 1 : -1);

/** The dual bounds, in the reports or in their working, that a plan beats. */
function falseBounds({ problem: { objective }, plans, best }, reports, method) {
  if (!best) return [];
  const { cuts, trace } = reports.at(-1);
  const bounds = [
    ...reports.flatMap(({ bound, relaxation }) => [bound, relaxation?.objective]),
    ...cuts.flatMap(({ boundBefore, boundAfter }) => [boundBefore, boundAfter]),
    trace.tree[0]?.bound,
  ];
  const within = [];
  // In branch and cut, reduced cost fixing takes plans out of the nodes below the root.
  const nodes = (method === "branch-and-bound" ? trace.tree : []).filter(({ number, parent, branch, bound }) => {
    within[number] = branch ? within[parent].filter((plan) => keeps(plan[branch.variable], branch)) : plans;
    return within[number].some((plan) => !bound || isBetter(objective, valueAt(objective, plan), bound));
  });
  return [
    ...bounds.filter((bound) => bound && isBetter(objective, best, bound)),
    ...trace.bounds.filter(({ bound }) => directionOf(objective) * (toNumber(best) - bound) > 1e-9),
    ...nodes,
  ];
}

/** Compares each answer, cut and bound with enumeration, and counts what the sample exercised. */
async function tally(cases, options) {
  const counts = { optimal: 0, infeasible: 0, stopped: 0, cuts: 0, branched: 0, early: 0 };
  for (const each of cases) {
    const { problem, plans, best } = each;
    const reports = [];
    const solution = await solveWith(problem, options, (soFar) => reports.push(soFar));
    const { status, objective, cuts } = solution;
    const faults = [
      ...cuts.filter((cut) => !plans.every((plan) => keeps(evaluate(cut.terms, plan), cut))),
      ...falseBounds(each, [...reports, solution], options.method),
    ];
    const outcome = status === "stopped" ? [status, null] : [best ? "optimal" : "infeasible", best];
    expect([problem, faults, status, objective]).toEqual([problem, [], ...outcome]);
    if (status === "stopped") expect(solution.bound).not.toBeNull();
    counts[status]++;
    counts.cuts += cuts.length;
    if (solution.effort.nodes > 1) counts.branched++;
    if (reports.some((soFar) => soFar.status === "feasible" && soFar.bound)) counts.early++;
  }
  return counts;
}

describe.each([
  ["whole", WHOLE],
  ["mixed", MIXED],
])("on %s models, the answer is enumeration's and no cut or bound rules out a plan", (_, cases) => {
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
    expect(counts.early).toBeGreaterThan(cases.length / 50);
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
  for (const { problem, best } of [...WHOLE.slice(0, 800), ...MIXED.slice(0, 200)]) {
    const rounded = await solveWith(problem, { method: "rounding" });
    seen.add(rounded.status);
    if (rounded.status === "optimal" || rounded.status === "infeasible") expect(rounded.objective).toEqual(best);
    const { objective } = await solveWith(problem, { method: "relaxation" });
    if (best) expect(compare(objective, best)).not.toBe(problem.objective.sense === "maximize" ? -1 : 1);
  }
  expect([...seen].sort()).toEqual(["feasible", "infeasible", "optimal", "stopped"]);
});

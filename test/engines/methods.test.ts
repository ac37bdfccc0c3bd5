import { MOST_OPTIMA } from "../../src/model/options";
import { valueAt } from "../../src/model/problem";
import { CUT_HISTORY_CAP } from "../../src/model/solution";
import { TRACE_CAPS } from "../../src/model/trace";
import { describeRule } from "../../src/model/words";
import { formatFraction } from "../../src/numbers/format";
import { compare, toNumber } from "../../src/numbers/rational";
import { describeRounding } from "../../src/report/solution/comparisons";
import { describeStatus } from "../../src/report/solution/verdict";
import { allPlans, bestPlans } from "../support/enumeration";
import {
  GRAIN_SORTERS,
  LOG_PATTERNS,
  NEW_SITE,
  marketSplit,
  problemOf,
  q,
  seeded,
  smallProblems,
  solveWith,
} from "../support/problems";

const numbers = (plan) => plan.map(toNumber);
const inSymbols = ({ terms, relation, limit }) =>
  `${terms
    .map(({ symbol, coefficient }) => `${formatFraction(coefficient)} ${symbol}`)
    .sort((a, b) => a.slice(-2).localeCompare(b.slice(-2)))
    .join(" + ")} ${relation} ${formatFraction(limit)}`;
const tableauxOf = ({ trace }) => trace.steps.filter(({ kind }) => kind === "tableau");

test.each([
  ["new-site", NEW_SITE, "largest-fraction", ["1", "15/2"], "59/2", "1/4 s2 >= 1/2", "2 x1 + x2 ≤ 9", 29],
  [
    "grain-sorters",
    GRAIN_SORTERS,
    "largest-fraction",
    ["2/3", "8"],
    "76/3",
    "1/3 s2 + 2/3 s3 >= 2/3",
    "x1 + 2 x2 ≤ 16",
    25,
  ],
  [
    "log-patterns",
    LOG_PATTERNS,
    "largest-integer",
    ["19/4", "81/2", "0"],
    "181/4",
    "1/2 s2 + 1/2 x3 >= 1/2",
    "x2 + 2 x3 ≥ 41",
    46,
  ],
])(
  "%s reproduces its relaxation, first cut and optimum",
  async (_, problem, rowRule, corner, bound, slackCut, cut, optimum) => {
    const solution = await solveWith(problem, { method: "gomory", rowRule });
    expect(solution.relaxation).toEqual({ plan: corner.map(q), objective: q(bound) });
    expect(inSymbols(solution.cuts[0].inSlacks)).toBe(slackCut);
    expect(describeRule(solution.cuts[0], problem.variables)).toBe(cut);
    expect([solution.status, solution.objective]).toEqual(["optimal", q(optimum)]);
    if (problem !== LOG_PATTERNS) expect(solution.cuts).toHaveLength(1);
  },
);

test("the trace holds new-site's tableaux, with their pivots", async () => {
  const solution = await solveWith(NEW_SITE, { method: "gomory" });
  const shown = tableauxOf(solution).map(({ phase, columns, rows, pivot }) => [
    phase,
    pivot && `${columns[pivot.column]} for ${rows[pivot.row].symbol}`,
    formatFraction(rows[0].value),
  ]);
  expect(shown).toEqual([
    ["primal", "x1 for s1", "0"],
    ["primal", "x2 for s2", "28"],
    ["optimal", null, "59/2"],
    ["dual", "s2 for c1", "59/2"],
    ["optimal", null, "29"],
  ]);
  expect(tableauxOf(solution)[2].rows[2]).toEqual({ symbol: "x2", value: q("15/2"), entries: [q(-2), q("5/4")] });
  expect(solution.trace.symbols.at(-1)).toMatchObject({ symbol: "s2", definition: "38 − 8 x1 − 4 x2" });
});

test("the tree gives each node's branch, bound and fate", async () => {
  const { trace } = await solveWith(NEW_SITE, { method: "branch-and-bound" });
  const nodes = trace.tree.map(({ parent, branch, bound, fate }) => [
    parent,
    branch && `x${branch.variable + 1} ${branch.relation} ${branch.limit.num}`,
    bound && toNumber(bound),
    fate,
  ]);
  expect(nodes.slice(0, 3)).toEqual([
    [null, null, 29.5, "split"],
    [1, "x2 <= 7", 29.4, "split"],
    [1, "x2 >= 8", 29.25, expect.any(String)],
  ]);
  expect(nodes.filter(([, , , fate]) => fate === "open")).toEqual([]);
  expect(trace.bounds.at(-1)).toMatchObject({ bound: 29, best: 29 });
});

test("the row that rules out whole plans is kept", async () => {
  const { status, trace } = await solveWith(problemOf("minimize", [1, 1], [[2, -2, "=", 1]]), { method: "gomory" });
  expect([status, trace.impossibleRow.reason, inSymbols(trace.impossibleRow)]).toEqual([
    "infeasible",
    "fraction",
    "1 x1 + -1 x2 = 1/2",
  ]);
});

test("a row that no values within bounds can reach is kept", async () => {
  const { trace } = await solveWith(
    problemOf(
      "maximize",
      [3, 2],
      [
        [1, 1, "<=", 4],
        [2, 2, ">=", 11],
      ],
    ),
  );
  expect([trace.impossibleRow.reason, inSymbols(trace.impossibleRow)]).toEqual(["sign", "2 s1 + 1 s2 = -3"]);
});

test("however long the solve, what it keeps stays within the caps", async () => {
  const cutting = await solveWith(marketSplit(3, 20), { method: "lexicographic", cutLimit: 1500 });
  expect(cutting).toMatchObject({ status: "stopped", stopReason: "cut-limit", effort: { cuts: 1500 } });
  expect(cutting.bound).not.toBeNull();
  expect(cutting.cuts).toHaveLength(CUT_HISTORY_CAP.first + CUT_HISTORY_CAP.last);
  expect(cutting.cuts.at(-1).number).toBe(1500);
  expect(cutting.trace.steps.length).toBeLessThanOrEqual(2 * TRACE_CAPS.tableaux);
  expect(cutting.trace.bounds.length).toBeLessThanOrEqual(TRACE_CAPS.boundPoints);
  const branching = await solveWith(marketSplit(2, 14), { method: "branch-and-bound" });
  expect(branching.effort.nodes).toBeGreaterThan(TRACE_CAPS.treeNodes);
  expect(branching.trace.tree).toHaveLength(TRACE_CAPS.treeNodes);
});

test("the relaxation is marked as such, unless it happens to be whole", async () => {
  const fractional = await solveWith(NEW_SITE, { method: "relaxation" });
  expect([fractional.relaxed, numbers(fractional.plan), describeStatus(NEW_SITE, fractional).tone]).toEqual([
    true,
    [1, 7.5],
    "warning",
  ]);
  expect(
    (await solveWith(problemOf("maximize", [1], [[1, "<=", 3]]), { method: "relaxation" })).relaxed,
  ).toBeUndefined();
});

test("rounding new-site gives 28, and the optimum gains 1 over it", async () => {
  expect(await solveWith(NEW_SITE, { method: "rounding" })).toMatchObject({
    status: "feasible",
    plan: [q(1), q(7)],
    objective: q(28),
    bound: q(29),
  });
  expect(describeRounding(NEW_SITE, await solveWith(NEW_SITE))).toMatch(
    /down gives 28 \(x1: 1, x2: 7\)\. This plan gives 29, which is 1 better/,
  );
});

test("a method that cannot apply says why, and names one that can", async () => {
  const mixed = problemOf("maximize", [1, 1], [[2, 2, "<=", 3]], { kinds: ["integer", "continuous"] });
  await expect(solveWith(mixed, { method: "dantzig" })).rejects.toThrow(/x2 may be a fraction\. Use gomory/);
  const endless = await solveWith(problemOf("maximize", [1, -1], [[2, -2, "<=", 1]]), { method: "lexicographic" });
  expect(describeStatus(NEW_SITE, endless).detail).toMatch(/needs a corner.*Branch and cut/);
});

describe("several optimal plans", () => {
  const waste = problemOf("minimize", [0.6, 0, 0.3], []).objective;

  test("log-patterns has six, and least waste picks (4, 42, 0)", async () => {
    const { plan, optima, tieBreaks } = await solveWith({ ...LOG_PATTERNS, tieBreaks: [waste] }, { allOptima: true });
    expect(optima.plans.map(numbers)).toEqual([
      [4, 42, 0],
      [5, 40, 1],
      [5, 41, 0],
      [6, 38, 2],
      [6, 39, 1],
      [7, 36, 3],
    ]);
    expect([optima.extent, numbers(plan), tieBreaks]).toEqual(["complete", [4, 42, 0], ["proven"]]);
  });

  test("the list and the tie-break's choice are enumeration's", async () => {
    let several = 0;
    for (const drawn of seeded(smallProblems({ variables: [2, 3] }), 400, 6)) {
      // With the first variable left out of the objective, ties are common.
      const tieBreak = { ...drawn.objective, terms: drawn.constraints[0].terms };
      const objective = { ...drawn.objective, terms: drawn.objective.terms.filter(({ variable }) => variable > 0) };
      const problem = { ...drawn, objective, tieBreaks: [tieBreak] };
      const best = bestPlans(objective, allPlans(problem));
      const { plan, optima } = await solveWith(problem, { allOptima: true });
      if (best.length === 0) continue;
      expect(optima).toEqual(
        best.length <= MOST_OPTIMA
          ? { plans: best, extent: "complete" }
          : expect.objectContaining({ extent: "capped" }),
      );
      expect(compare(valueAt(tieBreak, plan), valueAt(tieBreak, bestPlans(tieBreak, best)[0]))).toBe(0);
      if (best.length > 1) several++;
    }
    expect(several).toBeGreaterThan(80);
  });

  test("a list that is not complete says so", async () => {
    const endless = await solveWith(problemOf("maximize", [1, -1], [[1, -1, "<=", 3]]), { allOptima: true });
    expect([endless.optima.extent, endless.optima.plans.length]).toEqual(["capped", MOST_OPTIMA]);
    const extentOf = async (costs) =>
      (
        await solveWith(problemOf("maximize", costs, [[1, 1, "<=", 3]], { kinds: ["continuous", "continuous"] }), {
          allOptima: true,
        })
      ).optima.extent;
    expect([await extentOf([1, 1]), await extentOf([1, 2])]).toEqual(["continuum", "complete"]);
  });

  test("a tie-break that has no best value leaves the plan optimal", async () => {
    const problem = {
      ...problemOf("maximize", [1, -1], [[1, -1, "<=", 3]]),
      tieBreaks: [problemOf("maximize", [1, 0], []).objective],
    };
    expect(await solveWith(problem)).toMatchObject({ status: "optimal", objective: q(3), tieBreaks: ["endless"] });
  });
});

import { Budget } from "../../src/engines/budget";
import { optimize } from "../../src/engines/choose-engine";
import { solvePiecewise } from "../../src/engines/piecewise/solve-piecewise";
import { settled, unsettled } from "../../src/model/answer";
import { violations } from "../../src/model/check";
import { NEVER, constraintOn, minus, scaled, shifted, sumOfExprs, variableExpr } from "../../src/model/expressions";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { choiceOf, extremeOf, roundedOf } from "../../src/model/parts/amounts";
import { isPositive } from "../../src/model/parts/conditions";
import { PartList } from "../../src/model/parts/part-list";
import { withParts } from "../../src/model/parts/values";
import { isBetter } from "../../src/model/problem";
import { unsolved } from "../../src/model/solution";
import { bestValue } from "../support/enumeration";
import { problemOf, q, randomWholes } from "../support/problems";

const [x, y] = [0, 1].map(variableExpr);
const plus = (expr, constant) => shifted(expr, q(constant));
const times = (factor, expr) => scaled(expr, q(factor));
const sum = (...exprs) => sumOfExprs(exprs);

/** Maximises over x and y. `build` gives the goal, and then the expressions that must be 0 or more. */
function modelOf(domains, build, start) {
  const list = new PartList(problemOf("maximize", [0, 0], [], domains).variables);
  const [goal, ...rows] = build({ list, place: "A1" });
  return {
    variables: list.variables,
    constraints: rows.map((row) => constraintOn("Rule", row)),
    objective: { name: "", sense: "maximize", ...goal },
    start: start && withParts(list, (variable) => q(start[variable])),
  };
}

const engine = (method) => (linear, budget, report) => optimize(linear, { ...DEFAULT_OPTIONS, method }, budget, report);
const honest = engine("auto");
const solved = (problem, request) =>
  solvePiecewise(problem, { optimize: honest, budget: new Budget(60), allOptima: false, ...request });
const CONTINUOUS = ["continuous", "continuous"];

describe.each([
  ["integer", {}],
  ["continuous", { kinds: CONTINUOUS }],
])("a form that a true plan contradicts proves nothing, on %s decisions", (_, kinds) => {
  const problem = modelOf({ ...kinds, upper: [4, 4] }, (at) => [sum(x, times(3, isPositive(at, minus(y, x))))], [3, 4]);

  test.each([
    ["a worse optimum", q(5)],
    ["no plan", null],
  ])("it claims %s", async (_, objective) => {
    const claim = settled({ ...unsolved("auto"), objective }, "exact");
    const answers = [claim];
    const answer = await solved(problem, { optimize: async () => answers.pop() ?? settled(unsolved("auto"), "exact") });
    expect(answer).toMatchObject({ status: "feasible", proof: "none", objective: q(6), bound: null });
    expect(answer.stopReason).toBe("doubtful");
  });
});

describe("a strict inequality on a continuous decision", () => {
  // IF(x > 2, 3, 0) − x comes as near to 1 as one likes.
  const problem = modelOf({ kinds: CONTINUOUS, upper: [4, 0] }, (at) => [
    minus(times(3, isPositive(at, plus(x, -2))), x),
  ]);

  test("leaves a supremum that no plan attains unproven", async () => {
    const answer = await solved(problem);
    expect(answer).toMatchObject({ status: "feasible", proof: "none", stopReason: "margin", bound: q(1) });
  });

  test("is not proven by a claim that no plan is as good as the incumbent", async () => {
    const optimize = async (linear, budget) =>
      linear.variables.some(({ name }) => name === "") ? settled(unsolved("auto"), "exact") : honest(linear, budget);
    const answer = await solved(problem, { optimize });
    expect(answer).toMatchObject({ status: "feasible", proof: "none", stopReason: "doubtful" });
  });
});

describe("unbounded", () => {
  const problem = modelOf({ upper: [null, 4] }, (at) => [sum(x, extremeOf(at, -1, [y, plus(NEVER, 2)]))]);

  test("is said once a true plan has been seen", async () => {
    expect(await solved(problem)).toMatchObject({ status: "unbounded", proof: "exact", plan: null, bound: null });
  });

  test("is not said where the search for a plan finds none", async () => {
    const optimize = async (linear, budget) =>
      linear.objective.terms.length > 0 ? honest(linear, budget) : unsettled(unsolved("auto"), "time-limit");
    expect(await solved(problem, { optimize })).toMatchObject({ status: "stopped", proof: "none", bound: null });
  });

  test("is not said of a form that lacks a big M only once it has a margin", async () => {
    // x > y, so the goal is below 0.
    const build = (at) => [minus(y, times(2, x)), plus(isPositive(at, extremeOf(at, 1, [minus(x, y), NEVER])), -1)];
    const answer = await solved(modelOf({ kinds: CONTINUOUS }, build, [1, 0]));
    expect(answer).toMatchObject({ status: "feasible", proof: "none", stopReason: "no-most" });
    expect(answer.rewriting.missing).not.toEqual([]);
  });
});

test("a big M from HiGHS makes an exact search's proof floating", async () => {
  // Only the two rows together bound x and y.
  const problem = modelOf({}, (at) => [
    extremeOf(at, 1, [x, times(2, y)]),
    plus(minus(y, times(2, x)), 4),
    plus(minus(x, times(2, y)), 4),
  ]);
  const optimize = (linear, budget) =>
    engine(linear.variables.every(({ kind }) => kind === "continuous") ? "highs" : "auto")(linear, budget);
  const best = { status: "optimal", objective: q(8) };
  expect(await solved(problem)).toMatchObject({ ...best, proof: "exact", inexact: undefined });
  expect(await solved(problem, { optimize })).toMatchObject({ ...best, proof: "floating", inexact: ["rewriting"] });
});

test("a big M from an incumbent's objective keeps a better plan that lies on it", async () => {
  // x = 0 is worth 0, which leaves x ≤ 5. The best is x = 5, worth 1.
  const goal = (at) => minus(times(52, isPositive(at, plus(x, -4))), sum(times(10, x), isPositive(at, x)));
  const answer = await solved(modelOf({ upper: [null, 0] }, (at) => [goal(at)], [0, 0]));
  expect(answer).toMatchObject({ status: "optimal", proof: "exact", objective: q(1), rewriting: { usedPlan: true } });
});

test("a ratio has no bound while the search for its first plan is unfinished", async () => {
  const problem = modelOf({ lower: [1, 1], upper: [4, 4] }, (at) => [at.list.add(at, { kind: "ratio", of: [x, y] })]);
  expect(await solved(problem)).toMatchObject({ status: "optimal", objective: q(4), bound: q(4), proof: "exact" });
  const optimize = async () => unsettled({ ...unsolved("auto"), bound: q(0) }, "time-limit");
  expect(await solved(problem, { optimize })).toMatchObject({ status: "stopped", bound: null });
});

test("two separate optima of a continuous decision are not listed as the only one", async () => {
  const problem = modelOf({ kinds: CONTINUOUS, upper: [4, 0] }, (at) => [
    extremeOf(at, 1, [plus(x, -2), plus(times(-1, x), 2)]),
  ]);
  const { objective, optima } = await solved(problem, { allOptima: true });
  expect([objective, optima.extent]).toEqual([q(2), "unfinished"]);
});

describe("on seeded formulas, the optimum is enumeration's and beats no bound that is reported", () => {
  /** A choice, an extreme and a rounding. Its slope is less than 10 in x and in y, and its constant at most 15. */
  function formula(random, at) {
    const line = () => plus(sum(times(random(9) - 4, x), times(random(9) - 4, y)), random(13) - 6);
    const when = isPositive(at, line());
    const options = [when, plus(times(-1, when), 1)].map((each) => ({ when: each, value: line() }));
    const extreme = extremeOf(at, random(2) ? 1 : -1, [line(), line()]);
    return sum(choiceOf(at, options), extreme, roundedOf(at, random(2) ? 1 : -1, times("1/3", line())));
  }

  /** Some best plan of each problem must have x and y below `size`. Counts what the sample exercised. */
  async function tally(problems, size) {
    const grid = Array.from({ length: size ** 2 }, (_, index) => [q(index % size), q(Math.floor(index / size))]);
    const seen = { bounds: 0, infeasible: 0, cutoffs: 0, unproven: 0 };
    for (const [run, problem] of problems.entries()) {
      const plans = grid
        .map((plan) => withParts(problem, (variable) => plan[variable]))
        .filter((plan) => violations(problem, plan).length === 0);
      const best = bestValue(problem, plans);
      const reports = [];
      const answer = await solved(problem, { report: (soFar) => reports.push(soFar) });
      if (answer.stopReason === "no-most") seen.unproven++;
      else expect([run, answer.status, answer.objective]).toEqual([run, best ? "optimal" : "infeasible", best]);
      const bounds = [...reports, answer].flatMap(({ bound }) => bound ?? []);
      expect(bounds.filter((bound) => best && isBetter(problem.objective, best, bound))).toEqual([]);
      seen.bounds += bounds.length;
      seen.infeasible += Number(!best);
      seen.cutoffs += Number(answer.rewriting.usedPlan && answer.status === "optimal");
    }
    return seen;
  }

  test.each([
    ["the decisions' own bounds", { upper: [6, 6] }],
    ["LPs over two rows together", {}],
  ])("with big Ms from %s", async (_, domains) => {
    const random = randomWholes(11);
    const joint = [plus(minus(y, times(2, x)), 6), plus(minus(x, times(2, y)), 6)];
    const build = (at) => [formula(random, at), formula(random, at), ...joint];
    const seen = await tally(
      Array.from({ length: 30 }, () => modelOf(domains, build)),
      7,
    );
    expect(seen.unproven).toBe(0);
    expect(seen.bounds).toBeGreaterThan(30);
    expect(seen.infeasible).toBeGreaterThan(0);
  });

  test("with big Ms from an incumbent's objective", async () => {
    const random = randomWholes(12);
    // Each unit loses more than 10, so beyond 15 units no bonus makes up for it.
    const bonus = (at, units) => times(60, isPositive(at, plus(units, -1 - random(3))));
    const build = (at) => [sum(formula(random, at), bonus(at, x), bonus(at, y), times(-20, sum(x, y)))];
    const seen = await tally(
      Array.from({ length: 20 }, () => modelOf({}, build)),
      16,
    );
    // The cutoff does not always bound a relaxation that has rows left out, so a few stay unproven.
    expect(seen.cutoffs).toBeGreaterThan(7);
  });
});

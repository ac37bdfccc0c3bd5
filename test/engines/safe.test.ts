import { Budget } from "../../src/engines/budget";
import { solveExactly } from "../../src/engines/exact/solve-exactly";
import { certify } from "../../src/engines/safe/certify";
import { asPlannersRule } from "../../src/engines/safe/cuts/as-rule";
import { provenCut } from "../../src/engines/safe/cuts/prove";
import { CutRounds } from "../../src/engines/safe/cuts/rounds";
import { rowOf } from "../../src/engines/safe/model/row";
import { systemOf } from "../../src/engines/safe/model/system";
import { Search } from "../../src/engines/safe/search";
import { safeSteps, solveSafely } from "../../src/engines/safe/solve-safely";
import { constraintUse, violations } from "../../src/model/check";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { advantage } from "../../src/model/problem";
import { subtract, toNumber } from "../../src/numbers/rational";
import { verify } from "../../src/verify/verify";
import { allPlans, bestValue } from "../support/enumeration";
import { badlyScaled, centsProblem, nudged, switchedProblem } from "../support/hard-problems";
import { problemOf, q, randomWholes, seeded, smallProblems } from "../support/problems";

const SEED = Number(process.env.SEED ?? 1);
const random = randomWholes(SEED);
const times = (count, make) => Array.from({ length: count }, () => make(random));
const whole = (count, seed) => seeded(smallProblems({ variables: [2, 4] }), count, 10 * SEED + seed);
const mixed = (count, seed) =>
  [1, 2].flatMap((continuous) =>
    seeded(smallProblems({ continuous, variables: [0, 4 - continuous] }), count / 2, 10 * SEED + seed),
  );

/** Every row that was proven, whether or not it was then added or listed. */
const mockProven = [];
jest.mock("../../src/engines/safe/cuts/prove", () => {
  const actual = jest.requireActual("../../src/engines/safe/cuts/prove");
  return { provenCut: (...given) => mockProven[mockProven.push(actual.provenCut(...given)) - 1] };
});

/** The answer as it stands after each step and each new plan, and last of all in the end. */
function reportsOn(problem) {
  const [reports, budget] = [[], new Budget(20)];
  const steps = safeSteps(problem, { budget, start: null, onProgress: (soFar) => reports.push(soFar) });
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return [...reports, step.value];
    budget.onTick();
  }
}

/** The bounds in a report that the best plan beats. Those of cuts and of the trace are rounded to 12 digits. */
function falseBounds({ objective }, { bound, cuts, trace }, best) {
  const [direction, value] = [objective.sense === "maximize" ? 1 : -1, toNumber(best)];
  const shown = [
    ...cuts.flatMap(({ boundBefore, boundAfter }) => [boundBefore, boundAfter].filter(Boolean).map(toNumber)),
    ...trace.bounds.map((point) => point.bound),
  ];
  const rounding = 1e-11 * Math.abs(value) + 1e-15 * Math.abs(toNumber(objective.constant));
  return [
    ...(bound && advantage(objective, best, bound).num > 0n ? [bound] : []),
    ...shown.filter((each) => direction * (value - each) > rounding),
    ...cuts.filter(({ boundBefore, boundAfter }) => boundBefore && !boundAfter),
  ];
}

afterEach(() => jest.restoreAllMocks());

/** Compares each answer with the reference's, has its certificate verified, and counts what the sample exercised. */
function tally(problems, reference) {
  const counts = { optimal: 0, infeasible: 0, cuts: 0, branched: 0 };
  for (const problem of problems) {
    const { best, plans } = reference(problem);
    mockProven.length = 0;
    const reports = reportsOn(problem);
    const { status, proof, plan, objective, cuts, effort } = reports.at(-1);
    const beaten = best ? reports.flatMap((report) => falseBounds(problem, report, best)) : [];
    const broken = plan ? violations(problem, plan) : [];
    const rules = [...cuts, ...mockProven.filter(Boolean).map(asPlannersRule)];
    const removed = rules.flatMap((cut) => plans.filter((each) => constraintUse(cut, each).slack.num < 0n));
    const certificate = certify(problem, plan, 20);
    const range = certificate.text ? verify(certificate.text).range : certificate;
    const value = best && subtract(best, problem.objective.constant);
    const proven = value && (value.den === 1n ? `${value.num}` : `${value.num}/${value.den}`);
    expect({ problem, status, proof, objective, broken, removed, beaten, range }).toEqual({
      problem,
      status: best ? "optimal" : "infeasible",
      proof: "exact",
      objective: best,
      broken: [],
      removed: [],
      beaten: [],
      range: best && { isMaximum: problem.objective.sense === "maximize", low: proven, high: proven },
    });
    counts[status]++;
    counts.cuts += cuts.length;
    if (effort.nodes > 1) counts.branched++;
  }
  return counts;
}

function enumerated(problem) {
  const plans = allPlans(problem);
  return { best: bestValue(problem, plans), plans };
}

function byTableau(problem) {
  const request = { method: "branch-and-cut" as const, options: DEFAULT_OPTIONS, budget: new Budget(20) };
  const { objective, plan } = solveExactly(problem, request);
  return { best: objective, plans: plan ? [plan] : [] };
}

describe("the answer is enumeration's, no cut removes a plan, no plan beats a bound, and the certificate verifies", () => {
  test.each([
    ["whole models", () => whole(600, 1)],
    ["mixed models", () => mixed(400, 2)],
    ["badly scaled models", () => [...whole(200, 3), ...mixed(400, 4)].map((problem) => badlyScaled(problem, random))],
    [
      "models a hair off round numbers",
      () => [...whole(300, 5), ...mixed(300, 6)].map((problem) => nudged(problem, random)),
    ],
    ["cents beside millions", () => times(300, centsProblem)],
  ])("on %s", (_, make) => {
    const problems = make();
    const counts = tally(problems, enumerated);
    expect(counts.optimal).toBeGreaterThan(problems.length / 4);
    expect(counts.infeasible).toBeGreaterThan(problems.length / 20);
    expect(counts.cuts).toBeGreaterThan(problems.length / 20);
  });

  test("by branching alone", () => {
    jest.spyOn(CutRounds.prototype, "cut").mockReturnValue([]);
    expect(tally([...whole(300, 7), ...mixed(200, 8)], enumerated).branched).toBeGreaterThan(15);
  });
});

test("on larger models with switches it agrees with the tableau, and the certificate verifies", () => {
  const counts = tally(times(250, switchedProblem), byTableau);
  expect(counts.branched).toBeGreaterThan(25);
  expect(counts.cuts).toBeGreaterThan(500);
});

describe("a faulty separator cannot remove a plan", () => {
  const problem = {
    ...problemOf("maximize", [1, 1, 1], [[2, 2, 1, "<=", 7]], {
      upper: [3, 3, 2],
      kinds: ["integer", "integer", "continuous"],
    }),
    box: [3, 3, 2].map((most) => [q(0), q(most)]),
  };
  const plans = allPlans(problem);
  const atMost = (column, limit) => ({ columns: [column], values: [-1], limit: -limit });
  const splitOn = (column, limit, value = 1) => ({ columns: [column], values: [value], limit });
  const invented = rowOf({ columns: [0], values: Float64Array.of(-1) }, -1);
  const prove = (candidate) => {
    const search = new Search(systemOf(problem), new Budget(20), null);
    const whole = { kind: "rounding", source: "", rows: search.system.rows, split: null, ...candidate };
    return provenCut(search, whole, Float64Array.of(3, 0.5, 0));
  };

  test("though a sound one is believed", () => {
    expect(prove({ columns: [0, 1], values: [-1, -1], limit: -3.5, multipliers: [[0.5]] })).toMatchObject({
      limit: -3,
    });
  });

  // prettier-ignore
  test.each([
    ["reasons for one side of its split only", { ...atMost(0, 1), split: splitOn(0, 1), multipliers: [[0, 1]] }],
    ["no reasons", { ...atMost(0, 1), split: splitOn(0, 1), multipliers: [] }],
    ["a negative multiplier", { ...atMost(0, 1), split: splitOn(0, 1), multipliers: [[0, 1], [0, -1]] }],
    ["a split on a fractional amount", { ...atMost(2, 0), split: splitOn(2, 0, 4), multipliers: [[0, 1 / 4], [0, 0]] }],
    ["a split at a fraction", { ...atMost(0, 2), split: splitOn(0, 2.5), multipliers: [[0, 1], [0, 9]] }],
    ["a split with fractional coefficients", { ...atMost(0, 2), split: splitOn(0, 1, 0.5), multipliers: [[0, 2], [0, 9]] }],
    ["a row that was never proven", { ...atMost(0, 1), rows: [invented], multipliers: [[1]] }],
    ["a variable that does not exist", { ...atMost(7, 0), multipliers: [[0]] }],
  ])("with %s", (_, candidate) => {
    const row = prove(candidate);
    expect(plans.filter((plan) => row && constraintUse(asPlannersRule(row), plan).slack.num < 0n)).toEqual([]);
  });
});

test("a most that is a way of saying none does not keep it from a proof", () => {
  const problem = problemOf("maximize", [7, 3], [[5, 2, "<=", 21]], {
    upper: ["1e25", "9e99"],
    kinds: ["integer", "continuous"],
  });
  expect(tally([problem], byTableau).optimal).toBe(1);
});

test.each([
  ["a goal without end", problemOf("maximize", [1, 1], [[1, -1, "<=", 3]])],
  ["a best plan at such a most", problemOf("maximize", [1], [], { upper: ["1e25"] })],
  ["numbers beyond doubles", problemOf("maximize", [1, 1], [["1e200", "1e-200", "<=", 3]])],
])("%s is left to another engine", (_, problem) => {
  expect(solveSafely(problem, { budget: new Budget(20), start: null })).toMatchObject({
    proof: "none",
    stopReason: "work-limit",
  });
});

test("a long chain of bounds that follow from each other is certified", () => {
  const size = 400;
  const line = (entries) => Array.from({ length: size + 2 }, (_, index) => entries[index] ?? 0);
  const chain = Array.from({ length: size - 1 }, (_, at) => [...line({ [at]: 1, [at + 1]: -1 }), "=", 0]);
  const rows = [...chain, [...line({ 0: 3, [size]: 5, [size + 1]: 7 }), "<=", 11]];
  const problem = problemOf("maximize", line({ [size - 1]: 4, [size]: 7, [size + 1]: 9 }), rows, {
    upper: line({}).fill(1),
  });
  jest.spyOn(CutRounds.prototype, "cut").mockReturnValue([]);
  expect(tally([problem], () => ({ best: q(13), plans: [] })).branched).toBe(1);
});

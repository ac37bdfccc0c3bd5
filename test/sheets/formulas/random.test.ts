import { Model } from "@ironcalc/wasm";
import fc from "fast-check";
import { toNumber } from "../../../src/numbers/rational";
import { startExcel } from "../../excel-host/node";
import { TABLE, formulas } from "./random-formulas";
import { solverSheet } from "./solver-sheet";

const RUNS = Number(process.env.FORMULA_RUNS ?? 250);
const SEED = Number(process.env.FORMULA_SEED ?? 14);
const range = (from, to, step) => Array.from({ length: (to - from) / step + 1 }, (_, index) => from + index * step);

const models = fc.record({
  shared: formulas([]),
  goal: formulas(["E1"]),
  other: formulas(["E1"]),
  limited: formulas(["E1"]),
  sense: fc.constantFrom("max", "min"),
  relation: fc.constantFrom("<=", ">=", "<=", ">=", "="),
  limit: fc.integer({ min: 0, max: 4 }),
  // Bounds of their own, or only limits that they share.
  isJoint: fc.boolean(),
  method: fc.constantFrom("auto", "auto", "auto", "highs", "branch-and-bound"),
});

function cellsOf({ shared, goal, other, limited }) {
  const columns = Object.fromEntries(["B1", "C1", "D1"].map((top, column) => [top, TABLE.map((row) => row[column])]));
  // A formula that no decision reaches would be taken at its stale value.
  const live = {
    E1: `${shared}+0*A3`,
    F1: `${goal}+0.25*${other}+0*A3`,
    G1: `${limited}+0*A3`,
    H1: "2*A1-A2",
    I1: "2*A2-A1",
  };
  return { ...columns, ...Object.fromEntries(Object.entries(live).map(([at, text]) => [at, `{=${text}}`])) };
}

/** The goal of each plan that keeps to the limits, as IronCalc calculates it. */
function enumerate(model, step) {
  const calc = new Model("Peer", "en", "UTC", "en");
  calc.pauseEvaluation();
  for (const [address, entry] of Object.entries(cellsOf(model))) {
    const column = address.charCodeAt(0) - 64;
    [entry].flat().forEach((value, row) => calc.setUserInput(0, row + 1, column, `${value}`.replace(/^{|}$/g, "")));
  }
  calc.updateRangeStyle({ sheet: 0, row: 1, column: 6, height: 1, width: 2 }, "num_fmt", "0.000000000");
  const goals = [];
  for (const plan of range(-2, 4, step).flatMap((a) =>
    range(0, 4, step).flatMap((b) => [0, 1].map((c) => [a, b, c])),
  )) {
    if (model.isJoint && (2 * plan[0] - plan[1] > 4 || 2 * plan[1] - plan[0] > 4)) continue;
    plan.forEach((value, row) => calc.setUserInput(0, row + 1, 1, `${value}`));
    calc.evaluate();
    const [goal, used] = [6, 7].map((column) => Number(calc.getFormattedCellValue(0, 1, column)));
    const holds = { "<=": used <= model.limit, ">=": used >= model.limit, "=": used === model.limit }[model.relation];
    if (holds && !Number.isNaN(goal)) goals.push(model.sense === "max" ? goal : -goal);
  }
  calc.free();
  return goals;
}

async function solved(model, kinds, mosts = [model.isJoint ? "H1:I1 <= 4" : "A1:A2 <= 4"]) {
  const rules = [...kinds, "A3 binary", "A1 >= -2", ...mosts, `G1 ${model.relation} ${model.limit}`];
  const { solve } = await solverSheet(cellsOf(model), "A1:A3", `${model.sense} F1`, rules);
  const solution = await solve({ method: model.method, diagnose: false });
  const worth = (value) => value && toNumber(value) * (model.sense === "max" ? 1 : -1);
  return { ...solution, value: worth(solution.objective), most: worth(solution.bound) };
}

/** A formula that is an error for every plan is refused, and that is right only if there is no plan. */
function orNoPlan(error) {
  if (/Correct it/.test(error.message)) return { status: "infeasible", value: null };
  return { status: error.message };
}

beforeAll(() => startExcel());

test("random formulas on whole decisions give the best of all plans, as an independent engine calculates them", async () => {
  const wrong = [];
  let optimal = 0;
  for (const model of fc.sample(models, { seed: SEED, numRuns: RUNS })) {
    const goals = enumerate(model, 1);
    const { status, value } = await solved(model, ["A1:A2 integer"]).catch(orNoPlan);
    const best = Math.max(...goals);
    optimal += Number(status === "optimal");
    if (goals.length === 0 ? status !== "infeasible" : status !== "optimal" || Math.abs(value - best) > 1e-7)
      wrong.push(JSON.stringify({ model, status, value, best }));
  }
  expect(wrong).toEqual([]);
  expect(optimal).toBeGreaterThan(RUNS / 2);
}, 600_000);

test("with no most on the decisions, a costly excess bounds them, and the best plan is the same", async () => {
  const wrong = [];
  let proven = 0;
  for (const given of fc.sample(models, { seed: SEED + 2, numRuns: Math.ceil(RUNS / 3) })) {
    const excess = `${given.sense === "max" ? "-" : ""}400000*(MAX(0,A1-4)+MAX(0,A2-4))`;
    const model = { ...given, isJoint: false, other: `(${given.other}+${excess})` };
    const best = Math.max(...enumerate(model, 1));
    if (best === -Infinity) continue;
    const { status, value } = await solved(model, ["A1:A2 integer"], []).catch(orNoPlan);
    proven += Number(status === "optimal");
    if (status === "optimal" ? Math.abs(value - best) > 1e-7 : !/Give it a most/.test(status))
      wrong.push(JSON.stringify({ model, status, value, best }));
  }
  expect(wrong).toEqual([]);
  expect(proven).toBeGreaterThan(RUNS / 6);
}, 600_000);

test("on fractional decisions, no plan on a grid beats what is claimed", async () => {
  const wrong = [];
  const statuses = new Set();
  for (const model of fc.sample(models, { seed: SEED + 1, numRuns: Math.ceil(RUNS / 3) })) {
    const best = Math.max(...enumerate(model, 0.5));
    const { status, value, most, stopReason } = await solved(model, []).catch(orNoPlan);
    statuses.add(status);
    const isRight = {
      infeasible: best === -Infinity,
      optimal: value >= best - 1e-7,
      feasible: stopReason === "margin" && most > value && most >= best - 1e-7 && value >= best - 1e-7,
    }[status];
    if (!isRight) wrong.push(JSON.stringify({ model, status, stopReason, value, most, best }));
  }
  expect(wrong).toEqual([]);
  expect([...statuses].sort()).toEqual(["feasible", "infeasible", "optimal"]);
}, 600_000);

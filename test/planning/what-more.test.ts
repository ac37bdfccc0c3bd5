import { defaultSweep } from "../../src/analysis/sweep";
import { withLimit } from "../../src/analysis/variations";
import { whatMore } from "../../src/analysis/what-more";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { evaluate, valueAt } from "../../src/model/problem";
import { abs, compare, subtract, toNumber } from "../../src/numbers/rational";
import { adviceSheet } from "../../src/planning/what-if-report";
import { whatMoreLines } from "../../src/report/what-if/what-more";
import { localRunner } from "../../src/runner/runner";
import { allPlans, bestValue } from "../support/enumeration";
import { caseText, excelWith, rowOf } from "../support/excel";
import { NEW_SITE, problemOf, q, seeded, smallProblems } from "../support/problems";

const explore = (problem, control = {}) => whatMore(problem, localRunner.solve, DEFAULT_OPTIONS, control);

test("one more of the budget gives one more output, and a limit with slack can pay too", async () => {
  const { excel, workbook } = await excelWith(caseText("models/new-site.csv").replace("Maximize", "Maximize output"));
  const { resultSheet } = await adviceSheet(workbook, localRunner);
  expect(rowOf(excel, resultSheet, "Budget").join()).toMatch(
    /^Budget,20,1,21,1, *1 more of Budget gives 1 more output\./,
  );
  expect(rowOf(excel, resultSheet, "Floor area").slice(0, 5)).toEqual(["Floor area", 38, 2, 40, 1]);
});

test("each change is the smallest that helps, and its gain is right, by enumeration", async () => {
  const kinds = { step: 0, useless: 0 };
  for (const drawn of seeded(smallProblems({ variables: [2, 3] }), 120, 12)) {
    const variables = drawn.variables.map((variable, index) => ({
      ...variable,
      lower: drawn.box[index][0],
      upper: drawn.box[index][1],
    }));
    const problem = { ...drawn, variables };
    const { base, gains } = await explore(problem);
    const better = problem.objective.sense === "maximize" ? 1 : -1;
    for (const entry of gains) {
      const rule = problem.constraints[entry.constraint];
      const [smallest] = allPlans({ ...problem, constraints: problem.constraints.filter((other) => other !== rule) })
        .filter((plan) => compare(valueAt(problem.objective, plan), base.objective) === better)
        .map((plan) => abs(subtract(evaluate(rule.terms, plan), rule.limit)))
        .sort(compare);
      expect([entry.kind, entry.change && abs(entry.change)]).toEqual([smallest ? "step" : "useless", smallest]);
      if (smallest) {
        const moved = withLimit(
          problem,
          entry.constraint,
          subtract(rule.limit, { ...entry.change, num: -entry.change.num }),
        );
        expect(entry.gain).toEqual(abs(subtract(bestValue(moved), base.objective)));
      }
      kinds[entry.kind]++;
    }
  }
  expect(Math.min(kinds.step, kinds.useless)).toBeGreaterThan(15);
});

test.each([
  [
    "maximize",
    [3, 5, 1],
    [
      [1, 0, 0, "<=", 4],
      [0, 2, 1, "<=", 12],
      [3, 2, 1, "<=", 18],
    ],
    [0, 1.5, 1],
    [0, 0, -1.5],
  ],
  [
    "minimize",
    [2, 3, 9],
    [
      [1, 1, 1, ">=", 10],
      [1, 0, 0, "=", 4],
      [0, 1, 0, "<=", 50],
    ],
    [3, -1, 0],
    [0, 0, 6],
  ],
])("with no whole units, to %s gives shadow prices and reduced costs", async (sense, costs, rows, shadow, reduced) => {
  const { prices } = await explore(problemOf(sense, costs, rows, { kinds: costs.map(() => "continuous") }));
  expect([prices.shadowPrices.map(toNumber), prices.reducedCosts.map(toNumber)]).toEqual([shadow, reduced]);
});

test("where gains come by degrees, it gives what a round change buys", async () => {
  const problem = problemOf("maximize", [3], [[2, "<=", 50]], { kinds: ["continuous"] });
  expect(whatMoreLines({ problem, constraints: [] }, await explore(problem))).toEqual([
    "1 more of Rule 1 gives 1.5 more in total. Any smaller change helps too.",
  ]);
});

test("stopping keeps what is settled, and claims nothing of the rest", async () => {
  const stop = new AbortController();
  const { gains } = await explore(NEW_SITE, {
    signal: stop.signal,
    onProgress: ({ done }) => done === 1 && stop.abort(),
  });
  expect(gains.map(({ kind }) => kind)).toEqual(["step", "unsettled"]);
});

test("a sweep tabulates and draws the best plan at each limit", async () => {
  const { excel, workbook } = await excelWith(caseText("models/new-site.csv"), { apiSet: "1.7" });
  const { inBrief, resultSheet } = await adviceSheet(workbook, localRunner, {
    sweep: { constraint: 0, from: q(-5), to: q(25), steps: 6 },
  });
  expect([-5, 0, 20].map((limit) => rowOf(excel, resultSheet, limit))).toEqual([
    [-5, "", "", "Impossible"],
    [0, 0, "", "Proven best", 0, 0],
    [20, 29, 7, "Proven best", 2, 5],
  ]);
  expect(inBrief({ width: 300 })[0].description).toContain("from 0 at 0 to 31 at 25");
  expect(defaultSweep(q(20))).toEqual({ from: q(10), to: q(30), steps: 20 });
});

import { withLimit } from "../../src/analysis/variations";
import { evaluate } from "../../src/model/problem";
import { abs, compare, subtract } from "../../src/numbers/rational";
import { solutionJson } from "../../src/report/solution/json";
import { localRunner } from "../../src/runner/runner";
import { allPlans } from "../support/enumeration";
import { caseText, excelWith, textOf } from "../support/excel";
import { problemOf, q, randomWholes, solveWith } from "../support/problems";
import { solveSheet } from "../support/plan";

const diagnosed = (problem) => solveWith(problem, { diagnose: true });
const jsonOf = async (problem) => solutionJson({ problem, variables: [], constraints: [] }, await diagnosed(problem));

test("the sheet names the rules in conflict by their cells, and the smallest changes", async () => {
  const { excel, workbook } = await excelWith(caseText("models/conflict.csv"));
  const { model, solution, resultSheet } = await solveSheet(workbook, localRunner);
  expect(solutionJson(model, solution)).toMatchObject({ conflict: ["Rule 1", "Rule 3"], onlyWholeUnits: false });
  expect(textOf(excel, resultSheet)).toMatch(
    /These 2 rules cannot all be met Rule 1: x1 \+ x2 ≤ 4 \(cell E3\) Rule 3: .* \(cell E5\) Any one .* Lower Rule 3 by 3, from 11 to 8 \(cell E5\) Raise Rule 1 by 2, from 4 to 6/,
  );
});

test("a conflict is minimal, and each remedy the smallest, by enumeration", async () => {
  const random = randomWholes(11);
  const seen = { conflicts: 0, wholeUnits: 0, remedies: 0, joint: 0 };
  for (let trial = 0; trial < 150; trial++) {
    const rows = Array.from({ length: 5 }, () => [
      ...Array.from({ length: 4 }, () => random(9) - 3),
      ["<=", "<=", ">=", "="][random(4)],
      random(7),
    ]);
    const problem = {
      ...problemOf("maximize", [1, 1, 1, 1], rows, { kinds: Array(4).fill("binary") }),
      box: Array(4).fill([q(0), q(1)]),
    };
    const { diagnosis, fractionsWouldWork } = await diagnosed(problem);
    if (!diagnosis) continue;
    const plansUnder = (indexes) =>
      allPlans({ ...problem, constraints: indexes.map((index) => problem.constraints[index]) });
    const { constraints, remedies, jointRemedy } = diagnosis;
    expect(plansUnder(constraints)).toEqual([]);
    for (const left of constraints) expect(plansUnder(constraints.filter((index) => index !== left))).not.toEqual([]);
    problem.constraints.forEach(({ terms, limit }, index) => {
      const misses = plansUnder([0, 1, 2, 3, 4].filter((other) => other !== index)).map((plan) =>
        abs(subtract(evaluate(terms, plan), limit)),
      );
      const remedy = remedies.find(({ constraint }) => constraint === index);
      expect(remedy && abs(subtract(remedy.limit, limit))).toEqual(misses.sort(compare)[0]);
    });
    if (remedies.length === 0)
      expect(
        allPlans(
          jointRemedy.reduce((changed, { constraint, limit }) => withLimit(changed, constraint, limit), problem),
        ),
      ).not.toEqual([]);
    seen.conflicts++;
    seen.wholeUnits += Number(fractionsWouldWork);
    seen[remedies.length > 0 ? "remedies" : "joint"]++;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(5);
});

test("it says when only whole units make it impossible", async () => {
  const json = await jsonOf(
    problemOf(
      "maximize",
      [1, 0],
      [
        [2, -2, "=", 1],
        [0, 1, ">=", 1],
      ],
    ),
  );
  expect(json).toMatchObject({ conflict: ["Rule 1"], onlyWholeUnits: true, remedies: [{ name: "Rule 1" }] });
});

test("a bound that the planner set can be part of a conflict", async () => {
  const problem = problemOf("minimize", [1, 1, 1], [[1, 1, 0, ">=", 10]], { upper: [3, 4, 5] });
  expect(await jsonOf(problem)).toMatchObject({
    conflict: ["Rule 1"],
    conflictBounds: ["x1 at most 3", "x2 at most 4"],
  });
  expect((await diagnosed(problem)).diagnosis.boundRemedies.map(({ value }) => value)).toEqual([q(6), q(7)]);
});

test.each([
  ["both, where one lets the other grow", problemOf("maximize", [1, 1], [[1, -1, "<=", 3]]), ["x1", "x2"]],
  [
    "not one that is held, nor one that merely could grow",
    problemOf(
      "maximize",
      [1, 1, -1],
      [
        [1, 0, -1, "<=", 3],
        [1, 0, 0, "<=", 9],
      ],
    ),
    ["x2"],
  ],
  ["what the gainful one needs", problemOf("maximize", [5, -1, -1], [[1, -2, 0, "<=", 0]]), ["x1", "x2"]],
  ["one that falls", problemOf("minimize", [1, 1], [[1, 1, "<=", 4]], { lower: [null] }), ["x1"]],
])("an unbounded model names %s", async (_, problem, names) => {
  expect(await jsonOf(problem)).toMatchObject({ status: "unbounded", unbounded: names });
});

import { constraintUse, violations } from "../../src/model/check";
import { describeRule } from "../../src/model/words";
import { describeObjective, NEW_SITE, problemOf, q } from "../support/problems";

test("the check names every rule that a plan breaks", () => {
  const problem = problemOf(
    "maximize",
    [1, 1, 1],
    [
      [1, 1, 1, "=", 4],
      [0, 1, 0, ">=", 3],
    ],
    { kinds: ["integer", "binary"], upper: [1] },
  );
  expect(violations(problem, [1.5, 2, -1].map(q))).toEqual([
    "x1 = 1.5 is not a whole number",
    "x1 = 1.5 is above 1",
    "x2 = 2 is neither 0 nor 1",
    "x3 = -1 is below 0",
    "Rule 1 comes to 2.5 but must be exactly 4",
    "Rule 2 comes to 2 but must be at least 3",
  ]);
});

test("the check has no tolerance of its own", () => {
  expect(violations(problemOf("maximize", [1], [[0.3333334, "<=", 1]]), [q(3)])).toHaveLength(1);
});

test("slack is the distance to the limit on the allowed side", () => {
  const plan = [q(2), q(5)];
  expect(NEW_SITE.constraints.map((rule) => constraintUse(rule, plan))).toEqual([
    { used: q(20), slack: q(0), binding: true },
    { used: q(36), slack: q(2), binding: false },
  ]);
  expect(constraintUse({ ...NEW_SITE.constraints[1], relation: ">=", limit: q(30) }, plan).slack).toEqual(q(6));
});

test("a model reads as a planner would say it", () => {
  const problem = problemOf("minimize", [-1, 0, "2/3"], [[5, -1, 0.25, ">=", -2]]);
  const names = [{ name: "Lathe" }, { name: "Saw" }, { name: "3 m logs" }];
  expect(describeRule(problem.constraints[0], names)).toBe("5 Lathe − Saw + 0.25 × 3 m logs ≥ −2");
  expect(describeObjective(problem.objective, names)).toBe("Minimize: −Lathe + 2/3 × 3 m logs");
});

import { evaluate } from "../../src/model/problem";
import { canonicalForm } from "../../src/engines/exact/simplex/canonical";
import { termsOfForm } from "../../src/engines/exact/simplex/form";
import { primalSimplex } from "../../src/engines/exact/simplex/primal";
import { planOf, rowFor, startingTableau, valueOf } from "../../src/engines/exact/simplex/tableau";
import { add, rational } from "../../src/numbers/rational";
import { problemOf, q, seeded, smallProblems } from "../support/problems";

test("every row still means its quantity after any number of pivots, so no division was inexact", () => {
  let pivots = 0;
  for (const problem of seeded(smallProblems({ continuous: 1 }), 300, 4)) {
    const tableau = startingTableau(canonicalForm(problem, "implicit"));
    primalSimplex(tableau, { stepping: () => pivots++ });
    const plan = planOf(tableau);
    for (const row of [tableau.objective, ...tableau.rows]) {
      const { form } = row.basic;
      expect(valueOf(tableau, row)).toEqual(add(rational(form.constant), evaluate(termsOfForm(form), plan)));
      expect(rowFor(tableau, row.basic)).toEqual(row);
    }
  }
  expect(pivots).toBeGreaterThan(600);
});

test("Chvátal's cycling example finishes, in every order of its rows", () => {
  const rows = [
    [0.5, -5.5, -2.5, 9, "<=", 0],
    [0.5, -1.5, -0.5, 1, "<=", 0],
    [1, 0, 0, 0, "<=", 1],
  ];
  for (const order of [
    [0, 1, 2],
    [1, 0, 2],
    [2, 1, 0],
    [2, 0, 1],
    [0, 2, 1],
    [1, 2, 0],
  ]) {
    const problem = problemOf(
      "maximize",
      [10, -57, -9, -24],
      order.map((index) => rows[index]),
    );
    const tableau = startingTableau(canonicalForm(problem, "implicit"));
    let steps = 0;
    const stepping = () => expect(++steps).toBeLessThan(50);
    expect(primalSimplex(tableau, { stepping })).toBe("optimal");
    expect(valueOf(tableau, tableau.objective)).toEqual(q(1));
  }
});

import { toNumber } from "../../src/numbers/rational";
import { exportModel } from "../../src/sheets/model/export";
import { highsOptimum, read } from "../input/model-texts";
import { NEW_SITE, problemOf, q, seeded, smallProblems, solveWith } from "../support/problems";

const NAMES = [
  "End",
  "free",
  "2 m logs",
  "Größe",
  "木材",
  "a b",
  "a_b",
  "A_B",
  "inflow",
  "e1",
  "st",
  "RHS",
  "x\ny",
  "NAME",
];

describe.each(["lp", "mps"])("%s", (format) => {
  const textOf = (problem) => exportModel({ sheet: "Plan", problem, notes: [] }, format).text;

  test("an export has the same optimum, exactly for our reader and closely for that of HiGHS", async () => {
    for (const [index, drawn] of seeded(smallProblems({ continuous: 1 }), 150, 5).entries()) {
      const named = (item, at) => ({ ...item, name: NAMES[(index + at) % NAMES.length] });
      const problem = { ...drawn, variables: drawn.variables.map(named), constraints: drawn.constraints.map(named) };
      const text = textOf(problem);
      const [before, after] = [await solveWith(problem), await solveWith(read(format, text).problem)];
      expect([after.status, after.objective]).toEqual([before.status, before.objective]);
      expect(read(format, text).problem.objective.sense).toBe(problem.objective.sense);
      const sign = format === "mps" && problem.objective.sense === "maximize" ? -1 : 1;
      const optimum = before.objective ? expect.closeTo(sign * toNumber(before.objective), 4) : null;
      expect([text, await highsOptimum(format, text)]).toEqual([text, optimum]);
    }
  });

  test("long decimals, unused variables and empty rows come back as they were", () => {
    const problem = problemOf(
      "minimize",
      [0, "0.1234567890123456789", 0],
      [
        [0, "-1e-25", 0, ">=", -3],
        [0, 0, 0, "=", 0],
      ],
      { lower: [null, -4], upper: [-1] },
    );
    const back = read(format, textOf(problem)).problem;
    expect(back.variables).toEqual(problem.variables);
    expect(back.objective.terms).toEqual(problem.objective.terms);
    expect(back.constraints).toEqual(problem.constraints.map((row) => ({ ...row, name: row.name.replace(" ", "_") })));
    expect(textOf(problem)).toContain("over 15 digits");
  });

  test("comments say what was renamed, multiplied, inexact and left out", () => {
    const constraints = [{ ...NEW_SITE.constraints[0], limit: q("2/3"), noisy: true }];
    const text = textOf({ ...NEW_SITE, constraints, tieBreaks: [{ ...NEW_SITE.objective, name: "spare" }] });
    for (const words of ['Rule_1 is "Rule 1"', "multiplied by 3", "not exact", '"Maximize spare" is left out'])
      expect(text).toContain(words);
  });

  test("it holds nothing that GLPK or CBC refuses or reads another way", () => {
    const crossed = problemOf("maximize", [1, "1e-30"], [], { lower: [0.2], upper: [0.8] });
    const text = textOf({ ...crossed, objective: { ...crossed.objective, constant: q(5) } });
    const { variables, constraints, objective } = read(format, text).problem;
    expect(text).not.toMatch(/OBJSENSE|\.\d{24}/);
    expect(objective).toMatchObject({ sense: "maximize", constant: q(0) });
    expect(objective.terms.map(({ coefficient }) => coefficient)).toEqual([1, "1e-30", 5].map(q));
    expect([variables[0], variables[2]]).toMatchObject(Array(2).fill({ lower: q(1), upper: q(1) }));
    expect(constraints).toMatchObject([{ relation: "<=", limit: q(0) }]);
  });

  test("the file's name is legal", () => {
    expect(exportModel({ sheet: 'a<b>"', problem: NEW_SITE, notes: [] }, format).fileName).toBe(`a_b__.${format}`);
  });
});

test("an LP file always has a row, as GLPK demands", () => {
  const { text } = exportModel({ sheet: "Plan", problem: problemOf("minimize", [1], []) }, "lp");
  expect(text).toContain("Subject To\n 0 x1 >= 0\n");
});

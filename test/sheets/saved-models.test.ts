import { saveSolverModel } from "../../src/planning/settings";
import { readOverview } from "../../src/planning/overview";
import { rowOf, textOf } from "../support/excel";
import { workshop } from "../support/solver";

const third = (lhs3, rel3, rhs3) => ({ num: 3, lhs3, rel3, rhs3 });

test.each([
  ["as saved", {}, 11],
  ["overlapping areas", { adj: "@$B$2:$C$2,@$C$2" }, 11],
  ["stale entries", { lhs3: "#REF!", rel3: 2, rhs3: "#REF!" }, 11],
  ["no goal: minimize, 0 or more", { typ: null }, 0],
  ["no relation: at most", { rel1: null }, 11],
  ["integers ignored", { rlx: 1 }, 11.2],
  ["2 is false", { rlx: 2 }, 11],
  ["binary over integer", third("@$B$2:$C$2", 5, '"binaire"'), 7],
  ["binary, integers ignored", { ...third("@$B$2:$C$2", 5, '"bin"'), rlx: "TRUE" }, 7],
  ["a value to reach", { typ: 3, val: 9 }, 9],
  ["no objective", { opt: null }, 0],
  ["one value for a range", { rhs1: "@$F$4" }, 10],
  ["a row against a column", { ...third("@$B$2:$C$2", 1, "@$B$4:$B$5") }, 10],
  ["a blank limit", third("@$C$2", 1, "@$H$9"), 8],
  ["decisions on the right", third("@$C$2", 3, "@$B$2+1"), 10],
  ["a negative bound replaces 0", { typ: 2, ...third("@$B$2", 3, -4) }, -8],
  ["so does a fixed cell", { typ: 2, ...third("@$B$2", 3, "@$H$1") }, -6],
  ["a typed calculation does not", { typ: 2, ...third("@$B$2", 3, "-2*2") }, 0],
  ["nor does a bound on the right", { typ: 2, ...third("@$H$1", 1, "@$B$2") }, 0],
  ["a range of decisions and other cells", { typ: 2, ...third("@$B$2:$B$3", 3, -1) }, -2],
  ["free decisions", { typ: 2, neg: 2, ...third("@$B$2:$C$2", 3, "-1*2") }, -14],
])("%s", async (_, names, objective) => {
  expect(await (await workshop(names, { H1: [[-3]] })).best()).toBe(objective);
});

test("a sheet's name may hold quotes, ! and =", async () => {
  expect(await (await workshop({}, {}, "Jo's (a=b)!, x")).best()).toBe(11);
});

test("defined names stand for cells, and the objective may be on another sheet", async () => {
  const { excel, best } = await workshop({ rhs1: null, opt: null });
  excel.addSheet("Sums");
  excel.setCells("Sums", "A1", [["=Sheet1!D3+100"]]);
  excel.defineName("Stock", "=Sheet1!$F$4:$F$5");
  excel.defineName("solver_rhs1", "=Stock", { sheet: "Sheet1" });
  excel.defineName("solver_opt", "=Sums!$A$1", { sheet: "Sheet1" });
  expect(await best()).toBe(111);
});

test("merged cells take the plan in their corner", async () => {
  const names = { adj: "@$B$2:$C$2,@$H$2:$I$2", ...third("@$H$2:$I$2", 2, "@$H$3:$I$3") };
  const { excel, solve } = await workshop(names, { H3: [[4]] });
  excel.merge("Sheet1", "H2:I2");
  excel.merge("Sheet1", "H3:I3");
  expect((await solve()).confirmation?.kind).toBe("agrees");
  expect(excel.value("Sheet1", "H2")).toBe(4);
});

test("every fault is told at once", async () => {
  const names = { rhs1: "@$F$3:$F$5", rel2: 6, num: 4, lhs3: "#REF!", rhs3: 1, lhs4: "@$F$4", rel4: 4 };
  const { solve } = await workshop(names, { D3: [["=B2*C2"]] });
  const { message } = await solve().catch((error) => error);
  for (const part of [
    /D4:D5: .*shape/,
    /B2:C2: .*all different/,
    /constraint 3 .*deleted/,
    /F4: .*not a decision/,
    /D3: /,
  ]) {
    expect(message).toMatch(part);
  }
});

test("the report has the planner's labels and the values of their own two sides", async () => {
  const cells = { D4: [["=B2+3*C2+10", null, "=17-C2"]] };
  const { excel, solve } = await workshop({ tol: 0.05 }, cells);
  const { resultSheet, model } = await solve();
  expect(model.problem.variables.map(({ name }) => name)).toEqual(["Chairs", "Tables"]);
  expect(model.problem.objective.name).toBe("Profit");
  expect(rowOf(excel, resultSheet, "Wood").slice(1, 4)).toEqual([16, 16, 0]);
  expect(textOf(excel, resultSheet)).toMatch(/within 5%/);
});

test("a grid is named by both headers, and a cell with none by its address", async () => {
  const cells = { H40: [[null, "North", "South"], ["Mill"], ["Mill"]] };
  const { solve } = await workshop({ adj: "@$B$2:$C$2,@$I$41:$J$41,@$I$42:$J$42,@$A$90,@$I$41:$J$42" }, cells);
  expect((await solve()).model.problem.variables.map(({ name }) => name).slice(2)).toEqual([
    "North (I41)",
    "South (J41)",
    "North (I42)",
    "South (J42)",
    "A90",
  ]);
  const grid = await workshop({ adj: "@$B$2:$C$2,@$I$41:$J$42" }, { ...cells, H42: [["Yard"]] });
  expect((await grid.solve()).model.problem.variables[5].name).toBe("Yard / South");
});

test("a label used twice takes its other header", async () => {
  const cells = { H40: [[null, "North", "South"], ["Mill"], ["Total", "=B2", "=C2"]] };
  const totals = await workshop({ num: 4, lhs3: "@$I$42", rhs3: 9, lhs4: "@$J$42", rhs4: 9 }, cells);
  const { constraints } = (await totals.solve()).model.problem;
  expect(constraints.map(({ name }) => name)).toEqual(["Wood", "Hours", "Total / North", "Total / South"]);
});

test("saving anchors what was typed, and keeps Solver's options", async () => {
  const { excel, workbook, best } = await workshop({ tim: 77 });
  const saved = (await readOverview(workbook)).solver!;
  await saveSolverModel(workbook, "Sheet1", {
    ...saved,
    constraints: [{ left: "b2:c2", relation: "<=", right: "=F4/2" }],
  });
  const names = excel.names("Sheet1");
  expect(names).toMatchObject({
    solver_tim: "=77",
    solver_num: "=1",
    solver_rhs1: expect.stringMatching(/Sheet1'?!\$F\$4\/2/),
  });
  expect(names.solver_lhs2).toBeUndefined();
  expect(await best()).toBe(21);
  await expect(
    saveSolverModel(workbook, "Sheet1", { ...saved, variables: "Gone!A1", objective: "A1:A2" }),
  ).rejects.toThrow(/not a range[^]*more than one cell/);
  await saveSolverModel(workbook, "Sheet1", null);
  expect((await readOverview(workbook)).solver).toBeNull();
});

test.each([
  [{ rel1: 9 }, /D4:D5: Constraint 1 was saved with a relation that Solver does not have/],
  [{ rel1: '"<"' }, /Constraint 1 was saved with a relation/],
  [{ typ: 7 }, /D3: The objective was saved with an aim/],
  [{ num: "#REF!" }, /number of constraints is damaged/],
])("a saved %j is not guessed at", async (names, message) => {
  await expect((await workshop(names)).solve()).rejects.toThrow(message);
});

test("an unknown relation stays unknown when the rest of the model is edited", async () => {
  const { workbook, solve } = await workshop({ rel1: 9 });
  const { solver } = await readOverview(workbook);
  await saveSolverModel(workbook, "Sheet1", { ...solver, goal: "minimize" });
  expect((await readOverview(workbook)).solver.constraints).toEqual(solver.constraints);
  await expect(solve()).rejects.toThrow(/relation that Solver does not have/);
});

import { DEFAULT_OPTIONS } from "../../src/model/options";
import { unsolved } from "../../src/model/solution";
import { ZERO } from "../../src/numbers/rational";
import { readOverview } from "../../src/planning/overview";
import { saveOptions } from "../../src/planning/settings";
import { localRunner } from "../../src/runner/runner";
import { restorePreviousValues } from "../../src/sheets/formula-model/previous-values";
import { textOf } from "../support/excel";
import { workshop } from "../support/solver";
import { solveSheet } from "../support/plan";

const TEXT = `=1/2 "é" _x0041_\n${"long ".repeat(2000)}`;
const OWN = { B2: [["=1+1", `'${TEXT}`]] };
const decisions = (excel) => [
  excel.formula("Sheet1", "B2") ?? excel.value("Sheet1", "B2"),
  excel.value("Sheet1", "C2"),
];
const solverNames = (excel) => Object.entries(excel.names("Sheet1")).filter(([name]) => name.startsWith("solver_"));

describe("writing back", () => {
  test("the plan is confirmed in manual mode too, and restoring undoes any number of solves", async () => {
    const { excel, workbook, solve } = await workshop({}, OWN);
    const names = solverNames(excel);
    excel.setCalculation("manual");
    const { confirmation, resultSheet } = await solve();
    expect([confirmation?.kind, ...decisions(excel)]).toEqual(["agrees", 3, 1]);
    expect(textOf(excel, resultSheet)).toContain("Confirmed by Excel");
    expect(solverNames(excel)).toEqual(names);
    excel.setCells("Sheet1", "F4", [[30]]);
    await solve();
    expect((await readOverview(workbook)).canRestore).toBe(true);
    await restorePreviousValues(workbook, "Sheet1");
    expect(decisions(excel)).toEqual(["=1+1", TEXT]);
    expect(Object.keys(excel.names("Sheet1")).join()).not.toContain("previous");
  });

  test("restoring follows moved cells, and refuses a range that changed its shape", async () => {
    const { excel, workbook, solve } = await workshop({}, { B2: [[7]] });
    await solve();
    excel.insertRows("Sheet1", 1);
    excel.insertColumns("Sheet1", "C");
    await expect(restorePreviousValues(workbook, "Sheet1")).rejects.toThrow(/no longer fit/);
    excel.deleteColumns("Sheet1", "C");
    await restorePreviousValues(workbook, "Sheet1");
    expect(excel.values("Sheet1", "B3:C3")).toEqual([[7, ""]]);
  });

  test("the cells stay as they are without a plan, or after an edit during the solve", async () => {
    const { excel, workbook, solve } = await workshop({}, { ...OWN, F4: [[-1]] });
    expect((await solve()).solution.status).toBe("infeasible");
    excel.setCells("Sheet1", "F4", [[6]]);
    const runner = {
      ...localRunner,
      solve: (problem, options) => (excel.setCells("Sheet1", "F4", [[9]]), localRunner.solve(problem, options)),
    };
    expect((await solveSheet(workbook, runner)).outdated).toBe(true);
    expect(decisions(excel)).toEqual(["=1+1", TEXT]);
  });

  test("a relaxation is not written into the cells", async () => {
    const { excel, workbook } = await workshop({}, OWN);
    await saveOptions(workbook, "Sheet1", { ...DEFAULT_OPTIONS, method: "relaxation" });
    expect((await solveSheet(workbook, localRunner)).solution.relaxed).toBe(true);
    expect(decisions(excel)).toEqual(["=1+1", TEXT]);
  });

  test("more previous values than one name holds fit in names that Excel takes, and come back exactly", async () => {
    const column = Array.from({ length: 120 }, (_, row) => [row % 2 ? row / 8 : `${"note ".repeat(30)}${row}`]);
    expect(JSON.stringify(column.flat()).length).toBeGreaterThan(8192);
    const { excel, workbook } = await workshop({ adj: "@$B$2:$C$2,@$H$1:$H$120" }, { H1: column });
    const plan = (problem) => problem.variables.map(() => ZERO);
    const solve = async (problem) => ({
      ...unsolved("branch-and-cut"),
      status: "feasible" as const,
      plan: plan(problem),
      objective: ZERO,
    });
    await solveSheet(workbook, { ...localRunner, solve });
    expect(excel.value("Sheet1", "H120")).toBe(0);
    expect(Math.max(...Object.values(excel.names("Sheet1")).map(({ length }) => length))).toBeLessThanOrEqual(8192);
    await restorePreviousValues(workbook, "Sheet1");
    expect(excel.values("Sheet1", "H1:H120")).toEqual(column);
  });

  test("a value that Excel then calculates differently is told as a disagreement", async () => {
    const { excel, solve } = await workshop({}, { F4: [["=ROUND(H1,0)"]], H1: [[6]] });
    excel.subscribe(() => excel.value("Sheet1", "B2") === 3 && excel.setCells("Sheet1", "H1", [[2]]));
    const { confirmation, resultSheet } = await solve();
    expect(confirmation).toMatchObject({
      kind: "disagrees",
      differences: [{ cell: { top: 3, left: 5 }, ours: 6, excels: 2 }],
    });
    expect(textOf(excel, resultSheet)).toMatch(/Do not rely.*Sheet1!F4 6 2/);
  });

  test("a protected sheet still gets its report", async () => {
    const { excel, solve } = await workshop();
    excel.protect("Sheet1");
    await expect(solve()).rejects.toThrow(/protect/);
    expect(textOf(excel, "Sheet1 results")).toMatch(/could not be put/);
  });

  test("round trips do not grow with the decisions", async () => {
    const syncs = async (last) => {
      const { excel, solve } = await workshop({ adj: `@$B$2:$C$2,@$H$1:$H$${last}` });
      await solve();
      return excel.syncCount;
    };
    expect(await syncs(300)).toBe(await syncs(3));
  });
});

test.each(["@$B$2:$C$2", "@$B$2,@$C$2"])("the decisions %s are named by their column headers", async (adj) => {
  const { model } = await (await workshop({ adj })).solve();
  expect(model.problem.variables.map(({ name }) => name)).toEqual(["Chairs", "Tables"]);
});

describe("an unknown function", () => {
  const PROBED = { B2: [["=1+1", 4]], D3: [["=H1+H2"]], H1: [["=FV(0,2,-B2)"], ["=FV(0,5,-C2)"]] };

  test("is left for Solve, which reads it by recalculating", async () => {
    const { excel, workbook, solve } = await workshop({}, PROBED);
    expect(await readOverview(workbook)).toMatchObject({
      found: { input: { notes: [expect.stringMatching(/Solve will/)] } },
    });
    expect(decisions(excel)).toEqual(["=1+1", 4]);
    expect((await solve()).confirmation?.kind).toBe("agrees");
    expect(excel.value("Sheet1", "D3")).toBe(11);
    await restorePreviousValues(workbook, "Sheet1");
    expect(decisions(excel)).toEqual(["=1+1", 4]);
  });

  test("is refused where nothing calculates", async () => {
    const { workbook } = await workshop({}, PROBED);
    const file = { ...workbook, outline: async () => ({ ...(await workbook.outline()), calculates: false }) };
    await expect(solveSheet(file, localRunner)).rejects.toThrow(/H1: .*FV/);
  });

  test("is refused if it bends, however far out", async () => {
    const { excel, workbook, solve } = await workshop({}, { ...PROBED, H1: [["=FV(0,2,-MEDIAN(0,B2,5000))"]] });
    await expect(solve()).rejects.toThrow(/H1: .*linear/);
    expect(decisions(excel)).toEqual(["=1+1", 4]);
    expect((await readOverview(workbook)).canRestore).toBe(false);
  });

  test("Stop puts the cells back", async () => {
    const { excel, solve } = await workshop({}, PROBED);
    const stop = new AbortController();
    excel.subscribe(() => stop.abort());
    await expect(solve({ signal: stop.signal })).rejects.toThrow(/Stopped/);
    expect(decisions(excel)).toEqual(["=1+1", 4]);
  });

  test("a failure at any round trip leaves the planner's cells, or the plan and a way back", async () => {
    const whole = await workshop({}, PROBED);
    await whole.solve();
    const warn = jest.spyOn(console, "warn").mockImplementation();
    for (let sync = 1; sync <= whole.excel.syncCount; sync++) {
      const { excel, workbook, solve } = await workshop({}, PROBED);
      excel.failAtSync(sync);
      await solve().catch(() => undefined);
      if (`${decisions(excel)}` === "3,1") await restorePreviousValues(workbook, "Sheet1");
      expect([sync, ...decisions(excel)]).toEqual([sync, "=1+1", 4]);
    }
    warn.mockRestore();
  }, 60_000);
});

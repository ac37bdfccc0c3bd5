import { writeResult } from "../../src/planning/plan-sheet";
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { threadRunner } from "../../src/runner/threads";
import { restorePreviousValues } from "../../src/sheets/formula-model/previous-values";
import { FaultError } from "../../src/workbook/fault";
import { textOf } from "../support/excel";
import {
  FORMULAS,
  KINDS,
  PICKED,
  PROBED,
  TABLE,
  meanwhile,
  open,
  overview,
  reported,
  solve,
  state,
  timeless,
} from "./kinds";
import { savePickedRanges } from "../../src/planning/settings";

describe.each(KINDS)("a $name", (kind) => {
  test("on a protected sheet is solved, if its plan cells are unlocked or absent", async () => {
    const { excel, results } = await open(kind);
    excel.protect("Sheet1", kind.plan ? [kind.plan] : []);
    await solve();
    expect([reported(excel, results), await state()]).toEqual([kind.best, "current"]);
    if (kind.plan) expect(excel.values("Sheet1", kind.plan)).toEqual([[3, 1]]);
  });

  test.each([
    ["protectStructure", /Protect Workbook/],
    ["makeReadOnly", /read-only/],
  ])("is refused with advice after %s", async (lock, advice) => {
    const { excel } = await open(kind);
    excel[lock]();
    await expect(solve()).rejects.toThrow(advice);
    expect(excel.sheetNames).toEqual(["Sheet1"]);
  });

  test("is not begun while a cell is edited, but once solved waits for the edit to end", async () => {
    const { excel, results } = await open(kind);
    excel.editing = true;
    await expect(solve()).rejects.toThrow(/being edited/);
    excel.editing = false;
    // The user starts typing again before every batch that follows the solve.
    const count = excel.countSync.bind(excel);
    const typing = () => ((excel.editing = true), setTimeout(() => (excel.editing = false)), count());
    await solve(meanwhile(() => (excel.countSync = typing)));
    expect(reported(excel, results)).toBe(kind.best);
  });

  test("is calculated before it is read and before it is written, in manual mode", async () => {
    const { excel } = await open(kind);
    excel.addSheet("Data");
    excel.setCells("Data", "A1", [[kind.from]]);
    excel.setCells("Sheet1", kind.input, [["=ROUND(Data!A1,0)"]]);
    excel.activate("Sheet1");
    excel.setCalculation("manual");
    excel.setCells("Data", "A1", [[kind.to]]);
    expect(await solve()).toMatchObject({ best: kind.changed, outdated: false });
    expect((await solve(meanwhile(() => excel.setCells("Data", "A1", [[kind.from]])))).outdated).toBe(true);
    expect(excel.book.cells.manual).toBe(true);
  });

  test("counts its filtered rows, and replaces filtered results, beside merged cells", async () => {
    const { excel, results, sheets } = await open(kind);
    await solve();
    const whole = timeless(excel, results);
    excel.filterRows("Sheet1", [2, 3]);
    excel.filterRows(results, [3, 6]);
    excel.merge("Sheet1", "H1:J2");
    await solve();
    expect([excel.sheetNames, timeless(excel, results)]).toEqual([sheets, whole]);
  });

  test("keeps its last results when the worker crashes", async () => {
    const { excel, results } = await open(kind);
    await solve();
    const before = excel.values(results);
    const runner = threadRunner((crash) => ({ post: () => queueMicrotask(crash), listen() {}, end() {} }), 2);
    await expect(solve(runner)).rejects.toThrow(/stopped unexpectedly/);
    expect([excel.values(results), await state()]).toEqual([before, "current"]);
  });

  test("survives a failure at each sync, and partway through those that write", async () => {
    const { excel, results } = await open(kind);
    const isOurs = (row, column) => (kind === FORMULAS && column === 3) || (row + 1 === +kind.plan?.[1] && column > 0);
    const typed = () => excel.values("Sheet1").map((line, row) => line.filter((_, column) => !isOurs(row, column)));
    const solveWith = (input) => (excel.activate("Sheet1"), excel.setCells("Sheet1", kind.input, [[input]]), solve());
    const removeReports = () => excel.sheetNames.slice(1).forEach((sheet) => excel.deleteSheet(sheet));
    const warn = jest.spyOn(console, "warn").mockImplementation();
    await solveWith(kind.to);
    const [inputs, whole] = [typed(), timeless(excel, results)];

    for (const isFirst of [false, true]) {
      await solveWith(kind.from);
      const old = timeless(excel, results);
      if (isFirst) removeReports();
      const start = excel.syncCount;
      await solveWith(kind.to);
      const syncs = excel.syncCount - start;
      // A solve ends with the report's batch, and a first one differs only in that.
      const partway = [0.05, 0.5, 0.9, 0.99].map((share) => [syncs, share]);
      const each = Array.from({ length: isFirst ? 0 : syncs }, (_, index) => [index + 1, index % 2 ? 0.6 : 0]);
      await solveWith(kind.from);
      for (const [sync, share] of [...each, ...partway]) {
        if (isFirst) removeReports();
        excel.failAtSync(sync, share);
        const failure = await solveWith(kind.to).then(
          () => null,
          (error) => error,
        );
        excel.failAtSync(0);
        if (failure)
          expect([failure instanceof FaultError, failure.message]).toEqual([true, expect.stringMatching(/Try again/)]);
        expect([sync, share, typed()]).toEqual([sync, share, inputs]);
        const left = excel.sheetNames.includes(results) ? timeless(excel, results) : [];
        if (/could not be put/.test(`${left}`)) {
          expect([failure.message, reported(excel, results)]).toEqual([
            expect.stringMatching(/results are on/),
            kind.changed,
          ]);
        } else {
          excel.activate("Sheet1");
          if (!failure || (await state()) === "current") expect(left).toEqual(whole);
          else if (/ for Sheet1$/.test(`${left[0]?.[0]}`)) expect([whole, old]).toContainEqual(left);
        }
        const isUntouched = !isFirst && `${left}` === `${old}`;
        if (isUntouched) continue;
        const { resultSheet } = await solveWith(kind.from);
        expect(timeless(excel, resultSheet)).toEqual(old);
        if (resultSheet !== results) await (removeReports(), solveWith(kind.from));
      }
    }
    warn.mockRestore();
  }, 60_000);
});

describe.each([TABLE, PICKED, FORMULAS])("the plan cells of a $name", (kind) => {
  test.each([
    ["locked", (excel) => excel.protect("Sheet1"), /Unprotect Sheet/],
    ["merged", (excel) => excel.merge("Sheet1", kind.plan), /Unmerge/],
  ])("when %s are named as the obstacle, and the results are still written", async (_, obstruct, advice) => {
    // Later versions tell of merged cells, and a formula model is then refused before it is solved.
    const { excel, results } = await open(kind, { apiSet: "1.12" });
    obstruct(excel);
    await expect(solve()).rejects.toThrow(advice);
    expect([excel.activeSheet, reported(excel, results)]).toEqual([results, kind.best]);
  });
});

test("a report that broke off is told as unfinished", async () => {
  const { excel, results } = await open(TABLE);
  const host = excelWorkbook();
  const solved = await solve();
  const apply = (changes) => (excel.failAtSync(2, 0.5), host.apply(changes));
  await expect(writeResult({ ...host, apply }, solved)).rejects.toThrow(/Try again/);
  expect([await state(), excel.value(results, "A1")]).toEqual(["unfinished", expect.stringMatching(/Do not use/)]);
});

describe("a double click", () => {
  test.each([...KINDS, PROBED])("on a $name gives one report, and keeps the way back", async (kind) => {
    const { excel, results, sheets } = await open(kind);
    for (let round = 0; round < 2; round++) {
      await Promise.all([solve(), solve()]);
      expect([excel.sheetNames, reported(excel, results), await state()]).toEqual([sheets, kind.best, "current"]);
    }
    if (kind !== FORMULAS && kind !== PROBED) return;
    await restorePreviousValues(excelWorkbook());
    expect(excel.values("Sheet1", kind.plan)).toEqual([["", ""]]);
  });

  test("mixes no reports, at whichever call the other one writes", async () => {
    const { excel, results } = await open(TABLE);
    const solved = await solve();
    const { notes } = solved.input;
    const whole = timeless(excel, results);
    const write = (workbook, notes) => writeResult(workbook, { ...solved, input: { ...solved.input, notes } });
    for (const isFirst of [true, false]) {
      for (let turn = 1, calls = turn; turn <= calls; turn++) {
        if (isFirst) excel.deleteSheet(results);
        const host = excelWorkbook();
        calls = 0;
        const overtaken = (method) => async (given) => {
          if (++calls === turn) await write(host, [...notes, "Other", "Other"]);
          return host[method](given);
        };
        await write(
          { ...host, outline: overtaken("outline"), read: overtaken("read"), apply: overtaken("apply") },
          notes,
        );
        expect([turn, excel.sheetNames, timeless(excel, results)]).toEqual([turn, ["Sheet1", results], whole]);
        expect(textOf(excel, results)).not.toContain("Other");
      }
    }
  });
});

test("picked ranges whose saved goal is damaged are not solved as if it were Maximize", async () => {
  const { excel } = await open(PICKED);
  await excelWorkbook().apply([{ kind: "name", sheet: "Sheet1", name: "wholeplan_sense", formula: '"least"' }]);
  await expect(solve()).rejects.toThrow(/is damaged/);
  expect(excel.sheetNames).toEqual(["Sheet1"]);
});

test("picked ranges can be saved after one was deleted, and it stays missed", async () => {
  const { excel } = await open(PICKED);
  excel.deleteRows("Sheet1", 3);
  await savePickedRanges(excelWorkbook(), "Sheet1", (await overview()).picked);
  expect(Object.values(excel.names("Sheet1")).join()).not.toContain("#REF!");
  expect((await overview()).picked.ranges.objective).toBe("deleted");
  await expect(solve()).rejects.toThrow(/deleted/);
});

test("a Solver name that refers to deleted cells can be written too", async () => {
  const { excel } = await open(FORMULAS);
  await excelWorkbook().apply([{ kind: "name", sheet: "Sheet1", name: "solver_lhs1", formula: "Sheet1!#REF!" }]);
  expect(excel.names("Sheet1").solver_lhs1).toBe("=Sheet1!#REF!");
});

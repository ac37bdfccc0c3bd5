import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { importModel } from "../../src/planning/import-model";
import { writeResult } from "../../src/planning/plan-sheet";
import { runScenarios } from "../../src/planning/scenarios/run";
import { addScenariosSheet } from "../../src/planning/scenarios/scenarios-sheet";
import { saveOptions, savePickedRanges, saveSolverModel } from "../../src/planning/settings";
import { writeWorking } from "../../src/planning/write-working";
import { localRunner } from "../../src/runner/runner";
import { restorePreviousValues } from "../../src/sheets/formula-model/previous-values";
import { insertPurchasingSheet } from "../../src/sheets/purchasing/template";
import { SAMPLES, insertSample } from "../../src/sheets/samples/samples";
import { formatPosition } from "../../src/workbook/address";
import { startExcel } from "../excel-host/node";
import { openXlsx } from "../excel-host/open-xlsx";
import { saveXlsx } from "../excel-host/save-xlsx";
import { textOf } from "../support/excel";
import {
  FORMULAS,
  KINDS,
  PICKED,
  PROBED,
  TABLE,
  meanwhile,
  open,
  reported,
  solve,
  state,
  overview,
  timeless,
} from "./kinds";

const OPTIONS = { ...DEFAULT_OPTIONS, timeLimitSeconds: 17 };
const everything = (excel) => excel.sheetNames.map((sheet) => [sheet, excel.values(sheet), excel.names(sheet)]);

describe.each([...KINDS, PROBED])("a $name", (kind) => {
  test("is mailed with its options and results, which are plain cells, and solves alike elsewhere", async () => {
    const { excel, results, sheets } = await open(kind);
    await saveOptions(excelWorkbook(), "Sheet1", OPTIONS);
    expect((await overview()).result).toBeNull();
    await solve();
    const { result } = await overview();
    expect(result).toEqual({ sheet: results, solvedAt: expect.stringMatching(/^\d{4}-/), state: "current" });

    const there = await openXlsx(saveXlsx(excel));
    expect(await overview()).toMatchObject({ sheet: "Sheet1", options: OPTIONS, result });
    expect(reported(there, results)).toBe(kind.best);
    const inputs = there.names(results).wholeplan_report_inputs.slice(2, -1);
    expect(textOf(there, results)).toMatch(new RegExp(`on ${result!.solvedAt}.*Fingerprint of the inputs: ${inputs}`));
    const formulas = there
      .values(results)
      .flatMap((line, row) =>
        line.flatMap((_, column) => there.formula(results, formatPosition({ row, column })) ?? []),
      );
    expect(formulas).toEqual([]);

    const first = timeless(there, results);
    await solve();
    expect([there.sheetNames, timeless(there, results)]).toEqual([sheets, first]);
  });

  test("stays current when renamed and moved, and is outdated only while an input differs", async () => {
    const { excel, results } = await open(kind);
    await solve();
    excel.setCells("Sheet1", kind.input, [[kind.to]]);
    expect(await state()).toBe("outdated");
    excel.setCells("Sheet1", kind.input, [[kind.from]]);
    excel.renameSheet("Sheet1", "Ann's site");
    excel.insertRows("Ann's site", 1, 2);
    excel.insertColumns("Ann's site", "A");
    expect(await overview()).toMatchObject({ sheet: "Ann's site", result: { sheet: results, state: "current" } });
    expect(await solve()).toMatchObject({ best: kind.best, resultSheet: results });
  });

  test("that is copied uses its own cells and gets its own results", async () => {
    const { excel, sheets } = await open(kind);
    await solve();
    const original = everything(excel);
    const copy = excel.copySheet("Sheet1");
    expect((await overview()).result).toBeNull();
    excel.setCells(copy, kind.input, [[kind.to]]);
    expect(await solve()).toMatchObject({ best: kind.changed, resultSheet: `${copy} ${kind.report}` });
    if (kind.plan) expect(excel.values(copy, kind.plan)).toEqual([[0, 8]]);
    expect(everything(excel).filter(([sheet]) => sheets.includes(sheet))).toEqual(original);
  });

  test("that a co-author changes during the solve is not written as current", async () => {
    const { excel, results } = await open(kind);
    await solve(meanwhile(() => excel.setCells("Sheet1", kind.input, [[kind.to]])));
    expect([await state(), textOf(excel, results)]).toEqual(["outdated", expect.stringMatching(/Out of date/)]);
    if (kind.plan) expect(excel.values("Sheet1", kind.plan)).toEqual([["", ""]]);
  });

  test("is left alone once a newer release has saved it, even during the solve", async () => {
    const { excel } = await open(kind);
    let before;
    const upgrade = () => {
      excel.addSheet("Newer");
      excel.defineName("wholeplan_format", "=3", { sheet: "Newer", hidden: true });
      before = everything(excel);
    };
    await expect(solve(meanwhile(upgrade))).rejects.toThrow(/newer Wholeplan/);
    await expect(solve()).rejects.toThrow(/newer Wholeplan/);
    expect(everything(excel)).toEqual(before);
  });
});

test("no other action writes to a newer workbook", async () => {
  const { excel } = await open(FORMULAS);
  const solved = await solve();
  const working = await solved.kind.working(solved.input, solved.answer);
  excel.addSheet("Newer");
  excel.defineName("wholeplan_format", "=3", { sheet: "Newer", hidden: true });
  const [workbook, before] = [excelWorkbook(), everything(excel)];
  const lp = new TextEncoder().encode("Maximize\n x\nSubject To\n c: x <= 1\nEnd\n");
  for (const act of [
    () => writeResult(workbook, solved),
    () => writeWorking(workbook, working, solved),
    () => restorePreviousValues(workbook, "Sheet1"),
    () => saveOptions(workbook, "Sheet1", OPTIONS),
    () => savePickedRanges(workbook, "Sheet1", null),
    () => saveSolverModel(workbook, "Sheet1", null),
    () => insertSample(workbook, SAMPLES[0]),
    () => insertPurchasingSheet(workbook),
    () => addScenariosSheet(workbook, "Sheet1"),
    () => runScenarios(workbook, localRunner, { sheet: "Sheet1" }),
    () => importModel(workbook, "small.lp", lp),
  ])
    await expect(act()).rejects.toThrow(/newer Wholeplan/);
  expect(everything(excel)).toEqual(before);
});

test.each([PICKED, FORMULAS])("a deleted range of a $name is named, and outdates the result", async (kind) => {
  const { excel } = await open(kind);
  await solve();
  excel.deleteColumns("Sheet1", "F");
  await expect(solve()).rejects.toThrow(/deleted/);
  expect(await state()).toBe("outdated");
});

test("the working carries the same fingerprint as the results", async () => {
  const { excel, results } = await open(TABLE);
  const solved = await solve();
  const working = await writeWorking(excelWorkbook(), await solved.kind.working(solved.input, solved.answer), solved);
  expect(textOf(excel, working)).toContain(/Fingerprint of the inputs: \w{16}/.exec(textOf(excel, results))![0]);
});

test("several models live in one workbook", async () => {
  const excel = await startExcel();
  for (const kind of KINDS) {
    excel.addSheet(kind.name);
    await kind.fill(excel, kind.name);
    excel.activate(kind.name);
    await solve();
  }
  excel.setCells(PICKED.name, PICKED.input, [[PICKED.to]]);
  for (const kind of KINDS) {
    excel.activate(kind.name);
    const found = [await state(), reported(excel, `${kind.name} ${kind.report}`)];
    expect(found).toEqual([kind === PICKED ? "outdated" : "current", kind.best]);
  }
});

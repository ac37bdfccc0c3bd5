import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { MemoryWorkbook } from "../../src/hosts/file/memory-workbook";
import { openWithSource } from "../../src/hosts/file/open-file";
import { copyOf } from "../../src/hosts/file/workbook-copy";
import { runScenarios } from "../../src/planning/scenarios/run";
import { addScenariosSheet } from "../../src/planning/scenarios/scenarios-sheet";
import { localRunner } from "../../src/runner/runner";
import { openXlsx } from "../excel-host/open-xlsx";
import { GOAL, rowOf } from "../support/excel";
import { wholeplan } from "./wholeplan";

const folder = mkdtempSync(join(tmpdir(), "wholeplan-"));
afterAll(() => rmSync(folder, { recursive: true }));

const SITE = [
  ["", "A", "B", "", "Limit"],
  ["Maximize", 7, 3],
  ["Budget", 5, 2, "<=", { value: 20, formula: "=Data!B1*2" }],
  ["Floor", 8, 4, "<=", 38],
];

function write(sheet, rows, top = 0, left = 0) {
  const cells = rows.map((row) => row.map((value) => (value && typeof value === "object" ? value : { value })));
  return { kind: "write", sheet, top, left, rows: cells } as const;
}

async function saved(name, sheets, finish?) {
  const workbook = new MemoryWorkbook([], "");
  for (const [sheet, rows] of Object.entries({ Site: SITE, Data: [["Half", 10]], ...sheets })) {
    await workbook.apply([{ kind: "addSheet", sheet, gridlines: true }, write(sheet, rows)]);
  }
  await workbook.apply([{ kind: "activate", sheet: "Site" }]);
  await finish?.(workbook);
  writeFileSync(join(folder, name), await copyOf({ workbook }));
  return join(folder, name);
}

test("a sheet typed by hand is found, formulas follow its entries, and a bad one spares the rest", async () => {
  const Scenarios = [
    ["Input", "Cell", "More", "Small", "Bad"],
    ["Half the budget", "Data!B1", 12.5],
    ["Floor", "Site!E4", null, 16, "wide"],
  ];
  const file = await saved("typed.xlsx", { Copy: SITE, Scenarios });
  const { code, out, error } = await wholeplan(["scenarios", file, "--json"]);
  expect(JSON.parse(out).scenarios.map((each) => [each.name, each.status, each.objective, each.difference])).toEqual([
    ["Base", "optimal", 29, null],
    ["More", "optimal", 31, 2],
    ["Small", "optimal", 14, -15],
    ["Bad", "error", null, null],
  ]);
  expect([code, error]).toEqual([2, expect.stringMatching(/^Scenarios!E3: /)]);
  expect((await wholeplan(["scenarios", file, "--sheet", "Copy"])).error).toContain('"Copy" has no scenarios');
});

test("the add-in's scenarios survive saving, the command line, and reopening in Excel", async () => {
  const file = await saved("made.xlsx", {}, async (workbook) => {
    await workbook.apply([write(await addScenariosSheet(workbook, "Site"), [["More"], [25]], 4, 2)]);
  });
  const copy = join(folder, "compared.xlsx");
  expect((await wholeplan(["scenarios", file, "--out", copy])).code).toBe(0);
  const excel = await openXlsx(readFileSync(copy));
  expect(rowOf(excel, "Site comparison", GOAL).slice(1)).toEqual([29, 31]);
  const { rows, resultSheet } = await runScenarios(excelWorkbook(), localRunner);
  expect([resultSheet, rows[1].difference]).toEqual(["Site comparison", "+2"]);
});

test("--what-more and --sweep add to the JSON and to the workbook", async () => {
  const [file, copy] = [await saved("plain.xlsx", {}), join(folder, "swept.xlsx")];
  const { out } = await wholeplan(["solve", file, "--what-more", "--sweep", "budget:20:25:1", "--json", "--out", copy]);
  const { whatMore, sweep } = JSON.parse(out);
  expect(whatMore.limits[0]).toMatchObject({ name: "Budget", change: 1, gain: 1 });
  expect(sweep.points.map(({ objective }) => objective)).toEqual([29, 31]);
  const { sheets } = await (await openWithSource(copy)).workbook.outline();
  expect(sheets.map(({ name }) => name).slice(2)).toEqual(["Site results", "Site what if", "Site sweep"]);
  for (const bad of ["Budget:1", "Budget:1:1", "Money:1:2", "Budget:1:2:0", "Budget:1:2:999"]) {
    expect([bad, (await wholeplan(["solve", file, "--sweep", bad])).code]).toEqual([bad, 2]);
  }
});

test("a failure of our own in one scenario is not called bad input, and spares the rest", async () => {
  const file = await saved("failing.xlsx", {
    Scenarios: [
      ["Input", "Cell", "Small"],
      ["Floor", "Site!E4", 16],
    ],
  });
  const real = localRunner.solve;
  jest.spyOn(localRunner, "solve").mockImplementationOnce(real).mockRejectedValueOnce(new TypeError("no such row"));
  const { code, out, error } = await wholeplan(["scenarios", file, "--json"]);
  expect([code, error]).toEqual([3, "Wholeplan could not finish: no such row\n"]);
  expect(JSON.parse(out).scenarios).toMatchObject([{ objective: 29 }, { status: "error", failure: true }]);
});

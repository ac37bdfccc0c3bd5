// On the web each sync is a wait, and each one that writes is a step of Undo.
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { planSheet } from "../../src/planning/plan-sheet";
import { localRunner } from "../../src/runner/runner";
import { insertPurchasingSheet } from "../../src/sheets/purchasing/template";
import { startExcel } from "../excel-host/node";
import { FORMULAS, ORDER, PICKED, PROBED, PRODUCTION, TABLE, meanwhile, open, reported, solve } from "../sharing/kinds";

const PURCHASE = { name: "purchase", fill: () => insertPurchasingSheet(excelWorkbook()) };

async function cost(excel, work) {
  const [syncs, steps] = [excel.syncCount, excel.undoSteps];
  await work();
  return { syncs: excel.syncCount - syncs, undoSteps: excel.undoSteps - steps };
}

describe.each([TABLE, PICKED, PURCHASE, ORDER, PRODUCTION])("a $name", (kind) => {
  test.each(["automatic", "manual"])(
    "takes at most 6 syncs and one Undo, from cold, with %s calculation",
    async (mode) => {
      const { excel } = await open(kind);
      const sheet = excel.activeSheet;
      excel.setCalculation(mode);
      const costs = [await cost(excel, solve), await cost(excel, solve)];
      excel.activate(sheet);
      costs.push(await cost(excel, solve));
      expect(costs.map(({ undoSteps }) => undoSteps)).toEqual([1, 1, 1]);
      expect(Math.max(...costs.map(({ syncs }) => syncs))).toBeLessThanOrEqual(6);
    },
  );
});

describe("what is read ahead", () => {
  test.each([
    ["a row is added", (excel) => excel.setCells("Sheet1", "A6", [["Space", 1, 1, "'<=", 1]]), true],
    ["another sheet is added", (excel) => excel.addSheet("More"), false],
    ["the result is deleted", (excel) => excel.deleteSheet("Sheet1 results"), false],
    ["the result is renamed", (excel) => excel.renameSheet("Sheet1 results", "Kept"), false],
  ])("is not trusted when %s during the solve", async (_, edit, outdated) => {
    const { excel } = await open(TABLE);
    await solve();
    const done = await solve(meanwhile(() => edit(excel)));
    expect([done.outdated, reported(excel, done.resultSheet)]).toEqual([outdated, TABLE.best]);
  });

  test("is never that of an earlier run", async () => {
    const { excel, results } = await open(TABLE);
    const workbook = excelWorkbook();
    await planSheet(workbook, localRunner);
    excel.setCells("Sheet1", TABLE.input, [[TABLE.to]]);
    await planSheet(workbook, localRunner);
    expect(reported(excel, results)).toBe(TABLE.changed);
  });
});

describe("where Excel can merge undo steps", () => {
  /** The client at hand is older than the option, so the options are noted on their way in. */
  async function openMerging(kind, onRun = (work) => work) {
    const excel = await startExcel({ apiSet: "1.20" });
    await kind.fill(excel, "Sheet1");
    const [run, writers] = [Excel.run, []];
    jest.spyOn(Excel, "run").mockImplementation(async (options, work) => {
      const before = excel.undoSteps;
      const result = await (work ? run(options, options.mergeUndoGroup ? onRun(work) : work) : run(options));
      if (excel.undoSteps > before) writers.push(Boolean(options.mergeUndoGroup));
      return result;
    });
    return { excel, writers };
  }
  afterEach(() => jest.restoreAllMocks());

  test("a formula model's plan and its report are one", async () => {
    const { excel, writers } = await openMerging(FORMULAS);
    await solve();
    expect([writers, excel.values("Sheet1", FORMULAS.plan)]).toEqual([[true], [[3, 1]]]);
  });

  test("and if it refuses, the result is still written", async () => {
    const refusing = (work) => (context) => {
      const refusal = new OfficeExtension.Error({ code: "UndoNotSupported", message: "No undo." });
      const sync = context.sync.bind(context);
      let count = 0;
      context.sync = (value) => (++count === 2 ? Promise.reject(refusal) : sync(value));
      return work(context);
    };
    const { excel, writers } = await openMerging(TABLE, refusing);
    await solve();
    expect([writers, reported(excel, "Sheet1 results")]).toEqual([[false], TABLE.best]);
  });
});

describe("reading by recalculating", () => {
  async function hundredDecisions() {
    const excel = await startExcel();
    excel.setCells(
      "Sheet1",
      "A1",
      Array.from({ length: 100 }, (_, index) => [7, index + 1]),
    );
    excel.setCells("Sheet1", "D1", [["=FV(0,1,-SUMPRODUCT(A1:A100,B1:B100))", "=SUM(A1:A100)"]]);
    const names = {
      adj: "Sheet1!$A$1:$A$100",
      opt: "Sheet1!$D$1",
      typ: 1,
      num: 1,
      lhs1: "Sheet1!$E$1",
      rel1: 1,
      rhs1: 3,
    };
    for (const [key, formula] of Object.entries(names))
      excel.defineName(`solver_${key}`, `=${formula}`, { sheet: "Sheet1", hidden: true });
    return excel;
  }
  const held = (excel) => [...new Set(excel.values("Sheet1", "A1:A100").flat())];

  test("takes few syncs, and between any two the cells hold the planner's own values", async () => {
    const excel = await hundredDecisions();
    // Batches are sized by the clock, so that is held still.
    const clock = jest.spyOn(Date, "now").mockReturnValue(Date.now());
    const seen = [];
    const count = excel.countSync.bind(excel);
    excel.countSync = () => (seen.push(held(excel)), count());
    const { best } = await solve(meanwhile(() => (excel.countSync = count)));
    expect([best, [...new Set(seen.flat())]]).toEqual([300, [7]]);
    clock.mockRestore();
    expect(excel.syncCount).toBeLessThanOrEqual(21);
  });

  test("gives up at the deadline, with advice", async () => {
    const { excel } = await open(PROBED);
    await expect(planSheet(excelWorkbook(), localRunner, { deadline: Date.now() })).rejects.toThrow(
      /five minutes.*Open planner/,
    );
    expect([excel.sheetNames, excel.values("Sheet1", PROBED.plan)]).toEqual([["Sheet1"], [["", ""]]]);
  });
});

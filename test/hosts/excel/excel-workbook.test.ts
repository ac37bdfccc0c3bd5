import fc from "fast-check";
import { excelWorkbook } from "../../../src/hosts/excel/excel-workbook";
import { equalRectangles } from "../../../src/hosts/excel/write/styles";
import { positionsIn } from "../../../src/workbook/address";
import { FaultError } from "../../../src/workbook/fault";
import { STYLES } from "../../../src/workbook/styles";
import { startExcel } from "../../excel-host/node";

const workbook = excelWorkbook();
const area = (top, left, bottom, right, sheet = "Sheet1") => ({ sheet, top, left, bottom, right });
const write = (rows, sheet = "Sheet1") => ({ kind: "write", sheet, top: 0, left: 0, rows }) as const;
const plain = (rows) => rows.map((line) => line.map((value) => ({ value })));
const addSheet = (sheet) => ({ kind: "addSheet", sheet, gridlines: false }) as const;
const settle = () => new Promise((resolve) => setTimeout(resolve, 5));

describe.each(["1.7", "1.17"])("with ExcelApi %s", (apiSet) => {
  let excel;
  beforeEach(async () => void (excel = await startExcel({ apiSet })));

  async function syncsOf(work) {
    const before = excel.syncCount;
    await work();
    return excel.syncCount - before;
  }

  test("the outline lists sheets, used cells and names in two syncs, and then in one", async () => {
    excel.addSheet("Old");
    excel.hideSheet("Old");
    excel.protect("Old");
    excel.setCells("Sheet1", "B2", [[1], [null, "x"]]);
    excel.setNumberFormat("Sheet1", "F9", "0.0");
    excel.defineName("budget", "Sheet1!$B$2");
    excel.defineName("solver_typ", "1", { sheet: "Sheet1", hidden: true });
    const workbook = excelWorkbook();
    expect(await workbook.outline()).toEqual({
      activeSheet: "Sheet1",
      calculates: true,
      takesPictures: false,
      names: [{ name: "budget", formula: "Sheet1!$B$2" }],
      sheets: [
        {
          name: "Sheet1",
          visible: true,
          isProtected: false,
          used: { top: 1, left: 1, bottom: 2, right: 2 },
          names: [{ name: "solver_typ", formula: "1" }],
        },
        { name: "Old", visible: false, isProtected: true, used: null, names: [] },
      ],
    });
    expect([excel.syncCount, await syncsOf(workbook.outline)]).toEqual([2, 1]);
  });

  test("reading tells formulas, errors and dates from text", async () => {
    excel.setCells("Sheet1", "B2", [["=2/3", "'=2/3", "=1/0", "'#N/A", "2024-01-02", true, null, '=""', "5%"]]);
    const [{ rows }] = await workbook.read([area(0, 1, 1, 9)]);
    expect(rows[0]).toBeUndefined();
    expect(rows[1].slice(1)).toEqual([
      { value: 2 / 3, formula: "=2/3" },
      { value: "=2/3" },
      { value: "#DIV/0!", isError: true, formula: "=1/0" },
      { value: "#N/A" },
      { value: 45293, isDate: true },
      { value: true },
      undefined,
      { value: "", formula: '=""' },
      { value: 0.05, numberFormat: "0%" },
    ]);
  });

  test("strings stay text", async () => {
    const texts = ["=SUM(A1)", "1/2", "'quoted", "@x", "TRUE", "-3", "+", "007", "#N/A", " 5", "≤ 20", "a\nb"];
    await workbook.apply([write(plain([texts]))]);
    expect((await workbook.read([area(0, 0, 0, texts.length - 1)]))[0].rows).toEqual(plain([texts]));
  });

  test("cells not given are left, and null empties", async () => {
    excel.setCells("Sheet1", "A1", [
      ["'=x", 2, 3],
      [4, "=A2*2", 6],
    ]);
    await workbook.apply([write([[undefined, { value: null }, { value: NaN }], [{ value: 5, formula: "=2+3" }]])]);
    expect(excel.values("Sheet1")).toEqual([
      ["=x", "", "#NUM!"],
      [5, 10, 6],
    ]);
  });

  test("a new sheet is styled, sized and activated in one sync, and can be cleared", async () => {
    const number = { value: 1.5, style: "number", numberFormat: "0.00" };
    await workbook.apply([
      addSheet("Plan"),
      write([[{ value: "Title", style: "header" }], [number], [number]], "Plan"),
      { kind: "columnWidths", sheet: "Plan", widths: [20] },
      { kind: "activate", sheet: "Plan" },
    ]);
    expect([excel.syncCount, excel.activeSheet]).toEqual([1, "Plan"]);
    expect(excel.style("Plan", "A1")).toMatchObject({ font: { b: true }, fill: { color: STYLES.header.fill } });
    for (const cell of ["A2", "A3"]) {
      const border = { bottom: { color: STYLES.number.ruleBelow } };
      expect(excel.style("Plan", cell)).toMatchObject({ num_fmt: "0.00", border });
    }
    expect(excel.model.getColumnWidth(1, 1)).toBeCloseTo(145);
    expect(excel.model.getShowGridLines(1)).toBe(apiSet === "1.7");
    await workbook.apply([{ kind: "clear", area: area(0, 0, 2, 0, "Plan") }]);
    expect(excel.values("Plan")).toEqual([]);
    expect(excel.style("Plan", "A1").fill).toEqual({});
  });

  test("names are made hidden, replaced and deleted", async () => {
    const name = (name, formula) => ({ kind: "name", sheet: "Sheet1", name, formula }) as const;
    await workbook.apply([name("kept", "1"), name("dropped", '"x"'), name("absent", null)]);
    await workbook.apply([name("kept", "'Sheet1'!$A$1:$B$2"), name("dropped", null)]);
    expect(excel.book.names.in(excel.book.active)).toMatchObject([{ formula: "=Sheet1!$A$1:$B$2", visible: false }]);
  });

  test.each([3, 60])("a table of %i by as many takes the same few syncs", async (size) => {
    const rows = Array.from({ length: size }, (_, i) => Array(size).fill({ value: i, style: "number" }));
    expect(await syncsOf(() => workbook.apply([write(rows)]))).toBe(2);
    expect(await syncsOf(() => workbook.read([area(0, 0, size - 1, size - 1), area(0, 0, 0, 0)]))).toBe(1);
    expect(excel.values("Sheet1")).toEqual(rows.map((line) => line.map(({ value }) => value)));
  });

  test("filtered rows get their own values, and a value lost to a merged cell is reported", async () => {
    excel.filterRows("Sheet1", [2]);
    await workbook.apply([write(plain([[1], [2], [3]]))]);
    expect(excel.values("Sheet1")).toEqual([[1], [2], [3]]);
    excel.merge("Sheet1", "A1:B1");
    await expect(workbook.apply([write(plain([[1, 2]]))])).rejects.toThrow(/^Sheet1!B1: .*Unmerge/);
  });

  test("the selection is set and read", async () => {
    excel.addSheet("My data");
    await workbook.select(area(1, 1, 3, 2, "My data"));
    expect(excel.selection).toBe("'My data'!B2:C4");
    expect(await workbook.selection()).toEqual(area(1, 1, 3, 2, "My data"));
  });

  const writeOne = () => workbook.apply([write(plain([[1]]))]);
  test.each([
    [/Press Enter or Esc/, () => (excel.editing = true), () => workbook.outline()],
    [/"Sheet1" is protected/, () => excel.protect("Sheet1"), writeOne],
    [/read-only/, () => excel.makeReadOnly(), writeOne],
    [/Protect Workbook/, () => excel.protectStructure(), () => workbook.apply([addSheet("Plan")])],
    [/renamed or deleted/, () => excel.renameSheet("Sheet1", "Other"), writeOne],
    [/one block/, () => excel.select("Sheet1", "A1,C3"), () => workbook.selection()],
    [/or a chart/, () => excel.selectChart(), () => workbook.selection()],
    [/Try again.*GeneralException/, () => excel.failAtSync(1), writeOne],
  ])("the user is told %s", async (advice, arrange, act) => {
    arrange();
    const error = await act().catch((thrown) => thrown);
    expect(error).toBeInstanceOf(FaultError);
    expect(error.message).toMatch(advice);
  });

  test("watching hears edits, on later sheets too, until it is ended", async () => {
    const onChange = jest.fn();
    const end = await workbook.watch(onChange);
    const heard = async (act) => {
      onChange.mockClear();
      act();
      await settle();
      return onChange.mock.calls.length;
    };
    await heard(() => excel.addSheet("Later"));
    expect(await heard(() => excel.setCells("Later", "A1", [[1]]))).toBe(1);
    expect(await heard(() => excel.activate("Later"))).toBe(1);
    expect(await heard(() => excel.notifyUserEdit())).toBe(0);
    excel.model.setUserInput(1, 1, 1, "2");
    expect(await heard(() => excel.notifyUserEdit())).toBe(1);
    end();
    expect(await heard(() => excel.setCells("Sheet1", "A1", [[1]]))).toBe(0);
  });
});

test("more than the payload limit is written and read in parts", async () => {
  await startExcel();
  const rows = plain(Array.from({ length: 200 }, (_, i) => [`${i} ${"é".repeat(15_000)}`]));
  await workbook.apply([write(rows)]);
  expect((await workbook.read([area(0, 0, 199, 0)]))[0].rows).toEqual(rows);
});

test("an Excel before 2019 is told to update", async () => {
  await startExcel({ apiSet: "1.4" });
  await expect(workbook.outline()).rejects.toThrow("Excel 2021 or later");
});

test("style rectangles cover each styled cell once, and a uniform block is one", () => {
  const grids = fc.array(fc.array(fc.constantFrom("a", "b", undefined), { maxLength: 5 }), { maxLength: 5 });
  const property = fc.property(grids, (grid) => {
    const painted = grid.map((line) => line.map(() => ""));
    for (const part of equalRectangles(grid)) {
      for (const { row, column } of positionsIn(part)) painted[row][column] += part.value;
    }
    expect(painted).toEqual(grid.map((line) => line.map((value) => value ?? "")));
  });
  fc.assert(property, { seed: 1 });
  expect(equalRectangles(Array(50).fill(Array(50).fill("a")))).toHaveLength(1);
});

// Results as a manager would read them.
import { excelWorkbook } from "../../src/hosts/excel/excel-workbook";
import { planOrInsert } from "../../src/planning/plan-sheet";
import { groupFaults } from "../../src/report/fault-groups";
import { renderText } from "../../src/report/layout/text";
import { localRunner } from "../../src/runner/runner";
import { SHEET_KINDS } from "../../src/sheets/kinds";
import { insertPurchasingSheet } from "../../src/sheets/purchasing/template";
import { SAMPLES, insertSample } from "../../src/sheets/samples/samples";
import { formatPosition } from "../../src/workbook/address";
import { describeFault } from "../../src/workbook/fault";
import { FORMULAS, ORDER, PRODUCTION, TABLE, open, solve, state } from "../sharing/kinds";
import { excelWith, textOf } from "../support/excel";
import { wholeplan } from "../cli/wholeplan";
import { scratchFiles } from "../hosts/file/fixtures";

const save = scratchFiles();

/** Each row as its cells show it. */
const shown = (excel, sheet) =>
  excel.values(sheet).map((line, row) =>
    line
      .map((_, column) => excel.text(sheet, formatPosition({ row, column })))
      .filter(Boolean)
      .join("|"),
  );
const textReport = ({ kind, input, answer, ...context }) => renderText(kind.blocks(input, answer, context));

async function purchase() {
  const { excel, workbook } = await excelWith("");
  const sheet = await insertPurchasingSheet(workbook);
  for (const prices of ["B9:B12", "D16"]) excel.setNumberFormat(sheet, prices, "$#,##0");
  return { excel, sheet };
}

test("a purchase is a purchase list, in the currency of its prices, and the proof comes last", async () => {
  const { excel } = await purchase();
  const done = await solve();
  const rows = shown(excel, done.resultSheet).filter(Boolean);
  expect(rows.slice(3, 18)).toEqual([
    "Total output|2,210",
    "Total price|$471,000",
    "What to buy",
    "Machine|Buy|Price each|Total price|Total floor area|Total output",
    "Bench router|1|$28,000|$28,000|9|110",
    "CNC router|1|$64,000|$64,000|16|290",
    "Nesting line|2|$115,000|$230,000|68|1,120",
    "Machining center|1|$149,000|$149,000|27|690",
    "Total|5|$471,000|120|2,210",
    "Of the plans that are as good, this one has the least price: $471,000.",
    "Left on each limit",
    "Limit|Used|Amount|Left over|State|Rule",
    "Budget|$471,000|$480,000|$9,000|Left over|Total price at most $480,000",
    "Floor space|120|120|0|All used|Total floor area at most 120",
    "What rounding would give",
  ]);
  expect(rows[18]).toBe("If fractions were allowed|2,258.05");
  expect(textReport(done)).toMatch(/Total price +\$471,000[^]*allowed +2,258.05\n[^]*Cut history[^]*About this result/);
  expect(textOf(excel, done.resultSheet)).not.toMatch(/Objective|m..imize/i);
});

test("a purchase with no plan names its limits in words", async () => {
  const { excel, sheet } = await purchase();
  excel.setCells(sheet, "D16", [[20_000]]);
  const { resultSheet } = await planOrInsert(
    excelWorkbook(),
    localRunner,
    SHEET_KINDS.find(({ id }) => id === "purchase"),
    {},
  );
  expect(textOf(excel, resultSheet)).toMatch(
    /Budget: Total price at most \$20,000.*Raise Budget by \$8,000, from \$20,000 to \$28,000/,
  );
});

test.each(
  [
    [TABLE, "B2:C2", "11.00 €"],
    [FORMULAS, "D3", "11.00 €"],
    [ORDER, "C6", "3.00 €"],
    [PRODUCTION, "C5", "14.00 €"],
  ].map(([kind, cells, text]) => ({ ...kind, cells, text })),
)("a $name shows its goal in the input's format, which outdates no result", async (kind) => {
  const { excel, results } = await open(kind);
  await solve();
  excel.setNumberFormat("Sheet1", kind.cells, '#,##0.00" €"');
  expect(await state()).toBe("current");
  const done = await solve();
  expect(
    shown(excel, results)
      .find((row) => /\|/.test(row))
      .split("|")[1],
  ).toBe(kind.text);
  expect(textReport(done)).toContain(kind.text);
});

test("no fraction stands in a result, and advice is rounded the way that works", async () => {
  await excelWith(",Oil,,Limit\nMaximize profit,$705\nTank,11,<=,100000\nType,continuous");
  expect(textReport(await solve())).toMatch(/Profit \(to maximize\) +\$6,409,090.91\n[^]*Oil +9,090.91\n/);
  const { workbook } = await excelWith(",Oil,,Limit\nMaximize,1\nTank,1,<=,1\nOrders,3,>=,5\nType,continuous");
  const text = textReport(
    await planOrInsert(
      workbook,
      localRunner,
      SHEET_KINDS.find(({ id }) => id === "model-table"),
      {},
    ),
  );
  expect(text).toContain("Raise Tank by 0.667, from 1 to 1.667");
});

test("cells that take one of a few words offer them, and refuse no other", async () => {
  const { excel, sheet } = await purchase();
  const table = await insertSample(excelWorkbook(), SAMPLES[0]);
  const where = (label) => excel.values(table).findIndex(([first]) => first === label) + 1;
  const places = [
    [sheet, "B5"],
    [sheet, "C16"],
    [sheet, "C18"],
    [table, `D${where("Budget")}`],
    [table, `C${where("Type")}`],
    [table, `A${where("Maximize output")}`],
  ];
  expect(
    places.map((place) => excel.dropDown(...place)).map(({ choices, isStrict }) => `${choices} ${isStrict}`),
  ).toEqual([
    "Most output,Least cost false",
    "at most,at least,exactly false",
    "at most,at least,exactly false",
    "<=,>=,= false",
    "integer,binary,continuous false",
    "Maximize output,Minimize output false",
  ]);
});

test.each(SHEET_KINDS.filter(({ template }) => template))(
  "$template.button inserts its sheet, and then plans it",
  async (kind) => {
    const { excel } = await open(TABLE);
    const press = () => planOrInsert(excelWorkbook(), localRunner, kind, {});
    expect(await press()).toBeUndefined();
    const inserted = excel.activeSheet;
    for (let presses = 0; presses < 2; presses++)
      expect(await press()).toMatchObject({ input: { sheet: inserted }, answer: { status: "optimal" } });
    expect(excel.sheetNames).toHaveLength(kind.command === "cut" ? 4 : 3);
  },
);

describe("faults of one kind", () => {
  const messagesFor = async (text) => (
    await excelWith(text),
    groupFaults(await solve().catch(({ faults }) => faults)).map(describeFault)
  );
  const times = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");

  test("are one message that names them all, and one of another kind stays apart", async () => {
    const rows = times(50, (index) => `Rule ${"x".repeat(index + 1)},1,<=,`);
    expect(await messagesFor(`,A,,Limit\nMaximize,1\n${rows}\nLast,lots,<=,4`)).toEqual([
      'Sheet1!D3: "Rule x" has no limit. Type a number, even if it is 0. Likewise in 49 more cells: D4:D52.',
      expect.stringMatching(/^Sheet1!B53: "lots" is not a number/),
    ]);
  });

  test("are known by their advice where each names something else", async () => {
    const pieces = times(50, (index) => `Rail ${"x".repeat(index + 1)},${7000 + index},1`);
    expect(await messagesFor(`Piece,Length,Quantity\n${pieces}\n\nStock,Length\nBar,6000`)).toEqual([
      expect.stringMatching(/^Sheet1!B2: .* Likewise in 49 more cells: B3:B51\.$/),
    ]);
  });

  test("reach the command line so", async () => {
    const { error } = await wholeplan([
      "solve",
      save("blank.csv", `,A,,Limit\nMaximize,1\n${times(50, (index) => `Rule ${index},1,<=,`)}`),
    ]);
    expect(error).toMatch(/^blank!D3: .* Likewise in 49 more cells: D4:D52\.\n$/);
  });

  test("are listed one by one while they are few", async () => {
    expect(await messagesFor(",A,,Limit\nMaximize,1\nWood,1,<=,\nGlue,1,<=,\nTime,1,<=,")).toHaveLength(3);
  });
});

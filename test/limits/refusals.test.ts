import { findInput } from "../../src/planning/read-sheet";
import { readModelFile } from "../../src/input/files/model-file";
import { LIMITS, sizeRefusal } from "../../src/model/size-limits";
import { groupThousands } from "../../src/numbers/format";
import { readPickedModel } from "../../src/sheets/picked-ranges/read";
import { readFileSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { wholeplan } from "../cli/wholeplan";
import { area, open } from "../input/formulas/fixture";
import { caseText, excelWith } from "../support/excel";
import { TABLE, partsOf, rowsXml, scratchFolder, zipOf } from "./files";
import { formatPosition } from "../../src/workbook/address";

const { folder, file } = scratchFolder();
const SHEET = "xl/worksheets/sheet1.xml";
const table = rowsXml(TABLE);
const parts = partsOf(table);
const without = (name) => zipOf(Object.fromEntries(Object.entries(parts).filter(([other]) => other !== name)));
const COMPOUND = Buffer.from("d0cf11e0a1b11ae1", "hex");
jest.setTimeout(60_000);

function claiming(size) {
  const zip = zipOf(parts);
  zip.writeUInt32LE(size, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}

test("the docs state every limit", () => {
  const page = readFileSync(join(__dirname, "../../docs/limits.md"), "utf8");
  for (const most of Object.values(LIMITS)) expect(page).toMatch(new RegExp(` ${groupThousands(most)} `));
});

test.each(["variables", "constraints", "nonZeros"])("the last of the %s is allowed", (kind) => {
  expect(sizeRefusal({ [kind]: LIMITS[kind] })).toBeNull();
  expect(sizeRefusal({ [kind]: LIMITS[kind] + 1 })).toMatch(/split it/);
});

test.each([
  ["cut.xlsx", zipOf(parts).subarray(0, 900), /is damaged/],
  ["no-sheet.xlsx", without(SHEET), /is damaged/],
  ["no-text.xlsx", without("xl/sharedStrings.xml"), /is damaged/],
  [
    "no-link.xlsx",
    zipOf({ ...parts, "xl/workbook.xml": parts["xl/workbook.xml"].replace("rId1", "rId9") }),
    /is damaged/,
  ],
  ["half.xlsx", zipOf({ ...parts, [SHEET]: parts[SHEET].split('<row r="3"')[0] }), /is damaged/],
  ["changed.xlsx", Buffer.from(zipOf(parts, 0).toString("latin1").replace(">15<", ">16<"), "latin1"), /is damaged/],
  ["understated.xlsx", claiming(10), /is damaged/],
  ["huge.xlsx", claiming(4e9), /unzips to more than 500 MB/],
  ["text.xlsx", "a,b", /not an Excel workbook/],
  ["password.xlsx", COMPOUND, /without a password/],
  ["old.xls", COMPOUND, /Save it as .xlsx/],
  ["old.csv", COMPOUND, /old .xls format/],
  ["binary.xlsx", zipOf({ "xl/workbook.bin": "" }), /xlsb.*save it as .xlsx/],
  ["open.xlsx", zipOf({ "content.xml": "" }), /ods.*save it as .xlsx/],
  [
    "array.xlsx",
    zipOf(partsOf('<row r="1"><c r="A1"><f t="array" ref="A1:B1048576">1</f><v>1</v></c></row>')),
    /Array formulas/,
  ],
  ["power.csv", ",a,b\nMaximize,1e999999999,1\nWood,1,1,<=,2", /B2: "1e999999999"/],
  ["power.lp", "max\n 1e999999999 x\nst\n x <= 2\nend", /Line 2: .* out of range/],
  ["power.mps", "ROWS\n N o\nCOLUMNS\n x o 1e999999999\nENDATA", /Line 4: .* out of range/],
])("%s is refused", async (name, content, message) => {
  expect(await wholeplan(["solve", file(name, content)])).toEqual({
    code: 2,
    out: "",
    error: expect.stringMatching(message),
  });
});

test("a folder and an oversized file are refused", async () => {
  expect((await wholeplan(["solve", folder])).error).toMatch(/is a folder/);
  truncateSync(file("large.csv", ""), 50_000_001);
  expect((await wholeplan(["solve", join(folder, "large.csv")])).error).toMatch(/larger than 50 MB/);
});

const styled = Array.from({ length: 40_000 }, (_, at) => `<row r="${at + 4}" s="1"><c r="A${at + 4}" s="1"/></row>`);

test.each([
  ["formatted.xlsx", `${table}${styled.join("")}<row r="1048576" s="1"/>`],
  ["stray.xlsx", `${table}<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`],
  ["workbook.csv", table],
])("%s is solved", async (name, rows) => {
  const { out } = await wholeplan(["solve", file(name, zipOf(partsOf(rows)))]);
  expect(out).toMatch(/Total \(to maximize\) +21\n/);
});

test("in Excel, formats to the last row cost nothing, nor does a stray entry, but entries strewn all over are refused", async () => {
  const { excel, workbook } = await excelWith(caseText("models/mixed.csv"));
  const read = async () => {
    const outline = await workbook.outline();
    return findInput(workbook, outline, outline.sheets[0]);
  };
  await Excel.run(async (context) => {
    context.workbook.worksheets.getItem("Sheet1").getRangeByIndexes(0, 0, 1_048_576, 1).format.fill.color = "#FFFF00";
    await context.sync();
  });
  const { problem } = (await read()).input;
  expect(problem.variables).not.toEqual([]);
  excel.setCells("Sheet1", "XFD1048576", [[1]]);
  expect((await read()).input.problem).toEqual(problem);
  for (let step = 1; step < 64; step++)
    excel.setCells("Sheet1", formatPosition({ row: step * 16_000, column: step * 250 }), [[1]]);
  expect(await read()).toMatchObject({ faults: [{ message: expect.stringMatching(/stray/) }] });
});

test("whole columns are refused as picked ranges", () => {
  const ranges = { objective: area("B2:C2"), coefficients: area("B:C"), relations: area("D:D"), limits: area("E:E") };
  const read = () =>
    readPickedModel("S", { sense: "maximize", constraintsIn: "rows", ranges }, () => ({ sheet: "S", rows: [] }));
  expect(read).toThrow(/whole columns or rows. Pick only the cells in use/);
});

test("a number may have 400 digits", () => {
  const read = (digits) => readModelFile("m.lp", Buffer.from(`max\n ${"9".repeat(digits)} x\nst\n x <= 1\nend`));
  expect(read(400).problem.objective.terms[0].coefficient.num).toBe(10n ** 400n - 1n);
  expect(() => read(401)).toThrow(/out of range/);
});

test("formulas are followed to the stated depth, and chains to any length", async () => {
  const nested = (depth) => `=${"SUM(".repeat(depth)}A1${")".repeat(depth)}`;
  const doubling = Array.from({ length: 40 }, (_, at) => [`n_${at}`, at < 39 ? `n_${at + 1}+n_${at + 1}` : "1"]);
  const formulas = [nested(200), nested(201), `=A1${"+A1".repeat(1500)}-1`, "=A1*n_0"];
  const { read } = await open({ B1: formulas }, { names: Object.fromEntries(doubling) });
  expect(read("B1")).toBe("1 A1");
  expect(() => read("B2")).toThrow(/more than 200 levels/);
  expect(read("B3")).toBe("1501 A1, -1");
  expect(() => read("B4")).toThrow(/names within names/);
});

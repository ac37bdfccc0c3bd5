import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { unzipSync } from "fflate";
import { scratchFiles } from "../hosts/file/fixtures";
import { partText, richWorkbook } from "../hosts/file/rich-workbook";
import { wholeplan } from "./wholeplan";
import { openFile } from "../support/cells";
import { loadRasterizer } from "../../src/hosts/file/rasterize";
import { picture, text } from "../../src/report/pictures/svg";

const save = scratchFiles();
const unused = (name) => join(dirname(save("any", "")), name);
const casePath = (name) => join(__dirname, "../cases", name);
const sheetsOf = async (path) => (await (await openFile(path)).outline()).sheets.map(({ name }) => name);

async function saved(argv, name) {
  const { code, error } = await wholeplan([...argv, "--out", unused(name)]);
  expect({ code, error }).toEqual({ code: 0, error: "" });
  return unused(name);
}

const objectiveOf = async (path) => JSON.parse((await wholeplan(["solve", path, "--json"])).out).objective;

test.each(["x", ""])("a copy holds the plan and keeps all it need not change (prefix %j)", async (prefix) => {
  const original = richWorkbook(prefix);
  const input = save("book.xlsm", original);
  const out = await saved(["solve", input], "copy.xlsm");
  const [before, after] = [unzipSync(original), unzipSync(readFileSync(out))];
  expect(Object.keys(before).filter((part) => `${before[part]}` !== `${after[part]}`)).toEqual([
    "[Content_Types].xml",
    "xl/_rels/workbook.xml.rels",
    "xl/workbook.xml",
    "xl/styles.xml",
    "xl/calcChain.xml",
    "xl/worksheets/sheet1.xml",
    "xl/worksheets/sheet2.xml",
  ]);
  expect(readFileSync(input).equals(original)).toBe(true);
  expect(partText(readFileSync(out), "[Content_Types].xml")).toContain("macroEnabled");
  expect(partText(readFileSync(out), "xl/workbook.xml")).toContain('calcPr fullCalcOnLoad="1"/>');
  const copy = await openFile(out);
  expect(copy.values("Model")[4]).toEqual(["Plan", 2, 5]);
  expect((await copy.outline()).activeSheet).toBe("Model results");
  // Only the formulas of the plan lose their results.
  expect(copy.values("Totals")).toEqual([
    ["#NOT_CALCULATED", "#NOT_CALCULATED"],
    [7, 3],
    [7, 3],
  ]);
});

test("solving a copy replaces its results and working", async () => {
  const first = await saved(["solve", save("book.xlsm", richWorkbook("")), "--explain"], "first.xlsm");
  const second = await saved(["solve", first, "--explain"], "second.xlsm");
  expect(await sheetsOf(second)).toEqual(["Model", "Totals", "Notes", "Model results", "Model working"]);
});

test("a cut list goes beside its order, and is replaced in turn", async () => {
  const first = await saved(["cut", casePath("orders/logs.csv")], "logs.xlsx");
  const second = await saved(["cut", first], "again.xlsx");
  expect(await sheetsOf(second)).toEqual(["logs", "logs cut list", "logs piece list"]);
  expect((await openFile(second)).values("logs cut list").flat()).toContain(46);
});

test("a CSV file's numbers keep their meaning, and its name becomes a legal sheet name", async () => {
  const input = save("a [very] long name, longer than a sheet's.csv", ";A;B;;Limit\nMaximize;1,500;1;;\n007;1;1;<=;4");
  const out = await saved(["solve", input], "csv.xlsx");
  const [sheet] = await sheetsOf(out);
  expect(sheet).toMatch(/^[^[\]]{1,31}$/);
  expect((await openFile(out)).values(sheet).slice(1)).toEqual([
    ["Maximize", 1.5, 1],
    ["007", 1, 1, "<=", 4],
  ]);
  expect(await objectiveOf(out)).toBe(6);
});

test("a model without cells is saved as a table with its plan", async () => {
  const out = await saved(["solve", casePath("canonical.txt")], "table.xlsx");
  expect((await openFile(out)).values("canonical model").at(-1)?.slice(0, 3)).toEqual(["Plan", 2, 5]);
  expect(await objectiveOf(out)).toBe(29);
});

test.each([
  ["solve", "book.xlsm", "lost.xlsx", "keeps the macros"],
  ["solve", "book.xlsx", "odd.xlsm", "ends in .xlsx"],
  ["export", "book.xlsx", "model.txt", "ends in .lp or .mps"],
])("%s %s --out %s is refused, and nothing is written", async (command, name, out, words) => {
  const result = await wholeplan([command, save(name, richWorkbook("")), "--out", unused(out)]);
  expect(result).toEqual({ code: 2, out: "", error: expect.stringContaining(words) });
  expect(existsSync(unused(out))).toBe(false);
});

test("a model file with a constant in its objective is not saved as a table, and the refusal says why", async () => {
  const path = save("constant.lp", "Maximize\n obj: 2 x + 5\nSubject To\n c: x <= 3\nEnd\n");
  const result = await wholeplan(["solve", path, "--out", unused("constant.xlsx")]);
  expect(result).toEqual({ code: 2, out: "", error: expect.stringContaining("has a constant in its objective") });
  expect(existsSync(unused("constant.xlsx"))).toBe(false);
  expect(await objectiveOf(path)).toBe(11);
});

test.each(["lp", "mps"])("a model exported as %s solves to the same value", async (format) => {
  expect(await objectiveOf(await saved(["export", casePath("models/new-site.csv")], `model.${format}`))).toBe(29);
});

test("a copy has the pictures, its rows' heights and its merged text, and solving it again replaces them", async () => {
  const order = save(
    "order.csv",
    `Piece,Length,Quantity\n"<b>Rail & ""post""</b>",1200,5\n\nStock,Length\nBar,3000\n\nKerf,3\nTrim,10\n`,
  );
  const first = await saved(["cut", order], "first.xlsx");
  const second = await saved(["cut", first], "second.xlsx");
  const [one, two] = [first, second].map((path) => {
    const parts = unzipSync(readFileSync(path));
    const images = Object.keys(parts).filter((part) => part.endsWith(".png"));
    const sheet = partText(readFileSync(path), "xl/worksheets/sheet2.xml");
    return {
      // A PNG file gives its width at byte 16.
      widths: images.map((part) => Buffer.from(parts[part]).readUInt32BE(16)),
      anchors: partText(readFileSync(path), "xl/drawings/drawing.xml").match(/name="Wholeplan picture \d"/g),
      merged: sheet.match(/<mergeCell /g).length,
      unfitted: sheet.match(/<row (?![^>]*customHeight)/g),
    };
  });
  expect(one).toEqual({
    widths: [1280],
    anchors: ['name="Wholeplan picture 1"'],
    merged: expect.any(Number),
    unfitted: null,
  });
  expect(two).toEqual(one);
});

test("a picture's words are drawn", async () => {
  const draw = await loadRasterizer();
  const [blank, written] = ["", "Łódź ≤ Ж"].map(
    (words) => draw(picture({ width: 100 }, 20, "", [text([2, 14], words)])).length,
  );
  expect(written).toBeGreaterThan(2 * blank);
});

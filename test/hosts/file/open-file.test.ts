import { dirname } from "node:path";
import fflate, { strToU8, unzipSync, zipSync } from "fflate";
import { openBytes } from "../../../src/hosts/file/open-file";
import { copyOf } from "../../../src/hosts/file/workbook-copy";
import { Book } from "../../../src/hosts/file/xlsx-out/book";
import { NOT_CALCULATED } from "../../../src/input/cells/number-reader";
import { FaultError } from "../../../src/workbook/fault";
import { scratchFiles, xlsxOf } from "./fixtures";
import { openFile } from "../../support/cells";

const save = scratchFiles();
const valuesOf = async (contents) => (await openFile(save("t.csv", contents))).values("t");

describe("a CSV file", () => {
  const text = "Größe,€5\r\nb,2";
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a mark", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16 without a mark", Buffer.from(text, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(text.replace("€", "\x80"), "latin1")],
  ])("is read in %s", async (_, bytes) => {
    expect(await valuesOf(bytes)).toEqual([
      ["Größe", "€5"],
      ["b", "2"],
    ]);
  });

  test.each(["a, b;1,5;2,5", "a, b\t1,5\t2,5", '"a, b","1,5","2,5"', "sep=|\na, b|1,5|2,5"])(
    "keeps the decimal commas in %j",
    async (line) => expect(await valuesOf(line)).toEqual([["a, b", "1,5", "2,5"]]),
  );

  test("names the line of an unclosed quote", async () => {
    await expect(valuesOf('a,1\n"b,2\nc,3')).rejects.toThrow(/^Line 2: A quotation mark/);
  });
});

test("a workbook gives its values, errors, dates, formulas, names and active sheet", async () => {
  const cells = [
    { value: 2 / 3, formula: "=2/3" },
    { value: "#DIV/0!", isError: true, formula: "=1/0" },
    { value: 46024, isDate: true },
    { value: "<=" },
  ];
  const names = [
    { name: "mine", formula: "Model!$A$2", sheet: "Model" },
    { name: "ours", formula: "3" },
  ];
  const bytes = xlsxOf({ Notes: [], Model: [[], [...cells, { formula: "=A2" }]] }, { active: 1, names });
  const workbook = await openFile(save("book.XLSM", bytes));
  const used = { top: 1, left: 0, bottom: 1, right: 4 };
  expect(await workbook.outline()).toMatchObject({
    activeSheet: "Model",
    names: [names[1]],
    sheets: [
      { name: "Notes", used: null, names: [] },
      { used, names: [{ name: "mine", formula: "Model!$A$2" }] },
    ],
  });
  const [{ rows }] = await workbook.read([{ sheet: "Model", ...used }]);
  expect(rows[1]).toEqual([...cells, { value: NOT_CALCULATED, isError: true, formula: "=A2" }]);
});

test.each([
  ["does not exist", () => `${save("a.csv", "1")}.csv`],
  ["is a folder", () => dirname(save("a.csv", "1"))],
  ["is empty", () => save("a.xlsx", "")],
  ["is empty", () => save("a.csv", "\uFEFF\n")],
  ["is damaged", () => save("a.xlsx", xlsxOf({ A: [[1]] }).subarray(0, 300))],
  ["is damaged", () => save("a.xlsx", "a,b")],
  ["has a password", () => save("a.xlsx", Buffer.from("d0cf11e0a1b11ae1", "hex"))],
  ["is not text", () => save("a.csv", Buffer.alloc(64))],
  ["is not a kind of file", () => save("a.pdf", "%PDF")],
])("refuses a file that %s", async (words, pathOf) => {
  const error = await openFile(pathOf()).catch((error) => error);
  expect(error).toBeInstanceOf(FaultError);
  expect(error.message).toContain(words);
});

describe("only a damaged file is blamed", () => {
  const bytes = xlsxOf({ A: [[1]] });
  const bug = new TypeError("a bug of ours");
  const fail = () => {
    throw bug;
  };
  afterEach(() => jest.restoreAllMocks());

  test("an error of our own in reading comes through as it is", async () => {
    jest.spyOn(fflate, "zipSync").mockImplementation(fail);
    await expect(openBytes("a.xlsx", bytes)).rejects.toBe(bug);
  });

  test("an error of our own in copying comes through as it is", async () => {
    jest.spyOn(Book.prototype, "recalculateOnOpening").mockImplementation(fail);
    await expect(copyOf(await openBytes("a.xlsx", bytes))).rejects.toBe(bug);
  });

  test("a part that cannot be parsed for the copy is the file's fault, with the reason", async () => {
    const zip = zipSync({ ...unzipSync(bytes), "xl/workbook.xml": strToU8("<workbook><sheets></workbook>") });
    const error = await copyOf({ ...(await openBytes("a.xlsx", bytes)), zip }).catch((error) => error);
    expect(error).toBeInstanceOf(FaultError);
    expect(error.message).toMatch(/could not be copied \(.*sheets/);
  });
});

import fc from "fast-check";
import { readCsv } from "../../src/hosts/file/csv";
import { decodeText } from "../../src/input/files/decode-text";
import { readModelFile } from "../../src/input/files/model-file";
import { readModelTable } from "../../src/sheets/model-table/read";
import { readOrderTable } from "../../src/sheets/cutting-order/read/order-table";
import { formatArea } from "../../src/workbook/address";
import { caseText } from "../support/excel";
import { MODEL_FORMS, ORDER_FORMS, TEXT_FORMS, bytesOf, draftOf, isNumber } from "./forms";

const csv = (text) => readCsv("S", text.replace(/\|/g, "\n"));
const fromFile = (draft) => readCsv("S", decodeText(bytesOf(draft)));
const inCells = ({ rows }, valueOf) => ({
  sheet: "S",
  rows: rows.map((row) => row.map((text) => (text === "" ? undefined : { value: valueOf(text) }))),
});
const SOURCES = [
  fromFile,
  (draft) => inCells(draft, String),
  (draft) => inCells(draft, (text) => (isNumber(text) ? +text : text)),
];
/** A currency changes how results are shown, and nothing else. */
const spelledOut = (value) =>
  JSON.stringify(value, (key, part) => (key === "format" ? undefined : typeof part === "bigint" ? `${part}` : part));

const withLabels = (text, labels) => text.replace(/^(Rule |P)(\d)/gm, (_, __, at) => labels[at - 1]);
const MODELS = ["grain-sorters", "cents-in-millions", "free-variable", "large-quantities", "fractional-bounds"];
const ORDERS = ["logs", "trim", "limited-stock", "use-the-remnant", "large-quantities"];
const READERS = {
  "a model table": {
    forms: MODEL_FORMS,
    clean: [
      ...MODELS.map((name) => caseText(`models/${name}.csv`)),
      withLabels(caseText("models/mixed.csv"), ["Max area", "Min output", "Total hours"]),
      withLabels(caseText("models/decimal-limits.csv"), ["Lower deck", "Fläche"]),
    ].map((text) => draftOf(text, ",")),
    read: (draft) => SOURCES.map((source) => readModelTable(source(draft))?.problem),
  },
  "an order table": {
    forms: ORDER_FORMS,
    clean: [
      ...ORDERS.map((name) => caseText(`orders/${name}.csv`)),
      withLabels(caseText("orders/two-prices.csv"), ["Trim", "Total", "Tür"]),
    ].map((text) => draftOf(text, ",")),
    read: (draft) => SOURCES.map((source) => readOrderTable(source(draft))?.order),
  },
  "the text format": {
    forms: TEXT_FORMS,
    clean: [caseText("canonical.txt"), "7.5 1200 0\n0.25 2.125 1 20000\n8 4 0 38"].map((text) => draftOf(text, " ")),
    read: (draft) => [readModelFile("model.txt", bytesOf(draft, true)).problem],
  },
};

describe.each(Object.entries(READERS))("%s", (_, { forms, clean, read }) => {
  const changes = Object.assign({}, ...forms);
  const expected = clean.map((draft) => spelledOut(read(draft)).toLowerCase());
  function expectSame(index, names) {
    const draft = names.reduce((before, name) => ({ ...before, ...changes[name](before) }), clean[index]);
    expect(spelledOut(read(draft)).toLowerCase()).toBe(expected[index]);
  }

  test("is found in each clean case", () => expect(clean.flatMap(read)).not.toContain(undefined));

  test.each(Object.keys(changes))("is the same with %s", (name) => {
    clean.forEach((_, index) => expectSame(index, [name]));
  });

  test("is the same with several forms at once", () => {
    const choices = forms.map((group) => fc.option(fc.constantFrom(...Object.keys(group)), { freq: 2 }));
    const property = fc.property(fc.nat(clean.length - 1), fc.tuple(...choices), (index, names) =>
      expectSame(index, names.filter(Boolean)),
    );
    fc.assert(property, { seed: 7, numRuns: 60 });
  });
});

function faults(read, text) {
  try {
    read(csv(text));
    return [];
  } catch (error) {
    return error.faults.map(({ cell, message }) => `${formatArea(cell)} ${message}`);
  }
}

test.each([
  [",Limit,,A,B|Maximize,,,7,3|Budget,20,>=,5,2", [/^C3 .* read either way/]],
  [",A,B,,Limit|Maximize,1,700,3|R,5,2,<=,20|Upper,1,200,5", [/^D2 .* split/, /^D4 .* split/]],
  [",A,B,,Limit|Maximize,7,3|R,5,2,<=,20||S,1,1,<=20", [/^D5 .* share this cell/]],
  [",A,B,,Min,Max|Maximize,7,3|R,5,2,<=,10,20", [/^F1 A row has one limit/]],
  [",A,,Limit,B|Maximize,7,,,3|Budget,5,<=,20,2", [/^E1 This column could be a variable/]],
  ["Limit,,B,A,|,,3,x,Maximize|#NV,<=,2,Jan-02,Budget", [/^D2 "x"/, /^A3 .*#NV/, /^D3 .*date/]],
  [',A,B,,Limit|Maximize,7,3|Budget,5,2,<=,"1,200"', [/^E3 "1,200" could mean 1200 or 1.2/]],
])("names the cells at fault in the model %s", (text, expected) => {
  expect(faults(readModelTable, text)).toEqual(expected.map((fault) => expect.stringMatching(fault)));
});

test.each([
  [
    "Piece,Length,Qty|A,02-Jan,1|B,1/2/2026,1|C,#WERT!,1||Stock length|9|Mar-04",
    [/^B2 .*date/, /^B3 .*date/, /^B4 .*error/, /^A8 .*date/],
  ],
  ["Piece,Length,Qty|A,1,200,5||Stock,Length|S,6000", [/^D2 .* split a number/]],
  ["Piece,Length,Qty|A,900,5||Stock,Length,Available,Cost|S,1000,,1|T,6,000,,", [/^C6 .* split a number/]],
  ["Piece,Length,Qty|A,900,5|B,2 yards,1||Stock,Length|S,6000", [/^B3 .* not a number/]],
])("names the cells at fault in the order %s", (text, expected) => {
  expect(faults(readOrderTable, text)).toEqual(expected.map((fault) => expect.stringMatching(fault)));
});

test.each(["0.5", "8.125"])('a quoted "1,200" is 1200 beside %s in a comma-separated file', (decimal) => {
  const { problem } = readModelTable(csv(`,A,B,,Limit|Maximize,7,${decimal}|Budget,5,2,<=,"1,200"`));
  expect(problem.constraints[0].limit).toEqual({ num: 1200n, den: 1n });
});

test("a reversed table says how it was read, and its results go to its own cells", () => {
  const model = readModelTable(csv("Used,Limit,,B,A,|,,,3,7,Maximize|,20,<=,2,5,Budget|,,,,,Plan"));
  expect(model.notes).toContainEqual(expect.stringContaining("from right to left"));
  const areas = [...model.variables.map(({ plan }) => plan), model.constraints[0].limit, model.constraints[0].used];
  expect(areas.map(formatArea)).toEqual(["E4", "D4", "B3", "A3"]);
});

test.each([
  [[0xc4, 0xee, 0xf1, 0xea, 0xe0, 0x3b, 0x35, 0x88], "Доска;5€"],
  [[0x35, 0x3b, 0xb2, 0x3b, 0x31, 0xca, 0x32, 0x30, 0x30], "5;≤;1\u00A0200"],
  [[0x47, 0x72, 0xf6, 0xdf, 0x65, 0x20, 0x6d, 0xb2, 0x3b, 0x80], "Größe m²;€"],
])("tells the code page of %j", (bytes, text) => expect(decodeText(Uint8Array.from(bytes))).toBe(text));

test.each([
  ["Minimize cost\n7 3\n5 2 20", /Line 1: "Minimize"/],
  ["max 7 3\n5 2 20", /Line 1: "max"/],
  ["7 3\n5 2 20\nx1 at most 4", /Line 3: "x1"/],
  ["7 3\n5 x 20\n8 4", /Line 2: "x"[^]*Line 3: This line has 2/],
])("words that may matter are refused in the text %j", (text, message) => {
  expect(() => readModelFile("model.txt", Buffer.from(text))).toThrow(message);
});

// Whatever a reader is given, it answers or throws a FaultError.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { findInput } from "../../src/planning/read-sheet";
import { readCsv } from "../../src/hosts/file/csv";
import { MemoryWorkbook } from "../../src/hosts/file/memory-workbook";
import { createNumberReader } from "../../src/input/cells/number-reader";
import { readModelFile } from "../../src/input/files/model-file";
import { readScenarioTable } from "../../src/planning/scenarios/read/table";
import { readOrderTable } from "../../src/sheets/cutting-order/read/order-table";
import { readModelTable } from "../../src/sheets/model-table/read";
import { readPurchasingTable } from "../../src/sheets/purchasing/read";
import { SAMPLES, insertSample } from "../../src/sheets/samples/samples";
import { FaultError } from "../../src/workbook/fault";
import { readSheet } from "../../src/workbook/sheets";
import { OPTIONAL_ROLES, REQUIRED_ROLES, pickedRangesChanges } from "../../src/workbook/stored/picked-ranges";
import { area, workbookOf } from "../input/formulas/fixture";
import { caseText } from "../support/excel";
import { TABLE, partsOf, rowsXml, scratchFolder, zipOf } from "./files";
import { cellsFromRows, openFile } from "../support/cells";

const { file } = scratchFolder();
/** For a longer search than the suite has time for. */
const EFFORT = Number(process.env.FUZZ_EFFORT ?? 1);
jest.setTimeout(60_000 * EFFORT);

/** It must do both, or the inputs are not reaching into the reader. */
async function answersOrRefuses(inputs, read, runs = 300) {
  const seen = new Set();
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      const result = await read(input);
      if (result) seen.add(result.faults || result.refusal ? "refused" : "answered");
    } catch (error) {
      if (!(error instanceof FaultError) || error.faults.length === 0) throw error;
      seen.add("refused");
    }
  });
  await fc.assert(property, { seed: 7, numRuns: runs * EFFORT, includeErrorInReport: true });
  expect([...seen].sort()).toEqual(["answered", "refused"]);
}

const oneOf = (text) => fc.constantFrom(...text.split(" "));
const numberText = fc.oneof(
  oneOf("0 -1 1/0 0/0 1e999 1e-999 1e999999999 1e30 -inf NaN 1,200 1.200 (4) 5% ½ . - 1e308 9007199254740993"),
  fc.string({ unit: fc.constantFrom(..."0123456789.,e-+/ %$('½"), maxLength: 8 }),
);
const word = fc.oneof(
  numberText,
  oneOf("Maximize Min Type <= >= = binary Limit Total Length Qty Stock Piece Kerf Trim Material Cost Plan Base Input"),
  oneOf("constructor __proto__ toString Lower Upper Column Rule Amount"),
  fc.string({ unit: "binary", maxLength: 4 }),
);
const cell = fc.oneof(
  { weight: 5, arbitrary: word.map((value) => ({ value })) },
  fc.oneof(fc.double(), fc.integer({ min: -2, max: 9 }), fc.boolean()).map((value) => ({ value })),
  fc.constantFrom(
    undefined,
    { value: "#REF!", isError: true },
    { value: 4, isDate: true },
    { value: 1, formula: "=A1" },
  ),
);
const editsWith = (item) => fc.array(fc.tuple(fc.nat(3), fc.nat(9999), fc.nat(9999), item), { maxLength: 4 });

function edited(items, edits) {
  const result = [...items];
  for (const [kind, at, other, item] of edits) {
    const index = at % (result.length + 1);
    if (kind === 0) result.splice(index, 1);
    else if (kind === 1) result.splice(index, 0, result[other % result.length]);
    else result.splice(index, kind - 2, item);
  }
  return result;
}

function sheetsLike(valid) {
  const changed = fc
    .tuple(
      fc.constantFrom(...valid),
      editsWith(fc.array(cell, { maxLength: 5 })),
      fc.array(fc.tuple(fc.nat(99), editsWith(cell)), { maxLength: 3 }),
    )
    .map(([{ rows }, rowEdits, cellEdits]) => {
      const result = edited(rows, rowEdits.slice(2));
      for (const [at, edits] of cellEdits) result[at % result.length] = edited(result[at % result.length] ?? [], edits);
      return result;
    });
  const random = fc.array(fc.array(cell, { maxLength: 6 }), { maxLength: 6 });
  return fc.oneof({ weight: 5, arbitrary: changed }, random).map((rows) => ({ sheet: "S", rows }));
}

function textsLike(valid, words) {
  const piece = fc.oneof(word, oneOf(words), fc.constantFrom("\n", " "));
  const changed = fc
    .tuple(fc.constantFrom(...valid), editsWith(piece))
    .map(([text, edits]) => edited(text.split(/([\s,()<>"!:])/).filter(Boolean), edits).join(""));
  const random = fc.array(piece, { maxLength: 20 }).map((pieces) => pieces.join(" "));
  return fc.oneof({ weight: 5, arbitrary: changed }, random);
}

const casesIn = (folder) =>
  readdirSync(join(__dirname, "../cases", folder))
    .filter((name) => name.endsWith(".csv"))
    .map((name) => caseText(`${folder}/${name}`));

const PURCHASES = `Goal,Most output
Machine,Price,Floor area,Output,Least to buy,Most to buy,Buy
A,5,8,7,,3
B,2,4,3,1
Limit,Column,Rule,Amount,Only for goal
Budget,Price,at most,20,Most output
Required,Output,at least,12,Least cost`;

async function samplesFor(read) {
  const workbook = new MemoryWorkbook([], "");
  for (const sample of SAMPLES) await insertSample(workbook, sample);
  const sheets = await Promise.all((await workbook.outline()).sheets.map((sheet) => readSheet(workbook, sheet)));
  return sheets.filter((cells) => read(cells));
}

async function readFirstSheet(workbook) {
  const outline = await workbook.outline();
  return findInput(workbook, outline, outline.sheets[0]);
}

test("number text", () => answersOrRefuses(numberText, (value) => createNumberReader([{ value }])({ value }), 1000));

test.each([
  ["model tables", readModelTable, casesIn("models")],
  ["order tables", readOrderTable, casesIn("orders")],
  ["purchasing tables", readPurchasingTable, [PURCHASES]],
])("%s", async (_, read, texts) => {
  const valid = [...texts.map((text) => readCsv("S", text)), ...(await samplesFor(read))];
  await answersOrRefuses(sheetsLike(valid), read);
});

test("scenario tables", async () => {
  const outline = await new MemoryWorkbook([cellsFromRows("Model", TABLE)]).outline();
  const valid = cellsFromRows("S", [
    ["Input", "Base", "High", "Low"],
    ["Wood", { value: 15, formula: "=Model!E3" }, 20, "-10%"],
    ["Price", { value: 7, formula: "=Model!B2" }, null, 5],
  ]);
  await answersOrRefuses(sheetsLike([valid]), (cells) => readScenarioTable(cells, outline, "Model"));
});

test("picked ranges", () => {
  const valid = { objective: area("B2:C2"), coefficients: area("B3:C3"), relations: area("D3"), limits: area("E3") };
  const range = oneOf("A1 B1:C1 B4:C4 A3 B2:B3 A1:E3 B:B B:C 2:2 XFD1048576 A1:XFD1048575 Gone!A1").map(area);
  const picks = fc.array(fc.tuple(fc.constantFrom(...REQUIRED_ROLES, ...OPTIONAL_ROLES), range), { maxLength: 2 });
  const inputs = fc.tuple(sheetsLike([cellsFromRows("S", TABLE)]), picks, oneOf("rows columns"));
  return answersOrRefuses(inputs, async ([cells, changes, constraintsIn]) => {
    const workbook = new MemoryWorkbook([cells]);
    const ranges = { ...valid, ...Object.fromEntries(changes) };
    await workbook.apply(pickedRangesChanges("S", { sense: "maximize", constraintsIn, ranges }));
    return readFirstSheet(workbook);
  });
});

test.each([
  ["txt", caseText("canonical.txt"), "2 1"],
  [
    "lp",
    "max\n o: 3 x + 2 y - 1\nst\n a: x + y <= 4\n b: -1 <= x - y <= 2\nbounds\n x <= 3\n y free\ngeneral\n x\nend\n",
    "min st bounds bin end free : + - [ ^ -> \\ inf sos",
  ],
  [
    "mps",
    "NAME m\nROWS\n N o\n L a\n E b\nCOLUMNS\n M 'MARKER' 'INTORG'\n x o 1 a 2\n M 'MARKER' 'INTEND'\n y a 1 b 1\nRHS\n r a 4\nRANGES\n g b 2\nBOUNDS\n UP d x 3\n MI d y\nENDATA\n",
    "ROWS RHS OBJSENSE MAX BV FR FX SC N G 'MARKER' * $ x a o",
  ],
])(".%s files", (format, valid, words) =>
  answersOrRefuses(textsLike([valid], words), (text) => readModelFile(`m.${format}`, Buffer.from(text))),
);

const SAVED = { adj: "S!$A$1:$A$3", opt: "S!$C$1", typ: "1", num: "1", lhs1: "S!$A$1:$A$3", rel1: "1", rhs1: "5" };

async function readSaved(formula, saved) {
  const workbook = workbookOf({ A1: [0, 0, 0], B1: [2, "a", 0.5], C1: formula });
  await workbook.apply(
    Object.entries(saved).map(([key, text]) => ({ kind: "name", sheet: "S", name: `solver_${key}`, formula: text })),
  );
  return readFirstSheet(workbook);
}

const OPERANDS =
  'A1 A1:A3 B1:B3 B2 B:B 1:1 A1:B3 C1 0 1 -1 2.5 1E+308 1E+999 1E-308 99999999999 "a" "" ">1" "A1" TRUE #N/A {1,2} x Gone!A1';
const FUNCTIONS =
  "SUM SUMPRODUCT AVERAGE COUNT MIN MAX ABS IF IFS IFERROR CHOOSE SWITCH LET INDEX MATCH XMATCH VLOOKUP HLOOKUP XLOOKUP LOOKUP OFFSET INDIRECT SUMIF SUMIFS COUNTIF MMULT TRANSPOSE ROUND ROUNDUP INT MOD POWER SQRT CEILING FLOOR PRODUCT NPV ROW COLUMN ROWS AND NOT N";
const { formula } = fc.letrec((tie) => ({
  formula: fc.oneof(
    { maxDepth: 3 },
    oneOf(OPERANDS),
    fc.tuple(tie("formula"), oneOf("+ - * / ^ & = < :"), tie("formula")).map((parts) => `(${parts.join("")})`),
    fc.tuple(oneOf(FUNCTIONS), fc.array(tie("formula"), { maxLength: 5 })).map(([name, args]) => `${name}(${args})`),
  ),
}));

test("formulas", () => {
  const damaged = textsLike(["SUMPRODUCT(A1:A3,B1:B3)+IF(B1>1,A2,0)"], `${OPERANDS} ( ) [ ' { @ # %`);
  const texts = fc.oneof({ weight: 4, arbitrary: formula }, damaged);
  return answersOrRefuses(texts, (text) => readSaved(`=A1+${text}`, SAVED), 500);
});

test("Solver's names", () => {
  const key = oneOf(`${Object.keys(SAVED).join(" ")} val neg tol rlx lhs2`);
  const text = fc.oneof(word, formula, oneOf("2 3 4 5 6 S!#REF! S!$A:$A S!$A$1,S!$B$2 solver_adj"));
  const changes = fc.array(fc.tuple(key, text), { maxLength: 3 });
  return answersOrRefuses(
    changes,
    (entries) => readSaved("=SUM(A1:A3)", { ...SAVED, ...Object.fromEntries(entries) }),
    150,
  );
});

const readFile = async (name, bytes) => readFirstSheet(await openFile(file(name, bytes)));

test("CSV bytes", () => {
  const texts = textsLike([...casesIn("models"), ...casesIn("orders")], '" ; sep=; \t \ufeff');
  const bytes = fc.tuple(texts, oneOf("utf8 latin1 utf16le")).map(([text, code]) => Buffer.from(text, code as "utf8"));
  return answersOrRefuses(fc.oneof(bytes, fc.uint8Array()), (content) => readFile("any.csv", content), 150);
});

test("a workbook's XML", () => {
  const parts = partsOf(rowsXml(TABLE), { limit: "S!$E$3" });
  const zips = Object.entries(parts).map(([name, xml]) =>
    textsLike([xml], "< > A0 XFE1 A99999999 s e").map((text) => zipOf({ ...parts, [name]: text }, 0)),
  );
  return answersOrRefuses(fc.oneof(...zips), (bytes) => readFile("any.xlsx", bytes), 100);
});

test("a workbook with damaged bytes gives the same model or none", async () => {
  const zip = zipOf(partsOf(rowsXml(TABLE)), 0);
  const sound = await readFile("any.xlsx", zip);
  const damage = fc.tuple(fc.nat(zip.length - 1), fc.nat(255));
  await answersOrRefuses(
    damage,
    async ([at, byte]) => {
      const result = await readFile("any.xlsx", Buffer.from(zip).fill(byte, at, at + 1));
      expect(result).toEqual(sound);
      return result;
    },
    150,
  );
});

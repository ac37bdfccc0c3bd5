import { loadFormulaBook } from "../../../src/input/formulas/book";
import { UnknownFunctionError } from "../../../src/input/formulas/linearizer";
import { createParser } from "../../../src/input/formulas/syntax";
import { ONE, rational, toNumber } from "../../../src/numbers/rational";
import { area, open, workbookOf } from "./fixture";

const CELLS = {
  A1: [7, "text for now", null],
  B1: [2, 3, 5],
  C1: ["oak", "Pine", "oak*"],
  D1: ["4", true, null],
  E1: [
    { value: "#N/A", isError: true },
    { value: "#N/A", isError: true, formula: "=E1*2" },
  ],
  F1: [{ value: 0.1, formula: "=MYSTERY(B1)" }, { value: "#DIV/0!", isError: true, formula: "=A1*2" }, "=SQRT(A1)"],
  I1: "=MAX(A1,0)",
  G1: [3, 1, 2],
  "J1:J3": "{=A1:A3*B1:B3}",
  "'It''s 1'!A1": "=S!A1*2",
  "Two!A1": "=S!A2+1",
  "Data!A1": ["Wood", "oak", "pine", "Total"],
  "Data!B1": ["Made [m]", "=S!A1", "=S!A2", "=SUM(Stock[Made '[m']])"],
  "Data!C1": ["Cost", 10, 20],
  "Data!D1": ["Spend", "=[@Cost]*Stock[[#This Row],[Made '[m']]]", "=[@Cost]*Stock[@[Made '[m']]]"],
};
const OPTIONS = {
  names: { Made: "S!$A$1:$A$3", Rate: "0.25", Twice: "Made*2", Moving: "S!A1", Sly: "LAMBDA(k,k*S!$A$1)" },
  tables: [
    {
      name: "Stock",
      area: area("Data!A1:D4"),
      hasHeader: true,
      hasTotals: true,
      columns: ["Wood", "Made [m]", "Cost", "Spend"],
    },
  ],
};
const read = async (formula, more = {}) => (await open({ ...CELLS, H2: formula }, { ...OPTIONS, ...more })).read("H2");

test.each([
  ["=A1/3+A2*10%-2^-1", "1/3 A1, 1/10 A2, -1/2"],
  ["=-2^2*A1^1", "4 A1"],
  ["=SUMPRODUCT(J1#-1,{1;0;0}-0)+(A2)-1+A3 -1", "2 A1, 1 A2, 1 A3, -3"],
  ['=SUM(Stock[Cost])*A1+IF(Two!A1:A1="",0,Two!A1)', "30 A1, 1 A2, 1"],
  ["=(A1-A1+2)*A2", "2 A2"],
  ["=A1*F1+F2", "21/10 A1"],
  ["=A1*D1+A2*D2+A3*D3", "4 A1, 1 A2"],
  ['=SUM(A1:D3,"2",TRUE)', "1 A1, 1 A2, 1 A3, 13"],
  ["=SUM((A1,A3),A1:B2 A2:A3,A1:INDEX(A:A,2))", "2 A1, 2 A2, 1 A3"],
  ["=SUMPRODUCT(A1:A3,B1:B3)+SUMPRODUCT(A1:A3,D1:D3)", "2 A1, 3 A2, 5 A3"],
  ['=SUMPRODUCT(--(C1:C3="OAK")*A1:A3)', "1 A1"],
  ['=SUMPRODUCT((C:C<>"oak")*(A:A+1))', "1 A2, 1 A3, 1048575"],
  ["=SUMPRODUCT(A1:A2*{1,-2})", "-1 A1, -1 A2"],
  ["=SUMPRODUCT(MMULT(TRANSPOSE(B1:B3),A1:A3))", "2 A1, 3 A2, 5 A3"],
  ["=AVERAGE(A1:A3,C1:C3,B1)", "1/4 A1, 1/4 A2, 1/4 A3, 1/2"],
  ["=NPV(1,A1:A3)+PRODUCT(B1:B2,A1)", "13/2 A1, 1/4 A2, 1/8 A3"],
  ["=A1:A3*B:B", "3 A2"],
  ["=SUM(A1:A3*B1:B3)", "3 A2"],
  ["{=SUM(IF(B1:B3>2,A1:A3))}", "1 A2, 1 A3"],
  ["{=SUM(@A1:A3*_xlfn.SINGLE(B1:B3))}", "3 A2"],
  ["=SUM(J1#)+SUM(_xlfn.ANCHORARRAY(J1))+J3", "4 A1, 6 A2, 15 A3"],
  ['=SUMIF(C1:C3,"O*",A1)', "1 A1, 1 A3"],
  ['=SUMIF(C:C,"oak~*",A:A)+SUMIF(C:C,"p?ne",A:A)', "1 A2, 1 A3"],
  ['=SUMIFS(A1:A3,B1:B3,">"&B1,C1:C3,"<>pine")', "1 A3"],
  ['=SUMIF(D1:D3,4,A1:A3)+2*SUMIF(D1:D3,"",A1:A3)+3*SUMIF(D1:D3,"<>",A1:A3)', "4 A1, 3 A2, 2 A3"],
  ['=SUMPRODUCT(SUMIF(C1:C3,{"oak","pine"},A1:A3),{2,3})', "2 A1, 3 A2"],
  ['=SUMIF(C:C,"oak",H:H)+SUMIF(C:C,"pine",F:F)', "2 A1"],
  ['=AVERAGEIF(B1:B3,">2",A1:A3)*COUNTIF(C:C,"oak*")', "1 A2, 1 A3"],
  ["=IF(B1>2,A1*A2,CHOOSE(B1,F3,A3))", "1 A3"],
  ['=IF(A1="",0,A1)*COUNT(A1:A3)', "3 A1"],
  ["=IFERROR(A1/D3,A2)+IFERROR(F2,0)+_xlfn.IFNA(E2,1)", "2 A1, 1 A2, 1"],
  ['=_xlfn.IFS(B1=1,A1,B1=2,A2)+SWITCH(C2,"pine",A3,0)', "1 A2, 1 A3"],
  ['=INDEX(A1:B3,MATCH("pine",C1:C3,0),1)+SUM(INDEX(A1:B3,3,0))', "1 A2, 1 A3, 5"],
  ["=A1*VLOOKUP(4,B1:G3,6)+LOOKUP(9,B1:B3,A1:A3)", "1 A1, 1 A3"],
  ['=_xlfn.XLOOKUP(1.5,G1:G3,A1:A3,0,1)+XLOOKUP("elm",C:C,A:A,A2)', "1 A2, 1 A3"],
  ['=SUM(OFFSET(B1,1,-1,2))+INDIRECT("Two!A"&1)', "2 A2, 1 A3, 1"],
  ["=SUMPRODUCT(Twice,B1:B3)*rate+Made", "1 A1, 5/2 A2, 5/2 A3"],
  ["=SUM('It''s 1:Two'!A1)+'it''s 1'!A1", "4 A1, 1 A2, 1"],
  ["=SUM(Stock[Spend])+Stock[[#Totals],[Made '[m']]]", "11 A1, 21 A2"],
  ['=VLOOKUP("PINE",Stock,4,FALSE)', "20 A2"],
  ["=_xlfn.LET(_xlpm.k,B1*2,_xlpm.k*A1)+LET(b,A2,b+b)", "4 A1, 2 A2"],
  ["=A1*ROUND(2.675,2)+A2*ROUNDUP(-1.01,0)+A3*MOD(-1,3)", "67/25 A1, -2 A2, 2 A3"],
  ["=A1*MAX(B1:B3)*SQRT(4)*ROW()*ROWS(H:H)/1048576*N(AND(B1:B3))", "20 A1"],
  ["=IF(FALSE,Gone!#REF!,A1)", "1 A1"],
])("%s is %s", async (formula, expected) => {
  expect(await read(formula)).toBe(expected);
});

test.each([
  "=STDEV(B1:B3)+MYSTERY(1)",
  "=[1]Prices!A1",
  '=MYSTERY(SUMIF(C:C,"elm",A:A))',
  "=MYSTERY(INDEX(A1:B3,1,2))",
  "=ROUND(MYSTERY(OFFSET(A1,0,1)),0)",
  "=H2+1",
])("%s reads no variable, and is taken at its value", async (formula) => {
  expect(await read(formula)).toBe("999");
});

test.each([
  ["=A1*(A2+1)", "S!H2: H2 multiplies two decisions, A1 and A2"],
  ["=SUMPRODUCT(A1:A3,A1:A3)", "multiplies the decision A1 by itself"],
  ["=A1^2", "takes a power with the decision A1"],
  ["=IFERROR(F3,0)", "S!F3: F3 uses SQRT on the decision A1, so the model is not linear. Put the curve in a table"],
  [
    "=MAX(A1,0)*A2",
    "multiplies two decisions, A1 and A2, so the model is not linear. It would work if one of them were binary",
  ],
  ["=ROUND(A1/A2,2)", "uses ROUND on the ratio in S!H2, which divides by the decision A2"],
  ["=IF(A1/A2>A3,1,0)", "compares a changing amount with the ratio"],
  ["=MOD(7,A1)", "takes the step of MOD from the decision A1"],
  ["=OFFSET(B1,A1,0)", "chooses cells with OFFSET by the decision A1"],
  ["=SUM(B1:INDEX(B1:B3,A1))", "lets a decision choose the end of a range"],
  ["=SUM(IF(A1>0,B1:B3,B1:B2))", "ranges of different sizes"],
  ["=MATCH(1,A1:A3)", "lookup that turns on the decision A1"],
  ['=LEN("x"&A1)', "makes text of the decision A1"],
  ["=IF(A1>0,MYSTERY(1),0)", "uses MYSTERY, which Wholeplan cannot follow, along with a test"],
  ["=MYSTERY(I1)", "uses MYSTERY, which Wholeplan cannot follow, along with a test"],
  ["=STDEV(Made)", "uses STDEV on the decision A1"],
  ["=ABS(MYSTERY(A1))", "uses MYSTERY, which Wholeplan cannot follow, along with a test"],
  ["=MYSTERY(A1)+MYSTERY(F3)", "F3 uses SQRT"],
  ["=A1*MYSTERY(1)*A2", "multiplies two decisions"],
  ["=A1+SUM(H:H)", "H2 depends on itself"],
  ["=A1*E2", "S!E1: E1 holds the error #N/A"],
  ["=A1*C1", 'S!C1: C1 has the text "oak" where a number is needed'],
  ["=A1/D3", "H2 divides by zero"],
  [{ value: "#VALUE!", isError: true, formula: "=SUMPRODUCT(A1:A3,B1:B2)" }, "ranges of different sizes"],
  ["=SUMPRODUCT(IF(B1:B3>2,A1:A3))", "without being an array formula"],
])("%s is refused", async (formula, message) => {
  const error = await read(formula).catch((thrown) => thrown);
  expect(error.message).toContain(message);
  expect(error).not.toBeInstanceOf(UnknownFunctionError);
});

test.each([
  "=MYSTERY(A1)",
  "=A1*NORM.INV(0.9,0,1)",
  "=IF(MYSTERY(1),A1,0)",
  "=OFFSET(B1,0,MYSTERY(1))",
  "=SUMIF(B1:B3,MYSTERY(1),A1)",
  "=SUMPRODUCT(N(OFFSET(B1,{0,1},-1,2)))",
  "=SUBTOTAL(109,A1:A3)",
  "=LOOKUP(2,G1:G3,A1:A3)",
  '=A1*"1/2"',
  "=SUMPRODUCT(A1:A3,B1:B2)",
  "=Moving",
  "=Sly(2)",
  "=A1*[1]Prices!A1",
])("%s is left to Excel", async (formula) => {
  const error = await read(formula).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(UnknownFunctionError);
  expect(error.cell).toEqual(area("H2"));
});

test("a cell that is supplied takes the place of its formula", async () => {
  const form = { constant: ONE, terms: [{ variable: 1, coefficient: rational(5) }], noisy: false };
  const opaque = (cell) => (cell.left === 1 ? form : undefined);
  expect((await open({ B1: "=MYSTERY(A2)", C1: "=2*B1+A1" }, { opaque })).read("C1")).toBe("1 A1, 10 A2, 2");
});

test("in Excel, a formula without @ works on arrays unless that would leave several values in its cell", async () => {
  expect(await read("=SUM(A1:A3*B1:B3)", { live: true })).toBe("2 A1, 3 A2, 5 A3");
  expect(await read("=Made*B1:B3", { live: true })).toBe("3 A2");
});

test("a right side tells which of its cells depend on variables, and which are noisy", async () => {
  const { linearizer, show } = await open({ B1: ["=A1-A1", Math.PI, null] });
  const cells = linearizer.formula("$B$1:$B$3", "s").flat();
  expect(cells.map((cell) => cell.dependsOnVariables)).toEqual([true, false, false]);
  expect(cells.map((cell) => cell.noisy)).toEqual([false, true, false]);
  expect(linearizer.formula("=-10*2+A1:A2", "S").flat().map(show)).toEqual(["1 A1, -20", "1 A2, -20"]);
  expect(() => linearizer.formula("A1*A2", "S")).toThrow("The formula A1*A2 multiplies two decisions");
});

test("a chain of 100,000 cells is followed, and a cycle that long is found", async () => {
  const chain = Array.from({ length: 100_000 }, (_, row) => `=B${row}+A${(row % 3) + 1}`).slice(1);
  expect((await open({ B1: [1, ...chain] })).read("B100000")).toBe("33333 A1, 33333 A2, 33333 A3, 1");
  const { read } = await open({ B1: ["=B10000", ...chain.slice(0, 9999)] });
  expect(() => read("B10000")).toThrow("depends on itself");
});

test("compound growth is exact for years, and is rounded and marked noisy before it grows unwieldy", async () => {
  const chain = Array.from({ length: 2000 }, (_, row) => `=B${row + 1}*1.05`);
  const { linearizer } = await open({ B1: ["=A1", ...chain] });
  const [early, late] = ["B361", "B2001"].map((address) => linearizer.cell(area(address)));
  expect([early.terms[0].coefficient, early.noisy]).toEqual([rational(21n ** 360n, 20n ** 360n), false]);
  expect(toNumber(late.terms[0].coefficient) / 1.05 ** 2000).toBeCloseTo(1, 11);
  expect(late.noisy).toBe(true);
});

test("differences of running totals come to their one step", async () => {
  const rows = Array.from({ length: 3000 }, (_, row) => row + 2);
  const cells = {
    B2: rows.map((row) => `=B${row - 1}+A${row}`),
    C2: rows.map((row) => `=SUM(A$1:A${row})`),
    D2: rows.map((row) => `=B${row}-B${row - 1}+C${row}-C${row - 1}`),
  };
  const { read } = await open(cells, { variables: "A2:A3001" });
  for (const row of rows.reverse()) expect(read(`D${row}`)).toBe(`2 A${row}`);
});

test("only the sheets within reach are read, a round for each step", async () => {
  const cells = {
    B1: "=Near!A1+Far",
    "Near!A1": "=Next!A1",
    "Next!A1": 1,
    "Named!A1": 1,
    "Extra!A1": 1,
    "Other!A1": 1,
  };
  const workbook = workbookOf(cells, { names: { Far: "Named!$A$1" } });
  const [reads, tables] = [jest.spyOn(workbook, "read"), jest.spyOn(workbook, "tables")];
  await loadFormulaBook(workbook, await workbook.outline(), "S", ["Extra!A1"]);
  const rounds = reads.mock.calls.map(([areas]) => areas.map(({ sheet }) => sheet));
  expect(rounds).toEqual([["S", "Extra"], ["Near", "Named"], ["Next"]]);
  expect(tables).not.toHaveBeenCalled();
});

test("copies of a formula share one parse, and text or names that look like addresses are left alone", () => {
  const parse = createParser();
  expect(parse("=A1*Two!$B$2:C3").shape).toBe(parse("=Z9*Two!$B$2:D7").shape);
  expect(parse('=LOG10("A1")+Q1.total+XYZ1+T[A1]+_A1').addresses).toEqual([]);
});

import { describeDomain, describeRule } from "../../src/model/words";
import { readModelTable } from "../../src/sheets/model-table/read";
import { formatArea } from "../../src/workbook/address";
import { FaultError } from "../../src/workbook/fault";
import { rowsOf } from "../hosts/file/fixtures";
import { describeObjective } from "../support/problems";
import { cellsFromRows } from "../support/cells";

const [HEAD, GOAL, BUDGET, FLOOR] = [",A,B,,Limit", "Maximize,7,3", "Budget,5,2,<=,20", "Floor,8,4,<=,38"];
const TABLE = [HEAD, GOAL, BUDGET, FLOOR];
const WORDS = ["Maximize: 7 A + 3 B", "Budget: 5 A + 2 B ≤ 20", "Floor: 8 A + 4 B ≤ 38"];

const gridOf = (lines) => lines.map((line) => (typeof line === "string" ? rowsOf(line)[0] : line));
const read = (lines) => readModelTable(cellsFromRows("S", gridOf(lines)));
const total = (formula) => ({ value: 0, formula });

function words(lines) {
  const { objective, constraints, variables } = read(lines).problem;
  return [
    describeObjective(objective, variables),
    ...constraints.map((c) => `${c.name}: ${describeRule(c, variables)}`),
  ];
}

function faults(lines) {
  try {
    return read(lines);
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    return error.faults.map(({ cell, message }) => `${formatArea(cell)} ${message}`);
  }
}

test.each(
  Object.entries({
    "on its own": TABLE,
    "away from A1": ["", "", ...TABLE.map((line) => `,,${line}`)],
    "under a title that reads like a goal": ["Maximize profit 2027", "", ...TABLE],
    "under a title with a number beside it": ["Maximize profit,2027", ...TABLE],
    "under other facts": ["Site,North", "Max shifts,3", "Type,Draft", "", ...TABLE],
    "with long gaps": [HEAD, "", GOAL, BUDGET, ...Array(30).fill(""), FLOOR],
    "with empty columns": [",,A,,B,,,,Limit", "Maximize,,7,,3", "Budget,,5,,2,,<=,,20", "Floor,,8,,4,,<=,,38"],
    "with notes beside and below": [
      HEAD,
      `${GOAL},,,,Max 3 a day,3`,
      `${BUDGET},ask Finance`,
      FLOOR,
      "Minimize waste next year",
    ],
    "above a row of totals": [...TABLE, "Plan,2,5", "Total,14,15"],
    "with the objective last": [HEAD, BUDGET, FLOOR, GOAL],
    "with a row of units": [HEAD, ",pcs,pcs", GOAL, BUDGET, FLOOR],
    "with subheadings and spare rows": [HEAD, GOAL, "Constraints,A,B,,Limit", BUDGET, ",,,<=", FLOOR],
    "with other spellings": ["Item,A,B,Sign,Available", "MAX:,7,3", "Budget,5,2,≤,20", "Floor,8,4,=<,38"],
    "with a column of units": [",Unit,A,B,,Limit", "Maximize,,7,3", "Budget,EUR,5,2,<=,20", "Floor,m2,8,4,<=,38"],
    "with a Used column": [",A,B,Used,,Limit", GOAL, "Budget,5,2,20,<=,20", "Floor,8,4,36,<=,38"],
    "with Used before Limit": [",A,B,,Used,Limit", GOAL, "Budget,5,2,<=,1,20", "Floor,8,4,<=,1,38"],
    "with totals under any heading": [
      ",A,B,Needed,,Limit",
      ["Maximize", 7, 3, total("=SUMPRODUCT(B2:C2,B5:C5)")],
      ["Budget", 5, 2, total("=SUMPRODUCT(B3:C3,B5:C5)"), "<=", 20],
      ["Floor", 8, 4, total("=B4*B$5+C4*C$5"), "<=", 38],
      "Plan,0,0",
    ],
  }),
)("finds the table %s", (_, lines) => expect(words(lines)).toEqual(WORDS));

test("a row with a relation is a constraint, whatever its label", () => {
  const labels = ["Max area", "Type B on offer", "Type", "Upper", "Plan", "Minimize", "Then minimize"];
  const lines = [HEAD, ...labels.map((label) => `${label},,1,>=,2`), "Minimise cost,1,1"];
  expect(words(lines)).toEqual(["Minimize cost: A + B", ...labels.map((label) => `${label}: B ≥ 2`)]);
});

test("missing and repeated names are told apart", () => {
  expect(words([",A,A,,Limit", GOAL, ",1,0,=,1", "R,1,-,=,1", "R,0,1,=,1"]).slice(1)).toEqual([
    "Row 3: A (column B) = 1",
    "R (row 4): A (column B) = 1",
    "R (row 5): A (column C) = 1",
  ]);
  expect(words([GOAL, BUDGET])[0]).toBe("Maximize: 7 Column B + 3 Column C");
  expect(words([",2027,2028", GOAL, BUDGET])[0]).toBe("Maximize: 7 × 2027 + 3 × 2028");
});

test("reads types, bounds and tie-breaks, and says what it assumed", () => {
  const { problem, notes } = read([
    ",A,B,Used,,Limit",
    "Price,9,9,9",
    "Maximize,1,1,1",
    "R,1,1,1,<=,9",
    "Type,bin,,no",
    "Lower,1,,free",
    "Upper,5,4",
    "Then minimize waste,0,2",
    "Then maximize",
  ]);
  expect(problem.variables.map(describeDomain)).toEqual([
    "yes or no (1 or 0), 1 to 5",
    "whole number, 0 to 4",
    "any amount, of either sign",
  ]);
  expect(problem.tieBreaks.map((goal) => describeObjective(goal, problem.variables))).toEqual(["Minimize waste: 2 B"]);
  expect(notes).toEqual([
    "No type is given for B, so whole units are assumed.",
    'Row 2 ("Price") has no relation, so it is not part of the model.',
  ]);
});

test("a model may have bounds alone", () => {
  expect(words([",A,B", GOAL, "Upper,1,2"])).toEqual([WORDS[0]]);
  expect(words([HEAD, GOAL, "Upper,1,2"])).toEqual([WORDS[0]]);
});

test("the totals of a formula model are not taken for a variable", () => {
  const calculated = (value) => ({ value, formula: "=B2*C2+B3*C3" });
  expect(read([",Amount,,Limit", ["Maximize", calculated(3.4)], ["Capital", calculated(20), "<=", 20]])).toBeNull();
  expect(read([",Amount", "Maximize,3.4", "Capital,20,<=,20"])).toBeNull();
  expect(words([",A,,Limit", "Maximize,3", "R,2,<=,9"])).toEqual(["Maximize: 3 A", "R: 2 A ≤ 9"]);
});

test("marks a constraint that carries rounding noise", () => {
  const { constraints } = read([HEAD, GOAL, ["R", Math.PI, 1, "=", 1], ["S", 2 / 3, 0.1 + 0.2, "=", 1]]).problem;
  expect(constraints.map(({ noisy }) => noisy)).toEqual([true, undefined]);
});

test("offers only blanks and plain numbers for writing", () => {
  const { variables, constraints } = read([
    `${HEAD},Used,Slack`,
    GOAL,
    `${BUDGET},17,see note`,
    [...rowsOf(FLOOR)[0], { value: "", formula: '=""' }],
    ["Plan", 4, total("=B5")],
  ]);
  const cells = [...variables.map(({ plan }) => plan), ...constraints.flatMap(({ used, slack }) => [used, slack])];
  expect(cells.map((area) => area && formatArea(area))).toEqual(["B5", undefined, "F3", undefined, undefined, "G4"]);
});

test.each([
  [/^E5 "R" has no limit/, [...TABLE, "R,1,1,<="]],
  [/^D5 "<" leaves out the limit/, [...TABLE, "R,1,1,<,4"]],
  [/^D5 "up to" is not a relation/, [...TABLE, "R,1,1,up to,4"]],
  [/^D5 This row has a limit but no relation/, [...TABLE, "Max area,1,1,,4"]],
  [/^D5 This row has a limit but no relation/, [...TABLE, "Upper,1,1,,4"]],
  [/^D5 This row has a limit but no relation/, [...TABLE, "Total,1,1,,4"]],
  [/^D6 This row has a limit but no relation/, [...TABLE, "", "R,1,1,,4"]],
  [/^D3 This row has a limit but no relation/, [HEAD, GOAL, "R,1,1,,4"]],
  [/^D5 This row has numbers but no relation/, [...TABLE, "Uper,1,1"]],
  [/^C5 This relation is out of line/, [...TABLE, "R,1,<=,4"]],
  [/^E5 This relation is out of line/, [...TABLE, "R,1,1,1,<=,4"]],
  [/^A5 This row seems to hold types/, [...TABLE, "Sort,binary,binary"]],
  [/^A5 The objective is in row 2/, [...TABLE, "Max demand,1,1"]],
  [/^A5 The objective is in row 2/, [...TABLE, "Minimize,1,1"]],
  [/^A6 Row 5 is the "Upper" row/, [...TABLE, "Upper,1", "Upper,2"]],
  [/^C5 "intger" is not a type/, [...TABLE, "Type,int,intger"]],
  [/^A2 The table has no objective/, [HEAD, BUDGET]],
  [/^A1 This row stands above the names/, [BUDGET, HEAD, GOAL, FLOOR]],
  [/^A7 Another model table/, [...TABLE, "", ...TABLE]],
  [/^G2 Another model table/, [`${HEAD},,${HEAD}`, `${GOAL},,,,${GOAL}`, `${BUDGET},,${BUDGET}`]],
  [/^C1 This column has numbers but no name/, [",A,,,Limit", GOAL, BUDGET]],
  [/^C2 This column could hold totals or a variable/, [",New,Used,,Limit", GOAL, BUDGET]],
  [/^E3 The table has no limits/, [",A,B,,Used", GOAL, BUDGET]],
  [/^E3 The limits belong right after/, [",A,B,,Last year,Limit", GOAL, `${BUDGET},25`]],
])("refuses with %s", (fault, lines) => expect(faults(lines)).toEqual([expect.stringMatching(fault)]));

test("gives every fault, in the sheet's order", () => {
  const row = ["R", { value: "#N/A", isError: true }, { value: 46024, isDate: true }, "<=", "1,200"];
  expect(faults([HEAD, "Maximize,7,three", row])).toEqual(
    [/^C2 "three"/, /^B3 .*#N\/A/, /^C3 .*date/, /^E3 .*1200 or 1.2/].map((fault) => expect.stringMatching(fault)),
  );
});

test("a limit that a CSV file split at its comma is refused", () => {
  const cells = { ...cellsFromRows("S", gridOf([HEAD, GOAL, "R,1,1,<=,1,200"])), decimalMark: "." };
  expect(() => readModelTable(cells)).toThrow(/F3: "200" may be the rest of the limit/);
});

test.each([[[]], [["Maximize profit 2027"]], [[",Jan,Feb", "Max,5,7", "Min,1,2"]], [["1,2,<=,3"]]])(
  "finds no table in %j",
  (lines) => expect(read(lines)).toBeNull(),
);

test("limits headed as thousands get a note, since nothing is multiplied", () => {
  const rows = [
    ["", "A", "", "Limit (000s)"],
    ["Maximize", 1],
    ["Budget", 5, "<=", 20],
  ];
  const { notes } = readModelTable({
    sheet: "S",
    rows: rows.map((row) => row.map((value) => (value === "" ? undefined : { value }))),
  });
  expect(notes).toContainEqual(expect.stringContaining("used as typed"));
});

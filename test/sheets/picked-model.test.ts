import { readPickedModel } from "../../src/sheets/picked-ranges/read";
import { describeDomain, describeRule } from "../../src/model/words";
import { formatReference } from "../../src/workbook/address";
import { parseAreas } from "../../src/workbook/references";
import { cellsFromRows } from "../support/cells";

const SHEETS = {
  S: [["A", 7, 5, 8, 1], ["B", 3, 2, 4, 0], ["≤", "bin", "Budget", "Floor", "Crew"], [{ value: 1, formula: "=1" }]],
  Data: [
    [20, 5, 2],
    [38, 8, 4],
    [3, 1, 0],
  ],
};
const BY_COLUMNS = {
  objective: "B1:B2",
  coefficients: "C1:E2",
  relations: "A3",
  limits: "Data!A1:A3",
  variableNames: "A1:A2",
  constraintNames: "C3:E3",
};

function read(changes, constraintsIn = "columns") {
  const references = Object.entries({ ...BY_COLUMNS, ...changes }).filter(([, reference]) => reference);
  const ranges = Object.fromEntries(references.map(([role, text]) => [role, parseAreas(text, "S")?.[0] ?? "deleted"]));
  const cellsOf = ({ sheet }) => cellsFromRows(sheet, SHEETS[sheet]);
  return readPickedModel("S", { sense: "maximize", constraintsIn, ranges }, cellsOf);
}

test("reads constraints from columns and from rows, across sheets", () => {
  const { problem } = read({});
  expect(problem.constraints.map((rule) => `${rule.name}: ${describeRule(rule, problem.variables)}`)).toEqual([
    "Budget: 5 A + 2 B ≤ 20",
    "Floor: 8 A + 4 B ≤ 38",
    "Crew: A ≤ 3",
  ]);
  expect(read({ coefficients: "Data!B1:C3" }, "rows").problem).toEqual(problem);
});

test("one type or bound serves every variable", () => {
  const domains = (changes) => read(changes).problem.variables.map(describeDomain);
  expect(domains({ types: "B3" })).toEqual(Array(2).fill("yes or no (1 or 0)"));
  expect(domains({ types: "E1:E2", upper: "Data!A1" })).toEqual(["whole number, 0 to 20", "any amount, 0 to 20"]);
});

test("the plan goes where it was asked for", () => {
  expect(read({ plan: "G1:H1" }).variables.map(({ plan }) => formatReference(plan))).toEqual(["'S'!$G$1", "'S'!$H$1"]);
});

test.each([
  [{ limits: null }, /^No cells are picked for the limits/],
  [{ upper: "#REF!" }, /upper bounds were deleted/],
  [{ limits: "Data!A1:A2" }, /^Data!A1:A2: .* 2 cells.* 3 constraints/],
  [{ objective: "B1:C2" }, /^S!B1:C2: Pick a single row/],
  [{ coefficients: "Data!B1:C3" }, /Choose constraints in rows/],
  [{ plan: "B1:B2" }, /^S!B1:B2: .* over the objective/],
  [{ plan: "A4:B4" }, /^S!A4: .* over this formula/],
  [{ relations: "B3" }, /^S!B3: "bin" is not a relation[^\n]*$/],
])("refuses %j", (changes, fault) => expect(() => read(changes)).toThrow(fault));

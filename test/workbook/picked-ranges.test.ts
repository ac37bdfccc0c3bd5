import { formatReference } from "../../src/workbook/address";
import { parseAreas } from "../../src/workbook/references";
import { loadPickedRanges, pickedRangesChanges } from "../../src/workbook/stored/picked-ranges";
import { workbookOf } from "../support/cells";

test("picked ranges are saved, replaced and forgotten", async () => {
  const workbook = workbookOf({ S: [] });
  const saveAndLoad = async (picked) => {
    await workbook.apply(pickedRangesChanges("S", picked));
    return loadPickedRanges((await workbook.outline()).sheets[0]);
  };
  const area = { sheet: "Q1, Ann's (new)", top: 1, left: 2, bottom: 3, right: 30 };
  const first = { sense: "minimize", constraintsIn: "columns", ranges: { variableNames: area, upper: "deleted" } };
  const second = { sense: "maximize", constraintsIn: "rows", ranges: {} };
  expect(await saveAndLoad(first)).toEqual(first);
  expect(await saveAndLoad(second)).toEqual(second);
  expect(await saveAndLoad(null)).toBeNull();
});

test("a reference is a list of areas", () => {
  const references = parseAreas("=('a, b'!$B$2:A1, C3,T!D:D)", "S").map(formatReference);
  expect(references).toEqual(["'a, b'!$A$1:$B$2", "'S'!$C$3", "'T'!$D$1:$D$1048576"]);
});

test.each([
  "",
  "#REF!",
  "S!#REF!",
  "#REF!$A$1",
  "A1,#REF!",
  "3",
  '"A1"',
  "Total",
  "SUM(A1)",
  "A1+B1",
  "A1 B1",
  "[1]S!A1",
  "Jan:Feb!A1",
])("%j is no reference", (formula) => expect(parseAreas(formula, "S")).toBeNull());

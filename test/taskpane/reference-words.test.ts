import { describeConstraint, shortReferences } from "../../src/taskpane/editors/reference-words";

test.each([
  ["'Jo''s plan!'!$B$2:$D$2,'JO''S PLAN!'!$F$5", "B2:D2,F5"],
  ["Prices!$A$1*2+Budget", "Prices!A1*2+Budget"],
  ["IF('Jo''s plan!'!$A$1=\"$5\",1,2)", 'IF(A1="$5",1,2)'],
  ["#REF!", "#REF!"],
])("%s is shown as %s", (saved, shown) => expect(shortReferences(saved, "Jo's plan!")).toBe(shown));

test("a constraint is put in a line", () => {
  expect(describeConstraint({ left: "S!$A$1", relation: ">=", right: "4" }, "S")).toBe("A1 ≥ 4");
  expect(describeConstraint({ left: "S!$A$1:$A$2", relation: "integer", right: "" }, "S")).toBe("A1:A2: whole numbers");
});

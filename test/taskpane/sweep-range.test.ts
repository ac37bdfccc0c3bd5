import { rational } from "../../src/numbers/rational";
import { readSweepRange } from "../../src/taskpane/what-if/sweep-range";

const TYPED = { from: "10", to: "30", steps: "20" };

test("the ends are read like cells", () => {
  expect(readSweepRange({ from: "-1,5", to: " 2/3", steps: "4" })).toEqual({
    from: rational(-3, 2),
    to: rational(2, 3),
    steps: 4,
  });
});

test.each([
  ["from", "", /Type a number/],
  ["from", "1,200", /could mean/],
  ["to", "lots", /not a number/],
  ["to", "10.0", /differs/],
  ["steps", "", /whole number/],
  ["steps", "2.5", /whole number/],
  ["steps", "5000", /whole number/],
])("%s refuses %j", (field, text, refusal) => {
  expect(readSweepRange({ ...TYPED, [field]: text })).toEqual({ field, refusal: expect.stringMatching(refusal) });
});

import fc from "fast-check";
import { createNumberReader } from "../../src/input/cells/number-reader";
import { formatFraction } from "../../src/numbers/format";
import { rational } from "../../src/numbers/rational";

function read(value, others = [], mark = undefined) {
  const result = createNumberReader(
    [value, ...others].map((value) => ({ value })),
    mark,
  )({ value });
  return result.refusal ?? formatFraction(result.value);
}

test.each([
  ["2/3", "2/3"],
  ["-23 5/8", "-189/8"],
  ["1½", "3/2"],
  ["1 200,50", "2401/2"],
  ["1\u202f200", "1200"],
  ["$1,200", "1200"],
  ["-$1,200.50", "-2401/2"],
  ["($1,200)", "-1200"],
  ["1.200,50 €", "2401/2"],
  ["1'200", "1200"],
  ["1,20,000", "120000"],
  ["1.200.000", "1200000"],
  ["15%", "3/20"],
  ["3.5-", "-7/2"],
  ["－７", "-7"],
  ["12,5 %", "1/8"],
  ["−.5", "-1/2"],
  ["0,125", "1/8"],
  ["1234,567", "1234567/1000"],
  ["1.5E+03", "1500"],
  ["0.666666666666667", "2/3"],
  ["12345678901234567891", "12345678901234567891"],
])("%s is %s", (text, value) => expect(read(text)).toBe(value));

test.each([
  "abc",
  "5 kg",
  "1/0",
  "1 2",
  "1 200/3",
  "1,2,3",
  "1,20.5",
  "--5",
  "2²",
  "1e999",
  "0x10",
  "$",
  "-",
  ".",
  "2-3",
  true,
])("%s is no number", (text) => expect(read(text)).toMatch(/is not a number/));

test.each(["1/2/2027", "2027-01-02", "02-Jan"])("%s is a date", (text) => expect(read(text)).toMatch(/is a date/));

test.each([
  ["1,200", [], undefined, /could mean 1200 or 1.2/],
  ["1,200", [], ".", /could mean/],
  ["1.200", [], ",", /could mean/],
  ["1,200", ["0.5", "0,5"], ",", /could mean/],
  ["1.200", ["0,5"], ".", /could mean/],
  ["1,200", [], ",", /^6\/5$/],
  ["1.200", [], ".", /^6\/5$/],
  ["8.125", ["0.5"], ",", /^65\/8$/],
  ["20.000", ["0.5"], ",", /could mean/],
  ["1,200", ["0.5"], ".", /^1200$/],
  ["1.200", ["0,5"], ",", /^1200$/],
])("%s beside %j in a file whose mark is %s", (text, others, mark, expected) => {
  expect(read(text, others, mark)).toMatch(expected);
});

test("money reads the same however a country writes it", () => {
  const locales = fc.constantFrom("en-US", "de-DE", "fr-FR", "de-CH", "en-IN", "sv-SE");
  const property = fc.property(fc.integer(), locales, (cents, locale) => {
    const text = (cents / 100).toLocaleString(locale, { minimumFractionDigits: 2 });
    expect(read(text)).toBe(formatFraction(rational(cents, 100)));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

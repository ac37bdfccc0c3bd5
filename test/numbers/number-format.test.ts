import fc from "fast-check";
import { format as excelFormat, isDateFormat as isExcelDate } from "numfmt";
import { formatCodeOf } from "../../src/input/cells/number-text";
import {
  asTotal,
  cellFormat,
  isDateFormat,
  parseNumberFormat,
  showExactly,
  showNumber,
} from "../../src/numbers/number-format";
import { rational, toNumber } from "../../src/numbers/rational";

const ACCOUNTING = '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)';

test.each([
  [471_000, 1, undefined, "471,000"],
  [70_500_000, 11, undefined, "6,409,090.91"],
  [70_500_000, 11, "$#,##0", "$6,409,090.91"],
  [2, 3, undefined, "0.667"],
  [1, 8, undefined, "0.125"],
  [1, 3_000_000, undefined, "0.000000333"],
  [11_999_999, 100_000, undefined, "119.99999"],
  [59, 2, "#,##0", "29.5"],
  [59, 2, "[$€-407]#,##0", "€29.50"],
  [-1234, 1, ACCOUNTING, "-$1,234.00"],
  [1234, 1, '#,##0.00\\ "zł";[Red]-#,##0.00\\ "zł"', "1,234.00 zł"],
  [12_345, 10_000, "0.00", "1.23"],
  [1, 1000, "0.00", "0.001"],
  [3, 20, "0%", "15%"],
  [1500, 1, '0" kg"', "1500 kg"],
  [1500, 1, '#,##0,"k"', "1,500"],
  [3, 2, "# ?/?", "1.5"],
  [1500, 1, "0.00E+00", "1,500"],
  [1500, 1, "[<1000]0;0.0", "1,500"],
  [1500, 1, "@", "1,500"],
])("%d/%d under %s is %s", (top, bottom, code, text) => {
  expect(showNumber(rational(top, bottom), parseNumberFormat(code))).toBe(text);
});

test("a cell shows what the pane and the text do", () => {
  const codes = [undefined, "$#,##0", ACCOUNTING, "0.0%", '0.000" t"', "#,##0.00 [$€-409]", "0"];
  const property = fc.property(
    fc.integer({ min: -1e9, max: 1e9 }),
    fc.constantFrom(1, 2, 3, 7, 8, 100, 1100, 30_000),
    fc.constantFrom(...codes),
    (top, bottom, code) => {
      const [value, format] = [rational(top, bottom), parseNumberFormat(code)];
      expect(excelFormat(cellFormat(toNumber(value), format) ?? "General", toNumber(value))).toBe(
        showNumber(value, format),
      );
    },
  );
  fc.assert(property, { seed: 13, numRuns: 1500 });
});

test("a figure to type keeps every digit", () => {
  const [money, share] = ["$#,##0", "0%"].map(parseNumberFormat);
  expect([showExactly(rational(12_345_678, 10_000), money), showExactly(rational(1, 8), share)]).toEqual([
    "$1,234.5678",
    "12.5%",
  ]);
});

test("a total is no share, and is not for each unit", () => {
  const shown = ["0%", '0.00" €/kg"', '$0" per hour"'].map((code) => showNumber(12, asTotal(parseNumberFormat(code))));
  expect(shown).toEqual(["12", "12.00 €", "$12"]);
});

test.each([
  ["$1,200", "$2,500"],
  ["1 200,50 €", "2,500.00 €"],
  ["CHF 12", "CHF 2,500"],
  ["1200", "2,500"],
  ["Rails", "2,500"],
])("the text %s makes a result %s", (text, shown) => {
  expect(showNumber(2500, parseNumberFormat(formatCodeOf(text)))).toBe(shown);
});

test("dates and times are told from numbers as a full reader of formats tells them", () => {
  const dates = [
    "m/d/yyyy",
    "d-mmm",
    "[$-409]mmmm d, yyyy;@",
    "[h]:mm",
    "[h]",
    "mm:ss.0",
    "h:mm AM/PM",
    'yyyy"年"m"月"',
    "[$-x-sysdate]dddd, mmmm dd, yyyy",
    "DD.MM.YYYY",
  ];
  const numbers = [
    '0" days"',
    "0\\ \\m\\m",
    "[Red]0.0",
    "0.00E+00",
    "# ?/?",
    "@",
    ";;;",
    '"yes";;"no"',
    "[$USD] #,##0",
    ".00",
    ACCOUNTING,
  ];
  for (const code of [...dates, ...numbers])
    expect([code, isDateFormat(code), isExcelDate(code)]).toEqual([code, ...Array(2).fill(dates.includes(code))]);
});

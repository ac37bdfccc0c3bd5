import fc from "fast-check";
import { readCellNumber } from "../../src/numbers/cell-number";
import { formatNumber } from "../../src/numbers/format";
import { ceiling, floor, rational, toNumber } from "../../src/numbers/rational";
import { q } from "../support/problems";

test.each([
  [0.1, "1/10"],
  [0.1 + 0.2, "3/10"],
  [1.1 - 1, "1/10"],
  [2 / 3, "2/3"],
  [-22 / 7, "-22/7"],
  [0.333333333333333, "1/3"],
  [0.3333334, "0.3333334"],
  [123456789012.34, "123456789012.34"],
  [1e9 / 3, "1000000000/3"],
  [3.99999999999995, "4"],
  [5e-8, "1/20000000"],
  [1e21, "1e21"],
  [2 ** 53 - 1, "9007199254740991"],
])("the cell value %p stands for %s", (double, meant) => {
  expect(readCellNumber(double)).toEqual({ value: q(meant), noisy: false });
});

test("a value that is no simple number keeps 15 digits and is marked as noisy", () => {
  expect(readCellNumber(Math.PI)).toEqual({ value: q("3.14159265358979"), noisy: true });
});

test("a large figure that fills its cell is noisy if it was calculated, and exact if it was typed", () => {
  expect(readCellNumber(250_000_000 * 1.035 ** 5).noisy).toBe(true);
  expect(readCellNumber(1234567890123.45, true)).toEqual({ value: q("1234567890123.45"), noisy: false });
});

test("every quotient of everyday numbers is recovered from its double", () => {
  const recovered = (top, bottom) => expect(readCellNumber(top / bottom).value).toEqual(rational(top, bottom));
  fc.assert(fc.property(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 1, max: 400 }), recovered), {
    seed: 1,
    numRuns: 3000,
  });
});

test("rounding goes by the number line, not toward zero", () => {
  expect([floor(q("-7/3")), ceiling(q("-7/3")), floor(q("7/3")), ceiling(q(2))]).toEqual([-3n, -2n, 2n, 2n]);
});

test("a quotient of numbers beyond doubles still converts", () => {
  expect(toNumber({ num: 3n * 10n ** 400n + 1n, den: 2n * 10n ** 400n })).toBeCloseTo(1.5, 12);
});

test.each([
  ["15/2", "7.5"],
  ["-2/3", "-2/3"],
  ["1/5000000", "0.0000002"],
  ["10000/1001", "9.99000999"],
])("%s is shown as %s", (value, shown) => {
  expect(formatNumber(q(value))).toBe(shown);
});

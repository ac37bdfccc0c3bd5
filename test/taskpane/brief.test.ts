import { termsOf } from "../../src/model/problem";
import { describeRule, describeSide } from "../../src/model/words";
import { ZERO, rational } from "../../src/numbers/rational";
import { modelFingerprint } from "../../src/report/provenance";
import { MOST_TERMS, briefDomains, briefPlan, briefSlack, formatDuration } from "../../src/taskpane/brief";

const numbers = (values) => values.map((value) => rational(value));
const items = (count) =>
  Array.from({ length: count }, (_, index) => ({ name: `P${index + 1}`, kind: "integer", lower: ZERO, upper: null }));
const rule = (coefficients, relation, limit) => ({
  name: "Hours",
  terms: termsOf(numbers(coefficients)),
  relation,
  limit: rational(limit),
});

test("a short limit is given in full", () => {
  expect(describeRule(rule([5, 2], "<=", 20), items(2), MOST_TERMS)).toBe("5 P1 + 2 P2 ≤ 20");
});

test("a long limit keeps its first terms and its limit, and counts the rest", () => {
  expect(describeRule(rule([0, -2, ...Array(29).fill(1)], ">=", 7), items(31), MOST_TERMS)).toBe(
    "−2 P2 + P3 + P4 + P5 + P6 + P7 + P8 + P9 + … (22 more terms) ≥ 7",
  );
});

test("an objective keeps its fixed part, whatever its name", () => {
  const objective = { name: "cost: net", sense: "minimize", terms: termsOf(numbers([3])), constant: rational(10) };
  expect(describeSide(objective, items(1))).toBe("3 P1 + 10");
});

test("items of one kind share a line", () => {
  expect(briefDomains([...items(10), { name: "Open", kind: "binary", lower: ZERO, upper: null }])).toEqual([
    { name: "P1, P2, P3, P4, P5, P6 and 4 more decisions", value: "whole number, 0 or more" },
    { name: "Open", value: "yes or no (1 or 0)" },
  ]);
});

test("only a long plan loses its zeros", () => {
  expect(briefPlan(items(2), numbers([0, 4])).figures).toHaveLength(2);
  expect(briefPlan(items(30), numbers([...Array(29).fill(0), 4]))).toEqual({
    figures: [{ name: "P30", value: "4" }],
    zerosLeftOut: 29,
  });
});

test("slack is worded by the kind of limit", () => {
  const rules = [rule([1], "<=", 5), rule([1], "<=", 3), rule([1], ">=", 1), rule([1], "=", 3)];
  const words = briefSlack({ constraints: rules }, numbers([3])).map((figure) => figure.value);
  expect(words).toEqual(["2 left over", "all used", "2 more than needed", "met exactly"]);
});

test("durations", () => {
  expect([0.42, 59.97, 125].map(formatDuration)).toEqual(["0.4 s", "1 min 0 s", "2 min 5 s"]);
});

test("a problem read twice is the same until a number or a term changes", () => {
  const objective = { name: "", sense: "maximize", terms: [], constant: ZERO };
  const printOf = (limit) => modelFingerprint({ problem: { objective, variables: items(2), constraints: [limit] } });
  const isSame = (first, second) => printOf(first) === printOf(second);
  expect(isSame(rule([5, 2], "<=", 20), rule([5, 2], "<=", 20))).toBe(true);
  expect(isSame(rule([5, 2], "<=", 20), rule([5, 2], "<=", 21))).toBe(false);
  expect(isSame(rule([5], "<=", 20), rule([5, 2], "<=", 20))).toBe(false);
});

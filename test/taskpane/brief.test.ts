import { termsOf } from "../../src/model/problem";
import { describeRule, describeSide } from "../../src/model/words";
import { ZERO, rational } from "../../src/numbers/rational";
import { slackFacts } from "../../src/sheets/model/brief";
import { modelFingerprint } from "../../src/sheets/model/fingerprint";
import { MOST_TERMS, PLAIN_VIEW, domainLines } from "../../src/sheets/model/view";
import { formatDuration } from "../../src/taskpane/sheet/duration";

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
  expect(
    domainLines({ variables: [...items(10), { name: "Open", kind: "binary", lower: ZERO, upper: null }] }),
  ).toEqual([
    ["P1, P2, P3, P4, P5, P6 and 4 more decisions", "whole number, 0 or more"],
    ["Open", "yes or no (1 or 0)"],
  ]);
});

test("only a long plan loses its zeros", () => {
  const brief = (amounts) =>
    PLAIN_VIEW.planInBrief({ problem: { variables: items(amounts.length) } }, numbers(amounts));
  expect(brief([0, 4])[0].facts).toHaveLength(2);
  expect(brief([...Array(29).fill(0), 4])).toMatchObject([
    { facts: [["P30", { content: rational(4) }]] },
    { text: "29 decisions at 0 not shown here." },
  ]);
});

test("slack is worded by the kind of limit", () => {
  const rules = [rule([1], "<=", 5), rule([1], "<=", 3), rule([1], ">=", 1), rule([1], "=", 3)];
  const words = slackFacts({ constraints: rules }, numbers([3]))[0].facts.map(([, value]) => value);
  expect(words).toEqual(["2 left over", "all used", "2 more than needed", "met exactly"]);
});

test("durations", () => {
  expect([0.42, 59.97, 125].map(formatDuration)).toEqual(["0.4 s", "1 min 0 s", "2 min 5 s"]);
});

test("a problem read twice is the same until a number or a term changes", () => {
  const objective = { name: "", sense: "maximize", terms: [], constant: ZERO };
  const printOf = (limit) => modelFingerprint({ objective, variables: items(2), constraints: [limit] });
  const isSame = (first, second) => printOf(first) === printOf(second);
  expect(isSame(rule([5, 2], "<=", 20), rule([5, 2], "<=", 20))).toBe(true);
  expect(isSame(rule([5, 2], "<=", 20), rule([5, 2], "<=", 21))).toBe(false);
  expect(isSame(rule([5], "<=", 20), rule([5, 2], "<=", 20))).toBe(false);
});

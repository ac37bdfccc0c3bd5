import fc from "fast-check";
import { describeGoal, describeSide } from "../../src/model/words";
import { fromDecimalText } from "../../src/numbers/cell-number";
import { ZERO, divide, rational } from "../../src/numbers/rational";
import { DEFAULT_OPTIONS } from "../../src/model/options";
import { termsOf } from "../../src/model/problem";
import { solve } from "../../src/analysis/solve";

/** A rational from a number or from text such as "2/3". */
export function q(value) {
  const [top, bottom = "1"] = `${value}`.split("/");
  return divide(fromDecimalText(top), fromDecimalText(bottom));
}

/** `problemOf("maximize", [7, 3], [[5, 2, "<=", 20]], { kinds, lower, upper })`; a null bound is none. */
export function problemOf(sense, costs, rows, { kinds = [], lower = [], upper = [] } = {}) {
  const bound = (value, otherwise) => (value === undefined ? otherwise : value === null ? null : q(value));
  return {
    variables: costs.map((_, index) => ({
      name: `x${index + 1}`,
      kind: kinds[index] ?? "integer",
      lower: bound(lower[index], ZERO),
      upper: bound(upper[index], null),
    })),
    objective: { name: "", sense, terms: termsOf(costs.map(q)), constant: ZERO },
    constraints: rows.map((row, index) => ({
      name: `Rule ${index + 1}`,
      terms: termsOf(row.slice(0, -2).map(q)),
      relation: row.at(-2),
      limit: q(row.at(-1)),
    })),
  };
}

export function solveWith(problem, options = {}, onProgress = undefined) {
  return solve(problem, { ...DEFAULT_OPTIONS, diagnose: false, ...options }, onProgress);
}

export const NEW_SITE = problemOf(
  "maximize",
  [7, 3],
  [
    [5, 2, "<=", 20],
    [8, 4, "<=", 38],
  ],
);
export const GRAIN_SORTERS = problemOf(
  "maximize",
  [2, 3],
  [
    [3, 5, "<=", 60],
    [3, 4, "<=", 34],
    [0, 1, "<=", 8],
  ],
);
export const LOG_PATTERNS = problemOf(
  "minimize",
  [1, 1, 1],
  [
    [2, 1, 0, ">=", 50],
    [0, 2, 3, ">=", 81],
  ],
);

const fraction = (min, max) =>
  fc
    .tuple(fc.integer({ min, max }), fc.constantFrom(1, 1, 1, 1, 2, 3, 10))
    .map(([top, bottom]) => rational(top, bottom));

/**
 * Small problems with a `box` of whole-number ranges that holds every plan. Each side of the box is either a bound or
 * a constraint, so free and half-free variables occur too.
 */
export function smallProblems({ continuous = 0, variables = [1, 4] } = {}) {
  const variable = fc.record({
    binary: fc.integer({ min: 0, max: 5 }).map((draw) => draw === 5),
    low: fc.constantFrom("0", "0", "0", "-3", "1", "-3/2", "1/2").map(q),
    high: fc.constantFrom("4", "5", "3", "1", "7/2").map(q),
    lowIsRow: fc.integer({ min: 0, max: 3 }).map((draw) => draw === 3),
    highIsRow: fc.boolean(),
  });
  return fc.integer({ min: variables[0], max: variables[1] }).chain((wholeCount) => {
    const count = wholeCount + continuous;
    const terms = fc.array(fraction(-6, 9), { minLength: count, maxLength: count }).map(termsOf);
    const row = fc.record({
      terms,
      relation: fc.constantFrom("<=", "<=", "<=", "<=", ">=", ">=", "="),
      limit: fraction(-4, 25),
    });
    return fc
      .record({
        specs: fc.array(variable, { minLength: count, maxLength: count }),
        rows: fc.array(row, { minLength: 1, maxLength: 3 }),
        objective: fc.record({
          name: fc.constant(""),
          sense: fc.constantFrom("maximize", "minimize"),
          terms,
          constant: fraction(-2, 2),
        }),
      })
      .map(({ specs, rows, objective }) => {
        const sides = specs.flatMap(({ low, high, lowIsRow, highIsRow }, index) => {
          const own = [{ variable: index, coefficient: q(1) }];
          return [
            lowIsRow && { terms: own, relation: ">=", limit: low },
            highIsRow && { terms: own, relation: "<=", limit: high },
          ];
        });
        return {
          variables: specs.map(({ binary, low, high, lowIsRow, highIsRow }, index) => ({
            name: `x${index + 1}`,
            kind: index >= wholeCount ? "continuous" : binary ? "binary" : "integer",
            lower: lowIsRow ? null : low,
            upper: highIsRow ? null : high,
          })),
          constraints: [...rows, ...sides.filter(Boolean)].map((rule, index) => ({
            ...rule,
            name: `Rule ${index + 1}`,
          })),
          objective,
          box: specs.map(({ low, high }) => [low, high]),
        };
      });
  });
}

/** A reproducible sample of an arbitrary. */
export function seeded(arbitrary, count, seed) {
  return fc.sample(arbitrary, { numRuns: count, seed, unbiased: true });
}

/** A generator of whole numbers below a limit, the same for the same seed. */
export function randomWholes(seed) {
  let state = seed;
  return (limit) => (state = (state * 48271) % 2147483647) % limit;
}

/** Cornuéjols and Dawande's market split: plans come at once, and a proof takes very long. */
export function marketSplit(rowCount, binaryCount) {
  const random = randomWholes(7);
  const rows = Array.from({ length: rowCount }, () => Array.from({ length: binaryCount }, () => random(100)));
  const misses = (row) => rows.map((_, index) => (index === row ? 1 : 0));
  return problemOf(
    "minimize",
    [...rows[0].map(() => 0), ...rows.map(() => 1)],
    rows.map((row, index) => [...row, ...misses(index), "=", Math.floor(row.reduce((a, b) => a + b) / 2)]),
    { kinds: rows[0].map(() => "binary") },
  );
}

/** `Maximize profit: 7 Machine A + 3 Machine B` */
export function describeObjective(objective, variables) {
  return `${describeGoal(objective)}: ${describeSide(objective, variables)}`;
}

export function knapsack(variables, rows, kind = "integer") {
  const random = randomWholes(variables);
  const line = () => Array.from({ length: variables }, () => 100 + random(900));
  return problemOf(
    "maximize",
    line(),
    Array.from({ length: rows }, () => [...line(), "<=", 5000 + random(900)]),
    { kinds: line().map(() => kind) },
  );
}

import { ZERO, add, divide, multiply, rational } from "../../src/numbers/rational";
import { problemOf } from "./problems";

/** The same problem in other units: each row, each fractional amount and the objective by a power of ten or an odd factor. */
export function badlyScaled(problem, random) {
  const factor = () =>
    multiply(
      rational(10n ** BigInt(random(13)), 1_000_000),
      rational([1, 1, 7, 1_000_003][random(4)], [1, 3][random(2)]),
    );
  const units = problem.variables.map(({ kind }) => (kind === "continuous" ? factor() : rational(1)));
  const scaled = (terms, by) =>
    terms.map(({ variable, coefficient }) => ({
      variable,
      coefficient: divide(multiply(coefficient, by), units[variable]),
    }));
  const inUnits = (value, index) => value && multiply(value, units[index]);
  return {
    variables: problem.variables.map((each, index) => ({
      ...each,
      lower: inUnits(each.lower, index),
      upper: inUnits(each.upper, index),
    })),
    constraints: problem.constraints.map((each) => {
      const by = factor();
      return { ...each, terms: scaled(each.terms, by), limit: multiply(each.limit, by) };
    }),
    objective: { ...problem.objective, terms: scaled(problem.objective.terms, factor()) },
    box: problem.box.map((ends, index) => ends.map((end) => inUnits(end, index))),
  };
}

/** Some coefficients and limits moved by less than a double's tolerance, or than its precision. The box stays as it is. */
export function nudged(problem, random) {
  const nudge = (value) => add(value, rational(random(3) - 1, 10n ** BigInt([7, 9, 12, 20][random(4)])));
  const moved = (terms) => terms.map((term) => ({ ...term, coefficient: nudge(term.coefficient) }));
  return {
    ...problem,
    constraints: problem.constraints.map((each) =>
      each.terms.length > 1 ? { ...each, terms: moved(each.terms), limit: nudge(each.limit) } : each,
    ),
    objective: { ...problem.objective, terms: moved(problem.objective.terms) },
  };
}

/** Cents beside millions, in up to four whole variables. */
export function centsProblem(random) {
  const size = 2 + random(3);
  const line = (draw) => Array.from({ length: size }, draw);
  const rows = Array.from({ length: 1 + random(2) }, () => [
    ...line(() => `${1 + random(2)}000000.0${1 + random(4)}`),
    ["=", "<=", ">="][random(3)],
    `${1 + random(6)}000000.${`${random(20)}`.padStart(2, "0")}`,
  ]);
  const problem = problemOf(
    "maximize",
    line(() => random(12) - 2),
    rows,
    { upper: line(() => 5) },
  );
  return { ...problem, box: line(() => [ZERO, rational(5)]) };
}

/** Too large to enumerate, with a tree to search: whole and fractional amounts behind switches, sharing a few limits. */
export function switchedProblem(random) {
  const count = 3 + random(4);
  const line = (entryAt) => Array.from({ length: 2 * count }, (_, index) => entryAt(index) ?? 0);
  const amounts = (draw) => line((index) => (index < count ? draw() : random(3)));
  const rows = [
    ...Array.from({ length: count }, (_, at) => [
      ...line((index) => ({ [at]: 1, [count + at]: -[9, 30, 1e7][random(3)] })[index]),
      "<=",
      0,
    ]),
    ...Array.from({ length: 1 + random(3) }, () => [...amounts(() => (1 + random(40)) / 4), "<=", 40 + random(60)]),
    [...amounts(() => random(4)), [">=", "="][random(2)], 10 + random(20)],
  ];
  const kinds = line((index) => (index >= count ? "binary" : random(3) === 0 ? "continuous" : "integer"));
  return problemOf(
    "maximize",
    line((index) => (index < count ? random(12) : -random(30))),
    rows,
    { kinds },
  );
}

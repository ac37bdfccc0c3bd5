// A problem restated in what LP and MPS files can hold, with the same plans and the same objective values.
import type { Constraint, Objective, Problem, Term, Variable } from "../../model/problem";
import { describeGoal } from "../../model/words";
import { formatFraction } from "../../numbers/format";
import {
  ONE,
  type Rational,
  ZERO,
  abs,
  ceiling,
  compare,
  floor,
  multiply,
  negate,
  rational,
  sign,
} from "../../numbers/rational";
import { decimalFactor, decimalText } from "./decimals";
import { createNamer } from "./names";

/** Its names are legal, its decimals end, and its binaries are integers with bounds. */
export interface PortableModel extends Omit<Problem, "tieBreaks"> {
  readonly name: string;
  /** Each a single short line. */
  readonly comments: readonly string[];
}

interface Additions {
  readonly variables: Variable[];
  readonly constraints: Constraint[];
  readonly comments: string[];
}

const DOUBLE_DIGITS = 15;
const INFINITE_ELSEWHERE = rational(10n ** 20n);
const COMMENT_WIDTH = 200;

export function portableModel(title: string, problem: Problem, notes: readonly string[] = []): PortableModel {
  const added: Additions = { variables: [], constraints: [], comments: [] };
  const { comments } = added;
  const bounded = problem.variables.map((variable, index) => withDecimalBounds(variable, index, added));
  const goal = withDecimalObjective(problem.objective, bounded.length, added);

  const namer = createNamer();
  const renamed = <Item extends { readonly name: string }>(item: Item, fallback: string): Item => {
    const name = namer(item.name, fallback);
    if (name !== item.name && item.name !== "") comments.push(`${name} is "${item.name}".`);
    return { ...item, name };
  };
  const variables = [...bounded, ...added.variables].map((variable, index) => renamed(variable, `x${index + 1}`));
  const constraints = [...problem.constraints, ...added.constraints].map((row, index) =>
    multipliedUp(renamed(row, `c${index + 1}`), comments),
  );
  const objective = renamed(goal, "objective");
  const model = { variables, constraints, objective };
  const leftOut = (problem.tieBreaks ?? []).map((tie) => `The tie-break "${describeGoal(tie)}" is left out.`);
  const lines = [`${title}, exported by Wholeplan.`, ...notes, ...leftOut, ...cautions(model), ...comments];
  return { ...model, name: createNamer()(title, "model"), comments: lines.flatMap(commentLines) };
}

function withDecimalBounds(variable: Variable, index: number, { constraints, comments }: Additions): Variable {
  const { name, kind } = variable;
  let { lower, upper } = variable;
  if (kind === "binary") {
    if (!lower || sign(lower) < 0) lower = ZERO;
    if (!upper || compare(upper, ONE) > 0) upper = ONE;
  }
  // Some solvers refuse a fractional bound on a whole number.
  if (kind !== "continuous")
    return { name, kind: "integer", lower: lower && rational(ceiling(lower)), upper: upper && rational(floor(upper)) };
  const written = (limit: Rational | null, side: "lower" | "upper"): Rational | null => {
    if (!limit || endsInDecimals(limit)) return limit;
    const terms = [{ variable: index, coefficient: ONE }];
    constraints.push({ name: `${name} ${side}`, terms, relation: side === "lower" ? ">=" : "<=", limit });
    comments.push(`The ${side} bound of "${name}", ${formatFraction(limit)}, is written as a row.`);
    return rational(side === "lower" ? floor(limit) : ceiling(limit));
  };
  return { name, kind, lower: written(lower, "lower"), upper: written(upper, "upper") };
}

/** Multiplying the objective up would change its value, so a new variable carries the part that has no decimals. */
function withDecimalObjective(objective: Objective, variable: number, added: Additions): Objective {
  const { terms, constant } = objective;
  const moved = terms.filter(({ coefficient }) => !endsInDecimals(coefficient));
  if (moved.length === 0 && endsInDecimals(constant)) return objective;
  added.variables.push({ name: "objective_fractions", kind: "continuous", lower: null, upper: null });
  added.constraints.push({
    name: "objective_fractions_sum",
    terms: [...moved, { variable, coefficient: negate(ONE) }],
    relation: "=",
    limit: negate(constant),
  });
  added.comments.push("The last variable and the last row add up the objective's fractions, to keep them exact.");
  const kept = terms.filter(({ coefficient }) => endsInDecimals(coefficient));
  return { ...objective, terms: [...kept, { variable, coefficient: ONE }], constant: ZERO };
}

function multipliedUp(row: Constraint, comments: string[]): Constraint {
  const factor = rational(decimalFactor([row.limit, ...coefficientsIn(row.terms)]));
  if (factor.num === 1n) return row;
  comments.push(`${row.name} is multiplied by ${factor.num}, to keep it exact.`);
  const terms = row.terms.map((term) => ({ ...term, coefficient: multiply(term.coefficient, factor) }));
  return { ...row, terms, limit: multiply(row.limit, factor) };
}

/** What is written in full, and still may not be read as it is meant. */
function cautions({ variables, constraints, objective }: Problem): string[] {
  const about = (name: string, values: readonly Rational[]): string[] => {
    if (values.some((value) => compare(abs(value), INFINITE_ELSEWHERE) >= 0))
      return [`${name} has a number of 1e20 or more, which solvers may take as infinite.`];
    const isLong = (value: Rational): boolean =>
      decimalText(value)
        .replace(/\D/g, "")
        .replace(/^0+|0+$/g, "").length > DOUBLE_DIGITS;
    return values.some(isLong)
      ? [`${name} has a number of over ${DOUBLE_DIGITS} digits, which solvers may round.`]
      : [];
  };
  return [
    ...about(objective.name, [objective.constant, ...coefficientsIn(objective.terms)]),
    ...variables.flatMap(({ name, lower, upper }) => about(name, [lower ?? ZERO, upper ?? ZERO])),
    ...constraints.flatMap(({ name, terms, limit, noisy }) => [
      ...about(name, [limit, ...coefficientsIn(terms)]),
      ...(noisy ? [`${name} has a calculated number that is not exact: it has the digits that its cell keeps.`] : []),
    ]),
  ];
}

function commentLines(text: string): string[] {
  return text.replace(/[\s\p{Cc}]+/gu, " ").match(new RegExp(`.{1,${COMMENT_WIDTH}}`, "gu")) ?? [];
}

function coefficientsIn(terms: readonly Term[]): Rational[] {
  return terms.map(({ coefficient }) => coefficient);
}

function endsInDecimals(value: Rational): boolean {
  return decimalFactor([value]) === 1n;
}

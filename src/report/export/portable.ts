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
  isZero,
  larger,
  multiply,
  negate,
  rational,
  smaller,
} from "../../numbers/rational";
import { decimalFactor, significantDigits } from "./decimals";
import { createNamer } from "./names";

/** Its names are legal, its decimals end, its binaries are integers with bounds, and its objective has no constant. */
export interface PortableModel extends Omit<Problem, "tieBreaks"> {
  readonly name: string;
  /** Each a single short line. */
  readonly comments: readonly string[];
}

interface Additions {
  /** The problem's own come first. */
  variables: Variable[];
  readonly constraints: Constraint[];
  readonly comments: string[];
}

const DOUBLE_DIGITS = 15;
const INFINITE_ELSEWHERE = rational(10n ** 20n);
const COMMENT_WIDTH = 200;

export function portableModel(title: string, problem: Problem, notes: readonly string[] = []): PortableModel {
  const added: Additions = { variables: [], constraints: [], comments: [] };
  const { comments } = added;
  added.variables = problem.variables.map((variable, index) => withPlainBounds(variable, index, added));
  const goal = withDecimalObjective(withoutConstant(problem.objective, added), added);

  const namer = createNamer();
  const renamed = <Item extends { readonly name: string }>(item: Item, fallback: string): Item => {
    const name = namer(item.name, fallback);
    if (name !== item.name && item.name !== "") comments.push(`${name} is "${item.name}".`);
    return { ...item, name };
  };
  const variables = added.variables.map((variable, index) => renamed(variable, `x${index + 1}`));
  const constraints = [...problem.constraints, ...added.constraints].map((row, index) =>
    multipliedUp(renamed(row, `c${index + 1}`), comments),
  );
  const objective = renamed(goal, "goal");
  const model = { variables, constraints, objective };
  const leftOut = (problem.tieBreaks ?? []).map((tie) => `The tie-break "${describeGoal(tie)}" is left out.`);
  const lines = [`${title}, exported by Wholeplan.`, ...notes, ...leftOut, ...cautions(model), ...comments];
  return { ...model, name: createNamer()(title, "model"), comments: lines.flatMap(commentLines) };
}

function withPlainBounds(variable: Variable, index: number, { constraints, comments }: Additions): Variable {
  const { name, kind } = variable;
  let { lower, upper } = variable;
  if (kind === "binary") [lower, upper] = [larger(lower ?? ZERO, ZERO), smaller(upper ?? ONE, ONE)];
  // Some solvers refuse a fractional bound on a whole number.
  if (kind !== "continuous") [lower, upper] = [lower && rational(ceiling(lower)), upper && rational(floor(upper))];
  const asRow = (limit: Rational, side: "lower" | "upper"): Rational => {
    const terms = [{ variable: index, coefficient: ONE }];
    constraints.push({ name: `${name} ${side}`, terms, relation: side === "lower" ? ">=" : "<=", limit });
    comments.push(`The ${side} bound of "${name}", ${formatFraction(limit)}, is written as a row.`);
    return rational(side === "lower" ? floor(limit) : ceiling(limit));
  };
  if (lower && !endsInDecimals(lower)) lower = asRow(lower, "lower");
  if (upper && !endsInDecimals(upper)) upper = asRow(upper, "upper");
  // To GLPK and CBC, crossed bounds are a fault in the file rather than a model without a plan.
  if (lower && upper && compare(lower, upper) > 0) upper = larger(lower, asRow(upper, "upper"));
  return { name, kind: kind === "binary" ? "integer" : kind, lower, upper };
}

/** Readers disagree on the sign of a constant in MPS, and some refuse one in LP, so it becomes a fixed variable's cost. */
function withoutConstant(objective: Objective, { variables, comments }: Additions): Objective {
  const { terms, constant } = objective;
  if (isZero(constant)) return objective;
  const variable = variables.push({ name: "constant", kind: "continuous", lower: ONE, upper: ONE }) - 1;
  comments.push("A variable that is always 1 is added, to carry the objective's constant.");
  return { ...objective, terms: [...terms, { variable, coefficient: constant }], constant: ZERO };
}

/** Multiplying the objective up would change its value, so a new variable carries the part that has no decimals. */
function withDecimalObjective(objective: Objective, added: Additions): Objective {
  const { terms } = objective;
  const moved = terms.filter(({ coefficient }) => !endsInDecimals(coefficient));
  if (moved.length === 0) return objective;
  const variable = added.variables.push({ name: "fraction", kind: "continuous", lower: null, upper: null }) - 1;
  const sum = [...moved, { variable, coefficient: negate(ONE) }];
  added.constraints.push({ name: "frac_sum", terms: sum, relation: "=", limit: ZERO });
  added.comments.push("The last variable and the last row add up the objective's fractions, to keep them exact.");
  const kept = terms.filter(({ coefficient }) => endsInDecimals(coefficient));
  return { ...objective, terms: [...kept, { variable, coefficient: ONE }] };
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
    const isLong = values.some((value) => significantDigits(value) > DOUBLE_DIGITS);
    return isLong ? [`${name} has a number of over ${DOUBLE_DIGITS} digits, which solvers may round.`] : [];
  };
  return [
    ...about(objective.name, coefficientsIn(objective.terms)),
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

import { type Objective, type Problem, type Term, coefficientsOf } from "../../model/problem";
import { describeGoal, describeTieBreak } from "../../model/words";
import { readCellNumber } from "../../numbers/cell-number";
import { formatFraction } from "../../numbers/format";
import { ONE, type Rational, ZERO, equals, isWhole, isZero, toNumber } from "../../numbers/rational";
import { type Content, left, note, right, styled, tableOf } from "../../report/blocks";
import type { Entry } from "../../report/grid-tables";
import { type Page, layOut } from "../../report/layout/page";

type Line = Entry[];

const SENSES = ["maximize", "minimize"] as const;
const RELATIONS = ["<=", ">=", "="];
const TYPES = ["integer", "binary", "continuous"];
/** Excel keeps 15 digits of a number. */
const TOO_MANY_DIGITS = /^-?[1-9]\d{14}0*[1-9]/;

/** A problem as a model table that reads back as the same problem, with cells for the plan to go in. */
export function modelTablePage(title: string, introduction: string, problem: Problem): Page {
  const { variables, constraints, objective, tieBreaks = [] } = withConstantsAsColumn(problem);
  const input = (content: Content, choices?: readonly string[]): Entry => ({ content, style: "input", choices });
  const answer = styled(null, "answer");
  const coefficients = (terms: readonly Term[], noisy?: boolean): Line =>
    coefficientsOf(terms, variables.length).map((value) => input(isZero(value) ? null : exactly(value, noisy)));
  const goalLine = (describe: typeof describeGoal, goal: Objective): Line => {
    const labels = SENSES.map((sense) => describe({ ...goal, sense }));
    // A list is one text of at most 255 characters, parted by commas.
    const choices = /^[^,;"]{0,100}$/.test(goal.name) ? labels : undefined;
    return [{ content: describe(goal), style: "strongText", choices }, ...coefficients(goal.terms)];
  };
  const optionalLine = (label: string, contents: Content[], choices?: readonly string[]): Line[] =>
    contents.some((content) => content !== null) ? [[label, ...contents.map((each) => input(each, choices))]] : [];
  const kinds = variables.map(({ kind }) => kind);
  const lowers = variables.map(({ lower }) => (!lower ? "free" : isZero(lower) ? null : exactly(lower)));
  const uppers = variables.map(({ upper }) => upper && exactly(upper));

  const rows: Line[] = [
    goalLine(describeGoal, objective),
    ...constraints.map(({ name, terms, relation, limit, noisy }) => [
      name,
      ...coefficients(terms, noisy),
      input(relation, RELATIONS),
      input(exactly(limit, noisy)),
      answer,
      answer,
    ]),
    ...optionalLine("Type", kinds, TYPES),
    ...optionalLine("Lower", lowers),
    ...optionalLine("Upper", uppers),
    ...tieBreaks.map((goal) => goalLine(describeTieBreak, goal)),
    [styled("Plan", "strongText"), ...variables.map(() => answer)],
  ];
  const columns = [left(""), ...[...variables.map(({ name }) => name), "", "Limit", "Used", "Left over"].map(right)];
  return layOut([{ kind: "title", text: title }, note(introduction), tableOf(columns, rows)]);
}

export function hasGoalConstant({ objective, tieBreaks = [] }: Problem): boolean {
  return [objective, ...tieBreaks].some(({ constant }) => !isZero(constant));
}

/** A table has no cell for an objective's constant, so it becomes the coefficient of a variable that is always 1. */
function withConstantsAsColumn(problem: Problem): Problem {
  const { variables, objective, tieBreaks = [] } = problem;
  if (!hasGoalConstant(problem)) return problem;
  const moved = (goal: Objective): Objective => ({
    ...goal,
    terms: [...goal.terms, { variable: variables.length, coefficient: goal.constant }],
    constant: ZERO,
  });
  return {
    ...problem,
    variables: [...variables, { name: "Fixed part", kind: "integer", lower: ONE, upper: ONE }],
    objective: moved(objective),
    tieBreaks: tieBreaks.map(moved),
  };
}

/** The number, or its fraction as text where a cell's double would read back as another number or as noise. */
function exactly(value: Rational, mayBeNoisy = false): Content {
  const text = formatFraction(value);
  const double = toNumber(value);
  if (!Number.isFinite(double) || (isWhole(value) && TOO_MANY_DIGITS.test(text))) return text;
  const read = readCellNumber(double, true);
  return equals(read.value, value) && (mayBeNoisy || !read.noisy) ? value : text;
}

// The text format: maximise c·x subject to Ax = b, with x whole and not negative.
import { type Constraint, type Problem, termsOf } from "../../model/problem";
import { countOf } from "../../model/words";
import type { CellNumber } from "../../numbers/cell-number";
import { ZERO } from "../../numbers/rational";
import { type Fault, FaultError } from "../../workbook/fault";
import { createNumberReader } from "../cells/number-reader";
import { type Line, numberLines } from "./text-lines";

/** One way to take the lines, and what is wrong with their lengths if they are taken so. */
interface Shape {
  readonly objective: Line;
  readonly rows: readonly Line[];
  readonly faults: readonly Fault[];
}

const MEANING = "The text format maximizes, every limit is met exactly (=), and all amounts are whole and 0 or more.";

export function readCanonicalText(text: string): { problem: Problem; notes: string[] } {
  const { lines, notes } = numberLines(text);
  if (lines.length === 0) throw new FaultError([{ line: 1, message: "The file is empty. Start with the objective." }]);
  const shape = shapeOf(lines);

  const faults: Fault[] = [];
  const readNumber = createNumberReader(
    lines.flatMap(({ words }) => words.map((value) => ({ value }))),
    /\d,(\d\d?|\d{4,})(?![\d,.])|\b0,\d/.test(text) ? undefined : ".",
  );
  const numbersOn = ({ number, words }: Line): CellNumber[] => {
    const readings = words.map((value) => readNumber({ value }));
    const refused = readings.find((reading) => "refusal" in reading);
    if (refused) faults.push({ line: number, message: `${refused.refusal} Put only spaces between numbers.` });
    return readings.filter((reading) => "value" in reading);
  };
  const objective = numbersOn(shape.objective);
  const rows = shape.rows.map(numbersOn);
  // A stray word is also what makes its line too long, and in the first lines it throws all the lengths out.
  const wordy = new Set(faults.map(({ line }) => line));
  if (!wordy.has(shape.objective.number)) faults.push(...shape.faults.filter(({ line }) => !wordy.has(line)));
  if (faults.length > 0) throw new FaultError(faults.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));

  const problem: Problem = {
    variables: objective.map((_, index) => ({ name: `x${index + 1}`, kind: "integer", lower: ZERO, upper: null })),
    constraints: rows.map(equation),
    objective: { name: "", sense: "maximize", terms: termsOf(objective.map(({ value }) => value)), constant: ZERO },
  };
  const mightBeCounts = shape.objective === lines[0] && countsOn(lines[0])?.variables === 3;
  const doubt = `Line ${lines[0].number} is read as an objective, since the lines below do not fit it as counts.`;
  return { problem, notes: [MEANING, ...(mightBeCounts ? [doubt] : []), ...notes] };
}

/** Two whole numbers on the first line may be the counts or an objective. The lines below tell which. */
function shapeOf([first, ...rest]: readonly Line[]): Shape {
  const plain = { objective: first, rows: rest, faults: rowFaults(rest, first.words.length) };
  const counts = countsOn(first);
  if (!counts) return plain;
  if (rest.length === 0) {
    const message = "Nothing follows this line. Add the objective if these are the counts, and a line for each limit.";
    throw new FaultError([{ line: first.number, message }]);
  }
  const counted = countedShape(first, counts, rest);
  if (plain.faults.length + counted.faults.length > 0) {
    return plain.faults.length < counted.faults.length ? plain : counted;
  }
  const message =
    'This could be the counts or the objective. If it is the objective, put the line "2 1" above it; if not, remove it.';
  throw new FaultError([{ line: first.number, message }]);
}

function countsOn({ words }: Line): { variables: number; limits: number } | null {
  if (words.length !== 2 || !words.every((word) => /^\d+$/.test(word))) return null;
  const [variables, limits] = words.map(Number);
  return variables > 0 ? { variables, limits } : null;
}

function countedShape(
  header: Line,
  { variables, limits }: { variables: number; limits: number },
  [objective, ...rows]: readonly Line[],
): Shape {
  const faults: Fault[] = [];
  if (rows.length !== limits) {
    const message = `This announces ${countOf(limits, "limit")}, but the file has ${rows.length} after the objective. Correct the count, or the lines below.`;
    faults.push({ line: header.number, message });
  }
  if (objective.words.length !== variables) {
    const message = `The objective has ${countOf(objective.words.length, "number")}, but line ${header.number} announces ${countOf(variables, "variable")}. Give one number for each, even if it is 0.`;
    faults.push({ line: objective.number, message });
  }
  return { objective, rows, faults: [...faults, ...rowFaults(rows, variables)] };
}

function rowFaults(rows: readonly Line[], variables: number): Fault[] {
  return rows
    .filter(({ words }) => words.length !== variables + 1)
    .map(({ number, words }) => ({
      line: number,
      message: `This line has ${countOf(words.length, "number")} but needs ${variables + 1}: ${countOf(variables, "coefficient")}, zeros included, and then the limit.`,
    }));
}

function equation(numbers: readonly CellNumber[], index: number): Constraint {
  const values = numbers.map(({ value }) => value);
  return {
    name: `Constraint ${index + 1}`,
    terms: termsOf(values.slice(0, -1)),
    relation: "=",
    limit: values[values.length - 1],
    ...(numbers.some(({ noisy }) => noisy) && { noisy: true }),
  };
}

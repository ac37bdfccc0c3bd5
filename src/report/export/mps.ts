import { NEGATED_MAXIMUM } from "../../input/files/mps/records";
import { type Relation, type Variable, coefficientsOf } from "../../model/problem";
import { type Rational, equals, isZero, negate, sign } from "../../numbers/rational";
import { decimalText } from "./decimals";
import type { PortableModel } from "./portable";

const ROW_TYPES: Record<Relation, string> = { "<=": "L", ">=": "G", "=": "E" };
const FIELD_WIDTH = 8;

/** Free form, for long names and every digit. With names of up to 8 characters and numbers of 12, it is fixed form too. */
export function mpsLines({ name, comments, variables, constraints, objective }: PortableModel): string[] {
  // GLPK refuses an OBJSENSE section and CBC ignores it, so every file is a minimum.
  const isMaximum = objective.sense === "maximize";
  // A cost of zero is written too, or a variable that is in no row would be lost.
  const columns = coefficientsOf(objective.terms, variables.length).map((cost, index) => [
    record("", variables[index].name, objective.name, isMaximum ? negate(cost) : cost),
  ]);
  for (const row of constraints) {
    for (const { variable, coefficient } of row.terms)
      columns[variable].push(record("", variables[variable].name, row.name, coefficient));
  }
  const isWhole = (index: number): boolean => variables[index]?.kind === "integer";
  const marker = (word: string): string => `    MARKER    'MARKER'                 '${word}'`;
  return [
    ...comments.map((comment) => `* ${comment}`),
    ...(isMaximum ? [NEGATED_MAXIMUM] : []),
    `NAME          ${name}`,
    "ROWS",
    ` N  ${objective.name}`,
    ...constraints.map((row) => ` ${ROW_TYPES[row.relation]}  ${row.name}`),
    "COLUMNS",
    ...columns.flatMap((lines, index) => [
      ...(isWhole(index) && !isWhole(index - 1) ? [marker("INTORG")] : []),
      ...lines,
      ...(isWhole(index) && !isWhole(index + 1) ? [marker("INTEND")] : []),
    ]),
    "RHS",
    ...constraints.filter(({ limit }) => !isZero(limit)).map((row) => record("", "RHS", row.name, row.limit)),
    "BOUNDS",
    ...variables.flatMap(boundLines),
    "ENDATA",
  ];
}

/** Readers differ on a whole number without bounds, and on a lone negative upper bound, so neither is written. */
function boundLines({ name, kind, lower, upper }: Variable): string[] {
  const bound = (type: string, value?: Rational): string[] => [record(type, "BND", name, value)];
  if (!lower && !upper) return bound("FR");
  if (lower && upper && equals(lower, upper)) return bound("FX", lower);
  return [
    ...(!lower ? bound("MI") : !isZero(lower) || (upper && sign(upper) < 0) ? bound("LO", lower) : []),
    ...(upper ? bound("UP", upper) : kind === "continuous" ? [] : bound("PL")),
  ];
}

function record(type: string, first: string, second: string, value?: Rational): string {
  const names = `${first.padEnd(FIELD_WIDTH)}  ${second.padEnd(FIELD_WIDTH)}`;
  return ` ${type.padEnd(2)} ${names}  ${value ? decimalText(value) : ""}`.trimEnd();
}

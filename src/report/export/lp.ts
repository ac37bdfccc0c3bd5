import { type Term, type Variable, coefficientsOf } from "../../model/problem";
import { type Rational, ZERO, abs, equals, isZero, sign } from "../../numbers/rational";
import { decimalText } from "./decimals";
import type { PortableModel } from "./portable";

const LINE_WIDTH = 100;

export function lpLines({ comments, variables, constraints, objective }: PortableModel): string[] {
  const written = ({ variable, coefficient }: Term): string => `${signed(coefficient)} ${variables[variable].name}`;
  // Zeros too, since readers number the variables in the order they meet them.
  const costs = coefficientsOf(objective.terms, variables.length).map((coefficient, variable) =>
    written({ variable, coefficient }),
  );
  const whole = variables.filter(({ kind }) => kind !== "continuous").map(({ name }) => name);
  const bounds = variables.flatMap(boundLines);
  return [
    ...comments.map((comment) => `\\ ${comment}`),
    objective.sense === "maximize" ? "Maximize" : "Minimize",
    ...wrapped([`${objective.name}:`, ...costs]),
    "Subject To",
    ...constraints.flatMap(({ name, terms, relation, limit }) => {
      const sum = (terms.length > 0 ? terms : [{ variable: 0, coefficient: ZERO }]).map(written);
      return wrapped([`${name}:`, ...sum, `${relation} ${decimalText(limit)}`]);
    }),
    // GLPK refuses a file without rows.
    ...(constraints.length === 0 ? [` 0 ${variables[0].name} >= 0`] : []),
    ...(bounds.length > 0 ? ["Bounds", ...bounds] : []),
    ...(whole.length > 0 ? ["Generals", ...wrapped(whole)] : []),
    "End",
  ];
}

function boundLines({ name, lower, upper }: Variable): string[] {
  if (!upper) return !lower ? [` ${name} free`] : isZero(lower) ? [] : [` ${name} >= ${decimalText(lower)}`];
  if (lower && equals(lower, upper)) return [` ${name} = ${decimalText(upper)}`];
  return [` ${lower ? decimalText(lower) : "-inf"} <= ${name} <= ${decimalText(upper)}`];
}

function signed(value: Rational): string {
  return `${sign(value) < 0 ? "-" : "+"} ${decimalText(abs(value))}`;
}

function wrapped(parts: readonly string[]): string[] {
  const lines: string[] = [];
  for (const part of parts) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + part.length < LINE_WIDTH) lines[last] += ` ${part}`;
    else lines.push(` ${part}`);
  }
  return lines;
}

import { floorDivide, gcdOf, modulo } from "../../../numbers/integers";
import type { RowRule } from "../../../model/options";
import type { CutKind } from "../../../model/solution";
import { type Canonical, isFixed, isFree, isWholeForm } from "../simplex/canonical";
import { type Form, combine, divideCoefficients, lowestTerms } from "../simplex/form";
import { type Column, type Row, type Tableau, columnForm, isFractional } from "../simplex/tableau";

/** A valid inequality: every plan has `form ≥ 0`. */
export interface Candidate {
  readonly kind: CutKind;
  readonly source: string;
  readonly form: Form;
}

/** With whole units, 8x + 4y ≤ 38 is 2x + y ≤ 9: divide by the coefficients' common divisor and round the limit. */
export function divisorCuts({ slacks, variables }: Canonical): Candidate[] {
  return slacks.flatMap(({ name, form: slack }): Candidate[] => {
    const divisor = gcdOf(slack.coefficients.values());
    if (divisor <= 1n || slack.constant % divisor === 0n || !isWholeForm(slack, variables)) return [];
    const form = { constant: floorDivide(slack.constant, divisor), coefficients: divideCoefficients(slack, divisor) };
    return [{ kind: "divisor", source: name, form }];
  });
}

/** A cut rests on every column in it being non-negative, which a free variable is not. */
function yieldsCut({ columns, denominator }: Tableau, { entries }: Row): boolean {
  return columns.every(
    ({ quantity }, column) =>
      !isFree(quantity) || (quantity.whole ? entries[column] % denominator : entries[column]) === 0n,
  );
}

/** Whole multiples of whole numbers cannot add up to the row's fractional value. */
export function provesNoWholePlan(tableau: Tableau, row: Row): boolean {
  const isWholeTerm = ({ quantity }: Column, column: number): boolean =>
    row.entries[column] === 0n ||
    isFixed(quantity) ||
    (quantity.whole && row.entries[column] % tableau.denominator === 0n);
  return isFractional(tableau, row) && tableau.columns.every(isWholeTerm);
}

/** Gomory's cut from a fractional row: fractional if the row holds only whole quantities, else mixed-integer. */
export function gomoryCut(tableau: Tableau, row: Row): Candidate {
  if (!isFractional(tableau, row)) throw new Error("A Gomory cut needs a fractional row.");
  const allWhole = tableau.columns.every(({ quantity }, column) => quantity.whole || row.entries[column] === 0n);
  const source = row.basic.name;
  return allWhole
    ? { kind: "fractional", source, form: fractionalForm(tableau, row) }
    : { kind: "mixed-integer", source, form: mixedIntegerForm(tableau, row) };
}

/** Σ {a} t − {b}, written as ⌊b⌋ − x − Σ ⌊a⌋ t, which shows that it is whole. */
function fractionalForm({ columns, denominator }: Tableau, { basic, value, entries }: Row): Form {
  const parts = columns.map(
    (column, index) => [-floorDivide(entries[index], denominator), columnForm(column)] as const,
  );
  return combine(floorDivide(value, denominator), [[-1n, basic.form], ...parts]);
}

/** Gomory (1960), multiplied through by f(1 − f), where f is the fractional part of the row's value. */
function mixedIntegerForm({ columns, denominator }: Tableau, { value, entries }: Row): Form {
  const below = modulo(value, denominator);
  const above = denominator - below;
  const parts = columns.map((column, index) => {
    const fraction = modulo(entries[index], denominator);
    const entry = !column.quantity.whole ? entries[index] : fraction <= below ? fraction : fraction - denominator;
    return [entry > 0n ? entry * above : -entry * below, columnForm(column)] as const;
  });
  return lowestTerms(combine(-below * above, parts));
}

/** The rows that give a Gomory cut, in the rule's order of preference. Ties keep the tableau's order. */
export function sourceRows(tableau: Tableau, rule: RowRule): Row[] {
  const rows = tableau.rows.filter((row) => isFractional(tableau, row) && yieldsCut(tableau, row));
  if (rule === "first") return rows;
  const part = rule === "largest-fraction" ? modulo : floorDivide;
  return rows.sort((a, b) =>
    Math.sign(Number(part(b.value, tableau.denominator) - part(a.value, tableau.denominator))),
  );
}

/** Dantzig (1959): the vertex is fractional, so in any plan some non-basic quantity is at least 1. All must be integer. */
export function dantzigCut({ columns }: Tableau): Candidate | null {
  if (columns.some(({ quantity }) => isFree(quantity))) return null;
  const nonBasics = columns.map((column) => [1n, columnForm(column)] as const);
  return { kind: "dantzig", source: "All non-basic variables", form: combine(-1n, nonBasics) };
}

import type { ImpossibleRow, SymbolMeaning, SymbolRule } from "../../../model/trace";
import { describeSide } from "../../../model/words";
import { ONE, ZERO, rational } from "../../../numbers/rational";
import { type Canonical, type Quantity, isFixed } from "../simplex/canonical";
import { termsOfForm } from "../simplex/form";
import type { Column, Row, Tableau } from "../simplex/tableau";

export const SCALED_OBJECTIVE_SYMBOL = "x0";

/** The column's t: `x1`, or its distance from a bound, such as `x1 − 2` or `4 − x1`. */
export function columnSymbol({ quantity: { symbol }, origin, direction }: Column): string {
  if (direction < 0n) return origin === 0n ? `−${symbol}` : `${origin} − ${symbol}`.replace("-", "−");
  return origin === 0n ? symbol : origin > 0n ? `${symbol} − ${origin}` : `${symbol} + ${-origin}`;
}

export function legend({ variables, slacks, objective }: Canonical, objectiveIsScaled: boolean): SymbolMeaning[] {
  const names = variables.map(({ symbol }) => ({ name: symbol }));
  const definitionOf = ({ form }: Quantity): string => {
    const terms = describeSide({ terms: termsOfForm(form), constant: ZERO }, names);
    if (form.constant === 0n) return terms;
    return `${form.constant} ${terms.startsWith("−") ? `− ${terms.slice(1)}` : `+ ${terms}`}`.replace(/^-/, "−");
  };
  const scaled = objectiveIsScaled && { symbol: SCALED_OBJECTIVE_SYMBOL, definition: definitionOf(objective) };
  return [
    { symbol: objective.symbol, role: "objective", name: objective.name, ...scaled },
    ...variables.map(({ symbol, name }): SymbolMeaning => ({ symbol, role: "variable", name })),
    ...slacks.map((slack): SymbolMeaning => {
      const { symbol, name } = slack;
      return { symbol, role: "slack", name, definition: definitionOf(slack), artificial: isFixed(slack) };
    }),
  ];
}

/** The inequality `basic ≥ 0`, written over the non-basic columns. */
export function nonNegativityRule(tableau: Tableau, row: Row): SymbolRule {
  return { terms: columnTerms(tableau, row, -1n), relation: ">=", limit: rational(-row.value, tableau.denominator) };
}

export function rowEquation(tableau: Tableau, row: Row, reason: ImpossibleRow["reason"]): ImpossibleRow {
  const terms = [{ symbol: row.basic.symbol, coefficient: ONE }, ...columnTerms(tableau, row, 1n)];
  return { terms, relation: "=", limit: rational(row.value, tableau.denominator), reason };
}

function columnTerms({ columns, denominator }: Tableau, { entries }: Row, factor: bigint): SymbolRule["terms"] {
  return columns.flatMap((column, index) =>
    entries[index] === 0n || isFixed(column.quantity)
      ? []
      : [{ symbol: columnSymbol(column), coefficient: rational(factor * entries[index], denominator) }],
  );
}

import { absolute, gcdOf } from "../../../numbers/integers";
import { type Canonical, isFixed } from "../simplex/canonical";

const MOST_ENTRIES = 1000;
const LARGEST_ENTRY = 2n ** 512n;

/**
 * Whether the equalities alone, whatever the bounds, have no solution in whole units. In an unbounded region branching
 * would take very long to show that. It gives up, with false, on a large system.
 */
export function equalitiesAreImpossible({ variables, slacks }: Canonical): boolean {
  const equalities = slacks.filter(isFixed);
  if (equalities.length * variables.length > MOST_ENTRIES) return false;
  // Each row is its coefficients, then its constant.
  let rows = equalities.map(({ form }) => [
    ...variables.map(({ id }) => form.coefficients.get(id) ?? 0n),
    form.constant,
  ]);
  // A continuous variable can be solved for, which eliminates it and one equality.
  for (const { id, whole } of variables) {
    const absorbed = whole ? undefined : rows.find((row) => row[id] !== 0n);
    if (absorbed) rows = rows.filter((row) => row !== absorbed).map((row) => eliminated(row, absorbed, id));
  }
  for (let row = rows.pop(); row; row = rows.pop()) {
    const column = reduceToOneTerm(row, rows);
    if (column < 0) continue;
    if (row[variables.length] % row[column] !== 0n) return true;
    const solved = row;
    rows = rows.map((other) => eliminated(other, solved, column));
    if (rows.some((other) => other.some((entry) => absolute(entry) > LARGEST_ENTRY))) return false;
  }
  return false;
}

function eliminated(row: readonly bigint[], by: readonly bigint[], column: number): bigint[] {
  const combined = row.map((entry, index) => entry * by[column] - by[index] * row[column]);
  const divisor = gcdOf(combined) || 1n;
  return combined.map((entry) => entry / divisor);
}

/** Euclid's algorithm on the columns, which changes variables without losing a whole solution. Returns the column left. */
function reduceToOneTerm(row: bigint[], others: readonly bigint[][]): number {
  for (;;) {
    const [least, ...rest] = [...row.keys()]
      .filter((column) => column < row.length - 1 && row[column] !== 0n)
      .sort((a, b) => Number(absolute(row[a]) - absolute(row[b])));
    if (rest.length === 0) return least ?? -1;
    for (const column of rest) {
      const times = row[column] / row[least];
      for (const each of [row, ...others]) each[column] -= times * each[least];
    }
  }
}

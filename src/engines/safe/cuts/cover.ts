// Lifted knapsack cover cuts. A cover is a set of binaries that together exceed a row's capacity. MIR of the row with
// the cover complemented lifts the other variables in, and makes it a split cut, which prove.ts can check.
import type { Row } from "../model/row";
import type { Candidate } from "./candidate";
import { type Aggregation, LEAST_EFFICACY } from "./aggregation";

const MOST_DIVISORS = 8;

/** The aggregation must hold this one row, in the sense ≤. */
export function coverCut(aggregation: Aggregation, { name }: Row): Candidate | null {
  const items = aggregation.terms.filter(({ column }) => column >= 0);
  if (
    items.some(({ isWhole, range }) => !isWhole || range !== 1) ||
    items.every(({ value }) => value < 1e-6 || value > 1 - 1e-6)
  )
    return null;
  for (const item of items) if (item.coefficient < 0) aggregation.complement(item);
  const likely = items
    .filter(({ value }) => value > 1e-6)
    .sort((a, b) => (1 - a.value) / a.coefficient - (1 - b.value) / b.coefficient || b.coefficient - a.coefficient);
  const sizes = new Set<number>();
  for (const item of likely) {
    if (aggregation.rhs < 0) break;
    sizes.add(item.coefficient);
    aggregation.complement(item);
  }
  if (aggregation.rhs >= 0) return null;
  const excess = -aggregation.rhs;
  const divisors = [...sizes]
    .filter((size) => size > excess)
    .sort((a, b) => b - a)
    .slice(0, MOST_DIVISORS);
  const efficacies = divisors.map((divisor) => aggregation.efficacyFor(divisor));
  const best = Math.max(...efficacies);
  return best > LEAST_EFFICACY ? aggregation.cut(divisors[efficacies.indexOf(best)], "cover", name) : null;
}

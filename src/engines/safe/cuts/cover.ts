// Yes-or-no decisions that together overfill a row cannot all be taken. Rounding the row, with those counted from
// their upper ends, gives that cut with the other decisions lifted into it, and a reason that can be checked.
import type { Row } from "../model/row";
import type { Candidate } from "./candidate";
import { type Equation, LEAST_DEPTH } from "./equation";

const MOST_DIVISORS = 8;

/** The equation holds that one row, as a capacity. */
export function coverCut(equation: Equation, { name }: Row): Candidate | null {
  const items = equation.distances.filter(({ column }) => column >= 0);
  if (
    items.some(({ isWhole, range }) => !isWhole || range !== 1) ||
    items.every(({ value }) => value < 1e-6 || value > 1 - 1e-6)
  )
    return null;
  for (const item of items) if (item.rate < 0) equation.turn(item);
  const likely = items
    .filter(({ value }) => value > 1e-6)
    .sort((a, b) => (1 - a.value) / a.rate - (1 - b.value) / b.rate || b.rate - a.rate);
  const sizes = new Set<number>();
  for (const item of likely) {
    if (equation.side < 0) break;
    sizes.add(item.rate);
    equation.turn(item);
  }
  if (equation.side >= 0) return null;
  const excess = -equation.side;
  const divisors = [...sizes]
    .filter((size) => size > excess)
    .sort((a, b) => b - a)
    .slice(0, MOST_DIVISORS);
  const depths = divisors.map((divisor) => equation.depthFor(divisor));
  const deepest = Math.max(...depths);
  return deepest > LEAST_DEPTH ? equation.cut(divisors[depths.indexOf(deepest)], "cover", name) : null;
}

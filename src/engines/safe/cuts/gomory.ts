import type { Row } from "../model/row";
import type { Search } from "../search";
import type { Candidate } from "./candidate";
import type { Equation } from "./equation";

const MOST_ROWS = 30;

/** From the tableau's rows whose variables are farthest from whole. */
export function gomoryCuts(
  search: Search,
  equation: Equation,
  point: Float64Array,
  surplusOf: (row: Row) => number,
): Candidate[] {
  const { lp, system } = search;
  const fractional = new Set(search.fractionalAt(point));
  const doubtOf = (place: number): number => Math.abs(point[lp.basic[place]] - Math.round(point[lp.basic[place]]));
  const places = [...lp.basic.keys()]
    .filter((place) => fractional.has(lp.basic[place]))
    .sort((a, b) => doubtOf(b) - doubtOf(a));
  return places.slice(0, MOST_ROWS).flatMap((place) => {
    const column = lp.basic[place];
    lp.invertRow(place);
    search.meter.spend(lp.factors.size);
    const [rows, weights] = [[] as Row[], [] as number[]];
    lp.inverseRow.forEach((weight, row) => {
      if (Math.abs(weight) < 1e-11) return;
      rows.push(lp.rows[row]);
      weights.push(weight * lp.rowScales[row] * lp.columnScales[column]);
    });
    if (!equation.load(rows, weights, point, surplusOf) || equation.depthFor(1) <= 0) return [];
    return equation.cut(1, "mixed-integer", system.problem.variables[column].name);
  });
}

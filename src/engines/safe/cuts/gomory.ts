import type { Row } from "../model/row";
import type { Search } from "../search";
import type { Candidate } from "./candidate";
import type { Aggregation } from "./aggregation";

const MOST_ROWS = 30;

/** Gomory mixed-integer cuts, from the tableau rows of the most fractional basic variables. */
export function gomoryCuts(
  search: Search,
  aggregation: Aggregation,
  point: Float64Array,
  slackOf: (row: Row) => number,
): Candidate[] {
  const { lp, system } = search;
  const fractional = new Set(search.fractionalAt(point));
  const fractionality = (column: number): number => Math.abs(point[column] - Math.round(point[column]));
  const places = [...lp.basic.keys()]
    .filter((place) => fractional.has(lp.basic[place]))
    .sort((a, b) => fractionality(lp.basic[b]) - fractionality(lp.basic[a]));
  return places.slice(0, MOST_ROWS).flatMap((place) => {
    const column = lp.basic[place];
    lp.invertRow(place);
    search.meter.spend(lp.factors.size);
    const [rows, multipliers] = [[] as Row[], [] as number[]];
    lp.inverseRow.forEach((multiplier, row) => {
      if (Math.abs(multiplier) < 1e-11) return;
      rows.push(lp.rows[row]);
      multipliers.push(multiplier * lp.rowScales[row] * lp.columnScales[column]);
    });
    if (!aggregation.load(rows, multipliers, point, slackOf) || aggregation.efficacyFor(1) <= 0) return [];
    return aggregation.cut(1, "mixed-integer", system.problem.variables[column].name);
  });
}

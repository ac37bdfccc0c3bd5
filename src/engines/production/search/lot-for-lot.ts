import { type Series, runningTotals, seriesFor } from "./series";
import { OPEN, type Shop, roundUp, takenOf } from "./shop";

/** Each item just as it is needed, whatever the hours. */
export function lotForLot(shop: Shop): Series[] {
  const { items, order, periods } = shop;
  const make = seriesFor(items, periods);
  for (const index of order) {
    const { opening, safety, lead, demand, firm, batch, smallestRun } = items[index];
    const taken = takenOf(shop, make, index);
    const leaving = runningTotals(demand.map((units, period) => units + taken[period]));
    let level = opening - safety;
    for (let start = 0; start < periods; start++) {
      // A run also covers the periods after it that are already decided.
      let through = start;
      let lacking = (leaving[start + lead] ?? -Infinity) - level;
      for (let coming = 0; firm[through + 1] > OPEN && through + 1 + lead < periods;) {
        coming += firm[++through];
        lacking = Math.max(lacking, leaving[through + lead] - level - coming);
      }
      const run = lacking > 1e-9 ? Math.max(smallestRun, roundUp(lacking, batch)) : 0;
      level += make[index][start] = firm[start] === OPEN ? run : firm[start];
    }
  }
  return make;
}

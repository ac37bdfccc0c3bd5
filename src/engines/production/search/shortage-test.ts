import { needsOf } from "./needs";
import { seriesFor } from "./series";
import { OPEN, type Shop } from "./shop";

/** A sufficient test: a need comes before its lead time, or exceeds the firm runs or the cumulative capacity. */
export function isPlainlyShort(shop: Shop): boolean {
  const { items, machines, periods } = shop;
  const hoursNeeded = seriesFor(machines, periods);
  for (const [index, { started, early, isHard }] of needsOf(shop).entries()) {
    const { steps, firm } = items[index];
    if (isHard && early.some((units) => units > 1e-6)) return true;
    let [decided, isAllDecided] = [0, true];
    for (let period = isHard ? 0 : periods - 1; period < periods; period++) {
      decided += Math.max(0, firm[period]);
      isAllDecided &&= isHard && firm[period] !== OPEN;
      if (isAllDecided && started[period] > decided + 1e-6) return true;
      for (const { machine, perUnit, setup } of started[period] > 1e-6 ? steps : [])
        hoursNeeded[machine][period] += setup + perUnit * started[period];
    }
  }
  return machines.some(({ hours, mostOvertime }, machine) => {
    let available = 0;
    return hours.some(
      (regular, period) => hoursNeeded[machine][period] > (available += regular + mostOvertime) * (1 + 1e-9) + 1e-9,
    );
  });
}

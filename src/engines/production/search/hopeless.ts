import { needsOf } from "./needs";
import { OPEN, type Shop, seriesFor } from "./shop";

/** Whether simple sums show that no plan meets everything: too early for a lead time, or more hours than there are so far. */
export function isHopeless(shop: Shop): boolean {
  const { items, machines, periods } = shop;
  const hoursNeeded = seriesFor(machines, periods);
  for (const [index, { started, early, isFirm }] of needsOf(shop).entries()) {
    const { steps, firm } = items[index];
    if (isFirm && early.some((units) => units > 1e-6)) return true;
    let [decided, isAllDecided] = [0, true];
    for (let period = isFirm ? 0 : periods - 1; period < periods; period++) {
      decided += Math.max(0, firm[period]);
      isAllDecided &&= isFirm && firm[period] !== OPEN;
      if (isAllDecided && started[period] > decided + 1e-6) return true;
      for (const { machine, perUnit, setup } of started[period] > 1e-6 ? steps : [])
        hoursNeeded[machine][period] += setup + perUnit * started[period];
    }
  }
  return machines.some(({ hours, mostOvertime }, machine) => {
    let there = 0;
    return hours.some(
      (regular, period) => hoursNeeded[machine][period] > (there += regular + mostOvertime) * (1 + 1e-9) + 1e-9,
    );
  });
}

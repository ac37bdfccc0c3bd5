// Cuts runs down until the hours and the parts allow them. The demand that they served is then missed.
import {
  OPEN,
  type Series,
  type Shop,
  addLoad,
  firmRuns,
  mostThatFits,
  roundDown,
  runningTotals,
  seriesFor,
} from "./shop";

/** Firm runs stay, so the result may still break a rule. */
export function trim({ items, machines, periods, order }: Shop, wanted: readonly Series[]): Series[] {
  const make = items.map(firmRuns);
  const loads = seriesFor(machines, periods);
  const flows = items.map(({ promised }) => promised.map((units) => -units));
  const book = (index: number, period: number, units: number): void => {
    const { lead, parts } = items[index];
    if (period + lead < periods) flows[index][period + lead] += units;
    for (const { product, quantity } of parts) flows[product][period] -= quantity * units;
  };
  items.forEach((item, index) => {
    addLoad(loads, item, make[index]);
    make[index].forEach((units, period) => book(index, period, units));
  });

  const partsFirst = [...order].reverse();
  for (let period = 0; period < periods; period++) {
    for (const index of partsFirst.filter((each) => items[each].firm[period] === OPEN && wanted[each][period] > 0)) {
      const item = items[index];
      const hoursLeft = (machine: number): number =>
        machines[machine].hours[period] + machines[machine].mostOvertime - loads[machine][period];
      const ofParts = item.parts.map(
        ({ product, quantity }) => (items[product].opening + runningTotals(flows[product])[period]) / quantity,
      );
      const run = roundDown(Math.min(wanted[index][period], mostThatFits(item, hoursLeft), ...ofParts), item.batch);
      if (run < item.smallestRun) continue;
      make[index][period] = run;
      book(index, period, run);
      for (const { machine, perUnit, setup } of item.steps) loads[machine][period] += setup + perUnit * run;
    }
  }
  return make;
}

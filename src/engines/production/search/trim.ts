// Cuts runs down until the hours and the parts allow them. The demand that they served is then missed.
import { type Candidate, candidateOf } from "./candidate";
import { type Series, seriesFor, totalOf } from "./series";
import { OPEN, type Shop, addLoad, firmRuns, mostThatFits, roundDown } from "./shop";

/** `null` if even that breaks a rule, as it may, since firm runs stay. */
export function trimmedToFit(shop: Shop, wanted: readonly Series[]): Candidate | null {
  return (
    candidateOf(shop, [...wanted]) ??
    candidateOf(shop, trim(shop, wanted, false)) ??
    candidateOf(shop, trim(shop, wanted, true))
  );
}

/** For a plant where a run that seems to fit exactly is over by a hair: this keeps clear of every limit. */
export function trimmedWithRoom(shop: Shop, wanted: readonly Series[]): Candidate | null {
  return candidateOf(shop, trim(shop, wanted, true, 1 - 1e-8));
}

/** `isWary` leaves room in stock for each run, in case the assemblies that should take it are cut too. `share` of each limit is used. */
function trim(
  { items, machines, periods, order }: Shop,
  wanted: readonly Series[],
  isWary: boolean,
  share = 1,
): Series[] {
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

  const supplyBy = (index: number, period: number): number =>
    items[index].opening + totalOf(flows[index].subarray(0, period + 1));
  const roomAt = (index: number, arrival: number): number =>
    items[index].most - supplyBy(index, arrival) + totalOf(items[index].demand.subarray(0, arrival + 1));

  const partsFirst = [...order].reverse();
  for (let period = 0; period < periods; period++) {
    for (const index of partsFirst.filter((each) => items[each].firm[period] === OPEN && wanted[each][period] > 0)) {
      const item = items[index];
      const hoursLeft = (machine: number): number =>
        machines[machine].hours[period] + machines[machine].mostOvertime - loads[machine][period];
      const ofParts = item.parts.map(({ product, quantity }) => supplyBy(product, period) / quantity);
      const room = isWary ? roomAt(index, period + item.lead) : Infinity;
      const most = Math.min(wanted[index][period], share * Math.min(mostThatFits(item, hoursLeft), room, ...ofParts));
      const run = roundDown(most, item.batch);
      if (run < item.smallestRun) continue;
      make[index][period] = run;
      book(index, period, run);
      for (const { machine, perUnit, setup } of item.steps) loads[machine][period] += setup + perUnit * run;
    }
  }
  return make;
}

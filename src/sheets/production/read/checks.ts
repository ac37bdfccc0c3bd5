// What no plan could keep to, named by its cell.
import { type Plant, assembliesFirst } from "../../../engines/production/plant";
import { type Findings, type Slot, faultAt } from "../../../input/cells/slots";
import { exceeds } from "../../../model/noise";
import { formatNumber } from "../../../numbers/format";
import { type Rational, ZERO, add, compare, multiply, rational, subtract, sum } from "../../../numbers/rational";
import { roundedUp } from "../words";
import type { Draft } from "./draft";

type Refuse = (slot: Slot | undefined, message: string) => void;

export function checkPlant(draft: Draft, { faults }: Findings): void {
  const refuse: Refuse = (slot, message) => faults.push(slot ? faultAt(slot, message) : { message });
  checkCircles(draft, refuse);
  checkFirmSizes(draft, refuse);
  checkFirmHours(draft, refuse);
  checkFirmParts(draft, refuse);
  checkRoom(draft, refuse);
}

function checkCircles({ plant: { products }, cells }: Draft, refuse: Refuse): void {
  const sorted = new Set(assembliesFirst(products));
  for (const start of products.keys()) {
    if (sorted.has(start)) continue;
    const cameFrom = new Map<number, number>();
    const reached = [start];
    for (const index of reached) {
      for (const { product } of products[index].parts.filter((part) => !cameFrom.has(part.product))) {
        cameFrom.set(product, index);
        if (product !== start) reached.push(product);
      }
    }
    if (!cameFrom.has(start)) continue;
    const circle = [start];
    do circle.unshift(cameFrom.get(circle[0]) ?? start);
    while (circle[0] !== start);
    const [first, ...others] = circle.map((index) => products[index].name);
    const chain = others.join(", which is made from ");
    const message = `${first} would contain itself: it is made from ${chain}. Correct one of these rows.`;
    refuse(cells[start].parts.get(circle[1]), message);
  }
}

function firmRunsOf({ products }: Plant): { product: number; period: number; units: Rational }[] {
  return products.flatMap(({ firm }, product) =>
    firm.flatMap((units, period) => (units ? [{ product, period, units: rational(units) }] : [])),
  );
}

function checkFirmSizes({ plant, cells }: Draft, refuse: Refuse): void {
  for (const { product, period } of firmRunsOf(plant)) {
    const { name, batch, minimumRun, firm } = plant.products[product];
    const [units, slot] = [firm[period] ?? 0, cells[product].firm[period]];
    const fitting = batch * Math.ceil(Math.max(units, minimumRun) / batch);
    const outcome = `so this firm run cannot be ${units}. ${fitting} would do.`;
    if (units % batch !== 0) refuse(slot, `${name} is made in batches of ${batch}, ${outcome}`);
    else if (units < minimumRun) refuse(slot, `The minimum run of ${name} is ${minimumRun}, ${outcome}`);
  }
}

function checkFirmHours({ plant, cells }: Draft, refuse: Refuse): void {
  const { products, resources, periods } = plant;
  const loads = resources.map(() => periods.map(() => ({ hours: ZERO, runs: [] as number[] })));
  for (const { product, period, units } of firmRunsOf(plant)) {
    for (const { resource, timePerUnit, setupTime } of products[product].steps) {
      const load = loads[resource][period];
      load.hours = add(load.hours, add(setupTime, multiply(units, timePerUnit)));
      load.runs.push(product);
    }
  }
  resources.forEach(({ name, hours, overtime }, resource) =>
    loads[resource].forEach(({ hours: needed, runs }, period) => {
      const most = add(hours[period], overtime?.most ?? ZERO);
      if (overtime?.most === null || !exceeds(needed, most, plant)) return;
      const subject = runs.length > 1 ? `With the other firm runs of ${periods[period]}, this` : "This firm run";
      const there = `${formatNumber(most)}${overtime ? " with overtime" : ""}`;
      const message = `${subject} takes ${formatNumber(roundedUp(needed))} hours of ${name}, which has ${there}. Make it smaller, or add hours.`;
      for (const product of runs) refuse(cells[product].firm[period], message);
    }),
  );
}

/** Until a part's first run can arrive, only its opening stock is there. */
function checkFirmParts({ plant, cells }: Draft, refuse: Refuse): void {
  const { products, periods } = plant;
  const left = products.map(({ openingStock }) => openingStock);
  for (const { product, period, units } of firmRunsOf(plant).sort((a, b) => a.period - b.period)) {
    for (const { product: part, quantity } of products[product].parts) {
      const { name, leadTime } = products[part];
      const [needed, there] = [multiply(units, quantity), left[part]];
      if (period >= leadTime) continue;
      if (!exceeds(needed, there, plant, products[part].openingStock)) left[part] = subtract(there, needed);
      else {
        const message = `This firm run takes ${formatNumber(needed)} of ${name}, but ${formatNumber(there)} are in stock, and no more can arrive by ${periods[period]}. Make it smaller, or later.`;
        refuse(cells[product].firm[period], message);
      }
    }
  }
}

/** A part's stock can also go into assemblies, so only the search can tell whether it has room. */
function checkRoom({ plant, cells }: Draft, refuse: Refuse): void {
  const { products, periods } = plant;
  const parts = new Set(products.flatMap((product) => product.parts.map((part) => part.product)));
  products.forEach((product, index) => {
    const { name, mostInStock: most, safetyStock, openingStock, demand, firm, leadTime, lateCost } = product;
    const own = cells[index];
    if (!most) return;
    const advice = "Change one of the two.";
    if (exceeds(safetyStock, most, plant))
      refuse(own.figures["safety-stock"], `This is above the most in stock, ${formatNumber(most)}. ${advice}`);
    let stock = openingStock;
    for (let period = 0; period < periods.length && !parts.has(index); period++) {
      const arriving = firm[period - leadTime];
      stock = subtract(add(stock, rational(arriving ?? 0)), demand[period]);
      if (!lateCost && compare(stock, ZERO) < 0) stock = ZERO;
      if (!exceeds(stock, most, plant, sum([openingStock, ...demand]))) continue;
      const message = `This leaves ${formatNumber(stock)} of ${name} at the end of ${periods[period]}, and the most in stock is ${formatNumber(most)}. ${advice}`;
      return refuse(arriving ? own.firm[period - leadTime] : own.figures["opening-stock"], message);
    }
  });
}

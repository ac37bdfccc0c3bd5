// Tiny production sheets, and their best plans by trying every run and every delivery. No code is shared with the product.
import { csvOfLists } from "../../support/plants";

export const LARGEST_RUN = 5;

export function tinyPlant(random) {
  const [count, periods] = [
    [1, 4],
    [2, 3],
    [2, 3],
    [3, 2],
  ][random(4)];
  const sometimes = (oneIn, values) => (random(oneIn) === 0 ? values[random(values.length)] : null);
  const byPeriod = (make) => Array.from({ length: periods }, make);
  const resources = Array.from({ length: random(3) }, () => {
    const cost = sometimes(2, [0, 1, 2.5, 9]);
    return {
      hours: byPeriod(() => (random(7) === 0 ? 0 : 2 + random(9))),
      cost,
      most: cost === null ? null : sometimes(1, [1, 2.5, null]),
    };
  });
  const products = Array.from({ length: count }, (_, index) => {
    const [batch, minimum] = [sometimes(4, [2, 3]) ?? 1, sometimes(4, [2, 3, 4]) ?? 0];
    const [opening, safety] = [sometimes(2, [1, 2, 3, 6]) ?? 0, sometimes(4, [1, 2]) ?? 0];
    const firmRun = batch * Math.max(1, Math.ceil(minimum / batch));
    const below = Array.from({ length: count - 1 - index }, (_, step) => index + 1 + step);
    return {
      ...{
        batch,
        minimum,
        opening,
        safety,
        most: sometimes(4, [safety, safety + 1, safety + 3]),
        lead: sometimes(4, [1, 1, 2]) ?? 0,
      },
      ...{
        unit: sometimes(2, [1, 0.5]) ?? 0,
        holding: sometimes(1, [0, 0.5, 1, 3]),
        setup: sometimes(1, [0, 2, 5, 11]),
        late: sometimes(3, [0, 1, 4]),
      },
      demand: byPeriod(() => (index > 0 && random(2) === 0 ? 0 : random(3))),
      firm: byPeriod(() => sometimes(12, [0, firmRun])),
      steps: resources.flatMap((_, resource) =>
        random(4) > 0 ? [{ resource, each: [0, 0.5, 1, 1.5][random(4)], setup: random(3) }] : [],
      ),
      parts: below.flatMap((part) => (random(2) === 0 ? [{ part, quantity: 1 + random(2) }] : [])),
    };
  });
  return { periods, products, resources };
}

export function sheetOf({ periods, products, resources }) {
  const weeks = Array.from({ length: periods }, (_, week) => `W${week + 1}`);
  const rows = (make) => products.flatMap((product, index) => make(product).map((row) => [`P${index}`, ...row]));
  return csvOfLists([
    [
      [
        "Product,Opening stock,Safety stock,Batch,Minimum run,Most in stock,Lead time,Unit cost,Holding cost,Set-up cost,Late cost",
      ],
      ...rows((p) => [[p.opening, p.safety, p.batch, p.minimum, p.most, p.lead, p.unit, p.holding, p.setup, p.late]]),
    ],
    [["Demand", ...weeks], ...rows(({ demand }) => [demand])],
    [
      ["Capacity", ...weeks, "Overtime,Overtime cost"],
      ...resources.map(({ hours, most, cost }, index) => [`R${index}`, ...hours, most, cost]),
    ],
    [
      ["Routing,Resource,Time per unit,Set-up time"],
      ...rows(({ steps }) => steps.map(({ resource, each, setup }) => [`R${resource}`, each, setup])),
    ],
    [
      ["Assembly,Made from,Quantity"],
      ...rows(({ parts }) => parts.map(({ part, quantity }) => [`P${part}`, quantity])),
    ],
    [["Firm", ...weeks], ...rows(({ firm }) => [firm])],
  ]);
}

/** Scores are `[missed, below safety stock, cost]`, or `null` where a rule is broken. */
export const isLess = (score, other) =>
  !other || (score[0] - other[0] || score[1] - other[1] || score[2] - other[2]) < 0;
const plus = (score, other) => score && other && score.map((part, at) => part + other[at]);

function bestDeliveries(product, inflow, period = 0, stock = product.opening, waiting = 0) {
  if (period === inflow.length) return waiting === 0 ? [0, 0, 0] : null;
  let best = null;
  const there = stock + inflow[period];
  for (let missed = 0; missed <= product.demand[period]; missed++) {
    const due = waiting + product.demand[period] - missed;
    for (let sent = product.late === null ? due : 0; sent <= Math.min(due, there); sent++) {
      const left = there - sent;
      if (left > (product.most ?? Infinity)) continue;
      const now = [missed, Math.max(0, product.safety - left), product.holding * left + product.late * (due - sent)];
      const score = plus(now, bestDeliveries(product, inflow, period + 1, left, due - sent));
      if (score && isLess(score, best)) best = score;
    }
  }
  return best;
}

export function scoreOf({ periods, products, resources }, make, known = new Map()) {
  let score = [0, 0, 0];
  const inflows = products.map(({ lead }, index) => make[index].map((_, period) => make[index][period - lead] ?? 0));
  for (let period = 0; period < periods; period++) {
    const loads = resources.map(() => 0);
    for (const [index, product] of products.entries()) {
      const run = make[index][period];
      if (run !== (product.firm[period] ?? run) || run % product.batch !== 0 || (run > 0 && run < product.minimum))
        return null;
      if (run === 0) continue;
      score[2] += product.setup + product.unit * run;
      for (const { resource, each, setup } of product.steps) loads[resource] += setup + each * run;
      for (const { part, quantity } of product.parts) inflows[part][period] -= quantity * run;
    }
    for (const [index, { hours, cost, most }] of resources.entries()) {
      const over = Math.max(0, loads[index] - hours[period]);
      if (over > (cost === null ? 0 : (most ?? Infinity))) return null;
      score[2] += cost * over;
    }
  }
  for (const [index, inflow] of inflows.entries()) {
    const key = `${index} ${inflow}`;
    if (!known.has(key)) known.set(key, bestDeliveries(products[index], inflow));
    score = plus(score, known.get(key));
  }
  return score;
}

/** The best plan and its score, among those with no run above `LARGEST_RUN`. Both are null if there is none. */
export function bestPlan(plant) {
  const { periods, products } = plant;
  const make = products.map(() => new Array(periods).fill(0));
  const known = new Map();
  const firstProducts = [...products, null].map((_, count) => ({
    ...plant,
    products: products.slice(0, count).map((own) => ({ ...own, parts: own.parts.filter(({ part }) => part < count) })),
  }));
  let best = { score: null, make: null };
  (function tryFrom(place) {
    const [index, period] = [Math.floor(place / periods), place % periods];
    if (period === 0 && index > 0) {
      // Parts come after their assemblies, so the products so far score what they do alone, and later ones only add.
      const score = scoreOf(firstProducts[index], make, known);
      if (!score || !isLess(score, best.score)) return;
      if (index === products.length) return void (best = { score, make: make.map((runs) => [...runs]) });
    }
    const { batch, minimum, firm } = products[index];
    for (let run = 0; run <= LARGEST_RUN + 1; run += batch) {
      if (run !== (firm[period] ?? (run <= LARGEST_RUN ? run : -1)) || (run > 0 && run < minimum)) continue;
      make[index][period] = run;
      tryFrom(place + 1);
    }
  })(0);
  return best;
}

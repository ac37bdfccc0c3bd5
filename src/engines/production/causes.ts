// Why a plant falls short. Capacity is made elastic: it is planned again with unlimited extra hours as the only cost.
import { ONE, ZERO, add, isZero } from "../../numbers/rational";
import { Budget, untilInterrupted } from "../budget";
import { checked } from "./exact-figures";
import type { ProductLedger } from "./ledger";
import type { Plant, Resource } from "./plant";
import type { Causes, Obstacle } from "./production-plan";
import { Search } from "./search";
import { type Candidate, GOALS } from "./search/candidate";

export interface Explanation {
  readonly causes: Causes | undefined;
  /** If it takes no more hours after all, it is a plan for the plant as it is. */
  readonly found: Candidate | undefined;
  readonly isProvenShort: boolean;
}

/** In products times periods. A larger plant gets extra hours that suffice, though perhaps not the fewest. */
const LARGEST_TO_PROVE = 400;

export async function explainShortage(
  plant: Plant,
  best: Candidate | undefined,
  seconds: number,
): Promise<Explanation> {
  const ample = withAmpleHours(plant);
  const search = new Search(ample, new Budget(seconds));
  await untilInterrupted(async () => {
    search.planQuickly(best?.make);
    search.shake();
    for (const goal of GOALS) {
      await search.improve(goal, 1);
      if (search.size <= LARGEST_TO_PROVE) await search.finish(goal);
    }
  });
  const found = search.best;
  if (!found) return { causes: undefined, found, isProvenShort: false };

  const { ledger } = checked(ample, search.grains, found);
  const extraHours = ledger.resources.flatMap(({ overtime }, resource) =>
    overtime.flatMap((hours, period) =>
      isZero(hours) || hasNoLimit(plant.resources[resource]) ? [] : [{ resource, period, hours }],
    ),
  );
  const beyondHours = ledger.products.flatMap((own, product) => obstaclesTo(plant, product, own));
  const isLeast = GOALS.every((goal) => search.isSettled(goal));
  const isProvenShort = search.isProvenShort || (!ledger.isShort && search.bounds.cost > 1e-6);
  const isExplained = !ledger.isShort || (search.isProvenShort && beyondHours.length > 0);
  return { causes: isExplained ? { extraHours, isLeast, beyondHours } : undefined, found, isProvenShort };
}

/** The only cost is that of hours beyond all overtime. */
function withAmpleHours({ products, resources, ...plant }: Plant): Plant {
  return {
    ...plant,
    products: products.map((product) => ({
      ...product,
      unitCost: ZERO,
      holdingCost: ZERO,
      setupCost: ZERO,
      lateCost: product.lateCost && ZERO,
    })),
    resources: resources.map((resource) => ({
      name: resource.name,
      hours: resource.hours.map((regular) => add(regular, resource.overtime?.most ?? ZERO)),
      overtime: { cost: hasNoLimit(resource) ? ZERO : ONE, most: null },
    })),
  };
}

function hasNoLimit({ overtime }: Resource): boolean {
  return overtime?.most === null;
}

function obstaclesTo(plant: Plant, product: number, { missed, belowSafety }: ProductLedger): Causes["beyondHours"] {
  const period = missed.findIndex((units, at) => !isZero(units) || !isZero(belowSafety[at]));
  if (period < 0) return [];
  const due = plant.products[product].lateCost && !isZero(missed[period]) ? plant.periods.length - 1 : period;
  const obstacle = leadTimeInTheWay(plant, product, due) ?? ruleInTheWay(plant, product);
  return obstacle ? [{ product, period, ...obstacle }] : [];
}

function leadTimeInTheWay({ products }: Plant, product: number, due: number): Obstacle | undefined {
  // By each part, the latest period in which it could arrive.
  const latest = new Map([[product, due]]);
  for (const [of, arrival] of latest) {
    const start = arrival - products[of].leadTime;
    if (start < 0) return { rule: "lead-time", of };
    for (const { product: part } of products[of].parts) {
      if (start >= (latest.get(part) ?? Infinity)) continue;
      latest.delete(part);
      latest.set(part, start);
    }
  }
  return undefined;
}

function ruleInTheWay({ products }: Plant, product: number): Obstacle | undefined {
  const tree = new Set([product]);
  for (const index of tree) for (const part of products[index].parts) tree.add(part.product);
  const users = products.flatMap(({ parts }, index) => (parts.some((part) => tree.has(part.product)) ? [index] : []));
  const [decided, capped] = [
    [...tree, ...users].find((index) => products[index].firm.some((units) => units !== null)),
    [...tree].find((index) => products[index].mostInStock),
  ];
  if (decided !== undefined) return { rule: "firm", of: decided };
  return capped === undefined ? undefined : { rule: "most-in-stock", of: capped };
}

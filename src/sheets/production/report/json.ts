import type { Ledger } from "../../../engines/production/ledger";
import type { Plant } from "../../../engines/production/plant";
import type { Causes, ProductionPlan, Schedule } from "../../../engines/production/production-plan";
import { isZero, toNumber } from "../../../numbers/rational";
import { answerJson, numberOrNull } from "../../../report/answer-json";
import type { SheetPlant } from "../sheet-plant";
import { asNeeded, ledgerOf, shortfallsIn } from "./books";
import { describeCut } from "./bound";

type Json = Record<string, unknown>;

export function productionJson({ plant }: SheetPlant, plan: ProductionPlan): Json {
  const { schedule, causes, clashes } = plan;
  const { periods, products } = plant;
  return {
    ...answerJson(plan),
    objective: numberOrNull(plan.cost),
    production: {
      periods,
      ...(schedule
        ? scheduleJson(plant, schedule, ledgerOf(plant, schedule))
        : { products: [], resources: [], shortage: [] }),
      isBestShort: schedule ? plan.isBestShort : undefined,
      ...(causes && causesJson(plant, causes)),
      clashes: clashes?.map(({ product, period, rule }) => ({
        product: products[product].name,
        period: periods[period],
        rule,
      })),
      steps: plan.milestones.map(({ stage, cost, bound }) => ({
        stage,
        cost: numberOrNull(cost),
        bound: numberOrNull(bound),
      })),
      cutRounds: plan.cutRounds.map(({ count, bound, cuts }) => ({
        count,
        bound,
        examples: cuts.map((cut) => describeCut(plant, cut)),
      })),
    },
  };
}

function scheduleJson(plant: Plant, { make }: Schedule, ledger: Ledger): Json {
  const costsOf = ({ costs, cost }: Ledger): Json =>
    Object.fromEntries(Object.entries({ ...costs, total: cost }).map(([part, value]) => [part, toNumber(value)]));
  const other = asNeeded(plant);
  const lacking = (part: "missed" | "belowSafety"): Json[] =>
    shortfallsIn(plant, ledger).flatMap(({ product, period, [part]: units }) =>
      isZero(units) ? [] : [{ product, period, quantity: toNumber(units) }],
    );
  return {
    products: ledger.products.map(({ stock, late }, index) => ({
      name: plant.products[index].name,
      make: make[index],
      stock: stock.map(toNumber),
      late: late.map(toNumber),
    })),
    resources: ledger.resources.map(({ used, overtime, spare }, index) => ({
      name: plant.resources[index].name,
      used: used.map(toNumber),
      overtime: overtime.map(toNumber),
      spare: spare.map(toNumber),
    })),
    shortage: lacking("missed"),
    belowSafety: lacking("belowSafety"),
    costs: costsOf(ledger),
    costsAsNeeded: typeof other === "string" ? null : costsOf(other),
  };
}

function causesJson({ periods, products, resources }: Plant, { extraHours, beyondHours }: Causes): Json {
  return {
    extraHours: extraHours.map(({ resource, period, hours }) => ({
      resource: resources[resource].name,
      period: periods[period],
      hours: toNumber(hours),
    })),
    beyondHours: beyondHours.map(({ product, period, rule, of }) => ({
      product: products[product].name,
      period: periods[period],
      rule,
      of: products[of].name,
    })),
  };
}

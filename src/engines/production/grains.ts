// A figure's grain is its granularity: the unit of which all its values are multiples, as runs are whole.
// So a dual bound that is less than one grain below the incumbent proves it optimal.
import { ONE, type Rational, ZERO, commonUnit, multiply } from "../../numbers/rational";
import type { Plant } from "./plant";
import type { Goal } from "./search/candidate";

export interface Grains extends Readonly<Record<Goal, Rational>> {
  /** Of each product's stock. */
  readonly stock: readonly Rational[];
}

export function grainsOf({ products, resources }: Plant): Grains {
  const stockFigures = products.map((own) => [
    ONE,
    own.openingStock,
    own.safetyStock,
    own.mostInStock ?? ZERO,
    ...own.demand,
  ]);
  const hourFigures = resources.map(({ hours, overtime }) => [...hours, overtime?.most ?? ZERO]);
  for (const { parts, steps } of products) {
    for (const { product, quantity } of parts) stockFigures[product].push(quantity);
    for (const { resource, timePerUnit, setupTime } of steps) hourFigures[resource].push(timePerUnit, setupTime);
  }
  const stock = stockFigures.map(commonUnit);
  const costs = [
    ...products.flatMap(({ setupCost, unitCost, holdingCost, lateCost }, index) => [
      setupCost,
      unitCost,
      ...[holdingCost, lateCost ?? ZERO].map((cost) => multiply(cost, stock[index])),
    ]),
    ...resources.map(({ overtime }, index) => multiply(overtime?.cost ?? ZERO, commonUnit(hourFigures[index]))),
  ];
  return { stock, missed: commonUnit(stock), belowSafety: commonUnit(stock), cost: commonUnit(costs) };
}

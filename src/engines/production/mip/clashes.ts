// Where not even a plan that misses demand is possible: the fewest firm runs and limits on stock that would have to give.
import type { Highs } from "highs";
import type { Budget } from "../../budget";
import type { ProductionPlan } from "../production-plan";
import type { Shop } from "../search/shop";
import { formulate } from "./formulate";
import { NONE, type Terms } from "./linear-model";
import { solveFormulation } from "./solve";

type Clash = NonNullable<ProductionPlan["clashes"]>[number];

export function findClashes(highs: Highs, shop: Shop, budget: Budget): Clash[] {
  const formulation = formulate(shop, { mayFallShort: true, mayBreakRules: true });
  const suspects = formulation.columns.flatMap(({ setups, overflow }, product) =>
    setups.flatMap((setup, period) => [
      ...(shop.items[product].firm[period] > 0 ? [{ product, period, rule: "firm" as const, column: setup }] : []),
      ...(overflow[period] === NONE
        ? []
        : [{ product, period, rule: "most-in-stock" as const, column: overflow[period] }]),
    ]),
  );
  const objective: Terms = suspects.map(({ rule, column }) => [column, rule === "firm" ? -1 : 1]);
  const request = { objective, offset: 0, cutoff: Infinity, grain: 0, hasIntegerRuns: true, mostNodes: Infinity };
  const { values } = solveFormulation(highs, formulation, budget, request);
  if (!values) throw new Error("it could not tell which firm runs are in the way");
  return suspects
    .filter(({ rule, column }) => (rule === "firm" ? values[column] < 0.5 : values[column] > 1e-6))
    .map(({ product, period, rule }) => ({ product, period, rule }));
}

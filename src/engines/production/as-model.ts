// A plant as the textbook's model in whole units, exact and with names, for other solvers.
import type { Constraint, Problem, Relation, Term, Variable } from "../../model/problem";
import { ONE, type Rational, ZERO, isZero, negate, rational, subtract } from "../../numbers/rational";
import { type Plant, smallestRun } from "./plant";
import { largestRuns } from "./search/needs";
import { shopOf } from "./search/shop";

type Entry = readonly [variable: number | undefined, coefficient: Rational];

const MINUS_ONE = negate(ONE);
const AMOUNT = { kind: "continuous", lower: ZERO, upper: null } as const;

/** The formulation in plan-production.ts. It allows no shortage, so it is infeasible where the plant falls short. */
export function plantAsModel(plant: Plant): Problem {
  return modelWithRuns(plant).problem;
}

/** `runs` gives, by product and period, the variable for what is made. */
export function modelWithRuns(plant: Plant): { problem: Problem; runs: number[][] } {
  const { periods, products, resources } = plant;
  const [variables, constraints, costs]: [Variable[], Constraint[], Entry[]] = [[], [], []];
  const termsOf = (entries: readonly Entry[]): Term[] =>
    entries.flatMap(([variable, coefficient]) =>
      variable === undefined || isZero(coefficient) ? [] : [{ variable, coefficient }],
    );
  const variable = (name: string, cost: Rational, domain: Omit<Variable, "name">): number => {
    costs.push([variables.length, cost]);
    return variables.push({ name, ...domain }) - 1;
  };
  const rule = (name: string, entries: readonly Entry[], relation: Relation, limit: Rational): void =>
    void constraints.push({ name, terms: termsOf(entries), relation, limit });

  const largest = largestRuns(shopOf(plant));
  const runs = products.map((product, index) =>
    periods.map((period, at) => {
      const where = `${product.name} ${period}`;
      const most = rational(largest[index][at]);
      const firm = rational(product.firm[at] ?? 0);
      const make = variable(`Make ${where}`, product.unitCost, { kind: "integer", lower: firm, upper: most });
      const setup = variable(`Set up ${where}`, product.setupCost, { kind: "binary", lower: ZERO, upper: ONE });
      /** Compares the run with a multiple of another variable. */
      const link = (name: string, relation: Relation, factor: Rational, other: number): void =>
        rule(
          `${name} ${where}`,
          [
            [make, ONE],
            [other, negate(factor)],
          ],
          relation,
          ZERO,
        );
      link("Only if set up", "<=", most, setup);
      if (product.minimumRun > 1) link("Minimum run", ">=", rational(smallestRun(product)), setup);
      if (product.batch > 1) {
        const batches = variable(`Batches ${where}`, ZERO, { ...AMOUNT, kind: "integer" });
        link("Whole batches", "=", rational(product.batch), batches);
      }
      return { make, setup };
    }),
  );

  const taken = products.map(() => periods.map((): Entry[] => []));
  const loads = resources.map(() => periods.map((): Entry[] => []));
  products.forEach(({ parts, steps }, index) =>
    runs[index].forEach(({ make, setup }, at) => {
      for (const { product, quantity } of parts) taken[product][at].push([make, negate(quantity)]);
      for (const { resource, timePerUnit, setupTime } of steps)
        loads[resource][at].push([make, timePerUnit], [setup, setupTime]);
    }),
  );

  products.forEach((product, index) => {
    const { name, demand, leadTime, lateCost, holdingCost, safetyStock, mostInStock } = product;
    let [stockBefore, lateBefore]: (number | undefined)[] = [];
    periods.forEach((period, at) => {
      const where = `${name} ${period}`;
      const stock = variable(`Stock ${where}`, holdingCost, { ...AMOUNT, lower: safetyStock, upper: mostInStock });
      const late = lateCost && at < periods.length - 1 ? variable(`Late ${where}`, lateCost, AMOUNT) : undefined;
      const waiting: Entry[] = [
        [late, ONE],
        [lateBefore, MINUS_ONE],
      ];
      const flow: Entry[] = [
        [stockBefore, ONE],
        [runs[index][at - leadTime]?.make, ONE],
        ...taken[index][at],
        [stock, MINUS_ONE],
      ];
      rule(`Demand ${where}`, [...flow, ...waiting], "=", subtract(demand[at], at === 0 ? product.openingStock : ZERO));
      if (late !== undefined) rule(`Only demand waits ${where}`, waiting, "<=", demand[at]);
      [stockBefore, lateBefore] = [stock, late];
    });
  });

  resources.forEach(({ name, hours, overtime }, index) =>
    periods.forEach((period, at) => {
      const extra = overtime
        ? variable(`Overtime ${name} ${period}`, overtime.cost, { ...AMOUNT, upper: overtime.most })
        : undefined;
      if (termsOf(loads[index][at]).length > 0)
        rule(`Hours ${name} ${period}`, [...loads[index][at], [extra, MINUS_ONE]], "<=", hours[at]);
    }),
  );
  const objective = { name: "Cost", sense: "minimize", constant: ZERO, terms: termsOf(costs) } as const;
  return { problem: { variables, constraints, objective }, runs: runs.map((own) => own.map(({ make }) => make)) };
}

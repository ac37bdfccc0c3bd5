// From the search's doubles back to exact figures.
import { refuseBrokenPlan } from "../../model/check";
import { type Rational, larger, multiply, rational, smaller, toNumber } from "../../numbers/rational";
import type { Grains } from "./grains";
import { type Ledger, keepLedger } from "./ledger";
import type { Plant } from "./plant";
import type { Schedule } from "./production-plan";
import { type Candidate, isShort } from "./search/candidate";

export interface Checked {
  readonly schedule: Schedule;
  readonly ledger: Ledger;
}

/** Doubles cannot tell finer steps apart. */
const FINEST = rational(1, 1_000_000);

/** Throws a `PlanCheckError` if the ledger finds a fault. */
export function checked(plant: Plant, grains: Grains, candidate: Candidate): Checked {
  const entered = enteredInLedger(plant, grains, candidate);
  refuseBrokenPlan(entered.faults);
  return entered;
}

/** With all that the ledger finds wrong with the plan or its score. */
export function enteredInLedger(
  plant: Plant,
  grains: Grains,
  { make, missed, score }: Candidate,
): Checked & { faults: string[] } {
  const schedule = {
    make: make.map((runs) => [...runs]),
    missed: missed.flatMap((series, product) =>
      [...series].flatMap((units, period) => {
        if (units === 0) return [];
        const quantity = smaller(
          inSteps(units, grains.stock[product], (steps) => Math.ceil(steps - 1e-4)),
          plant.products[product].demand[period],
        );
        return [{ product, period, quantity }];
      }),
    ),
  };
  const ledger = keepLedger(plant, schedule);
  const isCostRight = isShort(score) || Math.abs(toNumber(ledger.cost) - score.cost) <= 1e-8 * (1 + score.cost);
  const faults = [
    ...ledger.broken,
    ...(ledger.isShort && !isShort(score) ? ["it falls short"] : []),
    ...(isCostRight ? [] : ["its cost does not add up"]),
  ];
  return { schedule, ledger, faults };
}

export function nearest(value: number, grain: Rational): Rational {
  return inSteps(value, grain, Math.round);
}

/** A dual bound rounded up to the grain, or down where the grain is too fine for HiGHS's tolerances. */
export function exactBound(bound: number, grain: Rational): Rational {
  const isCoarse = toNumber(grain) > 1e-5 + 1e-7 * bound;
  return inSteps(bound, grain, isCoarse ? (steps) => Math.ceil(steps - 0.005) : Math.floor);
}

function inSteps(value: number, grain: Rational, round: (steps: number) => number): Rational {
  const step = larger(grain, FINEST);
  return multiply(rational(BigInt(round(value / toNumber(step)))), step);
}

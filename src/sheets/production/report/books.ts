// The bookkeeping that every view of a plan rests on, done once for each.
import { type Ledger, keepLedger } from "../../../engines/production/ledger";
import type { Plant } from "../../../engines/production/plant";
import type { Schedule } from "../../../engines/production/production-plan";
import { lotForLot } from "../../../engines/production/search/lot-for-lot";
import { shopOf } from "../../../engines/production/search/shop";
import { refuseBrokenPlan } from "../../../model/check";
import { type Rational, isZero, sum } from "../../../numbers/rational";

export interface Shortfall {
  readonly product: string;
  readonly period: string;
  readonly missed: Rational;
  readonly belowSafety: Rational;
}

const ledgers = new WeakMap<Schedule, Ledger>();

export function ledgerOf(plant: Plant, schedule: Schedule): Ledger {
  const ledger = ledgers.get(schedule) ?? keepLedger(plant, schedule);
  refuseBrokenPlan(ledger.broken);
  ledgers.set(schedule, ledger);
  return ledger;
}

/** Of making each period's demand in that period, as near as batches and lead times allow; or why that cannot be done. */
export function asNeeded(plant: Plant): Ledger | string {
  const ledger = keepLedger(plant, { make: lotForLot(shopOf(plant)).map((runs) => [...runs]), missed: [] });
  return ledger.broken[0] ?? (ledger.isShort ? "some stock would be below its safety stock" : ledger);
}

/** By period, and then by product. */
export function shortfallsIn({ periods, products }: Plant, ledger: Ledger): Shortfall[] {
  return periods.flatMap((period, at) =>
    ledger.products.flatMap(({ missed, belowSafety }, index) =>
      isZero(missed[at]) && isZero(belowSafety[at])
        ? []
        : [{ product: products[index].name, period, missed: missed[at], belowSafety: belowSafety[at] }],
    ),
  );
}

export function runCount({ make }: Schedule): number {
  return make.flat().filter(Boolean).length;
}

export function missedIn(schedule: Schedule | null | undefined): Rational {
  return sum(schedule?.missed.map(({ quantity }) => quantity) ?? []);
}

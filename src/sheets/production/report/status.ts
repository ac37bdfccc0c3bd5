import type { Plant } from "../../../engines/production/plant";
import type { Causes, ProductionPlan, Schedule } from "../../../engines/production/production-plan";
import { groupBy } from "../../../model/collections";
import { countOf } from "../../../model/words";
import { isZero, sum } from "../../../numbers/rational";
import { type StatusWords, statusWords } from "../../../report/status";
import { nameCells } from "../../../workbook/address";
import type { SheetPlant } from "../sheet-plant";
import { amountOf, joined, percentAbove, quantityOf, roundedUp } from "../words";
import { ledgerOf, runCount } from "./books";

export function describeProductionStatus(input: SheetPlant, plan: ProductionPlan): StatusWords {
  const { status, schedule, cost, bound, fallback } = plan;
  if (!schedule || !cost) return statusWords(plan, [describeClashes(input, plan)]);
  if (status === "infeasible" || status === "stopped") return describeShortPlan(input.plant, plan, schedule);
  const isLate = ledgerOf(input.plant, schedule).products.some(({ late }) => !late.every(isZero));
  const meets = `This plan meets all demand${isLate ? ", some of it late," : ""} with ${countOf(runCount(schedule), "run")}.`;
  if (status === "optimal") return statusWords(plan, [meets, "No plan costs less."]);
  if (!bound || isZero(bound)) return statusWords(plan, [meets, fallback]);
  const headline = `A plan at most ${percentAbove(cost, bound)} above the best possible`;
  return statusWords(plan, [meets, `No plan costs less than ${amountOf(bound, input.format)}.`, fallback], headline);
}

function describeShortPlan(plant: Plant, plan: ProductionPlan, schedule: Schedule): StatusWords {
  const missed = sum(schedule.missed.map(({ quantity }) => quantity));
  const short = isZero(missed)
    ? "This plan meets all demand, but dips into safety stock."
    : `This plan misses ${quantityOf(missed, "unit")} of demand.`;
  if (plan.status === "stopped")
    return statusWords(plan, [short, plan.fallback], "Stopped before a plan was found that meets everything");
  const least = plan.isBestShort
    ? `No plan ${isZero(missed) ? "dips less" : "misses fewer"}.`
    : "It is not proven to be the best of those that fall short.";
  const causes = plan.causes ? describeCauses(plant, plan.causes) : [];
  return statusWords(
    plan,
    [short, least, ...causes.slice(0, 2), plan.fallback],
    isZero(missed) ? "Safety stock cannot all be kept" : "Demand cannot all be met",
  );
}

/** A sentence for the hours, and one for each product that hours would not help. */
export function describeCauses({ periods, products, resources }: Plant, { extraHours, beyondHours }: Causes): string[] {
  const byResource = [...groupBy(extraHours, ({ resource }) => resource)].map(([resource, extra]) => {
    const when =
      extra.length > 3 ? `over ${extra.length} periods` : `in ${joined(extra.map(({ period }) => periods[period]))}`;
    return `${quantityOf(sum(extra.map(({ hours }) => roundedUp(hours))), "more hour")} of ${resources[resource].name} ${when}`;
  });
  const effect = beyondHours.length > 0 ? "would close part of the gap" : "would close the gap";
  const obstacles = beyondHours.map(({ product, period, rule, of }) => {
    const { name, leadTime } = products[of];
    const whose = of === product ? "its" : `${name}'s`;
    const reason = {
      "lead-time": `${whose} lead time of ${countOf(leadTime, "period")} is too long`,
      firm: `${whose} firm runs do not allow enough`,
      "most-in-stock": `${whose} most in stock leaves no room for a run`,
    }[rule];
    return `${products[product].name} is short in ${periods[period]} however many hours there are: ${reason}.`;
  });
  return [...(byResource.length > 0 ? [`${joined(byResource)} ${effect}.`] : []), ...obstacles];
}

function describeClashes(
  { plant, cells, sheet }: SheetPlant,
  { status, clashes = [] }: ProductionPlan,
): string | undefined {
  if (status !== "infeasible") return undefined;
  const named = clashes.map(({ product, period, rule }) => {
    const cell = rule === "firm" ? cells[product].firm[period] : cells[product].mostInStock;
    const { name } = plant.products[product];
    return `the ${rule === "firm" ? `firm run of ${name} in ${plant.periods[period]}` : `most in stock of ${name}`}${cell ? ` (${nameCells(cell, sheet)})` : ""}`;
  });
  const lead = "The firm runs and the limits on stock cannot all be kept, even if demand is missed.";
  return named.length > 0 ? `${lead} Change ${joined([...new Set(named)], 5)}.` : lead;
}

import type { MoreHours } from "../../../analysis/more-hours";
import type { ProductionPlan } from "../../../engines/production/production-plan";
import { type Rational, ZERO, compare, isZero, larger, sign, subtract, toNumber } from "../../../numbers/rational";
import { note, paragraph } from "../../../report/blocks";
import { adviceInBrief } from "../../../report/what-if/what-more";
import type { Advice } from "../../kind";
import type { SheetPlant } from "../sheet-plant";
import { amountOf, quantityOf } from "../words";
import { missedIn } from "./books";

interface Effect {
  readonly gain: Rational;
  /** Units of demand that are no longer missed. */
  readonly delivered: Rational;
  readonly isProven: boolean;
  readonly words: string;
}

export function moreHoursAdvice({ sheet, plant, format }: SheetPlant, { base, tries }: MoreHours): Advice {
  const effects = tries
    .map(({ resource, hours, plan }) => ({
      ...plant.resources[resource],
      change: hours,
      ...effectOf(base, plan, format),
    }))
    .sort((a, b) => compare(b.delivered, a.delivered) || compare(b.gain, a.gain));
  const lines = effects.map(({ name, change, hours, words }) => {
    const when = hours.some(isZero) && !hours.every(isZero) ? "each period that it works" : "each period";
    return `${name}: ${quantityOf(change, "more hour")} in ${when} ${words}.`;
  });
  if (plant.resources.length === 0) lines.push("This sheet has no Capacity list, so hours limit nothing.");
  else if (!base.schedule)
    lines.push("No plan was found, so there is nothing to compare with. Plan the production to see why.");
  else if (tries.length < plant.resources.length)
    lines.push("The other resources were not tried before the search ended.");
  const today =
    base.cost && (base.objective ? `The plan costs ${amountOf(base.cost, format)} now.` : "The plan falls short now.");
  return {
    inBrief: () => adviceInBrief(lines),
    blocks: () => [
      { kind: "title", text: `What more hours would buy for ${sheet}` },
      note(`${today ?? ""} Each line changes one resource, and leaves the others as they are.`.trim()),
      ...lines.map((line) => paragraph(line)),
    ],
    json: {
      limits: effects.map(({ name, change, gain, delivered, isProven }) => ({
        name,
        kind: sign(gain) > 0 || sign(delivered) > 0 ? "gradual" : isProven ? "no-gain" : "unsettled",
        change: toNumber(change),
        gain: toNumber(gain),
        delivered: toNumber(delivered),
        proven: isProven,
      })),
    },
  };
}

function effectOf(base: ProductionPlan, plan: ProductionPlan, format: SheetPlant["format"]): Effect {
  const isProven = [base, plan].every(({ status, isBestShort }) => status === "optimal" || isBestShort);
  const [before, after] = [base.cost ?? ZERO, plan.cost ?? ZERO];
  if (!base.objective) {
    const delivered = subtract(missedIn(base.schedule), missedIn(plan.schedule));
    const more =
      sign(delivered) > 0
        ? `would deliver ${isProven ? "" : "about "}${quantityOf(delivered, "more unit")}`
        : `${isProven ? "would deliver" : "was found to deliver"} no more`;
    const words = plan.objective ? `would meet everything, at a cost of ${amountOf(after, format)}` : more;
    return { gain: ZERO, delivered, isProven, words };
  }
  const gain = subtract(before, after);
  const common = { gain, delivered: ZERO, isProven };
  if (isProven)
    return { ...common, words: isZero(gain) ? "would save nothing" : `would save ${amountOf(gain, format)}` };
  const [least, most] = [larger(ZERO, subtract(base.bound ?? ZERO, after)), subtract(before, plan.bound ?? ZERO)];
  const range = `between ${amountOf(least, format)} and ${amountOf(most, format)}`;
  return { ...common, words: `would save about ${amountOf(gain, format)} (not proven: ${range})` };
}

// How the bound closed, and the cuts on the way.
import type { Plant } from "../../../engines/production/plant";
import type { CoverCut, ProductionPlan, Stage } from "../../../engines/production/production-plan";
import { countOf } from "../../../model/words";
import { groupThousands } from "../../../numbers/format";
import { subtract } from "../../../numbers/rational";
import { type Block, figure, heading, left, note, prose, right, tableOf } from "../../../report/blocks";
import { joined, rounded } from "../words";
import type { NumberFormat } from "../../../numbers/number-format";

const STAGES: Record<Stage, readonly [step: string, from: string]> = {
  "first-plan": ["First plan", "Runs moved until they fit the hours"],
  prices: ["Priced hours", "Each product planned alone, paying for its hours"],
  moves: ["Set-ups moved", "One set-up added or dropped at a time"],
  parts: ["Solved in pieces", "A few set-ups at a time decided again"],
  cuts: ["Cuts", "Rules that every real plan keeps, listed below"],
  branching: ["Branching", "The remaining set-ups tried both ways"],
};
const MOST_ROUNDS_SHOWN = 8;

export function boundSections(
  plant: Plant,
  { milestones, cutRounds, branching }: ProductionPlan,
  format?: NumberFormat,
): Block[] {
  if (milestones.length === 0) return [];
  const rows = milestones.map(({ stage, cost, bound }) => [
    STAGES[stage][0],
    ...[cost, bound, cost && bound && subtract(cost, bound)].map((value) => figure(value && rounded(value), format)),
    STAGES[stage][1],
  ]);
  const search = branching?.nodes
    ? `In branching, HiGHS examined ${countOf(branching.nodes, "branch", "branches")}, with ${countOf(branching.cuts, "cut")} of its own.`
    : "";
  return [
    heading("How the bound closed"),
    note("No plan can cost less than the best possible, so a gap of 0 proves a plan best."),
    tableOf([left("Step"), right("Plan's cost"), right("Best possible"), right("Gap"), prose("From")], rows),
    ...(search ? [note(search)] : []),
    ...cutsSection(plant, cutRounds, format),
  ];
}

function cutsSection(plant: Plant, rounds: ProductionPlan["cutRounds"], format?: NumberFormat): Block[] {
  if (rounds.length < 2) return [];
  const rows = rounds.flatMap(({ count, bound, cuts }, round) => {
    if (round >= MOST_ROUNDS_SHOWN && round < rounds.length - 1) return [];
    const [first = "", ...others] = cuts.map((cut) => describeCut(plant, cut));
    const label = round === 0 ? "Before any" : `Round ${round}`;
    const best = figure(Math.floor(100 * bound) / 100, format);
    return [[label, count || null, best, first], ...others.map((cut) => [null, null, null, cut])];
  });
  const inAll = rounds.reduce((all, { count }) => all + count, 0);
  return [
    heading("The cuts"),
    note(
      `With set-ups allowed in fractions, a plan looks cheaper than any real one. Each cut rules some of that out: a fraction of a set-up can make only that fraction of what its run is needed for. Of ${countOf(inAll, "cut")}, a few short ones of each round are shown.`,
    ),
    tableOf([left("Round"), right("Cuts"), right("Best possible"), prose("For example")], rows),
  ];
}

export function describeCut({ products, periods }: Plant, { product, starts, through }: CoverCut): string {
  const { name, leadTime } = products[product];
  const runs = starts.map(({ period }) => periods[period]);
  const covers = starts
    .filter(({ covers }) => covers > 0)
    .map(({ period, covers }) => `${groupThousands(+covers.toFixed(4))} × set-up in ${periods[period]}`);
  return `${name}: made in ${joined(runs, Infinity)} ≤ ${[...covers, `what is spare after ${periods[through + leadTime]}`].join(" + ")}`;
}

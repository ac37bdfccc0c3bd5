// What is short and when, and what would close it.
import type { Ledger } from "../../../engines/production/ledger";
import type { Plant } from "../../../engines/production/plant";
import type { Causes } from "../../../engines/production/production-plan";
import { countOf } from "../../../model/words";
import { type Rational, isZero } from "../../../numbers/rational";
import { type Block, type Table, center, heading, left, note, paragraph, right } from "../../../report/blocks";
import { rounded, roundedUp } from "../words";
import { shortfallsIn } from "./books";
import { describeCauses } from "./status";

/** Each table is cut short after `mostRows`, and says so. */
export function shortageSections(
  plant: Plant,
  ledger: Ledger,
  causes: Causes | undefined,
  mostRows = Infinity,
): Block[] {
  const shortfalls = shortfallsIn(plant, ledger);
  if (shortfalls.length === 0) return [];
  const table = (columns: Table["columns"], rows: Table["rows"]): Block[] => [
    { kind: "table", columns, rows: rows.slice(0, mostRows) },
    ...(rows.length > mostRows ? [note(`The result sheet has ${countOf(rows.length - mostRows, "more row")}.`)] : []),
  ];
  const shown = (value: Rational): Rational | null => (isZero(value) ? null : rounded(value));
  const parts = (["missed", "belowSafety"] as const).filter((part) => shortfalls.some((each) => !isZero(each[part])));
  const short = [
    heading("What is short"),
    ...table(
      [left("Product"), center("Period"), ...parts.map((part) => right(part === "missed" ? "Missed" : "Under safety"))],
      shortfalls.map((each) => [each.product, each.period, ...parts.map((part) => shown(each[part]))]),
    ),
  ];
  if (!causes) return [...short, note("The search ended before it found the cause.")];

  const hours = causes.extraHours.map(({ resource, period, hours }) => [
    plant.resources[resource].name,
    plant.periods[period],
    roundedUp(hours),
  ]);
  const reasons = describeCauses(plant, causes).slice(0, mostRows);
  const why = [...short, heading("Why, and what would close it"), ...reasons.map((sentence) => paragraph(sentence))];
  if (hours.length === 0) return why;
  const overtime = plant.resources.some(({ overtime }) => overtime) ? "These come on top of all overtime. " : "";
  const caveat = note(overtime + (causes.isLeast ? "No fewer hours in all would do." : "Fewer hours may do."));
  return [...why, ...table([left("Resource"), center("Period"), right("More hours")], hours), caveat];
}

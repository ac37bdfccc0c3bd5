// The roles of a purchase's columns, and the headings and contents that suggest them.
import { textOf } from "../../input/cells/cell-text";
import { type Heading, headingOf, termOf } from "../../input/cells/headings";
import type { Suggestion } from "../../input/lists/columns";
import type { Contents } from "../../input/lists/contents";
import type { Sense } from "../../model/problem";
import type { Cell } from "../../workbook/cells";

export const MACHINE_ROLES = {
  name: "Name",
  price: "Price",
  output: "Output",
  figure: "A figure for limits",
  least: "Least to buy",
  most: "Most to buy",
  buy: "Buy (filled in)",
  maximize: "Goal: the most of it",
  minimize: "Goal: the least of it",
  note: "Note: not used",
};

export const LIMIT_ROLES = {
  name: "Name",
  column: "Column that it limits",
  rule: "Rule, such as at most",
  amount: "Amount",
  "only-for": "Only for goal",
  used: "Used (filled in)",
  slack: "Left over (filled in)",
  note: "Note: not used",
};

export type MachineRole = keyof typeof MACHINE_ROLES;
export type LimitRole = keyof typeof LIMIT_ROLES;

const LONGEST_SENSE = 3;
const GOAL_ENDING = /( within (the )?budget| for (a |the )?required output)?\.?$/i;

export function machineRoleOf(heading: Heading): MachineRole | undefined {
  if (heading.has("machine") && heading.hasOnly("machine", "name", "type")) return "name";
  for (const bound of ["least", "most"] as const) {
    if (heading.has(bound) && heading.hasOnly(bound, "buy", "quantity", "number", "unit", "piece")) return bound;
  }
  if (heading.has("buy") && heading.hasOnly("buy")) return "buy";
  const isEach = !heading.per || heading.per.some((term) => ["unit", "each", "machine"].includes(term));
  if (heading.has("cost") && heading.hasOnly("cost", "each", "buy") && isEach) return "price";
  return heading.has("output") && heading.hasOnly("output") ? "output" : undefined;
}

export function suggestMachineRole(
  heading: Heading,
  { isFigures, filled }: Contents,
): Suggestion<MachineRole> | undefined {
  const role = machineRoleOf(heading);
  if (role) return [role];
  if (isFigures || (filled === 0 && heading.plain !== "")) return ["figure"];
  if (heading.plain !== "" && heading.hasOnly("name", "type", "article", "description")) return ["name", 1];
  return heading.has("note", "description", "code") ? ["note"] : undefined;
}

export function limitRoleOf(cell: Cell | undefined): LimitRole | undefined {
  const term = termOf(cell, "limit", "column", "rule", "amount", "onlyFor", "used", "slack");
  return term === "limit" ? "name" : term === "onlyFor" ? "only-for" : term;
}

export function roleNamedBy(text: string): MachineRole | undefined {
  return machineRoleOf(headingOf({ value: text }));
}

/** `Most output` and `Production maximale` maximize a column. */
export function purchasingGoalOf(cell: Cell | undefined): { sense: Sense; column: string } | undefined {
  const words = textOf(cell).toLowerCase().replace(GOAL_ENDING, "").split(" ");
  for (let size = Math.min(LONGEST_SENSE, words.length - 1); size > 0; size--) {
    for (const [sense, column] of [
      [words.slice(0, size), words.slice(size)],
      [words.slice(-size), words.slice(0, -size)],
    ]) {
      const term = termOf({ value: sense.join(" ") }, "most", "maximize", "least", "minimize");
      if (term)
        return { sense: term === "most" || term === "maximize" ? "maximize" : "minimize", column: column.join(" ") };
    }
  }
  return undefined;
}

import { textOf } from "../../input/cells/cell-text";
import { type Vocabulary, lookUp, wordsOf } from "../../input/cells/headings";
import type { Sense } from "../../model/problem";
import type { Cell } from "../../workbook/cells";

export type MachineHeading = "name" | "least" | "most" | "buy";
export type LimitHeading = "name" | "column" | "rule" | "amount" | "goal" | "used" | "slack";

const HOW_MANY = "(?: (?:to buy|to order|quantity|qty|number|count|units))?";

const MACHINE_HEADINGS: Vocabulary<MachineHeading> = [
  ["name", /^(machines?|equipment)( (name|type|model))?$/],
  ["least", new RegExp(`^(?:(?:at )?least|fewest|min|minimum|lower)${HOW_MANY}$`)],
  ["most", new RegExp(`^(?:(?:at )?most|max|maximum|upper)${HOW_MANY}$`)],
  ["buy", /^(to )?buy$/],
];

const LIMIT_HEADINGS: Vocabulary<LimitHeading> = [
  ["name", /^limits?$/],
  ["column", /^(on )?column$/],
  ["rule", /^(rule|relation)$/],
  ["amount", /^amount$/],
  ["goal", /^only for( goal)?$/],
  ["used", /^used$/],
  ["slack", /^(left ?over|slack)$/],
];

const GOAL =
  /^(?:(most|highest|max(?:imum|imi[sz]e)?)|least|lowest|min(?:imum|imi[sz]e)?) (.+?)(?: within (?:the )?budget| for (?:a |the )?required output)?\.?$/;

export const machineHeadingOf = (cell: Cell | undefined): MachineHeading | undefined =>
  lookUp(MACHINE_HEADINGS, wordsOf(cell));

export const limitHeadingOf = (cell: Cell | undefined): LimitHeading | undefined =>
  lookUp(LIMIT_HEADINGS, wordsOf(cell));

export const isGoalLabel = (cell: Cell | undefined): boolean => wordsOf(cell) === "goal";

export const isListTitle = (cell: Cell | undefined): boolean => /^(machines|limits):?$/i.test(textOf(cell));

export const meansPrice = (text: string): boolean =>
  /^(unit |purchase )?(price|cost)( each)?$/.test(wordsOf({ value: text }));

/** `Most output` maximizes the column `output`. */
export function purchasingGoalOf(cell: Cell | undefined): { sense: Sense; column: string } | undefined {
  const parts = GOAL.exec(textOf(cell).toLowerCase());
  return parts ? { sense: parts[1] ? "maximize" : "minimize", column: parts[2] } : undefined;
}

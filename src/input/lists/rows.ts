// Gives each row of a list its role. No row that holds anything is dropped without a word.
import { shortList } from "../../model/words";
import { isBlank, quoted, textOf } from "../cells/cell-text";
import { holdsFigure } from "../cells/measures";
import { looksLikeDate } from "../cells/number-reader";
import { type Findings, type Slot, noFindings, questionAt, slotAt } from "../cells/slots";
import { type Column, type Sheet, columnFor } from "./columns";
import type { Frame } from "./find";
import type { Judgement } from "./judge-total";
import { sectionIn } from "./sections";
import { switchOf } from "./switches";
import { type TotalRules, findTotals } from "./totals";

export interface RowRules extends TotalRules {
  /** Such as `a piece`. */
  readonly entry: string;
  readonly hasNoTotals?: boolean;
  /** An entry for certain, even without a figure. */
  readonly isEntry?: (row: number) => boolean;
  /** For rows of round figures, which often add up by chance: whether the name speaks for an entry, and how strongly. */
  readonly byName?: (row: number) => "entry" | "likely-entry" | undefined;
}

export const REASONS = {
  total: "as a total",
  off: "as switched off",
  chosen: "as you chose",
  words: "as only words",
  lacking: "for lack of a length",
};
export type Reason = keyof typeof REASONS;

export interface Rows {
  /** With those that are switched off. */
  readonly all: readonly number[];
  readonly entries: readonly number[];
  /** Rows of words alone, by their first cell. */
  readonly titles: readonly Slot[];
  readonly leftOut: ReadonlyMap<number, Reason>;
}

const MOST_ROWS_NAMED = 8;

export function rowRoles(entry: string): Record<"entry" | "leave-out", string> {
  return { entry: `It is ${entry}`, "leave-out": "Leave the row out" };
}

/** The cell by which a row is known: its name, else its first. */
export function placeOfRow(sheet: Sheet, columns: readonly Column[], row: number): Slot {
  const name = columnFor(columns, "name");
  return firstFilled(sheet, name ? [name, ...columns] : columns, row);
}

function firstFilled({ cells }: Sheet, columns: readonly Column[], row: number): Slot {
  return slotAt(cells, row, (columns.find(({ index }) => !isBlank(cells.rows[row]?.[index])) ?? columns[0]).index);
}

export function chosenForRow<Role extends string>(
  { choices }: Sheet,
  { left, right }: Frame,
  row: number,
  labels: Record<Role, string>,
): Role | undefined {
  return choices.find(labels, (slot) => slot.row === row && slot.column >= left && slot.column <= right);
}

/** `filled` are the list's rows that hold anything. */
export function readRows(
  sheet: Sheet,
  frame: Frame,
  columns: readonly Column[],
  filled: readonly number[],
  rules: RowRules,
  findings: Findings,
): Rows {
  const reasons = new Map<number, Reason>();
  const remaining = (): number[] => filled.filter((row) => !reasons.has(row));
  const wanted = new Set<number>();
  const options = rowRoles(rules.entry);
  for (const row of filled) {
    const chosen = chosenForRow(sheet, frame, row, options);
    if (chosen === "entry") wanted.add(row);
    else if (chosen) reasons.set(row, "chosen");
    else if (!rules.isEntry?.(row) && holdsOnlyWords(sheet, columns, rules, row)) reasons.set(row, "words");
  }

  const doubted = new Set<number>();
  if (!rules.hasNoTotals) {
    const table = {
      ...sheet,
      frame,
      columns,
      rows: remaining(),
      isOn: switchOf(sheet, columns, remaining(), noFindings()),
    };
    for (const [row, judgement] of findTotals(table, rules, (row) =>
      wanted.has(row) ? "entry" : rules.byName?.(row),
    )) {
      if (judgement !== "likely-entry") reasons.set(row, "total");
      if (judgement !== "total") doubted.add(row);
      askAboutTotal(placeOfRow(sheet, columns, row), judgement, rules.entry, findings);
    }
  }
  const all = remaining();
  const isOn = switchOf(sheet, columns, all, findings);
  for (const row of all) if (!wanted.has(row) && !isOn(row)) reasons.set(row, "off");

  const leftOut = new Map([...reasons].sort(([a], [b]) => a - b));
  const rowsLeftOut = (reason: Reason): number[] => [...leftOut.keys()].filter((row) => leftOut.get(row) === reason);
  for (const reason of ["total", "off", "chosen"] as const)
    noteRows(
      rowsLeftOut(reason).filter((row) => !doubted.has(row)),
      reason,
      findings,
    );
  // Words that stand apart are a remark, or the title of the next list.
  const among = new Set(all);
  noteRows(
    rowsLeftOut("words").filter(
      (row) => among.has(row + 1) || (among.has(row - 1) && !isAboveNextList(sheet, frame, row)),
    ),
    "words",
    findings,
  );
  return {
    all,
    entries: remaining(),
    titles: rowsLeftOut("words").map((row) => firstFilled(sheet, columns, row)),
    leftOut,
  };
}

export function isAboveNextList({ cells }: Sheet, { end }: Frame, row: number): boolean {
  return row === end - 1 && end < cells.rows.length;
}

export function noteRows(rows: readonly number[], reason: Reason, { notes }: Findings): void {
  const numbers = shortList(
    rows.map((row) => `${row + 1}`),
    MOST_ROWS_NAMED,
  );
  if (rows.length === 1) notes.push(`Row ${numbers} is left out ${REASONS[reason]}.`);
  if (rows.length > 1)
    notes.push(`Rows ${numbers} are left out ${reason === "total" ? "as totals" : REASONS[reason]}.`);
}

/** A title, a note or a spare row of a template: nothing in it is meant as one of an entry's figures. */
function holdsOnlyWords({ cells }: Sheet, columns: readonly Column[], { keys }: RowRules, row: number): boolean {
  const filledUnder = (among: readonly Column[]): Slot["cell"][] =>
    among.map(({ index }) => cells.rows[row]?.[index]).filter((cell) => !isBlank(cell));
  const [filled, measures] = [filledUnder(columns), filledUnder(keys)];
  if (measures.some((cell) => holdsFigure(cell) || looksLikeDate(cell))) return false;
  if (measures.length === 0 || (filledUnder(keys.slice(0, 1)).length === 0 && !filled.some(holdsFigure))) return true;
  // Beside a name, words in place of a figure are a fault.
  return measures.length === filled.length && measures.every((cell) => !/^\d/.test(textOf(cell)) || sectionIn(cell));
}

function askAboutTotal(place: Slot, judgement: Judgement, entry: string, { faults, doubts }: Findings): void {
  const answers = { ...rowRoles(entry), "leave-out": "It is a total" };
  const row = `Row ${place.row + 1} (${quoted(place.cell)})`;
  if (judgement === "unsure") {
    faults.push(
      questionAt(place, `Is ${quoted(place.cell)} ${entry} or a total? Not all of its figures add up.`, answers),
    );
  } else if (judgement === "likely-total") {
    doubts.push(questionAt(place, `${row} is taken for a total and left out, but it may be ${entry}.`, answers));
  } else if (judgement === "likely-entry") {
    doubts.push(questionAt(place, `${row} is taken for ${entry}, but it may be a total.`, answers));
  }
}

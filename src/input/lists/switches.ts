// Columns of yes and no that switch rows on and off.
import { isBlank, quoted, textOf } from "../cells/cell-text";
import { headingOf, termOf, truthOf } from "../cells/headings";
import { type Findings, type Slot, answersAt, faultAt, questionAt, slotAt } from "../cells/slots";
import { type Column, SWITCH_ROLES, type Sheet, nameOfColumn } from "./columns";

const WORDS = { yes: "Means yes", no: "Means no" };

/** Whether each of the rows is on. */
export function switchOf(
  sheet: Sheet,
  columns: readonly Column[],
  rows: readonly number[],
  findings: Findings,
): (row: number) => boolean {
  const switches = columns
    .filter(({ role }) => role in SWITCH_ROLES)
    .map((column) => readSwitch(sheet, column, rows, findings));
  return (row) => switches.every((isOn) => isOn(row));
}

function readSwitch(
  { cells, choices }: Sheet,
  column: Column,
  rows: readonly number[],
  findings: Findings,
): (row: number) => boolean {
  const slots = rows.map((row) => slotAt(cells, row, column.index));
  const isInclude = column.role === "include";
  const isState = slots.some(saysCancelled);
  const truths = new Map<string, boolean | undefined>();
  for (const slot of slots) {
    const text = textOf(slot.cell);
    if (text === "" || truths.has(text)) continue;
    const said = choices.find(WORDS, (other) => other.column === column.index && textOf(other.cell) === text);
    // Among states such as "cancelled", any other is yes, unless it says that the row is done.
    const ofState = isState && !termOf(slot.cell, "done") ? !saysCancelled(slot) === isInclude : undefined;
    truths.set(text, said ? said === "yes" : (truthOf(slot.cell) ?? ofState));
    if (truths.get(text) === undefined) {
      const message = `Does ${quoted(slot.cell)} under ${nameOfColumn(column)} mean yes or no?`;
      findings.faults.push(questionAt(slot, message, WORDS));
    }
  }

  const [hasYes, hasNo] = [true, false].map((truth) => [...truths.values()].includes(truth));
  // Where only some rows are marked, a blank is the opposite of the mark.
  const blankIsYes = isInclude && (hasNo || !hasYes);
  const isTicked = [...truths.keys()].every(({ length }) => length === 1);
  const blank = slots.find(({ cell }: Slot) => isBlank(cell));
  if (blank && isInclude && hasYes && !isState && (hasNo || !(isTicked || column.isChosen))) {
    const fate = blankIsYes ? "kept in" : "left out";
    findings.doubts.push(
      faultAt(blank, `Rows that are blank under ${nameOfColumn(column)} are ${fate}. Type yes or no.`),
    );
  }
  return (row) => (truths.get(textOf(cells.rows[row]?.[column.index])) ?? blankIsYes) === isInclude;
}

/** A column that is not used, but may have been meant to switch rows off. */
export function doubtUnusedSwitch(
  { cells }: Sheet,
  column: Column,
  rows: readonly number[],
  findings: Findings,
): boolean {
  const { heading, contents, place } = column;
  const slots = rows.map((row) => slotAt(cells, row, column.index));
  const isMixed = contents.isYesOrNo && new Set(slots.map(({ cell }) => truthOf(cell) ?? false)).size > 1;
  const answers = { ...SWITCH_ROLES, note: "It has no bearing on the plan" };
  const cancelled = slots.find(saysCancelled);
  if (cancelled) {
    const whether = answersAt(place, { include: "Leave such rows out", note: "Plan every row" });
    findings.faults.push(
      faultAt(
        cancelled,
        `Is a row that says ${quoted(cancelled.cell)} under ${nameOfColumn(column)} to be planned?`,
        whether,
      ),
    );
  } else if (heading.has("done") && heading.unknownWords === 0 && isMixed) {
    findings.faults.push(
      questionAt(place, `Does a yes under ${nameOfColumn(column)} mean that the row is done, or to be done?`, answers),
    );
  } else if ((isMixed && !column.isUnderstood) || (heading.is(["include", "exclude"]) && contents.distinct === 2)) {
    findings.doubts.push(
      questionAt(place, `${nameOfColumn(column)} may switch rows on and off. All rows are planned.`, answers),
    );
  } else return contents.isYesOrNo;
  return true;
}

function saysCancelled({ cell }: Slot): boolean {
  return headingOf(cell).is("exclude");
}

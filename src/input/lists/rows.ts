// Gives each row of a list its role. No row that holds anything is dropped without a word.
import { isBlank, quote, textOf } from "../cells/cell-text";
import { headingOf } from "../cells/headings";
import { holdsFigure } from "../cells/measures";
import { isNamedAlike } from "../cells/names";
import { looksLikeDate } from "../cells/number-reader";
import { type Findings, type Slot, answersAt, areaOf, faultAt, slotAt } from "../cells/slots";
import { totalWordingOf } from "../cells/totals";
import { type Column, type Sheet, columnFor, nameOfColumn } from "./columns";
import type { Frame } from "./find";
import { sectionIn } from "./sections";
import { Adder, type SumRules, type Sums, less } from "./sums";
import { switchOf } from "./switches";
import { type Evidence, type Judgement, judge } from "./totals";
import type { Part } from "./understanding";

export interface RowRules extends SumRules {
  /** Such as `a piece`. */
  readonly entry: string;
  /** Without a figure in these, a row is no whole entry. */
  readonly needed: readonly Column[];
  /** Its rows are never totals. */
  readonly hasNoTotals?: boolean;
  /** An entry for certain, even without a figure. */
  readonly isEntry?: (row: number) => boolean;
  readonly cannotBeEntry?: (row: number) => boolean;
}

export interface Rows {
  /** With those that are switched off. */
  readonly all: readonly number[];
  readonly entries: readonly number[];
  /** Rows of words alone, by their first cell. */
  readonly titles: readonly Slot[];
  readonly leftOut: readonly Part[];
}

/** How many earlier gaps and subtotals a total may reach back to. */
const MOST_BLOCKS = 12;

export function rowRoles(entry: string): Record<"entry" | "leave-out", string> {
  return { entry: `It is ${entry}`, "leave-out": "Leave the row out" };
}

/** The cell by which a row is known: its name, else its first. */
export function placeOfRow({ cells }: Sheet, columns: readonly Column[], row: number): Slot {
  const name = columnFor(columns, "name");
  const slots = [...(name ? [name] : []), ...columns].map(({ index }) => slotAt(cells, row, index));
  return slots.find(({ cell }) => !isBlank(cell)) ?? slots[0];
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
  const options = rowRoles(rules.entry);
  const leftOut: Part[] = [];
  const leaveOut = (row: number, why: string): void => {
    const place = placeOfRow(sheet, columns, row);
    const title = `Row ${row + 1}, ${quote(textOf(place.cell))}: ${why}`;
    leftOut.push({ cell: areaOf(place), title, role: "leave-out", options });
  };
  const chosen = new Map(filled.map((row) => [row, chosenForRow(sheet, frame, row, options)]));
  const isWords = (row: number): boolean =>
    !chosen.get(row) && !rules.isEntry?.(row) && holdsOnlyWords(sheet, columns, rules, row);
  const wordRows = filled.filter(isWords);
  const candidates = filled.filter((row) => chosen.get(row) !== "leave-out" && !isWords(row));
  const whole = candidates.filter((row) => !wordingOf(sheet, columns, row));
  const isMeantOn = switchOf(sheet, columns, whole, { faults: [], doubts: [], notes: [] });
  const totals = rules.hasNoTotals
    ? []
    : findTotals(sheet, frame, columns, candidates, rules, isMeantOn, (row) => !!chosen.get(row));

  const judged = new Map(totals);
  const all = candidates.filter((row) => !["total", "likely-total", "unsure"].includes(judged.get(row) ?? ""));
  const isOn = switchOf(sheet, columns, all, findings);
  const entries = all.filter((row) => chosen.get(row) === "entry" || isOn(row));
  const kept = new Set(entries);
  const [words, figures] = [new Set(wordRows), new Set(all)];
  for (const row of filled.filter((other) => !kept.has(other))) {
    leaveOut(
      row,
      chosen.get(row) ? "your choice" : words.has(row) ? "words only" : figures.has(row) ? "switched off" : "a total",
    );
  }
  for (const [row, judgement] of totals) reportTotal(placeOfRow(sheet, columns, row), judgement, rules.entry, findings);
  noteRows(
    totals.flatMap(([row, judgement]) => (judgement === "total" ? [row] : [])),
    "a total",
    "totals",
    findings,
  );
  const off = `switched off under ${columns
    .filter(({ role }) => role === "include" || role === "exclude")
    .map(nameOfColumn)
    .join(" or ")}`;
  noteRows(
    all.filter((row) => !kept.has(row)),
    off,
    off,
    findings,
  );
  noteRows(
    filled.filter((row) => chosen.get(row) === "leave-out"),
    "not wanted, as you chose",
    "not wanted, as you chose",
    findings,
  );
  const isAmongEntries = (row: number): boolean =>
    (figures.has(row - 1) && row < frame.end - 2) ||
    figures.has(row + 1) ||
    (figures.has(row - 1) && frame.end === sheet.cells.rows.length);
  noteRows(wordRows.filter(isAmongEntries), "only words", "only words", findings);
  const titles = wordRows.map((row) =>
    columns.map(({ index }) => slotAt(sheet.cells, row, index)).find(({ cell }) => !isBlank(cell)),
  );
  return { all, entries, titles: titles.filter((title) => title !== undefined), leftOut };
}

/** `Rows 4 and 9 are totals, and left out.` */
export function noteRows(rows: readonly number[], one: string, several: string, { notes }: Findings): void {
  const MOST_NAMED = 8;
  if (rows.length === 0) return;
  const numbers = rows.slice(0, MOST_NAMED).map((row) => `${row + 1}`);
  const last = rows.length > MOST_NAMED ? `${rows.length - MOST_NAMED} more` : numbers.pop();
  notes.push(
    rows.length === 1
      ? `Row ${last} is left out: it is ${one}.`
      : `Rows ${numbers.join(", ")} and ${last} are left out: they are ${several}.`,
  );
}

/** A title, a note or a spare row of a template: nothing in it is meant as one of an entry's figures. */
function holdsOnlyWords({ cells }: Sheet, columns: readonly Column[], { keys }: RowRules, row: number): boolean {
  const filled = columns.filter(({ index }) => !isBlank(cells.rows[row]?.[index]));
  const measures = filled.filter((column) => keys.includes(column)).map(({ index }) => cells.rows[row]?.[index]);
  if (measures.some((cell) => holdsFigure(cell) || looksLikeDate(cell))) return false;
  if (measures.length === 0) return true;
  if (filled.length === 1) return !/^\d/.test(textOf(measures[0])) || sectionIn(measures[0]) !== undefined;
  return measures.length === filled.length && !measures.some((cell) => /^\d/.test(textOf(cell)));
}

/** In a column of notes, only a label that says nothing else counts. */
function wordingOf(
  { cells }: Sheet,
  columns: readonly Column[],
  row: number,
): { wording: Evidence["wording"]; label: "total" | "average" } | undefined {
  const filled = columns.filter(({ index }) => !isBlank(cells.rows[row]?.[index]));
  for (const column of filled) {
    const cell = cells.rows[row]?.[column.index];
    const wording = totalWordingOf(cell);
    if (!wording || (wording === "mixed" && column.role === "note" && column !== filled[0])) continue;
    return { wording, label: headingOf(cell).has("total") ? "total" : "average" };
  }
  return undefined;
}

function findTotals(
  sheet: Sheet,
  frame: Frame,
  columns: readonly Column[],
  rows: readonly number[],
  rules: RowRules,
  isOn: (row: number) => boolean,
  isEntry: (row: number) => boolean,
): [row: number, judgement: Judgement][] {
  const { cells } = sheet;
  const adder = new Adder(cells, frame, rows, columns, rules, isOn);
  const wordings = new Map(rows.map((row) => [row, wordingOf(sheet, columns, row)]));
  const has = (row: number, { index }: Column): boolean => !isBlank(cells.rows[row]?.[index]);
  const nameOf = (row: number): string => textOf(placeOfRow(sheet, columns, row).cell);
  const isNamed = columnFor(columns, "name") !== undefined;
  const usual = columns.filter(
    (column) =>
      !column.contents.isYesOrNo &&
      (column.role !== "note" || !column.contents.isFigures || column.contents.isIdentifiers),
  );
  const lacks = (row: number, other: number | undefined, among: readonly Column[]): boolean =>
    other !== undefined && among.some((column) => !has(row, column) && has(other, column));

  const found: [number, Judgement][] = [];
  const totalNames = new Set<string>();
  const largest = rules.keys.map(() => -Infinity);
  let [sums, starts, always] = [adder.nothing, [adder.nothing], usual];
  let previous: number | undefined;
  rows.forEach((row, at) => {
    if (rows[at - 1] !== row - 1 && sums !== starts[0]) starts = [sums, ...starts].slice(0, MOST_BLOCKS);
    const worded =
      wordings.get(row) ?? (totalNames.has(nameOf(row)) ? ({ wording: "mixed", label: "total" } as const) : undefined);
    const blocks = [sums, ...(worded ? starts : starts.slice(0, 1)).map((start) => less(sums, start))];
    const opensBlock = sums === starts[0] || lacks(row, previous, always);
    const isOddBelow = lacks(row, rows[at + 1], usual);
    if (worded || (opensBlock && isOddBelow)) {
      // A total may also stand above its rows.
      let below = adder.nothing;
      for (
        let next = at + 1;
        next < rows.length && !wordings.get(rows[next]) && (worded || lacks(row, rows[next], usual));
        next++
      )
        below = adder.plus(below, rows[next]);
      blocks.push(below);
    }
    const figures = rules.keys.map((column) => adder.figure(row, column));
    const judgement = isEntry(row)
      ? "entry"
      : judge({
          ...adder.agreement(row, blocks, worded?.label),
          wording: worded?.wording,
          isComplete: rules.needed.every(({ index }) => holdsFigure(cells.rows[row]?.[index])),
          isOdd: previous === undefined ? isOddBelow : lacks(row, previous, always),
          hasSumFormula: rules.needed.every(
            ({ index }) =>
              /^=(SUM|SUBTOTAL|SUMPRODUCT)\([A-Z$]+\d+:[A-Z$]+\d+|^=SUBTOTAL/i.test(
                cells.rows[row]?.[index]?.formula ?? "",
              ) && spansRows(cells.rows[row]?.[index]?.formula),
          ),
          isNamedAlike:
            isNamed &&
            previous !== undefined &&
            isNamedAlike(nameOf(row), nameOf(previous)) &&
            !lacks(
              row,
              previous,
              columns.filter(({ role }) => role === "name"),
            ),
          isLast: rows[at + 1] !== row + 1 || !!wordings.get(rows[at + 1]),
          isLargest: figures.every((figure, key) => figure === undefined || figure > largest[key]),
          cannotBeEntry: rules.cannotBeEntry?.(row) ?? false,
        });
    if (judgement !== "entry") found.push([row, judgement]);
    if (judgement === "entry" || judgement === "likely-entry") {
      sums = adder.plus(sums, row);
      always = always.filter((column) => has(row, column));
      figures.forEach((figure, key) => (largest[key] = Math.max(largest[key], figure ?? -Infinity)));
      previous = row;
    } else {
      if (
        isNamed &&
        /\p{L}/u.test(nameOf(row)) &&
        !lacks(
          row,
          previous,
          columns.filter(({ role }) => role === "name"),
        )
      )
        totalNames.add(nameOf(row));
      if (sums !== starts[0]) starts = [sums, ...starts].slice(0, MOST_BLOCKS);
    }
  });
  return found;
}

/** `=SUM(C2:F2)` adds up its own row, as an entry's quantity may. */
function spansRows(formula = ""): boolean {
  const [, from, to] = /[A-Z]\$?(\d+):[A-Z$]+(\d+)/i.exec(formula) ?? [];
  return from === undefined || from !== to;
}

function reportTotal(place: Slot, judgement: Judgement, entry: string, { faults, doubts }: Findings): void {
  const answers = answersAt(place, { ...rowRoles(entry), "leave-out": "It is a total" });
  const row = `Row ${place.row + 1} (${quote(textOf(place.cell))})`;
  if (judgement === "unsure") {
    faults.push(
      faultAt(place, `Is ${quote(textOf(place.cell))} ${entry} or a total? Not all of its figures add up.`, answers),
    );
  } else if (judgement === "likely-total") {
    doubts.push(faultAt(place, `${row} is taken for a total and left out, but it may be ${entry}.`, answers));
  } else if (judgement === "likely-entry") {
    doubts.push(faultAt(place, `${row} is taken for ${entry}, but it may be a total.`, answers));
  }
}

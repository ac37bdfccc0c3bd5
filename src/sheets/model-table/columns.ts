import { isBlank, quoted, textOf } from "../../input/cells/cell-text";
import { headingOf } from "../../input/cells/headings";
import { looksNumeric } from "../../input/cells/number-reader";
import { type Findings, faultAt, slotAt } from "../../input/cells/slots";
import { isEnglish } from "../../input/languages/dictionary";
import { type ColumnWord, columnWordOf } from "../../input/model/model-words";
import { columnLetters } from "../../workbook/address";
import { at } from "./arrangement";
import type { TableFrame } from "./frame";
import { isHeadedTotal, withoutRowSums } from "./row-sums";
import type { TableRows } from "./rows";

export interface TableColumns {
  readonly variables: readonly number[];
  readonly limit: number;
  readonly used?: number;
  readonly slack?: number;
}

interface Table extends TableFrame {
  readonly rows: TableRows;
}

const ROW_NUMBERS = /^(no\.|nr\.?|#|id|ref\.?|code)$/i;

/** Gives every column its part. */
export function classifyColumns(frame: TableFrame, rows: TableRows, findings: Findings): TableColumns {
  const table = { ...frame, rows };
  const candidates: number[] = [];
  const results: { used?: number; slack?: number } = {};
  for (let column = frame.anchor.column + 1; column < frame.relationColumn; column++) {
    const part = isOursToFill(table, column) ? partOf(table, column, findings) : "variable";
    if (part === "variable") candidates.push(column);
    else if (part) results[part] ??= column;
  }
  // A column headed Total that is no sum of its rows is judged as one headed Used would be.
  const variables = withoutRowSums(frame, rows, candidates, findings).filter(
    (column) => isOursToFill(table, column) || partOf(table, column, findings) === "variable",
  );
  const last = variables.at(-1);
  if (last !== undefined && variables.length > 1 && sumsThePlan(table, last, variables[0])) variables.pop();
  refuseUnnamed(table, variables, findings);

  const limit = limitColumn(table, findings);
  // Beyond an empty column, a Used or Slack heading belongs to something else.
  for (let column = frame.relationColumn + 1; column <= limit || hasHeading(table, column); column++) {
    const heading = headingAt(table, column);
    if (column !== limit && (heading === "used" || heading === "slack") && isOursToFill(table, column))
      results[heading] ??= column;
  }
  refuseSplitLimits(table, limit, findings);
  refuseSplitRows(table, findings);
  refuseTwoLimits(table, limit, findings);
  reportOutsiders(table, limit, findings);
  noteScaledLimits(table, limit, findings);
  return { variables, limit, ...results };
}

function partOf(table: Table, column: number, { faults }: Findings): "variable" | "used" | "slack" | null {
  const { rows, anchor } = table;
  if ([rows.type, rows.lower, rows.upper].some((row) => !isBlank(at(table, row, column)))) return "variable";
  const heading = headingAmongVariables(table, column);
  const objective = at(table, anchor.row, column);
  if (heading === "used" || heading === "slack") {
    // Beside "New", "Used" may be something to buy. Only beside a plan and types is a typed number surely a total.
    if (looksNumeric(objective) && !objective?.formula && (rows.type === undefined || rows.plan === undefined)) {
      const message =
        "This column could hold totals or a variable. For totals clear this cell; for a variable fill in its Type.";
      faults.push(faultAt(slotAt(table.cells, anchor.row, column), message));
    }
    return heading === "used" && !isOursToFill(table, column) ? null : heading;
  }
  if (isBlank(objective) && ROW_NUMBERS.test(textOf(at(table, table.headerRow, column)))) return null;
  const numberRows = [anchor.row, ...rows.constraints, ...rows.tieBreaks.map(({ row }) => row)];
  if (numberRows.some((row) => looksNumeric(at(table, row, column)))) return "variable";
  return heading === "remark" || isBlank(at(table, table.headerRow, column)) ? null : "variable";
}

/** A column headed "Total" is no variable, but only one that says Used or Slack asks to be filled in. */
function isOursToFill(table: Table, column: number): boolean {
  return !isHeadedTotal(table.cells, table.rows, column);
}

/** A variable that was added after the limits, or before the labels, must not drop out unseen. */
function reportOutsiders(table: Table, limit: number, { faults, notes }: Findings): void {
  const { cells, anchor, headerRow, rows } = table;
  if (headerRow === undefined) return;
  const seemsVariable = (column: number): boolean =>
    !isBlank(at(table, headerRow, column)) &&
    !headingAt(table, column) &&
    looksNumeric(at(table, anchor.row, column)) &&
    !at(table, anchor.row, column)?.formula &&
    rows.constraints.some((row) => looksNumeric(at(table, row, column)));
  for (let column = limit + 1; hasHeading(table, column); column++) {
    if (!seemsVariable(column)) continue;
    const message =
      "This column could be a variable or a note. Move it among the variables, or set it apart with an empty column.";
    faults.push(faultAt(slotAt(cells, headerRow, column), message));
  }
  if (seemsVariable(anchor.column - 1)) {
    notes.push(`Column ${columnLetters(anchor.column - 1)} is left of the labels, so it is not part of the model.`);
  }
}

/** The planner's own totals, under whatever heading: formulas that multiply each row by the plan. */
function sumsThePlan(table: Table, column: number, firstVariable: number): boolean {
  const { rows } = table;
  if (!isBlank(at(table, rows.type, column))) return false;
  const { plan } = rows;
  const inPlan = (line: number): string =>
    table.cells.isTurned ? `\\b${columnLetters(line)}\\$?\\d` : `[A-Z]\\$?${line + 1}(?![\\d(])`;
  const planReference = plan === undefined ? "" : `|${inPlan(plan)}`;
  const total = new RegExp(`SUMPRODUCT|MMULT${planReference}`, "i");
  const holdsTotals = (where: number): boolean => {
    const filled = rows.constraints.map((row) => at(table, row, where)).filter((cell) => !isBlank(cell));
    return filled.length > 0 && filled.every((cell) => total.test(cell?.formula ?? ""));
  };
  return holdsTotals(column) && !holdsTotals(firstVariable);
}

function refuseUnnamed(table: Table, variables: readonly number[], { faults }: Findings): void {
  const { cells, headerRow } = table;
  const unnamed = variables.filter((column) => isBlank(at(table, headerRow, column)));
  if (headerRow === undefined || unnamed.length === variables.length) return;
  const message = "This column has numbers but no name. Name its variable here, or write Used if it holds totals.";
  for (const column of unnamed) faults.push(faultAt(slotAt(cells, headerRow, column), message));
}

/** The first column after the relations that is headed Limit or holds anything but results. */
function limitColumn(table: Table, { faults }: Findings): number {
  const { cells, rows, relationColumn } = table;
  const lengths = [...rows.headings, ...rows.constraints].map((row) => cells.rows[row]?.length ?? 0);
  const width = lengths.reduce((most, length) => Math.max(most, length), 0);
  for (let column = relationColumn + 1; column < width; column++) {
    const heading = headingAt(table, column);
    if (heading === "limit") return column;
    const limitFollows = [1, 2].some((step) => headingAt(table, column + step) === "limit");
    if (heading && limitFollows) continue;
    if (heading === "slack" || (heading === "used" && isOursToFill(table, column))) break;
    const filled = rows.constraints.find((row) => !isBlank(at(table, row, column)));
    if (filled === undefined) {
      if (hasHeading(table, column) && !limitFollows) break;
      continue;
    }
    if (headingAt(table, column + 1) === "limit") {
      const message = `The limits belong right after the relations, but column ${columnLetters(column + 1)} is headed Limit. Move one of the two columns.`;
      faults.push(faultAt(slotAt(cells, filled, column), message));
    }
    return column;
  }
  const next = relationColumn + 1;
  const first = rows.constraints.at(0);
  if (first !== undefined && ["used", "slack"].includes(headingAt(table, next) ?? "")) {
    faults.push(faultAt(slotAt(cells, first, next), "The table has no limits. Insert a column headed Limit here."));
  }
  return next;
}

/** In a comma-separated file, a limit of 1,200 without quotes falls into two cells. */
function refuseSplitLimits(table: Table, limit: number, { faults }: Findings): void {
  if (table.cells.decimalMark !== "." || table.cells.isTurned || hasHeading(table, limit + 1)) return;
  for (const row of table.rows.constraints) {
    const extra = slotAt(table.cells, row, limit + 1);
    if (!/^\d+(\.\d+)?$/.test(textOf(extra.cell))) continue;
    const advice = "Write the limit without a comma, or give this column a heading.";
    faults.push(faultAt(extra, `${quoted(extra.cell)} may be the rest of the limit. ${advice}`));
  }
}

/** Such a comma in a row without a relation pushes its last number into the column of the relations. */
function refuseSplitRows(table: Table, { faults }: Findings): void {
  const { cells, anchor, rows, relationColumn } = table;
  if (cells.decimalMark !== "." || cells.isTurned || rows.constraints.length === 0) return;
  for (const row of [anchor.row, rows.lower, rows.upper, ...rows.tieBreaks.map((tieBreak) => tieBreak.row)]) {
    if (row === undefined || !looksNumeric(at(table, row, relationColumn))) continue;
    const message = "This number is under no variable, so a comma may have split one. Write numbers without commas.";
    faults.push(faultAt(slotAt(cells, row, relationColumn), message));
  }
}

function refuseTwoLimits(table: Table, limit: number, { faults }: Findings): void {
  const { cells, headerRow, rows } = table;
  const isLimits = (column: number): boolean =>
    /^(min|max|minimum|maximum|lower|upper)\b/i.test(textOf(at(table, headerRow, column))) &&
    rows.constraints.some((row) => looksNumeric(at(table, row, column)));
  if (headerRow === undefined || !isLimits(limit) || !isLimits(limit + 1)) return;
  const message = "A row has one limit. For a least and a most, write two rows, one with >= and one with <=.";
  faults.push(faultAt(slotAt(cells, headerRow, limit + 1), message));
}

/** The rest of the table may be in thousands too, so nothing is multiplied. */
function noteScaledLimits(table: Table, limit: number, { notes }: Findings): void {
  const heading = at(table, table.headerRow, limit);
  if (!/000s?\b|\b(thousands?|millions?)\b|\(\p{Sc}?k\p{Sc}?\)/iu.test(textOf(heading))) return;
  notes.push(`The limits under ${quoted(heading)} are used as typed, so their rows must be in the same units.`);
}

/** A variable may be called what Used or Slack is in another language, and its numbers must not be written over. */
function headingAmongVariables(table: Table, column: number): ColumnWord | undefined {
  const heading = headingAt(table, column);
  if ((heading !== "used" && heading !== "slack") || !isOursToFill(table, column)) return heading;
  const isInEnglish = table.rows.headings.some((row) => isEnglish(headingOf(at(table, row, column)).plain, heading));
  return isInEnglish ? heading : undefined;
}

function headingAt(table: Table, column: number): ColumnWord | undefined {
  return table.rows.headings.map((row) => columnWordOf(at(table, row, column))).find((heading) => heading);
}

function hasHeading(table: Table, column: number): boolean {
  return table.rows.headings.some((row) => !isBlank(at(table, row, column)));
}

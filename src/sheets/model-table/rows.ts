import { isBlank, quoted, textOf } from "../../input/cells/cell-text";
import { looksNumeric } from "../../input/cells/number-reader";
import { type Findings, faultAt, slotAt } from "../../input/cells/slots";
import { addsUp, totalWordingOf } from "../../input/cells/totals";
import { type Goal, type Keyword, goalOf, keywordOf, kindOf, looksLikeRelation } from "../../input/model/model-words";
import { formatPosition } from "../../workbook/address";
import { sheetColumn } from "./arrangement";
import { type TableFrame, cellsBetween, entriesIn } from "./frame";

export interface TableRows extends Partial<Record<Keyword, number>> {
  readonly constraints: number[];
  readonly tieBreaks: { readonly row: number; readonly goal: Goal }[];
  /** The header, and any row of words below it that may head a column too. */
  readonly headings: number[];
}

/** Gives every row its part. No gap ends the table, and no row of numbers is dropped without a word. */
export function classifyRows(frame: TableFrame, findings: Findings): TableRows {
  const { cells, anchor, headerRow, relationColumn } = frame;
  const rows: TableRows = { constraints: [], tieBreaks: [], headings: headerRow === undefined ? [] : [headerRow] };
  const known = new Set([anchor.row]);
  const strays: number[] = [];
  const refuse = (row: number, column: number, message: string): void => {
    findings.faults.push(faultAt(slotAt(cells, row, column), message));
  };

  cells.rows.forEach((line, row) => {
    if (!line || row === anchor.row || row === headerRow) return;
    const label = line[anchor.column];
    const entries = entriesIn(frame, row);
    const keyword = keywordOf(label);
    const goal = goalOf(label);
    const hasLimit = !isBlank(line[relationColumn + 1]);
    const hasRelation = looksLikeRelation(line[relationColumn]);
    const misplaced = hasRelation ? -1 : misplacedRelation(frame, row);

    if (headerRow !== undefined && row < headerRow) {
      const hasNumbers = entries.some(looksNumeric);
      const isModelRow = hasRelation
        ? hasNumbers
        : keyword && keyword !== "plan" && (hasNumbers || holdsTypes(frame, row));
      if (isModelRow)
        refuse(row, anchor.column, `This row stands above the names in row ${headerRow + 1}. Move it below them.`);
      return;
    }
    if (hasRelation) {
      // A spare row of a template has only its relation.
      if (!isBlank(label) || entries.length > 0 || hasLimit) rows.constraints.push(row);
    } else if (misplaced >= 0) {
      const home = formatPosition({ row, column: sheetColumn(cells, relationColumn) });
      const advice = `Line the row up so that it stands in ${home}.`;
      refuse(row, misplaced, `This relation is out of line with the others. ${advice}`);
    } else if (keyword && !(looksNumeric(line[relationColumn + 1]) && !line[relationColumn + 1]?.formula)) {
      const earlier = rows[keyword];
      if (earlier !== undefined)
        refuse(row, anchor.column, `Row ${earlier + 1} is the ${quoted(label)} row already. Keep only one.`);
      rows[keyword] ??= row;
    } else if (goal?.isTieBreak) {
      if (entries.length > 0) rows.tieBreaks.push({ row, goal });
    } else {
      const holdsData = entries.some(looksNumeric) || holdsTypes(frame, row) || looksNumeric(line[relationColumn + 1]);
      if (holdsData) strays.push(row);
      else if (row < (rows.constraints[0] ?? Infinity)) rows.headings.push(row);
      return;
    }
    known.add(row);
  });

  const attached = rowsAttachedTo(known, frame);
  const leftOut = strays.filter(
    (row) => isTotalsRow(frame, row, rows) || !refuseStray(frame, row, attached.has(row), findings),
  );
  if (leftOut.length > 0) findings.notes.push(leftOutNote(frame, leftOut));
  return rows;
}

function misplacedRelation({ cells, anchor, relationColumn }: TableFrame, row: number): number {
  const line = cells.rows[row] ?? [];
  if (!cellsBetween(cells, row, anchor.column, relationColumn + 1).some(looksNumeric)) return -1;
  // Far to the right of a row such as Upper, a sign belongs to a note.
  const reach =
    keywordOf(line[anchor.column]) || goalOf(line[anchor.column])?.isTieBreak ? relationColumn + 1 : Infinity;
  return line.findIndex((cell, column) => column > anchor.column && column <= reach && looksLikeRelation(cell));
}

function holdsTypes(frame: TableFrame, row: number): boolean {
  // Single letters are as likely to be names.
  return entriesIn(frame, row).some((cell) => textOf(cell).length > 1 && kindOf(cell));
}

/** The rows that no empty row parts from a row of the model. */
function rowsAttachedTo(known: ReadonlySet<number>, { cells, anchor, relationColumn }: TableFrame): Set<number> {
  const attached = new Set(known);
  const isFilled = (row: number): boolean => cellsBetween(cells, row, anchor.column - 1, relationColumn + 2).length > 0;
  for (const start of known) {
    for (const step of [-1, 1]) {
      for (let row = start + step; !attached.has(row) && isFilled(row); row += step) attached.add(row);
    }
  }
  return attached;
}

/** With a number among the limits, it is a constraint that lost its relation unless that number is their sum. */
function isTotalsRow({ cells, anchor, relationColumn }: TableFrame, row: number, { constraints }: TableRows): boolean {
  if ((totalWordingOf(cells.rows[row]?.[anchor.column]) ?? "mixed") === "mixed") return false;
  const [limit, ...limits] = [row, ...constraints].map((at) => cells.rows[at]?.[relationColumn + 1]);
  return isBlank(limit) || (isBlank(cells.rows[row]?.[relationColumn]) && addsUp(limit, limits));
}

/** Refuses a row without a relation if it seems meant as part of the model, and tells whether it did. */
function refuseStray(frame: TableFrame, row: number, isAttached: boolean, { faults }: Findings): boolean {
  const { cells, anchor, relationColumn } = frame;
  const [label, relation, limit] = [anchor.column, relationColumn, relationColumn + 1].map((at) =>
    slotAt(cells, row, at),
  );
  const entries = entriesIn(frame, row);
  const goal = goalOf(label.cell);
  const before = faults.length;
  if (/^[<>=≤≥]+ ?\S*\d/.test(textOf(relation.cell)) && entries.some(looksNumeric)) {
    faults.push(faultAt(relation, "The relation and the limit share this cell. Give each its own."));
  } else if (looksNumeric(limit.cell) && (isAttached || (entries.some(looksNumeric) && !looksNumeric(relation.cell)))) {
    const what = isBlank(relation.cell)
      ? "This row has a limit but no relation."
      : `${quoted(relation.cell)} is not a relation.`;
    faults.push(faultAt(relation, `${what} Type <=, >= or =.`));
  } else if (goal && (isAttached || goal.isSpelledOut)) {
    const advice =
      'Label it "Then maximize" or "Then minimize" to break ties, Upper or Lower for bounds, or add a relation and a limit.';
    faults.push(faultAt(label, `The objective is in row ${anchor.row + 1} already. ${advice}`));
  } else if (isAttached && !entries.some(looksNumeric)) {
    faults.push(faultAt(label, "This row seems to hold types. Label it Type."));
  } else if (isAttached && row > anchor.row) {
    const advice = "Add a relation and a limit, label it Lower, Upper or Plan, or set it apart with an empty row.";
    faults.push(faultAt(relation, `This row has numbers but no relation. ${advice}`));
  }
  return faults.length > before;
}

function leftOutNote({ cells, anchor }: TableFrame, rows: readonly number[]): string {
  const label = cells.rows[rows[0]]?.[anchor.column];
  const first = `Row ${rows[0] + 1}${isBlank(label) ? "" : ` (${quoted(label)})`}`;
  return rows.length === 1
    ? `${first} has no relation, so it is not part of the model.`
    : `${first} and ${rows.length - 1} more below it have no relation, so they are not part of the model.`;
}

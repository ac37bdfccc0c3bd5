// The one reader of lists. A kind of sheet gives it rules, and gets a role for every column and every row.
import { columnLetters } from "../../workbook/address";
import { quoted } from "../cells/cell-text";
import { holdsFigure } from "../cells/measures";
import { type Findings, areaOf, noFindings } from "../cells/slots";
import { totalWordingOf } from "../cells/totals";
import { type Column, type ColumnRules, type Sheet, readColumns, subheadingRow } from "./columns";
import { type Frame, cellsIn } from "./find";
import { REASONS, type RowRules, type Rows, isAboveNextList, placeOfRow, readRows, rowRoles } from "./rows";
import type { Field, ListSummary, Understanding } from "./understanding";

export interface ListRules<Role extends string> extends ColumnRules<Role> {
  /** Such as `Pieces`. */
  readonly title: string;
  rowRules(columns: readonly Column<Role>[]): RowRules;
}

export interface List<Role extends string = string> extends Frame, Rows {
  readonly columns: readonly Column<Role>[];
  readonly rules: ListRules<Role>;
}

/** The rows that hold anything, but for a row of units and those `taken` by something else, such as a setting. */
export function filledRows({ cells }: Sheet, frame: Frame, taken: ReadonlySet<number> = new Set()): number[] {
  const units = frame.hasHeader ? subheadingRow(cells, frame) : undefined;
  const rows: number[] = [];
  for (let row = frame.headerRow + 1; row < frame.end; row++) {
    if (cells.rows[row] && row !== units && !taken.has(row) && cellsIn(cells, row, frame.left, frame.right).length > 0)
      rows.push(row);
  }
  return rows;
}

/** Before roles are known: the rows that have a figure and are not called totals. */
export function likelyEntries({ cells }: Sheet, { left, right }: Frame, rows: readonly number[]): number[] {
  const likely = rows.filter((row) => {
    const filled = cellsIn(cells, row, left, right);
    return filled.some(holdsFigure) && !filled.some(totalWordingOf);
  });
  return likely.length > 0 ? likely : [...rows];
}

/** Roles show which rows are entries, and only their contents bear a role out. So a list with other rows is read twice. */
export function readList<Role extends string>(
  sheet: Sheet,
  frame: Frame,
  rules: ListRules<Role>,
  findings: Findings,
  taken?: ReadonlySet<number>,
): List<Role> {
  const filled = filledRows(sheet, frame, taken);
  const read = (sample: readonly number[]): [List<Role>, Findings] => {
    const found = noFindings();
    const columns = readColumns(sheet, frame, sample, rules, found);
    const rows =
      columns.length > 0
        ? filled.filter((row) => columns.some(({ index }) => cellsIn(sheet.cells, row, index, index).length > 0))
        : [];
    return [
      { ...frame, ...readRows(sheet, frame, columns, rows, rules.rowRules(columns), found), columns, rules },
      found,
    ];
  };
  const sample = likelyEntries(sheet, frame, filled);
  const first = read(sample);
  const [list, found] = first[0].all.join() === sample.join() || first[0].all.length === 0 ? first : read(first[0].all);
  for (const fault of found.faults) findings.faults.push(fault);
  for (const doubt of found.doubts) findings.doubts.push(doubt);
  findings.notes.push(...found.notes);
  return list;
}

/** Reports the choices that no longer apply, too. */
export function understandingOf(
  sheet: Sheet,
  lists: readonly List[],
  findings: Findings,
  fields: readonly Field[] = [],
): Understanding {
  sheet.choices.reportLapsed(findings);
  return { lists: lists.map((list) => summarize(sheet, list)), chosen: sheet.choices.parts(), fields };
}

function summarize(sheet: Sheet, list: List): ListSummary {
  const { cells } = sheet;
  const options = rowRoles(list.rules.rowRules(list.columns).entry);
  const { columns, rules, headerRow, left, right, all, leftOut } = list;
  const isNextTitle = (row: number): boolean =>
    leftOut.get(row) === "words" && isAboveNextList(sheet, list, row) && !all.includes(row - 1);
  return {
    title: rules.title,
    area: {
      sheet: cells.sheet,
      top: list.hasHeader ? headerRow : headerRow + 1,
      left,
      right,
      bottom: all.at(-1) ?? headerRow,
    },
    columns: columns.map(({ place, title, index, role }) => ({
      cell: areaOf(place),
      title: title || `Column ${columnLetters(index)}`,
      role,
      options: rules.roles as Record<string, string>,
    })),
    rowsLeftOut: [...leftOut]
      .filter(([row]) => !isNextTitle(row))
      .map(([row, reason]) => {
        const place = placeOfRow(sheet, columns, row);
        return {
          cell: areaOf(place),
          title: `Row ${row + 1}${holdsFigure(place.cell) ? "" : `, ${quoted(place.cell)},`} is left out ${REASONS[reason]}`,
          role: "leave-out",
          options,
        };
      }),
  };
}

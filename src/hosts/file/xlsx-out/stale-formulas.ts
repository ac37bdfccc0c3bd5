// Excel recalculates a copy as it opens, but Protected View and LibreOffice show the saved results of its formulas.
import { isReference, parseA1Ref, parseStructRef, tokenize } from "@borgar/fx";
import {
  type Position,
  type SheetArea,
  cellArea,
  contains,
  heightOf,
  sameName,
  widthOf,
} from "../../../workbook/address";
import { forEachCell } from "../../../workbook/cells";
import { areaOfRange } from "../../../workbook/references";
import { findSheet, readSheet } from "../../../workbook/sheets";
import type { Change, Outline, TableOutline, Workbook } from "../../../workbook/workbook";

interface Scope {
  readonly outline: Outline;
  readonly tables: readonly TableOutline[];
}

/** The formulas that read an area. */
interface Readers {
  readonly area: SheetArea;
  readonly cells: SheetArea[];
}

/** The cells whose formulas refer, directly or through others, to a cell that the changes write. */
export async function staleFormulas(workbook: Workbook, changes: readonly Change[]): Promise<SheetArea[]> {
  const index = await readersByLine(workbook);
  if (index.size === 0) return [];
  const written = changes.flatMap((change) => writtenCells(change, index));
  const seen = new Set(written.map(keyOf));
  const queue = [...written];
  for (const { sheet, top: row, left: column } of queue) {
    for (const line of [lineKey(sheet, "row", row), lineKey(sheet, "column", column)]) {
      for (const readers of index.get(line) ?? []) {
        if (!contains(readers.area, { row, column })) continue;
        index.get(line)?.delete(readers);
        for (const cell of readers.cells) {
          if (!seen.has(keyOf(cell))) queue.push(cell);
          seen.add(keyOf(cell));
        }
      }
    }
  }
  return queue.slice(written.length);
}

/** Only those that a formula could read, or that hold one: a large report has neither. */
function writtenCells(change: Change, index: ReadonlyMap<string, unknown>): SheetArea[] {
  if (change.kind !== "write") return [];
  const { sheet, top, left, rows } = change;
  const isRead = [...index.keys()].some((key) => key.endsWith(` ${sheet.toLowerCase()}`));
  return rows.flatMap((line, row) =>
    line.flatMap((cell, column) =>
      cell && (isRead || cell.formula) ? [cellArea(sheet, { row: top + row, column: left + column })] : [],
    ),
  );
}

/** Each area that formulas read is filed under its rows or its columns, whichever are fewer. */
async function readersByLine(workbook: Workbook): Promise<Map<string, Set<Readers>>> {
  const scope = { outline: await workbook.outline(), tables: await workbook.tables() };
  const byArea = new Map<string, Readers>();
  for (const sheet of scope.outline.sheets) {
    forEachCell(await readSheet(workbook, sheet), ({ formula }, position) => {
      for (const area of formula ? areasIn(formula, sheet.name, position, scope) : []) {
        const readers = byArea.get(keyOf(area)) ?? { area, cells: [] };
        byArea.set(keyOf(area), readers);
        readers.cells.push(cellArea(sheet.name, position));
      }
    });
  }
  const index = new Map<string, Set<Readers>>();
  for (const readers of byArea.values()) {
    const { area } = readers;
    const byRows = heightOf(area) <= widthOf(area);
    for (let line = byRows ? area.top : area.left; line <= (byRows ? area.bottom : area.right); line++) {
      const key = lineKey(area.sheet, byRows ? "row" : "column", line);
      index.set(key, (index.get(key) ?? new Set<Readers>()).add(readers));
    }
  }
  return index;
}

/** `via` holds the defined names that led here. */
function areasIn(formula: string, sheet: string, at: Position, scope: Scope, via: readonly string[] = []): SheetArea[] {
  return tokenize(formula)
    .filter((token) => isReference(token))
    .flatMap(({ type, value }) => {
      const reference = type === "structured" ? undefined : parseA1Ref(value);
      if (!reference) return tableAreas(value, sheet, at, scope);
      const [owner = sheet, ...otherWorkbook] = reference.context ?? [];
      if (otherWorkbook.length > 0) return [];
      if ("range" in reference) {
        const area = areaOfRange(reference.range);
        return sheetsIn(owner, scope.outline).map((name) => ({ ...area, sheet: name }));
      }
      const names = [...(findSheet(scope.outline, owner)?.names ?? []), ...scope.outline.names];
      const defined = names.find(({ name }) => sameName(name, reference.name));
      if (!defined) return tableAreas(`${reference.name}[]`, sheet, at, scope);
      return via.includes(defined.name) ? [] : areasIn(defined.formula, owner, at, scope, [...via, defined.name]);
    });
}

/** `Jan:Mar` is every sheet from the one to the other. */
function sheetsIn(span: string, { sheets }: Outline): string[] {
  const ends = span.split(":").map((end) => sheets.findIndex(({ name }) => sameName(name, end)));
  return ends.includes(-1) ? [] : sheets.slice(Math.min(...ends), Math.max(...ends) + 1).map(({ name }) => name);
}

function tableAreas(text: string, sheet: string, at: Position, { tables }: Scope): SheetArea[] {
  const reference = parseStructRef(text);
  const table = tables.find(({ name, area }) =>
    reference?.table ? sameName(name, reference.table) : sameName(area.sheet, sheet) && contains(area, at),
  );
  if (!reference || !table) return [];
  const { area, columns } = table;
  const ends = (reference.columns ?? []).map((end) => columns.findIndex((name) => sameName(name, end)));
  const isNarrowed = ends.length > 0 && !ends.includes(-1);
  return [
    {
      ...area,
      ...(isNarrowed && { left: area.left + Math.min(...ends), right: area.left + Math.max(...ends) }),
      ...(reference.sections?.includes("this row") && { top: at.row, bottom: at.row }),
    },
  ];
}

function keyOf({ sheet, top, left, bottom, right }: SheetArea): string {
  return `${top} ${left} ${bottom} ${right} ${sheet.toLowerCase()}`;
}

function lineKey(sheet: string, direction: "row" | "column", line: number): string {
  return `${direction} ${line} ${sheet.toLowerCase()}`;
}

// Names for a formula model's cells, from the text to their left and above them.
import { type SheetArea, cellCount, cellKey, heightOf, nameCells, widthOf } from "../../../workbook/address";
import type { Cell, SheetCells } from "../../../workbook/cells";

export interface Labeller {
  /** The cell's label as a member of the area; empty if it has none. */
  label(cell: SheetArea, area: SheetArea): string;
  /** A label used twice takes both of its headers, or failing that its address. */
  distinct(items: readonly { readonly label: string; readonly cell: SheetArea }[]): string[];
}

const FARTHEST_LEFT = 256;
const FARTHEST_UP = 30;
const LONGEST_LABEL = 60;

export function createLabeller(
  home: string,
  cellsOf: (sheet: string) => SheetCells | undefined,
  variables: readonly SheetArea[],
): Labeller {
  const decisions = new Set(variables.map(cellKey));
  // A decision's own text is about to be replaced, so it names nothing.
  const at = (sheet: string, top: number, left: number): Cell | undefined => {
    const cell = cellsOf(sheet)?.rows[top]?.[left];
    return cell && decisions.has(cellKey({ sheet, top, left })) ? undefined : cell;
  };
  const search = (start: number, reach: number, cellAt: (index: number) => Cell | undefined): string => {
    for (let index = start - 1; index >= Math.max(0, start - reach); index--) {
      const text = wordsIn(cellAt(index));
      if (text) return text;
    }
    return "";
  };
  const beside = ({ sheet, left }: SheetArea, row: number, reach = FARTHEST_LEFT): string =>
    search(left, reach, (column) => at(sheet, row, column));
  const above = ({ sheet, top }: SheetArea, column: number, reach = FARTHEST_UP): string =>
    search(top, reach, (row) => at(sheet, row, column));
  // Periods and sites are often just numbered: 1, 2, 3 next to the range.
  const numbered = (cell: Cell | undefined, next: Cell | undefined, previous: Cell | undefined): string => {
    const value = cell?.value;
    const counts =
      typeof value === "number" && !cell?.isDate && (next?.value === value + 1 || previous?.value === value - 1);
    return counts ? `${value}` : "";
  };

  // Decisions listed one by one, as in B2,C2, are labelled like the range that they make together.
  const withNeighbours = (cell: SheetArea): SheetArea => {
    const reach = (down: number, across: number): number => {
      let steps = 0;
      while (decisions.has(cellKey({ ...cell, top: cell.top + down * steps, left: cell.left + across * steps })))
        steps++;
      return Math.max(steps - 1, 0);
    };
    const { sheet, top, left } = cell;
    return {
      sheet,
      top: top - reach(-1, 0),
      bottom: top + reach(1, 0),
      left: left - reach(0, -1),
      right: left + reach(0, 1),
    };
  };

  return {
    label(cell, given) {
      const area = cellCount(given) === 1 ? withNeighbours(given) : given;
      const { sheet, top: row, left: column } = cell;
      const [isTall, isWide] = [heightOf(area) > 1, widthOf(area) > 1];
      if (!isTall && !isWide)
        return beside(area, row, 1) || above(area, column, 1) || beside(area, row) || above(area, column);
      const [edge, head] = [area.left - 1, area.top - 1];
      const rowName = beside(area, row);
      const columnName = above(area, column);
      if (!isWide && rowName) return rowName;
      if (!isTall && columnName) return columnName;
      return [
        rowName || (isTall && numbered(at(sheet, row, edge), at(sheet, row + 1, edge), at(sheet, row - 1, edge))),
        columnName ||
          (isWide && numbered(at(sheet, head, column), at(sheet, head, column + 1), at(sheet, head, column - 1))),
      ]
        .filter(Boolean)
        .join(" / ");
    },
    distinct(items) {
      const counts = tally(items.map(({ label }) => label));
      const fuller = items.map(({ label, cell }) =>
        label === "" || counts.get(label) === 1
          ? label
          : [beside(cell, cell.top), above(cell, cell.left)].filter(Boolean).join(" / "),
      );
      const fullerCounts = tally(fuller);
      const taken = new Set<string>();
      return items.map(({ label, cell }, index) => {
        const address = nameCells(cell, home);
        const isClear = counts.get(label) === 1 || (fuller[index] !== "" && fullerCounts.get(fuller[index]) === 1);
        const stem = label === "" ? address : isClear ? fuller[index] : `${label} (${address})`;
        let name = stem;
        for (let copy = 2; taken.has(name); copy++) name = `${stem} #${copy}`;
        taken.add(name);
        return name;
      });
    },
  };
}

function tally(labels: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const label of labels) counts.set(label, (counts.get(label) ?? 0) + 1);
  return counts;
}

/** Text with a letter or a digit in it, which rules out `<=` and the like. */
function wordsIn(cell: Cell | undefined): string {
  if (typeof cell?.value !== "string" || cell.isError || !/[\p{L}\p{N}]/u.test(cell.value)) return "";
  const letters = [
    ...cell.value
      .replace(/\s+/g, " ")
      .replace(/[\s:=]+$/, "")
      .trim(),
  ];
  return letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : letters.join("");
}

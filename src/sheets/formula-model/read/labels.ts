// Names for a formula model's cells, from their headings.
import { termOf } from "../../../input/cells/headings";
import { areaKey } from "../../../input/formulas/areas";
import { cached, groupBy } from "../../../model/collections";
import {
  type SheetArea,
  cellCount,
  cellKey,
  cellsIn,
  columnLetters,
  heightOf,
  nameCells,
  widthOf,
} from "../../../workbook/address";
import type { Cell, SheetCells } from "../../../workbook/cells";
import type { DecisionGrid } from "../model";
import {
  type CellAt,
  FARTHEST_LEFT,
  FARTHEST_UP,
  type Headings,
  columnHeadings,
  nearestWords,
  rowHeadings,
} from "./headings";

export interface Labeller {
  /** The cell's label as a member of the area; empty if it has none. */
  label(cell: SheetArea, area: SheetArea): string;
  /** A label used twice takes both of its headers, or failing that its address. */
  distinct(items: readonly { readonly label: string; readonly cell: SheetArea }[]): string[];
  /** The blocks of decisions with several rows and several columns. */
  grids(areas: readonly SheetArea[]): DecisionGrid[];
}

/** `limited` are the cells on the left of the constraints. */
export function createLabeller(
  home: string,
  cellsOf: (sheet: string) => SheetCells | undefined,
  variables: readonly SheetArea[],
  limited: readonly SheetArea[],
): Labeller {
  const decisions = new Map(variables.map((cell, index) => [cellKey(cell), index]));
  const limits = new Set(limited.map(cellKey));
  // A decision's own text is about to be replaced, so it names nothing.
  const cellsOn =
    (sheet: string): CellAt =>
    (top, left) => {
      const cell = cellsOf(sheet)?.rows[top]?.[left];
      return cell && decisions.has(cellKey({ sheet, top, left })) ? undefined : cell;
    };
  const beside = ({ sheet, top, left }: SheetArea, reach = FARTHEST_LEFT): string =>
    nearestWords(Math.min(left, reach), (step) => cellsOn(sheet)(top, left - 1 - step)).text;
  const above = ({ sheet, top, left }: SheetArea, reach = FARTHEST_UP): string =>
    nearestWords(Math.min(top, reach), (step) => cellsOn(sheet)(top - 1 - step, left)).text;
  const known = new Map<string, { rows: Headings; columns: Headings }>();
  const headingsOf = (area: SheetArea): { rows: Headings; columns: Headings } => {
    const at = cellsOn(area.sheet);
    return cached(known, areaKey(area), () => ({ rows: rowHeadings(area, at), columns: columnHeadings(area, at) }));
  };
  /** Its row's heading, and its column's. */
  const headingsAt = new Map<string, string[]>();

  // Decisions listed one by one, as in B2,C2, are labelled like the range that they make together.
  const withNeighbours = (cell: SheetArea): SheetArea => {
    const reach = (down: number, across: number): number => {
      let steps = 0;
      while (decisions.has(cellKey({ ...cell, top: cell.top + down * steps, left: cell.left + across * steps })))
        steps++;
      return Math.max(steps - 1, 0);
    };
    const { sheet, top, left } = cell;
    const [up, down, back, on] = [reach(-1, 0), reach(1, 0), reach(0, -1), reach(0, 1)];
    return { sheet, top: top - up, bottom: top + down, left: left - back, right: left + on };
  };

  /** The words to its left stand beside another formula, and a gap parts the two. */
  const isLabelTaken = ({ sheet, top, left }: SheetArea): boolean => {
    const before = (step: number): Cell | undefined => cellsOn(sheet)(top, left - 1 - step);
    const { step } = nearestWords(Math.min(left, FARTHEST_LEFT), before);
    return (
      step > 1 && !before(0) && before(step - 1)?.formula !== undefined && cellsOn(sheet)(top - 1, left) !== undefined
    );
  };
  const ofSingle = (cell: SheetArea): string => {
    const header = above(cell, 1);
    // Over the first of several limits stands the heading of them all.
    const isShared =
      limits.has(cellKey({ ...cell, top: cell.top + 1 })) || termOf({ value: header }, "used", "total", "limit");
    const isTotal = !isShared && !limits.has(cellKey({ ...cell, top: cell.top - 1 })) && isLabelTaken(cell);
    return beside(cell, 1) || (!isShared && header) || (isTotal && above(cell)) || beside(cell) || above(cell);
  };

  return {
    label(cell, given) {
      const area = cellCount(given) === 1 ? withNeighbours(given) : given;
      if (cellCount(area) === 1) return ofSingle(cell);
      const { rows, columns } = headingsOf(area);
      const both = [rows.names[cell.top - area.top], columns.names[cell.left - area.left]];
      headingsAt.set(cellKey(cell), both);
      if (widthOf(area) === 1 && !rows.areCounted && both[0]) return both[0];
      if (heightOf(area) === 1 && !columns.areCounted && both[1]) return both[1];
      return both.filter(Boolean).join(" / ");
    },
    distinct(items) {
      const byLabel = groupBy(items, ({ label }) => label);
      const isSole = (label: string): boolean => byLabel.get(label)?.length === 1;
      const fuller = items.map(({ label, cell }) =>
        label === "" || isSole(label)
          ? label
          : (headingsAt.get(cellKey(cell)) ?? [beside(cell), above(cell)]).filter(Boolean).join(" / "),
      );
      const byFuller = groupBy(fuller, (name) => name);
      const taken = new Set<string>();
      return items.map(({ label, cell }, index) => {
        const address = nameCells(cell, home);
        const isClear = isSole(label) || (fuller[index] !== "" && byFuller.get(fuller[index])?.length === 1);
        const stem = label === "" ? address : isClear ? fuller[index] : `${label} (${address})`;
        let name = stem;
        for (let copy = 2; taken.has(name); copy++) name = `${stem} #${copy}`;
        taken.add(name);
        return name;
      });
    },
    grids(areas) {
      const placed = new Set<number>();
      const indexAt = (cell: SheetArea): number => decisions.get(cellKey(cell)) ?? -1;
      const isGrid = (area: SheetArea): boolean =>
        heightOf(area) > 1 &&
        widthOf(area) > 1 &&
        cellCount(area) <= decisions.size &&
        cellsIn([area]).every((cell) => indexAt(cell) >= 0 && !placed.has(indexAt(cell)));
      return areas.flatMap((given) => {
        const area = placed.has(indexAt(given)) ? undefined : [given, withNeighbours(given)].find(isGrid);
        if (!area) return [];
        const variables = cellsIn([area]).map(indexAt);
        for (const variable of variables) placed.add(variable);
        const { rows, columns } = headingsOf(area);
        return {
          area,
          rows: rows.names.map((name, row) => name || `Row ${area.top + row + 1}`),
          columns: columns.names.map((name, column) => name || `Column ${columnLetters(area.left + column)}`),
          variables,
        };
      });
    },
  };
}

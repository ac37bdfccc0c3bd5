import { LIMITS } from "../../../model/size-limits";
import { groupThousands } from "../../../numbers/format";
import { type SheetArea, cellCount, heightOf, widthOf } from "../../../workbook/address";
import { FaultError } from "../../../workbook/fault";
import { resized } from "../areas";
import type { Frame } from "../frame";
import { attempt, unknown } from "./failures";
import { type Grid, type Scalar, type Value, errorIn, isFailure } from "./values";

export function rangeOf(frame: Frame, area: SheetArea): Grid {
  const filled = frame.model.dependence.filled(area);
  const [height, width] = [heightOf(area), widthOf(area)];
  return {
    kind: "grid",
    height,
    width,
    lastRow: Math.min(height - 1, filled ? heightOf(filled) : 0),
    lastColumn: Math.min(width - 1, filled ? widthOf(filled) : 0),
    area,
    at: (row, column) => frame.model.read(area.sheet, area.top + row, area.left + column, frame),
  };
}

export function gridOf(height: number, width: number, at: Grid["at"]): Grid {
  return { kind: "grid", height, width, lastRow: height - 1, lastColumn: width - 1, at };
}

/** A single value counts as a grid of one. Throws a failure. */
export function asGrid(frame: Frame, value: Value): Grid {
  if (value.kind === "grid") return value;
  if (value.kind === "union") throw unknown(frame, "several ranges as one argument");
  if (isFailure(value)) throw value;
  return gridOf(1, 1, () => value);
}

export function partOf(frame: Frame, grid: Grid, top: number, left: number, height: number, width: number): Grid {
  const { area } = grid;
  if (!area) {
    const lastRow = Math.max(0, Math.min(height - 1, grid.lastRow - top));
    const lastColumn = Math.max(0, Math.min(width - 1, grid.lastColumn - left));
    return { ...gridOf(height, width, (row, column) => grid.at(top + row, left + column)), lastRow, lastColumn };
  }
  return rangeOf(frame, resized({ ...area, top: area.top + top, left: area.left + left }, height, width));
}

export function transposed(grid: Grid): Grid {
  const { height, width, lastRow, lastColumn } = grid;
  return { ...gridOf(width, height, (row, column) => grid.at(column, row)), lastRow: lastColumn, lastColumn: lastRow };
}

export function refuseLargeArray(cells: number, most: number): void {
  if (cells <= most) return;
  const message = `A formula here, or one that it uses, goes through more than ${groupThousands(most)} cells at once. Narrow its ranges to the cells in use.`;
  throw new FaultError([{ message }]);
}

/** Visits each position of equally large grids, row by row; one that stands for several alike comes with their count. */
export function forEachPosition(
  grids: readonly Grid[],
  visit: (row: number, column: number, count: number) => void,
): void {
  const lastRow = Math.max(...grids.map((grid) => grid.lastRow));
  const lastColumn = Math.max(...grids.map((grid) => grid.lastColumn));
  const { height, width } = grids[0];
  refuseLargeArray((lastRow + 1) * (lastColumn + 1), LIMITS.arrayCells);
  for (let row = 0; row <= lastRow; row++) {
    for (let column = 0; column <= lastColumn; column++)
      visit(row, column, (row === lastRow ? height - row : 1) * (column === lastColumn ? width - column : 1));
  }
}

export function forEachElement(value: Value, visit: (element: Scalar, count: number) => void): void {
  if (value.kind === "union") for (const grid of value.grids) forEachElement(grid, visit);
  else if (value.kind === "grid") forEachPosition([value], (row, column, count) => visit(value.at(row, column), count));
  else visit(value, 1);
}

/** A single row or column repeats to fill a larger shape; anything else runs out in #N/A. */
export function elementOf(frame: Frame, value: Value, row: number, column: number): Scalar {
  if (value.kind === "union") return errorIn(frame.at, "#VALUE!");
  if (value.kind !== "grid") return value;
  const [down, across] = [value.height === 1 ? 0 : row, value.width === 1 ? 0 : column];
  if (down < value.height && across < value.width) return value.at(down, across);
  return errorIn(frame.at, "#N/A", "combines ranges of different sizes");
}

/** Of a range, the cell in line with the formula; of an array, the first element. */
export function intersected(frame: Frame, value: Value): Scalar {
  if (value.kind !== "grid" || !value.area || cellCount(value.area) === 1) return elementOf(frame, value, 0, 0);
  const row = value.height === 1 ? 0 : frame.at.top - value.area.top;
  const column = value.width === 1 ? 0 : frame.at.left - value.area.left;
  if (row >= 0 && row < value.height && column >= 0 && column < value.width) return value.at(row, column);
  return errorIn(frame.at, "#VALUE!", "uses a range where one value is needed");
}

export function isArray(value: Value): value is Grid {
  return value.kind === "grid" && (value.height > 1 || value.width > 1);
}

/** Applies `work` element by element. A failure that it throws becomes that element. */
export function broadcast(frame: Frame, values: readonly Value[], work: (...elements: Scalar[]) => Value): Value {
  const at = (row: number, column: number): Value =>
    attempt(() => work(...values.map((value) => elementOf(frame, value, row, column))));
  if (!values.some(isArray)) return at(0, 0);
  const grids = values.filter(isArray);
  const height = Math.max(...grids.map((grid) => grid.height));
  const width = Math.max(...grids.map((grid) => grid.width));
  const lastOf = (size: number, own: number, last: number): number => (own === 1 || own === size ? last : own);
  return {
    ...gridOf(height, width, (row, column) => {
      const result = at(row, column);
      if (!isArray(result)) return elementOf(frame, result, 0, 0);
      frame.touched = true;
      return unknown(frame, "an array of arrays");
    }),
    lastRow: Math.max(...grids.map((grid) => lastOf(height, grid.height, grid.lastRow))),
    lastColumn: Math.max(...grids.map((grid) => lastOf(width, grid.width, grid.lastColumn))),
  };
}

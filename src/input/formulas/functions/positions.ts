// Functions that make references, or describe them.
import { SHEET_COLUMNS, SHEET_ROWS, type SheetArea, columnLetters, heightOf, widthOf } from "../../../workbook/address";
import type { Call, Frame, Functions, Implementation } from "../frame";
import { asGrid, gridOf, partOf, rangeOf } from "../values/grids";
import { branch, positionsBy } from "../values/branches";
import { HINTS, constants, roaming, unknown } from "../values/failures";
import { integerOf, textOf, truthOf } from "../values/scalars";
import { type Constant, type Grid, type Scalar, type Value, errorIn, whole } from "../values/values";

const REFERENCES = ["slot", "address", "name", "table"];

function places(call: Call, values: readonly Scalar[]): Constant[] {
  return constants(call.frame, values, `chooses cells with ${call.name} by`, HINTS.place);
}

function areaIn(call: Call): SheetArea {
  const { area } = asGrid(call.frame, call.value(0));
  if (!area) throw errorIn(call.frame.at, "#VALUE!");
  return area;
}

function numbering(down: boolean): Implementation {
  return (call) => {
    const area = call.has(0) ? areaIn(call) : call.frame.at;
    const [first, length] = down ? [area.top, heightOf(area)] : [area.left, widthOf(area)];
    if (length === 1 || call.scope.arrays === "never") return whole(first + 1);
    return gridOf(down ? length : 1, down ? 1 : length, (row, column) => whole(first + row + column + 1));
  };
}

/** Row or column 0 stands for all of them. */
function indexed(frame: Frame, grid: Grid, row: number, column: number): Value {
  if (row < 0 || column < 0) return errorIn(frame.at, "#VALUE!");
  if (row > grid.height || column > grid.width) return errorIn(frame.at, "#REF!", "has an INDEX outside its range");
  const [top, left] = [Math.max(0, row - 1), Math.max(0, column - 1)];
  return partOf(frame, grid, top, left, row ? 1 : grid.height, column ? 1 : grid.width);
}

export const POSITIONS: Functions = {
  ROW: numbering(true),
  COLUMN: numbering(false),
  ROWS: (call) => whole(asGrid(call.frame, call.array(0)).height),
  COLUMNS: (call) => whole(asGrid(call.frame, call.array(0)).width),
  INDEX: (call) => {
    const { frame } = call;
    const source = call.array(0);
    const grids = source.kind === "union" ? source.grids : [asGrid(frame, source)];
    return call.each([1, 2, 3], (first, second, third) => {
      const [area] = constants(frame, [third], "chooses an area with INDEX by", "CHOOSE would work");
      const which = integerOf(frame, area);
      const grid = grids[call.has(3) ? which - 1 : 0];
      if (!grid) return errorIn(frame.at, "#REF!");
      const alone = call.args.length === 2;
      if (alone && grid.area && grid.height > 1 && grid.width > 1)
        return errorIn(frame.at, "#REF!", "gives INDEX no column");
      const [down, across] = alone && grid.height === 1 ? [second, first] : [first, second];
      const rows = positionsBy(frame, down, grid.height, grid.lastRow + 1);
      const columns = positionsBy(frame, across, grid.width, grid.lastColumn + 1);
      return branch(frame, rows, (row) => branch(frame, columns, (column) => indexed(frame, grid, row, column)));
    });
  },
  OFFSET: (call) => {
    const { frame } = call;
    return call.each([1, 2, 3, 4], (...values) =>
      roaming(call.frame, () => {
        const from = areaIn(call);
        const [down, across, rows, columns] = places(call, values).map((value) => integerOf(frame, value));
        const [height, width] = [call.has(3) ? rows : heightOf(from), call.has(4) ? columns : widthOf(from)];
        // A negative size reaches up or to the left.
        const top = from.top + down + Math.min(0, height + 1);
        const left = from.left + across + Math.min(0, width + 1);
        const [bottom, right] = [top + Math.abs(height) - 1, left + Math.abs(width) - 1];
        if (!height || !width || top < 0 || left < 0 || bottom >= SHEET_ROWS || right >= SHEET_COLUMNS)
          return errorIn(frame.at, "#REF!");
        return rangeOf(frame, { sheet: from.sheet, top, left, bottom, right });
      }),
    );
  },
  INDIRECT: (call) =>
    call.each([0, 1], (...values) =>
      roaming(call.frame, () => {
        const { frame } = call;
        const [text, isA1] = places(call, values);
        if (call.args.length > 1 && !truthOf(frame, isA1)) throw unknown(frame, "INDIRECT with an R1C1 address");
        const formula = frame.model.book.parse(textOf(frame, text));
        const target = REFERENCES.includes(formula.shape.root.kind) ? call.follow(formula) : null;
        if (target?.kind === "grid" && target.area) return target;
        throw target?.kind === "error"
          ? errorIn(frame.at, "#REF!")
          : unknown(frame, `INDIRECT("${textOf(frame, text)}")`);
      }),
    ),
  ADDRESS: (call) =>
    call.each([0, 1, 2], (...values) => {
      const [row, column, style] = places(call, values).map((value) => integerOf(call.frame, value));
      if (call.args.length > 3) throw unknown(call.frame, "ADDRESS with a sheet or a style");
      if (row < 1 || column < 1) return errorIn(call.frame.at, "#VALUE!");
      const [columnMark, rowMark] = [style === 2 || style === 4 ? "" : "$", style > 2 ? "" : "$"];
      return { kind: "text", text: `${columnMark}${columnLetters(column - 1)}${rowMark}${row}` };
    }),
};

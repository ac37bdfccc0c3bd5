// Lengths that only their heading explains: `18-4 1/2` under ft-in, and `45 x 90 x 1200` under Size.
import { textOf } from "../../../../input/cells/cell-text";
import { type Heading, headingOf } from "../../../../input/cells/headings";
import { holdsFigure, roughFigure } from "../../../../input/cells/measures";
import { type Cell, type SheetCells, forEachCell } from "../../../../workbook/cells";
import { lengthClaimOf, namesLength } from "../columns/words";

/** A length that was written together with the section. */
export interface SizedCell extends Cell {
  readonly section?: string;
}

const FEET_INCHES_SIXTEENTHS = /^(\d+)-(\d+(?: \d+\/\d+|\.\d+)?)(?:-(\d+))?$/;

/** A view of the sheet in which such cells hold a length that can be read alone. */
export function withPlainLengths(cells: SheetCells): SheetCells {
  const rows = [...cells.rows];
  forEachCell(cells, (cell, { row, column }) => {
    if (typeof cell.value !== "string" || /^\d/.test(cell.value) || cells.rows[row]?.some(holdsFigure)) return;
    const rewrite = rewriterUnder(headingOf(cell), cells.rows[row] ?? []);
    for (let below = row + 1; rewrite && below < rows.length; below++) {
      const own = cells.rows[below]?.[column];
      if (own && lengthClaimOf(headingOf(own))) break;
      const plain = own && rewrite(own);
      if (plain) rows[below] = Object.assign([...(rows[below] ?? [])], { [column]: plain });
    }
  });
  return { ...cells, rows };
}

function rewriterUnder(
  heading: Heading,
  line: readonly (Cell | undefined)[],
): ((cell: Cell) => SizedCell | undefined) | undefined {
  if (heading.has("ft") && heading.has("in")) return asFeetAndInches;
  const isBoth =
    heading.has("length", "briefLength") && heading.has("width", "thickness", "briefSize") && / x /.test(heading.plain);
  if (isBoth) return (cell) => asSized(cell, 2);
  return heading.is("size", "cut", "finished", "raw") && !line.some((other) => namesLength(headingOf(other)))
    ? (cell) => asSized(cell, 3)
    : undefined;
}

function asFeetAndInches(cell: Cell): Cell | undefined {
  const [, feet, inches, sixteenths] = FEET_INCHES_SIXTEENTHS.exec(textOf(cell)) ?? [];
  if (feet === undefined) return undefined;
  return {
    value: `${feet}'-${inches.replace(/^0(?=\d)/, "")}${Number(sixteenths) ? ` ${Number(sixteenths)}/16` : ""}"`,
  };
}

/** The largest figure is the length. */
function asSized(cell: Cell, leastSides: number): SizedCell | undefined {
  const [, all = "", unit = ""] = /^(.*?\d.*?)( ?mm| ?cm| ?in)?$/.exec(textOf(cell)) ?? [];
  const sides = all.split(/ ?[x×*] ?/i);
  const figures = sides.map((value) => roughFigure({ value }, ".") ?? NaN);
  const at = figures.indexOf(Math.max(...figures));
  if (sides.length < leastSides || at < 0) return undefined;
  return {
    value: sides[at] + (holdsFigure({ value: sides[at] + unit }) ? unit : ""),
    section: sides.filter((_, other) => other !== at).join("x"),
  };
}

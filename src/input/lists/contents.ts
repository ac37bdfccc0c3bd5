// What a column holds, whatever its heading says.
import type { Cell } from "../../workbook/cells";
import { textOf } from "../cells/cell-text";
import { truthOf } from "../cells/headings";
import { holdsFigure, measureOf, roughFigure } from "../cells/measures";
import { looksLikeDate } from "../cells/number-reader";
import type { DecimalMark } from "../cells/number-text";
import { UNITS, millimetresIn, unitOf } from "../cells/units";

export interface Contents {
  /** By row; `undefined` where there is none. Lengths in several units are all in millimetres. */
  readonly figures: readonly (number | undefined)[];
  readonly filled: number;
  readonly distinct: number;
  /** Most of its cells are meant as numbers. */
  readonly isFigures: boolean;
  /** Whole numbers without a unit of length. */
  readonly isCounts: boolean;
  /** Counts that number the rows: all different and rising, or padded with zeros. */
  readonly isIdentifiers: boolean;
  readonly isYesOrNo: boolean;
  readonly isUnits: boolean;
  readonly isDates: boolean;
  /** With a degree sign or the like. */
  readonly isAngles: boolean;
  readonly hasUnits: boolean;
  readonly isMoney: boolean;
}

/** By how much a figure changes with its unit. */
export const UNIT_RATIOS = [
  ...new Set(UNITS.flatMap((from) => UNITS.map((to) => millimetresIn(from) / millimetresIn(to)))),
];
/** Figures that a program has worked out are often rounded. */
export const ROUNDING = 0.005;

export function contentsOf(cells: readonly (Cell | undefined)[], mark: DecimalMark): Contents {
  const byText = new Map(cells.flatMap((cell) => (cell && textOf(cell) ? [[textOf(cell), cell] as const] : [])));
  const samples = [...byText.values()];
  const units = new Set(samples.flatMap((cell) => measureOf(cell).unit ?? []));
  const scaled = (cell: Cell): number | undefined => {
    const [figure, { unit }] = [roughFigure(cell, mark), measureOf(cell)];
    return figure !== undefined && unit && units.size > 1 ? figure * millimetresIn(unit) : figure;
  };
  const figureOf = new Map([...byText].map(([text, cell]) => [text, scaled(cell)]));
  const figures = cells.map((cell) => figureOf.get(textOf(cell)));
  const numbers = figures.filter((figure) => figure !== undefined);
  const filled = cells.filter((cell) => byText.has(textOf(cell))).length;
  const all = (test: (cell: Cell) => boolean): boolean => samples.length > 0 && samples.every(test);

  const isFigures = filled > 0 && (2 * numbers.length >= filled || all(holdsFigure));
  const isCounts =
    isFigures &&
    units.size === 0 &&
    numbers.length > 0 &&
    numbers.every((figure) => Number.isInteger(figure) && figure >= 0);
  const isRising = numbers.length > 1 && numbers.every((figure, at) => at === 0 || figure > numbers[at - 1]);
  const span = numbers[numbers.length - 1] - numbers[0];
  // Part numbers may have gaps, and lengths may rise, but not by such small and uneven steps.
  const isSeries =
    span === numbers.length - 1 ||
    (numbers[0] >= 1000 && span < 30 * numbers.length && numbers.some((figure) => figure % 5 !== 0));
  return {
    figures,
    filled,
    distinct: byText.size,
    isFigures,
    isCounts,
    isIdentifiers:
      isCounts && filled === cells.length && ((isRising && isSeries) || all((cell) => /^0\d/.test(textOf(cell)))),
    isYesOrNo: all((cell) => truthOf(cell) !== undefined),
    isUnits: all((cell) => unitOf(textOf(cell)) !== undefined),
    isDates: all((cell) => cell.isDate === true || looksLikeDate(cell)),
    isAngles: all((cell) => /\d ?(°|º|deg)|^-?\d\d?([.,]\d)? ?\/ ?-?(45|90)$|^-?(45|90) ?\//i.test(textOf(cell))),
    hasUnits: units.size > 0,
    isMoney: isFigures && all((cell) => /\p{Sc}/u.test(textOf(cell))),
  };
}

/** Whether each figure is the product of those in its row, in one of the given scales throughout. */
export function isProduct(
  product: Contents,
  factors: readonly Contents[],
  scales: readonly number[] = UNIT_RATIOS,
): boolean {
  const rowsAgree = (scale: number): boolean =>
    product.figures.every((figure, row) => {
      const expected = factors.reduce((result, { figures }) => result * (figures[row] ?? NaN), scale);
      return (
        figure === undefined ||
        Math.abs(figure - expected) <= (scale === 1 && product.isCounts ? 0.5 : ROUNDING * (expected + 1))
      );
    });
  return product.isFigures && product.figures.some(Boolean) && scales.some(rowsAgree);
}

export function haveSameFigures(first: Contents, second: Contents): boolean {
  return first.isFigures && first.figures.every((figure, row) => figure === second.figures[row]);
}

export function largestIn({ figures }: Contents): number {
  return figures.reduce<number>((most, figure) => Math.max(most, figure ?? 0), 0);
}

// Which figures of a row are sums of other rows.
import type { SheetCells } from "../../workbook/cells";
import { isSum } from "../cells/totals";
import { type Column, surveyColumns } from "./columns";
import { ROUNDING, UNIT_RATIOS } from "./contents";
import type { Frame } from "./find";

/** The rows of a list that hold figures, some of which may be totals. */
export interface Table {
  readonly cells: SheetCells;
  readonly frame: Frame;
  readonly columns: readonly Column[];
  readonly rows: readonly number[];
  readonly isOn: (row: number) => boolean;
}

export interface SumRules {
  /** The figures that make an entry, its main one first. */
  readonly keys: readonly Column[];
  /** How many times a row counts. */
  readonly multipliers: readonly Column[];
}

/** What some rows come to: their number, and a sum for each way of adding up each column. */
export interface Sums {
  readonly count: number;
  readonly values: readonly number[];
}

export interface Agreement {
  /** Of the key columns, those that the row fills and those that add up. */
  readonly filled: number;
  readonly added: number;
  /** Other columns that add up. */
  readonly supporting: number;
  /** A column adds up only if each row counts as often as its quantity says, which is rarely chance. */
  readonly isWeighted: boolean;
  readonly parts: number;
}

/** One way of adding up a column. */
interface Series {
  readonly column: Column;
  readonly weights: readonly Column[];
  /** A total may leave out the rows that are switched off. */
  readonly skipsOff: boolean;
}

export class Adder {
  readonly nothing: Sums;
  private readonly figures = new Map<number, readonly (number | undefined)[]>();
  private readonly places: ReadonlyMap<number, number>;
  private readonly series: readonly Series[];

  constructor(
    private readonly table: Table,
    private readonly rules: SumRules,
  ) {
    const { cells, frame, rows, columns, isOn } = table;
    const { keys, multipliers } = rules;
    for (const { index, contents } of surveyColumns(cells, frame, rows)) this.figures.set(index, contents.figures);
    this.places = new Map(rows.map((row, place) => [row, place]));
    const isSummed = ({ contents }: Column): boolean =>
      contents.isFigures && !contents.isIdentifiers && !contents.isYesOrNo;
    const skipping = rows.every(isOn) ? [false] : [false, true];
    this.series = columns
      .filter((column) => keys.includes(column) || isSummed(column))
      .flatMap((column) => {
        const others = multipliers.filter((other) => other !== column);
        const weightings = [[], ...others.map((other) => [other]), ...(others.length > 1 ? [others] : [])];
        return skipping.flatMap((skipsOff) => weightings.map((weights) => ({ column, weights, skipsOff })));
      });
    this.nothing = { count: 0, values: this.series.map(() => 0) };
  }

  figure(row: number, { index }: Column): number | undefined {
    return this.figures.get(index)?.[this.places.get(row) ?? -1];
  }

  plus({ count, values }: Sums, row: number): Sums {
    const termOf = ({ column, weights, skipsOff }: Series): number =>
      skipsOff && !this.table.isOn(row)
        ? 0
        : weights.reduce((term, weight) => term * (this.figure(row, weight) ?? 1), this.figure(row, column) ?? 0);
    return { count: count + 1, values: values.map((value, at) => value + termOf(this.series[at])) };
  }

  /** Of the blocks that the row could be the total of, the one that it fits best. */
  agreement(row: number, blocks: readonly Sums[], label?: "total" | "average"): Agreement {
    const { keys } = this.rules;
    const filled = keys.filter((column) => this.figure(row, column) !== undefined).length;
    let best: Agreement = { filled, added: 0, supporting: 0, isWeighted: false, parts: 0 };
    for (const { count, values } of blocks.filter((block) => block.count > 0)) {
      const fitting = this.series.filter(({ column }, at) => this.fits(row, column, values[at], count, label));
      const columns = [...new Set(fitting.map(({ column }) => column))];
      const added = columns.filter((column) => keys.includes(column));
      if (added.length < best.added || (added.length === best.added && count <= best.parts)) continue;
      const isWeighted = added.some((key) =>
        fitting.every(({ column, weights }) => column !== key || weights.length > 0),
      );
      best = { filled, added: added.length, supporting: columns.length - added.length, isWeighted, parts: count };
    }
    return best;
  }

  /** Under a label, a total of lengths may be rounded, or in another unit. */
  private fits(row: number, column: Column, sum: number, count: number, label?: "total" | "average"): boolean {
    const figure = this.figure(row, column);
    if (!figure) return false;
    if (label === "average") return Math.abs(figure - sum / count) <= Math.max(0.5, ROUNDING * figure);
    if (!label || this.rules.multipliers.includes(column)) return isSum(figure, sum);
    return UNIT_RATIOS.some((ratio) => isSum(figure * ratio, sum, ROUNDING));
  }
}

export function less(all: Sums, part: Sums): Sums {
  return { count: all.count - part.count, values: all.values.map((value, at) => value - part.values[at]) };
}

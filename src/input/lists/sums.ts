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

/** What some rows come to: their number, and the sum of each column under each weighting. */
export interface Sums {
  readonly count: number;
  readonly values: readonly number[];
}

export interface Agreement {
  /** Of the columns that make an entry, those that the row fills and those that add up. */
  readonly filled: number;
  readonly added: number;
  /** Other columns that add up. */
  readonly supporting: number;
  /** A sum adds up only if each row counts as often as its quantity says, which is rarely chance. */
  readonly isWeighted: boolean;
  readonly parts: number;
}

export interface SumRules {
  readonly keys: readonly Column[];
  /** How many times a row counts. */
  readonly multipliers: readonly Column[];
}

export class Adder {
  readonly nothing: Sums;
  private readonly figures = new Map<number, readonly (number | undefined)[]>();
  private readonly places: ReadonlyMap<number, number>;
  private readonly columns: readonly Column[];
  private readonly weightings: readonly ((row: number) => number)[];

  constructor(
    { cells, frame, rows, columns, isOn }: Table,
    private readonly rules: SumRules,
  ) {
    for (const { index, contents } of surveyColumns(cells, frame, rows)) this.figures.set(index, contents.figures);
    this.places = new Map(rows.map((row, place) => [row, place]));
    const others = columns.filter(
      (column) =>
        !rules.keys.includes(column) &&
        column.contents.isFigures &&
        !column.contents.isIdentifiers &&
        !column.contents.isYesOrNo,
    );
    this.columns = [...rules.keys, ...others];
    const times = (by: readonly Column[]) => (row: number) =>
      by.reduce((all, column) => all * (this.figure(row, column) ?? 1), 1);
    const plain = [
      [],
      ...rules.multipliers.map((column) => [column]),
      ...(rules.multipliers.length > 1 ? [rules.multipliers] : []),
    ].map(times);
    // A total may leave out the rows that are switched off.
    this.weightings = [
      ...plain,
      ...(rows.every(isOn) ? [] : plain.map((weight) => (row: number) => (isOn(row) ? weight(row) : 0))),
    ];
    this.nothing = { count: 0, values: this.columns.flatMap(() => this.weightings.map(() => 0)) };
  }

  figure(row: number, { index }: Column): number | undefined {
    return this.figures.get(index)?.[this.places.get(row) ?? -1];
  }

  plus({ count, values }: Sums, row: number): Sums {
    const weights = this.weightings.map((weight) => weight(row));
    const terms = this.columns.flatMap((column) => weights.map((weight) => weight * (this.figure(row, column) ?? 0)));
    return { count: count + 1, values: values.map((value, at) => value + terms[at]) };
  }

  /** Of the blocks that the row could be the total of, the one that it fits best. A label allows for rounding and units. */
  agreement(row: number, blocks: readonly Sums[], label?: "total" | "average"): Agreement {
    const filled = this.rules.keys.filter((column) => this.figure(row, column) !== undefined).length;
    let best: Agreement = { filled, added: 0, supporting: 0, isWeighted: false, parts: 0 };
    for (const sums of blocks.filter(({ count }) => count > 0)) {
      const fits = this.columns.map((_, at) => this.weightingThatFits(row, at, sums, label));
      const [keys, others] = [fits.slice(0, this.rules.keys.length), fits.slice(this.rules.keys.length)];
      const added = keys.filter((fit) => fit >= 0).length;
      if (added < best.added || (added === best.added && sums.count <= best.parts)) continue;
      const supporting = others.filter((fit) => fit >= 0).length;
      best = { filled, added, supporting, isWeighted: keys.some((fit) => fit > 0), parts: sums.count };
    }
    return best;
  }

  private weightingThatFits(row: number, at: number, { count, values }: Sums, label?: "total" | "average"): number {
    const column = this.columns[at];
    const figure = this.figure(row, column);
    if (!figure) return -1;
    const sums = values.slice(at * this.weightings.length, (at + 1) * this.weightings.length);
    if (label === "average")
      return sums.findIndex((sum) => Math.abs(figure - sum / count) <= Math.max(0.5, ROUNDING * figure));
    const isCount = this.rules.multipliers.includes(column);
    if (!label || isCount) return sums.findIndex((sum) => isSum(figure, sum));
    const ratios = this.rules.multipliers.length > 0 ? UNIT_RATIOS : [1];
    return sums.findIndex((sum) => ratios.some((ratio) => isSum(figure * ratio, sum, ROUNDING)));
  }
}

export function less(all: Sums, part: Sums): Sums {
  return { count: all.count - part.count, values: all.values.map((value, at) => value - part.values[at]) };
}

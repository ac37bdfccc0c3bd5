// Goes down a list, adding up its entries, and gathers for each row what speaks for its being a total.
import type { Cell } from "../../workbook/cells";
import { isBlank, textOf } from "../cells/cell-text";
import { headingOf } from "../cells/headings";
import { holdsFigure } from "../cells/measures";
import { isNamedAlike } from "../cells/names";
import { type TotalWording, totalWordingOf } from "../cells/totals";
import { type Column, columnFor } from "./columns";
import { type Evidence, type Judgement, judge } from "./judge-total";
import { Adder, type SumRules, type Sums, type Table, less } from "./sums";

export interface TotalRules extends SumRules {
  /** Without a figure in these, a row is no whole entry. */
  readonly needed: readonly Column[];
  readonly cannotBeEntry?: (row: number) => boolean;
}

interface Label {
  readonly wording: TotalWording;
  readonly of: "total" | "average";
}

/** How many earlier gaps and subtotals a total may reach back to. */
const MOST_BLOCKS = 12;
const SUM_OF_ROWS = /^=(?:SUM|SUBTOTAL|SUMPRODUCT)\((?:\d+[,;])?(?:[A-Z$]+(\d+):[A-Z$]+(\d+)|\w*\[)/i;

/** Every row that is not plainly an entry. What is `known` of a row holds, whatever it adds up to. */
export function findTotals(
  table: Table,
  rules: TotalRules,
  known: (row: number) => "entry" | "likely-entry" | undefined,
): Map<number, Judgement> {
  const walk = new Walk(table, rules);
  const found = new Map<number, Judgement>();
  table.rows.forEach((row, at) => {
    const atLeast = known(row);
    const judged = atLeast === "entry" ? atLeast : judge(walk.evidenceAt(at));
    const judgement = judged === "entry" ? judged : (atLeast ?? judged);
    if (judgement !== "entry") found.set(row, judgement);
    walk.pass(at, judgement === "entry" || judgement === "likely-entry");
  });
  return found;
}

class Walk {
  private readonly adder: Adder;
  private readonly labels: readonly (Label | undefined)[];
  private readonly name: Column | undefined;
  /** The columns that an entry fills and a total would not: its words, and the figures that it needs. */
  private readonly telling: readonly Column[];
  /** Those that every entry so far has filled. */
  private alwaysFilled: readonly Column[];
  private sums: Sums;
  /** The sums at the latest gaps and subtotals, latest first. */
  private starts: readonly Sums[];
  private readonly largest: number[];
  private readonly namesOfTotals = new Set<string>();
  private lastEntry: number | undefined;

  constructor(
    private readonly table: Table,
    private readonly rules: TotalRules,
  ) {
    const { columns, rows } = table;
    this.adder = new Adder(table, rules);
    this.labels = rows.map((row) => this.labelIn(row));
    this.name = columnFor(columns, "name");
    this.telling = this.alwaysFilled = columns.filter((column) => {
      const { isFigures, isIdentifiers, isYesOrNo } = column.contents;
      return (
        rules.needed.includes(column) ||
        ["name", "material"].includes(column.role) ||
        isIdentifiers ||
        !(isFigures || isYesOrNo)
      );
    });
    this.sums = this.adder.nothing;
    this.starts = [this.sums];
    this.largest = rules.keys.map(() => -Infinity);
  }

  evidenceAt(at: number): Evidence {
    const { rules, lastEntry, sums } = this;
    const [row, next] = [this.table.rows[at], this.table.rows[at + 1]];
    const label =
      this.labels[at] ??
      (this.namesOfTotals.has(this.nameOf(row)) ? ({ wording: "mixed", of: "total" } as const) : undefined);
    const isOdd =
      lastEntry === undefined ? this.lacks(row, next, this.telling) : this.lacks(row, lastEntry, this.alwaysFilled);
    const above = [sums, ...this.starts.slice(0, label ? MOST_BLOCKS : 1).map((start) => less(sums, start))];
    const below = label || isOdd ? this.sumsBelow(at, label !== undefined) : [];
    const [upward, downward] = [above, below].map((blocks) => this.adder.agreement(row, blocks, label?.of));
    const needed = rules.needed.map((column) => this.cell(row, column));
    return {
      ...(downward.added === downward.filled && downward.parts > 0 && upward.added < upward.filled ? downward : upward),
      wording: label?.wording,
      isComplete: needed.every(holdsFigure),
      isOdd,
      isUnnamed: this.nameOf(row) === "",
      hasSumFormula: needed.some(isSumOfRows) && needed.every((cell) => isBlank(cell) || isSumOfRows(cell)),
      isNamedAlike:
        lastEntry !== undefined && this.nameOf(row) !== "" && isNamedAlike(this.nameOf(row), this.nameOf(lastEntry)),
      isLast: next !== row + 1 || this.labels[at + 1] !== undefined,
      isLargest: rules.keys.every((column, key) => (this.adder.figure(row, column) ?? Infinity) > this.largest[key]),
      // Where entries seem too large as well, the units differ.
      cannotBeEntry: lastEntry !== undefined && !!rules.cannotBeEntry?.(row) && !rules.cannotBeEntry(lastEntry),
    };
  }

  pass(at: number, isEntry: boolean): void {
    const row = this.table.rows[at];
    if (isEntry) {
      this.sums = this.adder.plus(this.sums, row);
      this.alwaysFilled = this.alwaysFilled.filter((column) => !isBlank(this.cell(row, column)));
      this.rules.keys.forEach(
        (column, key) => (this.largest[key] = Math.max(this.largest[key], this.adder.figure(row, column) ?? -Infinity)),
      );
      this.lastEntry = row;
    } else if (this.name && !/^\d+$/.test(this.nameOf(row))) this.namesOfTotals.add(this.nameOf(row));
    const endsBlock = !isEntry || this.table.rows[at + 1] !== row + 1;
    if (endsBlock && this.sums !== this.starts[0]) this.starts = [this.sums, ...this.starts].slice(0, MOST_BLOCKS);
  }

  /** A total may stand above its rows, as in a pivot table. Without a label it takes two of them to show that. */
  private sumsBelow(at: number, isLabelled: boolean): Sums[] {
    const { rows } = this.table;
    let sums = this.adder.nothing;
    for (let next = at + 1; next < rows.length && !this.labels[next]; next++) {
      if (!isLabelled && !this.lacks(rows[at], rows[next], this.telling)) break;
      sums = this.adder.plus(sums, rows[next]);
    }
    return isLabelled || sums.count > 1 ? [sums] : [];
  }

  /** In a column of notes, only a label that says nothing else counts. */
  private labelIn(row: number): Label | undefined {
    const filled = this.table.columns.filter((column) => !isBlank(this.cell(row, column)));
    for (const column of filled) {
      const cell = this.cell(row, column);
      const wording = totalWordingOf(cell);
      if (!wording || (wording === "mixed" && column.role === "note" && column !== filled[0])) continue;
      const heading = headingOf(cell);
      return { wording, of: heading.has("average") && !heading.has("total", "all") ? "average" : "total" };
    }
    return undefined;
  }

  private lacks(row: number, other: number | undefined, among: readonly Column[]): boolean {
    return (
      other !== undefined &&
      among.some((column) => isBlank(this.cell(row, column)) && !isBlank(this.cell(other, column)))
    );
  }

  private nameOf(row: number): string {
    return this.name ? textOf(this.cell(row, this.name)) : "";
  }

  private cell(row: number, { index }: Column): Cell | undefined {
    return this.table.cells.rows[row]?.[index];
  }
}

/** `=SUM(C2:F2)` adds up its own row, as an entry's quantity may. */
function isSumOfRows(cell: Cell | undefined): boolean {
  const range = SUM_OF_ROWS.exec(cell?.formula ?? "");
  return range !== null && (range[1] === undefined ? !cell?.formula?.includes("@") : range[1] !== range[2]);
}

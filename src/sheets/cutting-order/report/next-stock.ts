// The stock as it stands after the plan, laid out like the planner's own list, to be copied over it.
import type { CutPattern } from "../../../engines/cutting/cut-plan";
import { type Remnants, barsUsed, remnantsMade } from "../../../engines/cutting/measures";
import { type Order, materialsOf } from "../../../engines/cutting/order";
import { groupBy } from "../../../model/collections";
import { fromDecimalText, readCellNumber } from "../../../numbers/cell-number";
import { plainFormat } from "../../../numbers/number-format";
import { compare, divide, multiply, smaller, toNumber } from "../../../numbers/rational";
import { type Block, type TableColumn, center, figure, heading, left, paragraph, right } from "../../../report/blocks";
import type { Entry } from "../../../report/grid-tables";
import type { CellValue } from "../../../workbook/cells";
import type { Ruler } from "../ruler";
import type { SheetOrder, StockList } from "../sheet-order";
import { offcutWord } from "./words";

const PLAIN_NUMBER = /^(0|[1-9]\d*)(\.\d+)?$/;

export function nextStockSection(input: SheetOrder, patterns: readonly CutPattern[], ruler: Ruler): Block[] {
  const { order } = input;
  const used = barsUsed(order, patterns);
  const remnants = worthKeeping(order, remnantsMade(order, patterns));
  if (remnants.length === 0 && order.stock.every(({ available }) => available === null)) return [];
  const list = input.stockList ?? plainList(order, ruler);
  const stockOf = groupBy(order.stock.keys(), (stock) => list.rows[stock]);
  const remnantsOf = groupBy(remnants, ({ stock }) => list.rows[stock]);
  // A remnant of stock that serves several materials is of one of them.
  const isOfOneKind = ({ stock, material }: Remnants): boolean =>
    materialsOf(order).length === 1 ||
    (order.stock[stock].material === material && stockOf.get(list.rows[stock])?.length === 1);

  const titles = [...list.titles];
  const columnFor = (index: number, title: string): number => (index >= 0 ? index : titles.push(title) - 1);
  const { name, length, inches } = list.columns;
  const [available, cost] = [columnFor(list.columns.available, "Available"), columnFor(list.columns.cost, "Cost")];
  const material = remnants.every(isOfOneKind) ? -1 : columnFor(-1, "Material");
  const figures = [length, inches, available, cost];

  const rows = [...stockOf].flatMap(([cells, stocks]) => {
    const own = titles.map((_, column) => entryOf(cells[column] ?? null, figures.includes(column)));
    const bar = order.stock[stocks[0]];
    const changed = (changes: Record<number, Entry>): Entry[] =>
      own.map((entry, column) => (column in changes ? changes[column] : entry));
    const lengthOf = (remnant: Remnants): Entry => {
      const written = own[length];
      if (typeof written !== "number" || inches >= 0) return withUnit(input, ruler.text(remnant.length));
      return toNumber(multiply(fromDecimalText(`${written}`), divide(remnant.length, bar.length)));
    };
    return [
      changed(
        bar.available === null
          ? {}
          : { [available]: stocks.reduce((rest, stock) => rest - used[stock], bar.available) },
      ),
      ...(remnantsOf.get(cells) ?? []).map((remnant) =>
        changed({
          [name]: `${offcutWord(order, true)} of ${bar.label.replace(/^(Offcut|Remnant) of /, "")}`,
          [length]: lengthOf(remnant),
          [inches]: null,
          [available]: remnant.count,
          [cost]: 0,
          [material]: remnant.material,
        }),
      ),
    ];
  });
  const isText = (column: number): boolean => column < titles.length && !figures.includes(column);
  // A figure on the right of its cell would run into text on the left of the next.
  const columnOf = (title: string, column: number): TableColumn =>
    (isText(column) ? left : isText(column + 1) ? center : right)(title);
  const kept = order.minimumOffcut ? "the new remnants" : "the offcuts that could give another piece of this order";
  return [
    heading("Stock for the next order"),
    paragraph(`What is left, with ${kept}. Copy it over your list of stock once this plan is cut.`, "note"),
    {
      kind: "table",
      columns: titles.map(columnOf),
      rows: rows.map((row) =>
        row.map((entry) =>
          typeof entry === "number" ? figure(entry, plainFormat(readCellNumber(entry).value)) : entry,
        ),
      ),
    },
  ];
}

function worthKeeping({ minimumOffcut, pieces }: Order, remnants: readonly Remnants[]): readonly Remnants[] {
  if (minimumOffcut) return remnants;
  const ofMaterial = groupBy(pieces, ({ material }) => material);
  const shortest = new Map(
    [...ofMaterial].map(([material, own]) => [material, own.map(({ length }) => length).reduce(smaller)]),
  );
  return remnants.filter(({ material, length }) => compare(length, shortest.get(material) ?? length) >= 0);
}

/** For stock that was given as a setting, or beside the pieces. */
function plainList({ stock }: Order, ruler: Ruler): StockList {
  const hasMaterials = stock.some(({ material }) => material);
  return {
    titles: ["Stock", "Length", "Available", "Cost", ...(hasMaterials ? ["Material"] : [])],
    columns: { name: 0, length: 1, inches: -1, available: 2, cost: 3 },
    rows: stock.map(({ label, length, available, cost, material }) => [
      label,
      ruler.text(length),
      available,
      toNumber(cost),
      material,
    ]),
  };
}

/** A CSV file gives its figures as text. */
function entryOf(value: CellValue | null, isFigure: boolean): Entry {
  if (typeof value === "boolean") return `${value}`.toUpperCase();
  return isFigure && typeof value === "string" && PLAIN_NUMBER.test(value) ? Number(value) : value;
}

function withUnit({ notation: { unit } }: SheetOrder, text: string): string {
  return unit && !text.endsWith('"') ? `${text} ${unit}` : text;
}

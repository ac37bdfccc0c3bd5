// What the result says of how its order was read, and which of the order's cells a scenario is likely to change.
import { textOf } from "../../../input/cells/cell-text";
import { type Slot, areaOf } from "../../../input/cells/slots";
import { nameOfColumn } from "../../../input/lists/columns";
import { formatPosition } from "../../../workbook/address";
import type { NamedInput } from "../../kind";
import { labelOf } from "./figures/drafts";
import type { OrderFigures, PieceFigures, StockFigures } from "./figures/figures";
import type { OrderList } from "./lists/entries";

export function assumptionsOf(
  lists: readonly OrderList[],
  { pieces, stock, settings, fields }: OrderFigures,
): string[] {
  const notes = pieces.some(({ entry }) => !entry.at("quantity"))
    ? ["Without a Quantity column, each piece is cut once."]
    : [];
  for (const { columns, length } of lists.filter(({ kind }) => kind === "pieces")) {
    for (const column of columns.filter(({ role }) => role === "sets"))
      notes.push(`Each quantity is multiplied by ${nameOfColumn(column)}.`);
    if (length.heading.has("raw")) notes.push(`The pieces are cut to ${nameOfColumn(length)}.`);
  }
  if (settings["set-count"])
    notes.push(`Each quantity is multiplied by the sets in ${formatPosition(settings["set-count"])}.`);
  for (const { label, value } of fields)
    if (value) notes.push(`${label} is not from the sheet. It was given as ${value}.`);

  const unpriced = stock.filter(({ cost }) => !cost);
  if (unpriced.length === 0 || unpriced.length === stock.length) return notes;
  const more = unpriced.length > 1 ? `, like ${unpriced.length - 1} more,` : "";
  const which = unpriced[0].length.field ? "that was given" : `in ${formatPosition(unpriced[0].length)}`;
  return [...notes, `The stock ${which}${more} has no cost, so its length is its cost. Type 0 if it is free.`];
}

/** Settings and stock come first, since a long list of pieces is cut short. */
export function likelyInputs({ pieces, stock, settings }: OrderFigures): NamedInput[] {
  const input = (row: PieceFigures | StockFigures, slot: Slot | undefined, what: string): NamedInput[] =>
    slot ? [{ label: `${labelOf(row) || textOf(row.length.cell)}: ${what}`, cell: areaOf(slot) }] : [];
  const bars = stock.filter(({ entry }) => entry?.list.kind === "stock");
  return [
    ...Object.values(settings).flatMap((value) =>
      value && !value.field ? [{ label: textOf(value.home.cell), cell: areaOf(value) }] : [],
    ),
    ...bars.flatMap((bar) => [
      ...input(bar, bar.cost ?? bar.entry?.at("cost"), "cost"),
      ...input(bar, bar.entry?.at("quantity"), "available"),
    ]),
    ...pieces.flatMap((piece) => input(piece, piece.entry.at("quantity"), "quantity")),
  ];
}

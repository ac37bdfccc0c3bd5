import type { Order } from "../../../engines/cutting/order";
import { textOf } from "../../../input/cells/cell-text";
import { type Findings, areaOf, faultAt, inSheetOrder, noFindings } from "../../../input/cells/slots";
import { unitOf } from "../../../input/cells/units";
import { Choices } from "../../../input/lists/choices";
import type { Sheet } from "../../../input/lists/columns";
import { filledRows, understandingOf } from "../../../input/lists/list";
import { PartlyUnderstood } from "../../../input/lists/understanding";
import { LIMITS } from "../../../model/size-limits";
import { groupThousands } from "../../../numbers/format";
import type { SheetCells } from "../../../workbook/cells";
import { FaultError } from "../../../workbook/fault";
import { NO_CHOICES, type StoredChoices } from "../../../workbook/stored/choices";
import type { SheetOrder } from "../sheet-order";
import { assumptionsOf, likelyInputs } from "./assumptions";
import { carriedWith, checkSpareColumns } from "./columns/spare-columns";
import { checkOrder } from "./figures/checks";
import { type Reading, draftPieces, draftStock, sawOf } from "./figures/drafts";
import { type OrderFigures, STOCK_LENGTH_FIELD, figuresOf } from "./figures/figures";
import { type Length, orderLengths } from "./figures/lengths";
import { orderNumbers } from "./figures/numbers";
import { withPlainLengths } from "./lists/compound-lengths";
import { type OrderList, entriesOf, readOrderLists } from "./lists/entries";
import { type OrderFrame, findOrderLists } from "./lists/list-kinds";
import { findSettings } from "./lists/settings";
import { reportStrays } from "./lists/strays";
import { sortIntoMaterials } from "./materials/materials";
import { totalFormatOf } from "../../../input/cells/number-reader";
import { preferencesOf } from "./figures/preferences";
import { stockListOf } from "./stock-list";

/**
 * The order anywhere on the sheet, or `null` if there is none. With `isOrder`, any list is taken for one. Throws a
 * `FaultError` with all that is wrong or must be asked.
 */
export function readOrderTable(
  cells: SheetCells,
  stored: StoredChoices = NO_CHOICES,
  isOrder = false,
): SheetOrder | null {
  const sheet = { cells: withPlainLengths(cells), choices: new Choices(cells, stored) };
  const findings = noFindings();
  const frames = findOrderLists(sheet, isOrder, findings);
  if (frames.length === 0) return null;
  refuseLongOrder(sheet, frames);
  const settings = findSettings(sheet, frames, findings);
  const lists = readOrderLists(sheet, frames, settings, findings);
  const entries = lists.flatMap((list) => entriesOf(sheet, list, findings));
  reportStrays(sheet, lists, settings, findings);
  for (const list of lists) checkSpareColumns(sheet, list, findings);
  const figures = lists.length > 0 ? figuresOf(sheet, lists, entries, settings) : undefined;
  const read = figures && readFigures(sheet, figures, findings);
  if (figures) checkWhole(lists, figures, findings);

  const understanding = understandingOf(sheet, lists, findings, figures?.fields);
  if (findings.faults.length > 0 || !read) {
    // The pane has its fields below the questions.
    const faults = inSheetOrder(findings.faults).sort((a, b) => Number(!!a.field) - Number(!!b.field));
    throw new PartlyUnderstood(faults, understanding);
  }
  const notes = [...new Set([...assumptionsOf(lists, figures), ...findings.notes])];
  return { sheet: cells.sheet, ...read, notes, doubts: inSheetOrder(findings.doubts), understanding };
}

/** Before any more work is spent on it. Settings and totals may be among these rows. */
function refuseLongOrder(sheet: Sheet, frames: readonly OrderFrame[]): void {
  const rows = frames.reduce((all, frame) => all + filledRows(sheet, frame).length, 0);
  if (rows > 2 * LIMITS.orderRows) throw tooLong();
}

function tooLong(): FaultError {
  const message = `The order has more than ${groupThousands(LIMITS.orderRows)} rows of pieces and stock. Add up pieces of the same length, or plan each material on its own.`;
  return new FaultError([{ message }]);
}

function readFigures(sheet: Sheet, figures: OrderFigures, findings: Findings): Omit<SheetOrder, "sheet" | "notes"> {
  const { settings } = figures;
  const bars = figures.stock.flatMap(({ entry }) => (entry?.list.kind === "stock" ? [entry] : []));
  if (figures.pieces.length + bars.length > LIMITS.orderRows) throw tooLong();
  const reading = readingOf(sheet, figures, findings);
  const drafts = draftPieces(reading);
  const entries = drafts.map((draft) => draft.figures.entry);
  const cut = new Set(entries.filter((_, at) => drafts[at].quantity !== 0));
  const sorted = sortIntoMaterials(sheet, entries, bars, (entry) => cut.has(entry), findings);
  const names = new Map(sorted.materials.flatMap(({ name, pieces }) => pieces.map((entry) => [entry, name])));
  const pieces = drafts.map(({ figures: own, ...piece }) => ({
    ...piece,
    material: names.get(own.entry) ?? "",
    figures: own,
  }));
  const saw = sawOf(settings, reading);
  const stock = draftStock(sorted, drafts, saw, reading);
  checkOrder(sheet, pieces, stock, { ...saw, ...reading.numbers.noise() }, reading);
  if (drafts.length > 0 && cut.size === 0) {
    findings.faults.push(
      faultAt(figures.pieces[0].counts[0], "Every quantity is 0, so there is nothing to cut. Type how many you need."),
    );
  }

  const [offcut, most] = [settings["minimum-offcut"], settings["maximum-pieces"]];
  // Without a fault, no figure is missing from a draft.
  const order = {
    pieces: pieces.map(withoutFigures),
    stock: stock.map(withoutFigures),
    ...saw,
    minimumOffcut: offcut ? reading.lengths.of(offcut) : null,
    maximumPieces: most ? reading.numbers.count(most, 1) : null,
    ...preferencesOf(reading),
    ...reading.numbers.noise(),
  } as Order;
  return {
    order,
    notation: reading.lengths.notation,
    carried: carriedWith(entries, sorted.groups),
    ...totalFormatOf(figures.stock.map(({ cost }) => cost)),
    stockList: stockListOf(stock),
    pieceCells: figures.pieces.map(({ length }) => areaOf(length)),
    likelyInputs: likelyInputs(figures),
  };
}

function readingOf(sheet: Sheet, figures: OrderFigures, findings: Findings): Reading {
  const {
    "all-units": units,
    "set-count": sets,
    "maximum-pieces": most,
    "set-up-cost": setupCost,
    ...others
  } = figures.settings;
  const measured = { ...others, prefer: undefined };
  const defined = <Item>(items: readonly (Item | undefined)[]): Item[] => items.filter((item) => item !== undefined);
  const [pieces, stock] = [figures.pieces, figures.stock].map((rows) => rows.map(({ length }) => length));
  const rest: Length[] = defined([
    ...Object.values(measured).filter((length) => length && !stock.includes(length)),
    ...figures.pieces.flatMap(({ added, kerf }) => [...added, kerf]),
    ...figures.stock.flatMap(({ added, saw }) => [...added, ...Object.values(saw)]),
  ]);
  const counts = defined([
    sets,
    most,
    setupCost,
    ...figures.pieces.flatMap((piece) => piece.counts),
    ...figures.stock.flatMap(({ available, cost }) => [available, cost]),
  ]);
  const numbers = orderNumbers(sheet, [...pieces, ...stock, ...rest, ...counts], findings.faults);
  const hasInchesColumn = figures.pieces.some(({ entry }) => entry.at("inches"));
  const lengths = orderLengths(
    sheet,
    { pieces, stock, others: rest, sheetUnit: unitOf(textOf(units?.cell)), hasInchesColumn },
    numbers,
    findings,
  );
  return { ...findings, figures, numbers, lengths };
}

function checkWhole(lists: readonly OrderList[], { pieces, stock }: OrderFigures, { faults }: Findings): void {
  const { place } = lists[0].length;
  const [hasPieces, hasStock] = (["pieces", "stock"] as const).map((kind) => lists.some((list) => list.kind === kind));
  if (!hasPieces)
    faults.push(
      faultAt(place, "There is stock but no list of pieces. Add one headed Piece, Length and Quantity.", [
        { cell: areaOf(place), role: "length", label: "These are the pieces" },
      ]),
    );
  else if (stock.length === 0 && !hasStock) {
    const message =
      "How long is the stock that these pieces are cut from? For prices or remnants, add a list headed Stock, Length, Available and Cost.";
    faults.push({ ...faultAt(place, message), field: STOCK_LENGTH_FIELD });
  }
  if (faults.length > 0) return;
  for (const [kind, rows] of [
    ["pieces", pieces],
    ["stock", stock],
  ] as const) {
    const list = lists.find((other) => other.kind === kind);
    if (list && rows.length === 0)
      faults.push(faultAt(list.length.place, `Every row of ${kind} is left out. Switch some on.`));
  }
}

function withoutFigures<Draft extends { figures: unknown }>(draft: Draft): Omit<Draft, "figures"> {
  return Object.fromEntries(Object.entries(draft).filter(([key]) => key !== "figures")) as Omit<Draft, "figures">;
}

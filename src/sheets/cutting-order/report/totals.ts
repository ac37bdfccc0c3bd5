import { type CutPattern, type Shortage, barCount } from "../../../engines/cutting/cut-plan";
import { type Bars, patternsOf, piecesCut, times, usageOf } from "../../../engines/cutting/measures";
import { type Order, materialsOf, piecesOrdered } from "../../../engines/cutting/order";
import { countOf } from "../../../model/words";
import { sum } from "../../../numbers/rational";
import {
  type Block,
  type Table,
  center,
  figure,
  heading,
  left,
  paragraph,
  prose,
  right,
  styled,
} from "../../../report/blocks";
import type { Ruler } from "../ruler";
import type { SheetOrder } from "../sheet-order";
import { carriedFacts, formatShare, nameOf, sentencesOf, usageNames } from "./words";
import type { NumberFormat } from "../../../numbers/number-format";

const ORDERED_TITLE = "Ordered against cut";
/** More would fill pages with the order over again. */
const MOST_ROWS_COMPARED = 100;

/** The first column holds names, and the others figures. */
function section(title: string, [first, ...others]: readonly string[], rows: Table["rows"]): Block[] {
  if (rows.length === 0) return [];
  return [heading(title), { kind: "table", columns: [left(first), ...others.map(right)], rows }];
}

export function stockSection(title: string, used: readonly Bars[], ruler: Ruler, format?: NumberFormat): Block[] {
  const costs = used.map(({ cost, count }) => times(cost, count));
  const rows = used.map((stock, index) => [
    nameOf(stock),
    ruler.cell(stock.length),
    styled(stock.count, "strongNumber"),
    figure(stock.cost, format),
    figure(costs[index], format),
  ]);
  const count = styled(barCount(used), "strongNumber");
  const total = [styled("Total", "strongText"), null, count, null, figure(sum(costs), format, "strongNumber")];
  return section(title, ["Stock", "Length", "Bars", "Cost each", "Cost"], rows.length > 1 ? [...rows, total] : rows);
}

export function missingSection(order: Order, { missing }: Shortage, ruler: Ruler): Block[] {
  const rows = missing.map(({ piece, quantity }) => [
    nameOf(order.pieces[piece]),
    ruler.cell(order.pieces[piece].length),
    styled(quantity, "strongNumber"),
  ]);
  return section("Pieces left uncut", ["Piece", "Length", "Missing"], rows);
}

export function orderedSection({ order, carried }: SheetOrder, patterns: readonly CutPattern[], ruler: Ruler): Block[] {
  const cut = piecesCut(order, patterns);
  if (cut.length > MOST_ROWS_COMPARED && order.pieces.every(({ quantity }, index) => quantity === cut[index])) {
    const pieces = countOf(piecesOrdered(order), "piece");
    return [
      heading(ORDERED_TITLE),
      paragraph(`All ${countOf(cut.length, "row")} of the order are cut in full: ${pieces}, and none over.`),
    ];
  }
  const rows = order.pieces.map((piece, index) => [
    nameOf(piece),
    ruler.cell(piece.length),
    piece.quantity,
    cut[index],
    styled(piece.quantity - cut[index], piece.quantity === cut[index] ? "number" : "strongNumber"),
    ...(carried.titles.length > 0 ? [sentencesOf(carriedFacts(carried, index))] : []),
  ]);
  const columns = [left("Piece"), ...["Length", "Ordered", "Cut"].map(right)];
  const last = carried.titles.length > 0 ? [center("Missing"), prose("From the order")] : [right("Missing")];
  return [heading(ORDERED_TITLE), { kind: "table", columns: [...columns, ...last], rows }];
}

export function yieldSections(order: Order, patterns: readonly CutPattern[], ruler: Ruler): Block[] {
  return materialsOf(order).flatMap((material) => {
    const own = patternsOf(order, patterns, material);
    if (own.length === 0) return [];
    const usage = usageOf(order, own);
    const rows = [
      ...usageNames(order).map(([part, name]) => [
        name,
        ruler.cell(usage[part]),
        formatShare(usage[part], usage.stock),
      ]),
      [styled("Stock used", "strongText"), { ...ruler.cell(usage.stock), style: "strongNumber" as const }, "100%"],
    ];
    return section(nameOf({ label: "Yield", material }), ["Goes to", "Length", "Share"], rows);
  });
}

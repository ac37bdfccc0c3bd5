// A row for each piece, for printing labels and for costing.
import type { CutPlan } from "../../../engines/cutting/cut-plan";
import { endOfPiece, layOutBar, piecesCut } from "../../../engines/cutting/measures";
import { LIMITS } from "../../../model/size-limits";
import { groupThousands } from "../../../numbers/format";
import { subtract } from "../../../numbers/rational";
import { type Table, center, left, right } from "../../../report/blocks";
import type { FlatList } from "../../kind";
import { rulerFor } from "../ruler";
import type { SheetOrder } from "../sheet-order";

export const PIECE_LIST: FlatList<SheetOrder, CutPlan> = {
  report: "piece list",
  table(input, { patterns: whole, shortage }, place) {
    const { order, carried, notation } = input;
    const patterns = shortage?.partialPatterns ?? whole;
    if (patterns.length === 0) return null;
    const most = place === "sheet" ? LIMITS.piecesOnSheet : LIMITS.piecesInFile;
    if (piecesCut(order, patterns).reduce((total, count) => total + count) > most) {
      const way = place === "sheet" ? " For up to a million, use wholeplan cut with --out pieces.csv." : "";
      return `The order has more than ${groupThousands(most)} pieces, too many to list one by one.${way}`;
    }
    const { cell } = rulerFor(input);
    const hasMaterials = order.pieces.some(({ material }) => material);
    const unit = notation.unit && notation.style !== "feet-and-inches" ? ` (${notation.unit})` : "";
    const rows: Table["rows"][number][] = [];
    let bar = 0;
    for (const pattern of patterns) {
      const stock = order.stock[pattern.stock];
      const pieces = layOutBar(order, pattern).runs.flatMap((run) => {
        const { label, length, material } = order.pieces[run.piece];
        return Array.from({ length: run.times }, (_, nth) => {
          const end = endOfPiece(order, run, nth + 1);
          const named = [...(hasMaterials ? [material] : []), label];
          return {
            before: [stock.label, cell(stock.length), ...named, cell(length)],
            after: [cell(subtract(end, length)), cell(end), ...(carried.rows[run.piece] ?? [])],
          };
        });
      });
      for (let copy = 0; copy < pattern.count; copy++) {
        bar++;
        pieces.forEach(({ before, after }, index) => rows.push([bar, pattern.setup, ...before, index + 1, ...after]));
      }
    }
    const columns = [
      ...["Bar", "Pattern"].map(center),
      left("Stock"),
      center(`Stock length${unit}`),
      ...[...(hasMaterials ? ["Material"] : []), "Label"].map(left),
      ...[`Length${unit}`, "Position", `From${unit}`].map(right),
      center(`To${unit}`),
      ...carried.titles.map(left),
    ];
    return { kind: "table", columns, rows };
  },
};

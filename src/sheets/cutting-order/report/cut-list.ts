import { type CutPattern, barCount } from "../../../engines/cutting/cut-plan";
import { type PieceRun, bySetup, endOfPiece, layOutBar, materialOf } from "../../../engines/cutting/measures";
import { type Order, sawFor } from "../../../engines/cutting/order";
import { isZero } from "../../../numbers/rational";
import { type Block, type Table, center, heading, left, paragraph, prose, right, styled } from "../../../report/blocks";
import type { Ruler } from "../ruler";
import type { SheetOrder } from "../sheet-order";
import {
  asOnePattern,
  carriedFacts,
  describeBars,
  labelOfRun,
  offcutWord,
  piecesInRuns,
  sawFacts,
  sentencesOf,
  settingsOf,
} from "./words";
import { groupBy } from "../../../model/collections";
import { countOf, shortList } from "../../../model/words";

const MOST_POSITIONS = 24;
const MOST_LABELS = 6;
const COLUMNS = [left("Piece"), right("Length"), right("Per bar"), center("In all"), prose("Cut at")];

/** For the saw: a block for each set-up, with the place of each cut. */
export function cutList(input: SheetOrder, patterns: readonly CutPattern[], ruler: Ruler): Block[] {
  const { order, notation } = input;
  const saws = patterns.map(({ stock }) => sawFor(order, order.stock[stock]));
  const setups = bySetup(patterns);
  const notes = [
    sentencesOf(settingsOf(order, notation, ruler)),
    `Measure every cut from the same end of the bar${saws.every(({ trim }) => isZero(trim)) ? "" : ", as it was before trimming"}.`,
    saws.every(({ kerf }) => isZero(kerf)) ? "" : "Each mark is the end of a piece: keep the blade on its far side.",
    setups.length < patterns.length
      ? "Where like pieces have several labels, the piece list says which bar gives which."
      : "",
  ];
  const byMaterial = groupBy(setups, ([first]) => materialOf(order, first));
  return [
    paragraph(notes.filter(Boolean).join(" "), "note"),
    ...[...byMaterial].flatMap(([material, own]) => [
      ...(byMaterial.size > 1
        ? [
            heading(
              `${material || "Other material"}: ${countOf(barCount(own.flat()), "bar")} in ${countOf(own.length, "set-up")}`,
            ),
          ]
        : []),
      ...own.flatMap((alike) => setupBlocks(input, alike, ruler)),
    ]),
  ];
}

function setupBlocks({ order, carried }: SheetOrder, alike: readonly CutPattern[], ruler: Ruler): Block[] {
  const pattern = asOnePattern(order, alike);
  const { runs, offcut, isRemnant, endsFlush } = layOutBar(order, pattern);
  const stock = order.stock[pattern.stock];
  const saw = sawFor(order, stock);
  const flush = endsFlush ? ` (${isZero(saw.farTrim) ? "end of bar, no cut" : "the trim cut"})` : "";
  const rows: Table["rows"][number][] = piecesInRuns(order, alike).flatMap((counts, index) => {
    const run = runs[index];
    const cuts = describeCuts(order, run, ruler) + (run === runs.at(-1) ? flush : "");
    const remarks = counts.size > 1 ? describeLabels(order, counts) : sentencesOf(carriedFacts(carried, run.piece));
    return [
      [
        labelOfRun(order, counts),
        ruler.cell(order.pieces[run.piece].length),
        styled(run.times, "strongNumber"),
        run.times * pattern.count,
        cuts,
      ],
      ...(remarks ? [[null, null, null, null, styled(remarks, "note")]] : []),
    ];
  });
  const fate = { Offcut: null, Remnant: "Remnant: keep", Scrap: "Scrap" }[offcutWord(order, isRemnant)];
  if (!isZero(offcut)) rows.push(["Offcut", ruler.cell(offcut), null, null, fate]);
  return [
    heading(`Pattern ${pattern.setup}: ${describeBars(order, pattern, ruler)}`),
    ...(stock.saw ? [paragraph(sentencesOf(sawFacts(saw, ruler)), "note")] : []),
    { kind: "table", columns: COLUMNS, rows },
  ];
}

/** Empty where all have one label. */
function describeLabels({ pieces }: Order, counts: ReadonlyMap<number, number>): string {
  const labels = [...groupBy(counts, ([piece]) => pieces[piece].label)].map(
    ([label, own]) => `${own.reduce((total, [, count]) => total + count, 0)} × ${label}`,
  );
  return labels.length > 1 ? shortList(labels, MOST_LABELS) : "";
}

function describeCuts(order: Order, run: PieceRun, ruler: Ruler): string {
  // No-break spaces keep 23 5/8 on one line.
  const at = (nth: number): string => ruler.text(endOfPiece(order, run, nth)).replace(" ", "\u00a0");
  return run.times > MOST_POSITIONS
    ? `${at(1)}, then every ${ruler.text(run.step)} up to ${at(run.times)}`
    : Array.from({ length: run.times }, (_, index) => at(index + 1)).join("; ");
}

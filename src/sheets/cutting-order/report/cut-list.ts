import type { CutPattern } from "../../../engines/cutting/cut-plan";
import { type PieceRun, bySetup, endOfPiece, layOutBar } from "../../../engines/cutting/measures";
import { type Order, sawFor } from "../../../engines/cutting/order";
import { isZero } from "../../../numbers/rational";
import { type Block, type Table, center, heading, left, paragraph, prose, right, styled } from "../../../report/blocks";
import type { Ruler } from "../ruler";
import type { SheetOrder } from "../sheet-order";
import { carriedFacts, describeBars, patternNames, sawFacts, sentencesOf, settingsOf } from "./words";

const MOST_POSITIONS = 24;
const COLUMNS = [left("Piece"), right("Length"), right("Per bar"), center("In all"), prose("Cut at")];

/** For the saw: every pattern, with the place of each cut. */
export function cutList(input: SheetOrder, patterns: readonly CutPattern[], ruler: Ruler): Block[] {
  const { order, notation } = input;
  const names = patternNames(patterns);
  const saws = patterns.map(({ stock }) => sawFor(order, order.stock[stock]));
  const notes = [
    sentencesOf(settingsOf(order, notation, ruler)),
    `Measure every cut from the same end of the bar${saws.every(({ trim }) => isZero(trim)) ? "" : ", as it was before trimming"}.`,
    saws.every(({ kerf }) => isZero(kerf)) ? "" : "Each mark is the end of a piece: keep the blade on its far side.",
    bySetup(patterns).length < patterns.length ? "Patterns with the same number differ only in their labels." : "",
  ];
  return [
    paragraph(notes.filter(Boolean).join(" "), "note"),
    ...patterns.flatMap((pattern, index): Block[] => [
      heading(`Pattern ${names[index]}: ${describeBars(order, pattern, ruler)}`),
      ...(order.stock[pattern.stock].saw ? [paragraph(sentencesOf(sawFacts(saws[index], ruler)), "note")] : []),
      { kind: "table", columns: COLUMNS, rows: patternRows(input, pattern, ruler) },
    ]),
  ];
}

function patternRows({ order, carried }: SheetOrder, pattern: CutPattern, ruler: Ruler): Table["rows"] {
  const layout = layOutBar(order, pattern);
  const { runs, offcut, isRemnant } = layout;
  const { farTrim } = sawFor(order, order.stock[pattern.stock]);
  const flush = layout.endsFlush ? ` (${isZero(farTrim) ? "end of bar, no cut" : "the trim cut"})` : "";
  const rows = runs.flatMap((run) => {
    const { label, length } = order.pieces[run.piece];
    const cuts = describeCuts(order, run, ruler) + (run === runs.at(-1) ? flush : "");
    const remarks = sentencesOf(carriedFacts(carried, run.piece));
    return [
      [label, ruler.cell(length), styled(run.times, "strongNumber"), run.times * pattern.count, cuts],
      ...(remarks ? [[null, null, null, null, styled(remarks, "note")]] : []),
    ];
  });
  if (isZero(offcut)) return rows;
  return [...rows, ["Offcut", ruler.cell(offcut), null, null, isRemnant ? "Remnant: keep" : "Scrap"]];
}

function describeCuts(order: Order, run: PieceRun, ruler: Ruler): string {
  // No-break spaces keep 23 5/8 on one line.
  const at = (nth: number): string => ruler.text(endOfPiece(order, run, nth)).replace(" ", "\u00a0");
  return run.times > MOST_POSITIONS
    ? `${at(1)}, then every ${ruler.text(run.step)} up to ${at(run.times)}`
    : Array.from({ length: run.times }, (_, index) => at(index + 1)).join("; ");
}

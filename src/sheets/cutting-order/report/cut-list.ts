import type { CutPattern } from "../../../engines/cutting/cut-plan";
import { type BarLayout, type PieceRun, bySetup, endOfPiece, layOutBar } from "../../../engines/cutting/measures";
import type { Order } from "../../../engines/cutting/order";
import { isZero } from "../../../numbers/rational";
import { type Block, type Table, center, heading, left, paragraph, prose, right, styled } from "../../../report/blocks";
import { type Ruler, describeBars, patternNames, settingsOf } from "./words";

const MOST_POSITIONS = 24;
const COLUMNS = [left("Piece"), right("Length"), right("Per bar"), center("In all"), prose("Cut at")];

/** For the saw: every pattern, with the place of each cut. */
export function cutList(order: Order, patterns: readonly CutPattern[], ruler: Ruler): Block[] {
  const names = patternNames(patterns);
  const notes = [
    settingsOf(order, ruler)
      .map(([name, value]) => `${name}: ${value}.`)
      .join(" "),
    `Measure every cut from the same end of the bar${isZero(order.trim) ? "" : ", as it was before trimming"}.`,
    isZero(order.kerf) ? "" : "Each mark is the end of a piece: keep the blade on its far side.",
    bySetup(patterns).length < patterns.length ? "Patterns with the same number differ only in their labels." : "",
  ];
  return [
    paragraph(notes.filter(Boolean).join(" "), "note"),
    ...patterns.flatMap((pattern, index): Block[] => [
      heading(`Pattern ${names[index]}: ${describeBars(order, pattern, ruler)}`),
      { kind: "table", columns: COLUMNS, rows: patternRows(order, pattern, ruler) },
    ]),
  ];
}

function patternRows(order: Order, pattern: CutPattern, ruler: Ruler): Table["rows"] {
  const layout = layOutBar(order, pattern);
  const { runs, offcut, isRemnant } = layout;
  const rows = runs.map((run) => {
    const { label, length } = order.pieces[run.piece];
    const perBar = styled(run.times, "strongNumber");
    return [label, ruler.cell(length), perBar, run.times * pattern.count, describeCuts(order, layout, run, ruler)];
  });
  if (isZero(offcut)) return rows;
  return [...rows, ["Offcut", ruler.cell(offcut), null, null, isRemnant ? "Remnant: keep" : "Scrap"]];
}

function describeCuts(order: Order, { runs, endsFlush }: BarLayout, run: PieceRun, ruler: Ruler): string {
  // No-break spaces keep 23 5/8 on one line.
  const at = (nth: number): string => ruler.text(endOfPiece(order, run, nth)).replace(" ", "\u00a0");
  const places =
    run.times > MOST_POSITIONS
      ? `${at(1)}, then every ${ruler.text(run.step)} up to ${at(run.times)}`
      : Array.from({ length: run.times }, (_, index) => at(index + 1)).join("; ");
  if (!endsFlush || run !== runs.at(-1)) return places;
  return `${places} (${isZero(order.trim) ? "end of bar, no cut" : "the trim cut"})`;
}

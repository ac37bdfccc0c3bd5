import type { CutPattern } from "../../../engines/cutting/cut-plan";
import { type BarLayout, type PieceRun, bySetup, endOfPiece, layOutBar } from "../../../engines/cutting/measures";
import type { Order } from "../../../engines/cutting/order";
import { type Rational, divide, isZero, toNumber, compare, ZERO } from "../../../numbers/rational";
import { type Block, paragraph } from "../../../report/blocks";
import {
  type Attributes,
  CHARACTER_WIDTH,
  type KeyEntry,
  LIGHT_PALETTE,
  element,
  fit,
  key,
  picture,
  text,
} from "../../../report/pictures/svg";
import type { Ruler } from "../ruler";
import { asOnePattern, describeBars, describeOffcut, labelOfRun, offcutWord, piecesInRuns } from "./words";

export interface DiagramSize {
  /** In CSS pixels. */
  readonly width: number;
  readonly barsPerPicture: number;
  readonly mostBars: number;
}

const MARGIN = 2;
const CAPTION_HEIGHT = 18;
const BAR_HEIGHT = 32;
const ROW_HEIGHT = 60;
/** In pixels. Like pieces narrower than this are drawn as one box, which bounds the size of a picture. */
const NARROWEST_PIECE = 9;

// Hatching and outlines tell the parts apart, so that they survive a printer without colour.
const { ink, faint, paper, area } = LIGHT_PALETTE;
const FILLS = {
  piece: { fill: area, stroke: ink },
  remnant: { fill: paper, stroke: ink, "stroke-dasharray": "4 3" },
  scrap: { fill: "url(#hatch)", stroke: faint },
  lost: { fill: ink },
} satisfies Record<string, Attributes>;
const HATCH = element("pattern", { id: "hatch", width: 6, height: 6, patternUnits: "userSpaceOnUse" }, [
  element("path", { d: "M0 6L6 0", stroke: faint, "stroke-width": 0.8 }),
]);

interface Canvas {
  readonly order: Order;
  readonly ruler: Ruler;
  readonly width: number;
  readonly pixels: (length: Rational) => number;
}

/** One bar for each set-up, all to one scale. */
export function cutDiagram(order: Order, patterns: readonly CutPattern[], ruler: Ruler, size: DiagramSize): Block[] {
  const { width, barsPerPicture, mostBars } = size;
  const setups = bySetup(patterns);
  const shown = setups.slice(0, mostBars);
  const longest = shown
    .map(([{ stock }]) => order.stock[stock].length)
    .reduce((most, length) => (compare(length, most) > 0 ? length : most), ZERO);
  const pixels = (length: Rational): number => (width - 2 * MARGIN) * toNumber(divide(length, longest));
  const canvas = { order, ruler, width, pixels };
  const blocks: Block[] = [];
  for (let first = 0; first < shown.length; first += barsPerPicture)
    blocks.push(drawBars(canvas, shown.slice(first, first + barsPerPicture)));
  if (shown.length < setups.length) {
    const note = `Only the first ${shown.length} of ${setups.length} patterns are drawn. The cut list has them all.`;
    blocks.push(paragraph(note, "note"));
  }
  return blocks;
}

function drawBars(canvas: Canvas, setups: readonly CutPattern[][]): Block {
  const { order, ruler, width } = canvas;
  const patterns = setups.map((alike) => asOnePattern(order, alike));
  const names = patterns.map(({ setup }) => setup);
  const layouts = patterns.map((pattern) => layOutBar(order, pattern));
  const rows = patterns.flatMap((pattern, index) => {
    const top = index * ROW_HEIGHT;
    const caption = `${names[index]}: ${describeBars(order, pattern, ruler)}`;
    const offcut = describeOffcut(order, layouts[index], ruler);
    const end = canvas.pixels(layouts[index].usage.stock);
    const right = MARGIN + Math.max(end, (caption.length + offcut.length + 3) * CHARACTER_WIDTH);
    return [
      text([MARGIN, top + 13], fit(caption, width - 2 * MARGIN), { "font-weight": 600 }),
      right < width ? text([right, top + 13], offcut, { "text-anchor": "end" }) : "",
      ...drawBar(
        canvas,
        layouts[index],
        piecesInRuns(order, setups[index]).map((counts) => labelOfRun(order, counts)),
        top + CAPTION_HEIGHT,
      ),
    ];
  });
  const legend = key(keyFor(order, layouts), patterns.length * ROW_HEIGHT - 8, width);
  const which = names.length > 1 ? `Patterns ${names[0]} to ${names.at(-1)}` : `Pattern ${names[0]}`;
  const description = `${which} drawn to scale. The cut list gives the same in figures.`;
  return picture({ width }, legend.bottom, description, [element("defs", {}, [HATCH]), ...rows, legend.markup]);
}

function box(left: number, top: number, width: number, fill: Attributes): string {
  return element("rect", { x: MARGIN + left, y: top, width, height: BAR_HEIGHT, ...fill });
}

function drawBar(
  canvas: Canvas,
  { runs, offcut, offcutStart, isRemnant, usage }: BarLayout,
  labels: readonly string[],
  top: number,
): string[] {
  const { order, ruler, pixels } = canvas;
  // What the pieces and the offcut leave uncovered is kerf and trim.
  const parts = [
    box(0, top, pixels(usage.stock), FILLS.lost),
    ...runs.flatMap((run, index) => drawRun(canvas, run, labels[index], top)),
  ];
  if (isZero(offcut)) return parts;
  const [left, width] = [pixels(offcutStart), pixels(offcut)];
  parts.push(box(left, top, width, { fill: paper, stroke: paper }));
  parts.push(box(left, top, width, isRemnant ? FILLS.remnant : FILLS.scrap));
  return isRemnant ? [...parts, ...labelBox(left, top, width, offcutWord(order, true), ruler.text(offcut))] : parts;
}

function drawRun({ order, ruler, pixels }: Canvas, run: PieceRun, label: string, top: number): string[] {
  const { length } = order.pieces[run.piece];
  const start = pixels(run.start);
  const draw = (left: number, width: number, figure: string): string[] => [
    box(left, top, width, FILLS.piece),
    ...labelBox(left, top, width, label, figure),
  ];
  if (run.times > 1 && pixels(run.step) < NARROWEST_PIECE) {
    return draw(start, pixels(endOfPiece(order, run, run.times)) - start, `${run.times} × ${ruler.text(length)}`);
  }
  return Array.from({ length: run.times }, (_, index) =>
    draw(start + index * pixels(run.step), pixels(length), ruler.text(length)),
  ).flat();
}

/** A name may be cut short. A figure is shown whole, on its side if need be, or not at all. */
function labelBox(left: number, top: number, width: number, name: string, figure: string): string[] {
  const [x, middle] = [MARGIN + left + width / 2, top + BAR_HEIGHT / 2];
  const centred = { "text-anchor": "middle" };
  const needed = figure.length * CHARACTER_WIDTH;
  if (needed + 2 > width) {
    const turned = { ...centred, "font-size": 10, transform: `rotate(-90 ${x.toFixed(2)} ${middle})` };
    return width >= 11 && needed <= BAR_HEIGHT ? [text([x, middle + 3.5], figure, turned)] : [];
  }
  if (width < Math.min(name.length + 1, 6) * CHARACTER_WIDTH) return [text([x, middle + 4], figure, centred)];
  return [text([x, middle - 3], fit(name, width - 4), centred), text([x, middle + 11], figure, centred)];
}

function keyFor(order: Order, layouts: readonly BarLayout[]): KeyEntry[] {
  const entry = (words: string, fill: Attributes, parts: readonly (keyof BarLayout["usage"])[]): KeyEntry[] =>
    layouts.some(({ usage }) => parts.some((part) => !isZero(usage[part])))
      ? [{ words, symbol: ([x, y]) => element("rect", { x: x - 8, y: y - 5, width: 16, height: 10, ...fill }) }]
      : [];
  return [
    ...entry("Piece", FILLS.piece, ["pieces"]),
    ...entry(offcutWord(order, true), FILLS.remnant, ["remnants"]),
    ...entry("Scrap", FILLS.scrap, ["scrap"]),
    ...entry("Kerf, trim", FILLS.lost, ["kerf", "trim"]),
  ];
}

import { type LinearRule, type Problem, evaluate, valueAt } from "../../model/problem";
import type { Cut, Solution } from "../../model/solution";
import { type Rational, compare, equals } from "../../numbers/rational";
import {
  type Point,
  type Shape,
  type Span,
  type View,
  box,
  clipAll,
  edge,
  feasibleRegion,
  isNear,
  removedBy,
} from "./geometry";
import { lattice } from "./region-view";
import {
  type Attributes,
  type KeyEntry,
  type Palette,
  type Pixel,
  circle,
  element,
  fit,
  line,
  lineSymbol,
  polygon,
  star,
  text,
} from "./svg";

const MOST_NAMED_LIMITS = 9;
const FEW_CUTS = 3;

export interface Canvas {
  readonly palette: Palette;
  readonly view: View;
  readonly at: (point: Point) => Pixel;
}

/** Something drawn, with what the key says of it. */
export interface Layer {
  readonly markup: string;
  readonly entries: readonly KeyEntry[];
}

/** A shape without an area gets a thick outline, or it would not be seen. */
function area({ at }: Canvas, shape: Shape, fill: string, stroke: string): string {
  if (shape.length === 0) return "";
  if (shape.length === 1) return circle(at(shape[0]), 5, { fill, stroke });
  return polygon(shape.map(at), { fill, stroke, "stroke-width": shape.length === 2 ? 3 : 1 });
}

function swatch(fill: string, stroke: string): KeyEntry["symbol"] {
  return ([x, y]) => element("rect", { x: x - 7, y: y - 5, width: 14, height: 10, fill, stroke });
}

export function regionLayer(canvas: Canvas, region: Shape): Layer {
  const { area: fill, good } = canvas.palette;
  const symbol = region.length === 2 ? lineSymbol({ stroke: good, "stroke-width": 3 }) : swatch(fill, good);
  const entries = region.length > 0 ? [{ words: "Within the limits", symbol }] : [];
  return { markup: area(canvas, region, fill, good), entries };
}

/** The newest cut stands out with what it removes; in the summary, all of them do. */
export function cutLayer(canvas: Canvas, region: Shape, cuts: readonly Cut[], isSummary: boolean): Layer {
  const { palette, view, at } = canvas;
  const strong = {
    stroke: palette.cut,
    "stroke-width": isSummary && cuts.length > FEW_CUTS ? 1 : 2,
    "stroke-dasharray": "6 3",
  };
  const weak = { stroke: palette.faint, "stroke-dasharray": "2 3" };
  let remaining = region;
  let anyRemoved = false;
  // Across the whole view, many cuts would hide the region.
  const extent = cuts.length > FEW_CUTS ? region : box(view);
  const parts = cuts.map((cut, index) => {
    const isNews = isSummary || index === cuts.length - 1;
    const removed = isNews ? removedBy(remaining, cut) : [];
    anyRemoved ||= removed.length > 0;
    remaining = clipAll(remaining, [cut]);
    return (
      area(canvas, removed, "url(#removed)", palette.cut) +
      line(edge(isNews && !isSummary ? box(view) : extent, cut).map(at), isNews ? strong : weak)
    );
  });
  const entries: KeyEntry[] = [];
  const name = isSummary && cuts.length > 1 ? `Cuts 1 to ${cuts.length}` : `Cut ${cuts.length}`;
  if (cuts.length > 0) entries.push({ words: name, symbol: lineSymbol(strong) });
  if (anyRemoved) entries.push({ words: "Cut away", symbol: swatch("url(#removed)", palette.cut) });
  if (!isSummary && cuts.length > 1) entries.push({ words: "Earlier cuts", symbol: lineSymbol(weak) });
  return { markup: parts.join(""), entries };
}

/** A small arrowhead on a limit's line, pointing to the side that it allows. */
function allowedSide({ palette, view, at }: Canvas, rule: LinearRule, [a, b]: readonly Pixel[]): string {
  const length = Math.hypot(b[0] - a[0], b[1] - a[1]);
  const offLine = box(view).find((corner) => !equals(evaluate(rule.terms, corner), rule.limit));
  if (rule.relation === "=" || !offLine || length < 40) return "";
  const [dx, dy] = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
  const [u, v] = at(offLine);
  const side = Math.sign((v - a[1]) * dx - (u - a[0]) * dy);
  const reach = 14 * side * (clipAll([offLine], [rule]).length > 0 ? 1 : -1);
  const [x, y] = [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
  const tip: Pixel = [x - reach * dy, y + reach * dx];
  return polygon([[x - 3 * dx, y - 3 * dy], [x + 3 * dx, y + 3 * dy], tip], { fill: palette.faint });
}

/** Each limit's line carries a letter, as names would run into each other. */
export function limitLayer(canvas: Canvas, problem: Problem, isEmpty: boolean): Layer {
  const { palette, view, at } = canvas;
  const limits = problem.constraints
    .map((rule, index) => ({ index, rule, name: rule.name, ends: edge(box(view), rule).map(at) }))
    .filter(({ ends }) => ends.length === 2);
  const named = limits.filter(({ index }) => index < MOST_NAMED_LIMITS);
  const badge = (index: number, [x, y]: Pixel): string =>
    circle([x, y], 7, { fill: palette.paper, stroke: palette.ink }) +
    text([x, y + 3.5], String.fromCharCode(97 + index), { "text-anchor": "middle", "font-size": 10 });
  // Without a shaded region, nothing else shows which side is meant.
  const arrows = isEmpty ? limits.map(({ rule, ends }) => allowedSide(canvas, rule, ends)) : [];
  const taken: Pixel[] = [];
  const badges = named.map(({ index, ends: [a, b] }) => {
    const spots = [0, 1, 0.15, 0.85, 0.3].map((t): Pixel => [a[0] + t * (b[0] - a[0]), a[1] + t * (b[1] - a[1])]);
    // The top and right edges have no numbers to hide.
    if (b[0] - b[1] > a[0] - a[1]) [spots[0], spots[1]] = [spots[1], spots[0]];
    const spot = spots.find(([x, y]) => taken.every(([u, v]) => Math.hypot(x - u, y - v) > 15)) ?? spots[0];
    taken.push(spot);
    return badge(index, spot);
  });
  const entries: KeyEntry[] = named.map(({ index, name }) => ({
    words: fit(name, 240),
    symbol: (spot) => badge(index, spot),
  }));
  if (arrows.some(Boolean)) entries.push({ words: "Arrows point to the side a limit allows." });
  if (limits.length > named.length)
    entries.push({ words: "Other limits", symbol: lineSymbol({ stroke: palette.ink }) });
  return {
    markup: [...limits.map(({ ends }) => line(ends, { stroke: palette.ink })), ...arrows, ...badges].join(""),
    entries,
  };
}

export function latticeLayer({ palette, view, at }: Canvas, problem: Problem, region: Shape): Layer {
  const { marks, strides } = lattice(problem, view, region);
  if (marks.length === 0) {
    // Seeing the whole points that the region misses shows why there is no plan.
    const missed = lattice(problem, view, box(view)).marks.filter((mark) => mark.length === 1);
    const hollow = (spot: Pixel): string => circle(spot, 1.8, { fill: palette.paper, stroke: palette.faint });
    const entries = missed.length > 0 ? [{ words: "Whole points outside the limits", symbol: hollow }] : [];
    return { markup: missed.map(([point]) => hollow(at(point))).join(""), entries };
  }
  const dot = (spot: Pixel): string =>
    circle(spot, marks.length > 200 ? 1.8 : 2.6, { fill: palette.good, stroke: palette.paper });
  const stroke: Attributes = { stroke: palette.good, "stroke-width": 2 };
  const thinned = strides.some((stride) => stride > 1) ? `, thinned to ${strides[0]} × ${strides[1]}` : "";
  const symbol = marks.some((mark) => mark.length > 1) ? lineSymbol(stroke) : dot;
  return {
    markup: marks.map((mark) => (mark.length === 1 ? dot(at(mark[0])) : line(mark.map(at), stroke))).join(""),
    entries: [{ words: `Whole-unit plans${thinned}`, symbol }],
  };
}

/** `cuts` are those made so far, or null for the summary. */
export function optimaLayer(
  { palette, view, at }: Canvas,
  problem: Problem,
  solution: Solution,
  cuts: readonly Cut[] | null,
): Layer {
  const marks: (Required<KeyEntry> & { point: Point })[] = [];
  const ring = (spot: Pixel): string => circle(spot, 5.5, { fill: "none", stroke: palette.bound, "stroke-width": 2 });
  if (solution.relaxation) marks.push({ words: "Best with fractions", symbol: ring, point: solution.relaxation.plan });

  const bound = cuts?.[cuts.length - 1]?.boundAfter;
  const corners = bound ? clipAll(feasibleRegion(problem), cuts).filter(isNear) : [];
  const best = corners.filter((corner) => bound && equals(valueAt(problem.objective, corner), bound));
  const square = ([x, y]: Pixel): string =>
    element("rect", { x: x - 4, y: y - 4, width: 8, height: 8, fill: palette.bound });
  const point = best.find((corner) => view.every((span, axis) => isWithin(corner[axis], span)));
  if (point) marks.push({ words: "Best after this cut", symbol: square, point });

  if (!cuts && solution.plan && !solution.relaxed) {
    const symbol = (spot: Pixel): string => star(spot, 9, { fill: palette.ink, stroke: palette.paper });
    const words = solution.status === "optimal" ? "Best plan" : "Best plan found";
    marks.push({ words, symbol, point: solution.plan });
  }
  return { markup: marks.map((mark) => mark.symbol(at(mark.point))).join(""), entries: marks };
}

function isWithin(value: Rational, { from, to }: Span): boolean {
  return compare(from, value) <= 0 && compare(value, to) <= 0;
}

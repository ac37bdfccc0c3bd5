import { type Picture, wrap } from "../blocks";

export const LIGHT_PALETTE = {
  paper: "#ffffff",
  ink: "#242424",
  faint: "#616161",
  grid: "#e6e6e6",
  area: "#d6ecde",
  good: "#0e6b39",
  cut: "#b3400b",
  bound: "#1f4fa8",
};
export type Palette = Readonly<typeof LIGHT_PALETTE>;

export const DARK_PALETTE: Palette = {
  paper: "#292929",
  ink: "#ffffff",
  faint: "#bdbdbd",
  grid: "#424242",
  area: "#17482c",
  good: "#81d6a3",
  cut: "#ffa36b",
  bound: "#8fb8ff",
};

export interface Look {
  /** In CSS pixels. Text keeps its size at any width. */
  readonly width: number;
  readonly palette?: Palette;
}

export type Attributes = Readonly<Record<string, string | number>>;
export type Pixel = readonly [x: number, y: number];

/** Text cannot be measured without a browser, so it is fitted by a generous average. */
export const CHARACTER_WIDTH = 6.2;
export const LINE_HEIGHT = 15;

/** Characters that XML forbids even when escaped become spaces. */
function escape(words: string): string {
  return words.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, " ").replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function rounded(value: number): string {
  return `${Math.round(value * 100) / 100}`;
}

/** `children` is markup; words go in through `text`. */
export function element(name: string, attributes: Attributes, children: readonly string[] = []): string {
  const written = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? rounded(value) : escape(value)}"`,
  );
  return `<${name}${written.join("")}${children.length > 0 ? `>${children.join("")}</${name}>` : "/>"}`;
}

export function text([x, y]: Pixel, words: string, attributes: Attributes = {}): string {
  return element("text", { x, y, ...attributes }, [escape(words)]);
}

export function line(points: readonly Pixel[], attributes: Attributes): string {
  return element("polyline", { points: pointList(points), fill: "none", ...attributes });
}

/** A value holds until the next one replaces it. */
export function stairs(points: readonly Pixel[]): Pixel[] {
  return points.flatMap((point, index): Pixel[] => (index === 0 ? [point] : [[point[0], points[index - 1][1]], point]));
}

export function polygon(points: readonly Pixel[], attributes: Attributes): string {
  return element("polygon", { points: pointList(points), ...attributes });
}

function pointList(points: readonly Pixel[]): string {
  return points.map((point) => point.map(rounded).join(",")).join(" ");
}

export function circle([cx, cy]: Pixel, r: number, attributes: Attributes): string {
  return element("circle", { cx, cy, r, ...attributes });
}

export function star([x, y]: Pixel, radius: number, attributes: Attributes): string {
  const tips = Array.from({ length: 10 }, (_, tip): Pixel => {
    const reach = tip % 2 === 0 ? radius : radius * 0.45;
    return [x + reach * Math.sin((tip * Math.PI) / 5), y - reach * Math.cos((tip * Math.PI) / 5)];
  });
  return polygon(tips, attributes);
}

/** Cut short to fit a width in pixels. */
export function fit(words: string, width: number): string {
  const characters = [...words];
  const room = Math.max(2, Math.floor(width / CHARACTER_WIDTH));
  return characters.length <= room ? words : `${characters.slice(0, room - 1).join("")}…`;
}

export interface KeyEntry {
  readonly words: string;
  /** Draws the symbol around a point. An entry without one is a note. */
  readonly symbol?: (at: Pixel) => string;
}

/** Symbols with their meanings, and notes, flowing down from `top`. */
export function key(entries: readonly KeyEntry[], top: number, width: number): { markup: string; bottom: number } {
  const parts: string[] = [];
  let [x, y] = [4, top];
  for (const { words, symbol } of entries) {
    const indent = symbol ? 22 : 0;
    const room = width - 8 - indent;
    const needed = symbol ? indent + words.length * CHARACTER_WIDTH + 8 : width;
    if (x === 4 || x + needed > width) [x, y] = [4, y + LINE_HEIGHT + 2];
    if (symbol) parts.push(symbol([x + 9, y - 4]));
    wrap(words, Math.floor(room / CHARACTER_WIDTH)).forEach((row, index) => {
      if (index > 0) y += LINE_HEIGHT;
      parts.push(text([x + indent, y], fit(row, room)));
    });
    x += needed;
  }
  return { markup: parts.join(""), bottom: y + 8 };
}

export function lineSymbol(attributes: Attributes): (at: Pixel) => string {
  return ([x, y]) => element("line", { x1: x - 8, y1: y, x2: x + 8, y2: y, ...attributes });
}

export function picture(look: Look, height: number, description: string, parts: readonly string[]): Picture {
  const { width, palette = LIGHT_PALETTE } = look;
  const size = { width, height: Math.ceil(height) };
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    ...size,
    viewBox: `0 0 ${width} ${size.height}`,
    "font-family": "Segoe UI, Helvetica, Arial, sans-serif",
    "font-size": 11,
    fill: palette.ink,
  };
  const paper = element("rect", { ...size, fill: palette.paper });
  const svg = element("svg", root, [element("title", {}, [escape(description)]), paper, ...parts]);
  return { kind: "picture", svg, ...size, description };
}

/** A picture with its key beneath it, from `top` down. */
export function keyedPicture(
  look: Look,
  description: string,
  parts: string[],
  entries: KeyEntry[],
  top: number,
): Picture {
  const { markup, bottom } = key(entries, top, look.width);
  return picture(look, bottom, description, [...parts, markup]);
}

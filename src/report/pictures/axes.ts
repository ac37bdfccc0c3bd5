import { groupThousands } from "../../numbers/format";
import { CHARACTER_WIDTH, type Palette, type Pixel, element, fit, text } from "./svg";

export interface Axis {
  readonly title: string;
  readonly from: number;
  readonly to: number;
  /** Ticks fall on whole numbers only. */
  readonly whole: boolean;
}

export interface Plot {
  readonly markup: string;
  /** Below the horizontal axis's title. */
  readonly bottom: number;
  /** From shares of each axis, 0 to 1. */
  readonly place: (across: number, up: number) => Pixel;
  /** From values on each axis. Without a horizontal axis, `across` is a share. */
  readonly at: (across: number, up: number) => Pixel;
}

const TOP = 26;
const RIGHT_MARGIN = 12;
const BOLD = { "font-weight": 600 };

/** The first of 1, 2, 5, 10, 20… (or their tenths) that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

/** Without the noise of doubles, and with a true minus sign. */
export function shortNumber(value: number, digits = 15): string {
  const short = Number(value.toPrecision(Math.min(15, Math.max(digits, Math.log10(Math.abs(value)) + 2))));
  return `${Math.abs(short) >= 1e15 ? short.toExponential() : groupThousands(short)}`.replace(/^-/, "−");
}

/** An axis that holds all the values, with a margin of this share of their spread at each end. */
export function axisFor(title: string, values: readonly number[], marginShare: number): Axis {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max((high - low) * marginShare || 1, Math.abs(high) * 1e-12);
  return { title, from: low - margin, to: high + margin, whole: values.every(Number.isInteger) };
}

function ticks({ from, to, whole }: Axis, most: number): { share: number; label: string }[] {
  const step = Math.max(roundStep((to - from) / most), whole ? 1 : 0);
  const first = Math.ceil(from / step);
  return Array.from({ length: most + 1 }, (_, index) => (first + index) * step)
    .filter((value) => to > from && value <= to)
    .map((value) => ({ share: (value - from) / (to - from), label: shortNumber(value) }));
}

function labelWidth(marks: readonly { label: string }[]): number {
  return Math.max(1, ...marks.map(({ label }) => label.length)) * CHARACTER_WIDTH;
}

/** A frame with a grid, numbers and titles. `height` is that of the frame alone. Without `across`, the caller labels the foot. */
export function plot(across: Axis | null, up: Axis, width: number, height: number, palette: Palette): Plot {
  const upTicks = ticks(up, Math.floor(height / 26));
  const left = labelWidth(upTicks) + 10;
  const inner = width - left - RIGHT_MARGIN;
  const acrossWidth = labelWidth(across ? ticks(across, 10) : []);
  const acrossTicks = across ? ticks(across, Math.max(2, Math.floor(inner / (acrossWidth + 20)))) : [];
  const place = (x: number, y: number): Pixel => [left + x * inner, TOP + (1 - y) * height];
  const foot = TOP + height;
  const parts = [
    ...upTicks.flatMap(({ share, label }) => {
      const [, y] = place(0, share);
      return [
        element("line", { x1: left, x2: left + inner, y1: y, y2: y, stroke: palette.grid }),
        text([left - 5, y + 4], label, { "text-anchor": "end", fill: palette.faint }),
      ];
    }),
    ...acrossTicks.flatMap(({ share, label }) => {
      const [x] = place(share, 0);
      const fits = x + acrossWidth / 2 <= width;
      return [
        element("line", { x1: x, x2: x, y1: TOP, y2: foot, stroke: palette.grid }),
        fits ? text([x, foot + 14], label, { "text-anchor": "middle", fill: palette.faint }) : "",
      ];
    }),
    element("rect", { x: left, y: TOP, width: inner, height, fill: "none", stroke: palette.faint }),
    text([4, 14], `↑ ${fit(up.title, width - 40)}`, BOLD),
    across
      ? text([left + inner, foot + 29], `${fit(across.title, inner - 30)} →`, { "text-anchor": "end", ...BOLD })
      : "",
  ];
  const shareOf = (value: number, { from, to }: Axis): number => (value - from) / (to - from);
  const at = (x: number, y: number): Pixel => place(across ? shareOf(x, across) : x, shareOf(y, up));
  return { markup: parts.join(""), bottom: foot + (across ? 32 : 17), place, at };
}

import type { ResourceLedger } from "../../../engines/production/ledger";
import type { Resource } from "../../../engines/production/plant";
import { isZero, sum, toNumber } from "../../../numbers/rational";
import type { Picture } from "../../../report/blocks";
import { plot } from "../../../report/pictures/axes";
import {
  CHARACTER_WIDTH,
  type KeyEntry,
  LIGHT_PALETTE,
  type Pixel,
  element,
  fit,
  keyedPicture,
  line,
  lineSymbol,
  text,
} from "../../../report/pictures/svg";
import { amountOf } from "../words";

const HEIGHT = 84;
const LONGEST_LABEL = 11;

/** A bar for each period's hours, under a line for those that there are. */
export function loadChart(
  periods: readonly string[],
  { name, hours }: Resource,
  { used, overtime }: ResourceLedger,
  width: number,
): Picture {
  const palette = LIGHT_PALETTE;
  const [there, loads] = [hours, used].map((series) => series.map(toNumber));
  const top = 1.08 * Math.max(...there, ...loads) || 1;
  const frame = plot(null, { title: `Hours of ${name}`, from: 0, to: top, whole: false }, width, HEIGHT, palette);
  const at = (period: number, value: number): Pixel => frame.at(period / periods.length, value);
  const bar = (period: number, from: number, to: number, fill: string): string => {
    const [[x, y], [right, bottom]] = [at(period + 0.15, to), at(period + 0.85, from)];
    return to > from ? element("rect", { x, y, width: right - x, height: bottom - y, fill }) : "";
  };
  const slot = at(1, 0)[0] - at(0, 0)[0];
  const labelWidth = CHARACTER_WIDTH * Math.min(LONGEST_LABEL, Math.max(...periods.map(({ length }) => length)));
  const stride = Math.ceil((labelWidth + CHARACTER_WIDTH) / slot);
  const labels = periods.map((label, period) => {
    const [x, y] = at(period + 0.5, 0);
    if (period % stride !== 0 || x + labelWidth / 2 > width) return "";
    const style = { "text-anchor": "middle", fill: palette.faint };
    return text([Math.max(x, labelWidth / 2), y + 14], fit(label, labelWidth + 1), style);
  });

  const limitStyle = { stroke: palette.ink, "stroke-width": 1.5 };
  const square =
    (fill: string) =>
    ([x, y]: Pixel) =>
      element("rect", { x: x - 5, y: y - 5, width: 10, height: 10, fill });
  const hasOvertime = !overtime.every(isZero);
  const entries: KeyEntry[] = [
    { words: "Used", symbol: square(palette.good) },
    ...(hasOvertime ? [{ words: "Overtime", symbol: square(palette.cut) }] : []),
    { words: "Available", symbol: lineSymbol(limitStyle) },
  ];
  const extra = hasOvertime ? `, ${amountOf(sum(overtime))} of them overtime` : "";
  const description = `Load of ${name}: ${amountOf(sum(used))} hours used of ${amountOf(sum(hours))}${extra}.`;
  const bars = loads.map(
    (load, period) =>
      bar(period, 0, Math.min(load, there[period]), palette.good) + bar(period, there[period], load, palette.cut),
  );
  const limit = there.flatMap((value, period) => [at(period, value), at(period + 1, value)]);
  const parts = [frame.markup, ...bars, line(limit, limitStyle), ...labels];
  return keyedPicture({ width }, description, parts, entries, frame.bottom);
}

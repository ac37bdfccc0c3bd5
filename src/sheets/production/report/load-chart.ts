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
  key,
  line,
  lineSymbol,
  picture,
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
  const at = (period: number, value: number): Pixel => frame.place(period / periods.length, value / top);
  const bar = (period: number, from: number, to: number, fill: string): string => {
    const [[x, y], [right, bottom]] = [at(period + 0.15, to), at(period + 0.85, from)];
    return to > from ? element("rect", { x, y, width: right - x, height: bottom - y, fill }) : "";
  };
  const slot = at(1, 0)[0] - at(0, 0)[0];
  const labelWidth = CHARACTER_WIDTH * Math.min(LONGEST_LABEL, Math.max(...periods.map(({ length }) => length)));
  const stride = Math.ceil((labelWidth + CHARACTER_WIDTH) / slot);
  const labels = periods.flatMap((label, period) => {
    const [x, y] = at(period + 0.5, 0);
    const isShown = period % stride === 0 && x + labelWidth / 2 <= width;
    return isShown
      ? [
          text([Math.max(x, labelWidth / 2), y + 14], fit(label, labelWidth + 1), {
            "text-anchor": "middle",
            fill: palette.faint,
          }),
        ]
      : [];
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
  const legend = key(entries, frame.bottom, width);
  const extra = hasOvertime ? `, ${amountOf(sum(overtime))} of them overtime` : "";
  return picture(
    { width },
    legend.bottom,
    `Load of ${name}: ${amountOf(sum(used))} hours used of ${amountOf(sum(hours))}${extra}.`,
    [
      frame.markup,
      ...loads.map(
        (load, period) =>
          bar(period, 0, Math.min(load, there[period]), palette.good) + bar(period, there[period], load, palette.cut),
      ),
      line(
        there.flatMap((value, period) => [at(period, value), at(period + 1, value)]),
        limitStyle,
      ),
      ...labels,
      legend.markup,
    ],
  );
}

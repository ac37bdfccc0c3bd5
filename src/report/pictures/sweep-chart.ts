import type { Sweep } from "../../analysis/what-if";
import type { Problem } from "../../model/problem";
import { asWritten } from "../../model/written-rule";
import { toNumber } from "../../numbers/rational";
import type { Picture } from "../blocks";
import { type Axis, plot, shortNumber } from "./axes";
import { LIGHT_PALETTE, type Look, type Pixel, circle, key, line, lineSymbol, picture, stairs } from "./svg";

/** The objective against the limit, as steps. Null if no value of the limit gave a plan. */
export function sweepPicture(problem: Problem, { constraint, points }: Sweep, look: Look): Picture | null {
  const { width, palette = LIGHT_PALETTE } = look;
  const rule = { ...problem.constraints[constraint], ...asWritten(problem.constraints[constraint]) };
  const solved = points.flatMap(({ limit, objective, status }) =>
    objective ? [{ x: toNumber(limit), y: toNumber(objective), proven: status === "optimal" }] : [],
  );
  if (solved.length === 0) return null;
  const across = axisFor(
    rule.name,
    points.map(({ limit }) => toNumber(limit)),
    0.03,
  );
  const up = axisFor(
    problem.objective.name || "Total",
    solved.map(({ y }) => y),
    0.1,
  );
  const frame = plot(across, up, width, Math.min(220, width / 1.8), palette);
  const at = (x: number, y: number): Pixel =>
    frame.place((x - across.from) / (across.to - across.from), (y - up.from) / (up.to - up.from));

  // A plan stays possible as its limit loosens, so each step runs that way. An equality has no such way.
  const spots = solved.map(({ x, y }) => at(x, y));
  const isStepwise = problem.variables.some(({ kind }) => kind !== "continuous");
  const path = !isStepwise
    ? spots
    : rule.relation === "="
      ? []
      : stairs(rule.relation === "<=" ? spots : [...spots].reverse());
  const dot =
    (proven: boolean) =>
    (spot: Pixel): string =>
      circle(spot, 3, { fill: proven ? palette.good : palette.paper, stroke: palette.good });
  const now = toNumber(rule.figure);
  const showsNow = now >= across.from && now <= across.to;
  const nowStyle = { stroke: palette.bound, "stroke-width": 1.5, "stroke-dasharray": "5 3" };
  const legend = key(
    [
      { words: "Best plan", symbol: dot(true) },
      ...(solved.some(({ proven }) => !proven) ? [{ words: "Not proven best", symbol: dot(false) }] : []),
      ...(showsNow ? [{ words: `Now: ${shortNumber(now)}`, symbol: lineSymbol(nowStyle) }] : []),
      ...(solved.length < points.length ? [{ words: "Where there is no dot, there is no plan to show." }] : []),
    ],
    frame.bottom,
    width,
  );
  const ends = [solved[0], solved[solved.length - 1]].map(({ x, y }) => `${shortNumber(y, 7)} at ${shortNumber(x, 7)}`);
  return picture(look, legend.bottom, `Chart of the objective against ${rule.name}: from ${ends[0]} to ${ends[1]}.`, [
    frame.markup,
    showsNow ? line([at(now, up.from), at(now, up.to)], nowStyle) : "",
    line(path, { stroke: palette.good, "stroke-width": 2 }),
    ...solved.map(({ proven }, index) => dot(proven)(spots[index])),
    legend.markup,
  ]);
}

function axisFor(title: string, values: readonly number[], marginShare: number): Axis {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const margin = Math.max((high - low) * marginShare || 1, Math.abs(high) * 1e-12);
  return { title, from: low - margin, to: high + margin, whole: values.every(Number.isInteger) };
}

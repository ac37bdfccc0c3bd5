import type { Sweep } from "../../analysis/what-if";
import type { Problem } from "../../model/problem";
import { asWritten } from "../../model/written-rule";
import { toNumber } from "../../numbers/rational";
import type { Picture } from "../blocks";
import { axisFor, plot, shortNumber } from "./axes";
import {
  type KeyEntry,
  LIGHT_PALETTE,
  type Look,
  type Pixel,
  circle,
  keyedPicture,
  line,
  lineSymbol,
  stairs,
} from "./svg";

/** The objective against the limit, as steps. Null if no value of the limit gave a plan. */
export function sweepPicture(problem: Problem, { constraint, points }: Sweep, look: Look): Picture | null {
  const { width, palette = LIGHT_PALETTE } = look;
  const rule = { ...problem.constraints[constraint], ...asWritten(problem.constraints[constraint]) };
  const solved = points.flatMap(({ limit, objective, status }) =>
    objective ? [{ x: toNumber(limit), y: toNumber(objective), proven: status === "optimal" }] : [],
  );
  if (solved.length === 0) return null;
  const [limits, objectives] = [points.map(({ limit }) => toNumber(limit)), solved.map(({ y }) => y)];
  const across = axisFor(rule.name, limits, 0.03);
  const up = axisFor(problem.objective.name || "Total", objectives, 0.1);
  const { markup, bottom, at } = plot(across, up, width, Math.min(220, width / 1.8), palette);

  // A plan stays possible as its limit loosens, so each step runs that way. An equality has no such way.
  const spots = solved.map(({ x, y }) => at(x, y));
  const isStepwise = problem.variables.some(({ kind }) => kind !== "continuous");
  const steps = rule.relation === "=" ? [] : stairs(rule.relation === "<=" ? spots : [...spots].reverse());
  const dot = (spot: Pixel, proven = true): string =>
    circle(spot, 3, { fill: proven ? palette.good : palette.paper, stroke: palette.good });
  const now = toNumber(rule.figure);
  const showsNow = now >= across.from && now <= across.to;
  const nowStyle = { stroke: palette.bound, "stroke-width": 1.5, "stroke-dasharray": "5 3" };
  const entries: KeyEntry[] = [{ words: "Best plan", symbol: dot }];
  if (solved.some(({ proven }) => !proven))
    entries.push({ words: "Not proven best", symbol: (spot) => dot(spot, false) });
  if (showsNow) entries.push({ words: `Now: ${shortNumber(now)}`, symbol: lineSymbol(nowStyle) });
  if (solved.length < points.length) entries.push({ words: "Where there is no dot, there is no plan to show." });
  const ends = [solved[0], solved[solved.length - 1]].map(({ x, y }) => `${shortNumber(y, 7)} at ${shortNumber(x, 7)}`);
  const description = `Chart of the objective against ${rule.name}: from ${ends[0]} to ${ends[1]}.`;
  const parts = [
    markup,
    showsNow ? line([at(now, up.from), at(now, up.to)], nowStyle) : "",
    line(isStepwise ? steps : spots, { stroke: palette.good, "stroke-width": 2 }),
    ...solved.map(({ proven }, index) => dot(spots[index], proven)),
  ];
  return keyedPicture(look, description, parts, entries, bottom);
}

import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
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

/** The bound closing on the best plan. Null when the solve had no steps to show. */
export function boundPicture(problem: Problem, solution: Solution, look: Look): Picture | null {
  const points = (solution.trace?.bounds ?? []).filter(({ bound }) => Number.isFinite(bound));
  if (points.length < 2) return null;
  const [first, last] = [points[0], points[points.length - 1]];
  if (last.step === first.step) return null;
  const { width, palette = LIGHT_PALETTE } = look;
  const plans = points.flatMap(({ step, best }) => (best === null ? [] : [{ step, best }]));
  const values = [...points.map(({ bound }) => bound), ...plans.map(({ best }) => best)];
  const up = { ...axisFor(problem.objective.name || "Total", values, 0.1), whole: false };
  const { cuts, nodes } = solution.effort;
  const title = nodes <= 1 ? "Cuts" : cuts === 0 ? "Nodes" : "Cuts and nodes";
  const across = { title, from: 0, to: last.step * 1.04, whole: true };
  const { markup, bottom, at } = plot(across, up, width, Math.min(200, width / 2), palette);

  const boundStyle = { stroke: palette.bound, "stroke-width": 2, "stroke-dasharray": "5 3" };
  const planStyle = { stroke: palette.good, "stroke-width": 2 };
  const dot = (spot: Pixel): string => circle(spot, 3.5, { fill: palette.good });
  const boundWords = `Bound: from ${shortNumber(first.bound, 7)} to ${shortNumber(last.bound, 7)}`;
  const planWords = last.best === null ? "No plan was found" : `Best plan: ${shortNumber(last.best, 7)}`;
  const entries: KeyEntry[] = [
    { words: boundWords, symbol: lineSymbol(boundStyle) },
    { words: planWords, symbol: last.best === null ? undefined : (spot) => lineSymbol(planStyle)(spot) + dot(spot) },
  ];
  const improvements = plans.filter(({ best }, index) => best !== plans[index - 1]?.best);
  const parts = [
    markup,
    line(stairs(plans.map(({ step, best }) => at(step, best))), planStyle),
    line(stairs(points.map(({ step, bound }) => at(step, bound))), boundStyle),
    ...improvements.map(({ step, best }) => dot(at(step, best))),
  ];
  return keyedPicture(look, `Chart of the search. ${boundWords}. ${planWords}.`, parts, entries, bottom);
}

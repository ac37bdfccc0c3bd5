import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { subtract, toNumber } from "../../numbers/rational";
import type { Picture } from "../blocks";
import { type Axis, plot } from "./axes";
import { type Point, box, clipAll, feasibleRegion } from "./geometry";
import { type Canvas, cutLayer, latticeLayer, limitLayer, optimaLayer, regionLayer } from "./region-layers";
import { drawnCuts, regionSteps } from "./region-steps";
import { closeView, lengthOf, wholeView } from "./region-view";
import { LIGHT_PALETTE, type Look, element, keyedPicture } from "./svg";

const HATCHING = { id: "removed", width: 4, height: 4, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" };

/** One of `regionSteps`, by default the last. Null unless the model has two variables. */
export function regionPicture(problem: Problem, solution: Solution, look: Look, step?: number): Picture | null {
  const captions = regionSteps(problem, solution);
  if (captions.length === 0) return null;
  const last = captions.length - 1;
  const shown = Math.max(0, Math.min(step ?? last, last));
  const { width, palette = LIGHT_PALETTE } = look;
  const whole = wholeView(problem, solution);
  const view = (shown > 0 && closeView(problem, solution, whole)) || whole;
  const axis = (index: number): Axis => ({
    title: problem.variables[index].name,
    from: toNumber(view[index].from),
    to: toNumber(view[index].to),
    whole: problem.variables[index].kind !== "continuous",
  });
  const frame = plot(axis(0), axis(1), width, Math.min(340, width * 0.8), palette);
  const share = (point: Point, index: number): number =>
    toNumber(subtract(point[index], view[index].from)) / lengthOf(view[index]);
  const canvas: Canvas = { palette, view, at: (point) => frame.place(share(point, 0), share(point, 1)) };

  const cuts = drawnCuts(solution).slice(0, shown);
  const region = feasibleRegion(problem, box(view));
  const layers = [
    regionLayer(canvas, clipAll(region, cuts)),
    cutLayer(canvas, region, cuts, shown === last),
    limitLayer(canvas, problem, region.length === 0),
    latticeLayer(canvas, problem, region),
    optimaLayer(canvas, problem, solution, shown === last ? null : cuts),
  ];
  const notes = view === whole ? [] : [{ words: "A close-up: the region goes on outside it." }];
  const entries = [...layers.flatMap(({ entries }) => entries), ...notes];
  const hatch = element("pattern", HATCHING, [element("rect", { width: 1.5, height: 4, fill: palette.cut })]);
  const parts = [element("defs", {}, [hatch]), frame.markup, ...layers.map(({ markup }) => markup)];
  return keyedPicture(look, `Graph of the possible plans. ${captions[shown]}`, parts, entries, frame.bottom);
}

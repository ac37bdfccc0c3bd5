import { DOMParser, onWarningStopParsing } from "@xmldom/xmldom";
import { violations } from "../../src/model/check";
import { formatFraction } from "../../src/numbers/format";
import { boundPicture } from "../../src/report/pictures/bound-chart";
import { box, clipAll, feasibleRegion, isNear, removedBy } from "../../src/report/pictures/geometry";
import { regionPicture } from "../../src/report/pictures/region";
import { regionSteps } from "../../src/report/pictures/region-steps";
import { closeView, lattice, wholeView } from "../../src/report/pictures/region-view";
import { treePicture } from "../../src/report/pictures/tree";
import {
  GRAIN_SORTERS,
  LOG_PATTERNS,
  NEW_SITE,
  problemOf,
  q,
  seeded,
  smallProblems,
  solveWith,
} from "../support/problems";

const LOOK = { width: 288 };
const corners = (shape) => shape.map((corner) => corner.map(formatFraction).join(" ")).sort();
const dots = (problem, view) => lattice(problem, view, feasibleRegion(problem, box(view)));

test("new-site's cut takes the fractional corner and leaves the optimum as a corner", async () => {
  const solution = await solveWith(NEW_SITE, { method: "gomory" });
  const region = feasibleRegion(NEW_SITE);
  expect(corners(region)).toEqual(["0 0", "0 19/2", "1 15/2", "4 0"]);
  expect(corners(removedBy(region, solution.cuts[0]))).toEqual(["0 19/2", "0 9", "1 15/2", "2 5"]);
  expect(corners(clipAll(region, solution.cuts))).toEqual(["0 0", "0 9", "2 5", "4 0"]);
  expect(dots(NEW_SITE, wholeView(NEW_SITE, solution)).marks).toHaveLength(10 + 8 + 6 + 3 + 1);
  expect(regionSteps(NEW_SITE, solution)[1]).toMatch(/^Cut 1: 2 .* ≤ 9\. The bound moves from 29.5 to 29\.$/);
});

test("grain-sorters has its relaxation as a corner before the cut, and its optimum after", async () => {
  const { cuts } = await solveWith(GRAIN_SORTERS, { method: "gomory" });
  const region = feasibleRegion(GRAIN_SORTERS);
  expect(corners(region)).toContain("2/3 8");
  expect(corners(clipAll(region, cuts))).toContain("2 7");
  expect(corners(clipAll(region, cuts))).not.toContain("2/3 8");
});

test.each([
  ["a line", [[2, 3, "=", 12]], ["0 4", "6 0"], 2],
  ["a point", [[1, 1, "<=", 0]], ["0 0"], 1],
  ["empty", [[1, 1, "<=", -1]], [], 0],
  ["endless", [[1, 1, ">=", 2]], ["0 2", "2 0"], 5],
])("a region that is %s", async (_, rows, near, count) => {
  const problem = problemOf("maximize", [1, 1], rows);
  expect(feasibleRegion(problem)).toHaveLength(count);
  expect(corners(feasibleRegion(problem).filter(isNear))).toEqual(near);
  expect(regionPicture(problem, await solveWith(problem), LOOK).svg).not.toMatch(/NaN|Infinity/);
});

test("the dots are exactly the whole plans, and every step can be drawn", async () => {
  for (const problem of seeded(smallProblems({ variables: [2, 2] }), 60, 3)) {
    const solution = await solveWith(problem, { method: "gomory", cutLimit: 5 });
    const range = Array.from({ length: 11 }, (_, index) => q(index - 4));
    const plans = range.flatMap((x) => range.map((y) => [x, y])).filter((plan) => !violations(problem, plan).length);
    expect(corners(dots(problem, wholeView(problem, solution)).marks.flat())).toEqual(corners(plans));
    for (const step of regionSteps(problem, solution).keys())
      expect(regionPicture(problem, solution, LOOK, step).svg).not.toMatch(/NaN|Infinity|undefined/);
  }
});

test("a large region is thinned, and its close-up shows every unit around the best plan", async () => {
  const problem = problemOf("maximize", [3, 2], [[207, 173, "<=", 2_000_000]]);
  const solution = await solveWith(problem);
  const whole = wholeView(problem, solution);
  expect(dots(problem, whole).strides).toEqual([500, 500]);
  const close = dots(problem, closeView(problem, solution, whole));
  expect(close.strides).toEqual([1, 1]);
  expect(corners(close.marks.flat())).toContain(corners([solution.plan])[0]);
});

test("a continuous variable turns dots into lines", async () => {
  const problem = problemOf("maximize", [1, 1], [[2, 1, "<=", 5]], { kinds: ["integer", "continuous"] });
  const { marks } = dots(problem, wholeView(problem, await solveWith(problem)));
  expect(marks.map(corners)).toEqual([
    ["0 0", "0 5"],
    ["1 0", "1 3"],
    ["2 0", "2 1"],
  ]);
});

test("cuts after a gap in the history are not drawn, and the caption says so", async () => {
  const solved = await solveWith(NEW_SITE, { method: "gomory" });
  const cuts = [solved.cuts[0], { ...solved.cuts[0], number: 900 }];
  const steps = regionSteps(NEW_SITE, { ...solved, cuts, effort: { ...solved.effort, cuts: 900 } });
  expect(steps).toHaveLength(3);
  expect(steps[2]).toContain("Only the first 1 of 900 cuts");
});

test("a long tree says what is left out", async () => {
  const problem = problemOf("maximize", [1, 1], [[2, 2, "=", 81]]);
  const solution = await solveWith(problem, { method: "branch-and-bound" });
  expect(treePicture(problem, solution, LOOK).svg).toContain(`The first 31 of ${solution.effort.nodes} nodes`);
});

test("pictures that do not apply are null", async () => {
  expect(regionPicture(LOG_PATTERNS, await solveWith(LOG_PATTERNS), LOOK)).toBeNull();
  const relaxed = await solveWith(NEW_SITE, { method: "relaxation" });
  expect([treePicture(NEW_SITE, relaxed, LOOK), boundPicture(NEW_SITE, relaxed, LOOK)]).toEqual([null, null]);
  expect(regionPicture(NEW_SITE, relaxed, LOOK).svg).not.toContain("Best plan");
});

test.each([regionPicture, boundPicture, treePicture])("names stay text in %p", async (draw) => {
  const named = (thing) => ({ ...thing, name: '<b>&"\u0001\ud800' });
  const { variables, constraints, objective } = NEW_SITE;
  const problem = { variables: variables.map(named), constraints: constraints.map(named), objective: named(objective) };
  const { svg } = draw(problem, await solveWith(problem, { method: "branch-and-bound" }), LOOK);
  expect(svg).not.toMatch(/<b>|[\p{Cc}\p{Cs}]/u);
  const parsed = new DOMParser({ onError: onWarningStopParsing }).parseFromString(svg, "text/xml");
  expect([...parsed.getElementsByTagName("text")].map(({ textContent }) => textContent).join()).toContain('<b>&"');
});

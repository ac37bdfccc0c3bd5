// Which part of the plane a region's picture shows, and which whole points in it.
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import {
  type Rational,
  ZERO,
  add,
  ceiling,
  equals,
  floor,
  multiply,
  rational,
  subtract,
  toNumber,
} from "../../numbers/rational";
import { roundStep } from "./axes";
import {
  PLANE,
  type Point,
  type Shape,
  type Span,
  type View,
  axisRule,
  boundRules,
  clipAll,
  edge,
  feasibleRegion,
  isNear,
  spanOf,
} from "./geometry";

/** Along one axis. More dots than this run together in the pane. */
const MOST_DOTS = 32;
const CLOSE_MARGIN = rational(9, 2);

export function lengthOf({ from, to }: Span): number {
  return toNumber(subtract(to, from));
}

function widened({ from, to }: Span, before: Rational, after: Rational): Span {
  return { from: subtract(from, before), to: add(to, after) };
}

function shareOf(span: Span, percent: number): Rational {
  return multiply(subtract(span.to, span.from), rational(percent, 100));
}

function answers({ relaxation, plan }: Solution): Point[] {
  return [relaxation?.plan, plan].flatMap((point) => (point ? [point] : []));
}

/** Every corner of the region, with room on the sides where it goes on for ever. */
export function wholeView(problem: Problem, solution: Solution): View {
  const region = feasibleRegion(problem);
  let landmarks = [...region.filter(isNear), ...answers(solution)];
  if (region.length < 3 || landmarks.length === 0) {
    // With little or no region to go by, show where the limits meet the bounds or the axes.
    const bounded = clipAll(PLANE, boundRules(problem));
    const lines = problem.constraints.map((rule) => edge(bounded, rule));
    const crossings = lines.flatMap((ends) => [0, 1].flatMap((axis) => edge(ends, axisRule(axis, "=", ZERO))));
    landmarks = [...landmarks, ...lines.flat(), ...crossings].filter(isNear);
  }
  if (landmarks.length === 0) landmarks = [[ZERO, ZERO]];
  const along = (axis: number): Span => {
    const span = spanOf(landmarks, axis);
    const isWhole = problem.variables[axis].kind !== "continuous";
    const margin = lengthOf(span) === 0 || (isWhole && lengthOf(span) < 8) ? rational(3, 5) : shareOf(span, 8);
    const open = add(rational(3), shareOf(span, 50));
    const reach = spanOf([...region, ...landmarks], axis);
    return widened(span, equals(reach.from, span.from) ? margin : open, equals(reach.to, span.to) ? margin : open);
  };
  return [along(0), along(1)];
}

/** A few units around the optima, where the whole view is too large to show single units; otherwise null. */
export function closeView(problem: Problem, solution: Solution, whole: View): View | null {
  const points = answers(solution);
  const isCrowded = (axis: number): boolean =>
    problem.variables[axis].kind !== "continuous" && lengthOf(whole[axis]) > MOST_DOTS;
  if (points.length === 0 || !(isCrowded(0) || isCrowded(1))) return null;
  const along = (axis: number): Span => {
    if (lengthOf(whole[axis]) <= MOST_DOTS) return whole[axis];
    const span = spanOf(points, axis);
    const margin = add(CLOSE_MARGIN, shareOf(span, 15));
    return widened(span, margin, margin);
  };
  return [along(0), along(1)];
}

export interface Lattice {
  /** Points, or lines when one variable may be a fraction. */
  readonly marks: readonly Shape[];
  /** Along each axis, 1 unless thinned. */
  readonly strides: readonly number[];
}

/** The plans in whole units within `region`, which is inside the view. */
export function lattice(problem: Problem, view: View, region: Shape): Lattice {
  const strides = [1, 1];
  let marks: readonly Shape[] = problem.variables.some(({ kind }) => kind !== "continuous") ? [region] : [];
  problem.variables.forEach(({ kind }, axis) => {
    if (kind === "continuous") return;
    strides[axis] = Math.max(1, roundStep(lengthOf(view[axis]) / MOST_DOTS));
    const stride = BigInt(strides[axis]);
    const values: Rational[] = [];
    const last = floor(view[axis].to);
    for (let value = (ceiling(view[axis].from) / stride) * stride; value <= last; value += stride)
      values.push(rational(value));
    marks = marks
      .flatMap((mark) => values.map((value) => edge(mark, axisRule(axis, "=", value))))
      .filter((mark) => mark.length > 0);
  });
  return { marks, strides };
}

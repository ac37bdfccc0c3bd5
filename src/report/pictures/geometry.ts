// Exact, so that a region as thin as a line, or a whole point on an edge, is never lost to rounding.
import { type LinearRule, type Problem, type Relation, evaluate } from "../../model/problem";
import {
  ONE,
  type Rational,
  ZERO,
  abs,
  add,
  compare,
  divide,
  equals,
  multiply,
  negate,
  rational,
  sign,
  subtract,
} from "../../numbers/rational";

export type Point = readonly Rational[];
/** A convex shape by its corners in order. Two corners are a line, one a point, and none nothing. */
export type Shape = readonly Point[];
export interface Span {
  readonly from: Rational;
  readonly to: Rational;
}
export type View = readonly [across: Span, up: Span];

/** Stands for infinity: beyond any corner that numbers from a sheet are likely to make. */
const FAR = rational(10n ** 60n);
const EVERYWHERE: Span = { from: negate(FAR), to: FAR };

export function box([across, up]: View): Shape {
  return [
    [across.from, up.from],
    [across.to, up.from],
    [across.to, up.to],
    [across.from, up.to],
  ];
}

export const PLANE = box([EVERYWHERE, EVERYWHERE]);

export function isNear(point: Point): boolean {
  return point.every((value) => compare(abs(value), FAR) < 0);
}

export function samePoint(a: Point, b: Point): boolean {
  return equals(a[0], b[0]) && equals(a[1], b[1]);
}

export function axisRule(variable: number, relation: Relation, limit: Rational): LinearRule {
  return { terms: [{ variable, coefficient: ONE }], relation, limit };
}

export function boundRules({ variables }: Problem): LinearRule[] {
  return variables.flatMap(({ kind, lower, upper }, index) => [
    ...(lower ? [axisRule(index, ">=", lower)] : []),
    ...(upper ? [axisRule(index, "<=", upper)] : []),
    ...(kind === "binary" ? [axisRule(index, ">=", ZERO), axisRule(index, "<=", ONE)] : []),
  ]);
}

function allows(relation: Relation, side: number): boolean {
  return side === 0 || (relation === "<=" && side < 0) || (relation === ">=" && side > 0);
}

/** The part of a shape that keeps to a rule. */
export function clip(shape: Shape, { terms, relation, limit }: LinearRule): Shape {
  const excess = shape.map((corner) => subtract(evaluate(terms, corner), limit));
  const corners = shape.flatMap((corner, index) => {
    const next = (index + 1) % shape.length;
    const kept = allows(relation, sign(excess[index])) ? [corner] : [];
    if (sign(excess[index]) * sign(excess[next]) >= 0) return kept;
    const share = divide(excess[index], subtract(excess[index], excess[next]));
    return [...kept, corner.map((value, axis) => add(value, multiply(share, subtract(shape[next][axis], value))))];
  });
  return corners.filter((corner, index) => corners.findIndex((other) => samePoint(corner, other)) === index);
}

export function clipAll(shape: Shape, rules: readonly LinearRule[]): Shape {
  return rules.reduce(clip, shape);
}

/** Where a rule's own line crosses a shape. */
export function edge(shape: Shape, rule: LinearRule): Shape {
  return rule.terms.length === 0 ? [] : clip(shape, { ...rule, relation: "=" });
}

/** The part of a shape that a cut takes away. */
export function removedBy(shape: Shape, cut: LinearRule): Shape {
  if (cut.relation === "=") return shape;
  const beyond = clip(shape, { ...cut, relation: cut.relation === "<=" ? ">=" : "<=" });
  return beyond.every((corner) => equals(evaluate(cut.terms, corner), cut.limit)) ? [] : beyond;
}

export function feasibleRegion(problem: Problem, within: Shape = PLANE): Shape {
  return clipAll(within, [...boundRules(problem), ...problem.constraints]);
}

export function spanOf(points: readonly Point[], axis: number): Span {
  const values = points.map((point) => point[axis]).sort(compare);
  return { from: values[0], to: values[values.length - 1] };
}

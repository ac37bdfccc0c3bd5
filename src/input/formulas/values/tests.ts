// Comparisons, as conditions on the plan. All throw a `Failure`.
import { type Option, isComparable, withoutRatios } from "../../../model/parts/amounts";
import { isPositive } from "../../../model/parts/conditions";
import type { Condition } from "../../../model/problem";
import { ALWAYS, NEVER, minus, negated, not, sumOfExprs } from "../../../model/expressions";
import { ONE, type Rational, add, compare, divide, equals, rational, subtract } from "../../../numbers/rational";
import type { Frame } from "../frame";
import { casesIn, originOf, spread, whenever } from "./cases";
import { HINTS, constants, failureAmong, refusal, varies } from "./failures";
import { numeric, order, truthOf } from "./scalars";
import { flatOf } from "./sums";
import { type Constant, type Failure, type Figure, type Flat, NOUGHT, type Plain, figure, isAmount } from "./values";

const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  "=": (order) => order === 0,
  "<>": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export function given(holds: boolean): Condition {
  return holds ? ALWAYS : NEVER;
}

/** The values as amounts, for making a part of. */
export function flatsOf(frame: Frame, values: readonly Plain[]): Flat[] {
  frame.bends ||= varies(frame, ...values);
  const numbers = values.map((value) => numeric(frame, value));
  if (!numbers.every(isAmount)) throw failureAmong(frame, numbers);
  return numbers.map(flatOf);
}

export function ratioRefusal(frame: Frame, use: string, expr: Flat): Failure | null {
  const [ratio] = frame.model.parts.ratiosIn(expr);
  if (ratio === undefined) return null;
  const { place, definition } = frame.model.parts.variables[ratio];
  const decision = frame.model.nameOf(definition?.of[1].terms[0].variable ?? ratio, frame.at);
  return refusal(frame, `${use} the ratio in ${place}, which divides by the decision ${decision}`, HINTS.ratio);
}

export function comparison(frame: Frame, sign: string, left: Plain, right: Plain): Condition {
  // Every number compares with text alike, so `IF(B2="", 0, B2)` does not turn on the decision.
  const isMixed = [left, right].some(({ kind }) => kind === "text" || kind === "boolean");
  const sides = [left, right].map((side) => (isMixed && side.kind === "sum" ? NOUGHT : side));
  if (!varies(frame, ...sides)) {
    const [first, second] = constants(frame, sides, "makes a comparison with");
    return given(COMPARISONS[sign](order(first, second)));
  }
  const choice = varies(frame, right) ? left : spread(frame, left);
  if (choice !== left) return whenever(frame, choice, (each) => comparison(frame, sign, each, right));
  const [first, second] = flatsOf(frame, sides);
  const difference = { ...minus(first, second), noisy: first.noisy || second.noisy };
  const origin = originOf(frame);
  if (!isComparable(origin.list, difference)) throw ratioRefusal(frame, "compares a changing amount with", difference);
  const expr = withoutRatios(origin, difference);
  const [whenBelow, whenEqual, whenAbove] = [-1, 0, 1].map(COMPARISONS[sign]);
  const unlikeEqual = sumOfExprs([
    whenAbove === whenEqual ? NEVER : isPositive(origin, origin.list.lessNoise(expr, difference)),
    whenBelow === whenEqual ? NEVER : isPositive(origin, origin.list.lessNoise(negated(expr), difference)),
  ]);
  return whenEqual ? not(unlikeEqual) : unlikeEqual;
}

/** That the value counts as TRUE. */
export function truthIn(frame: Frame, value: Plain): Condition {
  if (varies(frame, value)) return comparison(frame, "<>", value, NOUGHT);
  return given(truthOf(frame, constants(frame, [value], "tests")[0]));
}

/** What a search finds as its key rises: `first`, and then each `found` once the key has passed that step. */
export interface Steps {
  readonly first: number;
  readonly steps: readonly { readonly sign: ">=" | ">"; readonly point: Figure; readonly found: number }[];
}

/** What `find` gives must change only at the breakpoints. */
export function stepsOf(breakpoints: readonly Rational[], find: (key: Constant) => number): Steps {
  const points = [...breakpoints]
    .sort(compare)
    .filter((point, index, all) => index === 0 || !equals(point, all[index - 1]));
  const first = find(figure(subtract(points[0] ?? ONE, ONE)));
  const steps = points.flatMap((at, index) => {
    const beyond = index + 1 < points.length ? divide(add(at, points[index + 1]), rational(2)) : add(at, ONE);
    const point = figure(at);
    return [
      { sign: ">=", point, found: find(point) } as const,
      { sign: ">", point, found: find(figure(beyond)) } as const,
    ];
  });
  return { first, steps: steps.filter(({ found }, index) => found !== (steps[index - 1]?.found ?? first)) };
}

/** What `find` gives for each value that the key can have. */
export function findingsOf(
  frame: Frame,
  key: Plain,
  find: (key: Constant) => number,
  stepsOfFind: () => Steps,
): Option<number>[] {
  const choice = spread(frame, key);
  if (choice.kind === "cases" || !varies(frame, key))
    return casesIn(choice).map(({ when, value }) => ({ when, value: find(constants(frame, [value], "looks up")[0]) }));
  flatsOf(frame, [key]);
  const { first, steps } = stepsOfFind();
  const passed = [ALWAYS, ...steps.map(({ sign, point }) => comparison(frame, sign, key, point)), NEVER];
  return [first, ...steps.map(({ found }) => found)].map((value, index) => ({
    when: minus(passed[index], passed[index + 1]),
    value,
  }));
}

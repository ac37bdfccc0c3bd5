// Choosing by the plan among results that may be ranges.
import type { Option } from "../../../model/parts/amounts";
import { isNever } from "../../../model/expressions";
import { LIMITS } from "../../../model/size-limits";
import { groupThousands } from "../../../numbers/format";
import { type Rational, rational } from "../../../numbers/rational";
import type { Frame } from "../frame";
import { inEachCase, joined } from "./cases";
import { attempt, refusal, varies } from "./failures";
import { broadcast, elementOf, gridOf, isArray } from "./grids";
import { integerOf } from "./scalars";
import { findingsOf, stepsOf } from "./tests";
import type { Constant, Plain, Scalar, Value } from "./values";

/** Works out only the options that can hold. */
export function branch<Key>(frame: Frame, options: readonly Option<Key>[], work: (key: Key) => Value): Value {
  const open = options.filter(({ when }) => !isNever(when));
  if (open.length === 1) return work(open[0].value);
  const results = open.map(({ when, value }) => ({ when, value: attempt(() => work(value)) }));
  return joinedValues(frame, results);
}

export function forEachCase(frame: Frame, values: readonly Scalar[], work: (...values: Plain[]) => Value): Value {
  return inEachCase<Value>(frame, values, work, joinedValues);
}

function joinedValues(frame: Frame, options: readonly Option<Value>[]): Value {
  const values = options.map(({ value }) => value);
  const ranges = values.filter((value) => value.kind === "grid");
  const withValues = (elements: Scalar[]): Option<Scalar>[] =>
    options.map(({ when }, index) => ({ when, value: elements[index] }));
  const join = (...elements: Scalar[]): Scalar => joined(frame, withValues(elements));
  if (!values.some(isArray) && !values.some(({ kind }) => kind === "union")) {
    const result = join(...values.map((value) => elementOf(frame, value, 0, 0)));
    // SUM passes over text that it is given as a cell.
    return ranges.length > 0 ? gridOf(1, 1, () => result) : result;
  }
  frame.bends = true;
  const isAlike = (value: Value): boolean =>
    value.kind === "grid"
      ? value.height === ranges[0].height && value.width === ranges[0].width
      : value.kind === "error";
  if (values.every(isAlike)) return broadcast(frame, values, join);
  const hint = "Total each range first, and choose among the totals";
  return refusal(frame, "chooses by a decision among ranges of different sizes", hint);
}

/**
 * The position that a number picks among `count`, of which those from `alikeFrom` on are alike. Where it turns on the
 * plan, all below 1 count as −1, so that 0 is not taken for a whole range.
 */
export function positionsBy(frame: Frame, number: Plain, count: number, alikeFrom = count): Option<number>[] {
  const isFixed = !varies(frame, number);
  if (!isFixed && alikeFrom > LIMITS.options) {
    const reason = `chooses by a decision among more than ${groupThousands(LIMITS.options)} cells`;
    throw refusal(frame, reason, "Narrow the range");
  }
  const find = (key: Constant): number => {
    const position = integerOf(frame, key);
    return isFixed ? position : position < 1 ? -1 : Math.min(position, position > count ? count + 1 : alikeFrom);
  };
  const points = (): Rational[] => [
    ...Array.from({ length: alikeFrom }, (_, index) => rational(index + 1)),
    rational(count + 1),
  ];
  return findingsOf(frame, number, find, () => stepsOf(points(), find));
}

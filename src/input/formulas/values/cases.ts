// Values that turn on a test of the decisions. A function is worked out for each case, and the results are joined.
import { groupBy } from "../../../model/collections";
import { type Option, choiceOf, numbersOf } from "../../../model/parts/amounts";
import { allOf, anyOf } from "../../../model/parts/conditions";
import type { Origin } from "../../../model/parts/part-list";
import type { Condition } from "../../../model/problem";
import { ALWAYS, isAlways, isConstant, isNever, not, sumOfExprs } from "../../../model/expressions";
import { nameCells } from "../../../workbook/address";
import type { Frame } from "../frame";
import { attempt, failureAmong } from "./failures";
import { amountOf, flatOf, flatten } from "./sums";
import { type Figure, NOUGHT, type Plain, type Scalar, type Sum, figure, isAmount, truth } from "./values";

export type Join<Result> = (frame: Frame, options: readonly Option<Result | Plain>[]) => Result;

/** Where the parts (auxiliary variables) made for this formula go, and what they are named after. */
export function originOf(frame: Frame, use?: string, bends = true): Origin {
  frame.bends ||= bends;
  return { list: frame.model.parts, place: nameCells(frame.at, frame.model.home), use };
}

export function casesIn(value: Scalar): readonly Option<Plain>[] {
  return value.kind === "cases" ? value.cases : [{ when: ALWAYS, value }];
}

export function truthWhen(condition: Condition): Scalar {
  if (isConstant(condition)) return truth(!isNever(condition));
  return { kind: "cases", cases: bothWays(condition, truth(true), truth(false)) };
}

/** That the value passes the test, in whichever case it is. */
export function whenever(frame: Frame, value: Scalar, test: (value: Plain) => Condition): Condition {
  if (value.kind !== "cases") return test(value);
  return sumOfExprs(value.cases.map((each) => allOf(originOf(frame), [each.when, test(each.value)])));
}

/** A choice among fixed numbers as a case for each, so that any function can be worked out on them. */
export function spread(frame: Frame, value: Scalar): Scalar {
  const numbers = value.kind === "sum" && numbersOf(frame.model.parts, flatten(value));
  if (!numbers) return value;
  const { noisy } = flatten(value);
  return { kind: "cases", cases: numbers.map(({ when, value }) => ({ when, value: figure(value, noisy) })) };
}

/** As `lifted`, with each choice among fixed numbers taken one number at a time. */
export function forEachNumber(frame: Frame, values: readonly Scalar[], work: (...values: Plain[]) => Scalar): Scalar {
  const cases = values.map((value) => spread(frame, value));
  return lifted(frame, cases, work);
}

/** Does the work for each combination of the values' cases. */
export function inEachCase<Result>(
  frame: Frame,
  values: readonly Scalar[],
  work: (...values: Plain[]) => Result,
  join: Join<Result>,
): Result {
  const index = values.findIndex(({ kind }) => kind === "cases");
  if (index < 0) return work(...(values as Plain[]));
  const options = casesIn(values[index]).map(({ when, value }) => {
    const given = values.map((other, place) => (place === index ? value : other));
    return { when, value: attempt(() => inEachCase(frame, given, work, join)) };
  });
  return join(frame, options);
}

/** Applies a function of plain values to values that may have cases. */
export function lifted(frame: Frame, values: readonly Scalar[], work: (...values: Plain[]) => Scalar): Scalar {
  return inEachCase<Scalar>(frame, values, work, joined);
}

export function ifElse(frame: Frame, condition: Condition, yes: Scalar, no: Scalar): Scalar {
  return isAlways(condition) ? yes : joined(frame, bothWays(condition, yes, no));
}

export function bothWays<Result>(condition: Condition, yes: Result, no: Result): Option<Result>[] {
  return [
    { when: condition, value: yes },
    { when: not(condition), value: no },
  ];
}

/** The value of whichever option holds. */
export function joined(frame: Frame, given: readonly Option<Scalar>[]): Scalar {
  const options = given.filter(({ when }) => !isNever(when));
  if (options.length === 1) return options[0].value;
  const origin = originOf(frame);
  const obstacles = options.map(({ value }) => value).filter(({ kind }) => kind === "refusal" || kind === "unknown");
  const obstacle = failureAmong(frame, obstacles);
  if (obstacle) return obstacle;
  if (options.every(({ value }) => isAmount(value))) return amountAmong(origin, options);
  const members = options.flatMap((outer) =>
    casesIn(outer.value).map(({ when, value }) => ({ when: [outer.when, when], value })),
  );
  const groups = [...groupBy(members, ({ value }) => caseKey(value)).values()].sort((a, b) => a.length - b.length);
  // The largest group holds wherever no other does, which takes no new part.
  const conditions = groups.slice(0, -1).map((group) => sumOfExprs(group.map(({ when }) => allOf(origin, when))));
  const cases = [...conditions, not(sumOfExprs(conditions))]
    .map((when, index) => ({ when, value: groups[index][0].value }))
    .filter(({ when }) => !isNever(when))
    .map(({ when, value }) => ({ when, value: isAmount(value) ? amountAmong(origin, options) : value }));
  return cases.length === 1 ? cases[0].value : { kind: "cases", cases };
}

function caseKey(value: Plain): string {
  if (value.kind === "text") return `"${value.text}`;
  if (value.kind === "error") return value.code;
  return value.kind === "boolean" ? `${value.truth}` : isAmount(value) ? "amount" : value.kind;
}

export function amountIn(value: Scalar): Option<Figure | Sum> | undefined {
  return casesIn(value).find((each): each is Option<Figure | Sum> => isAmount(each.value));
}

function amountAmong(origin: Origin, options: readonly Option<Scalar>[]): Figure | Sum {
  const amounts = options.flatMap(({ when, value }) => {
    const amount = amountIn(value);
    return amount ? [{ when, value: amount.value }] : [];
  });
  if (amounts.length === 1) return amounts[0].value;
  const flats = (amounts.length < options.length ? covering(amounts) : amounts).map(({ when, value }) => ({
    when,
    value: flatOf(value),
  }));
  const noisy = flats.some(({ value }) => value.noisy);
  return amountOf(choiceOf(origin, flats), noisy);
}

/** The first option also takes what none of them covers. */
function covering<Value>([first, ...rest]: readonly Option<Value>[]): Option<Value>[] {
  return [{ ...first, when: not(sumOfExprs(rest.map(({ when }) => when))) }, ...rest];
}

/** For a function of many values, which could not be worked out for each combination: it passes on their errors. */
export function unlessError(
  frame: Frame,
  values: readonly Scalar[],
  work: (sound: readonly Scalar[]) => Scalar,
): Scalar {
  const mayFail = (value: Scalar): boolean =>
    value.kind === "cases" && value.cases.some((each) => each.value.kind === "error");
  if (!values.some(mayFail)) return work(values);
  const result = attempt(() => work(values.map((value) => (mayFail(value) ? withoutErrors(value) : value))));
  const errors = values
    .filter(mayFail)
    .flatMap((value) => casesIn(value).filter((each) => each.value.kind === "error"));
  if (errors.every(({ value }) => caseKey(value) === caseKey(errors[0].value))) {
    const conditions = errors.map(({ when }) => when);
    return ifElse(frame, anyOf(originOf(frame), conditions), errors[0].value, result);
  }
  // The first error is the one passed on, and IFNA can tell which that is.
  const firstError = (...pair: Plain[]): Scalar => pair.find(({ kind }) => kind === "error") ?? NOUGHT;
  const error = values.filter(mayFail).reduce((soFar, value) => lifted(frame, [soFar, value], firstError), NOUGHT);
  return lifted(frame, [error], (each) => (each.kind === "error" ? each : result));
}

function withoutErrors(value: Scalar): Scalar {
  const sound = casesIn(value).filter((each) => each.value.kind !== "error");
  return sound.length > 1 ? { kind: "cases", cases: covering(sound) } : (sound[0]?.value ?? NOUGHT);
}

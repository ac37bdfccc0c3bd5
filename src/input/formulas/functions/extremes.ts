import { type Option, extremeOf } from "../../../model/parts/amounts";
import { firstOf } from "../../../model/parts/conditions";
import { ALWAYS, isAlways, minus, negated } from "../../../model/expressions";
import { abs, sign } from "../../../numbers/rational";
import type { Call, Functions, Implementation } from "../frame";
import { amountIn, forEachNumber, ifElse, joined, lifted, originOf, spread, unlessError } from "../values/cases";
import { constants, varies } from "../values/failures";
import { figureOf, order } from "../values/scalars";
import { amountOf, flatOf } from "../values/sums";
import { comparison, flatsOf, ratioRefusal } from "../values/tests";
import {
  type Figure,
  type Flat,
  NOUGHT,
  type Plain,
  type Scalar,
  type Sum,
  errorIn,
  figure,
  isFailure,
} from "../values/values";
import { isCounted, numbersIn } from "./totals";

/** The values as linear expressions. A ratio of decisions is refused, since only a comparison can take one. */
function amountsFor({ frame, name }: Call, values: readonly Plain[]): Flat[] {
  const flats = flatsOf(frame, values);
  for (const flat of flats) {
    const refused = ratioRefusal(frame, `uses ${name} on`, flat);
    if (refused) throw refused;
  }
  return flats;
}

/** A function of one amount. Its other arguments are fixed, or choices among fixed numbers. */
export function onAmount(
  least: number,
  work: (call: Call, amount: Figure | Sum, ...settings: Figure[]) => Scalar,
): Implementation {
  return (call) =>
    call.each([...call.args.keys()], (...values) =>
      forEachNumber(call.frame, values, (first, ...rest) => {
        const { frame, name } = call;
        if (values.length < least) return errorIn(frame.at, "#VALUE!");
        const [amount] = amountsFor(call, [first]);
        const hint = "Only its first argument can change with the plan";
        const settings = constants(frame, rest, `takes the step of ${name} from`, hint);
        return work(call, amountOf(amount, amount.noisy), ...settings.map((value) => figureOf(frame, value)));
      }),
    );
}

function extremeAmong(call: Call, direction: 1 | -1, values: readonly Plain[]): Scalar {
  const { frame, name } = call;
  if (!values.some((value) => varies(frame, value))) {
    const [first = NOUGHT, ...rest] = constants(frame, values, `uses ${name} on`);
    return rest.reduce((best, value) => (direction * order(value, best) > 0 ? value : best), first);
  }
  const flats = amountsFor(call, values);
  const noisy = flats.some((flat) => flat.noisy);
  return amountOf(extremeOf(originOf(frame, name), direction, flats), noisy);
}

/** In a range, what is text or FALSE for some plans is passed over in those. Something that cannot win takes its place. */
function alwaysCounted({ frame }: Call, direction: 1 | -1, values: readonly Scalar[]): Scalar[] {
  if (values.every((value) => value.kind !== "cases" && isCounted(value))) return [...values];
  const amounts = values.flatMap((value): Option<Plain>[] | Option<Plain> =>
    isFailure(value) ? { when: ALWAYS, value } : (amountIn(value) ?? []),
  );
  const firstCounted = (): Scalar => {
    const conditions = amounts.map(({ when }) => when);
    const options = firstOf(originOf(frame), conditions).map((when, at) => ({
      when,
      value: amounts[at]?.value ?? NOUGHT,
    }));
    return joined(frame, options);
  };
  const zeroLoses = amounts.every(({ value }) => value.kind === "number" && sign(value.value) !== -direction);
  const filler = amounts.find(({ when }) => isAlways(when))?.value ?? (zeroLoses ? NOUGHT : firstCounted());
  return amounts.map(({ when, value }) => ifElse(frame, when, value, filler));
}

function extreme(direction: 1 | -1): Implementation {
  return (call) =>
    unlessError(call.frame, numbersIn(call), (sound) => {
      const values = alwaysCounted(call, direction, sound);
      // A floor under a price list leaves a price list, which can then multiply an amount.
      const isOneVarying = values.filter((value) => varies(call.frame, value)).length === 1;
      const cases = isOneVarying ? values.map((value) => spread(call.frame, value)) : values;
      return cases.some(({ kind }) => kind === "cases")
        ? lifted(call.frame, cases, (...each) => extremeAmong(call, direction, each))
        : extremeAmong(call, direction, values as Plain[]);
    });
}

export const EXTREMES: Functions = {
  MAX: extreme(1),
  MIN: extreme(-1),
  ABS: onAmount(1, (call, amount) => {
    if (amount.kind === "number") return figure(abs(amount.value), amount.noisy);
    const flat = flatOf(amount);
    return amountOf(extremeOf(originOf(call.frame, call.name), 1, [flat, negated(flat)]), flat.noisy);
  }),
  SIGN: (call) =>
    call.each([0], (value) => {
      const [flat] = flatsOf(call.frame, [value]);
      const [above, below] = [">", "<"].map((sign) => comparison(call.frame, sign, amountOf(flat), NOUGHT));
      return amountOf(minus(above, below));
    }),
};

import { type MayBeNoisy, excessOf } from "../../../model/noise";
import { extremeOf, roundedOf } from "../../../model/parts/amounts";
import type { LinearExpr } from "../../../model/problem";
import { NEVER, directed, minus, scaled, shifted, stepOf } from "../../../model/expressions";
import {
  ONE,
  type Rational,
  ZERO,
  abs,
  add,
  ceiling,
  divide,
  floor,
  isWhole,
  isZero,
  rational,
  sign,
} from "../../../numbers/rational";
import type { Call, Functions, Implementation } from "../frame";
import { originOf } from "../values/cases";
import { unknown } from "../values/failures";
import { dividesByZero, operate } from "../values/operators";
import { integerOf } from "../values/scalars";
import { amountOf, flatOf } from "../values/sums";
import { type Figure, NOUGHT, type Sum, UNIT, figure } from "../values/values";
import { onAmount } from "./extremes";

interface Way {
  readonly direction: 1 | -1;
  /** Added first. */
  readonly offset: Rational;
  /** It rounds the size and keeps the sign. */
  readonly bySize: boolean;
  readonly keepsNoise?: boolean;
}

const UP: Way = { direction: 1, offset: ZERO, bySize: false };
const DOWN: Way = { ...UP, direction: -1 };
const AWAY_FROM_ZERO: Way = { ...UP, bySize: true };
const TOWARD_ZERO: Way = { ...DOWN, bySize: true };
const NEAREST: Way = { ...TOWARD_ZERO, offset: rational(1, 2) };
const MOST_DIGITS = 308;

function roundNumber(value: Rational, { direction, offset, bySize }: Way, noise: MayBeNoisy): LinearExpr {
  const amount = add(bySize ? abs(value) : value, offset);
  const [nearer, further] = direction > 0 ? [floor(amount), ceiling(amount)] : [ceiling(amount), floor(amount)];
  const rounded = isZero(excessOf(amount, rational(nearer), noise)) ? nearer : further;
  return { constant: rational(bySize ? rounded * BigInt(sign(value)) : rounded), terms: [] };
}

function roundExpr({ frame, name }: Call, expr: LinearExpr, way: Way, noise: MayBeNoisy): LinearExpr {
  const { direction, offset, bySize } = way;
  const origin = originOf(frame, name);
  const { list } = origin;
  const step = stepOf(list.variables, expr.terms);
  if (step && isWhole(step) && isWhole(expr.constant)) return expr;
  const round = (amount: LinearExpr): LinearExpr => {
    const outward = directed(shifted(amount, offset), direction);
    return roundedOf(origin, direction, directed(list.lessNoise(outward, noise), direction));
  };
  if (!bySize || list.isNeverNegative(expr)) return round(expr);
  // The positive and the negative part are rounded apart. The solve drops one that the limits rule out.
  const [above, below] = [1, -1].map((half) =>
    round(extremeOf({ ...origin, use: "amount" }, 1, [directed(expr, half), NEVER])),
  );
  return minus(above, below);
}

/** How many whole units the amount comes to. Noise in either must not tip it over a step. */
function unitsIn(call: Call, amount: Figure | Sum, unit: Figure, way: Way): LinearExpr {
  const flat = flatOf(amount);
  const units = scaled(flat, divide(ONE, unit.value));
  const noise = { noisy: !way.keepsNoise && (flat.noisy || unit.noisy) };
  return amount.kind === "number" ? roundNumber(units.constant, way, noise) : roundExpr(call, units, way, noise);
}

function toDigits(way: Way): Implementation {
  return onAmount(1, (call, amount, digits = NOUGHT) => {
    const places = Math.max(-MOST_DIGITS, Math.min(MOST_DIGITS, integerOf(call.frame, digits)));
    const shift = rational(10n ** BigInt(Math.abs(places)));
    const unit = places < 0 ? shift : divide(ONE, shift);
    return amountOf(scaled(unitsIn(call, amount, figure(unit), way), unit));
  });
}

function toMultiple(way: Way, leastArguments: number): Implementation {
  return onAmount(leastArguments, (call, amount, step = UNIT, mode = NOUGHT) => {
    if (sign(step.value) <= 0) throw unknown(call.frame, `${call.name} with a step that is not positive`);
    const units = unitsIn(call, amount, step, { ...way, bySize: !isZero(mode.value) });
    return amountOf(scaled(units, step.value), step.noisy);
  });
}

export const ROUNDING: Functions = {
  INT: onAmount(1, (call, amount) => amountOf(unitsIn(call, amount, UNIT, DOWN))),
  ROUND: toDigits(NEAREST),
  ROUNDUP: toDigits(AWAY_FROM_ZERO),
  ROUNDDOWN: toDigits(TOWARD_ZERO),
  TRUNC: toDigits(TOWARD_ZERO),
  CEILING: toMultiple(UP, 2),
  FLOOR: toMultiple(DOWN, 2),
  "CEILING.MATH": toMultiple(UP, 1),
  "FLOOR.MATH": toMultiple(DOWN, 1),
  MOD: onAmount(2, (call, amount, divisor) => {
    if (isZero(divisor.value)) return dividesByZero(call.frame);
    // Excel does not tidy the noise away here.
    const units = unitsIn(call, amount, divisor, { ...DOWN, keepsNoise: true });
    return operate(call.frame, "-", amount, amountOf(scaled(units, divisor.value), divisor.noisy));
  }),
  QUOTIENT: onAmount(2, (call, amount, divisor) =>
    isZero(divisor.value) ? dividesByZero(call.frame) : amountOf(unitsIn(call, amount, divisor, TOWARD_ZERO)),
  ),
};

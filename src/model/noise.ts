// The one rule for figures that carry rounding noise (see `readCellNumber`), for every kind of sheet.
//
// Where a limit holds such a figure, two amounts that differ by at most `NOISE` of the smaller count as equal. An engine
// searches with the limit's `roomIn`, so its bound holds for every plan that could fit, and a check compares by `excessOf`,
// which allows just those plans. What is then proven holds to within rounding.
import { NOISE } from "../numbers/cell-number";
import {
  ONE,
  type Rational,
  ZERO,
  abs,
  add,
  compare,
  divide,
  multiply,
  sign,
  smaller,
  subtract,
} from "../numbers/rational";
import { type Answer, restingOn } from "./answer";

/** A limit, an order or a plant. */
export interface MayBeNoisy {
  readonly noisy?: boolean;
}

const STRETCH = add(ONE, NOISE);

/** The most that fits within this amount. */
export function roomIn(amount: Rational, { noisy }: MayBeNoisy): Rational {
  return noisy ? (sign(amount) > 0 ? multiply : divide)(amount, STRETCH) : amount;
}

/** `need` less `room`, or 0 where they differ only by noise. Give `size` where both are remainders of larger amounts. */
export function excessOf(need: Rational, room: Rational, { noisy }: MayBeNoisy, size?: Rational): Rational {
  const excess = subtract(need, room);
  if (!noisy) return excess;
  return compare(abs(excess), multiply(NOISE, size ?? smaller(abs(need), abs(room)))) <= 0 ? ZERO : excess;
}

export function exceeds(need: Rational, room: Rational, owner: MayBeNoisy, size?: Rational): boolean {
  return sign(excessOf(need, room, owner, size)) > 0;
}

/** That there is no plan even with the room for noise is exactly true. Any other answer rests on that room. */
export function allowingForNoise<Own extends Answer>(answer: Own, { noisy }: MayBeNoisy): Own {
  return noisy && answer.status !== "infeasible" ? restingOn(answer, "noise", "floating") : answer;
}

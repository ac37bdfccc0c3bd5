// Excel's operators on single values. They may return a `Failure` or throw it.
import { productOf } from "../../../model/parts/amounts";
import { bitLength } from "../../../numbers/integers";
import { ONE, divide, isWhole, isZero, rational, toNumber } from "../../../numbers/rational";
import type { Frame } from "../frame";
import { forEachNumber, ifElse, lifted, originOf, spread, truthWhen, unlessError } from "./cases";
import { HINTS, attempt, constants, decisionIn, failureAmong, refusal, varies } from "./failures";
import { figureOf, fromResult, numeric, textOf } from "./scalars";
import { amountOf, flatOf, weightedSum } from "./sums";
import { comparison, flatsOf, ratioRefusal } from "./tests";
import {
  type Failure,
  type Figure,
  NOUGHT,
  type Part,
  type Plain,
  type Scalar,
  UNIT,
  errorIn,
  figure,
  isAmount,
  whole,
} from "./values";

const EXACT_POWER_BITS = 2048;
const MINUS_ONE = whole(-1);
const CRITERION_SIGN = /^(<>|<=|>=|<|>|=|)$/;

export function total(frame: Frame, values: readonly Scalar[], factors?: readonly Figure[]): Scalar {
  return unlessError(
    frame,
    values.map((value) => numeric(frame, value)),
    (numbers) =>
      failureAmong(frame, numbers) ??
      weightedSum(numbers.map((of, index) => ({ of, factor: factors?.[index] ?? UNIT }) as Part)),
  );
}

export function negative(frame: Frame, value: Scalar): Scalar {
  return total(frame, [value], [MINUS_ONE]);
}

export function times(frame: Frame, left: Scalar, right: Scalar): Scalar {
  const [first, second] = [numeric(frame, left), numeric(frame, right)];
  if (first.kind === "number" && isAmount(second)) return weightedSum([{ factor: first, of: second }]);
  if (second.kind === "number" && isAmount(first)) return weightedSum([{ factor: second, of: first }]);
  return unlessError(frame, [first, second], (pair) => product(frame, pair[0], pair[1]));
}

function product(frame: Frame, first: Scalar, second: Scalar): Scalar {
  const [one, other] = [decisionIn(frame, first), decisionIn(frame, second)];
  const bothVary = one !== undefined && other !== undefined;
  if (isAmount(first) && isAmount(second)) {
    const [a, b] = [flatOf(first), flatOf(second)];
    if (!bothVary) {
      const [fixed, of] = one === undefined ? [a, second] : [b, first];
      return weightedSum([{ factor: figure(fixed.constant, fixed.noisy), of }]);
    }
    const expr = productOf(originOf(frame), a, b);
    if (expr) return amountOf(expr, a.noisy || b.noisy);
    const refused =
      ratioRefusal(frame, "multiplies a changing amount by", a) ??
      ratioRefusal(frame, "multiplies a changing amount by", b);
    if (refused) return refused;
  }
  if (!bothVary) return failureAmong(frame, [first, second]) as Failure;
  const [a, b] = [one, other].map((decision) => frame.model.nameOf(decision, frame.at));
  const reason = a === b ? `multiplies the decision ${a} by itself` : `multiplies two decisions, ${a} and ${b}`;
  return refusal(frame, reason, a === b ? HINTS.curve : HINTS.product);
}

export function over(frame: Frame, left: Scalar, right: Scalar): Scalar {
  return unlessError(frame, [numeric(frame, left), numeric(frame, right)], ([top, bottom]) => {
    const divisor = spread(frame, bottom);
    if (divisor.kind !== "cases" && varies(frame, divisor)) return attempt(() => ratioOf(frame, top as Plain, divisor));
    const inverse = lifted(frame, [divisor], (each) => attempt(() => inverseOf(frame, each)));
    return times(frame, top, inverse);
  });
}

export function dividesByZero(frame: Frame): Failure {
  return errorIn(frame.at, "#DIV/0!", "divides by zero");
}

function inverseOf(frame: Frame, divisor: Plain): Scalar {
  const { value, noisy } = figureOf(frame, constants(frame, [divisor], "divides by")[0]);
  return isZero(value) ? dividesByZero(frame) : figure(divide(ONE, value), noisy);
}

function ratioOf(frame: Frame, top: Plain, bottom: Plain): Scalar {
  const flats = flatsOf(frame, [top, bottom]);
  const refused = ratioRefusal(frame, "divides", flats[0]) ?? ratioRefusal(frame, "divides by", flats[1]);
  if (refused) return refused;
  const of = flats.map(({ constant, terms }) => ({ constant, terms }));
  const ratio = frame.model.parts.add(originOf(frame), { kind: "ratio", of });
  const isDefined = comparison(frame, "<>", bottom, NOUGHT);
  return ifElse(frame, isDefined, amountOf(ratio, flats[0].noisy || flats[1].noisy), dividesByZero(frame));
}

export function power(frame: Frame, left: Scalar, right: Scalar): Scalar {
  if (right.kind === "number" && right.value.num === right.value.den) return numeric(frame, left);
  return lifted(frame, [left, right], (...pair) =>
    forEachNumber(frame, pair, (...numbers) => {
      const [base, exponent] = constants(frame, numbers, "takes a power with", HINTS.curve);
      return powerOf(frame, figureOf(frame, base), figureOf(frame, exponent));
    }),
  );
}

function powerOf(frame: Frame, base: Figure, exponent: Figure): Scalar {
  const { num, den } = base.value;
  if (num === 0n && exponent.value.num <= 0n) return errorIn(frame.at, isZero(exponent.value) ? "#NUM!" : "#DIV/0!");
  const count = Math.abs(toNumber(exponent.value));
  if (!isWhole(exponent.value) || count * Math.max(bitLength(num), bitLength(den)) > EXACT_POWER_BITS)
    return fromResult(frame, toNumber(base.value) ** toNumber(exponent.value));
  const [top, bottom] = [num ** BigInt(count), den ** BigInt(count)];
  return figure(exponent.value.num < 0n ? rational(bottom, top) : rational(top, bottom), base.noisy);
}

function joinedText(frame: Frame, left: Plain, right: Plain): Scalar {
  const texts = attempt(() => constants(frame, [left, right], "makes text of", HINTS.text));
  if (Array.isArray(texts)) return { kind: "text", text: texts.map((value) => textOf(frame, value)).join("") };
  const isCriterion =
    texts.kind === "refusal" && left.kind === "text" && right.kind === "sum" && CRITERION_SIGN.test(left.text);
  return isCriterion ? { ...texts, criterion: { sign: left.text, amount: right } } : texts;
}

export function operate(frame: Frame, operator: string, left: Scalar, right: Scalar): Scalar {
  if (operator === "+") return total(frame, [left, right]);
  if (operator === "-") return total(frame, [left, right], [UNIT, MINUS_ONE]);
  if (operator === "*") return times(frame, left, right);
  if (operator === "/") return over(frame, left, right);
  if (operator === "^") return power(frame, left, right);
  return lifted(frame, [left, right], (first, second) =>
    operator === "&" ? joinedText(frame, first, second) : truthWhen(comparison(frame, operator, first, second)),
  );
}

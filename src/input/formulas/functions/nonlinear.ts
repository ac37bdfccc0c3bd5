// Functions that are refused on a decision. The common ones are calculated on constants, which have no cell to read.
import {
  type Rational,
  ONE,
  abs,
  add,
  ceiling,
  divide,
  floor,
  isZero,
  multiply,
  rational,
  sign,
  subtract,
  toNumber,
} from "../../../numbers/rational";
import type { Call, Functions, Implementation } from "../frame";
import { forEachElement } from "../values/grids";
import {
  constants,
  figureOf,
  fromResult,
  integerOf,
  order,
  power,
  shown,
  textOf,
  times,
  total,
  unknown,
} from "../values/scalars";
import {
  type Constant,
  type Figure,
  NOUGHT,
  type Scalar,
  type Value,
  constantOf,
  errorIn,
  figure,
  fromDouble,
} from "../values/values";
import { numbersIn } from "./totals";

const NEVER_CALCULATED = `ACOS ASIN ATAN ATAN2 AVEDEV CEILING.MATH CEILING.PRECISE COMBIN CORREL COSH COVAR COVARIANCE.P
  COVARIANCE.S DELTA DEVSQ EVEN FACT FLOOR.MATH FLOOR.PRECISE FREQUENCY GCD GEOMEAN GESTEP HARMEAN IRR ISEVEN ISODD KURT LARGE
  LCM MAXA MAXIFS MDETERM MEDIAN MINA MINIFS MINVERSE MIRR MODE MODE.SNGL MROUND NORM.DIST NORM.S.DIST NORM.S.INV NORMDIST
  NORMSDIST NORMSINV NPER ODD PEARSON PERCENTILE PERCENTILE.EXC PERCENTILE.INC QUARTILE QUARTILE.EXC QUARTILE.INC RANK
  RANK.AVG RANK.EQ RATE RSQ SINH SKEW SMALL SORT STDEV STDEV.P STDEV.S STDEVA STDEVP SUMX2MY2 SUMX2PY2 SUMXMY2 TANH TEXT
  TRIMMEAN UNIQUE VAR VAR.P VAR.S VARA VARP XIRR XOR`.split(/\s+/);
const HALF = rational(1, 2);
const MOST_DIGITS = 308;

function fixed(call: Call, values: readonly Scalar[]): Constant[] {
  return constants(call.frame, values, `uses ${call.name} on`);
}

function onConstants(work: (call: Call, ...values: Constant[]) => Value): Implementation {
  return (call) => call.each([...call.args.keys()], (...values) => work(call, ...fixed(call, values)));
}

function onFigures(least: number, work: (call: Call, ...values: Figure[]) => Value): Implementation {
  return onConstants((call, ...values) =>
    values.length < least
      ? errorIn(call.frame.at, "#VALUE!")
      : work(call, ...values.map((value) => figureOf(call.frame, value))),
  );
}

function inDoubles(work: (...values: number[]) => number): Implementation {
  return onFigures(work.length, (call, ...values) =>
    fromResult(call.frame, work(...values.map(({ value }) => toNumber(value)))),
  );
}

/** Without its rounding noise, which must not tip it over a step. */
function clean(number: Figure): Rational {
  return number.noisy ? fromDouble(shown(number)).value : number.value;
}

function rounding(round: (size: Rational) => bigint): Implementation {
  return onFigures(1, (call, number, digits = NOUGHT) => {
    const places = Math.max(-MOST_DIGITS, Math.min(MOST_DIGITS, integerOf(call.frame, digits)));
    const shift = rational(10n ** BigInt(Math.abs(places)));
    const scale = places < 0 ? divide(ONE, shift) : shift;
    const size = round(multiply(abs(clean(number)), scale));
    return figure(divide(rational(size * BigInt(sign(number.value))), scale));
  });
}

function toMultiple(round: (steps: Rational) => bigint): Implementation {
  return onFigures(2, (call, number, step) => {
    if (sign(step.value) <= 0) throw unknown(call.frame, `${call.name} with a step that is not positive`);
    return figure(multiply(rational(round(divide(clean(number), step.value))), step.value), step.noisy);
  });
}

function extreme(direction: number): Implementation {
  return (call) => {
    const [first = NOUGHT, ...rest] = fixed(call, numbersIn(call));
    return rest.reduce((best, value) => (direction * order(value, best) > 0 ? value : best), first);
  };
}

function onText(work: (text: string, ...counts: number[]) => string | number): Implementation {
  return onConstants((call, text, ...rest) => {
    const counts = rest.map((value) => integerOf(call.frame, value));
    if (!text || counts.some((count) => count < 0)) return errorIn(call.frame.at, "#VALUE!");
    return constantOf(work(textOf(call.frame, text), ...counts));
  });
}

function neverCalculated(call: Call): Value {
  const values: Scalar[] = [];
  call.args.forEach((_, index) =>
    forEachElement(call.array(index), (value) => value.kind !== "error" && values.push(value)),
  );
  fixed(call, values);
  return unknown(call.frame, call.name);
}

export const NONLINEAR: Functions = {
  ...Object.fromEntries(NEVER_CALCULATED.map((name) => [name, neverCalculated])),
  MAX: extreme(1),
  MIN: extreme(-1),
  SUMSQ: (call) =>
    total(
      call.frame,
      fixed(call, numbersIn(call)).map((value) => times(call.frame, value, value)),
    ),
  ABS: onFigures(1, (_, { value, noisy }) => figure(abs(value), noisy)),
  SIGN: inDoubles(Math.sign),
  INT: onFigures(1, (_, number) => figure(rational(floor(clean(number))))),
  ROUND: rounding((size) => floor(add(size, HALF))),
  ROUNDUP: rounding(ceiling),
  ROUNDDOWN: rounding(floor),
  TRUNC: rounding(floor),
  CEILING: toMultiple(ceiling),
  FLOOR: toMultiple(floor),
  MOD: onFigures(2, (call, { value, noisy }, divisor) => {
    if (isZero(divisor.value)) return errorIn(call.frame.at, "#DIV/0!", "divides by zero");
    const taken = multiply(rational(floor(divide(value, divisor.value))), divisor.value);
    return figure(subtract(value, taken), noisy || divisor.noisy);
  }),
  QUOTIENT: onFigures(2, (call, number, divisor) => {
    if (isZero(divisor.value)) return errorIn(call.frame.at, "#DIV/0!", "divides by zero");
    return figure(rational(integerOf(call.frame, figure(divide(clean(number), divisor.value)))));
  }),
  POWER: (call) => call.each([0, 1], (base, exponent) => power(call.frame, base, exponent)),
  SQRT: inDoubles(Math.sqrt),
  EXP: inDoubles(Math.exp),
  LN: inDoubles(Math.log),
  LOG10: inDoubles(Math.log10),
  LOG: inDoubles((value, base = 10) => Math.log(value) / Math.log(base)),
  SIN: inDoubles(Math.sin),
  COS: inDoubles(Math.cos),
  TAN: inDoubles(Math.tan),
  PI: () => fromDouble(Math.PI),
  CONCATENATE: onConstants((call, ...values) => constantOf(values.map((value) => textOf(call.frame, value)).join(""))),
  LEN: onText((text) => text.length),
  LEFT: onText((text, count = 1) => text.slice(0, count)),
  RIGHT: onText((text, count = 1) => text.slice(Math.max(0, text.length - count))),
  UPPER: onText((text) => text.toUpperCase()),
  LOWER: onText((text) => text.toLowerCase()),
  TRIM: onText((text) => text.replace(/ +/g, " ").replace(/^ | $/g, "")),
};

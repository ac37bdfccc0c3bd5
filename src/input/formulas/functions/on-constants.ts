// Functions that are refused on an amount. The common ones are calculated on constants, which have no cell to read.
import { toNumber } from "../../../numbers/rational";
import type { Call, Functions, Implementation } from "../frame";
import { forEachNumber } from "../values/cases";
import { HINTS, constants, unknown } from "../values/failures";
import { forEachElement } from "../values/grids";
import { power, times, total } from "../values/operators";
import { figureOf, fromResult, integerOf, textOf } from "../values/scalars";
import { type Constant, type Scalar, type Value, constantOf, errorIn, fromDouble } from "../values/values";
import { numbersIn } from "./totals";

const NEVER_CALCULATED = `ACOS ASIN ATAN ATAN2 AVEDEV CEILING.PRECISE COMBIN CORREL COSH COVAR COVARIANCE.P
  COVARIANCE.S DELTA DEVSQ EVEN FACT FLOOR.PRECISE FREQUENCY GCD GEOMEAN GESTEP HARMEAN IRR ISEVEN ISODD KURT LARGE
  LCM MAXA MAXIFS MDETERM MEDIAN MINA MINIFS MINVERSE MIRR MODE MODE.SNGL MROUND NORM.DIST NORM.S.DIST NORM.S.INV NORMDIST
  NORMSDIST NORMSINV NPER ODD PEARSON PERCENTILE PERCENTILE.EXC PERCENTILE.INC QUARTILE QUARTILE.EXC QUARTILE.INC RANK
  RANK.AVG RANK.EQ RATE RSQ SINH SKEW SMALL SORT STDEV STDEV.P STDEV.S STDEVA STDEVP SUMX2MY2 SUMX2PY2 SUMXMY2 TANH TEXT
  TRIMMEAN UNIQUE VAR VAR.P VAR.S VARA VARP XIRR`.split(/\s+/);

function fixed(call: Call, values: readonly Scalar[], hint?: string): Constant[] {
  return constants(call.frame, values, `uses ${call.name} on`, hint);
}

function onConstants(hint: string, work: (call: Call, ...values: Constant[]) => Scalar): Implementation {
  return (call) =>
    call.each([...call.args.keys()], (...values) =>
      forEachNumber(call.frame, values, (...each) => work(call, ...fixed(call, each, hint))),
    );
}

function inDoubles(work: (...values: number[]) => number): Implementation {
  return onConstants(HINTS.curve, ({ frame }, ...values) =>
    values.length < work.length
      ? errorIn(frame.at, "#VALUE!")
      : fromResult(frame, work(...values.map((value) => toNumber(figureOf(frame, value).value)))),
  );
}

function onText(work: (text: string, ...counts: number[]) => string | number): Implementation {
  return onConstants(HINTS.text, (call, text, ...rest) => {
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

export const ON_CONSTANTS: Functions = {
  ...Object.fromEntries(NEVER_CALCULATED.map((name) => [name, neverCalculated])),
  SUMSQ: (call) => {
    const squares = fixed(call, numbersIn(call), HINTS.curve).map((value) => times(call.frame, value, value));
    return total(call.frame, squares);
  },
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
  CONCATENATE: onConstants(HINTS.text, (call, ...values) =>
    constantOf(values.map((value) => textOf(call.frame, value)).join("")),
  ),
  LEN: onText((text) => text.length),
  LEFT: onText((text, count = 1) => text.slice(0, count)),
  RIGHT: onText((text, count = 1) => text.slice(Math.max(0, text.length - count))),
  UPPER: onText((text) => text.toUpperCase()),
  LOWER: onText((text) => text.toLowerCase()),
  TRIM: onText((text) => text.replace(/ +/g, " ").replace(/^ | $/g, "")),
};

// Functions that test values, and count or combine the tests.
import { allOf, anyOf } from "../../../model/parts/conditions";
import type { Origin } from "../../../model/parts/part-list";
import type { Condition, LinearExpr } from "../../../model/problem";
import { minus, not, scaled, sumOfExprs } from "../../../model/expressions";
import { rational } from "../../../numbers/rational";
import type { Functions, Implementation } from "../frame";
import { casesIn, lifted, originOf, truthWhen, unlessError, whenever } from "../values/cases";
import { failureAmong, refusal, varies } from "../values/failures";
import { broadcast, forEachElement } from "../values/grids";
import { numeric } from "../values/scalars";
import { amountOf } from "../values/sums";
import { given, truthIn } from "../values/tests";
import { NOUGHT, type Plain, type Scalar, errorIn, isAmount, truth } from "../values/values";
import { isCounted } from "./totals";

/** A decision is a number whatever its cell holds now, so its kind is no function of the plan. */
function test(passes: (value: Plain) => boolean): Implementation {
  return (call) =>
    call.each([0], (value) => (value.kind === "unknown" || value.kind === "refusal" ? value : truth(passes(value))));
}

function counting(isIncluded: (value: Plain) => boolean, convert: boolean): Implementation {
  return (call) => {
    const counts: LinearExpr[] = [];
    call.args.forEach((_, index) => {
      const value = call.value(index);
      const direct = convert && value.kind !== "grid" && value.kind !== "union";
      forEachElement(direct ? numeric(call.frame, value) : value, (element, copies) => {
        if (element.kind === "unknown" || element.kind === "refusal") throw element;
        const included = whenever(call.frame, element, (each) => given(isIncluded(each)));
        counts.push(scaled(included, rational(copies)));
      });
    });
    return amountOf(sumOfExprs(counts));
  };
}

function logical(combine: (origin: Origin, conditions: Condition[]) => Condition): Implementation {
  return (call) => {
    const { frame } = call;
    const isTested = (value: Scalar): boolean => value.kind === "boolean" || isCounted(value);
    const reason = `gives ${call.name} a value that is text for some plans`;
    const values: Scalar[] = [];
    call.args.forEach((_, index) => {
      const value = call.value(index);
      forEachElement(value, (element) => {
        if (element.kind === "cases" && !casesIn(element).every((each) => isTested(each.value)))
          throw refusal(frame, reason, "Make it TRUE or FALSE for all");
        if (element === value || isTested(element)) values.push(element);
      });
    });
    if (values.length === 0) return errorIn(frame.at, "#VALUE!");
    const isVarying = values.some((value) => varies(frame, value));
    const origin = originOf(frame, undefined, isVarying);
    return unlessError(frame, values, (sound) => {
      const failure = failureAmong(frame, sound);
      if (failure) throw failure;
      const conditions = sound.map((value) => whenever(frame, value, (each) => truthIn(frame, each)));
      return truthWhen(combine(origin, conditions));
    });
  };
}

function oddOf(origin: Origin, conditions: Condition[]): Condition {
  return conditions.reduce((odd, next) =>
    minus(sumOfExprs([odd, next]), scaled(allOf(origin, [odd, next]), rational(2))),
  );
}

export const LOGIC: Functions = {
  AND: logical(allOf),
  OR: logical(anyOf),
  XOR: logical(oddOf),
  NOT: (call) => call.each([0], (value) => truthWhen(not(truthIn(call.frame, value)))),
  TRUE: () => truth(true),
  FALSE: () => truth(false),
  NA: (call) => errorIn(call.frame.at, "#N/A"),
  ISNUMBER: test(isAmount),
  ISTEXT: test((value) => value.kind === "text"),
  ISBLANK: test((value) => value.kind === "blank"),
  ISLOGICAL: test((value) => value.kind === "boolean"),
  ISERROR: test((value) => value.kind === "error"),
  ISERR: test((value) => value.kind === "error" && value.code !== "#N/A"),
  ISNA: test((value) => value.kind === "error" && value.code === "#N/A"),
  COUNT: counting(isAmount, true),
  COUNTA: counting((value) => value.kind !== "blank", false),
  COUNTBLANK: counting((value) => value.kind === "blank" || (value.kind === "text" && value.text === ""), false),
  N: (call) => {
    const value = call.value(0);
    // Of a range, N takes the first cell.
    const source = value.kind === "grid" && value.area ? value.at(0, 0) : value;
    return broadcast(call.frame, [source], (element) =>
      lifted(call.frame, [element], (each) => (each.kind === "text" ? NOUGHT : numeric(call.frame, each))),
    );
  },
  VALUE: (call) =>
    call.each([0], (value) =>
      value.kind === "boolean" ? errorIn(call.frame.at, "#VALUE!") : numeric(call.frame, value),
    ),
};

// Functions that choose among their arguments, and the tests that they choose by.
import type { Call, Functions, Implementation } from "../frame";
import { broadcast, elementOf, forEachElement, intersected, isArray } from "../values/grids";
import { constants, integerOf, numeric, order, roaming, truthOf, unknown } from "../values/scalars";
import { type Constant, NOUGHT, type Scalar, type Value, errorIn, truth, whole } from "../values/values";
import { isCounted } from "./totals";

type Pick = (selector: Scalar, argument: (index: number) => Value) => Value;

/** Calculates only the argument chosen, unless the first is an array, when each element makes its own choice. */
function choosing(pick: Pick): Implementation {
  return (call) => {
    const { frame, scope } = call;
    const first = call.value(0);
    const selector =
      scope.arrays === "never" && first.kind === "grid" && first.area ? intersected(frame, first) : first;
    if (!isArray(selector)) return pick(elementOf(frame, selector, 0, 0), call.value);
    if (scope.arrays === "argument" && call.name.startsWith("IF") && call.args[0].kind !== "array") {
      const reason = `uses ${call.name} on a whole range without being an array formula. Enter it with Ctrl+Shift+Enter`;
      return { kind: "refusal", cell: frame.at, reason };
    }
    const values = call.args.map((_, index) => (index === 0 ? selector : call.value(index)));
    return broadcast(frame, values, (...elements) =>
      roaming(frame, () => pick(elements[0], (index) => elements[index])),
    );
  };
}

function fixed(call: Call, value: Value): Constant {
  if (isArray(value)) throw unknown(call.frame, `${call.name} on arrays`);
  return constants(
    call.frame,
    [elementOf(call.frame, value, 0, 0)],
    `has ${/^[AEIOU]/.test(call.name) ? "an" : "a"} ${call.name} that turns on`,
  )[0];
}

function catching(isCaught: (code: string) => boolean): Implementation {
  return choosing((value, argument) => {
    if (value.kind === "unknown") throw value;
    return value.kind === "error" && isCaught(value.code) ? argument(1) : value;
  });
}

/** A decision is a number whatever its cell holds now, so its kind is no function of the plan. */
function test(passes: (value: Scalar) => boolean): Implementation {
  return (call) =>
    call.each([0], (value) => (value.kind === "unknown" || value.kind === "refusal" ? value : truth(passes(value))));
}

function counting(isIncluded: (value: Scalar) => boolean, convert: boolean): Implementation {
  return (call) => {
    let count = 0;
    call.args.forEach((_, index) => {
      const value = call.value(index);
      const direct = convert && value.kind !== "grid" && value.kind !== "union";
      forEachElement(direct ? numeric(call.frame, value) : value, (element, copies) => {
        if (element.kind === "unknown" || element.kind === "refusal") throw element;
        if (isIncluded(element)) count += copies;
      });
    });
    return whole(count);
  };
}

function logical(combine: (truths: boolean[]) => boolean): Implementation {
  return (call) => {
    const values: Scalar[] = [];
    call.args.forEach((_, index) => {
      const value = call.value(index);
      forEachElement(value, (element) => {
        if (element === value || element.kind === "boolean" || isCounted(element)) values.push(element);
      });
    });
    if (values.length === 0) return errorIn(call.frame.at, "#VALUE!");
    return truth(
      combine(constants(call.frame, values, `uses ${call.name} on`).map((value) => truthOf(call.frame, value))),
    );
  };
}

const isNumber = (value: Scalar): boolean => value.kind === "number" || value.kind === "sum";

export const CHOICES: Functions = {
  IF: (call) =>
    choosing((condition, argument) => {
      const index = truthOf(call.frame, fixed(call, condition)) ? 1 : 2;
      return call.has(index) ? argument(index) : index < call.args.length ? NOUGHT : truth(false);
    })(call),
  IFS: (call) =>
    choosing((first, argument) => {
      for (let index = 0; index + 1 < call.args.length; index += 2)
        if (truthOf(call.frame, fixed(call, index === 0 ? first : argument(index)))) return argument(index + 1);
      return errorIn(call.frame.at, "#N/A");
    })(call),
  SWITCH: (call) =>
    choosing((selector, argument) => {
      const wanted = fixed(call, selector);
      let index = 1;
      for (; index + 1 < call.args.length; index += 2)
        if (order(wanted, fixed(call, argument(index))) === 0) return argument(index + 1);
      return index < call.args.length ? argument(index) : errorIn(call.frame.at, "#N/A");
    })(call),
  CHOOSE: (call) =>
    choosing((selector, argument) => {
      const index = integerOf(call.frame, fixed(call, selector));
      return index >= 1 && index < call.args.length ? argument(index) : errorIn(call.frame.at, "#VALUE!");
    })(call),
  IFERROR: catching(() => true),
  IFNA: catching((code) => code === "#N/A"),
  AND: logical((truths) => truths.every(Boolean)),
  OR: logical((truths) => truths.some(Boolean)),
  NOT: (call) =>
    call.each([0], (value) => truth(!truthOf(call.frame, constants(call.frame, [value], "uses NOT on")[0]))),
  TRUE: () => truth(true),
  FALSE: () => truth(false),
  NA: (call) => errorIn(call.frame.at, "#N/A"),
  ISNUMBER: test(isNumber),
  ISTEXT: test((value) => value.kind === "text"),
  ISBLANK: test((value) => value.kind === "blank"),
  ISLOGICAL: test((value) => value.kind === "boolean"),
  ISERROR: test((value) => value.kind === "error"),
  ISERR: test((value) => value.kind === "error" && value.code !== "#N/A"),
  ISNA: test((value) => value.kind === "error" && value.code === "#N/A"),
  COUNT: counting(isNumber, true),
  COUNTA: counting((value) => value.kind !== "blank", false),
  COUNTBLANK: counting((value) => value.kind === "blank" || (value.kind === "text" && value.text === ""), false),
  N: (call) => {
    const value = call.value(0);
    // Of a range, N takes the first cell.
    const source = value.kind === "grid" && value.area ? value.at(0, 0) : value;
    return broadcast(call.frame, [source], (element) =>
      element.kind === "text" ? NOUGHT : numeric(call.frame, element),
    );
  },
  VALUE: (call) =>
    call.each([0], (value) =>
      value.kind === "boolean" ? errorIn(call.frame.at, "#VALUE!") : numeric(call.frame, value),
    ),
};

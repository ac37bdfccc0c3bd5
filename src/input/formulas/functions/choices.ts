// Functions that choose among their arguments.
import type { Call, Frame, Functions, Implementation } from "../frame";
import { branch, forEachCase, positionsBy } from "../values/branches";
import { bothWays } from "../values/cases";
import { roaming, unknown } from "../values/failures";
import { broadcast, elementOf, intersected, isArray } from "../values/grids";
import { operate } from "../values/operators";
import { truthIn } from "../values/tests";
import { NOUGHT, type Plain, type Scalar, type Value, errorIn, truth } from "../values/values";

type Pick = (call: Call, selector: Plain, argument: (index: number) => Value) => Value;

/** Calculates only the argument chosen, unless the first is an array, when each element makes its own choice. */
function choosing(pick: Pick): Implementation {
  return (call) => {
    const { frame, scope } = call;
    const first = call.value(0);
    const selector =
      scope.arrays === "never" && first.kind === "grid" && first.area ? intersected(frame, first) : first;
    if (!isArray(selector))
      return forEachCase(frame, [elementOf(frame, selector, 0, 0)], (each) => pick(call, each, call.value));
    if (scope.arrays === "argument" && call.name.startsWith("IF") && call.args[0].kind !== "array") {
      const reason = `uses ${call.name} on a whole range without being an array formula. Enter it with Ctrl+Shift+Enter`;
      return { kind: "refusal", cell: frame.at, reason };
    }
    const values = call.args.map((_, index) => (index === 0 ? selector : call.value(index)));
    return broadcast(frame, values, (...elements) =>
      roaming(frame, () => forEachCase(frame, [elements[0]], (each) => pick(call, each, (index) => elements[index]))),
    );
  };
}

function single(call: Call, value: Value): Scalar {
  if (isArray(value)) throw unknown(call.frame, `${call.name} on arrays`);
  return elementOf(call.frame, value, 0, 0);
}

/** The result for TRUE or for FALSE, or each under its condition where the test turns on the plan. */
function decide(frame: Frame, test: Scalar, result: (isTrue: boolean) => Value): Value {
  return forEachCase(frame, [test], (each) => branch(frame, bothWays(truthIn(frame, each), true, false), result));
}

function catching(isCaught: (code: string) => boolean): Implementation {
  return choosing((_, value, argument) => {
    if (value.kind === "unknown") throw value;
    return value.kind === "error" && isCaught(value.code) ? argument(1) : value;
  });
}

export const CHOICES: Functions = {
  IF: choosing((call, condition, argument) => {
    const result = (index: number): Value =>
      call.has(index) ? argument(index) : index < call.args.length ? NOUGHT : truth(false);
    return decide(call.frame, condition, (isTrue) => result(isTrue ? 1 : 2));
  }),
  IFS: choosing((call, first, argument) => {
    const from = (index: number): Value => {
      if (index + 1 >= call.args.length) return errorIn(call.frame.at, "#N/A");
      const test = index === 0 ? first : single(call, argument(index));
      return decide(call.frame, test, (isTrue) => (isTrue ? argument(index + 1) : from(index + 2)));
    };
    return from(0);
  }),
  SWITCH: choosing((call, selector, argument) => {
    const { frame, args } = call;
    const from = (index: number): Value => {
      if (index + 1 >= args.length) return index < args.length ? argument(index) : errorIn(frame.at, "#N/A");
      const isWanted = operate(frame, "=", selector, single(call, argument(index)));
      return decide(frame, isWanted, (isTrue) => (isTrue ? argument(index + 1) : from(index + 2)));
    };
    return from(1);
  }),
  CHOOSE: choosing(({ frame, args }, selector, argument) =>
    branch(frame, positionsBy(frame, selector, args.length - 1), (index) =>
      index >= 1 && index < args.length ? argument(index) : errorIn(frame.at, "#VALUE!"),
    ),
  ),
  IFERROR: catching(() => true),
  IFNA: catching((code) => code === "#N/A"),
};

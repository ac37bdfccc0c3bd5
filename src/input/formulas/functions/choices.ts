// Functions that choose among their arguments.
import type { Call, Frame, Functions, Implementation } from "../frame";
import { branch, either, forEachCase, positionsBy } from "../values/branches";
import { roaming, unknown } from "../values/failures";
import { broadcast, elementOf, intersected, isArray } from "../values/grids";
import { operate } from "../values/operators";
import { truthIn } from "../values/tests";
import { NOUGHT, type Plain, type Scalar, type Value, errorIn, truth } from "../values/values";

type Pick = (selector: Plain, argument: (index: number) => Value) => Value;

/** Calculates only the argument chosen, unless the first is an array, when each element makes its own choice. */
function choosing(pick: Pick): Implementation {
  return (call) => {
    const { frame, scope } = call;
    const first = call.value(0);
    const selector =
      scope.arrays === "never" && first.kind === "grid" && first.area ? intersected(frame, first) : first;
    if (!isArray(selector))
      return forEachCase(frame, [elementOf(frame, selector, 0, 0)], (each) => pick(each, call.value));
    if (scope.arrays === "argument" && call.name.startsWith("IF") && call.args[0].kind !== "array") {
      const reason = `uses ${call.name} on a whole range without being an array formula. Enter it with Ctrl+Shift+Enter`;
      return { kind: "refusal", cell: frame.at, reason };
    }
    const values = call.args.map((_, index) => (index === 0 ? selector : call.value(index)));
    return broadcast(frame, values, (...elements) =>
      roaming(frame, () => forEachCase(frame, [elements[0]], (each) => pick(each, (index) => elements[index]))),
    );
  };
}

function single(call: Call, value: Value): Scalar {
  if (isArray(value)) throw unknown(call.frame, `${call.name} on arrays`);
  return elementOf(call.frame, value, 0, 0);
}

function decide(frame: Frame, test: Scalar, yes: () => Value, no: () => Value): Value {
  return forEachCase(frame, [test], (each) => either(frame, truthIn(frame, each), yes, no));
}

function catching(isCaught: (code: string) => boolean): Implementation {
  return choosing((value, argument) => {
    if (value.kind === "unknown") throw value;
    return value.kind === "error" && isCaught(value.code) ? argument(1) : value;
  });
}

export const CHOICES: Functions = {
  IF: (call) =>
    choosing((condition, argument) => {
      const result = (index: number): Value =>
        call.has(index) ? argument(index) : index < call.args.length ? NOUGHT : truth(false);
      return decide(
        call.frame,
        condition,
        () => result(1),
        () => result(2),
      );
    })(call),
  IFS: (call) =>
    choosing((first, argument) => {
      const from = (index: number): Value =>
        index + 1 < call.args.length
          ? decide(
              call.frame,
              index === 0 ? first : single(call, argument(index)),
              () => argument(index + 1),
              () => from(index + 2),
            )
          : errorIn(call.frame.at, "#N/A");
      return from(0);
    })(call),
  SWITCH: (call) =>
    choosing((selector, argument) => {
      const { frame } = call;
      const from = (index: number): Value => {
        if (index + 1 >= call.args.length)
          return index < call.args.length ? argument(index) : errorIn(frame.at, "#N/A");
        const isWanted = operate(frame, "=", selector, single(call, argument(index)));
        return decide(
          frame,
          isWanted,
          () => argument(index + 1),
          () => from(index + 2),
        );
      };
      return from(1);
    })(call),
  CHOOSE: (call) =>
    choosing((selector, argument) =>
      branch(call.frame, positionsBy(call.frame, selector, call.args.length - 1), (index) =>
        index >= 1 && index < call.args.length ? argument(index) : errorIn(call.frame.at, "#VALUE!"),
      ),
    )(call),
  IFERROR: catching(() => true),
  IFNA: catching((code) => code === "#N/A"),
};

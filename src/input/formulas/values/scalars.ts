// Excel's conversions and operators on single values. Those that return no `Failure` throw it.
import { bitLength } from "../../../numbers/integers";
import { ONE, compare, divide, isWhole, isZero, rational, toNumber } from "../../../numbers/rational";
import type { Frame } from "../frame";
import { flatten, weightedSum } from "./sums";
import {
  type Constant,
  type Failure,
  type Figure,
  NOUGHT,
  type Part,
  type Scalar,
  type Sum,
  UNIT,
  type Value,
  errorIn,
  figure,
  fromDouble,
  isFailure,
  truth,
  whole,
} from "./values";

const PLAIN_NUMBER = /^ *([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d{1,2})?)(%?) *$/i;
/** Text that Excel may read as a date, a time or an amount, depending on the region. */
const REGIONAL_NUMBER =
  /^(?=.*\d)(?:[\d\s.,:/()%+'\p{Sc}-]|[ap]m|(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*)+$/iu;
const EXACT_POWER_BITS = 2048;
const MINUS_ONE = whole(-1);
const TYPE_ORDER = { blank: 0, number: 0, text: 1, boolean: 2 };
const collator = new Intl.Collator("en", { sensitivity: "accent" });

export const COMPARISONS: Readonly<Record<string, (order: number) => boolean>> = {
  "=": (order) => order === 0,
  "<>": (order) => order !== 0,
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export function attempt<T extends Value>(work: () => T): T | Failure {
  try {
    return work();
  } catch (thrown) {
    if (isFailure(thrown as Value)) return thrown as Failure;
    throw thrown;
  }
}

/** For work that decides which cells are read: if we cannot do it, they may include a variable. */
export function roaming(frame: Frame, work: () => Value): Value {
  const value = attempt(work);
  frame.touched ||= value.kind === "unknown";
  return value;
}

export function unknown(frame: Frame, what: string, decision?: number): Failure {
  return { kind: "unknown", cell: frame.at, what, decision };
}

export function refusal(frame: Frame, reason: string): Failure {
  return { kind: "refusal", cell: frame.at, reason: `${reason}, so the model is not linear` };
}

/** A variable that the value changes with. What is unknown in another cell waits until that cell is supplied. */
export function decisionIn(frame: Frame, value: Scalar): number | undefined {
  if (value.kind === "sum") return flatten(value).terms[0]?.variable;
  return value.kind === "unknown" && value.cell === frame.at ? value.decision : undefined;
}

/** The failure that decides the result of using all these values. */
export function failureAmong(frame: Frame, values: readonly Scalar[]): Failure | undefined {
  if (!values.some(isFailure)) return undefined;
  const failures = values.filter(isFailure);
  const worst =
    failures.find(({ kind }) => kind === "refusal") ??
    failures.find(({ kind, cell }) => kind === "unknown" && cell !== frame.at) ??
    failures.find(({ kind }) => kind === "unknown") ??
    failures[0];
  if (worst.kind !== "unknown" || worst.cell !== frame.at) return worst;
  const varying = values.find((value) => decisionIn(frame, value) !== undefined);
  return varying ? { ...worst, decision: decisionIn(frame, varying) } : worst;
}

/** Values that must not change with the plan. `use` words the refusal: "uses MAX on". */
export function constants(frame: Frame, values: readonly Scalar[], use: string): Constant[] {
  for (const value of values) {
    const decision = decisionIn(frame, value);
    if (decision !== undefined) throw refusal(frame, `${use} the decision ${frame.model.nameOf(decision, frame.at)}`);
  }
  const failure = failureAmong(frame, values);
  if (failure) throw failure;
  return values.map((value) => (value.kind === "sum" ? constantPart(value) : (value as Constant)));
}

function constantPart(sum: Sum): Figure {
  const { constant, noisy } = flatten(sum);
  return figure(constant, noisy);
}

export function numberInText(text: string): Figure | null {
  const parts = PLAIN_NUMBER.exec(text);
  return parts && fromDouble(Number(parts[1]) / (parts[2] ? 100 : 1), true);
}

export function looksRegional(text: string): boolean {
  return REGIONAL_NUMBER.test(text);
}

export function numeric(frame: Frame, value: Scalar): Figure | Sum | Failure {
  if (value.kind === "blank") return NOUGHT;
  if (value.kind === "boolean") return value.truth ? UNIT : NOUGHT;
  if (value.kind !== "text") return value;
  const number = numberInText(value.text);
  if (number) return number;
  if (looksRegional(value.text)) return unknown(frame, `the text "${value.text}" as a number`);
  const text = value.text === "" ? "empty text" : `the text "${value.text}"`;
  return errorIn(value.cell ?? frame.at, "#VALUE!", `has ${text} where a number is needed`);
}

export function figureOf(frame: Frame, value: Constant): Figure {
  const number = numeric(frame, value);
  if (number.kind !== "number") throw number;
  return number;
}

/** Cut toward zero, as Excel does with positions and counts. */
export function integerOf(frame: Frame, value: Constant): number {
  const { num, den } = figureOf(frame, value).value;
  return Number(num / den);
}

export function truthOf(frame: Frame, value: Constant): boolean {
  if (value.kind !== "text") return !isZero(figureOf(frame, value).value);
  if (/^(true|false)$/i.test(value.text)) return value.text.length === "true".length;
  throw errorIn(value.cell ?? frame.at, "#VALUE!", `has the text "${value.text}" where TRUE or FALSE is needed`);
}

export function textOf(frame: Frame, value: Constant): string {
  if (value.kind === "text") return value.text;
  if (value.kind === "blank") return "";
  if (value.kind === "boolean") return value.truth ? "TRUE" : "FALSE";
  const text = String(shown(value));
  if (text.includes("e")) throw unknown(frame, "a very large or small number as text");
  return text;
}

/** To the 15 digits at which Excel compares. */
export function shown({ value }: Figure): number {
  return isWhole(value) ? Number(value.num) : Number(toNumber(value).toPrecision(15));
}

export function fromResult(frame: Frame, double: number): Figure {
  if (!Number.isFinite(double)) throw errorIn(frame.at, "#NUM!");
  return fromDouble(double);
}

/** Numbers come before text and text before TRUE and FALSE; a blank is the other side's kind of nothing. */
export function order(first: Constant, second: Constant): number {
  if (first.kind === "blank") return second.kind === "blank" ? 0 : -order(second, first);
  if (second.kind === "blank")
    return order(
      first,
      first.kind === "text" ? { kind: "text", text: "" } : first.kind === "number" ? NOUGHT : truth(false),
    );
  if (first.kind === "number" && second.kind === "number")
    return first.noisy || second.noisy ? Math.sign(shown(first) - shown(second)) : compare(first.value, second.value);
  if (first.kind === "text" && second.kind === "text") return collator.compare(first.text, second.text);
  if (first.kind === "boolean" && second.kind === "boolean") return Number(first.truth) - Number(second.truth);
  return TYPE_ORDER[first.kind] - TYPE_ORDER[second.kind];
}

export function total(frame: Frame, values: readonly Scalar[], factors?: readonly Figure[]): Scalar {
  const numbers = values.map((value) => numeric(frame, value));
  return (
    failureAmong(frame, numbers) ??
    weightedSum(numbers.map((of, index) => ({ of, factor: factors?.[index] ?? UNIT }) as Part))
  );
}

export function negative(frame: Frame, value: Scalar): Scalar {
  return total(frame, [value], [MINUS_ONE]);
}

export function times(frame: Frame, left: Scalar, right: Scalar): Scalar {
  const [first, second] = [numeric(frame, left), numeric(frame, right)];
  if (first.kind === "number" && !isFailure(second)) return weightedSum([{ factor: first, of: second }]);
  if (second.kind === "number" && !isFailure(first)) return weightedSum([{ factor: second, of: first }]);
  const [one, other] = [decisionIn(frame, first), decisionIn(frame, second)];
  if (one !== undefined && other !== undefined) {
    const [a, b] = [one, other].map((decision) => frame.model.nameOf(decision, frame.at));
    return refusal(
      frame,
      a === b ? `multiplies the decision ${a} by itself` : `multiplies two decisions, ${a} and ${b}`,
    );
  }
  const [fixed, varying] = one === undefined ? [first, second] : [second, first];
  return failureAmong(frame, [first, second]) ?? times(frame, constantPart(fixed as Sum), varying);
}

export function over(frame: Frame, left: Scalar, right: Scalar): Scalar {
  const inverse = attempt(() => {
    const { value, noisy } = figureOf(frame, constants(frame, [right], "divides by")[0]);
    return isZero(value) ? errorIn(frame.at, "#DIV/0!", "divides by zero") : figure(divide(ONE, value), noisy);
  });
  return times(frame, left, inverse);
}

export function power(frame: Frame, left: Scalar, right: Scalar): Scalar {
  if (right.kind === "number" && right.value.num === right.value.den) return numeric(frame, left);
  const [base, exponent] = constants(frame, [left, right], "takes a power with").map((value) => figureOf(frame, value));
  const { num, den } = base.value;
  if (num === 0n && exponent.value.num <= 0n) return errorIn(frame.at, isZero(exponent.value) ? "#NUM!" : "#DIV/0!");
  const count = Math.abs(toNumber(exponent.value));
  if (!isWhole(exponent.value) || count * Math.max(bitLength(num), bitLength(den)) > EXACT_POWER_BITS)
    return fromResult(frame, toNumber(base.value) ** toNumber(exponent.value));
  const [top, bottom] = [num ** BigInt(count), den ** BigInt(count)];
  return figure(exponent.value.num < 0n ? rational(bottom, top) : rational(top, bottom), base.noisy);
}

export function operate(frame: Frame, operator: string, left: Scalar, right: Scalar): Scalar {
  if (operator === "+") return total(frame, [left, right]);
  if (operator === "-") return total(frame, [left, right], [UNIT, MINUS_ONE]);
  if (operator === "*") return times(frame, left, right);
  if (operator === "/") return over(frame, left, right);
  if (operator === "^") return power(frame, left, right);
  if (operator === "&") {
    const texts = constants(frame, [left, right], "makes text of").map((value) => textOf(frame, value));
    return { kind: "text", text: texts.join("") };
  }
  // Every number compares with text alike, so `IF(B2="", 0, B2)` does not turn on the decision.
  const withText = left.kind === "text" || right.kind === "text";
  const sides = [left, right].map((side) => (withText && side.kind === "sum" ? NOUGHT : side));
  const [first, second] = constants(frame, sides, "makes a comparison with");
  return truth(COMPARISONS[operator](order(first, second)));
}

// How criteria and lookups recognise a value.
import type { Condition } from "../../../model/problem";
import { areaKey } from "../areas";
import type { Frame } from "../frame";
import { forEachPosition, rangeOf } from "../values/grids";
import { whenever } from "../values/cases";
import { constants, unknown, varies } from "../values/failures";
import { looksRegional, numberInText, shown } from "../values/scalars";
import { comparison, given } from "../values/tests";
import { type Constant, type Grid, NOUGHT, type Plain, type Scalar, isAmount, truth } from "../values/values";

const USE = "has a condition on";

export interface Criterion {
  /** Set when just the values with this `looseKey` match. */
  readonly key?: string;
  matches(value: Scalar): Condition;
}

export function hasWildcards(value: Constant): boolean {
  return value.kind === "text" && /[*?~]/.test(value.text);
}

export function wildcardPattern(text: string): RegExp {
  const source = text.replace(/~[*?~]|[^\w\s]/g, (piece) => {
    if (piece === "*" || piece === "?") return piece === "*" ? ".*" : ".";
    return piece.slice(-1).replace(/[\\^$.*+?()[\]{}|]/, "\\$&");
  });
  return new RegExp(`^${source}$`, "is");
}

/** Equal for values that a lookup takes to be the same. */
export function exactKey(value: Scalar): string {
  if (value.kind === "number") return `#${shown(value)}`;
  if (value.kind === "text") return `"${value.text.toLowerCase()}`;
  if (value.kind === "error") return `!${value.code}`;
  return value.kind === "boolean" ? `${value.truth}` : value.kind;
}

/** A criterion, unlike a lookup, takes the text "1" for the number. */
export function looseKey(value: Scalar): string {
  return exactKey((value.kind === "text" && numberInText(value.text)) || value);
}

/** Where each key occurs in a range that no variable reaches, counting row by row; `null` for any other grid. */
export function indexOf(reader: Frame, { area, width }: Grid, keyOf: typeof exactKey): Map<string, number[]> | null {
  if (!area) return null;
  return reader.model.remember(`${keyOf === exactKey ? "exact" : "loose"} ${areaKey(area)}`, reader, (frame) => {
    if (frame.model.dependence.mayDepend(area)) return null;
    const index = new Map<string, number[]>();
    const grid = rangeOf(frame, area);
    forEachPosition([grid], (row, column) => {
      const key = keyOf(grid.at(row, column));
      if (!index.get(key)?.push(row * width + column)) index.set(key, [row * width + column]);
    });
    return index;
  });
}

export function criterionOf(frame: Frame, wanted: Plain): Criterion {
  if (wanted.kind === "error") throw unknown(frame, "an error value as a criterion");
  if (wanted.kind === "refusal" && wanted.criterion)
    return comparing(frame, wanted.criterion.sign, wanted.criterion.amount);
  if (varies(frame, wanted)) return comparing(frame, "", wanted);
  const [value] = constants(frame, [wanted], USE);
  const [, sign = "", rest = ""] = value.kind === "text" ? (/^(<>|<=|>=|<|>|=)?(.*)$/s.exec(value.text) ?? []) : [];
  const target = value.kind === "text" ? targetIn(frame, rest) : value.kind === "blank" ? NOUGHT : value;
  const passes = testFor(frame, sign, target);
  const matches = (cell: Plain): Condition => {
    if (cell.kind === "error") return given(sign === "<>");
    if (target.kind === "number" && varies(frame, cell)) return comparison(frame, sign || "=", cell, target);
    // No number matches text, whatever the plan.
    return passes(cell.kind === "sum" && target.kind !== "number" ? NOUGHT : constants(frame, [cell], USE)[0]);
  };
  return {
    key:
      (sign === "" || sign === "=") && (value.kind !== "text" || rest !== "") && !hasWildcards(target)
        ? looseKey(target)
        : undefined,
    matches: (cell) => whenever(frame, cell, matches),
  };
}

/** With an amount that changes with the plan. */
function comparing(frame: Frame, sign: string, amount: Plain): Criterion {
  const matches = (cell: Plain): Condition => {
    const number = (cell.kind === "text" && (sign === "" || sign === "=") && numberInText(cell.text)) || cell;
    const isComparable = isAmount(number) || number.kind === "unknown" || number.kind === "refusal";
    return isComparable ? comparison(frame, sign || "=", number, amount) : given(sign === "<>");
  };
  return { matches: (cell) => whenever(frame, cell, matches) };
}

function targetIn(frame: Frame, text: string): Constant {
  if (/^(true|false)$/i.test(text)) return truth(text.length === "true".length);
  const number = numberInText(text);
  if (!number && (looksRegional(text) || /^#[A-Z/0]+[!?A]$/i.test(text)))
    throw unknown(frame, `the criterion "${text}"`);
  return number ?? { kind: "text", text };
}

function testFor(frame: Frame, sign: string, target: Constant): (cell: Constant) => Condition {
  if (sign !== "" && sign !== "=" && sign !== "<>")
    return (cell) => (cell.kind === target.kind ? comparison(frame, sign, cell, target) : given(false));
  const key = exactKey(target);
  if (key === '"')
    return (cell) => given((cell.kind === "blank" || (sign === "" && exactKey(cell) === key)) !== (sign === "<>"));
  if (target.kind === "text" && hasWildcards(target)) {
    const pattern = wildcardPattern(target.text);
    return (cell) => given((cell.kind === "text" && pattern.test(cell.text)) !== (sign === "<>"));
  }
  return (cell) => given(sign === "<>" ? exactKey(cell) !== key : looseKey(cell) === key);
}

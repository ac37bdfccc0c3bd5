// Where a lookup finds its key in a row or a column.
import type { Option } from "../../../model/parts/amounts";
import { firstOf } from "../../../model/parts/conditions";
import type { Condition } from "../../../model/problem";
import { NEVER, isAlways } from "../../../model/expressions";
import type { Rational } from "../../../numbers/rational";
import { areaKey } from "../areas";
import type { Call, Frame } from "../frame";
import { originOf, whenever } from "../values/cases";
import { HINTS, attempt, constants, unknown } from "../values/failures";
import { forEachPosition, rangeOf } from "../values/grids";
import { order } from "../values/scalars";
import { type Steps, comparison, findingsOf, given, stepsOf } from "../values/tests";
import { type Constant, type Grid, type Plain, type Scalar, isAmount, isFailure } from "../values/values";
import { exactKey, hasWildcards, indexOf, wildcardPattern } from "./matching";

interface Entry {
  readonly value: Constant;
  readonly position: number;
}

const USE = "has a lookup that turns on";
export const NOWHERE = -1;

/** A cell as a candidate for a key of this kind; `null` if it can be none, whatever the plan. */
function candidate(frame: Frame, value: Scalar, kind: Constant["kind"]): Constant | null {
  if (value.kind === "error" || (value.kind === "sum" && kind !== "number")) return null;
  const [constant] = constants(frame, [value], USE, HINTS.lookup);
  return constant.kind === kind && kind !== "blank" ? constant : null;
}

function entriesOf(frame: Frame, line: Grid, kind: Constant["kind"]): Entry[] {
  const entries: Entry[] = [];
  forEachPosition([line], (row, column) => {
    const value = candidate(frame, line.at(row, column), kind);
    if (value) entries.push({ value, position: row + column });
  });
  return entries;
}

export function entryAt(line: Grid, position: number): Scalar {
  return line.width === 1 ? line.at(position, 0) : line.at(0, position);
}

function patternOf(key: Plain, wildcards: boolean): RegExp | null {
  return wildcards && key.kind === "text" && hasWildcards(key) ? wildcardPattern(key.text) : null;
}

function isMatch(value: Plain, key: Plain, pattern: RegExp | null): boolean {
  return pattern && value.kind === "text" ? pattern.test(value.text) : exactKey(value) === exactKey(key);
}

function findExact(frame: Frame, line: Grid, key: Constant, wildcards: boolean, fromEnd = false): number {
  if (key.kind === "blank") return NOWHERE;
  const pattern = patternOf(key, wildcards);
  const index = pattern ? null : indexOf(frame, line, exactKey);
  if (index) {
    const positions = index.get(exactKey(key)) ?? [NOWHERE];
    return positions[fromEnd ? positions.length - 1 : 0];
  }
  const last = line.lastRow + line.lastColumn;
  for (let step = 0; step <= last; step++) {
    const position = fromEnd ? last - step : step;
    const value = candidate(frame, entryAt(line, position), key.kind);
    if (value && isMatch(value, key, pattern)) return position;
  }
  return NOWHERE;
}

/** The last entry that does not pass the key, in a rising (1) or falling (-1) list. */
function findSorted(reader: Frame, line: Grid, key: Constant, direction: number): number {
  const { area } = line;
  const sorted = (frame: Frame): Entry[] | null => {
    const entries = entriesOf(frame, area ? rangeOf(frame, area) : line, key.kind);
    return entries.every(({ value }, at) => at === 0 || direction * order(entries[at - 1].value, value) <= 0)
      ? entries
      : null;
  };
  const entries = area
    ? reader.model.remember(`${key.kind} ${direction} ${areaKey(area)}`, reader, sorted)
    : sorted(reader);
  // Excel's answer then depends on the very steps of its search.
  if (!entries || key.kind === "blank")
    throw unknown(reader, "an approximate lookup of a blank, or in an unsorted list");
  let [low, high] = [0, entries.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (direction * order(entries[middle].value, key) <= 0) low = middle + 1;
    else high = middle;
  }
  if (low === 0) return NOWHERE;
  if (direction < 0 && low > 1 && order(entries[low - 2].value, key) === 0)
    throw unknown(reader, "MATCH among equal values in a falling list");
  return entries[low - 1].position;
}

/** As XLOOKUP and XMATCH search. */
function findByMode(call: Call, line: Grid, key: Constant, match: number, search: number): number {
  const { frame } = call;
  if (key.kind === "blank" || Math.abs(search) > 1 || match > 2 || match < -1)
    throw unknown(frame, `this kind of ${call.name}`);
  const exact = findExact(frame, line, key, match === 2, search < 0);
  if (exact !== NOWHERE || Math.abs(match) !== 1) return exact;
  const beyond = entriesOf(frame, line, key.kind).filter(({ value }) => match * order(value, key) > 0);
  if (beyond.length === 0) {
    const others = (["number", "text", "boolean"] as const).filter((kind) => kind !== key.kind);
    if (others.some((kind) => entriesOf(frame, line, kind).length > 0))
      throw unknown(frame, `${call.name} among numbers and text`);
    return NOWHERE;
  }
  if (search < 0) beyond.reverse();
  return beyond.reduce((best, entry) => (match * order(entry.value, best.value) < 0 ? entry : best)).position;
}

/** `way` names the kind of search, so that all the formulas which make it in one range share its steps. */
function positionsOf(
  frame: Frame,
  line: Grid,
  key: Plain,
  way: string,
  find: (key: Constant) => number,
): Option<number>[] {
  const numbers = (): Rational[] =>
    entriesOf(frame, line, "number").flatMap(({ value }) => (value.kind === "number" ? value.value : []));
  const steps = (): Steps => stepsOf(numbers(), find);
  const { area } = line;
  const { dependence, remember } = frame.model;
  return findingsOf(frame, key, find, () =>
    area && !dependence.mayDepend(area) ? remember(`steps ${way} ${areaKey(area)}`, frame, steps) : steps(),
  );
}

/** An exact search goes on where the line itself changes with the plan, by testing each of its cells. */
function orByTesting(
  frame: Frame,
  line: Grid,
  key: Plain,
  search: { wildcards: boolean; fromEnd: boolean },
  inFixedLine: () => Option<number>[],
): Option<number>[] {
  const found = attempt(inFixedLine);
  if (Array.isArray(found)) return found;
  if (found.kind !== "refusal" || isFailure(key)) throw found;
  const pattern = patternOf(key, search.wildcards);
  const matches = (cell: Plain): Condition => {
    if (cell.kind === "refusal" || cell.kind === "unknown") throw cell;
    if (isAmount(cell) || isAmount(key))
      return isAmount(cell) && isAmount(key) ? comparison(frame, "=", cell, key) : NEVER;
    return given(isMatch(cell, key, pattern));
  };
  const last = line.lastRow + line.lastColumn;
  const positions = Array.from({ length: last + 1 }, (_, step) => (search.fromEnd ? last - step : step));
  const tests: Condition[] = [];
  while (tests.length <= last && !isAlways(tests.at(-1) ?? NEVER))
    tests.push(whenever(frame, entryAt(line, positions[tests.length]), matches));
  return firstOf(originOf(frame), tests).map((when, index) => ({
    when,
    value: index < tests.length ? positions[index] : NOWHERE,
  }));
}

/** As MATCH searches: for an equal entry (0), or in a rising (1) or a falling (−1) list. */
export function searchByType(frame: Frame, line: Grid, key: Plain, type: number): Option<number>[] {
  if (type !== 0) return positionsOf(frame, line, key, `${type}`, (each) => findSorted(frame, line, each, type));
  return orByTesting(frame, line, key, { wildcards: true, fromEnd: false }, () =>
    positionsOf(frame, line, key, `${type}`, (each) => findExact(frame, line, each, true)),
  );
}

export function searchByMode(call: Call, line: Grid, key: Plain, match: number, search: number): Option<number>[] {
  const inFixedLine = (): Option<number>[] =>
    positionsOf(call.frame, line, key, `${match} ${search}`, (each) => findByMode(call, line, each, match, search));
  if (Math.abs(match) === 1) return inFixedLine();
  return orByTesting(call.frame, line, key, { wildcards: match === 2, fromEnd: search < 0 }, inFixedLine);
}

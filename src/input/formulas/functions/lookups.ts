import { areaKey } from "../areas";
import type { Call, Frame, Functions, Implementation } from "../frame";
import { asGrid, forEachPosition, partOf, rangeOf } from "../values/grids";
import { constants, integerOf, order, truthOf, unknown } from "../values/scalars";
import { type Constant, type Failure, type Grid, type Scalar, errorIn, whole } from "../values/values";
import { exactKey, hasWildcards, indexOf, wildcardPattern } from "./matching";

interface Entry {
  readonly value: Constant;
  readonly position: number;
}

const USE = "has a lookup that turns on";
const NOWHERE = -1;

function notFound({ frame, name }: Call): Failure {
  return errorIn(frame.at, "#N/A", `has a ${name} that finds nothing`);
}

/** A cell as a candidate for a key of this kind; `null` if it can be none, whatever the plan. */
function candidate(frame: Frame, value: Scalar, kind: Constant["kind"]): Constant | null {
  if (value.kind === "error" || (value.kind === "sum" && kind !== "number")) return null;
  const [constant] = constants(frame, [value], USE);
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

function findExact(frame: Frame, line: Grid, key: Constant, wildcards: boolean, fromEnd = false): number {
  if (key.kind === "blank") return NOWHERE;
  const pattern = wildcards && key.kind === "text" && hasWildcards(key) ? wildcardPattern(key.text) : null;
  const wanted = exactKey(key);
  const index = pattern ? null : indexOf(frame, line, exactKey);
  if (index) {
    const positions = index.get(wanted) ?? [NOWHERE];
    return positions[fromEnd ? positions.length - 1 : 0];
  }
  const last = line.lastRow + line.lastColumn;
  for (let step = 0; step <= last; step++) {
    const position = fromEnd ? last - step : step;
    const value = candidate(frame, line.width === 1 ? line.at(position, 0) : line.at(0, position), key.kind);
    if (value && (pattern && value.kind === "text" ? pattern.test(value.text) : exactKey(value) === wanted))
      return position;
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
function findByMode(call: Call, line: Grid, key: Constant, modes: readonly Constant[]): number {
  const { frame } = call;
  const [match, search] = modes.map((mode) => integerOf(frame, mode));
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

function lineIn(call: Call, index: number): Grid {
  const line = asGrid(call.frame, call.array(index));
  if (line.height > 1 && line.width > 1) throw errorIn(call.frame.at, call.name.startsWith("X") ? "#VALUE!" : "#N/A");
  return line;
}

function sliceOf(frame: Frame, grid: Grid, isColumn: boolean, index: number): Grid {
  return isColumn ? partOf(frame, grid, 0, index, grid.height, 1) : partOf(frame, grid, index, 0, 1, grid.width);
}

function tableLookup(vertical: boolean): Implementation {
  return (call) => {
    const { frame } = call;
    const table = asGrid(frame, call.array(1));
    return call.each([0, 2, 3], (...values) => {
      const [key, place, approximate] = constants(frame, values, USE);
      const offset = integerOf(frame, place) - 1;
      const line = sliceOf(frame, table, vertical, 0);
      const isSorted = call.args.length < 4 || truthOf(frame, approximate);
      const position = isSorted ? findSorted(frame, line, key, 1) : findExact(frame, line, key, true);
      if (position === NOWHERE) return notFound(call);
      if (offset < 0 || offset >= (vertical ? table.width : table.height))
        return errorIn(frame.at, offset < 0 ? "#VALUE!" : "#REF!");
      return vertical ? table.at(position, offset) : table.at(offset, position);
    });
  };
}

export const LOOKUPS: Functions = {
  VLOOKUP: tableLookup(true),
  HLOOKUP: tableLookup(false),
  MATCH: (call) => {
    const { frame } = call;
    const line = lineIn(call, 1);
    return call.each([0, 2], (...values) => {
      const [key, type] = constants(frame, values, USE);
      const direction = call.args.length < 3 ? 1 : Math.sign(integerOf(frame, type));
      const position = direction === 0 ? findExact(frame, line, key, true) : findSorted(frame, line, key, direction);
      return position === NOWHERE ? notFound(call) : whole(position + 1);
    });
  },
  LOOKUP: (call) => {
    const { frame } = call;
    const table = asGrid(frame, call.array(1));
    const tall = table.height >= table.width;
    const results = call.has(2)
      ? lineIn(call, 2)
      : sliceOf(frame, table, tall, (tall ? table.width : table.height) - 1);
    return call.each([0], (key) => {
      const position = findSorted(frame, sliceOf(frame, table, tall, 0), constants(frame, [key], USE)[0], 1);
      if (position === NOWHERE) return notFound(call);
      if (position < results.height * results.width)
        return results.width === 1 ? results.at(position, 0) : results.at(0, position);
      frame.touched = true;
      return unknown(frame, "LOOKUP with too short a result range");
    });
  },
  XMATCH: (call) => {
    const line = lineIn(call, 1);
    return call.each([0, 2, 3], (...values) => {
      const [key, ...modes] = constants(call.frame, values, USE);
      const position = findByMode(call, line, key, modes);
      return position === NOWHERE ? notFound(call) : whole(position + 1);
    });
  },
  XLOOKUP: (call) => {
    const { frame } = call;
    const line = lineIn(call, 1);
    const results = asGrid(frame, call.array(2));
    const across = line.width > 1 || (line.height === 1 && results.height > 1);
    if (across ? results.width !== line.width : results.height !== line.height) return errorIn(frame.at, "#VALUE!");
    return call.each([0, 4, 5], (...values) => {
      const [key, ...modes] = constants(frame, values, USE);
      const position = findByMode(call, line, key, modes);
      if (position !== NOWHERE) return sliceOf(frame, results, across, position);
      return call.has(3) ? call.value(3) : notFound(call);
    });
  },
};

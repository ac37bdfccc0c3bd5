import type { Call, Frame, Functions, Implementation } from "../frame";
import { branch, positionsBy } from "../values/branches";
import { constants, unknown } from "../values/failures";
import { asGrid, partOf } from "../values/grids";
import { integerOf, truthOf } from "../values/scalars";
import { type Constant, type Failure, type Grid, type Plain, type Value, errorIn, whole } from "../values/values";
import { NOWHERE, entryAt, searchByMode, searchByType } from "./searches";

function notFound({ frame, name }: Call): Failure {
  return errorIn(frame.at, "#N/A", `has a ${name} that finds nothing`);
}

function setting({ frame, name }: Call, value: Plain): Constant {
  const hint = "Only what it looks for can change with the plan";
  return constants(frame, [value], `takes the way that ${name} searches from`, hint)[0];
}

function modesIn(call: Call, values: readonly Plain[]): [match: number, search: number] {
  const [match, search] = values.map((value) => integerOf(call.frame, setting(call, value)));
  return [match, search];
}

function numbered(call: Call, position: number): Value {
  return position === NOWHERE ? notFound(call) : whole(position + 1);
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
    const [count, alikeFrom] = vertical ? [table.width, table.lastColumn + 1] : [table.height, table.lastRow + 1];
    return call.each([0, 2, 3], (key, place, approximate) => {
      const places = positionsBy(frame, place, count, alikeFrom);
      const isSorted = call.args.length < 4 || truthOf(frame, setting(call, approximate));
      const positions = searchByType(frame, sliceOf(frame, table, vertical, 0), key, Number(isSorted));
      return branch(frame, positions, (position) => {
        if (position === NOWHERE) return notFound(call);
        return branch(frame, places, (number) => {
          if (number < 1 || number > count) return errorIn(frame.at, number < 1 ? "#VALUE!" : "#REF!");
          return vertical ? table.at(position, number - 1) : table.at(number - 1, position);
        });
      });
    });
  };
}

export const LOOKUPS: Functions = {
  VLOOKUP: tableLookup(true),
  HLOOKUP: tableLookup(false),
  MATCH: (call) => {
    const { frame } = call;
    const line = lineIn(call, 1);
    return call.each([0, 2], (key, type) => {
      const direction = call.args.length < 3 ? 1 : Math.sign(integerOf(frame, setting(call, type)));
      return branch(frame, searchByType(frame, line, key, direction), (position) => numbered(call, position));
    });
  },
  LOOKUP: (call) => {
    const { frame } = call;
    const table = asGrid(frame, call.array(1));
    const tall = table.height >= table.width;
    const results = call.has(2)
      ? lineIn(call, 2)
      : sliceOf(frame, table, tall, (tall ? table.width : table.height) - 1);
    return call.each([0], (key) =>
      branch(frame, searchByType(frame, sliceOf(frame, table, tall, 0), key, 1), (position) => {
        if (position === NOWHERE) return notFound(call);
        if (position < results.height * results.width) return entryAt(results, position);
        frame.touched = true;
        return unknown(frame, "LOOKUP with too short a result range");
      }),
    );
  },
  XMATCH: (call) => {
    const line = lineIn(call, 1);
    return call.each([0, 2, 3], (key, ...modes) =>
      branch(call.frame, searchByMode(call, line, key, ...modesIn(call, modes)), (position) =>
        numbered(call, position),
      ),
    );
  },
  XLOOKUP: (call) => {
    const { frame } = call;
    const line = lineIn(call, 1);
    const results = asGrid(frame, call.array(2));
    const across = line.width > 1 || (line.height === 1 && results.height > 1);
    if (across ? results.width !== line.width : results.height !== line.height) return errorIn(frame.at, "#VALUE!");
    return call.each([0, 4, 5], (key, ...modes) =>
      branch(frame, searchByMode(call, line, key, ...modesIn(call, modes)), (position) => {
        if (position !== NOWHERE) return sliceOf(frame, results, across, position);
        return call.has(3) ? call.value(3) : notFound(call);
      }),
    );
  },
};

import { heightOf, widthOf } from "../../../workbook/address";
import { resized } from "../areas";
import type { Call, Functions, Implementation } from "../frame";
import { asGrid, forEachPosition, rangeOf } from "../values/grids";
import { over, total } from "../values/scalars";
import { type Grid, type Scalar, type Value, errorIn, whole } from "../values/values";
import { criterionOf, indexOf, looseKey } from "./matching";
import { isCounted } from "./totals";

type Summary = (call: Call, values: Scalar[], count: number) => Scalar;

const sum: Summary = (call, values) => total(call.frame, values);
const average: Summary = (call, values) => over(call.frame, total(call.frame, values), whole(values.length));
const count: Summary = (_call, _values, matches) => whole(matches);

/** Summarises the cells of `added` that meet every criterion; ranges and criteria alternate from argument `first`. */
function summarise(call: Call, added: Grid | null, first: number, end: number, summary: Summary): Value {
  const { frame } = call;
  const starts = Array.from({ length: Math.ceil((end - first) / 2) }, (_, pair) => first + 2 * pair);
  const tested = starts.map((index) => asGrid(frame, call.value(index)));
  const grids = added ? [...tested, added] : tested;
  if (tested.length === 0 || grids.some(({ height, width }) => height !== grids[0].height || width !== grids[0].width))
    return errorIn(frame.at, "#VALUE!", `gives ${call.name} ranges of different sizes`);
  const { width } = grids[0];
  return call.each(
    starts.map((index) => index + 1),
    (...given) => {
      const criteria = given.map((value) => criterionOf(frame, value, `has a ${call.name} condition on`));
      const values: Scalar[] = [];
      let matches = 0;
      const visit = (row: number, column: number, copies = 1): void => {
        if (!criteria.every((criterion, index) => criterion.matches(tested[index].at(row, column)))) return;
        matches += copies;
        const value = added?.at(row, column);
        if (value && isCounted(value)) values.push(value);
      };
      const [fewest] = criteria
        .flatMap(({ key }, position) => {
          const index = key === undefined ? null : indexOf(frame, tested[position], looseKey);
          return index ? [index.get(key ?? "") ?? []] : [];
        })
        .sort((one, other) => one.length - other.length);
      if (fewest) for (const offset of fewest) visit(Math.floor(offset / width), offset % width);
      else forEachPosition(grids, visit);
      return summary(call, values, matches);
    },
  );
}

function withOneCriterion(summary: Summary): Implementation {
  return (call) => {
    const tested = asGrid(call.frame, call.value(0));
    const { area } = call.has(2) ? asGrid(call.frame, call.value(2)) : tested;
    if (!area) return errorIn(call.frame.at, "#VALUE!");
    const added = rangeOf(call.frame, resized(area, tested.height, tested.width));
    // Should the criterion be beyond us, only the cells that the arguments name are searched for variables.
    if (heightOf(area) < added.height || widthOf(area) < added.width)
      call.frame.touched ||= call.frame.model.dependence.mayDepend(added.area ?? area);
    return summarise(call, added, 0, 2, summary);
  };
}

function withCriteria(summary: Summary): Implementation {
  return (call) => summarise(call, asGrid(call.frame, call.value(0)), 1, call.args.length, summary);
}

export const CONDITIONAL_TOTALS: Functions = {
  SUMIF: withOneCriterion(sum),
  AVERAGEIF: withOneCriterion(average),
  SUMIFS: withCriteria(sum),
  AVERAGEIFS: withCriteria(average),
  COUNTIF: (call) => summarise(call, null, 0, 2, count),
  COUNTIFS: (call) => summarise(call, null, 0, call.args.length, count),
};

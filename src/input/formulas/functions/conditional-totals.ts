import { allOf } from "../../../model/parts/conditions";
import type { Condition } from "../../../model/problem";
import { ALWAYS, NEVER, isAlways, isNever, scaled, sumOfExprs } from "../../../model/expressions";
import { rational } from "../../../numbers/rational";
import { heightOf, widthOf } from "../../../workbook/address";
import { resized } from "../areas";
import type { Call, Frame, Functions, Implementation } from "../frame";
import { asGrid, forEachPosition, rangeOf } from "../values/grids";
import { ifElse, originOf } from "../values/cases";
import { over, total } from "../values/operators";
import { amountOf } from "../values/sums";
import { type Grid, NOUGHT, type Scalar, type Value, errorIn } from "../values/values";
import { criterionOf, indexOf, looseKey } from "./matching";
import { counted, countedWhen, isCounted } from "./totals";

/** A position that meets every criterion, or may, with the value that it would add. */
interface Match {
  readonly when: Condition;
  readonly copies: number;
  readonly value: Scalar | undefined;
}

type Summary = (frame: Frame, matches: readonly Match[]) => Scalar;

const sum: Summary = (frame, matches) => {
  const added = matches.flatMap(({ when, value }) =>
    value && isCounted(value) ? ifElse(frame, when, counted(frame, value), NOUGHT) : [],
  );
  return total(frame, added);
};
const average: Summary = (frame, matches) => {
  const numbers = matches.map(({ when, value }) => (value ? both(frame, when, countedWhen(frame, value)) : NEVER));
  return over(frame, sum(frame, matches), amountOf(sumOfExprs(numbers)));
};
const count: Summary = (_, matches) =>
  amountOf(sumOfExprs(matches.map(({ when, copies }) => scaled(when, rational(copies)))));

function both(frame: Frame, first: Condition, second: Condition): Condition {
  if (isAlways(first) || isNever(second)) return second;
  return isAlways(second) ? first : allOf(originOf(frame), [first, second]);
}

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
      const criteria = given.map((value) => criterionOf(frame, value));
      const matches: Match[] = [];
      const visit = (row: number, column: number, copies = 1): void => {
        let when = ALWAYS;
        for (let index = 0; index < criteria.length && !isNever(when); index++)
          when = both(frame, when, criteria[index].matches(tested[index].at(row, column)));
        if (!isNever(when)) matches.push({ when, copies, value: added?.at(row, column) });
      };
      const [fewest] = criteria
        .flatMap(({ key }, position) => {
          const index = key === undefined ? null : indexOf(frame, tested[position], looseKey);
          return index ? [index.get(key ?? "") ?? []] : [];
        })
        .sort((one, other) => one.length - other.length);
      if (fewest) for (const offset of fewest) visit(Math.floor(offset / width), offset % width);
      else forEachPosition(grids, visit);
      return summary(frame, matches);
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

// The functions that are linear in what they add up.
import { cached } from "../../../model/collections";
import type { LinearExpr } from "../../../model/problem";
import { sumOfExprs } from "../../../model/expressions";
import type { SheetArea } from "../../../workbook/address";
import { areaKey, isSmall, piecesOf } from "../areas";
import type { Call, Frame, Functions } from "../frame";
import { asGrid, forEachElement, forEachPosition, gridOf, rangeOf, transposed } from "../values/grids";
import { casesIn, lifted, whenever } from "../values/cases";
import { constants, refusal, unknown } from "../values/failures";
import { over, times, total } from "../values/operators";
import { integerOf, numeric } from "../values/scalars";
import { amountOf } from "../values/sums";
import { given } from "../values/tests";
import { type Figure, NOUGHT, type Scalar, UNIT, type Value, errorIn, isAmount, whole } from "../values/values";

const LINEAR_SUBTOTALS = [1, 2, 3, 9];

/** Within a range, totals pass over text, TRUE, FALSE and blanks. */
export function isCounted(value: Scalar): boolean {
  return value.kind !== "text" && value.kind !== "boolean" && value.kind !== "blank";
}

/** What it adds to a total. */
export function counted(frame: Frame, value: Scalar): Scalar {
  if (value.kind === "cases") return lifted(frame, [value], (each) => counted(frame, each));
  return isCounted(value) ? value : NOUGHT;
}

/** 1 where it counts as a number. */
export function countedWhen(frame: Frame, value: Scalar): LinearExpr {
  return whenever(frame, value, (each) => given(isCounted(each)));
}

/** For a function in which a cell that is passed over is not the same as 0. */
function alwaysNumbers(call: Call, first = 0): Scalar[] {
  const numbers = numbersIn(call, first);
  if (numbers.every((number) => casesIn(number).every(({ value }) => isCounted(value)))) return numbers;
  const reason = `gives ${call.name} a cell that is a number only for some plans`;
  throw refusal(call.frame, reason, "Make it a number for all");
}

/** The numbers among the arguments. One given directly, not in a range, is converted. */
export function numbersIn(call: Call, first = 0): Scalar[] {
  const numbers: Scalar[] = [];
  for (let index = first; index < call.args.length; index++) {
    const value = call.value(index);
    if (value.kind !== "grid" && value.kind !== "union") numbers.push(numeric(call.frame, value));
    else
      forEachElement(value, (element, count) => {
        if (isCounted(element)) for (let copy = 0; copy < count; copy++) numbers.push(element);
      });
  }
  return numbers;
}

function sumOf(frame: Frame, value: Value): Scalar {
  if (value.kind === "union") {
    const sums = value.grids.map((grid) => sumOf(frame, grid));
    return total(frame, sums);
  }
  if (value.kind !== "grid") return value;
  if (value.area && !isSmall(value.area)) return sumOfRange(frame, value.area);
  const values: Scalar[] = [];
  const counts: Figure[] = [];
  forEachElement(value, (element, count) => {
    if (!isCounted(element)) return;
    values.push(counted(frame, element));
    counts.push(count === 1 ? UNIT : whole(count));
  });
  return total(frame, values, counts);
}

function sumOfRange(reader: Frame, range: SheetArea): Scalar {
  const area = reader.model.dependence.filled(range);
  if (!area) return NOUGHT;
  return reader.model.remember(`sum ${areaKey(area)}`, reader, (frame) => {
    const pieces = isSmall(area) ? [area] : piecesOf(area);
    const sums = pieces.map((piece) => sumOf(frame, rangeOf(frame, piece)));
    return total(frame, sums);
  });
}

function sumProduct(call: Call): Scalar {
  const { frame } = call;
  const grids = call.args.map((_, index) => asGrid(frame, call.array(index)));
  if (grids.length === 0 || grids.some(({ height, width }) => height !== grids[0].height || width !== grids[0].width))
    return errorIn(frame.at, "#VALUE!", "gives SUMPRODUCT ranges of different sizes");
  const products: Scalar[] = [];
  forEachPosition(grids, (row, column, count) => {
    const factors = grids.map((grid) => grid.at(row, column)).map((value) => counted(frame, value));
    const isNought = factors.some((value) => value.kind === "number" && value.value.num === 0n);
    if (isNought && factors.every(isAmount)) return;
    if (count > 1) factors.push(whole(count));
    products.push(factors.reduce((product, factor) => times(frame, product, factor)));
  });
  return total(frame, products);
}

function matrixProduct(call: Call): Value {
  const { frame } = call;
  const [left, right] = [asGrid(frame, call.array(0)), asGrid(frame, call.array(1))];
  if (left.width !== right.height) return errorIn(frame.at, "#VALUE!", "gives MMULT ranges whose sizes do not fit");
  const strict = (value: Scalar): Scalar =>
    lifted(frame, [value], (each) =>
      isCounted(each)
        ? each
        : errorIn(frame.at, "#VALUE!", "gives MMULT a blank cell or text where a number is needed"),
    );
  const known = new Map<number, Scalar>();
  return gridOf(left.height, right.width, (row, column) => {
    const product = (_: unknown, step: number): Scalar =>
      times(frame, strict(left.at(row, step)), strict(right.at(step, column)));
    return cached(known, row * right.width + column, () => total(frame, Array.from({ length: left.width }, product)));
  });
}

export const TOTALS: Functions = {
  SUM: (call) => {
    const sums = call.args.map((_, index) => sumOf(call.frame, call.value(index)));
    return total(call.frame, sums);
  },
  SUMPRODUCT: sumProduct,
  MMULT: matrixProduct,
  TRANSPOSE: (call) => transposed(asGrid(call.frame, call.array(0))),
  AVERAGE: (call) => {
    const numbers = numbersIn(call);
    const { frame } = call;
    const count = amountOf(sumOfExprs(numbers.map((number) => countedWhen(frame, number))));
    const added = numbers.map((number) => counted(frame, number));
    return over(frame, total(frame, added), count);
  },
  PRODUCT: (call) => {
    const [first = NOUGHT, ...rest] = alwaysNumbers(call);
    return rest.reduce((product, factor) => times(call.frame, product, factor), first);
  },
  NPV: (call) => {
    const { frame } = call;
    const flows = alwaysNumbers(call, 1);
    return call.each([0], (rate) => {
      const growth = total(frame, [UNIT, rate]);
      return flows.reduceRight((later, flow) => over(frame, total(frame, [flow, later]), growth), NOUGHT);
    });
  },
  SUBTOTAL: (call) =>
    call.each([0], (code) => {
      const kind = integerOf(call.frame, constants(call.frame, [code], "chooses a SUBTOTAL by")[0]) % 100;
      if (!LINEAR_SUBTOTALS.includes(kind)) constants(call.frame, numbersIn(call, 1), "uses SUBTOTAL on");
      // It leaves out filtered rows, which the cells do not show.
      throw unknown(call.frame, "SUBTOTAL");
    }),
};

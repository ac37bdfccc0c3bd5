// Reads an order's figures exactly, and refuses by cell what is none.
import { isBlank, quoted, textOf } from "../../../../input/cells/cell-text";
import { measureOf } from "../../../../input/cells/measures";
import { createNumberReader } from "../../../../input/cells/number-reader";
import { type Slot, answersAt, faultAt } from "../../../../input/cells/slots";
import type { Unit } from "../../../../input/cells/units";
import type { Sheet } from "../../../../input/lists/columns";
import { isDash } from "../../../../input/model/model-words";
import type { MayBeNoisy } from "../../../../model/noise";
import { type Rational, ZERO, add, isWhole, rational, sign } from "../../../../numbers/rational";
import type { Fault } from "../../../../workbook/fault";

/** A cell, or a figure that was given beside the sheet under the key `field`. */
export interface Figure extends Slot {
  readonly field?: string;
}

/** Each gives `undefined` for a figure that it has refused. */
export interface OrderNumbers {
  /** In the figure's own unit, and 0 or more. */
  length(figure: Figure): Rational | undefined;
  count(figure: Figure, least?: number): number | undefined;
  cost(figure: Figure): { readonly price: Rational; readonly per?: Unit } | undefined;
  refuse(figure: Figure, message: string, ...answers: NonNullable<Fault["answers"]>[]): undefined;
  /** Of all that were read so far. */
  noise(): MayBeNoisy;
}

/** Thousands of such counts still add up exactly in a double. */
export const LARGEST_COUNT = 1_000_000_000_000;
const MARKS = { "decimal-comma": "Decimals follow a comma", "decimal-point": "Decimals follow a point" };

export function orderNumbers({ cells, choices }: Sheet, figures: readonly Figure[], faults: Fault[]): OrderNumbers {
  const said = choices.find(MARKS, () => true);
  const numberCells = figures.map(({ cell }) => cell && measureOf(cell).number);
  const read = createNumberReader(numberCells, cells.decimalMark, said && (said === "decimal-comma" ? "," : "."));
  let hasAsked = false;
  let noisy = false;

  const refuse: OrderNumbers["refuse"] = (figure, message, ...answers) => {
    faults.push(figure.field ? { message, field: figure.field } : faultAt(figure, message, ...answers));
    return undefined;
  };

  function amount(figure: Figure, what: string): Rational | undefined {
    const { cell } = figure;
    if (!cell || isBlank(cell))
      return refuse(
        figure,
        `The ${what} is missing. Type it, or leave the row out.`,
        answersAt(figure, { "leave-out": "Leave the row out" }),
      );
    if (cells.decimalMark === "." && /^0\d\d$/.test(textOf(cell)) && !figure.field) {
      return refuse(figure, `${quoted(cell)} looks as if a comma had split a number. Write it without the comma.`);
    }
    const { number, unit, per, isCount } = measureOf(cell);
    const fits = what === "length" ? !per && !isCount : what === "cost" ? !unit && !isCount : !unit && !per;
    const reading = read(fits ? number : cell);
    if (!("refusal" in reading)) {
      noisy ||= reading.noisy;
      return sign(reading.value) >= 0 ? reading.value : refuse(figure, `A ${what} cannot be negative. Correct it.`);
    }
    if (!reading.isAmbiguous) return refuse(figure, reading.refusal);
    // One answer settles them all.
    if (!hasAsked) refuse(figure, reading.refusal, answersAt(figure, MARKS));
    hasAsked = true;
    return undefined;
  }

  return {
    refuse,
    noise: () => (noisy ? { noisy } : {}),
    length(figure) {
      if (/%$/.test(textOf(figure.cell)))
        return refuse(figure, "A percentage is not a length. Type the length itself.");
      const value = amount(figure, "length");
      return value && add(value, rational(12 * ((figure.cell && measureOf(figure.cell).feet) ?? 0)));
    },
    count(figure, least = 0) {
      const value = amount(figure, "quantity");
      if (!value) return undefined;
      if (!isWhole(value) || value.num < least)
        return refuse(figure, `${quoted(figure.cell)} cannot be counted. Type a whole number, ${least} or more.`);
      if (value.num > LARGEST_COUNT)
        return refuse(figure, "This quantity is too large. Type at most a million million.");
      return Number(value.num);
    },
    cost(figure) {
      const price = isDash(figure.cell) ? ZERO : amount(figure, "cost");
      return price && { price, per: figure.cell && measureOf(figure.cell).per };
    },
  };
}

import { isBlank, quoted, textOf } from "../../../input/cells/cell-text";
import { createNumberReader } from "../../../input/cells/number-reader";
import type { DecimalMark } from "../../../input/cells/number-text";
import { type Slot, faultAt } from "../../../input/cells/slots";
import { splitUnit } from "../../../input/cells/units";
import { isDash } from "../../../input/model/model-words";
import { type Rational, ZERO, isWhole, sign } from "../../../numbers/rational";
import { formatPosition } from "../../../workbook/address";
import type { Fault } from "../../../workbook/fault";

/** Each gives `undefined` for a cell that it has refused. */
export interface OrderNumbers {
  length(slot: Slot): Rational | undefined;
  /** A length that may be 0. */
  allowance(slot: Slot): Rational | undefined;
  count(slot: Slot, least?: number): number | undefined;
  cost(slot: Slot): Rational | undefined;
  /** Nothing is converted, so a unit that differs from the first one named is refused. */
  expectUnit(slot: Slot, unit: string | undefined): void;
}

/** Thousands of such counts still add up exactly in a double. */
const LARGEST_COUNT = 1_000_000_000_000n;

export function orderNumbers(slots: readonly Slot[], mark: DecimalMark | undefined, faults: Fault[]): OrderNumbers {
  const read = createNumberReader(
    slots.map(({ cell }) => cell && splitUnit(cell).number),
    mark,
  );
  let firstUnit: { readonly slot: Slot; readonly unit: string } | undefined;

  function refuse(slot: Slot, message: string): undefined {
    faults.push(faultAt(slot, message));
    return undefined;
  }

  function expectUnit(slot: Slot, unit: string | undefined): void {
    if (!unit) return;
    firstUnit ??= { slot, unit };
    if (unit === firstUnit.unit) return;
    const other = `${formatPosition(firstUnit.slot)} is in ${firstUnit.unit}`;
    refuse(slot, `This is in ${unit}, but ${other}. Give all lengths in one unit.`);
  }

  function amount(slot: Slot, what: string, cell = slot.cell): Rational | undefined {
    if (!cell || isBlank(cell)) return refuse(slot, `The ${what} is missing. Type it, or clear the row.`);
    if (mark === "." && /^0\d\d$/.test(textOf(cell))) {
      return refuse(slot, `${quoted(cell)} looks as if a comma had split a number. Write it without the comma.`);
    }
    const reading = read(cell);
    if ("refusal" in reading) return refuse(slot, reading.refusal);
    return sign(reading.value) >= 0 ? reading.value : refuse(slot, `A ${what} cannot be negative. Correct it.`);
  }

  function allowance(slot: Slot): Rational | undefined {
    if (/%$/.test(`${slot.cell?.value}`)) return refuse(slot, "A percentage is not a length. Type the length itself.");
    const split = slot.cell && splitUnit(slot.cell);
    expectUnit(slot, split?.unit);
    return amount(slot, "length", split?.number);
  }

  return {
    expectUnit,
    allowance,
    length(slot) {
      const value = allowance(slot);
      return value && sign(value) === 0 ? refuse(slot, "A length must be above 0. Type it, or clear the row.") : value;
    },
    count(slot, least = 0) {
      const value = amount(slot, "quantity");
      if (!value) return undefined;
      if (!isWhole(value) || value.num < least) {
        return refuse(slot, `${quoted(slot.cell)} cannot be counted. Type a whole number, ${least} or more.`);
      }
      if (value.num > LARGEST_COUNT) return refuse(slot, "This quantity is too large. Type at most a million million.");
      return Number(value.num);
    },
    cost: (slot) => (isDash(slot.cell) ? ZERO : amount(slot, "cost")),
  };
}

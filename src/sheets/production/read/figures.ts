// Reads the figures of a production sheet exactly, and refuses by cell what is none.
import { isBlank, quoted } from "../../../input/cells/cell-text";
import { measureOf } from "../../../input/cells/measures";
import { type NumberReader, createNumberReader } from "../../../input/cells/number-reader";
import { type Findings, type Slot, faultAt } from "../../../input/cells/slots";
import { isDash, meansNoBound } from "../../../input/model/model-words";
import type { MayBeNoisy } from "../../../model/noise";
import { type Rational, isWhole, sign, toNumber } from "../../../numbers/rational";
import type { Cell } from "../../../workbook/cells";
import type { PlantList } from "./lists";

/** The search works in doubles, and beyond this could not tell one unit from the next. */
const LARGEST = 1e9;

/** Each gives `undefined` for a blank, and for what it has refused. */
export class Figures {
  /** Of all that were read so far. */
  noise: MayBeNoisy = {};
  private readonly read: NumberReader;

  constructor(
    lists: readonly PlantList[],
    private readonly findings: Findings,
  ) {
    const cells = lists.flatMap(({ sheet, columns, entries }) =>
      columns.flatMap(({ role, contents, index }) =>
        contents.isFigures && role !== "name" && role !== "note"
          ? entries.map((row) => sheet.cells.rows[row]?.[index])
          : [],
      ),
    );
    this.read = createNumberReader(cells, lists[0]?.sheet.cells.decimalMark);
  }

  amount(slot: Slot | undefined): Rational | undefined {
    if (!slot?.cell || isBlank(slot.cell) || isDash(slot.cell)) return undefined;
    if (typeof slot.cell.value === "string" && slot.cell.value.trim().endsWith("%"))
      return this.refuse(slot, "A percentage cannot be used here. Type the amount itself.");
    const reading = this.read(withoutPieces(slot.cell));
    if ("refusal" in reading) return this.refuse(slot, reading.refusal);
    if (sign(reading.value) < 0) return this.refuse(slot, "This cannot be negative. Correct it.");
    if (toNumber(reading.value) > LARGEST)
      return this.refuse(slot, "This is above a thousand million. Count in larger units.");
    if (reading.noisy) this.noise = { noisy: true };
    return reading.value;
  }

  /** A word such as "none" or "unlimited" is as good as a blank. */
  limit(slot: Slot | undefined): Rational | undefined {
    return meansNoBound(slot?.cell, "upper") ? undefined : this.amount(slot);
  }

  whole(slot: Slot | undefined, ofWhat: string): number | undefined {
    const value = this.amount(slot);
    if (!slot || !value) return undefined;
    return isWhole(value)
      ? toNumber(value)
      : this.refuse(slot, `${quoted(slot.cell)} is not a whole number of ${ofWhat}. Round it.`);
  }

  refuse(slot: Slot, message: string): undefined {
    this.findings.faults.push(faultAt(slot, message));
    return undefined;
  }
}

/** `40 pcs` */
function withoutPieces(cell: Cell): Cell {
  const { number, isCount } = measureOf(cell);
  return isCount ? number : cell;
}

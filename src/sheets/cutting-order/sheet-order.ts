import type { Order } from "../../engines/cutting/order";
import type { Unit } from "../../input/cells/units";
import type { SheetArea } from "../../workbook/address";
import type { NamedInput, SheetInput } from "../kind";
import type { NumberFormat } from "../../numbers/number-format";

/** How the pieces' lengths are written. */
export interface Notation {
  /** Of every length in the order. Missing where the sheet names none. */
  readonly unit?: Unit;
  readonly style?: "fractions" | "feet-and-inches";
}

/** The columns that go with the pieces to the cut list. */
export interface Carried {
  readonly titles: readonly string[];
  /** For each piece, a text under each title. */
  readonly rows: readonly (readonly string[])[];
}

/** An order, and what the sheet says about it besides. */
export interface SheetOrder extends SheetInput {
  readonly order: Order;
  readonly notation: Notation;
  readonly carried: Carried;
  /** Of the stock's costs. */
  readonly format?: NumberFormat;
  /** The cell with the length of each piece, in the order's own order. */
  readonly pieceCells: readonly SheetArea[];
  readonly likelyInputs: readonly NamedInput[];
}

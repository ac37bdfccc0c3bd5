import type { Order } from "../../engines/cutting/order";
import type { Unit } from "../../input/cells/units";
import type { SheetArea } from "../../workbook/address";
import type { NamedInput, SheetInput } from "../kind";
import type { NumberFormat } from "../../numbers/number-format";
import type { CellValue } from "../../workbook/cells";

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

/** What the setting Prefer can be. The first is the usual one. */
export const PREFERENCES = ["Fewer set-ups", "Less scrap"] as const;

/** The list of stock as the planner laid it out. Columns are given by their indexes, and are −1 where there is none. */
export interface StockList {
  readonly titles: readonly string[];
  readonly columns: Readonly<Record<"name" | "length" | "inches" | "available" | "cost", number>>;
  /** For each stock of the order. Those that come from one row share it. */
  readonly rows: readonly (readonly (CellValue | null)[])[];
}

/** An order, and what the sheet says about it besides. */
export interface SheetOrder extends SheetInput {
  readonly order: Order;
  readonly notation: Notation;
  readonly carried: Carried;
  /** Missing unless all the stock comes from one list. */
  readonly stockList?: StockList;
  /** Of the stock's costs. */
  readonly format?: NumberFormat;
  /** The cell with the length of each piece, in the order's own order. */
  readonly pieceCells: readonly SheetArea[];
  readonly likelyInputs: readonly NamedInput[];
}

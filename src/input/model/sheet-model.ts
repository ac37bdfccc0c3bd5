import type { Plan, Problem, Side, Term } from "../../model/problem";
import type { SheetArea } from "../../workbook/address";
import type { CellValue } from "../../workbook/cells";
import type { Fault } from "../../workbook/fault";
import type { Understanding } from "../lists/understanding";
import type { NumberFormat } from "../../numbers/number-format";

/** A problem, and where its parts stand in the workbook. Lists follow the problem's order, without parts, and are empty for a model file. */
export interface SheetModel {
  readonly sheet: string;
  readonly problem: Problem;
  /** What was assumed, such as whole units where no type is given. Shown with the model and with the result. */
  readonly notes: readonly string[];
  readonly doubts?: readonly Fault[];
  readonly understanding?: Understanding;
  readonly variables: readonly {
    readonly label: SheetArea;
    readonly lower?: SheetArea;
    readonly upper?: SheetArea;
    /** Where the user asked for the plan's value. */
    readonly plan?: SheetArea;
  }[];
  readonly constraints: readonly {
    /** The cell with the limit's figure. In a formula model there may be none. */
    readonly limit?: SheetArea;
    /** Cells to fill in place. One that holds a formula is the user's own and is left out. */
    readonly used?: SheetArea;
    readonly slack?: SheetArea;
    /** In a formula model, the two sides as the planner wrote them. */
    readonly sides?: { readonly left: CellSide; readonly right: CellSide };
  }[];
  /** Used and left over of limits that do not apply now. What stands there is from an earlier plan. */
  readonly idleCells?: readonly SheetArea[];
  readonly formulas?: FormulaParts;
  readonly purchase?: Purchase;
}

/** Where the decisions are machines to buy, the goal and each limit total one column of their list. */
export interface Purchase {
  /** The columns that count, in the list's order. */
  readonly columns: readonly PurchaseColumn[];
  /** The title of each limit's column. None where it limits the number of machines. */
  readonly limited: readonly (string | undefined)[];
}

export interface PurchaseColumn {
  readonly title: string;
  readonly isPrice: boolean;
  /** The figure for one of each machine. */
  readonly terms: readonly Term[];
  readonly format?: NumberFormat;
}

/** Without a cell, it was typed into the constraint. */
export interface CellSide extends Side {
  readonly cell?: SheetArea;
}

export interface DecisionGrid {
  readonly area: SheetArea;
  readonly rows: readonly string[];
  readonly columns: readonly string[];
  /** Row by row. */
  readonly variables: readonly number[];
}

export interface FormulaParts {
  /** The decision cells as the planner named them. They may overlap. */
  readonly decisions: readonly SheetArea[];
  readonly grids: readonly DecisionGrid[];
  readonly objective: CellSide | null;
  /** Cells that only recalculating can read. While there are any, `problem` lacks their part and must not be used. */
  readonly unread: readonly SheetArea[];
  /** Whether a limit's cell may also be read by the formulas of the model. */
  feedsOthers(limit: SheetArea): boolean;
  /** Calculates the planner's formulas on the plan's figures, and tells each that does not come to what the problem says. */
  miscalculations(plan: Plan): string[];
  /** Only where cells are read by recalculating. */
  readonly stamp?: Stamp;
}

/** Both change when a formula or a typed value does, other than a decision. */
export interface Stamp {
  readonly inputs: string;
  /** Changes also when cells move. */
  readonly layout: string;
}

export interface Difference {
  readonly cell: SheetArea;
  readonly ours: number;
  readonly excels: CellValue;
}

/** Whether Excel, with the plan in its cells, calculates what we did. */
export type Confirmation =
  | { readonly kind: "agrees"; readonly cells: number }
  | { readonly kind: "disagrees"; readonly differences: readonly Difference[] }
  | { readonly kind: "not checked"; readonly reason: string };

import type { Problem, LinearExpr } from "../../model/problem";
import type { SheetArea } from "../../workbook/address";
import type { Fault } from "../../workbook/fault";
import type { Understanding } from "../lists/understanding";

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
    /** The cell with the limit's figure. With `sides`, there may be none. */
    readonly limit?: SheetArea;
    /** Cells to fill in place. One that holds a formula is the user's own and is left out. */
    readonly used?: SheetArea;
    readonly slack?: SheetArea;
    /** The rule, where the sheet gives it in words and not as a sum. */
    readonly words?: string;
    /** The two sides, where the planner wrote each as a cell or a formula. */
    readonly sides?: { readonly left: CellSide; readonly right: CellSide };
  }[];
  /** Used and left over of limits that do not apply now. What stands there is from an earlier plan. */
  readonly idleCells?: readonly SheetArea[];
  /** What stands beside the goal's value, where the sheet has words of its own for that. */
  readonly goalLabel?: string;
  /** Whether a limit's cell may also be read by something else in the model. */
  feedsOthers?(limit: SheetArea): boolean;
}

/** The linear expression of a cell. Without a cell, it was typed into the constraint. */
export interface CellSide extends LinearExpr {
  readonly cell?: SheetArea;
}

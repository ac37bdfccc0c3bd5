import type { CellSide, SheetModel } from "../../input/model/sheet-model";
import type { Plan } from "../../model/problem";
import type { SheetArea } from "../../workbook/address";

export interface FormulaModel extends SheetModel {
  readonly formulas: FormulaParts;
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

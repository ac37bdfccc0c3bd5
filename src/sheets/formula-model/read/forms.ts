import type { CellSide } from "../../../input/model/sheet-model";
import type { PartList } from "../../../model/parts/part-list";
import type { Plan } from "../../../model/problem";
import type { SheetArea } from "../../../workbook/address";
import type { SheetCells } from "../../../workbook/cells";

export interface Form extends CellSide {
  readonly noisy: boolean;
  readonly dependsOnVariables: boolean;
  /** Where it has no cell: the formula in the constraint, and which of its values this is. */
  readonly typed?: { readonly text: string; readonly row: number; readonly column: number };
}

export interface FormReader {
  readonly parts: PartList;
  cell(cell: SheetArea): Form;
  formula(text: string): Form[][];
  cellsOf(sheet: string): SheetCells | undefined;
  /** The same two, with the formulas calculated on a plan. */
  on(plan: Plan): Pick<FormReader, "cell" | "formula">;
  /** Tells whether a cell is one of `cells`, or may be read by their formulas, by those of `limits` or by `typed`. */
  reach(
    cells: readonly SheetArea[],
    limits: readonly SheetArea[],
    typed: readonly string[],
  ): (cell: SheetArea) => boolean;
}

import { CUTTING_ORDER } from "./cutting-order/kind";
import { FORMULA_MODEL } from "./formula-model/kind";
import type { SheetKind } from "./kind";
import { MODEL_TABLE } from "./model-table/kind";
import { PICKED_RANGES } from "./picked-ranges/kind";
import { PRODUCTION } from "./production/kind";
import { PURCHASE } from "./purchasing/kind";

/** A sheet is of the first kind that can read it. What the planner has marked comes before what is found by looking. */
export const SHEET_KINDS: readonly SheetKind[] = [
  PICKED_RANGES,
  FORMULA_MODEL,
  PURCHASE,
  PRODUCTION,
  MODEL_TABLE,
  CUTTING_ORDER,
];

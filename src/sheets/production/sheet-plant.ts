import type { Plant } from "../../engines/production/plant";
import type { SheetArea } from "../../workbook/address";
import type { NamedInput, SheetInput } from "../kind";
import type { NumberFormat } from "../../numbers/number-format";

/** A plant as read. Its `sheet` is the one with the demand. */
export interface SheetPlant extends SheetInput {
  readonly plant: Plant;
  /** Of the costs. */
  readonly format?: NumberFormat;
  /** By product: the cells of the rules that can leave no plan at all. */
  readonly cells: readonly { readonly firm: readonly (SheetArea | undefined)[]; readonly mostInStock?: SheetArea }[];
  readonly likelyInputs: readonly NamedInput[];
}

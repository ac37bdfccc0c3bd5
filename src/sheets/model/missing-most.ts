import type { SheetModel } from "../../input/model/sheet-model";
import type { MissingMost } from "../../model/solution";
import { nameCells } from "../../workbook/address";
import { FaultError } from "../../workbook/fault";

const MOST_NAMED = 20;

export function refuseMissingMost(
  { sheet, variables }: Pick<SheetModel, "sheet" | "variables">,
  missing: readonly MissingMost[] = [],
): void {
  const faults = missing.slice(0, MOST_NAMED).map(({ variable, side, place }) => {
    const cell = variables[variable].label;
    const [extent, word, sign] = side === "upper" ? ["large", "most", "<="] : ["small", "least", ">="];
    const message = `To follow the formula in ${place}, Wholeplan must know how ${extent} this decision can be, and nothing in the model says. Give it a ${word} that no real plan would pass, with a constraint such as ${nameCells(cell, sheet)} ${sign} ${side === "upper" ? "" : "-"}1000.`;
    return { cell, message };
  });
  if (faults.length > 0) throw new FaultError(faults);
}

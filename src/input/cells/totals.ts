import type { Cell } from "../../workbook/cells";
import { textOf } from "./cell-text";
import { wordsOf } from "./headings";
import { readingsOf } from "./number-text";
import { splitUnit } from "./units";

type Cells = readonly (Cell | undefined)[];

const TOLERANCE = 1e-9;

export function isTotalLabel(cell: Cell | undefined): boolean {
  return /^((grand |sub ?)?totals?|sum|average|avg|mean|summe|gesamt|somme|suma|totaal|totale|razem|итого)( (pieces|length|quantity|qty|cost|bars|stock))?$/.test(
    wordsOf(cell),
  );
}

/** Whether `total` is the sum of `parts`, each times its weight, under either decimal mark. A blank part is 0. */
export function addsUp(total: Cell | undefined, parts: Cells, weights?: Cells): boolean {
  return ([".", ","] as const).some((mark) => {
    const size = (cell: Cell | undefined): number => {
      if (!cell || typeof cell.value === "number") return Number(cell?.value ?? 0);
      const value = readingsOf(textOf(splitUnit(cell).number))[mark]?.value;
      return value ? Number(value.num) / Number(value.den) : textOf(cell) === "" ? 0 : NaN;
    };
    const sum = parts.reduce((sum, part, index) => sum + size(part) * (weights ? size(weights[index]) : 1), 0);
    return Math.abs(size(total) - sum) <= TOLERANCE * Math.abs(sum);
  });
}

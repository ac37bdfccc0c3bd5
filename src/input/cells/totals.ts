import type { Cell } from "../../workbook/cells";
import { isBlank, textOf } from "./cell-text";
import { headingOf } from "./headings";
import { roughFigure } from "./measures";

/** `bare`: one word, which may be a name. `plain`: `Grand total`, `Total pieces`. `mixed`: `Total for IPE200`. */
export type TotalWording = "bare" | "plain" | "mixed";

const TOLERANCE = 1e-9;
/** Some programs close a group with its name and its count, as in `2x10: 15` and `Grand total: 30`. */
const ROW_COUNT = /: \d+$/;

export function totalWordingOf(cell: Cell | undefined): TotalWording | undefined {
  if (!headingOf(cell).has("total", "average"))
    return headingOf(cell).has("all") || ROW_COUNT.test(textOf(cell)) ? "mixed" : undefined;
  const heading = headingOf({ value: textOf(cell).replace(/: ?\d+$/, "") });
  if (!heading.hasOnly("total", "average", "piece", "length", "quantity", "cost", "bar", "stock", "cut"))
    return "mixed";
  return /^\S{1,7}$/.test(heading.plain) && !textOf(cell).includes(":") ? "bare" : "plain";
}

export function isSum(total: number, sum: number, tolerance = TOLERANCE): boolean {
  return Math.abs(total - sum) <= tolerance * Math.abs(sum);
}

/** Whether `total` is the sum of `parts` under either decimal mark. A blank part is 0. */
export function addsUp(total: Cell | undefined, parts: readonly (Cell | undefined)[]): boolean {
  return ([".", ","] as const).some((mark) => {
    const size = (cell: Cell | undefined): number => (isBlank(cell) ? 0 : (roughFigure(cell, mark) ?? NaN));
    return isSum(
      size(total),
      parts.reduce((sum, part) => sum + size(part), 0),
    );
  });
}

import type { Plan } from "../../../model/problem";
import { readCellNumber } from "../../../numbers/cell-number";
import type { Cell } from "../../../workbook/cells";

/** Solver leaves 0.9999999997 for 1, and -1E-12 for 0. */
const DUST = 1e-6;

/** What the decision cells hold, if that is numbers. A blank among them is 0. */
export function planIn(cells: readonly (Cell | undefined)[]): Plan | null {
  const values = cells.map((cell) => cell?.value ?? 0);
  if (cells.every((cell) => !cell) || !values.every((value): value is number => Number.isFinite(value))) return null;
  return values.map(
    (value) => readCellNumber(Math.abs(value - Math.round(value)) < DUST ? Math.round(value) : value).value,
  );
}

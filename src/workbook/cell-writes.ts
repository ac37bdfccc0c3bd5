import type { SheetArea } from "./address";
import type { Cell } from "./cells";
import { readCells } from "./sheets";
import type { OutputCell, Workbook, Write } from "./workbook";

export type CellWrite = readonly [cell: SheetArea, content: OutputCell];

const PUT_BACK_ATTEMPTS = 3;

/** One change for each sheet, which leaves the cells between the written ones as they are. */
export function cellChanges(writes: readonly CellWrite[]): Write[] {
  const sheets = new Set(writes.map(([cell]) => cell.sheet));
  return [...sheets].map((sheet) => {
    const own = writes.filter(([cell]) => cell.sheet === sheet);
    const top = own.reduce((least, [cell]) => Math.min(least, cell.top), Infinity);
    const left = own.reduce((least, [cell]) => Math.min(least, cell.left), Infinity);
    const rows: (OutputCell | undefined)[][] = [];
    for (const [cell, content] of own) (rows[cell.top - top] ??= [])[cell.left - left] = content;
    return { kind: "write", sheet, top, left, rows: Array.from(rows, (row) => Array.from(row ?? [])) };
  });
}

/** What must be written to have the cell as it is. */
export function asOutput(cell: Cell | undefined): OutputCell {
  return { value: cell?.value ?? null, formula: cell?.formula ?? (cell?.isError ? `=${cell.value}` : undefined) };
}

/** Puts back what the cells held. Only what differs, since a protected sheet that refused a change refuses its undoing. */
export async function putBack(workbook: Workbook, before: readonly CellWrite[]): Promise<void> {
  const cells = before.map(([cell]) => cell);
  for (let attempt = 1; ; attempt++) {
    try {
      const now = (await readCells(workbook, cells)).map(asOutput);
      const differing = before.filter(
        ([, { formula, value }], index) => (now[index].formula ?? now[index].value) !== (formula ?? value),
      );
      await workbook.apply([...cellChanges(differing), { kind: "calculate" }]);
      return;
    } catch (error) {
      if (attempt === PUT_BACK_ATTEMPTS) throw error;
    }
  }
}

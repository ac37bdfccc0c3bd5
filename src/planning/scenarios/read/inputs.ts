// The inputs that a new Scenarios sheet offers, and their names.
import { type SheetArea, formatArea } from "../../../workbook/address";
import type { SheetCells } from "../../../workbook/cells";
import { textOf } from "../../../input/cells/cell-text";
import { type Findings, type Slot, areaOf } from "../../../input/model/model-layout";
import { looksNumeric } from "../../../input/cells/number-reader";
import { type Entry, entriesOf } from "../../../sheets/cutting-order/read/entries";
import { findOrderLists } from "../../../sheets/cutting-order/read/lists";
import { findSettings } from "../../../sheets/cutting-order/read/settings";
import type { SheetModel } from "../../../input/model/sheet-model";

export interface NamedInput {
  readonly label: string;
  readonly cell: SheetArea;
}

export function likelyModelInputs({ constraints, problem }: SheetModel): NamedInput[] {
  return constraints.flatMap(({ limit, sides }, index) =>
    sides && (!sides.right.cell || sides.right.terms.length > 0)
      ? []
      : [{ label: problem.constraints[index].name, cell: limit }],
  );
}

/** Settings and stock come first, since a long list of pieces is cut short. */
export function likelyOrderInputs(cells: SheetCells): NamedInput[] {
  const findings: Findings = { faults: [], notes: [] };
  const lists = findOrderLists(cells, findings);
  const settings = findSettings(cells, lists, findings);
  const entries = (kind: string): Entry[] =>
    lists.flatMap((list) => (list.kind === kind ? entriesOf(cells, list, settings, findings) : []));
  const input = ({ label, length }: Entry, slot: Slot | undefined, what: string): NamedInput[] =>
    slot ? [{ label: `${textOf(label?.cell) || textOf(length.cell)}: ${what}`, cell: areaOf(slot) }] : [];
  return [
    ...Object.values(settings.given).map(({ label, value }) => ({ label: textOf(label.cell), cell: areaOf(value) })),
    ...entries("stock").flatMap((row) => [...input(row, row.cost, "cost"), ...input(row, row.quantity, "available")]),
    ...entries("pieces").flatMap((row) => input(row, row.quantity, "quantity")),
  ];
}

/** From the nearest words to the cell's left and above it. */
export function nameInput({ rows }: SheetCells, cell: SheetArea): NamedInput {
  const beside = rows[cell.top]?.slice(0, cell.left) ?? [];
  const above = rows.slice(0, cell.top).map((line) => line?.[cell.left]);
  const words = [beside, above].map((line) =>
    textOf(line.filter((each) => /\p{L}/u.test(textOf(each)) && !looksNumeric(each)).at(-1)),
  );
  return { label: words.filter(Boolean).join(": ") || formatArea(cell), cell };
}

import { isBlank, textOf } from "../../input/cells/cell-text";
import { answersAt, faultAt } from "../../input/cells/slots";
import { type Column, columnFor, nameOfColumn } from "../../input/lists/columns";
import { doubtUnusedSwitch } from "../../input/lists/switches";
import { formatPosition } from "../../workbook/address";
import { FIGURE_ROLES } from "./lists";
import { type Aim } from "./goal";
import { type Figure, type Reading, figuresUnder, slotFor } from "./reading";

/** A blank price would make a machine free, and a column that nothing names may have been meant as a limit. */
export function checkColumns(aim: Aim | undefined, reading: Reading): void {
  const { machines, limits, named, notes, faults } = reading;
  for (const list of limits ? [machines, limits] : [machines]) {
    const isSpare = (column: Column): boolean =>
      column.role === "note" && !column.isChosen && !named.has(column as Figure);
    for (const column of list.columns) if (isSpare(column)) doubtUnusedSwitch(reading, column, list.entries, reading);
  }
  for (const column of machines.columns.filter((other) => FIGURE_ROLES.includes(other.role) || named.has(other))) {
    const blanks = figuresUnder(column, reading).filter(({ cell }) => isBlank(cell));
    if (!named.has(column)) {
      if (aim && column.contents.filled > 0) reportUnnamed(column, blanks.length > 0, reading);
    } else if (column === aim?.column || column.role === "price" || column.role === "output") {
      for (const slot of blanks) {
        const machine = textOf(slotFor(reading, machines, slot.row, "name")?.cell) || "This machine";
        faults.push(faultAt(slot, `${machine} has nothing under ${column.title}. Type a number, even if it is 0.`));
      }
    } else if (blanks.length > 0) {
      notes.push(`A blank under ${column.title}, as in ${formatPosition(blanks[0])}, counts as 0.`);
    }
  }
}

/** Small counts may say how many can be bought, the more so where only some machines have one. */
function reportUnnamed(column: Figure, hasBlanks: boolean, { machines, choices, notes, doubts }: Reading): void {
  const { heading, contents, place, title, isChosen } = column;
  const isForeign = choices.stored.kind !== undefined && heading.unknownWords > 0;
  const soundsLikeBound =
    heading.has("most", "least", "available", "quantity", "stock", "limit") ||
    ((hasBlanks || isForeign) && !heading.has("note"));
  const bounds = Object.fromEntries(
    (["most", "least"] as const).flatMap((role) =>
      columnFor(machines.columns, role) ? [] : [[role, `The ${role} to buy`]],
    ),
  );
  if (isChosen || !contents.isCounts || !soundsLikeBound || Object.keys(bounds).length === 0) {
    notes.push(`No limit names the column ${title}, so it does not affect the plan.`);
  } else {
    const message = `No limit names ${nameOfColumn(column)}, so it does not affect the plan. Does it say how many can be bought?`;
    doubts.push(faultAt(place, message, answersAt(place, { ...bounds, figure: "No" })));
  }
}

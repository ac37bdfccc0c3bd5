// The columns that have no part in the plan: those of the pieces go to the cut list, and any may raise a doubt.
import { isBlank, textOf } from "../../../../input/cells/cell-text";
import { formatDay } from "../../../../input/cells/dates";
import { type Findings, answersAt, faultAt, questionAt } from "../../../../input/cells/slots";
import { type Column, type Sheet, columnFor, nameOfColumn } from "../../../../input/lists/columns";
import { doubtUnusedSwitch } from "../../../../input/lists/switches";
import { groupBy } from "../../../../model/collections";
import type { Cell } from "../../../../workbook/cells";
import type { Carried } from "../../sheet-order";
import type { Entry, OrderList } from "../lists/entries";
import type { Trait } from "../materials/traits";
import { ONLY_A_NOTE, type Role, isSpare } from "./roles";
import { isCountHeading, namesCost, namesLength } from "./words";

/** What these leave unexplained may still tell kinds of stock apart, and is judged with the materials. */
export function checkSpareColumns(sheet: Sheet, list: OrderList, findings: Findings): void {
  const cut = list.columns.find(({ role, heading, isChosen }) => role === "include" && heading.is("cut") && !isChosen);
  if (cut && list.entries.length < list.all.length) {
    const answers = { include: "Yes is to be cut", exclude: "Yes is cut already" };
    findings.doubts.push(
      questionAt(cut.place, `Only the rows with a yes under ${nameOfColumn(cut)} are planned.`, answers),
    );
  }
  const isRest = columnFor(list.columns, "quantity")?.heading.has("remaining") ?? false;
  for (const column of list.columns.filter(isSpare)) {
    // What is done has been taken off already.
    if (isRest && column.contents.isCounts && (column.heading.has("done") || isCountHeading(column.heading))) {
      column.isUnderstood = true;
      continue;
    }
    const isExplained =
      doubtUnusedSwitch(sheet, column, list.entries, findings) ||
      (list.kind === "stock" ? checkStockColumn(list, column, findings) : checkPieceColumn(list, column, findings));
    if (isExplained) column.isUnderstood = true;
  }
}

function checkStockColumn({ columns }: OrderList, column: Column<Role>, { faults, doubts }: Findings): boolean {
  const { heading, contents, place } = column;
  const isPriced = (["cost", "cost-per-m", "cost-per-ft"] as const).some((role) => columnFor(columns, role));
  if (namesCost(heading) && contents.isFigures) {
    const answers = { cost: "The price of one bar", "cost-per-m": "A price per metre", note: "Plan without prices" };
    if (!isPriced)
      faults.push(
        questionAt(
          place,
          `Wholeplan needs the price of a bar, a metre or a foot. What is ${nameOfColumn(column)}?`,
          answers,
        ),
      );
    return true;
  }
  if (column.isUnderstood || !contents.isFigures || contents.isIdentifiers) return false;
  const answers = answersAt(place, {
    ...(!isPriced && { cost: "The price of one bar" }),
    ...(!columnFor(columns, "quantity") && contents.isCounts && { quantity: "How many bars there are" }),
    ...ONLY_A_NOTE,
  });
  if (answers.length > 1)
    doubts.push(faultAt(place, `${nameOfColumn(column)} was not understood, and its figures are not used.`, answers));
  return true;
}

function checkPieceColumn({ length }: OrderList, column: Column<Role>, { doubts }: Findings): boolean {
  const { heading, contents, place } = column;
  if (!contents.isFigures || !contents.figures.some(Boolean)) return contents.isFigures;
  if (
    contents.isCounts &&
    (isCountHeading(heading) || heading.has("done")) &&
    (!column.isUnderstood || heading.has("done"))
  ) {
    const message = `${nameOfColumn(column)} is not used: the whole quantity is cut, whatever is in stock or done.`;
    doubts.push(questionAt(place, message, { quantity: "It is the quantity to cut", note: "That is right" }));
    return true;
  }
  // A second length may be the one to cut, unless the first says that it is.
  const isLonger = contents.figures.some((figure = 0, row) => figure > (length.contents.figures[row] ?? 0));
  const isSure = length.isChosen || length.heading.has("raw", "cut", "width");
  if (namesLength(heading) && isLonger && !isSure && !heading.per && heading.unit === length.heading.unit) {
    const message = `${nameOfColumn(length)} is cut, though ${nameOfColumn(column)} is longer.`;
    doubts.push(questionAt(place, message, { length: "Cut this length", note: "That is right" }));
  }
  return false;
}

export function carriedWith(entries: readonly Entry[], groups: Trait | undefined): Carried {
  const byList = groupBy(entries, ({ list }) => list);
  const notesIn = (list: OrderList): Column[] => list.columns.filter(({ role }) => role === "note");
  const titleOf = (column: Column): string => column.title || nameOfColumn(column);
  const filled = [...byList].flatMap(([list, own]) =>
    notesIn(list).filter((column) => own.some((entry) => !isBlank(entry.under(column).cell))),
  );
  const titles = [...new Set(filled.map(titleOf))];
  const rows = entries.map((entry) => [
    ...(groups ? [groups.values.get(entry)?.text ?? ""] : []),
    ...titles.map((title) =>
      notesIn(entry.list)
        .flatMap((column) => (titleOf(column) === title ? shown(entry.under(column).cell) || [] : []))
        .join(" / "),
    ),
  ]);
  return { titles: [...(groups ? [groups.name] : []), ...titles], rows };
}

function shown(cell: Cell | undefined): string {
  if (typeof cell?.value !== "number") return textOf(cell);
  return (cell.isDate && formatDay(cell.value)) || `${+cell.value.toPrecision(12)}`;
}

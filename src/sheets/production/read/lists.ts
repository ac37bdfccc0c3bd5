// Reads each list through the one reader of lists, and answers for the columns and the lists that have no role.
import { isBlank, quoted, textOf } from "../../../input/cells/cell-text";
import { formatDay } from "../../../input/cells/dates";
import { type Heading, termOf } from "../../../input/cells/headings";
import { isNamedAlike } from "../../../input/cells/names";
import { type Findings, type Slot, answersAt, faultAt, slotAt } from "../../../input/cells/slots";
import { totalWordingOf } from "../../../input/cells/totals";
import { type Column, type Sheet, type Suggestion, columnFor, give, nameOfColumn } from "../../../input/lists/columns";
import { type Contents, isProduct } from "../../../input/lists/contents";
import { cellsIn } from "../../../input/lists/find";
import { type List, type ListRules, filledRows, readList } from "../../../input/lists/list";
import { doubtUnusedSwitch } from "../../../input/lists/switches";
import { type Found, SORT_ROLES } from "./find-lists";
import {
  LIST_TITLES,
  NOTE,
  ROLES,
  type Role,
  type Sort,
  isByPeriod,
  namesProduct,
  namesResource,
  roleOf,
  sortNamedBy,
} from "./roles";

export interface PlantList extends List<Role> {
  readonly sort: Sort;
  readonly sheet: Sheet;
  readonly place: Slot;
}

const NEEDED: Partial<Record<Sort, readonly Role[]>> = {
  orders: ["quantity", "due"],
  routing: ["resource"],
  assembly: ["part"],
};
const WORDS: readonly string[] = ["name", "resource", "part", "due", "note", "include", "exclude"];

/** Names are the same whatever their case, and however their letters are encoded. */
export function keyOf(slot: Pick<Slot, "cell"> | undefined): string {
  return textOf(slot?.cell).normalize("NFKC").toLowerCase();
}

export function labelOf({ cell }: Slot): string {
  return (cell?.isDate && formatDay(Number(cell.value))) || textOf(cell);
}

export function slotFor({ sheet, columns }: PlantList, row: number, role: Role): Slot | undefined {
  const column = columnFor(columns, role);
  return column && slotAt(sheet.cells, row, column.index);
}

export function readLists(found: readonly Found[], findings: Findings): PlantList[] {
  const listsWith = countWords(found);
  const isElsewhere = (key: string): boolean => (listsWith.get(key) ?? 0) > 1;
  const isNoneKnown = found.every(({ sort }) => !sort);
  return found.flatMap((each) => {
    const { sort, sheet, place } = each;
    if (!sort) askWhichList(each, isElsewhere, isNoneKnown, findings);
    if (!sort || sort === "unused") return [];
    const list = { ...readList(sheet, each, rulesFor(each, sort, isElsewhere), findings), sort, sheet, place };
    checkSpareColumns(list, findings);
    return [list];
  });
}

/** Whether it has them all. */
export function checkNeededColumns({ sort, columns, place, all }: PlantList, { faults }: Findings): boolean {
  const lacking = ["name" as const, ...(NEEDED[sort] ?? [])].filter((role) => !columnFor(columns, role));
  const labels: Readonly<Record<string, string>> = ROLES[sort];
  for (const role of all.length > 0 ? lacking : []) {
    const spare = columns.filter((column) => column.role === "note");
    const answers = spare.map((column) => answersAt(column.place, { [role]: nameOfColumn(column) }));
    faults.push(faultAt(place, `Which column of this list is "${labels[role]}"? Add one if it has none.`, ...answers));
  }
  return lacking.length === 0;
}

/** For each word, how many lists have it in a row. */
function countWords(found: readonly Found[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const list of found) {
    const leading = filledRows(list.sheet, list).flatMap((row) =>
      cellsIn(list.sheet.cells, row, list.left, Math.min(list.right, list.left + 2)),
    );
    const names = leading.filter((cell) => totalWordingOf(cell) === undefined || totalWordingOf(cell) === "mixed");
    for (const key of new Set(names.map((cell) => keyOf({ cell })))) counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  return counts;
}

function askWhichList(
  list: Found,
  isElsewhere: (key: string) => boolean,
  isAlone: boolean,
  { faults, doubts }: Findings,
): void {
  const { sheet, place } = list;
  const namesOurs = filledRows(sheet, list).some((row) => isElsewhere(keyOf(slotAt(sheet.cells, row, place.column))));
  const answers = answersAt(place, SORT_ROLES);
  if (namesOurs || isAlone) faults.push(faultAt(place, `Which list is the one headed ${quoted(place.cell)}?`, answers));
  else
    doubts.push(faultAt(place, `The list headed ${quoted(place.cell)} was not understood, and is not used.`, answers));
}

function rulesFor({ sheet, place }: Found, sort: Sort, isElsewhere: (key: string) => boolean): ListRules<Role> {
  return {
    title: LIST_TITLES[sort],
    roles: ROLES[sort],
    shared: ["period", "note", "include", "exclude"],
    suggest: (heading, contents, at) => suggest(sort, heading, contents, at, at.column === place.column),
    refine: (columns) => refine(sort, columns),
    rowRules(columns) {
      const keys = columns.filter(({ role }) => !WORDS.includes(role));
      const cellUnder = (role: Role, row: number): Slot["cell"] =>
        sheet.cells.rows[row]?.[columnFor(columns, role)?.index ?? -1];
      const isKnown = (row: number): boolean => isElsewhere(keyOf({ cell: cellUnder("name", row) }));
      const isPaired = (row: number): boolean =>
        (["resource", "part", "due"] as const).some((role) => !isBlank(cellUnder(role, row)));
      return {
        entry: sort === "capacity" ? "a resource" : sort === "orders" ? "an order" : "a product",
        keys,
        needed: [],
        multipliers: [],
        isEntry: (row) => isKnown(row) || isPaired(row),
        byName(row) {
          const name = cellUnder("name", row);
          if (isKnown(row) || (isPaired(row) && !isBlank(name))) return "entry";
          const hasSums = keys.some(({ index }) =>
            /^=SU(M|BTOTAL)\(/i.test(sheet.cells.rows[row]?.[index]?.formula ?? ""),
          );
          return isBlank(name) || totalWordingOf(name) || hasSums ? undefined : "likely-entry";
        },
      };
    },
  };
}

function suggest(
  sort: Sort,
  heading: Heading,
  contents: Contents,
  { cell }: Slot,
  isFirst: boolean,
): Suggestion<Role> | undefined {
  const named = sortNamedBy(heading);
  if (sort === "routing" && namesResource(heading)) return ["resource"];
  if (isFirst && named === "orders") return ["note"];
  if (isFirst && (named || sort !== "orders")) return ["name", 0];
  const role = roleOf(sort, heading);
  if (role) return [role, role === "due" && heading.plain.length <= 4 && heading.plain !== "due" ? 1 : 0];
  if (namesProduct(heading)) return ["name", heading.has("article") ? 1 : 2];
  const isRemark =
    termOf(cell, "remark") || heading.is(["total", "average", "description", "price"], "demand", "quantity", "hours");
  if (isRemark) return ["note"];
  if (isByPeriod(sort) && (contents.isFigures || contents.filled === 0 || /\d/.test(textOf(cell)))) return ["period"];
  return heading.has("note", "code", "total", "type") && !heading.has("time", "days", "hours", "minutes")
    ? ["note"]
    : undefined;
}

function refine(sort: Sort, columns: readonly Column<Role>[]): void {
  const periods = columns.filter(({ role }) => role === "period");
  const isOpen = ({ role, isChosen, isUnderstood }: Column<Role>): boolean =>
    role === "note" && !isChosen && !isUnderstood;
  // Words in place of a period's figures are a fault, and do not make it a note.
  for (const column of columns.filter(isOpen))
    if (column.index > periods[0]?.index && column.index < periods[periods.length - 1].index) give(column, "period");
  const spare = columns.filter((column) => isOpen(column) && !column.contents.isFigures);
  const second = sort === "routing" ? "resource" : sort === "assembly" ? "part" : undefined;
  if (second && spare.length === 1 && !columnFor(columns, second)) give(spare[0], second);
}

function checkSpareColumns(list: PlantList, findings: Findings): void {
  const { sort, columns, sheet, entries } = list;
  const labels: Readonly<Record<string, string>> = ROLES[sort];
  const free = Object.entries(labels).filter(
    ([role]) => role === "period" || (!WORDS.includes(role) && !columnFor(columns, role as Role)),
  );
  const figures = columns.filter(({ role, contents }) => role !== "note" && contents.isFigures);
  const isWorkedOut = ({ contents }: Column): boolean =>
    figures.length < 8 &&
    figures.some((first, at) =>
      figures.slice(0, at).some((second) => isProduct(contents, [first.contents, second.contents], [1])),
    );
  const spare = columns.filter(({ role, isChosen, contents }) => role === "note" && !isChosen && contents.filled > 0);
  for (const column of spare) {
    if ("include" in labels && doubtUnusedSwitch(sheet, column, entries, findings)) continue;
    const mayMatter = column.contents.isFigures
      ? !column.contents.isIdentifiers && !isWorkedOut(column)
      : column.contents.isYesOrNo;
    if (column.isUnderstood || !mayMatter) continue;
    const answers = answersAt(column.place, { ...(column.contents.isFigures && Object.fromEntries(free)), ...NOTE });
    const message = `${nameOfColumn(column)} was not understood, and is not used.`;
    findings.doubts.push(faultAt(column.place, message, answers));
  }
  doubtOddPeriods(list, findings);
}

/** Among `W1` to `W9`, a column headed `Backlog`. */
function doubtOddPeriods({ columns }: PlantList, { doubts }: Findings): void {
  const periods = columns.filter(({ role }) => role === "period");
  const numbered = periods.filter(({ title }) => /\d/.test(title));
  const isOdd = ({ title, isChosen }: Column): boolean =>
    !isChosen && title !== "" && !/\d/.test(title) && !isNamedAlike(title, numbered[0].title);
  for (const column of 2 * numbered.length > periods.length ? periods.filter(isOdd) : []) {
    const answers = answersAt(column.place, { period: "That is right", ...NOTE });
    doubts.push(faultAt(column.place, `${nameOfColumn(column)} is taken for a period.`, answers));
  }
}

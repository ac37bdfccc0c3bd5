// What a row says about its kind of stock, gathered from all the lists of pieces, or of stock.
import { textOf } from "../../../../input/cells/cell-text";
import { headingOf } from "../../../../input/cells/headings";
import type { Slot } from "../../../../input/cells/slots";
import { type Column, type Sheet, give, nameOfColumn } from "../../../../input/lists/columns";
import { titleOf } from "../../../../input/lists/find";
import { kindKey, sectionIn } from "../../../../input/lists/sections";
import { roughFigure } from "../../../../input/cells/measures";
import type { Entry, OrderList } from "../entries";
import { KIND_TERMS, type Role } from "../roles";

/** A column, those of the same heading in other lists, or the titles that stand over groups of rows. */
export interface Trait {
  readonly name: string;
  /** For a sentence. */
  readonly described: string;
  readonly place: Slot;
  readonly columns: readonly Column<Role>[];
  readonly term?: (typeof KIND_TERMS)[number];
  readonly isChosen: boolean;
  readonly isName: boolean;
  /** The roles that say that it does, and that it does not, tell kinds of stock apart. */
  readonly roles: { readonly yes: string; readonly no: string };
  isKind: boolean;
  /** Only the section's size in its text counts. */
  isSection: boolean;
  slotOf(entry: Entry): Slot | undefined;
}

export const TITLE_ROLES = {
  "material-titles": "The titles name kinds of stock",
  "note-titles": "The titles are only notes",
};
const TELLING: readonly string[] = ["material", "material-down", "section", "name", "note"];

export function traitsOf(sheet: Sheet, entries: readonly Entry[]): Trait[] {
  const lists = [...new Set(entries.map(({ list }) => list))];
  const groups = new Map<string, Map<OrderList, Column<Role>>>();
  for (const list of lists) {
    for (const column of list.columns.filter(({ role, contents }) => TELLING.includes(role) && contents.filled > 0)) {
      let key = column.role === "name" ? "name" : `${column.role === "note"} ${column.heading.plain}`;
      while (groups.get(key)?.has(list)) key += " again";
      groups.set(key, (groups.get(key) ?? new Map<OrderList, Column<Role>>()).set(list, column));
    }
  }
  const titles = titlesTrait(sheet, lists, entries);
  return [...[...groups.values()].map((columns) => columnsTrait(columns, entries)), ...(titles ? [titles] : [])];
}

export function textIn(trait: Trait, entry: Entry): string {
  const cell = trait.slotOf(entry)?.cell;
  if (trait.isSection) return sectionOf(trait, entry)?.text ?? "";
  return /^[-–—]$/.test(textOf(cell)) ? "" : textOf(cell);
}

export function sectionOf(trait: Trait, entry: Entry): ReturnType<typeof sectionIn> {
  return sectionIn(trait.slotOf(entry)?.cell, roughFigure(entry.under(entry.list.length).cell, "."));
}

const keys = new Map<string, string>();

export function keyIn(trait: Trait, entry: Entry): string {
  const text = textIn(trait, entry);
  if (keys.size > 50_000) keys.clear();
  const key = keys.get(text) ?? (text && kindKey(text));
  keys.set(text, key);
  return key;
}

/** Without the blank. */
export function keysIn(trait: Trait, entries: readonly Entry[]): Set<string> {
  return new Set(entries.map((entry) => keyIn(trait, entry)).filter(Boolean));
}

export function isFigures({ columns }: Trait): boolean {
  return columns.length > 0 && columns.every(({ contents }) => contents.isFigures);
}

/** Its heading says that it is about something else, such as a room or a drawing. */
export function isHarmless(trait: Trait, entries: readonly Entry[]): boolean {
  if (trait.columns.length === 0)
    return entries.every((entry) => !trait.slotOf(entry) || headingOf(trait.slotOf(entry)?.cell).has("note"));
  return trait.columns.every(
    ({ heading, contents }) => heading.has("note") || contents.isDates || contents.isYesOrNo || contents.isIdentifiers,
  );
}

export function makeKind(trait: Trait, isSection = false): void {
  Object.assign(trait, { isKind: true, isSection });
  for (const column of trait.columns) give(column, isSection ? "section" : "material");
}

function columnsTrait(byList: ReadonlyMap<OrderList, Column<Role>>, entries: readonly Entry[]): Trait {
  const columns = [...byList.values()];
  const [first] = columns;
  const slots = new Map<Entry, Slot>();
  let above: Entry | undefined;
  for (const entry of entries) {
    const column = byList.get(entry.list);
    if (!column) continue;
    const own = entry.under(column);
    const repeated =
      column.role === "material-down" && textOf(own.cell) === "" && above?.list === entry.list
        ? slots.get(above)
        : undefined;
    slots.set(entry, repeated ?? own);
    above = entry;
  }
  return {
    name: first.title,
    described: nameOfColumn(first),
    place: first.place,
    columns,
    term: KIND_TERMS.find((term) => first.heading.has(term)),
    isChosen: columns.some(({ isChosen }) => isChosen),
    isName: first.role === "name",
    roles: { yes: "material", no: first.role === "name" ? "name" : "note" },
    isKind: !["name", "note"].includes(first.role),
    isSection: first.role === "section",
    slotOf: (entry) => slots.get(entry),
  };
}

function titlesTrait(sheet: Sheet, lists: readonly OrderList[], entries: readonly Entry[]): Trait | undefined {
  const slots = new Map<Entry, Slot>();
  for (const list of lists) {
    const above = list.hasHeader ? titleOf(sheet.cells, list) : undefined;
    const titles = [...(above ? [above] : []), ...list.titles];
    let next = 0;
    for (const entry of entries.filter((other) => other.list === list)) {
      while (next < titles.length && titles[next].row < entry.row) next++;
      if (next > 0) slots.set(entry, titles[next - 1]);
    }
  }
  const [place] = slots.values();
  if (!place) return undefined;
  const rows = new Set([...slots.values()].map(({ row }) => row));
  const chosen = sheet.choices.find(TITLE_ROLES, ({ row }) => rows.has(row));
  return {
    name: "Group",
    described: "The titles over the rows",
    place,
    columns: [],
    isChosen: chosen !== undefined,
    isName: false,
    roles: { yes: "material-titles", no: "note-titles" },
    isKind: chosen === "material-titles",
    isSection: false,
    slotOf: (entry) => slots.get(entry),
  };
}

// What rows say about their kind of stock, gathered from all the lists of pieces, or of stock.
import { textOf } from "../../../../input/cells/cell-text";
import { headingOf, termOf } from "../../../../input/cells/headings";
import { roughFigure } from "../../../../input/cells/measures";
import { type Findings, type Slot, questionAt } from "../../../../input/cells/slots";
import { type Column, type Sheet, give, nameOfColumn } from "../../../../input/lists/columns";
import { titleOf } from "../../../../input/lists/find";
import { type Section, kindKey, sectionIn, substanceIn } from "../../../../input/lists/sections";
import { groupBy } from "../../../../model/collections";
import { KIND_TERMS, type Role } from "../columns/roles";
import type { SizedCell } from "../lists/compound-lengths";
import type { Entry, OrderList } from "../lists/entries";

export interface Value {
  readonly slot: Slot;
  readonly text: string;
  /** The same for the same thing, however it is spelled. */
  readonly key: string;
  readonly section?: Section;
  readonly substance?: string;
}

/** A column, with those of the same heading in other lists, or the titles that stand over groups of rows. */
export interface Trait {
  readonly name: string;
  /** For a sentence. */
  readonly described: string;
  readonly place: Slot;
  readonly columns: readonly Column<Role>[];
  readonly source: "column" | "names" | "titles";
  readonly term?: (typeof KIND_TERMS)[number];
  readonly isChosen: boolean;
  readonly isFigures: boolean;
  /** It is plainly about something else, such as a room or a drawing. */
  readonly isHarmless: boolean;
  /** The roles that say that it does, and that it does not, tell kinds of stock apart. */
  readonly roles: { readonly yes: string; readonly no: string };
  isKind: boolean;
  /** Without the blanks. */
  values: ReadonlyMap<Entry, Value>;
}

/** The pieces, or the stock. */
export interface TraitsOfList {
  readonly entries: readonly Entry[];
  readonly traits: readonly Trait[];
}

const TITLE_ROLES = { "material-titles": "The titles name kinds of stock", "note-titles": "The titles are only notes" };
const KIND_ROLES: readonly string[] = ["material", "material-down", "section"];

export function sideOf(sheet: Sheet, entries: readonly Entry[], findings: Findings): TraitsOfList {
  const byList = groupBy(entries, ({ list }) => list);
  const repeating = [...byList].flatMap(([list, own]) => columnsThatRepeat(list, own, findings));
  const groups = new Map<string, Map<OrderList, Column<Role>>>();
  for (const list of byList.keys()) {
    for (const column of list.columns.filter(
      ({ role, contents }) => [...KIND_ROLES, "name", "note"].includes(role) && contents.filled > 0,
    )) {
      let key = column.role === "name" ? "name" : `${column.role === "note"} ${column.heading.plain}`;
      while (groups.get(key)?.has(list)) key += " again";
      groups.set(key, (groups.get(key) ?? new Map<OrderList, Column<Role>>()).set(list, column));
    }
  }
  const traits = [
    ...[...groups.values()].map((columns) => columnsTrait(columns, entries, repeating)),
    sizesTrait(entries),
    titlesTrait(sheet, entries),
  ];
  return { entries, traits: traits.filter((trait) => trait !== undefined) };
}

export function keyIn(trait: Trait, entry: Entry): string {
  return trait.values.get(entry)?.key ?? "";
}

export function keysOf({ values }: Trait): Set<string> {
  return new Set([...values.values()].map(({ key }) => key));
}

export function everyValue(trait: Trait, { entries }: TraitsOfList, test: (value: Value) => unknown): boolean {
  return trait.values.size === entries.length && [...trait.values.values()].every(test);
}

/** Whether it tells apart entries that the `kinds` do not. Those for which `keyOf` gives nothing are passed over. */
export function splits(
  entries: readonly Entry[],
  kinds: readonly Trait[],
  keyOf: (entry: Entry) => string | undefined,
): boolean {
  const seen = new Map<string, string>();
  return entries.some((entry) => {
    const [group, key] = [groupOf(kinds, entry), keyOf(entry)];
    if (key !== undefined && !seen.has(group)) seen.set(group, key);
    return key !== undefined && seen.get(group) !== key;
  });
}

export function groupOf(kinds: readonly Trait[], entry: Entry): string {
  return kinds.map((kind) => keyIn(kind, entry)).join("\n");
}

/** With `bySection`, only the size of the section in each text counts. */
export function makeKind(trait: Trait, bySection = false): void {
  trait.isKind = true;
  for (const column of trait.columns) give(column, bySection ? "section" : "material");
  if (bySection) trait.values = valuesOf([...trait.values.keys()], (entry) => asSection(trait.values.get(entry)));
}

export function valuesOf(entries: readonly Entry[], slotOf: (entry: Entry) => Slot | undefined): Map<Entry, Value> {
  const known = new Map<string, Omit<Value, "slot">>();
  const values = new Map<Entry, Value>();
  for (const entry of entries) {
    const slot = slotOf(entry);
    const text = textOf(slot?.cell);
    if (!slot || /^[-–—]?$/.test(text)) continue;
    const value = known.get(text) ?? {
      text,
      key: kindKey(text),
      section: sectionIn(slot.cell),
      substance: substanceIn(slot.cell),
    };
    known.set(text, value);
    const section = value.section?.mayEndInLength
      ? sectionIn(slot.cell, roughFigure(entry.under(entry.list.length).cell, "."))
      : value.section;
    values.set(entry, { text, key: value.key, substance: value.substance, slot, section });
  }
  return values;
}

function asSection(value: Value | undefined): Slot | undefined {
  return value?.section && { ...value.slot, cell: { value: value.section.text } };
}

/** The columns that are filled only where they change, as in many reports. One blank alone is more likely an oversight. */
function columnsThatRepeat(list: OrderList, entries: readonly Entry[], { doubts }: Findings): Column[] {
  const textsOf = (column: Column): string[] => entries.map((entry) => textOf(entry.under(column).cell));
  const sparse = list.columns.filter((column) => {
    const texts = column.isChosen ? [] : textsOf(column);
    return texts[0] !== "" && texts.includes("") && texts.every((text, at) => text === "" || text !== texts[at - 1]);
  });
  const chosen = list.columns.filter(({ role }) => role === "material-down");
  const showing = sparse.find(
    (column) =>
      list.kind === "pieces" &&
      column.role === "material" &&
      column.contents.distinct > 1 &&
      column.contents.filled < entries.length - 1,
  );
  // Beyond doubt where a gap or a subtotal comes before each new value.
  const isGrouped =
    showing &&
    textsOf(showing).every((text, at) => at === 0 || (text === "") === (entries[at].row === entries[at - 1].row + 1));
  if (showing && chosen.length === 0 && !isGrouped) {
    const answers = { "material-down": "That is right", material: "A blank is none" };
    doubts.push(
      questionAt(showing.place, `A blank under ${nameOfColumn(showing)} is taken to repeat the one above.`, answers),
    );
  }
  const repeating =
    showing || chosen.length > 0 ? sparse.filter((column) => column === showing || !column.contents.isFigures) : [];
  for (const column of repeating) if (column.role === "material") give(column, "material-down");
  return [...chosen, ...repeating];
}

function columnsTrait(
  byList: ReadonlyMap<OrderList, Column<Role>>,
  entries: readonly Entry[],
  repeating: readonly Column[],
): Trait {
  const columns = [...byList.values()];
  const [first] = columns;
  const above = new Map<OrderList, Slot>();
  const values = valuesOf(entries, (entry) => {
    const column = byList.get(entry.list);
    if (!column) return undefined;
    const own = entry.under(column);
    const isDitto = /^["“”〃„]+$|^''$/.test(textOf(own.cell)) || termOf(own.cell, "ditto") !== undefined;
    const slot = ((isDitto || (repeating.includes(column) && textOf(own.cell) === "")) && above.get(entry.list)) || own;
    above.set(entry.list, slot);
    // Programs give a width of 0 to what has none.
    return column.heading.is(["width", "thickness", "height", "diameter"]) && roughFigure(slot.cell, ".") === 0
      ? undefined
      : slot;
  });
  const isHarmless = ({ heading, contents, role }: Column<Role>): boolean =>
    !KIND_ROLES.includes(role) &&
    (heading.has("note") || contents.isDates || contents.isAngles || contents.isYesOrNo || contents.isIdentifiers);
  return {
    name: first.title,
    described: nameOfColumn(first),
    place: first.place,
    columns,
    source: first.role === "name" ? "names" : "column",
    term: KIND_TERMS.find((term) => first.heading.has(term)),
    isChosen: columns.some(({ isChosen }) => isChosen),
    isFigures: columns.every(({ contents }) => contents.isFigures),
    isHarmless: columns.every(isHarmless),
    roles: { yes: "material", no: first.role === "name" ? "name" : "note" },
    isKind: KIND_ROLES.includes(first.role),
    values: first.role === "section" ? valuesOf(entries, (entry) => asSection(values.get(entry))) : values,
  };
}

/** The sections that were written in one cell with the lengths. */
function sizesTrait(entries: readonly Entry[]): Trait | undefined {
  const values = valuesOf(entries, (entry) => {
    const slot = entry.under(entry.list.length);
    return { ...slot, cell: { value: (slot.cell as SizedCell | undefined)?.section ?? "" } };
  });
  const [entry] = values.keys();
  if (!entry) return undefined;
  const { length } = entry.list;
  const isFigures = [...values.values()].every(({ section }) => !section);
  const common = { columns: [], source: "column", isChosen: false, isHarmless: false, isKind: true } as const;
  return {
    ...common,
    name: isFigures ? "Width" : "Size",
    described: nameOfColumn(length),
    place: length.place,
    term: isFigures ? "width" : "size",
    isFigures,
    roles: { yes: "length", no: "note" },
    values,
  };
}

/** A row with several quantities has the heading of each for its title. */
function titlesTrait(sheet: Sheet, entries: readonly Entry[]): Trait | undefined {
  const titles = new Map<OrderList, Slot[]>();
  const values = valuesOf(entries, ({ list, row, share }) => {
    const own =
      titles.get(list) ??
      [list.hasHeader ? titleOf(sheet.cells, list) : undefined, ...list.titles].filter((title) => title !== undefined);
    while (own.length > 1 && own[1].row < row) own.shift();
    titles.set(list, own);
    return share?.place ?? (own[0]?.row < row ? own[0] : undefined);
  });
  const all = [...values.values()];
  if (all.length === 0) return undefined;
  const rows = new Set(all.map(({ slot }) => slot.row));
  const chosen = sheet.choices.find(TITLE_ROLES, ({ row }) => rows.has(row));
  // As in "Profile: TT6101".
  const isHeadedAsKind = ({ text }: Value): boolean =>
    headingOf({ value: text.replace(/[:=].*| \S*\d.*/, "") }).is(KIND_TERMS, "code", "type", "name", "numberSign");
  return {
    name: "Group",
    described: "The titles over the rows",
    place: all[0].slot,
    columns: [],
    source: "titles",
    isChosen: chosen !== undefined,
    isFigures: false,
    isHarmless: all.every(({ slot, section }) => headingOf(slot.cell).has("note") && !section?.isAll),
    roles: { yes: "material-titles", no: "note-titles" },
    isKind: chosen ? chosen === "material-titles" : rows.size > 1 && all.every(isHeadedAsKind),
    values,
  };
}

// The products and the resources that the lists name.
import { isBlank, quote, quoted, textOf } from "../../../input/cells/cell-text";
import { type Findings, type Slot, answersAt, areaOf, faultAt } from "../../../input/cells/slots";
import { chosenForRow } from "../../../input/lists/rows";
import { groupBy } from "../../../model/collections";
import { shortList } from "../../../model/words";
import { nameCells } from "../../../workbook/address";
import type { Fault } from "../../../workbook/fault";
import { type PlantList, keyOf, labelOf, slotFor } from "./lists";
import type { Role, Sort } from "./roles";

export interface Mention {
  readonly list: PlantList;
  readonly row: number;
  readonly slot: Slot;
}

const LEAVE_OUT = { "leave-out": "Leave the row out" };
const OWN_PRODUCT = { "own-product": "It is a product of its own" };

export function mentionsIn(lists: readonly PlantList[], sort: Sort, role: Role = "name"): Mention[] {
  return lists.flatMap((list) =>
    list.sort !== sort
      ? []
      : list.entries.flatMap((row) => {
          const slot = slotFor(list, row, role);
          return slot ? [{ list, row, slot }] : [];
        }),
  );
}

export class Names {
  /** Where each is first named. */
  readonly slots: Slot[] = [];
  private readonly indexes = new Map<string, number>();

  constructor(
    private readonly noun: "product" | "resource",
    private readonly findings: Findings,
  ) {}

  get labels(): string[] {
    return this.slots.map(labelOf);
  }

  add(slot: Slot): void {
    if (isBlank(slot.cell) || this.indexes.has(keyOf(slot))) return;
    this.indexes.set(keyOf(slot), this.slots.push(slot) - 1);
    const { faults, doubts } = this.findings;
    const advice = "Set the column's format to Text, and type the name again in every list.";
    if (slot.cell?.isError)
      faults.push(faultAt(slot, `This name shows the error ${textOf(slot.cell)}. Correct its formula.`));
    else if (slot.cell?.isDate) doubts.push(faultAt(slot, `Excel has made a date of this name. ${advice}`));
  }

  has(slot: Slot): boolean {
    return this.indexes.has(keyOf(slot));
  }

  /** `undefined` once it has refused the cell. */
  indexOf(slot: Slot): number | undefined {
    const index = this.indexes.get(keyOf(slot));
    if (index === undefined)
      this.findings.faults.push(faultAt(slot, this.whyUnknown(slot), answersAt(slot, LEAVE_OUT)));
    return index;
  }

  /** For a list that has one row for each. */
  refuseRepeats(mentions: readonly Mention[]): void {
    for (const [key, [first, ...others]] of groupBy(mentions, ({ slot }) => keyOf(slot))) {
      for (const { slot } of key ? others : []) {
        const message = `${quoted(slot.cell)} has a row in ${nameCells(areaOf(first.slot), slot.sheet)} already. Keep one.`;
        this.findings.faults.push(faultAt(slot, message, answersAt(slot, LEAVE_OUT)));
      }
    }
  }

  /** The name that differs only in spaces, signs or leading zeros, as a hint. */
  hintFor(slot: Slot): string {
    const bare = (text: string): string => text.toLowerCase().replace(/[^\p{L}\d]|\b0+/gu, "");
    const near = this.slots.find((other) => keyOf(other) !== keyOf(slot) && bare(keyOf(other)) === bare(keyOf(slot)));
    return near ? ` It may be ${quote(textOf(near.cell))}.` : "";
  }

  private whyUnknown(slot: Slot): string {
    if (isBlank(slot.cell)) return `This row names no ${this.noun}. Type its name.`;
    const list = this.noun === "product" ? "Product or Demand" : "Capacity";
    const known = this.noun === "resource" && this.slots.length > 0 ? ` (${shortList(this.labels)})` : "";
    return `There is no ${this.noun} ${quoted(slot.cell)}.${this.hintFor(slot)} Spell it as the ${list} list does${known}, or add it there.`;
  }
}

export function resourcesIn(lists: readonly PlantList[], findings: Findings): Names {
  const [names, rows] = [new Names("resource", findings), mentionsIn(lists, "capacity")];
  for (const { slot } of rows) names.add(slot);
  names.refuseRepeats(rows);
  return names;
}

/** A product is one that is listed, wanted, or a part. One that no other list knows may be a slip of the pen. */
export function productsIn(lists: readonly PlantList[], findings: Findings): Names {
  const { faults, doubts, notes } = findings;
  const names = new Names("product", findings);
  const listed = mentionsIn(lists, "products");
  const wanted = [mentionsIn(lists, "demand"), mentionsIn(lists, "orders"), mentionsIn(lists, "assembly", "part")];
  const keysOf = (mentions: readonly Mention[]): Set<string> => new Set(mentions.map(({ slot }) => keyOf(slot)));
  const [routed, ...others] = [mentionsIn(lists, "routing"), ...wanted, mentionsIn(lists, "assembly")].map(keysOf);
  for (const { slot } of listed) names.add(slot);
  names.refuseRepeats(listed);
  const idle = listed.find(({ slot }) => ![routed, ...others].some((keys) => keys.has(keyOf(slot))))?.slot;
  for (const { list, row, slot } of wanted.flat()) {
    if (names.has(slot) || isBlank(slot.cell)) continue;
    const isAlone = !routed.has(keyOf(slot)) && others.filter((keys) => keys.has(keyOf(slot))).length === 1;
    const isOwn = chosenForRow(list.sheet, list, row, OWN_PRODUCT) !== undefined;
    const lacking = `${isAlone ? "No other list has the" : "The Product list has no"} product ${quoted(slot.cell)}.`;
    const unlisted = `${textOf(slot.cell)} is not in the Product list, so it has no costs and no stock.`;
    const about = (message: string): Fault => faultAt(slot, message, answersAt(slot, { ...OWN_PRODUCT, ...LEAVE_OUT }));
    const unknown = (advice: string): Fault => about(`${lacking}${names.hintFor(slot)} ${advice}`);
    if (listed.length === 0) {
      const isExpectedElsewhere = routed.size > 0 || (list.sort === "orders" && wanted[0].length > 0);
      if (isAlone && !isOwn && isExpectedElsewhere) doubts.push(unknown("It is planned as one that takes no hours."));
    } else if (!isOwn && (isAlone || names.hintFor(slot)))
      faults.push(unknown("Spell it as the Product list does, or add it there."));
    else if (!isOwn && idle) doubts.push(about(`${unlisted} That list has ${quoted(idle.cell)}, which nothing uses.`));
    else notes.push(unlisted);
    names.add(slot);
  }
  return names;
}

import { type Area, sameName } from "../../src/workbook/address";
import type { StoredCell } from "./cell-store";
import { fail } from "./host-error";

/** What Excel knows of a sheet and IronCalc does not. The object outlives renames and moves. */
export interface Sheet {
  readonly id: string;
  readonly ironCalcId: number;
  /** -1 once deleted. */
  index: number;
  name: string;
  visible: boolean;
  /** How often rows or columns were inserted or deleted. */
  shifts: number;
  isProtected: boolean;
  unlocked: Area[];
  merged: Area[];
  /** The rows a filter hides. */
  filtered: Area[];
  indented: Area[];
  /** Drop-down lists. A strict one refuses any other entry. */
  lists: (Area & { choices: string[]; isStrict: boolean })[];
  tables: Table[];
  /** By cell: formulas that IronCalc holds in other words, or as their saved value. */
  originals: Map<number, Original>;
  shapes: Shape[];
  printing: Printing;
  pageBreaks?: number[];
}

export interface Table {
  readonly name: string;
  readonly area: Area;
  readonly hasHeader: boolean;
  readonly hasTotals: boolean;
  readonly columns: readonly string[];
}

export interface Original extends Pick<StoredCell, "formula" | "array"> {
  /** What IronCalc holds instead. Once that changes, the original no longer applies. */
  readonly content: string;
}

/** A picture. Its place and size are in points. */
export interface Shape {
  readonly id: string;
  name: string;
  /** In base 64. */
  image: string;
  description: string;
  placement?: string;
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Printing {
  readonly area?: string;
  readonly titleRows?: string;
  readonly orientation?: string;
  readonly zoom?: object;
}

export const SHEET_AREA_LISTS = ["unlocked", "merged", "filtered", "indented", "lists"] as const;

let sheetsMade = 0;

export function newSheetState(ironCalcId: number, name: string): Sheet {
  const id = `{00000000-0001-0000-0000-${String(++sheetsMade).padStart(12, "0")}}`;
  return {
    id,
    ironCalcId,
    index: -1,
    name,
    visible: true,
    shifts: 0,
    isProtected: false,
    unlocked: [],
    merged: [],
    filtered: [],
    indented: [],
    lists: [],
    tables: [],
    originals: new Map(),
    shapes: [],
    printing: {},
  };
}

export function checkSheetName(name: string, others: readonly Sheet[]): void {
  if (name === "" || name.length > 31 || /[\\/?*:[\]]|^'|'$/.test(name) || sameName(name, "History")) {
    fail("InvalidArgument", `"${name}" is not a valid sheet name.`);
  }
  if (others.some((other) => sameName(other.name, name))) fail("ItemAlreadyExists", `There is a sheet "${name}".`);
}

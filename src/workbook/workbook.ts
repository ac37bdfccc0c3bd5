import type { Area, SheetArea } from "./address";
import type { CellValue, SheetCells } from "./cells";
import type { Style, StyleName } from "./styles";

export interface DefinedName {
  readonly name: string;
  /** Without the leading `=`: `Sheet1!$A$1:$B$2`, `3`, `"text"`. */
  readonly formula: string;
}

export interface SheetOutline {
  readonly name: string;
  readonly visible: boolean;
  readonly isProtected: boolean;
  /** The cells that hold values, whatever is formatted; `null` on an empty sheet. */
  readonly used: Area | null;
  /** The names scoped to this sheet, hidden ones too. */
  readonly names: readonly DefinedName[];
  /** All of them, as they stood with this outline, where they were asked for and cost no further round trip. */
  readonly cells?: SheetCells;
}

/** An Excel table, for structured references. */
export interface TableOutline {
  readonly name: string;
  /** With its header and totals rows. */
  readonly area: SheetArea;
  readonly hasHeader: boolean;
  readonly hasTotals: boolean;
  readonly columns: readonly string[];
}

export interface Outline {
  readonly sheets: readonly SheetOutline[];
  readonly activeSheet: string;
  /** The names scoped to the workbook. */
  readonly names: readonly DefinedName[];
  /** The host can place pictures on a sheet. */
  readonly takesPictures?: boolean;
  /** The host works formulas out again when cells change. A file only has the values last saved. */
  readonly calculates?: boolean;
  /** Calculation is manual, so values may be stale. */
  readonly isManual?: boolean;
}

export interface OutputCell {
  /** A string is always written as text, whatever it looks like. `null` empties the cell. */
  readonly value: CellValue | null;
  /** With its leading `=`. Ours, or the user's own being put back; `value` is then what it comes to. */
  readonly formula?: string;
  readonly style?: StyleName | Style;
  readonly numberFormat?: string;
  /** Its text wraps, within this many columns merged into one. */
  readonly span?: number;
  /** A drop-down list. It only offers: other words can still be typed. */
  readonly choices?: readonly string[];
}

/** Rows may differ in length. A cell that is `undefined`, or past the end of its row, is left as it is. */
export type OutputRows = readonly (readonly (OutputCell | undefined)[])[];

export interface PlacedPicture {
  /** It starts in column A of this row, which lies `top` points down the sheet. */
  readonly row: number;
  readonly top: number;
  readonly svg: string;
  /** In CSS pixels. */
  readonly width: number;
  readonly height: number;
  /** What it shows, for those who cannot see it. */
  readonly description: string;
}

export interface Paper {
  readonly landscape: boolean;
  /** The row to print at the top of every page. */
  readonly repeatedRow: number;
  /** The rows that start a new page. */
  readonly pageBreaks: readonly number[];
}

/** `pictures` and `printing` are finishing touches: a host makes them last, and skips one that it cannot make. */
export type Change =
  | { readonly kind: "addSheet"; readonly sheet: string; readonly gridlines: boolean; readonly hidden?: true }
  /** Recalculates the workbook, in manual mode too. It does nothing where the host does not calculate. */
  | { readonly kind: "calculate" }
  | { readonly kind: "activate"; readonly sheet: string }
  /** Removes values and formats, and parts merged cells. */
  | { readonly kind: "clear"; readonly area: SheetArea }
  | {
      readonly kind: "write";
      readonly sheet: string;
      readonly top: number;
      readonly left: number;
      readonly rows: OutputRows;
    }
  /** In characters, from column A. */
  | { readonly kind: "columnWidths"; readonly sheet: string; readonly widths: readonly number[] }
  /** In points, from the first row. A row with none is left as it is. */
  | { readonly kind: "rowHeights"; readonly sheet: string; readonly heights: readonly (number | undefined)[] }
  /** Replaces the pictures that we placed on the sheet before. */
  | { readonly kind: "pictures"; readonly sheet: string; readonly pictures: readonly PlacedPicture[] }
  /** Prints the area one page wide, with one row at the top of every page. */
  | ({ readonly kind: "printing"; readonly area: SheetArea } & Paper)
  /** Makes or replaces a hidden name scoped to the sheet; a `null` formula deletes it if it is there. */
  | {
      readonly kind: "name";
      readonly sheet: string;
      readonly name: string;
      readonly formula: string | null;
      /** In a workbook that others can write to, fails with a `ClashError` if the name is gone. */
      readonly mustExist?: true;
    };

export type Write = Extract<Change, { kind: "write" }>;

export interface Skipped {
  readonly kind: Change["kind"];
  /** For the user. */
  readonly note: string;
}

export interface CallOptions {
  /** Waits, rather than fails, while a cell is being edited. */
  readonly waitForEdit?: boolean;
}

export interface OutlineOptions extends CallOptions {
  /** In manual mode, calculates first. The user's mode stays. */
  readonly calculated?: boolean;
  /** Picks, from what was last seen of the workbook, the sheets whose cells will be read next. */
  readonly withCellsOf?: (last: Outline) => readonly (SheetOutline | undefined)[];
}

export interface Trials {
  /** Each is made on top of those before it. */
  readonly trials: readonly (readonly Write[])[];
  readonly watched: readonly SheetArea[];
  /** One for each sheet, over all the cells that the trials change there. */
  readonly undoing: readonly Write[];
}

/** All that the pipeline asks of Excel or of a file. What the user can put right is thrown as a `FaultError`. */
export interface Workbook {
  outline(options?: OutlineOptions): Promise<Outline>;
  tables(options?: CallOptions): Promise<TableOutline[]>;
  /**
   * The cells of each area, in one round trip where the payload allows. Callers keep areas within the used range. In
   * Excel, one cell of a legacy array formula, read without its neighbours, looks like an ordinary formula.
   */
  read(areas: readonly SheetArea[], options?: CallOptions): Promise<SheetCells[]>;
  /** Where the host can tell: the merged areas that hold any of these cells, and perhaps others near them. */
  mergesOver?(cells: readonly SheetArea[]): Promise<SheetArea[]>;
  /** In order, and not as a transaction: the changes before a failure stay. It may say which touches it skipped. */
  apply(changes: readonly Change[], options?: CallOptions): Promise<readonly Skipped[] | void>;
  /**
   * Where the host calculates: the values of the watched areas after each trial, for as many as one round trip holds.
   * The undoing travels with them, so it is made even if the caller's page is closed meanwhile.
   */
  tryOut?(trials: Trials): Promise<SheetCells[][]>;
  /** Where the host can: one Undo takes back all that `work` does to the workbook that it is given. */
  asOneUndoStep?<Result>(work: (workbook: Workbook) => Promise<Result>): Promise<Result>;
}

/** A workbook that someone has open. */
export interface OpenWorkbook extends Workbook {
  selection(): Promise<SheetArea>;
  select(area: SheetArea): Promise<void>;
  /** Calls back when cells change or another sheet is activated. Resolves to a function that ends this. */
  watch(onChange: () => void): Promise<() => void>;
}

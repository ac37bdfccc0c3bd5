import { Model } from "@ironcalc/wasm";
import {
  type Area,
  type Position,
  SHEET_COLUMNS,
  boundingArea,
  contains,
  formatPosition,
  positionsIn,
} from "../../src/workbook/address";
import type { CellValue } from "../../src/workbook/cells";
import { sheetPrefix } from "./references";
import type { Sheet } from "./sheets";

export interface StoredCell {
  readonly value: CellValue;
  readonly type: "Empty" | "Double" | "String" | "Boolean" | "Error";
  readonly formula?: string;
  /** On every cell of a spill or a legacy array formula, as is `formula`. */
  readonly array?: { readonly area: Area; readonly spills: boolean };
}

const EMPTY: StoredCell = { value: "", type: "Empty" };
const TYPES: Record<number, StoredCell["type"]> = { 1: "Double", 2: "String", 4: "Boolean", 16: "Error" };
/** How far past the last column known to be in use a scan looks, for cells that were spilled or pasted there. */
const SCAN_MARGIN = 64;

/** IronCalc's methods that only read, calculate or move the view. */
const CHANGES_NOTHING = new RegExp(
  "^(constructor|__|free|get|can|is|to|copy|cycle|resolve|flush|evaluate|pause|resume|" +
    "set(Selected|Window|TopLeft)|on(Arrow|Page|Area|Expand|Navigate))",
);

export const keyOf = ({ row, column }: Position) => row * SHEET_COLUMNS + column;

export function ironCalcArea(sheet: Sheet, { top, left, bottom, right }: Area) {
  return { sheet: sheet.index, row: top + 1, column: left + 1, height: bottom - top + 1, width: right - left + 1 };
}

/** Reads IronCalc's cells as Excel would give them, and remembers them until the model changes. */
export class CellStore {
  /** Grows whenever the model changes, whoever changes it. */
  revision = 0;
  /** Columns, from 1, that scans must reach. Scanning all 16,384 would take 100 ms. */
  widest = 1;
  private readonly cache = new Map<Sheet, Map<number, StoredCell>>();
  /** In manual calculation, the last calculated result of each formula. */
  private stale: Map<Sheet, Map<number, StoredCell>> | null = null;
  private paused = false;
  private uncalculated = false;

  constructor(private readonly model: Model) {
    const methods = model as unknown as Record<string, (...args: unknown[]) => unknown>;
    for (const name of Object.getOwnPropertyNames(Model.prototype).filter((method) => !CHANGES_NOTHING.test(method))) {
      const original = methods[name].bind(model);
      methods[name] = (...args) => {
        this.revision++;
        if (this.cache.size > 0) this.cache.clear();
        this.uncalculated = this.paused;
        return original(...args);
      };
    }
  }

  /** Runs `work` with calculation put off until a value is read or the work ends. */
  batch<T>(work: () => T): T {
    if (this.paused) return work();
    this.paused = true;
    this.model.pauseEvaluation();
    try {
      return work();
    } finally {
      this.calculate();
      this.paused = false;
      this.model.resumeEvaluation();
    }
  }

  get manual(): boolean {
    return this.stale !== null;
  }

  /** Calculates everything, then holds the results of formulas on `sheets` until the next call; `null` lets go. */
  holdResults(sheets: readonly Sheet[] | null): void {
    this.stale = null;
    this.cache.clear();
    if (sheets) this.stale = new Map(sheets.map((sheet) => [sheet, new Map(this.cellsOf(sheet))]));
  }

  reader(sheet: Sheet): (position: Position) => StoredCell {
    const cells = this.cellsOf(sheet);
    return (position) => cells.get(keyOf(position)) ?? EMPTY;
  }

  usedArea(sheet: Sheet, valuesOnly: boolean, within?: Area): Area | null {
    this.calculate();
    let used: Area | null = null;
    for (const { row, column } of this.positions(sheet)) {
      if (within && !contains(within, { row, column })) continue;
      if (this.isBlank(sheet, { row, column })) {
        if (valuesOnly || !this.isFormatted(sheet, { row, column })) continue;
      }
      const cell = { top: row, left: column, bottom: row, right: column };
      used = used ? boundingArea(used, cell) : cell;
    }
    return used;
  }

  style(sheet: Sheet, { row, column }: Position) {
    return this.model.getCellStyle(sheet.index, row + 1, column + 1).style;
  }

  numberFormat(sheet: Sheet, position: Position): string {
    return this.style(sheet, position).num_fmt.replace(/^general$/, "General");
  }

  private isBlank({ index }: Sheet, { row, column }: Position): boolean {
    const at = [index, row + 1, column + 1] as const;
    return this.model.getCellContent(...at) === "" && this.model.getCellArrayStructure(...at) === "SingleCell";
  }

  private arrayFrom({ index }: Sheet, { row, column }: Position): StoredCell["array"] {
    const structure = this.model.getCellArrayStructure(index, row + 1, column + 1);
    if (structure === "SingleCell" || "DynamicChild" in structure || "ArrayChild" in structure) return undefined;
    const spills = "DynamicAnchor" in structure;
    const [width, height] = spills ? structure.DynamicAnchor : structure.ArrayAnchor;
    if (spills && width * height === 1) return undefined;
    return { area: { top: row, left: column, bottom: row + height - 1, right: column + width - 1 }, spills };
  }

  private isFormatted(sheet: Sheet, position: Position): boolean {
    const { num_fmt, fill, font, border, alignment } = this.style(sheet, position);
    return Boolean(num_fmt !== "general" || fill.color || font.b || font.i || alignment || Object.keys(border).length);
  }

  private calculate(): void {
    if (this.uncalculated) this.model.evaluate();
    this.uncalculated = false;
  }

  private *positions(sheet: Sheet): Generator<Position> {
    let reach = this.widest;
    for (let column = 1; column <= Math.min(reach + SCAN_MARGIN, SHEET_COLUMNS); column++) {
      for (const row of this.model.getRowsWithData(sheet.index, column)) {
        reach = Math.max(reach, column);
        yield { row: row - 1, column: column - 1 };
      }
    }
  }

  private cellsOf(sheet: Sheet): Map<number, StoredCell> {
    this.calculate();
    const cells = this.cache.get(sheet) ?? this.withHeldResults(sheet, this.readCells(sheet));
    this.cache.set(sheet, cells);
    return cells;
  }

  private withHeldResults(sheet: Sheet, cells: Map<number, StoredCell>): Map<number, StoredCell> {
    if (!this.stale) return cells;
    const held = this.stale.get(sheet);
    for (const [key, { formula }] of cells) {
      const before = held?.get(key);
      if (formula && before?.formula === formula) cells.set(key, before);
    }
    this.stale.set(sheet, cells);
    return cells;
  }

  private readCells(sheet: Sheet): Map<number, StoredCell> {
    const cells = new Map<number, StoredCell>();
    const numbers: Position[] = [];
    const formulas = new Map<number, Pick<StoredCell, "formula" | "array">>();
    for (const position of this.positions(sheet)) {
      const at = [sheet.index, position.row + 1, position.column + 1] as const;
      const content = this.model.getCellContent(...at);
      if (content === "" && this.isBlank(sheet, position)) continue;
      const type = TYPES[this.model.getCellType(...at)];
      const original = sheet.originals.get(keyOf(position));
      const kept = original?.content === content ? original : undefined;
      const formula = kept?.formula ?? (content.startsWith("=") ? content : undefined);
      if (formula && !formulas.has(keyOf(position))) {
        const array = kept?.array ?? this.arrayFrom(sheet, position);
        for (const part of array ? positionsIn(array.area) : [position]) formulas.set(keyOf(part), { formula, array });
      }
      if (type === "Double") {
        numbers.push(position);
      } else {
        const text = this.model.getFormattedCellValue(...at);
        cells.set(keyOf(position), {
          value: type === "Boolean" ? text === "TRUE" : text,
          type,
          ...formulas.get(keyOf(position)),
        });
      }
    }
    exactNumbers(this.model, sheet, numbers).forEach((value, i) => {
      cells.set(keyOf(numbers[i]), { value, type: "Double", ...formulas.get(keyOf(numbers[i])) });
    });
    return cells;
  }
}

/** IronCalc shows 15 digits at most, but `=A1&""` spells the whole double. That is asked of a copy of the model. */
function exactNumbers(model: Model, sheet: Sheet, positions: readonly Position[]): number[] {
  if (positions.length === 0) return [];
  const copy = Model.from_bytes(model.toBytes(), "en");
  try {
    copy.pauseEvaluation();
    copy.newSheet();
    const probe = copy.getWorksheetsProperties().length - 1;
    const prefix = sheetPrefix(sheet.name);
    for (const at of positions)
      copy.setUserInput(probe, at.row + 1, at.column + 1, `=${prefix}${formatPosition(at)}&""`);
    copy.evaluate();
    return positions.map(({ row, column }) => Number(copy.getFormattedCellValue(probe, row + 1, column + 1)));
  } finally {
    copy.free();
  }
}

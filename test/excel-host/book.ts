import { Model } from "@ironcalc/wasm";
import { type Area, contains, intersect, positionsIn, sameName } from "../../src/workbook/address";
import { CellStore } from "./cell-store";
import { fail } from "./host-error";
import { Names } from "./names";
import { type Shift, WHOLE_SHEET, shiftArea } from "./references";
import { SHEET_AREA_LISTS, type Sheet, checkSheetName, newSheetState } from "./sheets";

export interface BookEvent {
  readonly kind: "changed" | "activated" | "added" | "deleted";
  readonly sheet: Sheet;
  readonly area?: Area;
}

let booksMade = 0;

/** The state of a workbook and the operations that the add-in and the user have in common. */
export class Book {
  readonly id = ++booksMade;
  readonly model = new Model("Book1", "en", "UTC", "en");
  readonly cells = new CellStore(this.model);
  readonly names = new Names(this.model);
  sheets: Sheet[] = [];
  /** Events not yet delivered. */
  events: BookEvent[] = [];
  readOnly = false;
  structureProtected = false;
  /** A selection that IronCalc cannot hold. */
  oddSelection: "areas" | "chart" | null = null;

  constructor() {
    this.reconcile();
    this.events = [];
    this.followModel();
  }

  get active(): Sheet {
    return this.sheets[this.model.getSelectedSheet()];
  }

  find(nameOrId: string): Sheet | undefined {
    return this.sheets.find((sheet) => sheet.id === nameOrId || sameName(sheet.name, nameOrId));
  }

  sheet(nameOrId: string): Sheet {
    return this.find(nameOrId) ?? fail("ItemNotFound", `There is no sheet "${nameOrId}".`);
  }

  /** Leaves the active sheet as it is. */
  addSheet(name?: string): Sheet {
    if (name !== undefined) checkSheetName(name, this.sheets);
    const { active } = this;
    this.model.newSheet();
    const sheet = this.active;
    if (name !== undefined) this.rename(sheet, name);
    this.model.setSelectedSheet(active.index);
    return sheet;
  }

  rename(sheet: Sheet, name: string): void {
    const others = this.sheets.filter((other) => other !== sheet);
    checkSheetName(name, others);
    if (name !== sheet.name) this.model.renameSheet(sheet.index, name);
  }

  remove(sheet: Sheet): void {
    const last = !this.sheets.some((other) => other !== sheet && other.visible);
    if (last) fail("InvalidOperation", "A workbook needs a visible sheet.");
    const { active } = this;
    this.model.deleteSheet(sheet.index);
    this.model.setSelectedSheet((active === sheet ? this.sheets.find((other) => other.visible)! : active).index);
  }

  activate(sheet: Sheet): void {
    if (!sheet.visible) fail("InvalidOperation", "A hidden sheet cannot be activated.");
    this.model.setSelectedSheet(sheet.index);
  }

  select(sheet: Sheet, { top, left, bottom, right }: Area): void {
    this.activate(sheet);
    this.model.setSelectedCell(top + 1, left + 1);
    this.model.setSelectedRange(top + 1, left + 1, bottom + 1, right + 1);
    this.oddSelection = null;
  }

  selectedArea(): Area {
    const [row1, column1, row2, column2] = this.model.getSelectedView().range.map((line) => line - 1);
    const [top, bottom] = [Math.min(row1, row2), Math.max(row1, row2)];
    return { top, bottom, left: Math.min(column1, column2), right: Math.max(column1, column2) };
  }

  merge(sheet: Sheet, area: Area): void {
    for (const { row, column } of [...positionsIn(area)].slice(1)) {
      this.model.rangeClearContents(sheet.index, row + 1, column + 1, row + 1, column + 1);
    }
    this.unmerge(sheet, area);
    sheet.merged.push(area);
  }

  unmerge(sheet: Sheet, area: Area): void {
    sheet.merged = sheet.merged.filter((merged) => !intersect(merged, area));
  }

  checkWritable(): void {
    if (this.readOnly) fail("AccessDenied", "The workbook is read-only.");
  }

  checkStructure(): void {
    this.checkWritable();
    if (this.structureProtected) fail("AccessDenied", "The workbook's structure is protected.");
  }

  /** Without an area, checks for a change that protection forbids even in unlocked cells, such as a format. */
  checkUnlocked(sheet: Sheet, area: Area = WHOLE_SHEET): void {
    this.checkWritable();
    if (!sheet.isProtected) return;
    for (const position of positionsIn(area)) {
      if (!sheet.unlocked.some((open) => contains(open, position))) fail("AccessDenied", "The sheet is protected.");
    }
  }

  /** Brings `sheets` and the names into line with IronCalc's sheets. */
  reconcile(): void {
    const before = this.sheets;
    this.sheets = this.model.getWorksheetsProperties().map(({ sheet_id, name, state }, index) => {
      const sheet = before.find((known) => known.ironCalcId === sheet_id) ?? newSheetState(sheet_id, name);
      if (sheet.index < 0) this.events.push({ kind: "added", sheet });
      if (sheet.name !== name) this.names.followRename(sheet.name, name);
      return Object.assign(sheet, { name, index, visible: state === "visible" });
    });
    for (const sheet of before.filter((known) => !this.sheets.includes(known))) {
      sheet.index = -1;
      this.names.followDelete(sheet);
      this.events.push({ kind: "deleted", sheet });
    }
  }

  /** The grid calls the model directly, and afterwards nothing tells an inserted row from retyped cells. */
  private followModel(): void {
    const model = this.model as unknown as Record<string, (...args: number[]) => void>;
    const after = (method: string, follow: (...args: number[]) => void) => {
      const original = model[method].bind(model);
      model[method] = (...args) => {
        original(...args);
        follow(...args);
      };
    };
    const shifts = (axis: Shift["axis"], sign: number) => (index: number, line: number, count: number) =>
      this.followShift(this.sheets[index], { axis, at: line - 1, count: sign * count });

    after("setUserInput", (_sheet, _row, column) => (this.cells.widest = Math.max(this.cells.widest, column)));
    after("insertRows", shifts("rows", 1));
    after("deleteRows", shifts("rows", -1));
    after("insertColumns", shifts("columns", 1));
    after("deleteColumns", shifts("columns", -1));
    after("duplicateSheet", (index) => this.followCopy(this.sheets[index]));
    // IronCalc would keep the names of a deleted sheet, with no way left to delete them.
    const deleteSheet = model.deleteSheet.bind(model);
    model.deleteSheet = (index) => {
      this.names.unmirror();
      deleteSheet(index);
    };
    for (const method of ["newSheet", "deleteSheet", "renameSheet", "moveSheet", "hideSheet", "unhideSheet"]) {
      after(method, () => {
        this.reconcile();
        this.names.mirror();
      });
    }
  }

  private followShift(sheet: Sheet, shift: Shift): void {
    if (shift.axis === "columns") this.cells.widest += Math.max(0, shift.count);
    sheet.shifts++;
    for (const list of SHEET_AREA_LISTS) {
      sheet[list] = sheet[list].flatMap((entry) => {
        const area = shiftArea(entry, shift);
        return area ? { ...entry, ...area } : [];
      });
    }
    sheet.tables = sheet.tables.flatMap((table) => {
      const area = shiftArea(table.area, shift);
      return area ? { ...table, area } : [];
    });
    this.names.followShift(sheet, shift);
    this.names.mirror();
  }

  private followCopy(source: Sheet): void {
    this.reconcile();
    const copy = this.active;
    copy.isProtected = source.isProtected;
    copy.originals = new Map(source.originals);
    copy.printing = source.printing;
    copy.shapes = source.shapes.map((shape) => ({ ...shape }));
    for (const list of SHEET_AREA_LISTS) copy[list] = [...source[list]];
    this.names.followCopy(source, copy);
    this.names.mirror();
  }
}

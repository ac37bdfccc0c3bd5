import { posix } from "node:path";
import type { Element } from "@xmldom/xmldom";
import { sameName } from "../../../workbook/address";
import { DamagedFileError } from "../damaged";
import { NewGrid } from "./new-grid";
import { Parts } from "./parts";
import { SheetGrid } from "./sheet-grid";
import { sheetView } from "./sheet-layout";
import { StyleTable } from "./style-table";
import { add, child, children, escapeText, inOrder, remove, setAttributes, setText, unescapeText } from "./xml";

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

const section = inOrder(`
  fileVersion fileSharing workbookPr revisionPtr workbookProtection bookViews sheets functionGroups externalReferences
  definedNames calcPr`);

/** A workbook file's list of sheets, its names and its settings. Without bytes, it starts with no sheets. */
export class Book {
  readonly parts: Parts;
  private readonly path: string;
  private readonly root: Element;
  /** The namespace of relations, which a Strict workbook spells differently. */
  readonly relationSpace: string;
  private readonly grids = new Map<Element, SheetGrid | NewGrid>();
  private styleTable?: StyleTable;

  constructor(bytes?: Uint8Array) {
    this.parts = new Parts(bytes);
    const blank = `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><workbookPr/><sheets/></workbook>`;
    const main = bytes
      ? this.parts.related("", "officeDocument")
      : this.parts.create(
          "",
          "xl/workbook",
          `${RELATIONS}/officeDocument`,
          `${SPREADSHEET_TYPE}.sheet.main+xml`,
          blank,
        );
    if (!main) throw new DamagedFileError("It has no workbook part.");
    this.path = main.path;
    this.root = this.parts.open(main.path);
    this.relationSpace = main.type.slice(0, main.type.lastIndexOf("/"));
  }

  sheetPath(name: string): string {
    return this.pathOf(this.entries()[this.indexOf(name)]);
  }

  sheet(name: string): Element {
    return this.parts.open(this.sheetPath(name));
  }

  grid(name: string): SheetGrid | NewGrid {
    const root = this.sheet(name);
    const grid = this.grids.get(root) ?? new SheetGrid(name, root, () => this.styles());
    this.grids.set(root, grid);
    return grid;
  }

  /** At the end, so that every name's and view's sheet number stays right. */
  addSheet(name: string, { gridlines, hidden }: { gridlines: boolean; hidden?: boolean }): void {
    const sheetId = Math.max(0, ...this.entries().map((entry) => Number(entry.getAttribute("sheetId")))) + 1;
    const margins = '<pageMargins left="0.7" right="0.7" top="0.75" bottom="0.75" header="0.3" footer="0.3"/>';
    const content = `<dimension ref="A1"/><sheetData/>${margins}`;
    const { id } = this.createPart(`worksheets/sheet${sheetId}`, "worksheet", "worksheet", content);
    const state = hidden ? "hidden" : null;
    const entry = add(section(this.root, "sheets"), "sheet", { name: escapeText(name), sheetId, state });
    entry.setAttributeNS(this.relationSpace, `${this.root.lookupPrefix(this.relationSpace) || "r"}:id`, id);
    this.bookView();
    const root = this.sheet(name);
    setAttributes(sheetView(root), { showGridLines: gridlines ? null : 0 });
    this.grids.set(root, new NewGrid(root, () => this.styles()));
  }

  /** With two tabs selected, whatever the user types goes into both sheets. */
  activate(name: string): void {
    const index = this.indexOf(name);
    for (const entry of this.entries()) this.parts.removeAttribute(this.pathOf(entry), "sheetView", "tabSelected");
    setAttributes(sheetView(this.sheet(name)), { tabSelected: 1 });
    const view = setAttributes(this.bookView(), { activeTab: index });
    if (Number(view.getAttribute("firstSheet")) > index) view.removeAttribute("firstSheet");
  }

  /** A name scoped to the sheet. A `null` formula deletes it. */
  setName(sheet: string, name: string, formula: string | null, { hidden }: { hidden: boolean }): void {
    const localSheetId = `${this.indexOf(sheet)}`;
    const list = section(this.root, "definedNames");
    const existing = children(list).find(
      (entry) => entry.getAttribute("localSheetId") === localSheetId && sameName(nameOf(entry), name),
    );
    if (formula === null) remove(existing);
    else {
      const entry = existing ?? add(list, "definedName", { name, localSheetId });
      setText(setAttributes(entry, { hidden: hidden ? 1 : null }), escapeText(formula));
    }
    if (children(list).length === 0) remove(list);
  }

  /** The order of calculation goes too: one that lists a cell without a formula makes Excel repair the file. */
  recalculateOnOpening(): void {
    setAttributes(section(this.root, "calcPr"), { fullCalcOnLoad: 1 });
    const chain = this.parts.related(this.path, "calcChain");
    if (chain) this.parts.drop(chain);
  }

  /** In manual mode LibreOffice calculates nothing as it opens a file, and shows 0 for a formula without a result. */
  leaveManualMode(): void {
    const settings = section(this.root, "calcPr");
    if (settings.getAttribute("calcMode") === "manual") settings.removeAttribute("calcMode");
  }

  zip(): Uint8Array {
    const added = [...this.grids].flatMap(([root, grid]) =>
      grid instanceof NewGrid ? [[root, grid.finish()] as const] : [],
    );
    return this.parts.zip(new Map(added));
  }

  private styles(): StyleTable {
    if (this.styleTable) return this.styleTable;
    const { path } = this.parts.related(this.path, "styles") ?? this.createPart("styles", "styles", "styleSheet");
    return (this.styleTable = new StyleTable(this.parts.open(path)));
  }

  private createPart(stem: string, kind: string, rootName: string, content = ""): { id: string; path: string } {
    const xml = `<${rootName} xmlns="${this.root.namespaceURI}">${content}</${rootName}>`;
    const path = posix.join(posix.dirname(this.path), stem);
    return this.parts.create(this.path, path, `${this.relationSpace}/${kind}`, `${SPREADSHEET_TYPE}.${kind}+xml`, xml);
  }

  private bookView(): Element {
    const views = section(this.root, "bookViews");
    return child(views, "workbookView") ?? add(views, "workbookView");
  }

  private entries(): Element[] {
    return children(child(this.root, "sheets"), "sheet");
  }

  private indexOf(name: string): number {
    const index = this.entries().findIndex((entry) => sameName(nameOf(entry), name));
    if (index < 0) throw new Error(`It has no sheet named "${name}".`);
    return index;
  }

  private pathOf(entry: Element): string {
    const id = entry.getAttributeNS(this.relationSpace, "id");
    return this.parts.relations(this.path).find((relation) => relation.id === id)?.path ?? "";
  }
}

function nameOf(entry: Element): string {
  return unescapeText(entry.getAttribute("name") ?? "");
}

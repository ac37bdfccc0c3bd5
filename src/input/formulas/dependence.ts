import { cached } from "../../model/collections";
import { LIMITS } from "../../model/size-limits";
import {
  type SheetArea,
  boundingArea,
  cellArea,
  cellCount,
  cellKey,
  cellsIn,
  heightOf,
  intersect,
  widthOf,
} from "../../workbook/address";
import { type Cell, forEachCell } from "../../workbook/cells";
import { refuseLargeRead } from "../../workbook/too-large";
import { areaKey, areasAt, isSmall, piecesOf, resized, tableArea } from "./areas";
import type { FormulaBook } from "./book";
import type { Expression, Formula } from "./syntax";

/** Functions whose arguments do not show which cells they read. */
const ROAMING = new Set(["OFFSET", "INDIRECT", "TABLE"]);
/** Their third argument takes the size of their first. */
const RESIZING = new Set(["SUMIF", "AVERAGEIF"]);

/** A range of fewer cells is quicker gone through than trimmed. */
const FAR_ENOUGH = 10_000;

interface Vertex {
  /** Never false for something that a variable can change. It may be true for something that none can. */
  mayDepend: boolean;
  /** Who reads this, while the search that met it lasts. */
  readers: Vertex[] | null;
}

/** A variable, or a cell with a formula. */
export interface Site extends Vertex {
  readonly at: SheetArea;
  readonly cell: Cell | undefined;
  readonly variable: number | undefined;
  formula: Formula | undefined;
}

export interface Dependence {
  /** `undefined` for a blank cell or a typed value. */
  siteAt(sheet: string, row: number, column: number): Site | undefined;
  mayDepend(area: SheetArea): boolean;
  /** The same for a formula that stands in no cell. */
  formulaMayDepend(formula: Formula, sheet: string): boolean;
  /** The part of an area outside which all is blank; `null` if there is none. */
  filled(area: SheetArea): SheetArea | null;
}

interface Sheet {
  readonly rows: ReturnType<FormulaBook["cellsOf"]>["rows"];
  readonly sites: Site[][];
  bottom: number;
  right: number;
  inUse?: SheetArea[];
}

/** Finds the cells that variables may reach, by the references alone, looking only at what it is asked about. */
export function createDependence(
  book: FormulaBook,
  variables: readonly SheetArea[],
  onRead?: (area: SheetArea) => void,
): Dependence {
  const sheets = new Map<string, Sheet>();
  const ranges = new Map<string, Vertex>();
  const trimmed = new Map<string, SheetArea | null>();
  let unexplored: [Vertex, SheetArea, Site?][] = [];

  const sheetOf = (name: string): Sheet =>
    cached(sheets, name, () => {
      const { rows } = book.cellsOf(name);
      const right = rows.reduce((widest, line) => Math.max(widest, line?.length ?? 0), 0) - 1;
      return { rows, sites: [], bottom: rows.length - 1, right };
    });
  variables.forEach((at, variable) => {
    const sheet = sheetOf(at.sheet);
    const site = { at, variable, cell: undefined, formula: undefined, mayDepend: true, readers: null };
    (sheet.sites[at.left] ??= [])[at.top] ??= site;
    sheet.bottom = Math.max(sheet.bottom, at.top);
    sheet.right = Math.max(sheet.right, at.left);
  });

  function filled(area: SheetArea): SheetArea | null {
    const { bottom, right } = sheetOf(area.sheet);
    if (area.top > bottom || area.left > right) return null;
    const isWithin = area.bottom <= bottom && area.right <= right;
    const part = isWithin
      ? area
      : { ...area, bottom: Math.min(area.bottom, bottom), right: Math.min(area.right, right) };
    const isStretched = (bottom + 1) * (right + 1) > LIMITS.cellsRead && cellCount(part) > FAR_ENOUGH;
    return isStretched ? cached(trimmed, areaKey(part), () => withoutEmptyEnds(part)) : part;
  }

  /** Where a few far cells stretch the sheet, a whole column still costs no more than its own cells. */
  function withoutEmptyEnds(area: SheetArea): SheetArea | null {
    const sheet = sheetOf(area.sheet);
    if (!sheet.inUse) {
      const inUse = (sheet.inUse = variables.filter((at) => at.sheet === area.sheet));
      forEachCell(book.cellsOf(area.sheet), (_, position) => inUse.push(cellArea(area.sheet, position)));
    }
    const inside = sheet.inUse.filter((cell) => intersect(cell, area));
    const corner = cellArea(area.sheet, { row: area.top, column: area.left });
    const part = inside.length === 0 ? null : inside.reduce(boundingArea, corner);
    refuseLargeRead(part ? [part] : []);
    return part;
  }

  function meet(name: string, row: number, column: number): Site | undefined {
    const sheet = sheetOf(name);
    const known = sheet.sites[column]?.[row];
    if (known) return known;
    const cell = sheet.rows[row]?.[column];
    if (!cell?.formula) return undefined;
    const at = cellArea(name, { row, column });
    const site: Site = { at, cell, variable: undefined, formula: undefined, mayDepend: false, readers: [] };
    unexplored.push([site, at, site]);
    return ((sheet.sites[column] ??= [])[row] = site);
  }

  function link(reader: Vertex, source: Vertex | undefined): void {
    if (source?.mayDepend) reader.mayDepend = true;
    else source?.readers?.push(reader);
  }

  function readArea(reader: Vertex, whole: SheetArea | null): void {
    const area = whole && filled(whole);
    if (!area || reader.mayDepend) return;
    if (isSmall(area)) {
      onRead?.(area);
      for (let row = area.top; row <= area.bottom; row++) {
        for (let column = area.left; column <= area.right; column++) link(reader, meet(area.sheet, row, column));
      }
      return;
    }
    const key = areaKey(area);
    let range = ranges.get(key);
    if (!range) {
      ranges.set(key, (range = { mayDepend: false, readers: [] }));
      unexplored.push([range, area]);
    }
    link(reader, range);
  }

  /** The areas of a plain reference, or `null` for anything else. */
  function areasOf(node: Expression, formula: Formula, at: SheetArea): SheetArea[] | null {
    if (node.kind === "slot") return areasAt(book, formula.addresses[node.index], at.sheet);
    if (node.kind === "address") return areasAt(book, node.address, at.sheet);
    if (node.kind !== "table" && node.kind !== "name") return null;
    const named = node.kind === "name" && book.definition(node.name, node.sheet ?? at.sheet);
    if (named) {
      const { root } = named.formula.shape;
      return named.isRelative || root.kind === "name" ? null : areasOf(root, named.formula, at);
    }
    const area = tableArea(book, node.kind === "table" ? node.reference : { table: node.name }, at);
    return area ? [area] : [];
  }

  function readFormula(site: Site, formula: Formula, names: readonly Formula[]): void {
    for (const node of formula.shape.nodes) {
      if (site.mayDepend) return;
      const areas = areasOf(node, formula, site.at);
      if (areas) for (const area of areas) readArea(site, area);
      else if (node.kind === "name") readName(site, node.name, node.sheet, names);
      else if (node.kind === "operator" && node.name === ":") site.mayDepend = true;
      else if (node.kind === "call" && ROAMING.has(node.name)) site.mayDepend = true;
      else if (node.kind === "call" && RESIZING.has(node.name) && node.args.length === 3) {
        const [tested, , added] = node.args.map((arg) => areasOf(arg, formula, site.at)?.[0]);
        if (tested && added) readArea(site, resized(added, heightOf(tested), widthOf(tested)));
        else site.mayDepend = true;
      } else if (node.kind === "call") readName(site, node.name, undefined, names);
    }
  }

  function readName(site: Site, name: string, sheet: string | undefined, names: readonly Formula[]): void {
    const named = book.definition(name, sheet ?? site.at.sheet);
    if (!named || names.includes(named.formula)) return;
    if (named.isRelative) site.mayDepend = true;
    else readFormula(site, named.formula, [...names, named.formula]);
  }

  /** Explores all that was met, then spreads dependence back along the references, which a cycle cannot upset. */
  function settle(): void {
    if (unexplored.length === 0) return;
    for (const [vertex, area, site] of unexplored) {
      if (site) readFormula(site, (site.formula = book.parse(site.cell?.formula ?? "")), []);
      else for (const piece of piecesOf(area)) readArea(vertex, piece);
    }
    const dependent = unexplored.map(([vertex]) => vertex).filter((vertex) => vertex.mayDepend);
    for (const vertex of dependent) {
      for (const reader of vertex.readers ?? []) {
        if (!reader.mayDepend) dependent.push(reader);
        reader.mayDepend = true;
      }
    }
    for (const [vertex] of unexplored) vertex.readers = null;
    unexplored = [];
  }

  return {
    filled,
    siteAt: (sheet, row, column) => {
      const site = meet(sheet, row, column);
      settle();
      return site;
    },
    mayDepend: (area) => {
      const asker: Vertex = { mayDepend: false, readers: null };
      readArea(asker, area);
      settle();
      return asker.mayDepend;
    },
    formulaMayDepend: (formula, sheet) => {
      const at = cellArea(sheet, { row: 0, column: 0 });
      const asker: Site = { at, cell: undefined, variable: undefined, formula, mayDepend: false, readers: null };
      readFormula(asker, formula, []);
      settle();
      return asker.mayDepend;
    },
  };
}

/** Tells whether a cell is among `cells`, or may be read on the way to them, to `results` or to `formulas`. */
export function precedentsOf(
  book: FormulaBook,
  sheet: string,
  cells: readonly SheetArea[],
  results: readonly SheetArea[],
  formulas: readonly string[],
): (cell: SheetArea) => boolean {
  const read = new Set<string>();
  const dependence = createDependence(book, [], (area) => cellsIn([area]).forEach((cell) => read.add(cellKey(cell))));
  // With no variables, only a function such as OFFSET may depend, and it can read any cell.
  const roams =
    cells.some(dependence.mayDepend) ||
    results.some((at) => dependence.siteAt(at.sheet, at.top, at.left)?.mayDepend) ||
    formulas.some((text) => dependence.formulaMayDepend(book.parse(text), sheet));
  return (cell) => roams || read.has(cellKey(cell));
}

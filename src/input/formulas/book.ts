import { sameName } from "../../workbook/address";
import { cached } from "../../model/collections";
import { type SheetCells, forEachCell } from "../../workbook/cells";
import type { DefinedName, Outline, SheetOutline, TableOutline, Workbook } from "../../workbook/workbook";
import { type Expression, type Formula, createParser } from "./syntax";
import { readUsed } from "../../workbook/sheets";

export interface NamedFormula {
  readonly formula: Formula;
  /** It has an address without `$`, which hosts report from different starting cells. */
  readonly isRelative: boolean;
}

/** The part of a workbook that a model's formulas can reach. Names of all kinds are found whatever their case. */
export interface FormulaBook {
  readonly outline: Outline;
  readonly tables: readonly TableOutline[];
  /** No cells for a sheet that was not read. */
  cellsOf(sheet: string): SheetCells;
  /** The sheet, or those of a run such as `Jan:Mar`, as the workbook spells them; none if there is no such sheet. */
  sheetsNamed(text: string): readonly string[];
  /** The sheet's own name comes before the workbook's. */
  definition(name: string, sheet: string): NamedFormula | undefined;
  parse(text: string): Formula;
}

/** Reads the sheet and all that it refers to, with one round trip for each step from sheet to sheet. */
export async function loadFormulaBook(
  workbook: Workbook,
  outline: Outline,
  sheet: string,
  extraFormulas: readonly string[],
): Promise<FormulaBook> {
  const loaded = new Map<string, SheetCells>();
  const tables: TableOutline[] = [];
  const book = createBook(outline, loaded, tables);
  const reach = createReach(book);
  for (const home of book.sheetsNamed(sheet)) {
    reach.sheets.add(home);
    for (const text of extraFormulas) reach.follow(book.parse(text), home);
  }
  for (let hasTables = false; ;) {
    if (!hasTables && reach.tables.size > 0) {
      tables.push(...(await workbook.tables()));
      hasTables = true;
    }
    for (const { name, area } of tables) if (reach.tables.has(name.toLowerCase())) reach.sheets.add(area.sheet);
    const unread = outline.sheets.filter(({ name }) => reach.sheets.has(name) && !loaded.has(name));
    const areas = unread.flatMap(({ name, used }) => (used ? [{ ...used, sheet: name }] : []));
    if (areas.length === 0) return book;
    (await readUsed(workbook, outline, areas)).forEach((cells, index) => {
      const home = areas[index].sheet;
      loaded.set(home, cells);
      forEachCell(cells, ({ formula }) => formula && reach.follow(book.parse(formula), home));
    });
  }
}

function createBook(
  outline: Outline,
  loaded: ReadonlyMap<string, SheetCells>,
  tables: readonly TableOutline[],
): FormulaBook {
  const parse = createParser();
  const order = outline.sheets.map(({ name }) => name);
  const runs = new Map<string, readonly string[]>();
  const sheetsNamed = (text: string): readonly string[] =>
    cached(runs, text, () => {
      const ends = text.split(":").map((end) => order.findIndex((name) => sameName(name, end)));
      return ends.includes(-1) ? [] : order.slice(Math.min(...ends), Math.max(...ends) + 1);
    });
  const byName = (names: readonly DefinedName[]): Map<string, DefinedName> =>
    new Map(names.map((entry) => [entry.name.toLowerCase(), entry]));
  const global = byName(outline.names);
  const local = new Map(outline.sheets.map(({ name, names }: SheetOutline) => [name, byName(names)]));
  const parsed = new Map<DefinedName, NamedFormula>();
  return {
    outline,
    tables,
    parse,
    sheetsNamed,
    cellsOf: (sheet) => loaded.get(sheetsNamed(sheet)[0]) ?? { sheet, rows: [] },
    definition: (name, sheet) => {
      const entry = local.get(sheetsNamed(sheet)[0])?.get(name.toLowerCase()) ?? global.get(name.toLowerCase());
      return entry && cached(parsed, entry, () => namedFormula(parse(entry.formula)));
    },
  };
}

function namedFormula(formula: Formula): NamedFormula {
  const wholeLines = formula.shape.nodes.flatMap((node) => (node.kind === "address" ? [node.address] : []));
  return { formula, isRelative: [...formula.addresses, ...wholeLines].some(({ fixed }) => !fixed) };
}

interface Reach {
  readonly sheets: Set<string>;
  /** In lower case: every word that may name a table. */
  readonly tables: Set<string>;
  follow(formula: Formula, home: string): void;
}

function createReach(book: FormulaBook): Reach {
  const sheets = new Set<string>();
  const tables = new Set<string>();
  const seen = new Map<string, Set<object>>();
  const addSheets = (text: string | undefined): void => {
    if (text !== undefined) for (const name of book.sheetsNamed(text)) sheets.add(name);
  };
  const isNew = (thing: object, home: string): boolean => {
    const things = cached(seen, home, () => new Set());
    return things.size < things.add(thing).size;
  };
  const waiting: [Formula, string][] = [];
  const followName = (name: string, home: string): boolean => {
    const named = book.definition(name, home);
    if (named && isNew(named, home)) waiting.push([named.formula, home]);
    return named !== undefined;
  };
  const followIndirect = (target: Expression | undefined, home: string): void => {
    if (target?.kind === "literal") return visit(book.parse(String(target.value)), home);
    // Text that is put together may point anywhere.
    for (const { name } of book.outline.sheets) sheets.add(name);
    tables.add("");
  };
  const visit = ({ shape, addresses }: Formula, home: string): void => {
    for (const address of addresses) addSheets(address.sheet);
    if (!isNew(shape, home)) return;
    for (const node of shape.nodes) {
      if (node.kind === "address") addSheets(node.address.sheet);
      else if (node.kind === "table") tables.add(node.reference.table?.toLowerCase() ?? "");
      else if (node.kind === "name" && !followName(node.name, node.sheet ?? home)) tables.add(node.name.toLowerCase());
      else if (node.kind === "call" && node.name === "INDIRECT") followIndirect(node.args[0], home);
      else if (node.kind === "call") followName(node.name, home);
    }
  };
  const follow = (formula: Formula, home: string): void => {
    visit(formula, home);
    for (let next = waiting.pop(); next; next = waiting.pop()) visit(...next);
  };
  return { sheets, tables, follow };
}

import { basename } from "node:path";
import { MemoryWorkbook } from "../hosts/file/memory-workbook";
import { type OpenedFile, openWithSource, readBytes } from "../hosts/file/open-file";
import { readModelFile } from "../input/files/model-file";
import { isModelFile } from "../input/files/model-file-names";
import type { SheetModel } from "../input/model/sheet-model";
import { DEFAULT_OPTIONS, type SolveOptions } from "../model/options";
import { saveChoices } from "../planning/choose";
import { type Command, type Found, findInput, homeOf, nothingToPlan, requireInput } from "../planning/read-sheet";
import { type ReadSheet, type SheetKind, loadKind } from "../sheets/kind";
import { SHEET_KINDS } from "../sheets/kinds";
import { MODEL_TABLE } from "../sheets/model-table/kind";
import { FaultError } from "../workbook/fault";
import { requireSheet } from "../workbook/sheets";
import { loadOptions } from "../workbook/stored/options";
import { inputSheet } from "../workbook/stored/sheet-links";
import type { SheetOutline, Workbook } from "../workbook/workbook";
import { type ChoiceFlags, applyChoiceFlags, hasChoices } from "./choice-flags";

export interface InputFlags extends ChoiceFlags {
  readonly sheet?: string;
}

export interface InputInCells {
  readonly file: OpenedFile;
  readonly read: ReadSheet;
}

export interface LoadedInput {
  readonly read: ReadSheet;
  readonly stored: SolveOptions;
  /** Missing for a model file, which has no cells. */
  readonly file?: OpenedFile;
  /** The input in a workbook that can take its results. */
  inCells(): Promise<InputInCells>;
}

/** A table has a cell for every coefficient, zeros too. */
const MOST_TABLE_CELLS = 250_000;

export async function loadInput(path: string, command: Command, flags: InputFlags): Promise<LoadedInput> {
  const sheetName = flags.sheet;
  if (!isModelFile(path)) {
    const file = await openWithSource(path);
    const { read, sheet } = await search(file.workbook, command, flags);
    return { read, stored: loadOptions(sheet), file, inCells: async () => ({ file, read }) };
  }
  if (command !== MODEL_TABLE.command) {
    const message = `${path} can hold only a model. Give a workbook or a CSV file, or use "wholeplan solve".`;
    throw new FaultError([{ message }]);
  }
  if (sheetName !== undefined) throw new FaultError([{ message: `${path} has no sheets. Leave out --sheet.` }]);
  if (hasChoices(flags)) throw new FaultError([{ message: `${path} has no columns. Leave out --role.` }]);
  const bytes = await readBytes(path);
  const input = readModelFile(basename(path), bytes);
  const read = { kind: await loadKind(MODEL_TABLE), input };
  return { read, stored: DEFAULT_OPTIONS, inCells: () => asTable(path, bytes, input) };
}

/** On the named sheet; without a name, on the active sheet, else on the first sheet that holds one. */
async function search(
  workbook: Workbook,
  command: Command,
  flags: InputFlags,
): Promise<{ read: ReadSheet; sheet: SheetOutline }> {
  const outline = await workbook.outline();
  const rank = ({ name, visible }: SheetOutline): number => (name === outline.activeSheet ? 0 : visible ? 1 : 2);
  const all = [...outline.sheets].sort((a, b) => rank(a) - rank(b)).map(({ name }) => name);
  const sheets = (flags.sheet === undefined ? all : [flags.sheet]).map((name) => inputSheet(outline, name));
  let instead: string | undefined;
  for (const sheet of sheets) {
    const found = await findInput(workbook, outline, sheet, command);
    if (found?.kind.command === command) {
      const flagged = (await withFlags(workbook, sheet, command, flags)) ?? found;
      return { read: requireInput(flagged), sheet: homeOf(outline, sheet, flagged) };
    }
    if (found?.input) instead = `It holds a ${found.kind.title}: use "wholeplan ${found.kind.command}".`;
  }
  // A command for one kind says what the sheet is, whatever its layout. Among several, roles must say so.
  const kinds = SHEET_KINDS.filter((kind) => kind.command === command);
  const isNamed = ({ anyLayout }: SheetKind): boolean =>
    !!flags.role?.some(({ role }) => anyLayout?.ownRoles?.test(role));
  const kind =
    kinds.find(isNamed) ??
    (kinds.length === 1 || hasChoices(flags) ? kinds.find(({ anyLayout }) => anyLayout) : undefined);
  const sheet = sheets.find(({ used }) => used);
  const found = kind && sheet && !instead ? await withFlags(workbook, sheet, command, flags, kind.id) : undefined;
  if (sheet && found?.kind.command === command) return { read: requireInput(found), sheet };
  const where = flags.sheet === undefined ? "in this file" : `on the sheet "${flags.sheet}"`;
  throw nothingToPlan(command, where, (layout) => instead ?? layout);
}

/** The sheet read again with what the flags say of it, or `undefined` if they say nothing. */
export async function withFlags(
  workbook: Workbook,
  sheet: SheetOutline,
  command: Command,
  flags: ChoiceFlags,
  kind?: string,
): Promise<Found | null | undefined> {
  if (!kind && !hasChoices(flags)) return undefined;
  if (kind) await saveChoices(workbook, sheet.name, { kind });
  const checkFollowed = await applyChoiceFlags(workbook, sheet, flags);
  const outline = await workbook.outline();
  const found = await findInput(workbook, outline, requireSheet(outline, sheet.name), command);
  checkFollowed(found);
  return found;
}

async function asTable(path: string, bytes: Uint8Array, { problem }: SheetModel): Promise<InputInCells> {
  const refusal = (reason: string): FaultError =>
    new FaultError([{ message: `${path} ${reason}. Give --out a name that ends in .txt, or use --json.` }]);
  const { variables, constraints } = problem;
  if (variables.length * constraints.length > MOST_TABLE_CELLS) throw refusal("is too large for a model table");
  const { hasGoalConstant } = await import("../sheets/model-table/page");
  // The table would gain a column for it, and the answer, which is for the file's variables, would not fit.
  if (hasGoalConstant(problem)) throw refusal("has a constant in its objective, and a model table has no cell for one");
  const { importModel } = await import("../planning/import-model");
  const workbook = new MemoryWorkbook([], "");
  const { read } = await search(workbook, "solve", { sheet: await importModel(workbook, basename(path), bytes) });
  const table = read.kind.id === MODEL_TABLE.id ? (read.input as SheetModel) : undefined;
  if (table?.variables.length !== variables.length || table.constraints.length !== constraints.length) {
    throw refusal("cannot be laid out as a model table");
  }
  return { file: { workbook }, read };
}

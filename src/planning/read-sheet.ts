import { PartlyUnderstood, type Understanding } from "../input/lists/understanding";
import { type LoadedKind, type ReadSheet, type SheetKind, type Source, loadKind } from "../sheets/kind";
import { SHEET_KINDS } from "../sheets/kinds";
import type { SheetCells } from "../workbook/cells";
import { type Fault, FaultError, isInputFault } from "../workbook/fault";
import { readSheet, requireSheet } from "../workbook/sheets";
import { loadChoices } from "../workbook/stored/choices";
import type { Outline, SheetOutline, Workbook } from "../workbook/workbook";

export type Command = SheetKind["command"];

/** A sheet of a known kind: its input, or what must be put right before it has one. */
export type Found =
  | (ReadSheet & { readonly faults?: undefined })
  | {
      readonly kind: LoadedKind;
      readonly input?: undefined;
      readonly faults: readonly Fault[];
      readonly understanding?: Understanding;
    };

export function understandingIn(found: Found): Understanding | undefined {
  return found.faults ? found.understanding : found.input.understanding;
}

export function sourceOf(workbook: Workbook, outline: Outline, sheet: SheetOutline): Source {
  let reading: Promise<SheetCells> | undefined;
  return { workbook, outline, sheet, cells: () => (reading ??= readSheet(workbook, sheet)) };
}

/** Where the sheet holds two kinds, what the planner has said of it decides, and then `preferred`. */
export async function findInput(
  workbook: Workbook,
  outline: Outline,
  sheet: SheetOutline,
  preferred: Command = "solve",
): Promise<Found | null> {
  const source = sourceOf(workbook, outline, sheet);
  const said = loadChoices(sheet).kind;
  const rank = ({ id, command }: SheetKind): number => (id === said ? -1 : Number(command !== preferred));
  for (const kind of [...SHEET_KINDS].sort((a, b) => rank(a) - rank(b))) {
    try {
      const input = await kind.read(source);
      if (input) return { kind: await loadKind(kind), input };
    } catch (error) {
      if (!isInputFault(error)) throw error;
      const understanding = error instanceof PartlyUnderstood ? error.understanding : undefined;
      return { kind: await loadKind(kind), faults: error.faults, understanding };
    }
  }
  return null;
}

/** The sheet that holds the options and names the result. An input may have parts on others. */
export function homeOf(outline: Outline, sheet: SheetOutline, found: Found | null): SheetOutline {
  return found?.input ? requireSheet(outline, found.input.sheet) : sheet;
}

export function requireInput(found: Found): ReadSheet {
  if (found.faults) throw new FaultError(found.faults);
  return found;
}

/** For all but a run, which can read the rest. */
export function requireComplete(read: ReadSheet): ReadSheet {
  const lack = read.kind.completion?.lack(read.input);
  if (lack) throw new FaultError([lack]);
  return read;
}

/** `where` is such as `in this file`. */
export function nothingToPlan(command: Command, where: string, advice: (layout: string) => string): FaultError {
  const [{ title, words }] = SHEET_KINDS.filter((kind) => kind.command === command);
  return new FaultError([{ message: `There is no ${title} ${where}. ${advice(words.layout)}` }]);
}

/** The one meaning of "current": an answer to the first is an answer to the second. */
export function isSameQuestion(first: ReadSheet, second: Found | null): boolean {
  if (!second?.input || first.input.sheet !== second.input.sheet) return false;
  return first.kind.fingerprint(first.input) === second.kind.fingerprint(second.input);
}

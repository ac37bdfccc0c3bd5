// What Wholeplan keeps in a workbook lives in hidden, sheet-scoped names that begin `wholeplan_`.
import { sameName } from "../address";
import { FaultError } from "../fault";
import type { Change, Outline, OutlineOptions, SheetOutline, Workbook } from "../workbook";

export const FORMAT_VERSION = 2;

const PREFIX = "wholeplan_";

export function storedKeys({ names }: SheetOutline): string[] {
  const lowered = names.map(({ name }) => name.toLowerCase());
  return lowered.filter((name) => name.startsWith(PREFIX)).map((name) => name.slice(PREFIX.length));
}

export function storedFormula(sheet: SheetOutline, key: string): string | undefined {
  return sheet.names.find(({ name }) => sameName(name, PREFIX + key))?.formula;
}

/** A stored constant, number or text, as text. */
export function storedText(sheet: SheetOutline, key: string): string | undefined {
  return storedFormula(sheet, key)?.replace(/^"(.*)"$/s, (_, text: string) => text.replace(/""/g, '"'));
}

/** `null` forgets the key. */
export function storeFormula(sheet: string, key: string, formula: string | null): Change {
  return { kind: "name", sheet, name: PREFIX + key, formula };
}

export function storeText(sheet: string, key: string, text: string | null): Change {
  return storeFormula(sheet, key, text === null ? null : `"${text.replace(/"/g, '""')}"`);
}

/** Goes with everything stored on a sheet, so that it travels with a copy of that sheet. */
export function storeFormatVersion(sheet: string): Change {
  return storeFormula(sheet, "format", `${FORMAT_VERSION}`);
}

/** Refuses a workbook of a newer release, which may store things that this one would misread or destroy. */
export async function writableOutline(workbook: Workbook, options?: OutlineOptions): Promise<Outline> {
  const outline = await workbook.outline(options);
  const newer = outline.sheets.find((sheet) => Number(storedText(sheet, "format")) > FORMAT_VERSION);
  if (!newer) return outline;
  const message = `The sheet "${newer.name}" was saved by a newer Wholeplan, so nothing has been changed. Update Wholeplan to work on this workbook.`;
  throw new FaultError([{ message }]);
}

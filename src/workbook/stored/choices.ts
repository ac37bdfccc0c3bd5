// What the planner has said about a sheet that its cells do not say.
import { type SheetArea, formatReference } from "../address";
import type { Change, SheetOutline } from "../workbook";
import { storeFormula, storeText, storedKeys, storedText } from "./names";
import { storedArea } from "./sheet-links";

export interface StoredChoice {
  /** Of two for one cell, the higher counts. */
  readonly number: number;
  readonly role: string;
  /** Excel keeps this right as columns move. Missing once the cell is deleted. */
  readonly cell?: SheetArea;
  /** What the cell said, by which it is found again after a paste or a sort. Empty for a figure. */
  readonly text: string;
}

export interface StoredChoices {
  /** The id of the kind that the sheet was said to be of. */
  readonly kind?: string;
  readonly roles: readonly StoredChoice[];
  /** Figures that are not on the sheet, as they were typed. */
  readonly fields: Readonly<Record<string, string>>;
}

export const NO_CHOICES: StoredChoices = { roles: [], fields: {} };
/** A name holds a text of 255 characters at most. */
export const LONGEST_STORED_TEXT = 200;

export function loadChoices(sheet: SheetOutline): StoredChoices {
  const keys = storedKeys(sheet);
  const roles = keys.flatMap((key) => {
    const [, number] = /^role_(\d+)$/.exec(key) ?? [];
    if (!number) return [];
    const [role, ...text] = (storedText(sheet, key) ?? "").split(":");
    return [{ number: Number(number), role, cell: storedArea(sheet, `${key}_cell`), text: text.join(":") }];
  });
  const fields = keys
    .filter((key) => key.startsWith("given_"))
    .map((key) => [key.slice("given_".length).replace(/_/g, "-"), storedText(sheet, key) ?? ""]);
  return {
    kind: storedText(sheet, "kind"),
    roles: roles.sort((a, b) => a.number - b.number),
    fields: Object.fromEntries(fields),
  };
}

export function storeRole(sheet: string, { number, role, cell, text }: Required<StoredChoice>): Change[] {
  return [
    storeFormula(sheet, `role_${number}_cell`, formatReference(cell)),
    storeText(sheet, `role_${number}`, `${role}:${text}`),
  ];
}

export function forgetRole(sheet: string, { number }: StoredChoice): Change[] {
  return [storeFormula(sheet, `role_${number}`, null), storeFormula(sheet, `role_${number}_cell`, null)];
}

/** `null` forgets it, here and for the kind. */
export function storeField(sheet: string, field: string, text: string | null): Change {
  return storeText(sheet, `given_${field.replace(/-/g, "_")}`, text);
}

export function storeKind(sheet: string, kind: string | null): Change {
  return storeText(sheet, "kind", kind);
}

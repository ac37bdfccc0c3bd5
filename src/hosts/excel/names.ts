import type { Change, DefinedName } from "../../workbook/workbook";
import { type Separators, holdsError, withEnglishSeparators, withSeparators } from "./separators";

export const NAME_PROPERTIES = "items/name,items/formula,items/scope";

/** The collection must have loaded `NAME_PROPERTIES`. */
export function definedNames(names: Excel.NamedItemCollection, scope: "Workbook" | "Worksheet"): DefinedName[] {
  return names.items
    .filter((item) => item.scope === scope)
    .map(({ name, formula }) => ({ name, formula: withEnglishSeparators(String(formula ?? "").replace(/^=/, "")) }));
}

export function setHiddenName(
  sheet: Excel.Worksheet,
  { name, formula, mustExist }: Extract<Change, { kind: "name" }>,
  separators: Separators,
): void {
  // Deleting a null object does nothing, which saves asking first.
  (mustExist ? sheet.names.getItem(name) : sheet.names.getItemOrNullObject(name)).delete();
  if (formula === null) return;
  const added = sheet.names.add(name, `=${withSeparators(formula.replace(/^=/, ""), separators)}`);
  // Excel has refused to hide a name whose value is an error (office-js issue 5174), and failed the whole batch.
  if (!holdsError(formula)) added.visible = false;
}

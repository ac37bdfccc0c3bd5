import type { Sense } from "../../model/problem";
import { type SheetArea, formatReference } from "../address";
import { parseAreas } from "../references";
import { storeFormula, storedFormula } from "./names";
import type { Change, SheetOutline } from "../workbook";

export const REQUIRED_ROLES = ["objective", "coefficients", "relations", "limits"] as const;
export const OPTIONAL_ROLES = ["types", "variableNames", "constraintNames", "lower", "upper", "plan"] as const;
export type RangeRole = (typeof REQUIRED_ROLES)[number] | (typeof OPTIONAL_ROLES)[number];

/** A model in the planner's own layout. It can be saved half-finished. */
export interface PickedRanges {
  readonly sense: Sense;
  /** Whether each constraint is a row or a column of the coefficients. */
  readonly constraintsIn: "rows" | "columns";
  /** One of those two was saved as something else, and shows its default. */
  readonly isDamaged?: boolean;
  /** `"deleted"`: the cells that were picked no longer exist. */
  readonly ranges: Partial<Record<RangeRole, SheetArea | "deleted">>;
}

export const RANGE_ROLES: readonly RangeRole[] = [...REQUIRED_ROLES, ...OPTIONAL_ROLES];

/** `null` when nothing was ever picked for this sheet. */
export function loadPickedRanges(sheet: SheetOutline): PickedRanges | null {
  const stored = (key: string): string | undefined => storedFormula(sheet, snakeCase(key));
  const ranges: PickedRanges["ranges"] = {};
  for (const role of RANGE_ROLES) {
    const formula = stored(role);
    if (formula === undefined) continue;
    const areas = parseAreas(formula, sheet.name);
    ranges[role] = areas?.length === 1 ? areas[0] : "deleted";
  }
  if (stored("sense") === undefined && Object.keys(ranges).length === 0) return null;
  return {
    sense: stored("sense") === '"minimize"' ? "minimize" : "maximize",
    constraintsIn: stored("constraintsIn") === '"columns"' ? "columns" : "rows",
    ranges,
    ...(!/^("m(ax|in)imize")?("rows"|"columns")?$/.test([stored("sense"), stored("constraintsIn")].join("")) && {
      isDamaged: true,
    }),
  };
}

/** Saves the choice in the sheet's hidden names, or forgets it when it is `null`. */
export function pickedRangesChanges(sheet: string, picked: PickedRanges | null): Change[] {
  const store = (key: string, formula: string | null): Change => storeFormula(sheet, snakeCase(key), formula);
  return [
    store("sense", picked && `"${picked.sense}"`),
    store("constraintsIn", picked && `"${picked.constraintsIn}"`),
    ...RANGE_ROLES.map((role) => {
      const range = picked?.ranges[role];
      // A deleted range stays deleted: to forget it would solve without, say, the upper bounds.
      return store(role, range === "deleted" ? '"deleted"' : range ? formatReference(range) : null);
    }),
  ];
}

function snakeCase(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
}

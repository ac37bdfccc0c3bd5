// The roles that an order's columns and settings can have.
import { type Column, SWITCH_ROLES } from "../../../../input/lists/columns";

export type ListKind = "pieces" | "stock";

const SAW_ROLES = {
  kerf: "Kerf",
  trim: "Trim at each end",
  "trim-start": "Trim at the first end",
  "trim-end": "Trim at the far end",
};
const COST_ROLES = { cost: "Cost of one bar", "cost-per-m": "Cost per metre", "cost-per-ft": "Cost per foot" };
const MATERIAL_ROLES = {
  material: "Kind of stock",
  "material-down": "Kind; blanks repeat",
  section: "Has the section in it",
};
const LENGTH_ROLES = { length: "Length of the piece", "stock-length": "Length of the stock" };
const ADDED_ROLES = { inches: "Inches after the feet", unit: "Unit of the length" };

export const PIECE_ROLES = {
  name: "Name",
  ...LENGTH_ROLES,
  quantity: "Quantity",
  "quantity-each": "One of several quantities",
  sets: "Sets (times quantity)",
  ...MATERIAL_ROLES,
  ...SWITCH_ROLES,
  allowance: "Added to the length",
  ...ADDED_ROLES,
  kerf: SAW_ROLES.kerf,
  cost: COST_ROLES.cost,
  derived: "Worked out from others",
  note: "Note for the cut list",
};

export const STOCK_ROLES = {
  name: "Name",
  ...LENGTH_ROLES,
  quantity: "Bars available",
  ...COST_ROLES,
  ...MATERIAL_ROLES,
  ...SWITCH_ROLES,
  ...SAW_ROLES,
  ...ADDED_ROLES,
  derived: PIECE_ROLES.derived,
  note: "Note: not used",
};

export const SETTINGS = {
  ...SAW_ROLES,
  "minimum-offcut": "Minimum offcut",
  "maximum-pieces": "Maximum pieces",
  "set-up-cost": "Cost of a set-up",
  prefer: "What to prefer",
  "bar-length": "Stock length",
  "piece-allowance": "Added to each piece",
  "set-count": "Number of sets",
  "all-units": "Unit of all lengths",
};

export type Role = keyof typeof PIECE_ROLES | keyof typeof STOCK_ROLES;
export type SawRole = keyof typeof SAW_ROLES;
export type Setting = keyof typeof SETTINGS;

export const SHARED_ROLES: readonly Role[] = [
  "note",
  "derived",
  "include",
  "exclude",
  "allowance",
  "sets",
  "quantity-each",
  "material",
  "material-down",
  "section",
];

export const ONLY_A_NOTE = { note: "It has no bearing on the plan" };

export const KIND_TERMS = [
  "material",
  "profile",
  "grade",
  "diameter",
  "size",
  "colour",
  "thickness",
  "width",
  "height",
] as const;

export function isSawRole(role: string): role is SawRole {
  return role in SAW_ROLES;
}

export function lengthRoleOf(kind: ListKind): "length" | "stock-length" {
  return kind === "pieces" ? "length" : "stock-length";
}

/** It has no part in the plan so far, and the planner has not said that it should have none. */
export function isSpare({ role, isChosen, contents }: Column<Role>): boolean {
  return role === "note" && !isChosen && contents.filled > 0;
}

// Which cell holds each figure of an order, before any of them is read.
import { isBlank, textOf } from "../../../../input/cells/cell-text";
import { headingOf } from "../../../../input/cells/headings";
import type { Slot } from "../../../../input/cells/slots";
import { unitOf } from "../../../../input/cells/units";
import { type Column, type Sheet, columnFor } from "../../../../input/lists/columns";
import { headingAbove } from "../../../../input/lists/find";
import type { Field } from "../../../../input/lists/understanding";
import { meansNoBound } from "../../../../input/model/model-words";
import type { Role, SawRole, Setting } from "../columns/roles";
import type { Entry, OrderList } from "../lists/entries";
import type { OrderSettings, SettingSlots } from "../lists/settings";
import type { Length } from "./lengths";
import type { Figure } from "./numbers";

export type SawFigures = Partial<Record<SawRole, Length>>;

export interface PieceFigures {
  readonly entry: Entry;
  readonly length: Length;
  /** Inches after feet, and allowances. */
  readonly added: readonly Length[];
  readonly counts: readonly Figure[];
  readonly kerf?: Length;
}

export interface StockFigures {
  /** Its row in a list of stock, or else that of the piece which it stands beside. Missing for a setting. */
  readonly entry?: Entry;
  readonly length: Length;
  readonly added: readonly Length[];
  readonly available?: Figure;
  readonly cost?: Figure & { readonly per?: "m" | "ft" };
  readonly saw: SawFigures;
}

export interface OrderFigures {
  readonly pieces: readonly PieceFigures[];
  readonly stock: readonly StockFigures[];
  readonly settings: Partial<Record<Setting, Length>>;
  readonly fields: readonly Field[];
}

export const STOCK_LENGTH_FIELD = "stock-length";
const PRICES = [
  { role: "cost", per: undefined },
  { role: "cost-per-m", per: "m" },
  { role: "cost-per-ft", per: "ft" },
] as const;
const KERF_FIELD = "kerf";
export const SAW_ROLES: readonly SawRole[] = ["kerf", "trim", "trim-start", "trim-end"];

export function figuresOf(
  sheet: Sheet,
  lists: readonly OrderList[],
  entries: readonly Entry[],
  { given }: OrderSettings,
): OrderFigures {
  const settings = settingFigures(sheet, given);
  const [pieces, bars] = (["pieces", "stock"] as const).map((kind) => entries.filter(({ list }) => list.kind === kind));
  const stock: StockFigures[] = [
    ...bars.map(stockFigures),
    ...pieces.filter((entry) => !isBlank(entry.at("stock-length")?.cell)).map(stockBesidePiece),
    ...(settings["bar-length"] ? [{ length: settings["bar-length"], added: [], saw: {} }] : []),
  ];

  const fields: Field[] = [];
  const home = lists[0].length.place;
  /** A figure that was given stays in view, and in use, even once the sheet has one. */
  const field = (key: string, isLacking: boolean, label: string, hint: string): Length[] => {
    const value = sheet.choices.stored.fields[key] ?? "";
    if (isLacking || value) fields.push({ key, label, hint, value });
    return value
      .split(";")
      .flatMap((text) => (text.trim() ? [{ ...home, cell: { value: text }, home, field: key }] : []));
  };
  const lacksStock = stock.length === 0 && !lists.some(({ kind }) => kind === "stock");
  for (const length of field(
    STOCK_LENGTH_FIELD,
    lacksStock,
    "Stock length",
    "Such as 6000, 6 m or 16'. Put ; between several.",
  ))
    stock.push({ length, added: [], saw: {} });
  const hasKerf = given.kerf !== undefined || lists.some(({ columns }) => columnFor(columns, "kerf"));
  const [kerf = settings.kerf] = field(
    KERF_FIELD,
    !hasKerf && fields.length > 0,
    "Kerf",
    "What the blade takes at each cut. Blank is none.",
  );
  return {
    pieces: pieces.map((entry) => pieceFigures(entry, settings["piece-allowance"])),
    stock,
    settings: { ...settings, kerf },
    fields,
  };
}

function settingFigures({ cells }: Sheet, given: OrderSettings["given"]): OrderFigures["settings"] {
  const settings: OrderFigures["settings"] = {};
  for (const [setting, { label, value }] of Object.entries(given) as [Setting, SettingSlots][]) {
    if (meansNoBound(value.cell, "upper")) continue;
    const [beside, above] = [cells.rows[value.row]?.[value.column + 1], headingAbove(cells, value)];
    const unit = headingOf(label.cell).unit ?? unitOf(textOf(beside)) ?? unitOf(textOf(above));
    settings[setting] = { ...value, home: label, unit };
  }
  return settings;
}

function lengthUnder(entry: Entry, column: Column<Role>): Length {
  const rowUnit =
    column.role === "length" || column.role === "stock-length" ? unitOf(textOf(entry.at("unit")?.cell)) : undefined;
  const hasInches = column === entry.list.length && entry.at("inches") !== undefined;
  const unit = column.role === "inches" ? "in" : (column.heading.unit ?? rowUnit ?? (hasInches ? "ft" : undefined));
  const slot = entry.under(column);
  return { ...slot, cell: hasInches && isBlank(slot.cell) ? { value: 0 } : slot.cell, home: column.place, unit };
}

function filledUnder(entry: Entry, ...roles: Role[]): Length[] {
  const columns = entry.list.columns.filter(({ role }) => (roles as string[]).includes(role));
  return columns
    .map((column) => lengthUnder(entry, column))
    .filter(({ cell }) => !isBlank(cell) && textOf(cell) !== "-");
}

function pieceFigures(entry: Entry, allowance: Length | undefined): PieceFigures {
  const quantity = entry.at("quantity");
  return {
    entry,
    length: lengthUnder(entry, entry.list.length),
    added: [...filledUnder(entry, "inches", "allowance"), ...(allowance ? [allowance] : [])],
    counts: [...(quantity ? [quantity] : []), ...filledUnder(entry, "sets")],
    kerf: filledUnder(entry, "kerf")[0],
  };
}

function stockFigures(entry: Entry): StockFigures {
  const [quantity] = filledUnder(entry, "quantity");
  const isUnlimited =
    !quantity ||
    (meansNoBound(quantity.cell, "upper") && !/^(none|free)$/i.test(textOf(quantity.cell))) ||
    /^any$/i.test(textOf(quantity.cell));
  const [cost] = PRICES.flatMap(({ role, per }) => filledCost(entry.at(role), per));
  return {
    entry,
    length: lengthUnder(entry, entry.list.length),
    added: filledUnder(entry, "inches"),
    available: isUnlimited ? undefined : quantity,
    cost,
    saw: Object.fromEntries(SAW_ROLES.flatMap((role) => filledUnder(entry, role).map((length) => [role, length]))),
  };
}

function filledCost(slot: Slot | undefined, per?: "m" | "ft"): NonNullable<StockFigures["cost"]>[] {
  return slot && !isBlank(slot.cell) ? [{ ...slot, per }] : [];
}

function stockBesidePiece(entry: Entry): StockFigures {
  return {
    entry,
    length: filledUnder(entry, "stock-length")[0],
    added: [],
    cost: filledUnder(entry, "cost")[0],
    saw: {},
  };
}

import { nameOfColumn } from "../../../input/lists/columns";
import type { StockList } from "../sheet-order";
import type { Role } from "./columns/roles";
import type { StockDraft } from "./figures/drafts";
import type { Entry } from "./lists/entries";

export function stockListOf(stock: readonly StockDraft[]): StockList | undefined {
  const entries = stock.map(({ figures }) => figures.entry);
  const list = entries[0]?.list;
  if (list?.kind !== "stock" || !entries.every((entry): entry is Entry => entry?.list === list)) return undefined;
  // What was worked out from other columns would be out of date.
  const columns = list.columns.filter(({ role }) => role !== "derived");
  const indexOf = (...roles: Role[]): number => columns.findIndex(({ role }) => (roles as string[]).includes(role));
  const rows = new Map(
    entries.map((entry) => [entry, columns.map((column) => entry.under(column).cell?.value ?? null)]),
  );
  return {
    titles: columns.map((column) => column.title || nameOfColumn(column)),
    columns: {
      name: indexOf("name"),
      length: columns.indexOf(list.length),
      inches: indexOf("inches"),
      available: indexOf("quantity"),
      cost: indexOf("cost", "cost-per-m", "cost-per-ft"),
    },
    rows: entries.map((entry) => rows.get(entry) ?? []),
  };
}

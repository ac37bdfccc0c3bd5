import type { TableOutline } from "../../../workbook/workbook";
import { AREA_PROPERTIES, areaOf } from "../ranges";

export async function readTables(context: Excel.RequestContext): Promise<TableOutline[]> {
  const tables = context.workbook.tables.load("items/name,items/showHeaders,items/showTotals");
  await context.sync();
  if (tables.items.length === 0) return [];

  const details = tables.items.map((table) => ({
    table,
    range: table.getRange().load(AREA_PROPERTIES).untrack(),
    sheet: table.worksheet.load("name"),
    columns: table.columns.load("items/name"),
  }));
  await context.sync();
  return details.map(({ table, range, sheet, columns }) => ({
    name: table.name,
    area: { sheet: sheet.name, ...areaOf(range) },
    hasHeader: table.showHeaders,
    hasTotals: table.showTotals,
    columns: columns.items.map(({ name }) => name),
  }));
}

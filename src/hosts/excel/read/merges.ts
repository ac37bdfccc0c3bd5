import { groupBy } from "../../../model/collections";
import { type SheetArea, boundingArea } from "../../../workbook/address";
import { errorCode } from "../errors";
import { AREA_PROPERTIES, areaOf, rangeAt } from "../ranges";

/** Excel tells only of merged areas whose top left cell is in the range (office-js #3611), so it reaches up and left. */
const REACH = 30;

/** Needs ExcelApi 1.13. */
export async function readMerges(context: Excel.RequestContext, cells: readonly SheetArea[]): Promise<SheetArea[]> {
  const asked = [...groupBy(cells, ({ sheet }) => sheet)].map(([sheet, own]) => {
    const { top, left, bottom, right } = own.reduce(boundingArea);
    const around = { sheet, top: Math.max(0, top - REACH), left: Math.max(0, left - REACH), bottom, right };
    const properties = AREA_PROPERTIES.replace(/\w+/g, "areas/items/$&");
    return { sheet, merged: rangeAt(context, around).getMergedAreasOrNullObject().load(properties) };
  });
  try {
    await context.sync();
  } catch (error) {
    // Excel refuses a range with over 512 merged areas. Writing the plan then finds a hidden cell, and names it.
    if (errorCode(error) === "GeneralException") return [];
    throw error;
  }
  return asked.flatMap(({ sheet, merged }) =>
    merged.isNullObject ? [] : merged.areas.items.map((range) => ({ sheet, ...areaOf(range) })),
  );
}

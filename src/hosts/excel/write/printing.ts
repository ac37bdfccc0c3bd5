import { heightOf } from "../../../workbook/address";
import type { Change } from "../../../workbook/workbook";
import { hasExcelApi } from "../api-sets";
import { rangeOf } from "../ranges";

const MOST_PAGES = 32_767;
const MOST_PAGE_BREAKS = 1026;

export async function setUpPrinting(
  context: Excel.RequestContext,
  { area, landscape, repeatedRow, pageBreaks }: Extract<Change, { kind: "printing" }>,
): Promise<void> {
  if (!hasExcelApi("1.9")) return;
  const sheet = context.workbook.worksheets.getItem(area.sheet);
  const { pageLayout } = sheet;
  pageLayout.setPrintArea(rangeOf(sheet, area));
  pageLayout.setPrintTitleRows(`$${repeatedRow + 1}:$${repeatedRow + 1}`);
  pageLayout.orientation = landscape ? "Landscape" : "Portrait";
  // No value is documented to mean "as tall as it takes", so allow more pages than can be needed.
  pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: Math.min(MOST_PAGES, heightOf(area)) };
  sheet.horizontalPageBreaks.removePageBreaks();
  for (const row of pageBreaks.slice(0, MOST_PAGE_BREAKS)) sheet.horizontalPageBreaks.add(`A${row + 1}`);
  await context.sync();
}

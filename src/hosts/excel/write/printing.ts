import { type Area, heightOf } from "../../../workbook/address";
import type { Paper } from "../../../workbook/workbook";
import { hasExcelApi } from "../api-sets";
import { rangeOf } from "../ranges";
import { STEP_BYTES, type Step } from "./step";

const MOST_PAGES = 32_767;
const MOST_PAGE_BREAKS = 1026;
const BREAK_BYTES = 500;

export function printingSteps({ area, landscape, repeatedRow, pageBreaks }: Paper & { area: Area }): Step[] {
  const breaks = pageBreaks.slice(0, MOST_PAGE_BREAKS);
  function queue(sheet: Excel.Worksheet): void {
    const { pageLayout } = sheet;
    pageLayout.setPrintArea(rangeOf(sheet, area));
    pageLayout.setPrintTitleRows(`$${repeatedRow + 1}:$${repeatedRow + 1}`);
    pageLayout.orientation = landscape ? "Landscape" : "Portrait";
    // No value is documented to mean "as tall as it takes", so allow more pages than can be needed.
    pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: Math.min(MOST_PAGES, heightOf(area)) };
    sheet.horizontalPageBreaks.removePageBreaks();
    for (const row of breaks) sheet.horizontalPageBreaks.add(`A${row + 1}`);
  }
  return hasExcelApi("1.9") ? [{ bytes: STEP_BYTES + BREAK_BYTES * breaks.length, queue }] : [];
}

import type { Element } from "@xmldom/xmldom";
import { type Area, type Position, SHEET_COLUMNS, formatPosition, intersect } from "../../../workbook/address";
import type { Change, OutputCell } from "../../../workbook/workbook";
import { areaOfAddress } from "../../../workbook/references";
import { WIDEST_COLUMN } from "../../../workbook/sizes";
import { add, child, children, ensure, inOrder, remove, setAttributes, setText } from "./xml";

export const sheetSection = inOrder(`
  sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection protectedRanges scenarios
  autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormatting dataValidations
  hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks customProperties cellWatches
  ignoredErrors smartTags drawing`);

/** A file's widths include a column's padding: 5 pixels, where a digit has 7. */
const PADDING = 0.7109375;
const MOST_PAGE_BREAKS = 1023;

export function sheetView(sheet: Element): Element {
  const views = sheetSection(sheet, "sheetViews");
  return child(views, "sheetView") ?? add(views, "sheetView", { workbookViewId: 0 });
}

export function setColumnWidths(sheet: Element, widths: readonly number[]): void {
  if (widths.length === 0) return;
  const list = sheetSection(sheet, "cols");
  for (const span of children(list, "col")) {
    if (Number(span.getAttribute("max")) <= widths.length) remove(span);
    else if (Number(span.getAttribute("min")) <= widths.length) setAttributes(span, { min: widths.length + 1 });
  }
  const rest = child(list, "col");
  widths.forEach((characters, index) => {
    const width = Math.min(WIDEST_COLUMN, characters + PADDING);
    add(list, "col", { min: index + 1, max: index + 1, width, customWidth: 1 }, rest);
  });
}

export function setUpPages(sheet: Element, { landscape, pageBreaks }: Extract<Change, { kind: "printing" }>): void {
  setAttributes(ensure(sheetSection(sheet, "sheetPr"), "pageSetUpPr", ["tabColor", "outlinePr"]), { fitToPage: 1 });
  const orientation = landscape ? "landscape" : "portrait";
  setAttributes(sheetSection(sheet, "pageSetup"), { orientation, fitToWidth: 1, fitToHeight: 0 });
  remove(child(sheet, "rowBreaks"));
  const rows = pageBreaks.slice(0, MOST_PAGE_BREAKS);
  if (rows.length === 0) return;
  const list = setAttributes(sheetSection(sheet, "rowBreaks"), { count: rows.length, manualBreakCount: rows.length });
  for (const id of rows) add(list, "brk", { id, max: SHEET_COLUMNS - 1, man: 1 });
}

/** Merges the cell across its span, and gives it its drop-down list. A list loses its count, which is optional. */
export function spanAndOffer(sheet: Element, position: Position, { span = 1, choices }: OutputCell): void {
  if (span > 1) {
    const ref = `${formatPosition(position)}:${formatPosition({ ...position, column: position.column + span - 1 })}`;
    add(setAttributes(sheetSection(sheet, "mergeCells"), { count: null }), "mergeCell", { ref });
  }
  if (!choices) return;
  const list = setAttributes(sheetSection(sheet, "dataValidations"), { count: null });
  const rule = add(list, "dataValidation", { type: "list", allowBlank: 1, sqref: formatPosition(position) });
  setText(add(rule, "formula1"), `"${choices.join(",")}"`);
}

export function unmerge(sheet: Element, area: Area): void {
  const list = child(sheet, "mergeCells");
  const parted = children(list).filter((merged) => intersect(area, areaOfAddress(merged.getAttribute("ref") ?? "")));
  parted.forEach(remove);
  if (list && parted.length > 0) setAttributes(list, { count: null });
  if (children(list).length === 0) remove(list);
}

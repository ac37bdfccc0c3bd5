import { type Area, heightOf } from "../../../workbook/address";
import { type Style, type StyleName, styleOf } from "../../../workbook/styles";
import { hasExcelApi } from "../api-sets";

const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

export interface Rectangle<T> extends Area {
  readonly value: T;
}

/** Covers the defined entries of a grid with few rectangles of equal value: runs in a row, joined to those above. */
export function equalRectangles<T>(grid: readonly (readonly (T | undefined)[])[]): Rectangle<T>[] {
  const rectangles: Rectangle<T>[] = [];
  let above = new Map<number, number>();
  grid.forEach((line, row) => {
    const here = new Map<number, number>();
    for (let left = 0, right = 0; left < line.length; left = ++right) {
      const value = line[left];
      if (value === undefined) continue;
      while (line[right + 1] === value) right++;
      const index = above.get(left) ?? -1;
      const joins = index >= 0 && rectangles[index].right === right && rectangles[index].value === value;
      if (joins) rectangles[index] = { ...rectangles[index], bottom: row };
      else rectangles.push({ top: row, bottom: row, left, right, value });
      here.set(left, joins ? index : rectangles.length - 1);
    }
    above = here;
  });
  return rectangles;
}

/** Sets only what the style names. */
export function applyStyle({ format }: Excel.Range, given: StyleName | Style, area: Area): void {
  const style = styleOf(given);
  if (style.bold !== undefined) format.font.bold = style.bold;
  if (style.italic !== undefined) format.font.italic = style.italic;
  if (style.size !== undefined) format.font.size = style.size;
  if (style.color !== undefined) format.font.color = style.color;
  if (style.fill !== undefined) format.fill.color = style.fill;
  if (style.align !== undefined) format.horizontalAlignment = ALIGNMENTS[style.align];
  if (style.indent && hasExcelApi("1.8")) format.indentLevel = 1;
  if (style.wrap !== undefined) format.wrapText = style.wrap;
  if (style.ruleBelow !== undefined) {
    drawRule(format.borders.getItem("EdgeBottom"), style.ruleBelow);
    if (heightOf(area) > 1) drawRule(format.borders.getItem("InsideHorizontal"), style.ruleBelow);
  }
}

function drawRule(border: Excel.RangeBorder, color: string): void {
  border.style = "Continuous";
  border.color = color;
}

import type { BorderArea } from "@ironcalc/wasm";
import type { Area } from "../../../src/workbook/address";
import { ironCalcArea } from "../cell-store";
import { PIXELS_PER_POINT } from "../geometry";
import { fail } from "../host-error";
import type { Sheet } from "../sheets";
import type { Host, HostObject } from "./host-object";

const WIDEST_COLUMN_POINTS = 1342.5;
const TALLEST_ROW_POINTS = 409;
const EDGES: Record<string, string> = {
  EdgeTop: "Top",
  EdgeBottom: "Bottom",
  EdgeLeft: "Left",
  EdgeRight: "Right",
  InsideHorizontal: "CenterH",
  InsideVertical: "CenterV",
};

export function formatObject({ book }: Host, sheet: Sheet, area: Area): HostObject {
  const { model } = book;
  const guarded =
    <T>(change: (value: T) => void) =>
    (value: T) => {
      book.checkUnlocked(sheet);
      change(value);
    };
  const style = (path: string, spell = (text: string) => text) =>
    guarded((value) => model.updateRangeStyle(ironCalcArea(sheet, area), path, spell(String(value))));
  const lowerCase = (text: string) => text.toLowerCase();

  const border = (edge: string): HostObject => {
    const type = EDGES[edge] ?? fail("InvalidArgument", `${edge} is not a border.`);
    const draw = (color: string) =>
      model.setAreaWithBorder(ironCalcArea(sheet, area), { type, item: { style: "thin", color } } as BorderArea);
    return {
      type: "RangeBorder",
      set: {
        Color: guarded(draw),
        Style: guarded((line) =>
          line === "Continuous" ? draw("#000000") : fail("NotInStandIn", `No ${line} border.`),
        ),
      },
    };
  };

  return {
    type: "RangeFormat",
    get: { ColumnWidth: () => model.getColumnWidth(sheet.index, area.left + 1) / PIXELS_PER_POINT },
    set: {
      HorizontalAlignment: style("alignment.horizontal", lowerCase),
      VerticalAlignment: style("alignment.vertical", lowerCase),
      IndentLevel: guarded(() => sheet.indented.push(area)),
      WrapText: style("alignment.wrap_text"),
      ColumnWidth: guarded((points: number) => {
        if (points > WIDEST_COLUMN_POINTS) fail("InvalidArgument", "A column is at most 255 characters wide.");
        model.setColumnsWidth(sheet.index, area.left + 1, area.right + 1, points * PIXELS_PER_POINT);
      }),
      RowHeight: guarded((points: number) => {
        if (points > TALLEST_ROW_POINTS) fail("InvalidArgument", "A row is at most 409 points high.");
        model.setRowsHeight(sheet.index, area.top + 1, area.bottom + 1, points * PIXELS_PER_POINT);
      }),
    },
    links: {
      Font: () => ({
        type: "RangeFont",
        set: { Bold: style("font.b"), Italic: style("font.i"), Size: style("font.size"), Color: style("font.color") },
      }),
      Fill: () => ({ type: "RangeFill", set: { Color: style("fill.color") } }),
      Borders: () => ({ type: "RangeBorderCollection", item: border }),
    },
  };
}

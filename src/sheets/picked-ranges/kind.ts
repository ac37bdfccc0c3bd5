import { readUsed } from "../../workbook/sheets";
import { loadPickedRanges } from "../../workbook/stored/picked-ranges";
import type { SheetKind } from "../kind";
import { MODEL_KIND } from "../model/kind";
import { readPickedModel } from "./read";

export const PICKED_RANGES: SheetKind = {
  ...MODEL_KIND,
  id: "picked-ranges",
  origin: "From the ranges you picked",
  editor: { screen: "ranges", button: "Change ranges" },
  async read({ workbook, outline, sheet }) {
    const picked = loadPickedRanges(sheet);
    if (!picked) return null;
    const areas = Object.values(picked.ranges).filter((range) => range !== "deleted");
    const cells = await readUsed(workbook, outline, areas);
    return readPickedModel(sheet.name, picked, (area) => cells[areas.indexOf(area)]);
  },
};

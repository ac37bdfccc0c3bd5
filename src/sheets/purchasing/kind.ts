import { termOf } from "../../input/cells/headings";
import { loadChoices } from "../../workbook/stored/choices";
import type { SheetKind } from "../kind";
import { MODEL_KIND } from "../model/kind";

export const PURCHASE: SheetKind = {
  ...MODEL_KIND,
  id: "purchase",
  origin: "From this sheet",
  words: { ...MODEL_KIND.words, noun: "purchase" },
  template: {
    ribbonFunction: "buyEquipment",
    button: "Buy equipment",
    hint: "Adds a sheet with a row for each machine. Type your own prices and limits over it, and press Solve.",
    insert: async (workbook) =>
      (await import(/* webpackChunkName: "purchasing" */ "./template")).insertPurchasingSheet(workbook),
  },
  anyLayout: { button: "Plan a purchase from these lists", hint: "They list machines, and limits on them." },
  async read(source) {
    const [cells, choices] = [await source.cells(), loadChoices(source.sheet)];
    const isPurchase = choices.kind === PURCHASE.id;
    // Most sheets are spared loading the reader.
    if (!isPurchase && !cells.rows.some((line) => line?.some((cell) => termOf(cell, "goal", "column")))) return null;
    const { readPurchasingTable } = await import(/* webpackChunkName: "purchasing" */ "./read");
    return readPurchasingTable(cells, choices, isPurchase);
  },
  load: async () => (await import(/* webpackChunkName: "purchasing" */ "./behaviour")).PURCHASE_BEHAVIOUR,
};

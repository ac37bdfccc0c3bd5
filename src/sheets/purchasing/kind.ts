import type { SheetKind } from "../kind";
import { MODEL_KIND } from "../model/kind";
import { readPurchasingTable } from "./read";

export const PURCHASE: SheetKind = {
  ...MODEL_KIND,
  id: "purchase",
  template: {
    ribbonFunction: "buyEquipment",
    button: "Buy equipment",
    hint: "Adds a sheet with a row for each machine. Type your own prices and limits over it, and press Solve.",
    insert: async (workbook) =>
      (await import(/* webpackChunkName: "purchasing" */ "./template")).insertPurchasingSheet(workbook),
  },
  read: async ({ cells }) => readPurchasingTable(await cells()),
};

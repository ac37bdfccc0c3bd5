import type { SheetKind } from "../kind";
import { MODEL_KIND } from "../model/kind";
import { readModelTable } from "./read";

export const MODEL_TABLE: SheetKind = {
  ...MODEL_KIND,
  id: "model-table",
  read: async ({ cells }) => readModelTable(await cells()),
};

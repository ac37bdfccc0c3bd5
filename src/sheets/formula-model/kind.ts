import { loadSolverModel } from "../../workbook/stored/solver-model";
import type { SheetKind } from "../kind";
import { MODEL_KIND } from "../model/kind";

export const FORMULA_MODEL: SheetKind = {
  ...MODEL_KIND,
  id: "formula-model",
  origin: "From your formulas",
  editor: { screen: "formulas", button: "Edit model" },
  async read(source) {
    const saved = loadSolverModel(source.sheet);
    return saved && (await import("./behaviour")).readStamped(source, saved);
  },
  load: async () => (await import("./behaviour")).FORMULA_BEHAVIOUR,
};

import { DEFAULT_OPTIONS, METHODS, ROW_RULES, type SolveOptions } from "../../model/options";
import { storeFormula, storeText, storedText } from "./names";
import type { Change, SheetOutline } from "../workbook";

/** What is missing or not understood takes its default. */
export function loadOptions(sheet: SheetOutline): SolveOptions {
  const seconds = Number(storedText(sheet, "time_limit"));
  return {
    ...DEFAULT_OPTIONS,
    method: METHODS.find((method) => method === storedText(sheet, "method")) ?? DEFAULT_OPTIONS.method,
    rowRule: ROW_RULES.find((rule) => rule === storedText(sheet, "row_rule")) ?? DEFAULT_OPTIONS.rowRule,
    allOptima: storedText(sheet, "all_optima") === "1",
    timeLimitSeconds: seconds > 0 ? seconds : DEFAULT_OPTIONS.timeLimitSeconds,
  };
}

export function optionsChanges(sheet: string, options: SolveOptions): Change[] {
  return [
    storeText(sheet, "method", options.method),
    storeText(sheet, "row_rule", options.rowRule),
    storeFormula(sheet, "all_optima", options.allOptima ? "1" : "0"),
    storeFormula(sheet, "time_limit", `${options.timeLimitSeconds}`),
  ];
}

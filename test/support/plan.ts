// The one run, with its input and its answer under the names that suit a model or an order.
import { planSheet } from "../../src/planning/plan-sheet";
import { findInput, requireInput } from "../../src/planning/read-sheet";

export async function solveSheet(workbook, runner, request = {}) {
  const planned = await planSheet(workbook, runner, request);
  return { ...planned, model: planned.input, solution: planned.answer };
}

export async function cutSheet(workbook, runner, request = {}) {
  const planned = await planSheet(workbook, runner, { command: "cut", ...request });
  return { ...planned, plan: planned.answer };
}

export async function readModelOn(workbook, outline, sheet) {
  return requireInput(await findInput(workbook, outline, sheet)).input;
}

// Puts a plan into a formula model's decision cells, and has Excel confirm it.
import { type Plan, type LinearExpr, evaluate } from "../../model/problem";
import { add, toNumber } from "../../numbers/rational";
import type { Confirmation, Difference } from "../../report/provenance";
import { type SheetArea, cellKey, cellsIn } from "../../workbook/address";
import { cellChanges } from "../../workbook/cell-writes";
import { faultsOf } from "../../workbook/fault";
import { readCells, requireSheet } from "../../workbook/sheets";
import type { Outline, Workbook } from "../../workbook/workbook";
import type { FormulaModel } from "./model";
import { contentsWrites, keepChanges, readContents } from "./previous-values";

/** Of the size of a cell's terms: far above a double's rounding, far below anything a planner would see. */
const AGREEMENT = 1e-9;

export async function writePlan(
  workbook: Workbook,
  outline: Outline,
  model: FormulaModel,
  plan: Plan,
): Promise<Confirmation> {
  const areas = model.formulas.decisions;
  const cells = model.variables.map(({ label }) => label);
  const indexes = new Map(cells.map((cell, index) => [cellKey(cell), index]));
  const before = await readContents(workbook, outline, areas);
  const written = cellsIn(areas).map((cell) => toNumber(plan[indexes.get(cellKey(cell)) ?? 0]));
  // A second click may have put this plan there since we looked, and kept the planner's own values.
  const latest = written.every((value, index) => value === before[index]) ? await workbook.outline() : outline;
  await workbook.apply(keepChanges(requireSheet(latest, model.sheet), { areas, before, written }));
  await fill(workbook, areas, written);
  if (!outline.calculates) {
    const reason =
      "The plan is in the decision cells, and their formulas are recalculated when the file is next opened.";
    return { kind: "not checked", reason };
  }

  const exprs = [model.formulas.objective, ...model.constraints.flatMap(({ sides }) => [sides?.left, sides?.right])];
  const expected = new Map<string, { cell: SheetArea; ours: number; size: number }>();
  for (const expr of exprs)
    if (expr?.cell) expected.set(cellKey(expr.cell), { cell: expr.cell, ...valueOf(expr, plan) });
  cells.forEach((cell, index) => {
    const ours = toNumber(plan[index]);
    expected.set(cellKey(cell), { cell, ours, size: Math.abs(ours) });
  });
  const checks = [...expected.values()];
  const checked = checks.map(({ cell }) => cell);
  const found = (await readCells(workbook, checked)).map((cell) => cell?.value ?? 0);
  const differences = checks.flatMap(({ cell, ours, size }, index): Difference[] =>
    agrees(found[index], ours, size) ? [] : [{ cell, ours, excels: found[index] }],
  );
  return differences.length > 0 ? { kind: "disagrees", differences } : { kind: "agrees" };
}

/** The covered part of a merged cell takes no value. Where the plan is 0, a blank does as well. */
async function fill(
  workbook: Workbook,
  areas: readonly SheetArea[],
  values: readonly (number | null)[],
): Promise<void> {
  try {
    await workbook.apply([...cellChanges(contentsWrites(areas, values)), { kind: "calculate" }]);
  } catch (error) {
    const refused = new Set(faultsOf(error).map(({ cell }) => cell && cellKey(cell)));
    const rest = cellsIn(areas).map((cell, index) =>
      values[index] === 0 && refused.has(cellKey(cell)) ? null : values[index],
    );
    if (rest.every((value, index) => value === values[index])) throw error;
    await fill(workbook, areas, rest);
  }
}

export function valueOf({ constant, terms }: LinearExpr, plan: Plan): { ours: number; size: number } {
  const size = terms.reduce(
    (total, { variable, coefficient }) => total + Math.abs(toNumber(coefficient) * toNumber(plan[variable])),
    Math.abs(toNumber(constant)),
  );
  return { ours: toNumber(add(constant, evaluate(terms, plan))), size };
}

export function agrees(found: unknown, ours: number, size: number): boolean {
  return Math.abs(Number(found) - ours) <= AGREEMENT * Math.max(size, 1);
}

import { loadFormulaBook } from "../../../input/formulas/book";
import { precedentsOf } from "../../../input/formulas/dependence";
import { type Linear, UnknownFunctionError, createLinearizer } from "../../../input/formulas/linearizer";
import { variableExpr } from "../../../model/expressions";
import { valueAt } from "../../../model/problem";
import { sizeOf } from "../../../model/size-limits";
import { shortList } from "../../../model/words";
import { type SheetArea, cellKey, nameCells } from "../../../workbook/address";
import { FaultError } from "../../../workbook/fault";
import type { SolverModel } from "../../../workbook/stored/solver-model";
import { refuseLargeModel } from "../../../workbook/too-large";
import type { Outline, SheetOutline, Workbook } from "../../../workbook/workbook";
import type { FormulaModel } from "../model";
import { buildFormulaModel } from "./build";
import type { FormReader } from "./forms";
import { refuseHiddenDecisions } from "./merged";
import { domainsOf, outlineModel } from "./outline";

/** What recalculating showed of cells whose functions we do not know. */
export type Probed = readonly (readonly [cell: SheetArea, form: Linear])[];

/** Holds an unread cell's place. It has a term, so that a product with another decision is still refused. */
const UNREAD: Linear = { ...variableExpr(0), noisy: false, dependsOnVariables: true };

/** Where the host calculates, a cell with an unknown function is listed as unread. Elsewhere it is a fault. */
export async function readFormulaModel(
  workbook: Workbook,
  outline: Outline,
  { name: sheet }: SheetOutline,
  saved: SolverModel,
  probed: Probed = [],
): Promise<FormulaModel> {
  const parts = outlineModel(saved, sheet, outline);
  if (parts.variables.length === 0) throw new FaultError(parts.faults);
  const compared = parts.constraints.flatMap(({ left, right }) => [left, right]);
  const texts = [saved.variables, saved.objective ?? "", saved.target, ...compared];
  const book = await loadFormulaBook(workbook, outline, sheet, texts.filter(Boolean));
  const forms = new Map(probed.map(([cell, form]) => [cellKey(cell), form]));
  const unread: SheetArea[] = [];
  const domains = domainsOf(parts);
  const calculatedOn: FormReader["on"] = (plan) => {
    // A cell that only Excel can calculate stands as the sum that it was found to be.
    const opaque = (cell: SheetArea): Linear | undefined => {
      const form = forms.get(cellKey(cell));
      return form && { ...form, constant: valueAt(form, plan), terms: [] };
    };
    const { cell, formula } = createLinearizer(book, parts.variables, { plan, opaque });
    return { cell, formula: (text) => formula(text, sheet) };
  };
  // A cell that is hidden reads as blank.
  const blanks = parts.variables.filter(({ sheet: name, top, left }) => !book.cellsOf(name).rows[top]?.[left]);
  const merges = (blanks.length > 0 && (await workbook.mergesOver?.(blanks))) || [];

  // A formula stops at its first unknown cell, so read again until no new one turns up.
  for (;;) {
    const opaque = forms.size > 0 ? (cell: SheetArea): Linear | undefined => forms.get(cellKey(cell)) : undefined;
    const linearizer = createLinearizer(book, parts.variables, { home: sheet, domains, opaque });
    const found = new Map<string, SheetArea>();
    const noting = <Result>(read: () => Result, instead: Result): Result => {
      try {
        return read();
      } catch (error) {
        if (!(error instanceof UnknownFunctionError) || !outline.calculates || forms.has(cellKey(error.cell)))
          throw error;
        found.set(cellKey(error.cell), error.cell);
        return instead;
      }
    };
    const model = buildFormulaModel(parts, {
      parts: linearizer.parts,
      on: calculatedOn,
      cell: (cell) => noting(() => linearizer.cell(cell), UNREAD),
      formula: (text) => noting(() => linearizer.formula(text, sheet), [[UNREAD]]),
      cellsOf: (name) => book.cellsOf(name),
      reach: (cells, limits, typed) => precedentsOf(book, sheet, cells, limits, typed),
    });
    if (found.size === 0) {
      refuseHiddenDecisions(model, merges);
      refuseLargeModel(sizeOf(model.problem));
      return withProbing(model, unread, probed);
    }
    for (const [key, cell] of found) {
      forms.set(key, UNREAD);
      unread.push(cell);
    }
  }
}

function withProbing(model: FormulaModel, unread: readonly SheetArea[], probed: Probed): FormulaModel {
  const list = (cells: readonly SheetArea[]): string => shortList(cells.map((cell) => nameCells(cell, model.sheet)));
  if (unread.length > 0) {
    const note = `Wholeplan cannot follow the functions in ${list(unread)}, so the model is not complete yet. Solve will read them by trying values in the decision cells, and then put yours back.`;
    return { ...model, notes: [note], formulas: { ...model.formulas, unread } };
  }
  if (probed.length === 0) return model;
  const note = `Read by recalculating: ${list(probed.map(([cell]) => cell))}. The result was linear for every trial plan, and this plan is the best only if that holds for all plans.`;
  return { ...model, notes: [...model.notes, note] };
}

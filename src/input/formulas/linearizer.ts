import { LIMITS } from "../../model/size-limits";
import type { PartList } from "../../model/parts/part-list";
import { exprKey } from "../../model/expressions";
import { ONE } from "../../numbers/rational";
import { type SheetArea, cellArea, formatArea, nameCells, positionsIn } from "../../workbook/address";
import { cellAt } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { areaKey, areasAt } from "./areas";
import type { FormulaBook } from "./book";
import { type CalculatorOptions, createCalculator } from "./calculator";
import { evaluateFormula } from "./evaluate";
import type { Frame, Model } from "./frame";
import { elementOf, refuseLargeArray } from "./values/grids";
import { amountIn, casesIn } from "./values/cases";
import { numeric } from "./values/scalars";
import { flatOf } from "./values/sums";
import { type Failure, type Figure, type Flat, type Scalar, type Sum, isFailure } from "./values/values";

export interface Linear extends Flat {
  /** It reads a variable, even if that cancels. */
  readonly dependsOnVariables: boolean;
}

/** Both functions throw a `FaultError` for what is not linear in the variables and the parts made from them. */
export interface Linearizer {
  /** The variables, without names or bounds, and after them the parts of the formulas read so far. */
  readonly parts: PartList;
  cell(at: SheetArea): Linear;
  /** A constant, name, range or formula, with or without its `=`, row by row. */
  formula(text: string, sheet: string): Linear[][];
}

/** The cell may well be linear, but only Excel can calculate it. */
export class UnknownFunctionError extends FaultError {
  constructor(
    readonly cell: SheetArea,
    what: string,
  ) {
    const message = `${formatArea(cell)} uses ${what}, which Wholeplan cannot follow. Move what does not depend on the decisions to a cell of its own, or use arithmetic, SUM or SUMPRODUCT.`;
    super([{ cell, message }]);
  }
}

/** `variables` are single cells, and terms refer to them by position. */
export function createLinearizer(
  book: FormulaBook,
  variables: readonly SheetArea[],
  options: CalculatorOptions = {},
): Linearizer {
  const spelt = (area: SheetArea): SheetArea => {
    const [sheet = area.sheet] = book.sheetsNamed(area.sheet);
    return sheet === area.sheet ? area : { ...area, sheet };
  };
  const { model, run } = createCalculator(book, variables.map(spelt), options);
  const { parts, home } = model;
  const required = new Set<string>();

  /** A plan for which the value is an error is no plan. */
  function amountOrFailure(frame: Frame, value: Scalar, place: string): Figure | Sum | Failure {
    const number = numeric(frame, value);
    if (number.kind !== "cases") return number;
    const amount = amountIn(number);
    const errors = casesIn(number).flatMap((each) => (each.value.kind === "error" ? each.value : []));
    if (!amount) return errors[0];
    if (required.size < required.add(exprKey(amount.when)).size) {
      const name = `${place} must not come to ${errors.map(({ code }) => code).join(" or ")}`;
      parts.push({
        name,
        kind: "binary",
        lower: ONE,
        upper: null,
        definition: { kind: "any", of: [amount.when] },
        place,
      });
    }
    return amount.value;
  }

  return {
    parts,
    cell: (area) => {
      const at = spelt(area);
      return run(at, (frame) => {
        const read = model.read(at.sheet, at.top, at.left, frame);
        const value = amountOrFailure(frame, read, read.kind === "cases" ? nameCells(at, home) : "");
        if (isFailure(value)) throw faultOf(model, value);
        return linearOf(frame, value);
      });
    },
    formula: (text, sheet) => {
      const nowhere = spelt(cellArea(sheet, { row: 0, column: 0 }));
      return run(nowhere, (frame) => {
        const value = evaluateFormula(frame, book.parse(text), "always");
        const { height, width } = value.kind === "grid" ? value : { height: 1, width: 1 };
        refuseLargeArray(height * width, LIMITS.rangeCells);
        const touched = frame.touched;
        const linearAt = (row: number, column: number): Linear => {
          if (value.kind === "grid" && value.area) frame.touched = touched;
          const element = amountOrFailure(frame, elementOf(frame, value, row, column), text);
          if (!isFailure(element)) return linearOf(frame, element);
          if (element.cell !== nowhere) throw faultOf(model, element);
          const reason =
            element.kind === "unknown"
              ? `uses ${element.what}, which Wholeplan cannot follow outside a cell`
              : element.reason;
          throw new FaultError([{ message: `The formula ${text} ${reason}.` }]);
        };
        return Array.from({ length: height }, (_, row) =>
          Array.from({ length: width }, (_, column) => linearAt(row, column)),
        );
      });
    },
  };
}

function linearOf(frame: Frame, value: Figure | Sum): Linear {
  const { constant, terms, noisy } = flatOf(value);
  return { constant, terms, noisy, dependsOnVariables: value.kind === "sum" || frame.touched };
}

function faultOf(model: Model, failure: Failure): FaultError {
  if (failure.kind === "unknown") return new UnknownFunctionError(failure.cell, failure.what);
  const cell =
    failure.kind === "error" && failure.reason.startsWith("holds")
      ? originOf(model, failure.cell, failure.code)
      : failure.cell;
  const advice = failure.kind === "error" ? " Correct it and solve again." : "";
  return new FaultError([{ cell, message: `${formatArea(cell)} ${failure.reason}.${advice}` }]);
}

/** Follows an error value back through the cells that only pass it on. */
function originOf({ book, dependence }: Model, start: SheetArea, code: string): SheetArea {
  const seen = new Set<string>();
  const sourceOf = (at: SheetArea): SheetArea | undefined => {
    seen.add(areaKey(at));
    const formula = cellAt(book.cellsOf(at.sheet), { row: at.top, column: at.left })?.formula;
    const addresses = formula ? book.parse(formula).addresses : [];
    for (const area of addresses.flatMap((address) => areasAt(book, address, at.sheet))) {
      const filled = dependence.filled(area);
      for (const position of filled ? positionsIn(filled) : []) {
        const cell = cellAt(book.cellsOf(area.sheet), position);
        const source = cellArea(area.sheet, position);
        if (cell?.isError && cell.value === code && !seen.has(areaKey(source))) return source;
      }
    }
    return undefined;
  };
  let origin = start;
  for (let source = sourceOf(origin); source; source = sourceOf(origin)) origin = source;
  return origin;
}

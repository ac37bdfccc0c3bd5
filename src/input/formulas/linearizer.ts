import { LIMITS } from "../../model/size-limits";
import type { Term } from "../../model/problem";
import type { Rational } from "../../numbers/rational";
import { type SheetArea, cellArea, formatArea, positionsIn } from "../../workbook/address";
import { cellAt } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { areaKey, areasAt } from "./areas";
import type { FormulaBook } from "./book";
import { createCalculator } from "./calculator";
import { evaluateFormula } from "./evaluate";
import type { Frame, Model } from "./frame";
import { elementOf, refuseLargeArray } from "./values/grids";
import { numeric } from "./values/scalars";
import { flatten } from "./values/sums";
import { type Failure, type Scalar, isFailure } from "./values/values";

export interface Linear {
  readonly constant: Rational;
  readonly terms: Term[];
  readonly noisy: boolean;
  /** It reads a variable, even if that cancels. */
  readonly dependsOnVariables: boolean;
}

export interface LinearizerOptions {
  /** Stands in for a cell's formula. Each cell is asked about once, so new answers need a new linearizer. */
  readonly opaque?: (cell: SheetArea) => Linear | undefined;
}

/** Both throw a `FaultError` for what is not a linear function of the variables. */
export interface Linearizer {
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
  options: LinearizerOptions = {},
): Linearizer {
  const spelt = (area: SheetArea): SheetArea => {
    const [sheet = area.sheet] = book.sheetsNamed(area.sheet);
    return sheet === area.sheet ? area : { ...area, sheet };
  };
  const { model, run } = createCalculator(book, variables.map(spelt), options.opaque);
  return {
    cell: (area) => {
      const at = spelt(area);
      return run(at, (frame) => {
        const value = numeric(frame, model.read(at.sheet, at.top, at.left, frame));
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
          const element = numeric(frame, elementOf(frame, value, row, column));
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

function linearOf(frame: Frame, value: Extract<Scalar, { kind: "number" | "sum" }>): Linear {
  if (value.kind === "number")
    return { constant: value.value, terms: [], noisy: value.noisy, dependsOnVariables: frame.touched };
  const { constant, terms, noisy } = flatten(value);
  return { constant, terms: [...terms], noisy, dependsOnVariables: true };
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
    for (const area of formula
      ? book.parse(formula).addresses.flatMap((address) => areasAt(book, address, at.sheet))
      : []) {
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

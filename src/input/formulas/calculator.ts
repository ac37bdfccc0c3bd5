import { cached } from "../../model/collections";
import type { Plan, Variable } from "../../model/problem";
import { variableExpr } from "../../model/expressions";
import { PartList } from "../../model/parts/part-list";
import { exprsIn } from "../../model/parts/values";
import { type SheetArea, cellArea, nameCells } from "../../workbook/address";
import type { Cell } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import type { FormulaBook } from "./book";
import { type Site, createDependence } from "./dependence";
import { evaluateFormula } from "./evaluate";
import type { Frame, Model } from "./frame";
import type { Formula } from "./syntax";
import { elementOf, intersected, isArray } from "./values/grids";
import { lifted } from "./values/cases";
import { unknown } from "./values/failures";
import { amountOf, flatSum } from "./values/sums";
import {
  BLANK,
  type Figure,
  type Flat,
  NOUGHT,
  type Scalar,
  type Value,
  constantOf,
  errorIn,
  figure,
  fromDouble,
  isFailure,
} from "./values/values";

/** Past this nesting a calculation is put off and taken up from the top, so that no chain overflows the stack. */
const DEEPEST = 120;
const PUT_OFF = { kind: "put off" };
/** Names within names, and long chains of arrays, cannot be put off. */
const TOO_DEEP = "This formula, with the names in it, is nested too deeply to follow. Work it out in several cells.";

export interface Calculator {
  readonly model: Model;
  /** Runs `work`, which reads cells through the frame, as often as it takes to finish. */
  run<T>(at: SheetArea, work: (frame: Frame) => T): T;
}

function isStackOverflow(thrown: unknown): boolean {
  return /call stack|too much recursion/i.test((thrown as Partial<Error> | null)?.message ?? "");
}

function passOn({ touched, bends }: Frame, reader: Frame): void {
  reader.touched ||= touched;
  reader.bends ||= bends;
}

export interface CalculatorOptions {
  /** The sheet of the model. Without it, addresses are written with their sheets. */
  readonly home?: string;
  /** What holds of each variable whatever the limits are. Without it, they are any amounts of either sign. */
  readonly domains?: readonly Pick<Variable, "kind" | "lower">[];
  /** With a plan, every formula is calculated on its figures. Without one, the variables are left as unknowns. */
  readonly plan?: Plan;
  /** Stands in for a cell's formula. Each cell is asked about once, so new answers need a new calculator. */
  readonly opaque?: (cell: SheetArea) => Flat | undefined;
}

/** Calculates the cells that the variables reach, each cell once. */
export function createCalculator(
  book: FormulaBook,
  cells: readonly SheetArea[],
  { home, domains, plan, opaque }: CalculatorOptions = {},
): Calculator {
  const dependence = createDependence(book, cells);
  const parts = new PartList(
    cells.map((_, index) => ({ name: "", kind: "continuous", lower: null, upper: null, ...domains?.[index] })),
  );
  const decisions = cells.map((_, index) => (plan ? figure(plan[index]) : amountOf(variableExpr(index))));
  /** `null` for a cell that turned out not to depend on the variables. */
  const results = new Map<Site, Scalar | null>();
  const bending = new Set<Site>();
  const waiting: Site[] = [];
  const isWaiting = new Set<Site>();
  const figures = new Map<number, Figure>();
  const remembered = new Map<string, { readonly result: unknown; readonly frame: Frame }>();
  const arrays = new Map<string, { readonly value: Value; readonly frame: Frame }>();

  const model: Model = {
    book,
    dependence,
    parts,
    home,
    depth: 0,
    nameOf: (variable, from) => nameCells(cells[decisionBehind(variable)], from.sheet),
    read: (sheet, row, column, reader) => {
      const site = dependence.siteAt(sheet, row, column);
      const result = site?.mayDepend ? resultOf(site) : null;
      if (!result) return storedValue(book.cellsOf(sheet).rows[row]?.[column], sheet, row, column);
      reader.touched = true;
      if (site && bending.has(site)) reader.bends = true;
      return result;
    },
    remember: <T>(key: string, reader: Frame, work: (frame: Frame) => T): T => {
      let known = remembered.get(key);
      if (!known) {
        const frame: Frame = { model, at: reader.at, touched: false };
        model.depth++;
        try {
          known = { result: work(frame), frame };
        } finally {
          model.depth--;
          passOn(frame, reader);
        }
        remembered.set(key, known);
      }
      passOn(known.frame, reader);
      return known.result as T;
    },
  };

  function decisionBehind(variable: number): number {
    let behind = variable;
    for (let part; (part = parts.variables[behind].definition);)
      behind = exprsIn(part).flatMap(({ terms }) => terms)[0].variable;
    return behind;
  }

  function storedValue(cell: Cell | undefined, sheet: string, row: number, column: number): Scalar {
    if (!cell) return BLANK;
    if (typeof cell.value === "number") {
      const { value } = cell;
      return cell.formula ? fromDouble(value) : cached(figures, value, () => fromDouble(value, true));
    }
    const at = cellArea(sheet, { row, column });
    return cell.isError ? errorIn(at, `${cell.value}`, `holds the error ${cell.value}`) : constantOf(cell.value, at);
  }

  function resultOf(site: Site): Scalar | null {
    if (site.variable !== undefined) return decisions[site.variable];
    const known = results.get(site);
    if (known !== undefined) return known;
    if (isWaiting.has(site)) {
      const last = waiting[waiting.length - 1];
      const through = last === site ? "" : ` through ${nameCells(last.at, site.at.sheet)}`;
      return { kind: "refusal", cell: site.at, reason: `depends on itself${through}. Remove the circular reference` };
    }
    waiting.push(site);
    isWaiting.add(site);
    if (model.depth > DEEPEST) throw PUT_OFF;
    return finish(site);
  }

  function finish(site: Site): Scalar | null {
    model.depth++;
    const supplied = opaque?.(site.at);
    const result = supplied ? flatSum(supplied) : calculate(site);
    model.depth--;
    results.set(site, result);
    isWaiting.delete(site);
    waiting.pop();
    return result;
  }

  function calculate(site: Site): Scalar | null {
    const { at, cell, formula = book.parse(cell?.formula ?? "") } = site;
    let frame: Frame = { model, at, touched: false };
    let result: Scalar;
    if (cell?.array) {
      const { top, left } = cell.array;
      const key = `${top},${left},${at.sheet}`;
      frame = arrays.get(key)?.frame ?? { model, at: { ...cell.array, sheet: at.sheet }, touched: false };
      const value = arrays.get(key)?.value ?? evaluateFormula(frame, formula, "always");
      arrays.set(key, { value, frame });
      result = elementOf(frame, value, at.top - top, at.left - left);
      if (isFailure(result) && result.cell === frame.at) result = { ...result, cell: at };
    } else result = singleResult(frame, formula, cell);
    if (frame.bends) bending.add(site);
    if (frame.bends && result.kind === "unknown" && result.cell === at) {
      const reason = `uses ${result.what}, which Wholeplan cannot follow, along with a test or a rounding of the decisions. If that part does not change with the plan, give it a cell of its own`;
      return { kind: "refusal", cell: at, reason };
    }
    if (frame.touched || result.kind === "refusal")
      return lifted(frame, [result], (each) => (each.kind === "blank" ? NOUGHT : each));
    if (result.kind !== "error") return null;
    // An error that Excel does not share may have cut our calculation short of a variable.
    return cell?.isError ? result : unknown({ ...frame, at }, `a formula that seems to come to ${result.code}`);
  }

  /**
   * A file marks each formula that works on arrays. Excel itself marks none that fills one cell, and writes `@` for
   * the opposite; only a version from before `@` leaves an array in a cell without spilling it.
   */
  function singleResult(frame: Frame, formula: Formula, cell: Cell | undefined): Scalar {
    if (book.outline.calculates) {
      const value = evaluateFormula(frame, formula, "always");
      if (!isArray(value)) return elementOf(frame, value, 0, 0);
      if (cell?.value === "#SPILL!") return errorIn(frame.at, "#SPILL!", "has no room to spill");
    }
    return intersected(frame, evaluateFormula(frame, formula, "never"));
  }

  function run<T>(at: SheetArea, work: (frame: Frame) => T): T {
    for (;;) {
      model.depth = 0;
      try {
        if (waiting.length === 0) return work({ model, at, touched: false });
        finish(waiting[waiting.length - 1]);
      } catch (thrown) {
        if (thrown === PUT_OFF) continue;
        const cell = waiting.at(-1)?.at ?? at;
        waiting.length = 0;
        isWaiting.clear();
        throw isStackOverflow(thrown) ? new FaultError([{ cell, message: TOO_DEEP }]) : thrown;
      }
    }
  }

  return { model, run };
}

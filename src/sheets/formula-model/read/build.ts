// A saved model and its cells' linear forms, as a problem. Solver's rules on bounds and types are all here.
import { formatOf } from "../../../input/cells/number-reader";
import { groupBy } from "../../../model/collections";
import { withParts } from "../../../model/parts/values";
import type { Constraint, Relation, Variable } from "../../../model/problem";
import { minus } from "../../../model/expressions";
import { asWritten } from "../../../model/written-rule";
import { formatNumber } from "../../../numbers/format";
import { ONE, type Rational, ZERO, compare, isZero, sign, subtract } from "../../../numbers/rational";
import { type SheetArea, cellKey, cellsIn, formatArea, heightOf, nameCells, widthOf } from "../../../workbook/address";
import type { Cell } from "../../../workbook/cells";
import { type Fault, FaultError, describeFault } from "../../../workbook/fault";
import { compares } from "../../../workbook/stored/solver-model";
import { refuseLargeModel } from "../../../workbook/too-large";
import type { FormulaModel } from "../model";
import type { Form, FormReader } from "./forms";
import { createLabeller } from "./labels";
import { type ConstraintOutline, type ModelOutline, shapeFault } from "./outline";
import { planIn } from "./plan-in-cells";
import { ratioFaults } from "./ratios";
import { miscalculations } from "./recalculate";

interface Comparison {
  readonly cell: SheetArea;
  readonly area: SheetArea;
  readonly left: Form;
  readonly relation: Relation;
  readonly right: Form;
  readonly isPlain: boolean;
}

type Written = NonNullable<Constraint["written"]>;

const MOST_FAULTS = 50;

/** Throws every fault together. */
export function buildFormulaModel(outline: ModelOutline, reader: FormReader): FormulaModel {
  const { sheet, saved, decisions, variables: cells, kinds } = outline;
  const faults = new Map(outline.faults.map((fault) => [describeFault(fault), fault]));
  const refuse = (fault: Fault): void => void faults.set(describeFault(fault), fault);
  const attempt = <Result>(read: () => Result, cell: SheetArea): Result | null => {
    if (faults.size >= MOST_FAULTS) return null;
    try {
      return read();
    } catch (error) {
      if (!(error instanceof FaultError)) throw error;
      for (const fault of error.faults) refuse({ ...fault, cell: fault.cell ?? cell });
      return null;
    }
  };
  const knownAs = (form: Form, place: string): Form =>
    form.terms.some(({ variable }) => variable >= cells.length) ? { ...form, words: `the formula in ${place}` } : form;
  let terms = 0;
  const readCell = (cell: SheetArea): Form | null => {
    const form = attempt(() => knownAs({ ...reader.cell(cell), cell }, nameCells(cell, sheet)), cell);
    // Running totals grow with the square of their length. The objective and the bounds are allowed for.
    refuseLargeModel({ nonZeros: (terms += form?.terms.length ?? 0) + reader.parts.terms - 3 * cells.length });
    return form;
  };
  const contentOf = ({ sheet: name, top, left }: SheetArea): Cell | undefined =>
    reader.cellsOf(name)?.rows[top]?.[left];
  const formatIn = (...places: (SheetArea | undefined)[]): ReturnType<typeof formatOf> =>
    formatOf(places.map((place) => place && contentOf(place)));
  const indexes = new Map(cells.map((cell, index) => [cellKey(cell), index]));

  const typedForms = ({ right: text, title }: ConstraintOutline): Form[][] =>
    reader
      .formula(text)
      .map((line, row) =>
        line.map((form, column) => knownAs({ ...form, typed: { text, row, column } }, title.toLowerCase())),
      );

  function comparisonsOf(constraint: ConstraintOutline, relation: Relation): Comparison[] {
    const { leftAreas, rightAreas, isPlain } = constraint;
    const lefts = leftAreas.flatMap((area) => cellsIn([area]).map((cell) => ({ cell, area, left: readCell(cell) })));
    const grid = rightAreas ? [cellsIn(rightAreas).map(readCell)] : attempt(() => typedForms(constraint), leftAreas[0]);
    if (!grid) return [];
    const [only] = rightAreas?.length === 1 ? rightAreas : [];
    const misfit = shapeFault(constraint, only ? heightOf(only) : grid.length, only ? widthOf(only) : grid[0].length);
    if (misfit) refuse(misfit);
    const rights = grid.flat();
    return lefts.flatMap(({ cell, area, left }, index) => {
      const right = rights[rights.length === 1 ? 0 : index];
      return left && right && !misfit ? [{ cell, area, left, relation, right, isPlain }] : [];
    });
  }

  const goal = outline.objective && readCell(outline.objective);
  const comparisons = outline.constraints.flatMap((each) =>
    compares(each.relation) ? comparisonsOf(each, each.relation) : [],
  );
  if (goal?.cell && saved.goal === "value") {
    const { cell } = goal;
    const right = attempt(() => reader.formula(saved.target)[0][0], cell);
    if (right) comparisons.push({ cell, area: cell, left: goal, relation: "=", right, isPlain: false });
  }
  for (const fault of ratioFaults(reader.parts, sheet, saved.goal === "value" ? null : goal, comparisons))
    refuse(fault);
  const inArray = cells.find((cell) => contentOf(cell)?.array);
  if (inArray) {
    const message = "This decision is part of an array formula, so no plan can go into it. Clear the formula.";
    refuse({ cell: inArray, message });
  }
  if (faults.size > 0) throw new FaultError([...faults.values()]);

  const bounds = new Map<number, Rational[]>();
  const boundedBy = ({ cell, relation, right, isPlain }: Comparison): number | undefined =>
    relation === ">=" && isPlain && !right.dependsOnVariables ? indexes.get(cellKey(cell)) : undefined;
  const rows = comparisons.filter((comparison) => {
    const { cell, left, relation, right } = comparison;
    const variable = boundedBy(comparison);
    if (variable !== undefined) {
      bounds.set(variable, [...(bounds.get(variable) ?? []), right.constant].sort(compare));
      // "0 or more" goes without saying; any other bound is a limit that the planner looks for in the report.
      return !isZero(right.constant);
    }
    const isEmpty = !indexes.has(cellKey(cell)) && !contentOf(cell) && right.terms.length === 0;
    return !(isEmpty && holds(left.constant, relation, right.constant));
  });

  const limited = rows.map(({ cell }) => cell);
  const labeller = createLabeller(sheet, reader.cellsOf, cells, limited);
  const labels = new Map<string, string>();
  for (const area of decisions) {
    for (const cell of cellsIn([area]))
      if (!labels.has(cellKey(cell))) labels.set(cellKey(cell), labeller.label(cell, area));
  }
  const names = labeller.distinct(cells.map((cell) => ({ cell, label: labels.get(cellKey(cell)) ?? "" })));
  const rowNames = labeller.distinct(
    rows.map(({ cell, area }) => ({ cell, label: labels.get(cellKey(cell)) ?? labeller.label(cell, area) })),
  );
  const variables = names.map((name, index): Variable => {
    const kind = saved.ignoresIntegers ? "continuous" : kinds[index];
    if (kinds[index] === "binary") return { name, kind, lower: ZERO, upper: saved.ignoresIntegers ? ONE : null };
    const lower = bounds.get(index)?.at(-1) ?? (saved.nonNegative ? ZERO : null);
    return { name, kind, lower, upper: null, ...formatIn(cells[index]) };
  });

  const parts = reader.parts.variables.slice(cells.length);
  const start = planIn(cells.map(contentOf));

  const limits = rows.map(limitCellOf);
  const sharing = groupBy(limits.keys(), (row) => limits[row] && cellKey(limits[row]));
  const constraints = rows.map((row, index) => {
    const [limit, variable] = [limits[index], boundedBy(row)];
    const shared = limit && sharing.get(cellKey(limit));
    const own = variable === undefined || kinds[variable] === "binary" ? undefined : bounds.get(variable);
    const bound = own && boundsWithout(own, saved.nonNegative);
    const constraint = toConstraint(rowNames[index], row, { shared: shared?.length === 1 ? undefined : shared, bound });
    return { ...constraint, ...formatIn(limit, row.left.cell, row.right.cell) };
  });
  // Only advice asks, and the answer takes another pass over the formulas.
  let reach: ((cell: SheetArea) => boolean) | undefined;
  const findReach = (): NonNullable<typeof reach> => {
    const others = rows.flatMap(({ left, right }, row) =>
      [left.cell, right.cell].filter((cell) => cell !== limits[row]),
    );
    const typed = outline.constraints.filter(({ rightAreas, right }) => !rightAreas && right).map(({ right }) => right);
    const [cells, figures] = [[goal?.cell, ...others], limits].map((list) => list.filter((cell) => cell !== undefined));
    return reader.reach(cells, figures, typed);
  };

  const empty = rows.find(({ cell, left }) => !contentOf(cell) && !left.dependsOnVariables)?.cell;
  return {
    sheet,
    problem: {
      variables: [...variables, ...parts],
      ...(start && { start: withParts(reader.parts, (variable) => start[variable]) }),
      ...((goal?.noisy || reader.parts.noisy) && { noisy: true }),
      constraints,
      objective: {
        name: goal?.cell ? labeller.label(goal.cell, goal.cell) || formatArea(goal.cell) : "",
        sense: saved.goal === "maximize" ? "maximize" : "minimize",
        terms: goal?.terms ?? [],
        constant: goal?.constant ?? ZERO,
        words: goal?.words,
        ...formatIn(goal?.cell),
      },
    },
    notes: notesOn(outline, goal, empty),
    variables: cells.map((cell) => ({ label: cell, plan: cell })),
    constraints: rows.map(({ left, right }, index) => ({ limit: limits[index], sides: { left, right } })),
    feedsOthers: (cell) => (reach ??= findReach())(cell),
    formulas: {
      decisions,
      grids: labeller.grids(decisions),
      objective: goal,
      unread: [],
      miscalculations: (plan) =>
        miscalculations(reader.on(plan), plan, [goal, ...rows.flatMap(({ left, right }) => [left, right])]),
    },
  };
}

function limitCellOf({ left, relation, right }: Comparison): SheetArea | undefined {
  const { limit, isMargin } = asWritten({ terms: [], relation, limit: ZERO, written: { left, right } });
  return isMargin ? undefined : (limit === left ? left : right).cell;
}

/** Any bound of its own takes the place of "0 or more", but advice does not go looking for amounts below 0. */
function boundsWithout(own: readonly Rational[], nonNegative: boolean): Written["bound"] {
  const whenChanged = own.some(isZero) ? ZERO : null;
  return { whenChanged, whenLeftOut: nonNegative && own.some((bound) => sign(bound) > 0) ? ZERO : whenChanged };
}

function toConstraint(name: string, { left, relation, right }: Comparison, more: Partial<Written>): Constraint {
  const noisy = left.noisy || right.noisy;
  return {
    name,
    terms: minus(left, right).terms,
    relation,
    limit: subtract(right.constant, left.constant),
    ...(noisy && { noisy }),
    written: { left, right, ...more },
  };
}

function holds(left: Rational, relation: Relation, right: Rational): boolean {
  const order = compare(left, right);
  return order === 0 || relation === (order < 0 ? "<=" : ">=");
}

function notesOn({ saved, kinds }: ModelOutline, goal: Form | null, empty: SheetArea | undefined): string[] {
  const notes: string[] = [];
  if (!goal) notes.push("There is no objective, so any plan within the limits will do.");
  else if (goal.terms.length === 0)
    notes.push(`The objective does not depend on the decisions: it is ${formatNumber(goal.constant)} for every plan.`);
  if (goal && saved.goal === "value")
    notes.push(`The objective must come to ${saved.target}, so any plan that reaches that will do.`);
  if (kinds.some((kind) => kind !== "continuous")) {
    const gap = Number(((saved.gap ?? 0) * 100).toPrecision(6));
    const searchesOn = "Wholeplan searches on to a gap of 0, so its plan may be better.";
    if (saved.ignoresIntegers)
      notes.push('Solver\'s option "Ignore Integer Constraints" is on, so fractions are allowed.');
    else if (gap) notes.push(`Solver is set to stop within ${gap}% of the best plan. ${searchesOn}`);
  }
  const advice = "If it is part of a merged cell, name only that cell's top left corner.";
  if (empty)
    notes.push(`${formatArea(empty)} is on the left of a constraint but is empty, so it counts as 0. ${advice}`);
  return notes;
}

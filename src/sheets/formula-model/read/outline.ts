// Which cells a saved model speaks of, before any formula is read.
import type { Variable, VariableKind } from "../../../model/problem";
import { LIMITS } from "../../../model/size-limits";
import { groupThousands } from "../../../numbers/format";
import {
  type SheetArea,
  cellCountOf,
  cellKey,
  cellsIn,
  formatArea,
  heightOf,
  widthOf,
} from "../../../workbook/address";
import type { Fault } from "../../../workbook/fault";
import { type SolverConstraint, type SolverModel, compares } from "../../../workbook/stored/solver-model";
import { isDeleted, isPlainNumber, resolveAreas } from "../../../workbook/stored/solver-references";
import { refuseLargeModel } from "../../../workbook/too-large";
import type { Outline } from "../../../workbook/workbook";
import { ZERO } from "../../../numbers/rational";

const CHOOSE_ONE = "Edit the model and choose one.";

export interface ModelOutline {
  readonly sheet: string;
  readonly saved: SolverModel;
  readonly decisions: readonly SheetArea[];
  /** Each decision cell once. */
  readonly variables: readonly SheetArea[];
  /** As the constraints declare them, even if Solver is set to ignore that. */
  readonly kinds: readonly VariableKind[];
  readonly objective: SheetArea | null;
  readonly constraints: readonly ConstraintOutline[];
  readonly faults: readonly Fault[];
}

export interface ConstraintOutline extends SolverConstraint {
  /** `Constraint 3` */
  readonly title: string;
  readonly leftAreas: readonly SheetArea[];
  /** `null` for a number or a formula. */
  readonly rightAreas: readonly SheetArea[] | null;
  /** The right side is cells or a number, so it can be a decision's own lower bound. */
  readonly isPlain: boolean;
}

export function outlineModel(saved: SolverModel, sheet: string, outline: Outline): ModelOutline {
  const faults: Fault[] = [];
  const refuse = (message: string, cell?: SheetArea): never[] => {
    faults.push({ message, ...(cell && { cell }) });
    return [];
  };
  const gone = (role: string): string => `${role} refers to cells that were deleted (#REF!). Choose them again.`;
  const areasOf = (text: string, role: string, most: number = LIMITS.rangeCells): SheetArea[] => {
    if (text === "") return refuse(`${role} is missing. Choose its cells.`);
    if (isDeleted(text, sheet, outline)) return refuse(gone(role));
    const areas = resolveAreas(text, sheet, outline);
    if (!areas) return refuse(`${role} is ${text}, which is not a range in this workbook. Choose its cells again.`);
    return cellCountOf(areas) > most
      ? refuse(`${role} has more than ${groupThousands(most)} cells. Choose only those in use.`, areas[0])
      : areas;
  };

  const decisions = areasOf(saved.variables, "The range of decisions", LIMITS.variables);
  const objectives = saved.objective === null ? [] : areasOf(saved.objective, "The objective");
  if (cellCountOf(objectives) > 1) refuse("The objective is more than one cell. Choose a single cell.", objectives[0]);
  if (saved.goal === "unknown" && objectives.length > 0)
    refuse(`The objective was saved with an aim that Solver does not have. ${CHOOSE_ONE}`, objectives[0]);
  if (saved.isMiscounted)
    refuse("The saved number of constraints is damaged. Edit the model, check its limits, and save one.");

  const constraints = saved.constraints.flatMap((constraint, index): ConstraintOutline[] => {
    const { left, relation, right } = constraint;
    const title = `Constraint ${index + 1}`;
    const leftAreas = areasOf(left, `The left side of constraint ${index + 1}`);
    const [cell] = leftAreas;
    if (relation === "unknown")
      return refuse(`${title} was saved with a relation that Solver does not have. ${CHOOSE_ONE}`, cell);
    if (relation === "alldifferent") {
      const advice = "Use a grid of binary cells whose rows and columns each add up to 1.";
      return refuse(`${title} asks for "all different", which Wholeplan does not solve. ${advice}`, cell);
    }
    if (!compares(relation)) return cell ? [{ ...constraint, title, leftAreas, rightAreas: null, isPlain: false }] : [];
    const role = `The right side of constraint ${index + 1}`;
    if (right === "") return refuse(`${role} is missing. Give a number or a range.`, cell);
    if (isDeleted(right, sheet, outline)) return refuse(gone(role), cell);
    const rightAreas = resolveAreas(right, sheet, outline);
    if (!cell || (rightAreas && areasOf(right, role).length === 0)) return [];
    const isPlain = rightAreas !== null || isPlainNumber(right, sheet, outline);
    return [{ ...constraint, title, leftAreas, rightAreas, isPlain }];
  });

  const compared = constraints.flatMap(({ relation, leftAreas }) => (compares(relation) ? leftAreas : []));
  // Bounds on the decisions are not all constraints, so the exact count comes once the model is built.
  refuseLargeModel({ constraints: cellCountOf(compared) - 2 * cellCountOf(decisions) });

  const variables = [...new Map(cellsIn(decisions).map((cell) => [cellKey(cell), cell])).values()];
  const objective = cellCountOf(objectives) === 1 ? objectives[0] : null;
  const kinds = kindsOf(constraints, variables, refuse);
  return { sheet, saved, decisions, variables, kinds, objective, constraints, faults };
}

function kindsOf(
  constraints: readonly ConstraintOutline[],
  variables: readonly SheetArea[],
  refuse: (message: string, cell: SheetArea) => void,
): VariableKind[] {
  const indexes = new Map(variables.map((cell, index) => [cellKey(cell), index]));
  const kinds = variables.map((): VariableKind => "continuous");
  for (const { relation, leftAreas, title } of constraints) {
    if (relation !== "integer" && relation !== "binary") continue;
    for (const cell of cellsIn(leftAreas)) {
      const index = indexes.get(cellKey(cell));
      if (index === undefined) {
        const advice = "Add it to the decisions, or leave it out of the constraint.";
        refuse(`${title} makes this cell ${relation}, but it is not a decision. ${advice}`, cell);
        break;
      }
      if (kinds[index] !== "binary") kinds[index] = relation;
    }
  }
  return kinds;
}

/** What no change of a limit can alter. A lower bound of its own may take a decision below 0. */
export function domainsOf({ saved, variables, kinds, constraints }: ModelOutline): Pick<Variable, "kind" | "lower">[] {
  const bounds = constraints.filter(({ relation, isPlain }) => relation === ">=" && isPlain);
  const cellsOf = (some: typeof bounds): Set<string> =>
    new Set(cellsIn(some.flatMap(({ leftAreas }) => leftAreas)).map(cellKey));
  const atZero = cellsOf(bounds.filter(({ right }) => right === "0"));
  const atOther = cellsOf(bounds.filter(({ right }) => right !== "0"));
  return variables.map((cell, index) => ({
    kind: saved.ignoresIntegers ? "continuous" : kinds[index],
    lower: atZero.has(cellKey(cell)) || (saved.nonNegative && !atOther.has(cellKey(cell))) ? ZERO : null,
  }));
}

/** One value serves a whole range, and a row pairs with a column. Otherwise the two sides have the same shape. */
export function shapeFault(
  { title, leftAreas, rightAreas, right }: ConstraintOutline,
  height: number,
  width: number,
): Fault | null {
  const [first] = leftAreas;
  const isList = leftAreas.length > 1 || heightOf(first) === 1 || widthOf(first) === 1;
  const fits = isList
    ? cellCountOf(leftAreas) === height * width && (leftAreas.length > 1 || Math.min(height, width) === 1)
    : heightOf(first) === height && widthOf(first) === width;
  if (fits || height * width === 1) return null;
  const other = rightAreas?.map(formatArea).join(",") ?? right;
  const message = `${title} compares these cells with ${other}, which has another shape. Give one value, or one for each cell.`;
  return { cell: first, message };
}

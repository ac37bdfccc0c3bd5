import { isBlank, textOf } from "../../input/cells/cell-text";
import { type Slot, noFindings, faultAt, slotAt } from "../../input/cells/slots";
import { buildModel } from "../../input/model/build-model";
import type { ConstraintLayout } from "../../input/model/model-layout";
import type { SheetModel } from "../../input/model/sheet-model";
import { LIMITS } from "../../model/size-limits";
import { countOf } from "../../model/words";
import { groupThousands } from "../../numbers/format";
import {
  SHEET_COLUMNS,
  SHEET_ROWS,
  type SheetArea,
  cellCount,
  columnLetters,
  formatArea,
  heightOf,
  intersect,
  positionsIn,
  sameName,
  widthOf,
} from "../../workbook/address";
import type { SheetCells } from "../../workbook/cells";
import { type Fault, FaultError } from "../../workbook/fault";
import { type PickedRanges, RANGE_ROLES, REQUIRED_ROLES, type RangeRole } from "../../workbook/stored/picked-ranges";

type Areas = Record<(typeof REQUIRED_ROLES)[number], SheetArea> & Partial<Record<RangeRole, SheetArea>>;

interface RoleRule {
  readonly title: string;
  /** It is a line of cells, one for each of these. */
  readonly per?: "variable" | "constraint";
  /** A single cell may stand for all. */
  readonly shared?: boolean;
}

const RULES: Record<RangeRole, RoleRule> = {
  objective: { title: "objective", per: "variable" },
  coefficients: { title: "constraint coefficients" },
  relations: { title: "relations", per: "constraint", shared: true },
  limits: { title: "limits", per: "constraint" },
  types: { title: "types", per: "variable", shared: true },
  variableNames: { title: "variable names", per: "variable" },
  constraintNames: { title: "constraint names", per: "constraint" },
  lower: { title: "lower bounds", per: "variable", shared: true },
  upper: { title: "upper bounds", per: "variable", shared: true },
  plan: { title: "plan", per: "variable" },
};

/** The model in the ranges that the planner picked. Throws a `FaultError` with all that is wrong. */
export function readPickedModel(
  sheet: string,
  picked: PickedRanges,
  cellsOf: (area: SheetArea) => SheetCells,
): SheetModel {
  const areas = presentAreas(picked);
  const inRows = picked.constraintsIn === "rows";
  const oversized = RANGE_ROLES.flatMap((role) => oversizeFaults(areas[role], RULES[role].title));
  if (oversized.length > 0) throw new FaultError(oversized);
  const misfits = sizeFaults(areas, inRows);
  if (misfits.length > 0) throw new FaultError(misfits);

  const slotsOf = (role: RangeRole): Slot[] => {
    const area = areas[role];
    if (!area) return [];
    const cells = cellsOf(area);
    return Array.from(positionsIn(area), ({ row, column }) => slotAt(cells, row, column));
  };
  const slots = Object.fromEntries(RANGE_ROLES.map((role) => [role, slotsOf(role)])) as Record<RangeRole, Slot[]>;
  const entry = (role: RangeRole, index: number): Slot => slots[role][slots[role].length === 1 ? 0 : index];
  const width = widthOf(areas.coefficients);
  const rowPlace = (index: number): string => `row ${areas.coefficients.top + index + 1}`;
  const columnPlace = (index: number): string => `column ${columnLetters(areas.coefficients.left + index)}`;

  const variables = slots.objective.map((coefficient, index) => ({
    name: textOf(slots.variableNames[index]?.cell),
    place: inRows ? columnPlace(index) : rowPlace(index),
    label: slots.variableNames[index] ?? coefficient,
    type: entry("types", index),
    lower: entry("lower", index),
    upper: entry("upper", index),
    plan: slots.plan[index],
  }));
  const constraints = slots.limits.map((limit, index) => ({
    name: textOf(slots.constraintNames[index]?.cell),
    place: inRows ? rowPlace(index) : columnPlace(index),
    coefficients: variables.map((_, at) => slots.coefficients[inRows ? index * width + at : at * width + index]),
    relation: entry("relations", index),
    limit,
  }));
  return buildModel(
    {
      sheet,
      decimalMark: cellsOf(areas.coefficients).decimalMark,
      objective: { sense: picked.sense, name: "", coefficients: slots.objective },
      tieBreaks: [],
      variables,
      constraints: constraints.filter((constraint) => !isSpacer(constraint)),
    },
    { ...noFindings(), faults: planFaults(areas, slots.plan) },
  );
}

function presentAreas({ ranges, isDamaged }: PickedRanges): Areas {
  const message =
    "The goal or the layout saved with these ranges is damaged. Press Change ranges and choose both again.";
  if (isDamaged) throw new FaultError([{ message }]);
  const faults = RANGE_ROLES.flatMap((role): Fault[] => {
    const { title } = RULES[role];
    if (ranges[role] === "deleted")
      return [{ message: `The cells picked for the ${title} were deleted. Pick them again.` }];
    const isMissing = !ranges[role] && REQUIRED_ROLES.some((required) => required === role);
    return isMissing ? [{ message: `No cells are picked for the ${title}. Select them and pick them.` }] : [];
  });
  if (faults.length > 0) throw new FaultError(faults);
  return ranges as Areas;
}

function oversizeFaults(area: SheetArea | undefined, title: string): Fault[] {
  if (!area) return [];
  const isWholeLine = heightOf(area) === SHEET_ROWS || widthOf(area) === SHEET_COLUMNS;
  if (!isWholeLine && cellCount(area) <= LIMITS.rangeCells) return [];
  const size = isWholeLine
    ? "takes in whole columns or rows"
    : `has more than ${groupThousands(LIMITS.rangeCells)} cells`;
  return [{ cell: area, message: `The range for the ${title} ${size}. Pick only the cells in use, without headings.` }];
}

function sizeFaults(areas: Areas, inRows: boolean): Fault[] {
  const misfits = misfitsOf(areas, inRows);
  if (misfits.length === 0 || misfitsOf(areas, !inRows).length > 0) return misfits;
  const way = inRows ? "column" : "row";
  const message = `The ranges fit only if each constraint is a ${way} of these coefficients. Choose constraints in ${way}s.`;
  return [{ cell: areas.coefficients, message }];
}

function misfitsOf(areas: Areas, inRows: boolean): Fault[] {
  const [height, width] = [heightOf(areas.coefficients), widthOf(areas.coefficients)];
  const counts = inRows ? { constraint: height, variable: width } : { constraint: width, variable: height };
  return RANGE_ROLES.flatMap((role) => {
    const area = areas[role];
    const { title, per, shared } = RULES[role];
    if (!area || !per) return [];
    const size = cellCount(area);
    if (heightOf(area) > 1 && widthOf(area) > 1) {
      return [{ cell: area, message: `Pick a single row or a single column for the ${title}.` }];
    }
    if (size === counts[per] || (shared && size === 1)) return [];
    const message =
      `The range for the ${title} has ${countOf(size, "cell")}, but the coefficients in ` +
      `${formatArea(areas.coefficients)} have ${countOf(counts[per], per)}. ` +
      `Pick one cell for each ${per}${shared ? ", or one for all" : ""}.`;
    return [{ cell: area, message }];
  });
}

function planFaults(areas: Areas, planSlots: readonly Slot[]): Fault[] {
  const { plan } = areas;
  if (!plan) return [];
  const overlaps = RANGE_ROLES.flatMap((role) => {
    const area = areas[role];
    const overlap = area && role !== "plan" && sameName(area.sheet, plan.sheet) && intersect(plan, area);
    const message = `The plan would be written over the ${RULES[role].title}. Pick empty cells for the plan.`;
    return overlap ? [{ cell: overlap, message }] : [];
  });
  const formulas = planSlots.filter(({ cell }) => cell?.formula);
  const message = "The plan would be written over this formula. Clear it, or pick other cells for the plan.";
  return [...overlaps, ...formulas.map((slot) => faultAt(slot, message))];
}

/** An empty line between groups of constraints. */
function isSpacer({ coefficients, limit }: ConstraintLayout): boolean {
  return [...coefficients, limit].every(({ cell }) => isBlank(cell));
}

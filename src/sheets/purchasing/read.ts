import { isBlank, quoted, textOf } from "../../input/cells/cell-text";
import { wordsOf } from "../../input/cells/headings";
import { looksNumeric } from "../../input/cells/number-reader";
import { type Findings, type Slot, areaOf, faultAt, slotAt } from "../../input/cells/slots";
import { isTotalLabel } from "../../input/cells/totals";
import { buildModel } from "../../input/model/build-model";
import type { ConstraintLayout, GoalLayout, VariableLayout } from "../../input/model/model-layout";
import { relationOf } from "../../input/model/model-words";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Sense } from "../../model/problem";
import { ZERO, compare } from "../../numbers/rational";
import { formatPosition } from "../../workbook/address";
import type { SheetCells } from "../../workbook/cells";
import { FaultError } from "../../workbook/fault";
import { type PurchasingFrame, findPurchasingFrame } from "./frame";
import { machineHeadingOf, meansPrice, purchasingGoalOf } from "./words";

interface Reading extends Findings, PurchasingFrame {
  readonly cells: SheetCells;
  readonly machineRows: readonly number[];
  /** The columns that a goal or a limit may name. */
  readonly figures: readonly Slot[];
  /** Those that one did name. */
  readonly named: Set<Slot>;
}

interface Aim {
  readonly sense: Sense;
  readonly heading: Slot;
}

const GOAL_ADVICE = "Type Most output or Least cost.";

/** The purchasing lists anywhere on the sheet, or `null` if there are none. Throws a `FaultError` with what is wrong. */
export function readPurchasingTable(cells: SheetCells): SheetModel | null {
  const frame = findPurchasingFrame(cells);
  if (!frame) return null;
  const { headings, columns, rows } = frame.machines;
  const reading: Reading = {
    ...frame,
    cells,
    faults: [],
    notes: [],
    machineRows: rows.filter((row) => !isTotalLabel(cells.rows[row]?.[columns.name])),
    figures: headings.filter(({ column }) => ![columns.name, columns.least, columns.most].includes(column)),
    named: new Set(),
  };
  const { faults, machineRows } = reading;
  if (machineRows.length === 0) faults.push(faultAt(headings[0], "There are no machines. Add a row for each."));
  if (!frame.goal) {
    const message = "There is no goal. Above this list, type Goal, and Most output or Least cost in the next cell.";
    faults.push(faultAt(headings[0], message));
  }
  const aim = frame.goal && readAim(frame.goal, reading);
  const [objective, ...tieBreaks] = aim ? [aim, ...secondAim(aim, reading)].map((each) => goalOf(each, reading)) : [];
  const { constraints, setAside } = readLimits(aim, reading);
  checkFigures(aim, reading);

  const model = buildModel(
    {
      sheet: cells.sheet,
      decimalMark: cells.decimalMark,
      // Without a goal there is a fault, and the model is built only to find the others.
      objective: objective ?? { sense: "maximize", name: "", coefficients: [] },
      tieBreaks,
      variables: machineRows.map((row) => readMachine(row, reading)),
      constraints,
    },
    reading,
  );
  refuseSelling(model, reading);
  const idleCells = setAside
    .flatMap(({ used, slack }) => [used, slack])
    .filter((slot) => slot !== undefined)
    .filter(({ cell }) => !cell || (typeof cell.value === "number" && !cell.formula && !cell.isDate));
  return { ...model, idleCells: idleCells.map(areaOf) };
}

/** Stands in for what the sheet need not say. */
function holding(slot: Slot, value: string | number): Slot {
  return { ...slot, cell: { value } };
}

function optional({ cells }: Reading, row: number, column: number | undefined): Slot | undefined {
  return column === undefined ? undefined : slotAt(cells, row, column);
}

function readMachine(row: number, reading: Reading): VariableLayout {
  const { name, least, most, buy } = reading.machines.columns;
  const label = slotAt(reading.cells, row, name);
  const upper = optional(reading, row, most);
  if (upper && /^(none|free)$/i.test(textOf(upper.cell))) {
    reading.faults.push(faultAt(upper, "Type 0 to buy none of this machine, or leave the cell blank for any number."));
  }
  return {
    name: textOf(label.cell),
    place: `row ${row + 1}`,
    label,
    type: holding(label, "integer"),
    lower: optional(reading, row, least),
    upper,
    plan: optional(reading, row, buy),
  };
}

function refuseSelling({ problem }: SheetModel, { cells, machines, machineRows }: Reading): void {
  const faults = machineRows
    .filter((_, index) => {
      const { lower } = problem.variables[index];
      return !lower || compare(lower, ZERO) < 0;
    })
    .map((row) => faultAt(slotAt(cells, row, machines.columns.least!), "Type 0 or more as the least to buy."));
  if (faults.length > 0) throw new FaultError(faults);
}

/** By the whole heading, else without its unit, else as another word for the price. */
function columnsCalled(name: string, { figures }: Reading): Slot[] {
  const tests = [
    (heading: string) => heading.toLowerCase() === name.toLowerCase(),
    (heading: string) => wordsOf({ value: heading }) === wordsOf({ value: name }),
    (heading: string) => meansPrice(heading) && meansPrice(name),
  ];
  return tests.map((test) => figures.filter(({ cell }) => test(textOf(cell)))).find((found) => found.length > 0) ?? [];
}

function requireColumn(name: string, slot: Slot, reading: Reading): Slot | undefined {
  const found = columnsCalled(name, reading);
  if (found.length === 1) {
    reading.named.add(found[0]);
    return found[0];
  }
  const choices = `Name one of: ${reading.figures.map(({ cell }) => textOf(cell)).join(", ")}.`;
  const message =
    found.length > 1
      ? `"${name}" could be ${found.map(formatPosition).join(" or ")}. Give those columns different headings.`
      : `${name ? `The machines have no column "${name}".` : "This limit names no column."} ${choices}`;
  reading.faults.push(faultAt(slot, message));
  return undefined;
}

function readAim(slot: Slot, reading: Reading): Aim | undefined {
  const goal = purchasingGoalOf(slot.cell);
  if (!goal) {
    const wrong = isBlank(slot.cell) ? "There is no goal." : `${quoted(slot.cell)} is not a goal.`;
    reading.faults.push(faultAt(slot, `${wrong} ${GOAL_ADVICE}`));
    return undefined;
  }
  const heading = requireColumn(goal.column, slot, reading);
  return heading && { sense: goal.sense, heading };
}

/** Nobody pays more for the same result, or takes less output for the same money. */
function secondAim({ heading, sense }: Aim, reading: Reading): Aim[] {
  const isOnPrice = meansPrice(textOf(heading.cell));
  const found = columnsCalled(isOnPrice ? "output" : "price", reading);
  if (found.length !== 1 || (isOnPrice && sense === "maximize")) return [];
  reading.named.add(found[0]);
  return [{ sense: isOnPrice ? "maximize" : "minimize", heading: found[0] }];
}

function goalOf({ sense, heading }: Aim, reading: Reading): GoalLayout {
  return { sense, name: textOf(heading.cell), coefficients: figuresUnder(heading, reading) };
}

/** Under Buy, each machine counts as one. */
function figuresUnder(heading: Slot, { cells, machineRows }: Reading): Slot[] {
  const slots = machineRows.map((row) => slotAt(cells, row, heading.column));
  return machineHeadingOf(heading.cell) === "buy" ? slots.map((slot) => holding(slot, 1)) : slots;
}

function readLimits(aim: Aim | undefined, reading: Reading): Record<"constraints" | "setAside", ConstraintLayout[]> {
  const constraints: ConstraintLayout[] = [];
  const setAside: ConstraintLayout[] = [];
  const { limits, faults, notes } = reading;
  for (const row of limits?.rows ?? []) {
    const { columns, rows } = limits!;
    const at = (role: keyof typeof columns): Slot | undefined => optional(reading, row, columns[role]);
    const [column, rule, amount, onlyFor] = [at("column")!, at("rule")!, at("amount")!, at("goal")];
    // A name alone, directly under the limits, is an unfinished one. Below a gap it is a remark.
    const isRemark = [column, rule, amount].every(({ cell }) => isBlank(cell)) && row !== rows[0] + rows.indexOf(row);
    if (isRemark) {
      notes.push(`Row ${row + 1} has no column, rule or amount, so it is not a limit.`);
      continue;
    }
    const heading = requireColumn(textOf(column.cell), column, reading);
    const hasRule = relationOf(rule.cell) !== undefined;
    if (!hasRule) faults.push(faultAt(rule, "Type at most, at least or exactly as the rule."));
    const limit = {
      name: textOf(at("name")?.cell) || textOf(column.cell),
      place: `row ${row + 1}`,
      coefficients: heading ? figuresUnder(heading, reading) : [],
      relation: hasRule ? rule : holding(rule, "="),
      limit: amount,
      used: at("used"),
      slack: at("slack"),
    };
    const own = onlyFor && !isBlank(onlyFor.cell) ? readAim(onlyFor, reading) : aim;
    const applies = own?.sense === aim?.sense && own?.heading === aim?.heading;
    (applies ? constraints : setAside).push(limit);
    if (!applies) notes.push(`${limit.name} is left out, since it is only for the goal ${quoted(onlyFor?.cell)}.`);
  }
  return { constraints, setAside };
}

/** A blank price would make a machine free, and a column that nothing names may have been meant as a limit. */
function checkFigures(aim: Aim | undefined, reading: Reading): void {
  for (const heading of reading.figures) {
    const name = textOf(heading.cell);
    const slots = figuresUnder(heading, reading);
    const blanks = slots.filter(({ cell }) => isBlank(cell));
    if (!reading.named.has(heading)) {
      const hasNumbers = machineHeadingOf(heading.cell) !== "buy" && slots.some(({ cell }) => looksNumeric(cell));
      if (hasNumbers) reading.notes.push(`No limit names the column ${name}, so it does not affect the plan.`);
    } else if (heading === aim?.heading || meansPrice(name) || wordsOf(heading.cell) === "output") {
      for (const slot of blanks) {
        const machine = textOf(reading.cells.rows[slot.row]?.[reading.machines.columns.name]) || "This machine";
        reading.faults.push(faultAt(slot, `${machine} has nothing under ${name}. Type a number, even if it is 0.`));
      }
    } else if (blanks.length > 0) {
      reading.notes.push(`A blank under ${name}, as in ${formatPosition(blanks[0])}, counts as 0.`);
    }
  }
}

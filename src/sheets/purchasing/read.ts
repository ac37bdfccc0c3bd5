import { isBlank, quoted, textOf } from "../../input/cells/cell-text";
import { headingOf } from "../../input/cells/headings";
import {
  type Findings,
  type Slot,
  answersAt,
  areaOf,
  faultAt,
  inSheetOrder,
  noFindings,
  slotAt,
} from "../../input/cells/slots";
import { Choices } from "../../input/lists/choices";
import { type Column, type Sheet, columnFor, nameOfColumn } from "../../input/lists/columns";
import { type List, understandingOf } from "../../input/lists/list";
import { doubtUnusedSwitch } from "../../input/lists/switches";
import { PartlyUnderstood } from "../../input/lists/understanding";
import { buildModel } from "../../input/model/build-model";
import type { ConstraintLayout, GoalLayout, VariableLayout } from "../../input/model/model-layout";
import { relationOf } from "../../input/model/model-words";
import type { SheetModel } from "../../input/model/sheet-model";
import type { Sense } from "../../model/problem";
import { ZERO, compare } from "../../numbers/rational";
import { formatPosition } from "../../workbook/address";
import type { SheetCells } from "../../workbook/cells";
import { FaultError, isInputFault } from "../../workbook/fault";
import { NO_CHOICES, type StoredChoices } from "../../workbook/stored/choices";
import { FIGURE_ROLES, type PurchasingLists, findPurchasingLists } from "./lists";
import { LIMIT_ROLES, type LimitRole, type MachineRole, purchasingGoalOf, roleNamedBy } from "./words";

type Figure = Column<MachineRole>;

interface Reading extends Sheet, Findings, PurchasingLists {
  /** The columns that a goal or a limit did name. */
  readonly named: Set<Figure>;
}

interface Aim {
  readonly sense: Sense;
  readonly column: Figure;
}

const GOAL_ADVICE = "Type Most output or Least cost.";
const RULES = { "at-most": "At most", "at-least": "At least", exactly: "Exactly" };

/**
 * The purchasing lists anywhere on the sheet, or `null` if there are none. With `isPurchase`, any list is taken for
 * the machines. Throws a `FaultError` with all that is wrong or must be asked.
 */
export function readPurchasingTable(
  cells: SheetCells,
  stored: StoredChoices = NO_CHOICES,
  isPurchase = false,
): SheetModel | null {
  const [sheet, findings] = [{ cells, choices: new Choices(cells, stored) }, noFindings()];
  const lists = findPurchasingLists(sheet, isPurchase, findings);
  if (!lists) return null;
  const understood = (): SheetModel["understanding"] & object =>
    understandingOf(sheet, [lists.machines, ...(lists.limits ? [lists.limits] : [])], findings);
  try {
    const model = readLists({ ...sheet, ...findings, ...lists, named: new Set() });
    return { ...model, understanding: understood(), doubts: inSheetOrder(findings.doubts) };
  } catch (error) {
    throw isInputFault(error) ? new PartlyUnderstood(error.faults, understood()) : error;
  }
}

function readLists(reading: Reading): SheetModel {
  const { cells, machines, faults } = reading;
  const { place } = machines.columns[0];
  if (machines.entries.length === 0) faults.push(faultAt(place, "There are no machines. Add a row for each."));
  if (!columnFor(machines.columns, "name"))
    faults.push(faultAt(place, "This list has no names. Add a first column headed Machine."));
  const aim = findAim(reading);
  const [objective, ...tieBreaks] = aim ? [aim, ...secondAim(aim, reading)].map((each) => goalOf(each, reading)) : [];
  const { constraints, setAside } = readLimits(aim, reading);
  checkColumns(aim, reading);

  const model = buildModel(
    {
      sheet: cells.sheet,
      decimalMark: cells.decimalMark,
      // Without a goal there is a fault, and the model is built only to find the others.
      objective: objective ?? { sense: "maximize", name: "", coefficients: [] },
      tieBreaks,
      variables: machines.entries.map((row) => readMachine(row, reading)),
      constraints,
    },
    reading,
  );
  refuseSelling(model, reading);
  const switchedOff = (list: List | undefined): number[] =>
    list?.all.filter((row) => !list.entries.includes(row)) ?? [];
  const idleCells = [
    ...setAside.flatMap(({ used, slack }) => [used, slack]),
    ...switchedOff(machines).map((row) => slotFor(reading, machines, row, "buy")),
    ...switchedOff(reading.limits).flatMap((row) =>
      ["used", "slack"].map((role) => slotFor(reading, reading.limits!, row, role)),
    ),
  ]
    .filter((slot) => slot !== undefined)
    .filter(({ cell }) => !cell || (typeof cell.value === "number" && !cell.formula && !cell.isDate));
  return { ...model, idleCells: idleCells.map(areaOf) };
}

/** Stands in for what the sheet need not say. */
function holding(slot: Slot, value: string | number): Slot {
  return { ...slot, cell: { value } };
}

function slotFor({ cells }: Reading, { columns }: List, row: number, role: string): Slot | undefined {
  const column = columnFor(columns, role);
  return column && slotAt(cells, row, column.index);
}

function readMachine(row: number, reading: Reading): VariableLayout {
  const at = (role: MachineRole): Slot | undefined => slotFor(reading, reading.machines, row, role);
  const [label = slotAt(reading.cells, row, reading.machines.left), upper] = [at("name"), at("most")];
  if (upper && headingOf(upper.cell).has("free")) {
    reading.faults.push(faultAt(upper, "Type 0 to buy none of this machine, or leave the cell blank for any number."));
  }
  return {
    name: textOf(label.cell),
    place: `row ${row + 1}`,
    label,
    type: holding(label, "integer"),
    lower: at("least"),
    upper,
    plan: at("buy"),
  };
}

function refuseSelling({ problem, variables }: SheetModel, { machines }: Reading): void {
  const faults = machines.entries.flatMap((_, index) => {
    const { lower } = problem.variables[index];
    return !lower || compare(lower, ZERO) < 0
      ? [{ cell: variables[index].lower, message: "Type 0 or more as the least to buy." }]
      : [];
  });
  if (faults.length > 0) throw new FaultError(faults);
}

/** With Buy, and with columns of words too, whose cells are then refused one by one. */
function nameable({ machines }: Reading): Figure[] {
  return machines.columns.filter(
    ({ role, isChosen }) => FIGURE_ROLES.includes(role) || role === "buy" || (role === "note" && !isChosen),
  );
}

/** By the whole heading, else without its unit, else as another word for the price or the output. */
function columnsCalled(name: string, reading: Reading): Figure[] {
  const tests = [
    ({ title }: Figure) => title.toLowerCase() === name.toLowerCase(),
    ({ heading }: Figure) => heading.plain === headingOf({ value: name }).plain,
    ({ role }: Figure) => role === roleNamedBy(name),
  ];
  return name === ""
    ? []
    : (tests.map((test) => nameable(reading).filter(test)).find((found) => found.length > 0) ?? []);
}

function requireColumn(name: string, slot: Slot, reading: Reading): Figure | undefined {
  const found = columnsCalled(name, reading);
  if (found.length === 1) {
    reading.named.add(found[0]);
    return found[0];
  }
  const choices = `Name one of: ${nameable(reading)
    .flatMap(({ title, role }) => (role === "note" ? [] : title))
    .join(", ")}.`;
  const message =
    found.length > 1
      ? `"${name}" could be ${found.map(({ place }) => formatPosition(place)).join(" or ")}. Give those columns different headings.`
      : `${name ? `The machines have no column "${name}".` : "This limit names no column."} ${choices}`;
  reading.faults.push(faultAt(slot, message));
  return undefined;
}

/** A column that was given the goal's role comes before what stands beside Goal. */
function findAim(reading: Reading): Aim | undefined {
  const { machines, goal, faults, named } = reading;
  const [column, other] = machines.columns.filter(({ role }) => role === "maximize" || role === "minimize");
  if (other)
    faults.push(faultAt(other.place, `${nameOfColumn(column)} is the goal already. Give one of the two another role.`));
  if (column) return named.add(column) && { sense: column.role as Sense, column };
  if (goal) return readAim(goal, reading);
  const message = "There is no goal. Above this list, type Goal, and Most output or Least cost in the next cell.";
  const figures = machines.columns
    .filter(({ role, contents }) => FIGURE_ROLES.includes(role) && contents.filled > 0)
    .slice(0, 4);
  const answers = figures.map(({ place, title }) =>
    answersAt(place, { maximize: `Most ${title}`, minimize: `Least ${title}` }),
  );
  faults.push(faultAt(machines.columns[0].place, message, ...answers));
  return undefined;
}

function readAim(slot: Slot, reading: Reading): Aim | undefined {
  const goal = purchasingGoalOf(slot.cell);
  if (!goal) {
    const wrong = isBlank(slot.cell) ? "There is no goal." : `${quoted(slot.cell)} is not a goal.`;
    reading.faults.push(faultAt(slot, `${wrong} ${GOAL_ADVICE}`));
    return undefined;
  }
  const column = requireColumn(goal.column, slot, reading);
  return column && { sense: goal.sense, column };
}

/** Nobody pays more for the same result, or takes less output for the same money. */
function secondAim({ column, sense }: Aim, reading: Reading): Aim[] {
  const isOnPrice = column.role === "price" || roleNamedBy(column.title) === "price";
  const found = columnsCalled(isOnPrice ? "output" : "price", reading);
  if (found.length !== 1 || found[0] === column || (isOnPrice && sense === "maximize")) return [];
  reading.named.add(found[0]);
  return [{ sense: isOnPrice ? "maximize" : "minimize", column: found[0] }];
}

function goalOf({ sense, column }: Aim, reading: Reading): GoalLayout {
  return { sense, name: column.title, coefficients: figuresUnder(column, reading) };
}

/** Under Buy, each machine counts as one. */
function figuresUnder({ index, role }: Figure, { cells, machines }: Reading): Slot[] {
  const slots = machines.entries.map((row) => slotAt(cells, row, index));
  return role === "buy" ? slots.map((slot) => holding(slot, 1)) : slots;
}

function readLimits(aim: Aim | undefined, reading: Reading): Record<"constraints" | "setAside", ConstraintLayout[]> {
  const constraints: ConstraintLayout[] = [];
  const setAside: ConstraintLayout[] = [];
  const { limits, faults, notes } = reading;
  if (!limits) return { constraints, setAside };
  const lacking = (["column", "rule", "amount"] as const).filter((role) => !columnFor(limits.columns, role));
  for (const role of lacking) {
    const answers = limits.columns.flatMap((column) =>
      column.role === "note" ? [answersAt(column.place, { [role]: nameOfColumn(column) })] : [],
    );
    faults.push(
      faultAt(
        limits.columns[0].place,
        `Which column of the limits holds the ${LIMIT_ROLES[role].toLowerCase()}?`,
        ...answers,
      ),
    );
  }
  for (const row of lacking.length > 0 ? [] : limits.entries) {
    const at = (role: LimitRole): Slot | undefined => slotFor(reading, limits, row, role);
    const [named, onlyFor] = [at("column")!, at("only-for")];
    const column = requireColumn(textOf(named.cell), named, reading);
    const limit = {
      name: textOf(at("name")?.cell) || textOf(named.cell),
      place: `row ${row + 1}`,
      coefficients: column ? figuresUnder(column, reading) : [],
      relation: readRule(at("rule")!, reading),
      limit: at("amount")!,
      used: at("used"),
      slack: at("slack"),
    };
    const own = onlyFor && !isBlank(onlyFor.cell) ? readAim(onlyFor, reading) : aim;
    const applies = own?.sense === aim?.sense && own?.column === aim?.column;
    (applies ? constraints : setAside).push(limit);
    if (!applies) notes.push(`${limit.name} is left out, since it is only for the goal ${quoted(onlyFor?.cell)}.`);
  }
  return { constraints, setAside };
}

/** A word that the planner has explained means the same wherever it stands in the column. */
function readRule(rule: Slot, { choices, faults }: Reading): Slot {
  if (relationOf(rule.cell)) return rule;
  const said = choices.find(RULES, ({ column, cell }) => column === rule.column && textOf(cell) === textOf(rule.cell));
  if (!said)
    faults.push(
      faultAt(
        rule,
        "Type at most, at least or exactly as the rule.",
        ...(isBlank(rule.cell) ? [] : [answersAt(rule, RULES)]),
      ),
    );
  return holding(rule, RULES[said ?? "exactly"]);
}

/** A blank price would make a machine free, and a column that nothing names may have been meant as a limit. */
function checkColumns(aim: Aim | undefined, reading: Reading): void {
  const { machines, limits, named, notes, faults } = reading;
  for (const list of limits ? [machines, limits] : [machines]) {
    const spare = (list.columns as readonly Column[]).filter(
      (column) => ["note", "figure"].includes(column.role) && !column.isChosen && !named.has(column as Figure),
    );
    for (const column of spare.filter(({ role }) => role === "note"))
      doubtUnusedSwitch(reading, column, list.entries, reading);
  }
  for (const column of machines.columns.filter((other) => FIGURE_ROLES.includes(other.role) || named.has(other))) {
    const blanks = figuresUnder(column, reading).filter(({ cell }) => isBlank(cell));
    if (!named.has(column)) {
      if (aim && column.contents.filled > 0) reportUnnamed(column, blanks.length > 0, reading);
    } else if (column === aim?.column || column.role === "price" || column.role === "output") {
      for (const slot of blanks) {
        const machine = textOf(slotFor(reading, machines, slot.row, "name")?.cell) || "This machine";
        faults.push(faultAt(slot, `${machine} has nothing under ${column.title}. Type a number, even if it is 0.`));
      }
    } else if (blanks.length > 0) {
      notes.push(`A blank under ${column.title}, as in ${formatPosition(blanks[0])}, counts as 0.`);
    }
  }
}

/** Small counts may say how many can be bought, the more so where only some machines have one. */
function reportUnnamed(column: Figure, hasBlanks: boolean, { machines, choices, notes, doubts }: Reading): void {
  const { heading, contents, place, title, isChosen } = column;
  const isForeign = choices.stored.kind !== undefined && heading.unknownWords > 0;
  const soundsLikeBound =
    heading.has("most", "least", "available", "quantity", "stock", "limit") ||
    ((hasBlanks || isForeign) && !heading.has("note"));
  const bounds = Object.fromEntries(
    (["most", "least"] as const).flatMap((role) =>
      columnFor(machines.columns, role) ? [] : [[role, `The ${role} to buy`]],
    ),
  );
  if (isChosen || !contents.isCounts || !soundsLikeBound || Object.keys(bounds).length === 0) {
    notes.push(`No limit names the column ${title}, so it does not affect the plan.`);
  } else {
    const message = `No limit names ${nameOfColumn(column)}, so it does not affect the plan. Does it say how many can be bought?`;
    doubts.push(faultAt(place, message, answersAt(place, { ...bounds, figure: "No" })));
  }
}

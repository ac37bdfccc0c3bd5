import { isBlank, quoted } from "../../input/cells/cell-text";
import { type Slot, answersAt, faultAt } from "../../input/cells/slots";
import { nameOfColumn } from "../../input/lists/columns";
import type { GoalLayout } from "../../input/model/model-layout";
import type { Sense } from "../../model/problem";
import { FIGURE_ROLES } from "./lists";
import { purchasingGoalOf, roleNamedBy } from "./words";
import { type Figure, type Reading, columnsCalled, figuresUnder, requireColumn } from "./reading";

export interface Aim {
  readonly sense: Sense;
  readonly column: Figure;
}

const GOAL_ADVICE = "Type Most output or Least cost.";

/** A column that was given the goal's role comes before what stands beside Goal. */
export function findAim(reading: Reading): Aim | undefined {
  const { machines, goal, faults, named } = reading;
  const [column, other] = machines.columns.filter(({ role }) => role === "maximize" || role === "minimize");
  if (other)
    faults.push(faultAt(other.place, `${nameOfColumn(column)} is the goal already. Give one of the two another role.`));
  if (column) {
    named.add(column);
    return { sense: column.role as Sense, column };
  }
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

export function readAim(slot: Slot, reading: Reading): Aim | undefined {
  const goal = purchasingGoalOf(slot.cell);
  if (!goal) {
    const wrong = isBlank(slot.cell) ? "There is no goal." : `${quoted(slot.cell)} is not a goal.`;
    reading.faults.push(faultAt(slot, `${wrong} ${GOAL_ADVICE}`));
    return undefined;
  }
  const column = requireColumn(goal.column, slot, reading);
  return column && { sense: goal.sense, column };
}

export function isPrice({ role, title }: Figure): boolean {
  return role === "price" || roleNamedBy(title) === "price";
}

/** Nobody pays more for the same result, or takes less output for the same money. */
export function secondAim({ column, sense }: Aim, reading: Reading): Aim[] {
  const isOnPrice = isPrice(column);
  const found = columnsCalled(isOnPrice ? "output" : "price", reading);
  if (found.length !== 1 || found[0] === column || (isOnPrice && sense === "maximize")) return [];
  reading.named.add(found[0]);
  return [{ sense: isOnPrice ? "maximize" : "minimize", column: found[0] }];
}

export function goalOf({ sense, column }: Aim, reading: Reading): GoalLayout {
  return { sense, name: column.title, coefficients: figuresUnder(column, reading) };
}

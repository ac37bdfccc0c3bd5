import { isBlank, quoted, textOf } from "../../input/cells/cell-text";
import { type Slot, answersAt, faultAt } from "../../input/cells/slots";
import { columnFor, nameOfColumn } from "../../input/lists/columns";
import type { ConstraintLayout } from "../../input/model/model-layout";
import { relationOf } from "../../input/model/model-words";
import { LIMIT_ROLES, type LimitRole } from "./words";
import { type Aim, readAim } from "./goal";
import { type Figure, type Reading, figuresUnder, holding, requireColumn, slotFor } from "./reading";

export interface Limit extends ConstraintLayout {
  readonly column: Figure | undefined;
}

const RULES = { "at-most": "At most", "at-least": "At least", exactly: "Exactly" };

export function readLimits(aim: Aim | undefined, reading: Reading): Record<"constraints" | "setAside", Limit[]> {
  const constraints: Limit[] = [];
  const setAside: Limit[] = [];
  const { limits, faults, notes } = reading;
  if (!limits) return { constraints, setAside };
  const lacking = (["column", "rule", "amount"] as const).filter((role) => !columnFor(limits.columns, role));
  for (const role of lacking) {
    const answers = limits.columns.flatMap((column) =>
      column.role === "note" ? [answersAt(column.place, { [role]: nameOfColumn(column) })] : [],
    );
    const question = `Which column of the limits holds the ${LIMIT_ROLES[role].toLowerCase()}?`;
    faults.push(faultAt(limits.columns[0].place, question, ...answers));
  }
  for (const row of lacking.length > 0 ? [] : limits.entries) {
    const at = (role: LimitRole): Slot | undefined => slotFor(reading, limits, row, role);
    const [named, onlyFor] = [at("column")!, at("only-for")];
    const column = requireColumn(textOf(named.cell), named, reading);
    const limit = {
      name: textOf(at("name")?.cell) || textOf(named.cell),
      place: `row ${row + 1}`,
      column,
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
  const answers = isBlank(rule.cell) ? [] : [answersAt(rule, RULES)];
  if (!said) faults.push(faultAt(rule, "Type at most, at least or exactly as the rule.", ...answers));
  return holding(rule, RULES[said ?? "exactly"]);
}

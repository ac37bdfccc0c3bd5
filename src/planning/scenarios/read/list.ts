// The Scenarios sheet as a list: which columns name the inputs, and which are scenarios.
import { termOf } from "../../../input/cells/headings";
import { noFindings } from "../../../input/cells/slots";
import { Choices } from "../../../input/lists/choices";
import { type Column, columnFor, give } from "../../../input/lists/columns";
import { findFrames } from "../../../input/lists/find";
import { type List, type ListRules, readList, understandingOf } from "../../../input/lists/list";
import type { Understanding } from "../../../input/lists/understanding";
import { cellArea } from "../../../workbook/address";
import type { Cell, SheetCells } from "../../../workbook/cells";
import { FaultError } from "../../../workbook/fault";
import { readSheet, requireSheet } from "../../../workbook/sheets";
import { type StoredChoices, loadChoices } from "../../../workbook/stored/choices";
import type { Workbook } from "../../../workbook/workbook";

const ROLES = {
  name: "Name of the input",
  cell: "The input's cell",
  base: "Base value",
  scenario: "A scenario",
  note: "Note: not used",
};
type Role = keyof typeof ROLES;

export interface ScenarioList extends List<Role> {
  /** Its cells point to the inputs. */
  readonly reference: Column<Role>;
  readonly understanding: Understanding;
}

function roleOf(cell: Cell | undefined): Role | undefined {
  const term = termOf(cell, "cell", "base", "input");
  return term === "input" ? "name" : term;
}

const RULES: ListRules<Role> = {
  title: "Scenarios",
  roles: ROLES,
  shared: ["scenario", "note"],
  suggest: (_, __, { cell, column }) => [roleOf(cell) ?? "note", column],
  refine(columns) {
    const last = Math.max(
      ...columns.filter(({ role }) => role !== "note" && role !== "scenario").map(({ index }) => index),
    );
    for (const column of columns) {
      const isRemark = termOf({ value: column.title }, "remark") !== undefined;
      if (column.index > last && !column.isChosen && !isRemark) give(column, "scenario");
    }
  },
  rowRules: () => ({
    entry: "an input",
    keys: [],
    needed: [],
    multipliers: [],
    hasNoTotals: true,
    isEntry: () => true,
  }),
};

export function readScenarioList(cells: SheetCells, stored: StoredChoices): ScenarioList {
  const [sheet, findings] = [{ cells, choices: new Choices(cells, stored) }, noFindings()];
  const [frame] = findFrames(cells, {
    headersIn: (run) => (run.some(({ cell }) => roleOf(cell)) ? [run] : []),
    takesWholeRow: true,
  });
  const list = frame && readList(sheet, { ...frame, end: cells.rows.length }, RULES, findings);
  const reference =
    list && (columnFor(list.columns, "cell") ?? columnFor(list.columns, "base") ?? columnFor(list.columns, "name"));
  if (reference) return { ...list, reference, understanding: understandingOf(sheet, [list], findings) };
  const message = "The scenarios need a row of headings: Input, Base (or Cell), and then a name for each scenario.";
  throw new FaultError([{ cell: cellArea(cells.sheet, { row: 0, column: 0 }), message }]);
}

export async function understandScenarios(workbook: Workbook, name: string): Promise<Understanding> {
  const sheet = requireSheet(await workbook.outline(), name);
  return readScenarioList(await readSheet(workbook, sheet), loadChoices(sheet)).understanding;
}

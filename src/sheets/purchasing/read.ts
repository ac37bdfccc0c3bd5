import { textOf } from "../../input/cells/cell-text";
import { headingOf } from "../../input/cells/headings";
import { type Slot, areaOf, faultAt, inSheetOrder, noFindings, slotAt } from "../../input/cells/slots";
import { Choices } from "../../input/lists/choices";
import { columnFor } from "../../input/lists/columns";
import { type List, understandingOf } from "../../input/lists/list";
import { PartlyUnderstood, type Understanding } from "../../input/lists/understanding";
import { buildModel } from "../../input/model/build-model";
import type { VariableLayout } from "../../input/model/model-layout";
import type { SheetModel } from "../../input/model/sheet-model";
import { RELATION_WORDS } from "../../model/words";
import { showExactly } from "../../numbers/number-format";
import { ZERO, compare } from "../../numbers/rational";
import type { SheetCells } from "../../workbook/cells";
import { FaultError, isInputFault } from "../../workbook/fault";
import { NO_CHOICES, type StoredChoices } from "../../workbook/stored/choices";
import { type PurchaseModel, totalOf } from "./behaviour";
import { type Aim, findAim, goalOf, isPrice, secondAim } from "./goal";
import { type Limit, readLimits } from "./limits";
import { findPurchasingLists } from "./lists";
import { type Reading, holding, slotFor } from "./reading";
import { checkColumns } from "./spare-columns";
import type { MachineRole } from "./words";

/**
 * The purchasing lists anywhere on the sheet, or `null` if there are none. With `isPurchase`, any list is taken for
 * the machines. Throws a `FaultError` with all that is wrong or must be asked.
 */
export function readPurchasingTable(
  cells: SheetCells,
  stored: StoredChoices = NO_CHOICES,
  isPurchase = false,
): PurchaseModel | null {
  const [sheet, findings] = [{ cells, choices: new Choices(cells, stored) }, noFindings()];
  const lists = findPurchasingLists(sheet, isPurchase, findings);
  if (!lists) return null;
  const understood = (): Understanding =>
    understandingOf(sheet, [lists.machines, ...(lists.limits ? [lists.limits] : [])], findings);
  try {
    const model = readLists({ ...sheet, ...findings, ...lists, named: new Set() });
    return { ...model, understanding: understood(), doubts: inSheetOrder(findings.doubts) };
  } catch (error) {
    throw isInputFault(error) ? new PartlyUnderstood(error.faults, understood()) : error;
  }
}

function readLists(reading: Reading): PurchaseModel {
  const { cells, machines, faults } = reading;
  const { place } = machines.columns[0];
  if (machines.entries.length === 0) faults.push(faultAt(place, "There are no machines. Add a row for each."));
  if (!columnFor(machines.columns, "name"))
    faults.push(faultAt(place, "This list has no names. Add a first column headed Machine."));
  const aim = findAim(reading);
  const aims = aim ? [aim, ...secondAim(aim, reading)] : [];
  const [objective, ...tieBreaks] = aims.map((each) => goalOf(each, reading));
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
  return purchaseOf({ ...model, idleCells: idleCells.map(areaOf) }, aims, constraints, reading);
}

function purchaseOf(
  model: SheetModel,
  aims: readonly Aim[],
  limits: readonly Limit[],
  reading: Reading,
): PurchaseModel {
  const { problem } = model;
  const totals = [problem.objective, ...(problem.tieBreaks ?? []), ...problem.constraints];
  const totalled = [...aims, ...limits].map(({ column }) => (column?.role === "buy" ? undefined : column));
  const columns = reading.machines.columns.flatMap((column) => {
    const total = totals[totalled.indexOf(column)];
    return total ? [{ title: column.title, isPrice: isPrice(column), terms: total.terms, format: total.format }] : [];
  });
  const constraints = problem.constraints.map(({ relation, limit, format }, index) => {
    const title = totalled[aims.length + index]?.title;
    const words = `${title ? totalOf(title) : "Machines bought"} ${RELATION_WORDS[relation]} ${showExactly(limit, format)}`;
    return { ...model.constraints[index], words };
  });
  return { ...model, columns, constraints, goalLabel: totalOf(problem.objective.name) };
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

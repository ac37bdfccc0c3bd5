import type { Plant } from "../../../engines/production/plant";
import { textOf } from "../../../input/cells/cell-text";
import { termOf } from "../../../input/cells/headings";
import { holdsFigure } from "../../../input/cells/measures";
import {
  type Findings,
  type Slot,
  areaOf,
  faultAt,
  inSheetOrder,
  noFindings,
  slotAt,
} from "../../../input/cells/slots";
import { frameAt } from "../../../input/lists/find";
import { filledRows, understandingOf } from "../../../input/lists/list";
import { PartlyUnderstood, type Understanding } from "../../../input/lists/understanding";
import { looksLikeRelation } from "../../../input/model/model-words";
import { groupBy } from "../../../model/collections";
import { LIMITS } from "../../../model/size-limits";
import { groupThousands } from "../../../numbers/format";
import { nameCells } from "../../../workbook/address";
import { type SheetCells, forEachCell } from "../../../workbook/cells";
import { type Fault, FaultError } from "../../../workbook/fault";
import type { NamedInput, Source } from "../../kind";
import type { SheetPlant } from "../sheet-plant";
import { checkPlant } from "./checks";
import { Drafter } from "./draft";
import { type Found, SORT_ROLES } from "./find-lists";
import { gatherLists, listsOn } from "./gather";
import { type PlantList, checkNeededColumns, labelOf, readLists } from "./lists";
import { mentionsIn, productsIn, resourcesIn } from "./names";
import { Periods } from "./periods";
import { isByPeriod } from "./roles";
import { totalFormatOf } from "../../../input/cells/number-reader";

const COSTS = ["setup-cost", "unit-cost", "holding-cost", "late-cost"] as const;

/**
 * The plant whose lists are on this sheet, or some of them, or `null`. With `isSaid`, the planner has said that they
 * are. Throws a `FaultError` with all that is wrong or must be asked.
 */
export async function readProduction(source: Source, isSaid: boolean): Promise<SheetPlant | null> {
  const cells = await source.cells();
  const own = listsOn(source.sheet, cells);
  if (isSaid ? own.length === 0 : !own.some(({ sort }) => sort) || isModelTable(cells)) return null;
  const findings = noFindings();
  const gathered = await gatherLists(source, own, isSaid, findings);
  if (!gathered) return null;
  const { home, lists: found } = gathered;
  refuseLongLists(found);

  const all = readLists(found, findings);
  const lists = all.filter((list) => checkNeededColumns(list, findings));
  const periods = new Periods(lists, findings);
  const [products, resources] = [productsIn(lists, findings), resourcesIn(lists, findings)];
  refuseLargePlant(products.slots.length, periods.labels.length, resources.slots.length);
  const draft = new Drafter({ lists, periods, products, resources, findings }).draft();
  checkPlant(draft, findings);
  if (findings.faults.length === 0) findings.faults.push(...lacking(found[0].place, lists, draft.plant));
  noteStrays(found, home, findings);

  const understanding = understand(found, all, findings);
  const inOrder = (faults: readonly Fault[]): Fault[] =>
    [...groupBy(faults, ({ cell }) => cell?.sheet ?? home)].flatMap(([sheet, alike]) =>
      inSheetOrder(alike).map((fault) => (sheet === home ? fault : { ...fault, isElsewhere: true })),
    );
  if (findings.faults.length > 0) throw new PartlyUnderstood(inOrder(findings.faults), understanding);
  const areaOrNone = (slot: Slot | undefined): ReturnType<typeof areaOf> | undefined => slot && areaOf(slot);
  return {
    sheet: home,
    plant: draft.plant,
    cells: draft.cells.map(({ firm, figures }) => ({
      firm: firm.map(areaOrNone),
      mostInStock: areaOrNone(figures["most-in-stock"]),
    })),
    ...totalFormatOf(COSTS.flatMap((role) => draft.cells.map(({ figures }) => figures[role]))),
    likelyInputs: likelyInputs(lists),
    notes: [...new Set(findings.notes)],
    doubts: inOrder(findings.doubts),
    understanding,
  };
}

/** Its limits may be called Demand and Capacity too. */
function isModelTable({ rows }: SheetCells): boolean {
  return rows.some((line) =>
    line?.some(
      (cell) => (looksLikeRelation(cell) && /[<>=≤≥]/.test(textOf(cell))) || termOf(cell, "maximize", "minimize"),
    ),
  );
}

function tooLarge(what: string, most: number): FaultError {
  const message = `This production sheet has more than ${groupThousands(most)} ${what}, the most that Wholeplan plans. Plan fewer products or periods at a time.`;
  return new FaultError([{ message }]);
}

/** Before any work is spent on their cells. Totals and titles may be among these rows. */
function refuseLongLists(found: readonly Found[]): void {
  for (const list of found.filter(({ sort }) => sort && sort !== "unused")) {
    const [rows, columns] = [filledRows(list.sheet, list).length, list.right - list.left];
    if (rows > LIMITS.productionRows) throw tooLarge("rows in one list", LIMITS.productionRows);
    if (list.sort !== "demand" && list.sort !== "firm") continue;
    if (rows * columns > 2 * LIMITS.productPeriods) throw tooLarge("products times periods", LIMITS.productPeriods);
  }
}

function refuseLargePlant(products: number, periods: number, resources: number): void {
  if (periods > LIMITS.periods) throw tooLarge("periods", LIMITS.periods);
  if (resources > LIMITS.resources) throw tooLarge("resources", LIMITS.resources);
  if (products * periods > LIMITS.productPeriods) throw tooLarge("products times periods", LIMITS.productPeriods);
}

/** The first thing that the plant lacks altogether. */
function lacking(first: Slot, lists: readonly PlantList[], { periods, products }: Plant): Fault[] {
  const wanted = lists.find(({ sort }) => sort === "demand" || sort === "orders");
  const advice = "Add a list headed Demand and a name for each period, such as W1, W2 and W3.";
  if (!wanted) return [faultAt(first, `There is no demand. ${advice}`)];
  const noPeriods =
    wanted.sort === "orders"
      ? "These orders have no periods. Add a list headed Capacity and the first day of each period."
      : "There are no periods. Type a name for each on the right of this, such as W1.";
  if (periods.length === 0) return [faultAt(wanted.place, noPeriods)];
  return products.length === 0 ? [faultAt(wanted.place, "There are no products. Add a row for each below this.")] : [];
}

function noteStrays(found: readonly Found[], home: string, { doubts, notes }: Findings): void {
  for (const [{ cells }, frames] of groupBy(found, ({ sheet }) => sheet)) {
    const strays: Slot[] = [];
    const withHeaders = frames.map((frame) => ({ ...frame, headerRow: frame.headerRow - 1 }));
    forEachCell(cells, (cell, { row, column }) => {
      if (!frameAt(withHeaders, row, column) && holdsFigure(cell)) strays.push(slotAt(cells, row, column));
    });
    const beside = strays.find(({ row, column }) => {
      const sort = frameAt(frames, row, column - 1)?.sort;
      return (
        sort && sort !== "unused" && isByPeriod(sort) && !/^=SUM\(/i.test(cells.rows[row]?.[column]?.formula ?? "")
      );
    });
    const unheaded = "This column has no heading, so it is not used. If it is a period, type its name above it.";
    const others = strays.length > 1 ? `, like ${strays.length - 1} more,` : "";
    if (beside) doubts.push(faultAt(beside, unheaded));
    else if (strays.length > 0)
      notes.push(`The number in ${nameCells(areaOf(strays[0]), home)}${others} is outside the lists and is not used.`);
  }
}

function understand(found: readonly Found[], lists: readonly PlantList[], findings: Findings): Understanding {
  const bySheet = [...new Set(found.map(({ sheet }) => sheet))].map((sheet) => {
    const own = lists.filter((list) => list.sheet === sheet);
    const { lists: summaries, chosen } = understandingOf(sheet, own, findings);
    const sorts = own.map(({ place, sort }) => ({
      cell: areaOf(place),
      title: "This list",
      role: `${sort}-list`,
      options: SORT_ROLES,
    }));
    return { lists: summaries.map((summary, at) => ({ ...summary, sort: sorts[at] })), chosen };
  });
  return { lists: bySheet.flatMap((each) => each.lists), chosen: bySheet.flatMap(({ chosen }) => chosen), fields: [] };
}

/** Hours come first, since a long list of demand is cut short. */
function likelyInputs(lists: readonly PlantList[]): NamedInput[] {
  const MOST_ROWS = 60;
  return (["capacity", "demand", "orders"] as const).flatMap((sort) =>
    mentionsIn(lists, sort)
      .slice(0, MOST_ROWS)
      .flatMap(({ list, row, slot }) =>
        list.columns
          .filter(({ role }) => ["period", "hours", "overtime", "overtime-cost", "quantity"].includes(role))
          .map(({ index, role, place }) => {
            const what =
              role === "period"
                ? `${sort === "capacity" ? "hours" : "demand"} in ${labelOf(place)}`
                : textOf(place.cell).toLowerCase();
            return { label: `${labelOf(slot)}: ${what}`, cell: areaOf(slotAt(list.sheet.cells, row, index)) };
          }),
      ),
  );
}

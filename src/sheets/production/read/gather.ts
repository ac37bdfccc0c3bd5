// Which lists make one plant, where they stand on several sheets.
import { type Findings, answersAt, faultAt } from "../../../input/cells/slots";
import { Choices } from "../../../input/lists/choices";
import { groupBy } from "../../../model/collections";
import type { SheetCells } from "../../../workbook/cells";
import { readUsed } from "../../../workbook/sheets";
import { loadChoices } from "../../../workbook/stored/choices";
import { isTypedByHand, sourceOfReport } from "../../../workbook/stored/sheet-links";
import type { SheetOutline } from "../../../workbook/workbook";
import type { Source } from "../../kind";
import { type Found, SORT_ROLES, findLists } from "./find-lists";
import { LIST_TITLES, type Sort } from "./roles";

export interface Gathered {
  /** The sheet with the demand, which holds the options and names the result. */
  readonly home: string;
  readonly lists: readonly Found[];
}

/** Where a list on a sheet of its own must begin. Larger sheets are read whole only if one does. */
const CORNER = { rows: 20, columns: 30 };
const SORTS = Object.keys(LIST_TITLES) as Sort[];

export function listsOn(outline: SheetOutline, cells: SheetCells): Found[] {
  return findLists({ cells, choices: new Choices(cells, loadChoices(outline)) });
}

/** `null` if these lists belong to no demand. */
export async function gatherLists(
  source: Source,
  own: readonly Found[],
  isSaid: boolean,
  findings: Findings,
): Promise<Gathered | null> {
  const isComplete = SORTS.every((sort) => has(own, sort) || (sort === "orders" && has(own, "demand")));
  const sheets = [own, ...(isComplete ? [] : await listsElsewhere(source))];
  const homes = has(own, "demand") || isPlant(own) ? [own] : homesAmong(sheets, own);
  if (homes.length === 0) return isSaid ? { home: source.sheet.name, lists: own } : null;
  const [home, rival] = homes;
  if (rival) {
    const names = homes.map((lists) => `"${lists[0].place.sheet}"`).join(" and ");
    const message = `This list serves the demand on ${names}. Go to the sheet that you want to plan.`;
    findings.faults.push(faultAt(own[0].place, message));
  }

  // Another sheet's demand makes it a plant of its own.
  const offered = sheets.filter((lists) => lists !== home && !has(lists, "demand") && !isPlant(lists)).flat();
  const borrowed = offered.filter(({ sort }) => sort && sort !== "unused" && !has(home, sort));
  if (home !== own && !borrowed.some((list) => own.includes(list)) && !rival) return null;
  for (const alike of groupBy(borrowed, ({ sort }) => sort).values())
    checkBorrowed(alike, has(home, "demand"), findings);
  const unused = offered.filter(({ sort }) => sort === "unused");
  return { home: home[0].place.sheet, lists: [...home, ...borrowed, ...unused] };
}

function has(lists: readonly Found[], sort: Sort): boolean {
  return lists.some((list) => list.sort === sort);
}

/** Its orders have other lists beside them. */
function isPlant(lists: readonly Found[]): boolean {
  return has(lists, "orders") && has(lists, "capacity");
}

function homesAmong(sheets: readonly (readonly Found[])[], own: readonly Found[]): (readonly Found[])[] {
  const lacksOne = (lists: readonly Found[]): boolean =>
    own.some(({ sort }) => sort && sort !== "unused" && !has(lists, sort));
  const withDemand = sheets.filter((lists) => (has(lists, "demand") || isPlant(lists)) && lacksOne(lists));
  if (withDemand.length > 0) return withDemand;
  // Orders take their periods from a list of capacity.
  if (!sheets.some((lists) => has(lists, "capacity"))) return [];
  return has(own, "orders") ? [own] : sheets.filter((lists) => has(lists, "orders") && lacksOne(lists));
}

function checkBorrowed(
  [first, ...others]: readonly Found[],
  hasDemand: boolean,
  { faults, doubts, notes }: Findings,
): void {
  const title = LIST_TITLES[first.sort as Sort];
  const leaveOut = ({ place }: Found): ReturnType<typeof answersAt> =>
    answersAt(place, { "unused-list": `Leave out "${place.sheet}"` });
  const second = others.find(({ place }) => place.sheet !== first.place.sheet);
  if (second) {
    const message = `The sheet "${first.place.sheet}" has a list of ${title.toLowerCase()} too. Which one counts?`;
    faults.push(faultAt(second.place, message, leaveOut(first), leaveOut(second)));
  } else if (first.sort === "orders" && hasDemand && !first.isChosen) {
    const answers = answersAt(first.place, {
      "orders-list": "That is right",
      "unused-list": SORT_ROLES["unused-list"],
    });
    doubts.push(faultAt(first.place, "These orders are added to the demand.", answers));
  } else notes.push(`${title}: from the sheet "${first.place.sheet}".`);
}

/** Two reads at most, however many sheets there are. */
async function listsElsewhere({ workbook, outline, sheet }: Source): Promise<Found[][]> {
  const others = outline.sheets.flatMap((other) =>
    other.name !== sheet.name && other.used && !sourceOfReport(outline, other) && !isTypedByHand(other)
      ? [{ other, used: { ...other.used, sheet: other.name } }]
      : [],
  );
  const corners = others.map(({ used }) => ({
    ...used,
    bottom: Math.min(used.bottom, used.top + CORNER.rows - 1),
    right: Math.min(used.right, used.left + CORNER.columns - 1),
  }));
  const seen = await readUsed(workbook, outline, corners);
  const likely = others
    .map((each, at) => ({ ...each, at }))
    .filter(({ other, at }) => listsOn(other, seen[at]).some(({ sort }) => sort));
  const larger = likely.filter(({ used, at }) => used.bottom > corners[at].bottom || used.right > corners[at].right);
  const areas = larger.map(({ used }) => used);
  const whole = await readUsed(workbook, outline, areas);
  return likely.map((each) => listsOn(each.other, whole[larger.indexOf(each)] ?? seen[each.at]));
}

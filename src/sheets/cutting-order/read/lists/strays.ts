// Answers for the figures that are neither in an entry nor a setting.
import { isBlank, quoted, textOf } from "../../../../input/cells/cell-text";
import { headingOf } from "../../../../input/cells/headings";
import { holdsFigure, roughFigure } from "../../../../input/cells/measures";
import { type Findings, type Slot, answersAt, faultAt, slotAt } from "../../../../input/cells/slots";
import { meaningsIn, plainWords } from "../../../../input/languages/dictionary";
import { type Sheet, columnFor, nameOfColumn } from "../../../../input/lists/columns";
import { frameAt, headingAbove } from "../../../../input/lists/find";
import { formatArea, formatPosition } from "../../../../workbook/address";
import type { SheetCells } from "../../../../workbook/cells";
import { isCountHeading, soundsLikeSetting } from "../columns/words";
import type { OrderList } from "./entries";
import { NO_SETTING, type OrderSettings, unknownSetting } from "./settings";

const SPLIT_NUMBER =
  "This row is longer than its headings, so a comma may have split a number. Write numbers without commas, or give this column a heading.";
const NO_QUANTITY = "The pieces have no quantities, and this may be one. Head its column Quantity, or move it away.";
/** A larger figure beside a label is the number of a job or a year. */
const LARGEST_SETTING = 500;

export function reportStrays(
  sheet: Sheet,
  lists: readonly OrderList[],
  settings: OrderSettings,
  findings: Findings,
): void {
  const { cells } = sheet;
  const unused: Slot[] = [];
  for (const slot of [
    ...settings.strays.filter(({ cell }) => holdsFigure(cell)),
    ...lists.flatMap((list) => besideTitles(sheet, list)),
  ]) {
    const label = slotAt(cells, slot.row, slot.column - 1);
    const list = frameAt(lists, slot.row, slot.column - (isBlank(label.cell) ? 2 : 1));
    const isEntry = list?.all.includes(slot.row) ?? false;
    if (list && isEntry && mayBeSplit(sheet, list, slot)) findings.faults.push(faultAt(slot, SPLIT_NUMBER));
    else if (list?.kind === "pieces" && slot.row === list.all[0] && !columnFor(list.columns, "quantity"))
      findings.faults.push(faultAt(slot, NO_QUANTITY));
    else if (isEntry || !reportLabelled(sheet, label, slot, findings)) unused.push(slot);
  }
  doubtSettingsInWords([...settings.strays, ...lists.flatMap(({ titles }) => titles)], findings);
  if (!settings.given["set-count"]) for (const list of lists) askAboutSets(list, findings);
  if (unused.length === 0) return;
  const more = unused.length > 1 ? `, like ${unused.length - 1} more,` : "";
  findings.notes.push(`The number in ${formatPosition(unused[0])}${more} is outside the lists and is not used.`);
}

/** A label and one figure among a list's rows, but in columns that make no entry. */
function besideTitles({ cells }: Sheet, { titles, right }: OrderList): Slot[] {
  return titles
    .map(({ row, column }) => slotAt(cells, row, column + 1))
    .filter(({ cell, column }) => column <= right && holdsFigure(cell));
}

/** In a comma-separated file, a length of 1,200 without quotes pushes the rest of its row one cell to the right. */
function mayBeSplit({ cells }: Sheet, { headerRow, right }: OrderList, { cell, column }: Slot): boolean {
  return (
    cells.decimalMark === "." &&
    column === right + 1 &&
    isBlank(cells.rows[headerRow]?.[column]) &&
    /^[\d.]+$/.test(textOf(cell))
  );
}

/** Whether there was something to say. A job's number or a weight has no bearing on the plan. */
function reportLabelled({ cells, choices }: Sheet, label: Slot, value: Slot, { faults, doubts }: Findings): boolean {
  const heading = headingOf(label.cell);
  if (isBlank(label.cell) || holdsFigure(label.cell) || choices.at(label, NO_SETTING)) return false;
  const question = unknownSetting(label);
  if (soundsLikeSetting(heading)) return faults.push(question) > 0;
  const figure = roughFigure(value.cell, cells.decimalMark ?? ".") ?? 0;
  const counts = heading.has("quantity", "required", "include", "sets") || /^(no|number) of /.test(heading.plain);
  const isHarmless =
    heading.has("total", "cost") ||
    (!counts && (heading.has("note", "code", "name", "mark", "numberSign") || heading.is("piece")));
  const isAlone = !holdsFigure(cells.rows[value.row]?.[value.column + 1]);
  if (
    isHarmless ||
    isInOtherList(cells, value) ||
    !isAlone ||
    figure <= 0 ||
    figure > LARGEST_SETTING ||
    (counts && figure === 1)
  )
    return false;
  return (
    doubts.push({
      ...question,
      message: `${quoted(label.cell)} was not understood, and its ${textOf(value.cell)} is not used.`,
    }) > 0
  );
}

/** Under a heading such as Qty, as in a list of hardware. */
function isInOtherList(cells: SheetCells, value: Slot): boolean {
  const heading = headingOf(headingAbove(cells, value));
  return isCountHeading(heading) || heading.has("cost", "note");
}

/** A remark such as "Allow 3 mm for the blade", or "Make 6 sets". */
function doubtSettingsInWords(remarks: readonly Slot[], { doubts }: Findings): void {
  for (const remark of remarks) {
    const words = /\d/.test(textOf(remark.cell)) ? meaningsIn(plainWords(textOf(remark.cell))) : [];
    const isSets = words.some((word) => word.includes("sets") && !word.includes("note"));
    if (!isSets && !words.some((word) => word.includes("kerf") || word.includes("trim") || word.includes("blade")))
      continue;
    const advice = `For a setting, put its name (${isSets ? "Sets" : "Kerf or Trim"}) in one cell and its value in the next.`;
    doubts.push(faultAt(remark, `${quoted(remark.cell)} is not used. ${advice}`));
  }
}

/** `Qty per bench` leaves open how many benches. With a figure nearby that may say so, one would probably be wrong. */
function askAboutSets({ kind, columns }: OrderList, { faults, doubts }: Findings): void {
  const quantity = columnFor(columns, "quantity");
  const isPerSomething = quantity?.heading.per?.every(
    (term) => !["quantity", "piece", "length", "total"].includes(term),
  );
  if (kind !== "pieces" || !quantity || quantity.isChosen || !isPerSomething || columnFor(columns, "sets")) return;
  const sets = doubts.flatMap(({ answers = [] }) => answers.filter(({ role }) => role === "set-count"));
  const answers = [
    ...sets.map((answer) => ({ ...answer, label: `As many as ${formatArea(answer.cell)} says` })),
    ...answersAt(quantity.place, { quantity: "One" }),
  ];
  if (sets.length > 0)
    faults.push(faultAt(quantity.place, `For how many is ${nameOfColumn(quantity)} to be cut?`, answers));
  else
    doubts.push(
      faultAt(
        quantity.place,
        `${nameOfColumn(quantity)} is cut for one. For more, add a row with Sets and their number.`,
        answers,
      ),
    );
}

// Gives each column of a list its role: the planner's choice, else what its heading suggests and its contents bear out.
import { columnLetters, formatPosition } from "../../workbook/address";
import type { Cell, SheetCells } from "../../workbook/cells";
import { isBlank, quote, textOf } from "../cells/cell-text";
import { type Heading, headingOf } from "../cells/headings";
import { holdsFigure } from "../cells/measures";
import { likeliestMark } from "../cells/number-reader";
import { type Findings, type Slot, answersAt, faultAt, slotAt } from "../cells/slots";
import { unitOf } from "../cells/units";
import type { Choices, PlacedChoice, RoleLabels } from "./choices";
import { type Contents, contentsOf, haveSameFigures } from "./contents";
import { type Frame, cellsIn, nextFilledRow } from "./find";

/** Any list may have these. A `note` does not bear on the plan. */
export type CommonRole = "name" | "include" | "exclude" | "note";

export const SWITCH_ROLES = { include: "Yes keeps the row in", exclude: "Yes leaves the row out" };

export interface Sheet {
  readonly cells: SheetCells;
  readonly choices: Choices;
}

export interface Column<Role extends string = string> {
  readonly index: number;
  /** Its heading, or its first cell if it has none. */
  readonly place: Slot;
  readonly title: string;
  readonly heading: Heading;
  readonly contents: Contents;
  readonly isChosen: boolean;
  /** A kind's own rules may still change it, unless it is chosen. */
  role: Role | CommonRole;
  /** Whether anything but the lack of a better one speaks for the role. */
  isUnderstood: boolean;
}

/** Of several columns for a role that only one can have, the lowest rank takes it, or else the latest choice. */
export type Suggestion<Role extends string> = readonly [role: Role | CommonRole, rank?: number];

export interface ColumnRules<Role extends string> {
  readonly roles: Partial<RoleLabels<Role | CommonRole>>;
  /** The roles that several columns can have. */
  readonly shared: readonly (Role | CommonRole)[];
  suggest(heading: Heading, contents: Contents, place: Slot): Suggestion<Role> | undefined;
  /** What shows only from the columns together. */
  refine?(columns: readonly Column<Role>[], findings: Findings): void;
}

/** `rows` are those whose contents count. */
export function readColumns<Role extends string>(
  sheet: Sheet,
  frame: Frame,
  rows: readonly number[],
  rules: ColumnRules<Role>,
  findings: Findings,
): Column<Role>[] {
  const ranks = new Map<Column<Role>, number>();
  const columns = surveyColumns(sheet.cells, frame, rows).map((surveyed) => {
    const { index, heading, contents, place } = surveyed;
    const chosen = chosenForColumn(sheet, frame, index, rules.roles as RoleLabels);
    const [role, rank = 0] = chosen
      ? [chosen.role as Role, -1 - chosen.number]
      : (suggestSwitch(heading, contents, rules) ?? rules.suggest(heading, contents, place) ?? []);
    const column: Column<Role> = {
      ...surveyed,
      isChosen: !!chosen,
      role: role ?? "note",
      isUnderstood: !!role || contents.filled === 0,
    };
    ranks.set(column, contents.filled === 0 && !chosen ? rank + 100 : rank);
    return column;
  });

  const holders = new Map<string, Column<Role>>();
  const rivals = new Map<Column<Role>, Column<Role>>();
  const rankOf = (column: Column<Role>): number => ranks.get(column) ?? 0;
  for (const column of [...columns].sort((a, b) => rankOf(a) - rankOf(b))) {
    const holder = holders.get(column.role);
    if (rules.shared.includes(column.role)) continue;
    if (!holder) holders.set(column.role, column);
    else {
      if (rankOf(column) === rankOf(holder) && column.contents.filled > 0) rivals.set(column, holder);
      column.role = "note";
    }
  }
  rules.refine?.(columns, findings);
  for (const [rival, holder] of rivals) askWhichCounts(holder, rival, findings);
  return columns;
}

/** Of two columns with an equal claim to a role, unless they are the same or `refine` has found a use for both. */
function askWhichCounts(holder: Column, rival: Column, { faults }: Findings): void {
  if (
    rival.role !== "note" ||
    ["name", "note", "unit"].includes(holder.role) ||
    haveSameFigures(rival.contents, holder.contents)
  )
    return;
  const message = `Which counts: ${nameOfColumn(holder)} in ${formatPosition(holder.place)}, or ${nameOfColumn(rival)} here? They mean the same.`;
  const answers = [holder, rival].map(({ place }) =>
    answersAt(place, { [holder.role]: `The one in ${formatPosition(place)}` }),
  );
  faults.push(faultAt(rival.place, message, ...answers));
}

/** By its heading, or by any of its cells if it has none. */
export function chosenForColumn(
  { cells, choices }: Sheet,
  frame: Frame,
  index: number,
  labels: RoleLabels,
): PlacedChoice | undefined {
  const { headerRow, hasHeader, end } = frame;
  const last = hasHeader && !isBlank(cells.rows[headerRow]?.[index]) ? headerRow : end - 1;
  return choices.latest(labels, ({ row, column }) => column === index && row >= headerRow && row <= last);
}

export type Surveyed = Pick<Column, "index" | "place" | "title" | "heading" | "contents">;

/** The columns that have a heading or hold anything. */
export function surveyColumns(cells: SheetCells, frame: Frame, rows: readonly number[]): Surveyed[] {
  const subheading = subheadingRow(cells, frame);
  const indexes = Array.from({ length: frame.right - frame.left + 1 }, (_, at) => frame.left + at);
  const cellsOf = (index: number): (Cell | undefined)[] => rows.map((row) => cells.rows[row]?.[index]);
  const mark = likeliestMark(indexes.flatMap(cellsOf), cells.decimalMark);
  return indexes.flatMap((index) => {
    const own = frame.hasHeader ? textOf(cells.rows[frame.headerRow]?.[index]) : "";
    const below = subheading === undefined ? "" : textOf(cells.rows[subheading]?.[index]);
    const title = [own, below && `(${below.replace(/[()[\]]/g, "")})`].filter(Boolean).join(" ");
    const firstRow = own ? frame.headerRow : rows.find((row) => !isBlank(cells.rows[row]?.[index]));
    if (firstRow === undefined) return [];
    const place = slotAt(cells, firstRow, index);
    return [{ index, place, title, heading: headingOf({ value: title }), contents: contentsOf(cellsOf(index), mark) }];
  });
}

/** A row of units under the headings. */
export function subheadingRow(cells: SheetCells, { headerRow, left, right }: Frame): number | undefined {
  const row = nextFilledRow(cells, headerRow, left, right);
  const filled = cellsIn(cells, row, left, right);
  return !filled.some(holdsFigure) && filled.some((cell) => unitOf(textOf(cell))) ? row : undefined;
}

export function columnFor<Role extends string>(
  columns: readonly Column<Role>[],
  role: Role | CommonRole,
): Column<Role> | undefined {
  return columns.find((column) => column.role === role);
}

/** For the start of a sentence. */
export function nameOfColumn({ title, index }: Surveyed): string {
  return title ? quote(title) : `Column ${columnLetters(index)}`;
}

export function give<Role extends string>(column: Column<Role>, role: Role | CommonRole): void {
  Object.assign(column, { role, isUnderstood: true });
}

function suggestSwitch<Role extends string>(
  heading: Heading,
  { isYesOrNo }: Contents,
  { roles }: ColumnRules<Role>,
): Suggestion<Role> | undefined {
  if (!isYesOrNo || !roles.include || heading.has("quantity", "remaining")) return undefined;
  if (heading.has("exclude") && heading.unknownWords === 0) return ["exclude"];
  return heading.is("include") || (heading.has("include") && heading.unknownWords <= 1 && !heading.has("note"))
    ? ["include"]
    : undefined;
}

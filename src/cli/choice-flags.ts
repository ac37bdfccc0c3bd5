// `--role`, `--stock-length` and `--kerf`: what the pane would ask, answered on the command line.
import { InvalidArgumentError } from "commander";
import { textOf } from "../input/cells/cell-text";
import type { Part } from "../input/lists/understanding";
import { groupBy } from "../model/collections";
import { type RoleChoice, saveChoices } from "../planning/choose";
import { type Found, understandingIn } from "../planning/read-sheet";
import type { SheetInput } from "../sheets/kind";
import { type SheetArea, cellArea, cellKey, formatArea, sameName } from "../workbook/address";
import { type SheetCells, forEachCell } from "../workbook/cells";
import { type Fault, FaultError, addressIn, describeFault } from "../workbook/fault";
import { areaOfAddress } from "../workbook/references";
import { findSheet, readSheet } from "../workbook/sheets";
import type { SheetOutline, Workbook } from "../workbook/workbook";

export interface RoleFlag {
  /** A cell, or the text that it holds. */
  readonly target: string;
  readonly role: string;
}

export interface ChoiceFlags {
  readonly role?: readonly RoleFlag[];
  readonly stockLength?: string;
  readonly kerf?: string;
}

export function parseRole(text: string, earlier: readonly RoleFlag[] = []): RoleFlag[] {
  const [, target, role] = /^(.+)=\s*([a-z-]+)\s*$/is.exec(text) ?? [];
  if (!target?.trim())
    throw new InvalidArgumentError('Give a heading or a cell, and its role, such as "D1=sets" or "Section=material".');
  return [...earlier, { target: target.trim(), role: role.toLowerCase() }];
}

export function hasChoices({ role, stockLength, kerf }: ChoiceFlags): boolean {
  return [role, stockLength, kerf].some((flag) => flag !== undefined);
}

/** Into the workbook in memory, so that `--out` keeps them. Resolves to a check that the reading followed them. */
export async function applyChoiceFlags(
  workbook: Workbook,
  sheet: SheetOutline,
  flags: ChoiceFlags,
): Promise<(found: Found | null) => void> {
  const outline = await workbook.outline();
  const roles: RoleChoice[] = [];
  for (const { target, role } of flags.role ?? []) {
    const [, name = "", address] = /^'?(.+?)'?!(.+)$/.exec(target) ?? [];
    const other = findSheet(outline, name);
    roles.push({ cell: cellNamed(await readSheet(workbook, other ?? sheet), other ? address : target), role });
  }
  const given = Object.entries({ "stock-length": flags.stockLength, kerf: flags.kerf }).filter(
    (field): field is [string, string] => field[1] !== undefined,
  );
  await saveChoices(workbook, sheet.name, { fields: Object.fromEntries(given) });
  for (const [name, own] of groupBy(roles, ({ cell }) => cell.sheet)) await saveChoices(workbook, name, { roles: own });
  return (found) => {
    const faults = roles.flatMap((choice) => whyNotFollowed(choice, found));
    if (faults.length > 0) throw new FaultError(faults);
  };
}

function cellNamed(cells: SheetCells, target: string): SheetArea {
  const address = /^[A-Z]{1,3}[1-9]\d{0,6}$/i.test(target)
    ? { ...areaOfAddress(target), sheet: cells.sheet }
    : undefined;
  const found: SheetArea[] = [];
  forEachCell(cells, (cell, position) => sameName(textOf(cell), target) && found.push(cellArea(cells.sheet, position)));
  if (address && (cells.rows[address.top]?.[address.left] || found.length === 0)) return address;
  if (found.length === 1) return found[0];
  const places = found.slice(0, 3).map(formatArea).join(" and ");
  const message =
    found.length === 0 ? `No cell of "${cells.sheet}" says "${target}".` : `"${target}" stands in ${places}.`;
  throw new FaultError([{ message: `${message} Give --role the cell, as in --role B1=length.` }]);
}

function whyNotFollowed({ cell, role }: RoleChoice, found: Found | null): Fault[] {
  const understanding = found && understandingIn(found);
  if (!understanding)
    return found?.faults ? [] : [{ cell, message: "This is in no list whose roles can be chosen. Leave out --role." }];
  const isHere = (part: Part): boolean => cellKey(part.cell) === cellKey(cell);
  const column = understanding.lists.flatMap(({ columns }) => columns).find(isHere);
  const isFollowed =
    understanding.chosen.some((part) => isHere(part) && part.role === role) &&
    !(column && role in column.options && column.role !== role);
  // While other things are wrong, the reading may not have got this far.
  if (isFollowed || role === "forget" || (found.faults && !column)) return [];
  const advice = column
    ? `Its roles are ${Object.keys(column.options).join(", ")}.`
    : "Give --role a heading, or a cell that a question names.";
  return [{ cell, message: `This cannot have the role "${role}". ${advice}` }];
}

/** With how to answer it, if it is a question. */
export function describeWithAnswers(fault: Fault): string {
  const flags = (fault.answers ?? []).map(({ cell, role, label }) => [
    `--role ${forShell(`${addressIn(fault, cell)}=${role}`)}`,
    label,
  ]);
  if (fault.field) flags.push([`--${fault.field} LENGTH`, "With or without a unit"]);
  const width = Math.max(...flags.map(([flag]) => flag.length));
  const lines = flags.map(([flag, label]) => `\n    ${flag.padEnd(width)}  ${label}`);
  if (flags.length === 0) return describeFault(fault);
  return `${describeFault(fault)}\n  To answer, add${flags.length > 1 ? " one of" : ""}:${lines.join("")}`;
}

function forShell(word: string): string {
  return word.includes("!") ? `'${word.replace(/'/g, "'\\''")}'` : word;
}

/** Each list's columns with their roles, as `--role` takes them. */
export function listsJson({ understanding }: SheetInput): object[] | undefined {
  return understanding?.lists.map(({ title, area, columns }) => ({
    list: title.toLowerCase(),
    sheet: area.sheet,
    cells: formatArea(area),
    columns: columns.map(({ cell, title: heading, role }) => ({ cell: formatArea(cell), heading, role })),
  }));
}

// Saves what the planner says about a sheet's cells.
import { type SheetArea, sameName } from "../workbook/address";
import { cellAt } from "../workbook/cells";
import { readSheet, requireSheet } from "../workbook/sheets";
import { forgetRole, loadChoices, storeField, storeKind, storeRole } from "../workbook/stored/choices";
import { storeFormatVersion, writableOutline } from "../workbook/stored/names";
import type { Workbook } from "../workbook/workbook";
import { Choices, FORGET, type PlacedChoice, landmarkOf } from "../input/lists/choices";

export interface RoleChoice {
  readonly cell: SheetArea;
  readonly role: string;
  /** The other roles that were on offer. A cell may have several of different sorts, as a heading has a role and a unit. */
  readonly instead?: readonly string[];
}

export interface Said {
  readonly roles?: readonly RoleChoice[];
  /** An empty text takes a figure back. */
  readonly fields?: Readonly<Record<string, string>>;
  readonly kind?: string;
}

export async function saveChoices(
  workbook: Workbook,
  name: string,
  { roles = [], fields = {}, kind }: Said,
): Promise<void> {
  const sheet = requireSheet(await writableOutline(workbook), name);
  const stored = loadChoices(sheet);
  const cells = await readSheet(workbook, sheet);
  const { placed, lapsed } = new Choices(cells, stored);
  const isAt = ({ slot }: PlacedChoice, cell: SheetArea): boolean =>
    sameName(slot.sheet, cell.sheet) && slot.row === cell.top && slot.column === cell.left;
  const isReplaced = (choice: PlacedChoice): boolean =>
    roles.some(
      ({ cell, role, instead = [] }) =>
        isAt(choice, cell) && (lapsed.includes(choice) || [role, ...instead].includes(choice.role)),
    );
  const kept = new Set([...placed, ...lapsed].filter((choice) => !isReplaced(choice)).map(({ number }) => number));
  const last = stored.roles.at(-1)?.number ?? 0;
  await workbook.apply([
    storeFormatVersion(sheet.name),
    ...roles.flatMap(({ cell, role }, index) => {
      const text = landmarkOf(cellAt(cells, { row: cell.top, column: cell.left }));
      return role === FORGET ? [] : storeRole(sheet.name, { number: last + 1 + index, role, cell, text });
    }),
    ...stored.roles.filter(({ number }) => !kept.has(number)).flatMap((choice) => forgetRole(sheet.name, choice)),
    ...Object.entries(fields).map(([field, text]) => storeField(sheet.name, field, text.trim() || null)),
    ...(kind ? [storeKind(sheet.name, kind)] : []),
  ]);
}

export async function forgetChoices(workbook: Workbook, name: string): Promise<void> {
  const sheet = requireSheet(await writableOutline(workbook), name);
  const { roles, fields } = loadChoices(sheet);
  await workbook.apply([
    ...roles.flatMap((choice) => forgetRole(sheet.name, choice)),
    ...Object.keys(fields).map((field) => storeField(sheet.name, field, null)),
    storeKind(sheet.name, null),
  ]);
}

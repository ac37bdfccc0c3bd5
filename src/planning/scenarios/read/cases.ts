// Finds a model's scenarios, and reads the model as each of them has it.
import type { ReadSheet } from "../../../sheets/kind";
import { SHEET_KINDS } from "../../../sheets/kinds";
import { type SheetArea, cellKey, formatArea, sameName } from "../../../workbook/address";
import type { Cell } from "../../../workbook/cells";
import { type Fault, FaultError, isInputFault } from "../../../workbook/fault";
import { fingerprint } from "../../../workbook/fingerprint";
import { readSheet, requireSheet } from "../../../workbook/sheets";
import { storedFormula, writableOutline } from "../../../workbook/stored/names";
import { inputSheet, isScenariosSheet, isTypedByHand, scenariosSheetOf } from "../../../workbook/stored/sheet-links";
import type { Outline, SheetOutline, Workbook } from "../../../workbook/workbook";
import { type Found, findInput, homeOf, requireComplete, requireInput } from "../../read-sheet";
import { type Overlay, overlayOf, snapshotOf } from "./overlay";
import { type Scenario, type ScenarioTable, readScenarioTable } from "./table";

export interface ScenarioSet {
  readonly outline: Outline;
  /** The workbook as it was first read. */
  readonly snapshot: Workbook;
  readonly sheet: SheetOutline;
  readonly base: Found;
  readonly table?: ScenarioTable;
}

const KINDS = [...new Set(SHEET_KINDS.map(({ title }) => title))].join(" or ");
/** If the model is the same with either of these in a cell, it does not read that cell. */
const STAND_INS: readonly Cell[] = [{ value: "#N/A", isError: true }, { value: 7919.25 }];

/** `name` may be the model's sheet, its Scenarios sheet or one of its reports. */
export async function openScenarioSet(workbook: Workbook, name?: string): Promise<ScenarioSet> {
  const outline = await writableOutline(workbook);
  const snapshot = snapshotOf(workbook, outline);
  const asked = requireSheet(outline, name ?? outline.activeSheet);
  const meant = (isTypedByHand(asked) && (await ownerOf(snapshot, outline, asked))) || inputSheet(outline, asked.name);
  const base = isScenariosSheet(meant) ? null : await findInput(snapshot, outline, meant);
  const sheet = homeOf(outline, meant, base);
  if (!base) {
    const message = isScenariosSheet(sheet)
      ? `The sheet that "${sheet.name}" was made for has been deleted. Go to a ${KINDS}, and run its scenarios.`
      : `There is no ${KINDS} on "${sheet.name}". Go to the sheet that has one, and run its scenarios.`;
    throw new FaultError([{ message }]);
  }
  const isTable = asked !== sheet && (isScenariosSheet(asked) || isTypedByHand(asked));
  let found = isTable ? asked.name : scenariosSheetOf(outline, sheet.name);
  for (const typed of outline.sheets.filter(isTypedByHand)) {
    if (!found && typed !== sheet && (await ownerOf(snapshot, outline, typed)) === sheet) found = typed.name;
  }
  const cells = found === undefined ? undefined : await readSheet(snapshot, requireSheet(outline, found));
  return { outline, snapshot, sheet, base, table: cells && readScenarioTable(cells, outline, sheet.name) };
}

/** The model that the sheet is named after, else the first that its addresses name, else the workbook's first. */
async function ownerOf(snapshot: Workbook, outline: Outline, typed: SheetOutline): Promise<SheetOutline | undefined> {
  let named: string[];
  try {
    named = readScenarioTable(await readSheet(snapshot, typed), outline, "").inputs.map(({ cell }) => cell.sheet);
  } catch (error) {
    if (isInputFault(error)) return undefined;
    throw error;
  }
  const rank = ({ name }: SheetOutline): number =>
    sameName(`${name} scenarios`, typed.name) ? 0 : named.includes(name) ? 1 : 2;
  const others = outline.sheets.filter((sheet) => sheet !== typed && !storedFormula(sheet, "report_source"));
  for (const sheet of others.sort((a, b) => rank(a) - rank(b))) {
    const found = await findInput(snapshot, outline, sheet);
    if (found) return homeOf(outline, sheet, found);
  }
  return undefined;
}

export async function baseCell({ snapshot }: ScenarioSet, cell: SheetArea): Promise<Cell | undefined> {
  return (await snapshot.read([cell]))[0].rows[cell.top]?.[cell.left];
}

/** What decides the answer. */
export function fingerprintOf({ kind, input, faults }: Found): string {
  return input ? kind.fingerprint(input) : fingerprint(faults);
}

export function requireSolvable(found: Found): ReadSheet {
  return requireComplete(requireInput(found));
}

export function answerCellsOf({ kind, input }: Found): SheetArea[] {
  return (input && kind.answerCells?.(input)) ?? [];
}

export async function readScenario(set: ScenarioSet, scenario: Scenario): Promise<Found> {
  const { snapshot, sheet, base } = set;
  const { overrides } = scenario;
  const { kind } = base;
  const refusal = (faults: readonly Fault[]): Found => ({ kind, faults });
  const answers = new Set(answerCellsOf(base).map(cellKey));
  const faults = [...scenario.faults];
  for (const { input, entry } of overrides) {
    if (!answers.has(cellKey(input.cell))) continue;
    const message = `${formatArea(input.cell)} is part of the answer, so a scenario cannot set it. Change a limit or a bound instead.`;
    faults.push({ cell: entry, message });
  }
  if (faults.length > 0) return refusal(faults);

  async function readWith(standIn: Cell): Promise<Overlay & { found: Found }> {
    const overlay = await overlayOf(snapshot, overrides, standIn);
    const outline = await overlay.outline();
    const found = await findInput(overlay, outline, requireSheet(outline, sheet.name), kind.command);
    const message = `With these entries "${sheet.name}" holds no ${kind.words.noun}. Correct them.`;
    return { ...overlay, found: found ?? refusal([{ cell: overrides[0].entry, message }]) };
  }
  const { found, unknown, feeding } = await readWith(STAND_INS[0]);
  // A sum would take text for 0 without a word.
  const isOfFormulas = kind.editor?.screen === "formulas";
  for (const { input, entry, content } of overrides) {
    if (typeof content?.value !== "string" || !(isOfFormulas || feeding.has(cellKey(input.cell)))) continue;
    if (typeof (await baseCell(set, input.cell))?.value !== "number") continue;
    faults.push({ cell: entry, message: `"${content.value}" is text, and formulas need a number here. Type one.` });
  }
  if (faults.length > 0) return refusal(faults);
  if (unknown.length > 0 && fingerprintOf(found) !== fingerprintOf((await readWith(STAND_INS[1])).found)) {
    const message = `This formula depends on an input that "${scenario.name}" changes, and Wholeplan cannot work it out. Add this cell to the scenarios and type its value, or use simpler functions.`;
    return refusal(unknown.map((cell) => ({ cell, message })));
  }
  if (!found.faults) return found;
  // The planner must correct the entry, not the input that it stands in for.
  const entries = new Map(overrides.map(({ input, entry }) => [cellKey(input.cell), entry]));
  return refusal(
    found.faults.map((fault) => ({ ...fault, cell: fault.cell && (entries.get(cellKey(fault.cell)) ?? fault.cell) })),
  );
}

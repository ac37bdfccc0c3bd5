import type { SheetOrder } from "../sheets/cutting-order/read/order-table";
import type { SheetModel } from "../input/model/sheet-model";
import { type InputKind, type SheetInput, readInputOn } from "../planning/read-input";
import { inputSheet } from "../planning/read-model";
import { FaultError } from "../workbook/fault";
import type { Outline, SheetOutline, Workbook } from "../workbook/workbook";

const WORDS = {
  model: {
    name: "model",
    advice: async () =>
      "A model table has a row of names, a row labelled Maximize or Minimize, and a row with <=, >= or = for each limit.",
    instead: 'It holds a cutting order: use "wholeplan cut".',
  },
  order: {
    name: "cutting order",
    advice: async () => (await import("../planning/cut-sheet")).ORDER_ADVICE,
    instead: 'It holds a model: use "wholeplan solve".',
  },
};

type Found<Kind> = Extract<SheetInput, { kind: Kind }> & { readonly sheet: SheetOutline };

export function findModel(workbook: Workbook, name?: string): Promise<{ model: SheetModel; sheet: SheetOutline }> {
  return find(workbook, name, "model");
}

export function findOrder(workbook: Workbook, name?: string): Promise<{ input: SheetOrder; sheet: SheetOutline }> {
  return find(workbook, name, "order");
}

/** On the named sheet; without a name, on the active sheet, else on the first sheet that holds one. */
async function find<Kind extends InputKind>(
  workbook: Workbook,
  sheetName: string | undefined,
  kind: Kind,
): Promise<Found<Kind>> {
  const outline = await workbook.outline();
  let hint: string | undefined;
  for (const name of sheetName === undefined ? inSearchOrder(outline).map((sheet) => sheet.name) : [sheetName]) {
    const sheet = inputSheet(outline, name);
    const found = await readInputOn(workbook, outline, sheet, kind);
    if (found?.kind === kind) return { ...found, sheet } as Found<Kind>;
    if (found?.kind === "faults" && found.of === kind) throw new FaultError(found.faults);
    if (found && found.kind !== "faults") hint = WORDS[kind].instead;
  }
  hint ??= await WORDS[kind].advice();
  const where = sheetName === undefined ? "in this file" : `on the sheet "${sheetName}"`;
  throw new FaultError([{ message: `There is no ${WORDS[kind].name} ${where}. ${hint}` }]);
}

function inSearchOrder({ sheets, activeSheet }: Outline): SheetOutline[] {
  const rank = ({ name, visible }: SheetOutline): number => (name === activeSheet ? 0 : visible ? 1 : 2);
  return [...sheets].sort((a, b) => rank(a) - rank(b));
}

import type { SheetCells } from "../workbook/cells";
import { FaultError, HostFailure } from "../workbook/fault";
import { readSheet } from "../workbook/sheets";
import type { Outline, SheetOutline, Workbook } from "../workbook/workbook";
import { type SheetOrder, readOrderTable } from "../sheets/cutting-order/read/order-table";
import type { SheetModel } from "../input/model/sheet-model";
import { draftModelOn } from "./read-model";

export type InputKind = "model" | "order";

export type SheetInput =
  | { readonly kind: "model"; readonly model: SheetModel }
  | { readonly kind: "order"; readonly input: SheetOrder }
  | { readonly kind: "faults"; readonly of: InputKind; readonly faults: FaultError["faults"] };

export async function readOrderOn(workbook: Workbook, sheet: SheetOutline): Promise<SheetOrder | null> {
  return readOrderTable(await readSheet(workbook, sheet));
}

/** The sheet's model or its order, from one reading of its cells. `preferred` decides where it holds both. */
export async function readInputOn(
  workbook: Workbook,
  outline: Outline,
  sheet: SheetOutline,
  preferred: InputKind = "model",
): Promise<SheetInput | null> {
  let reading: Promise<SheetCells> | undefined;
  const cells = (): Promise<SheetCells> => (reading ??= readSheet(workbook, sheet));

  async function read(kind: InputKind): Promise<SheetInput | null> {
    try {
      if (kind === "order") {
        const input = readOrderTable(await cells());
        return input && { kind, input };
      }
      const model = await draftModelOn(workbook, outline, sheet, cells);
      return model && { kind, model };
    } catch (error) {
      if (error instanceof FaultError && !(error instanceof HostFailure))
        return { kind: "faults", of: kind, faults: error.faults };
      throw error;
    }
  }

  return (await read(preferred)) ?? read(preferred === "model" ? "order" : "model");
}

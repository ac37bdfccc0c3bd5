import { orderAsModel } from "../../engines/cutting/as-model";
import { FaultError } from "../../workbook/fault";
import type { Workbook } from "../../workbook/workbook";
import type { SheetOrder } from "./read/order-table";
import { modelTablePage } from "../model-table/page";
import { insertPage } from "../samples/samples";

const INTRODUCTION =
  "Each pattern is a way to fill one bar, and the plan says how many bars to cut that way. Press Solve. The least cost is that of the cut list, though this plan may cut spare pieces. Later changes to the order do not reach this sheet.";

/** Adds the order's patterns as a model table on a sheet of its own, and resolves to that sheet's name. */
export async function showAsModel(workbook: Workbook, { sheet, order }: SheetOrder): Promise<string> {
  const problem = orderAsModel(order);
  if (!problem) {
    const message = "This order has too many patterns to show as a model. Plan cutting needs no list of them.";
    throw new FaultError([{ message }]);
  }
  return insertPage(workbook, `${sheet} model`, modelTablePage(`Patterns for ${sheet}`, INTRODUCTION, problem));
}

import type { CutPlan } from "../engines/cutting/cut-plan";
import { FaultError } from "../workbook/fault";
import { waitingForCellEdit } from "../workbook/waiting-for-cell-edit";
import type { SheetOutline, Workbook } from "../workbook/workbook";
import type { SheetOrder } from "../sheets/cutting-order/read/order-table";
import { cuttingReport } from "../sheets/cutting-order/report/report";
import { layOut } from "../report/layout/page";
import { orderFingerprint } from "../report/provenance";
import type { Runner, RunControl } from "../runner/runner";
import { readOrderOn } from "./read-input";
import { writeReport } from "./report-sheet";
import { beginRun, readAgain } from "./sheet-run";
import { loadOptions } from "../workbook/stored/options";

export interface CutRequest extends RunControl<CutPlan> {
  /** The active sheet, if not given. */
  readonly sheet?: string;
}

export interface CutSheet {
  readonly input: SheetOrder;
  readonly plan: CutPlan;
  readonly resultSheet: string;
  readonly solvedAt: Date;
  /** The order changed during the run, so the cut list is marked as out of date. */
  readonly outdated: boolean;
}

export const ORDER_ADVICE =
  "An order has a list headed Piece, Length and Quantity, and a list headed Stock and Length.";

/** Reads the sheet's order, plans it within the sheet's time limit, and writes the cut list. */
export async function cutSheet(workbook: Workbook, runner: Runner, request: CutRequest = {}): Promise<CutSheet> {
  const { sheet } = await beginRun(workbook, request.sheet);
  const input = await readOrderOn(workbook, sheet);
  if (!input) throw noOrderOn(sheet);
  return cutAndWrite(workbook, runner, sheet, input, request);
}

export function noOrderOn({ name }: SheetOutline): FaultError {
  const message = `There is no cutting order on "${name}". ${ORDER_ADVICE} The Wholeplan pane has a sample.`;
  return new FaultError([{ message }]);
}

export async function cutAndWrite(
  workbook: Workbook,
  runner: Runner,
  source: SheetOutline,
  input: SheetOrder,
  { onProgress, signal }: RunControl<CutPlan>,
): Promise<CutSheet> {
  const { timeLimitSeconds } = loadOptions(source);
  return writeCutList(workbook, input, await runner.cut(input.order, { timeLimitSeconds }, { onProgress, signal }));
}

export async function writeCutList(host: Workbook, input: SheetOrder, plan: CutPlan): Promise<CutSheet> {
  const workbook = waitingForCellEdit(host);
  const { outline, current } = await readAgain(
    workbook,
    input,
    (_, sheet) => readOrderOn(workbook, sheet),
    ({ order }) => orderFingerprint(order),
  );
  const dated = { solvedAt: new Date(), outdated: !current };
  const page = layOut(cuttingReport(input, plan, dated), { pictures: outline.takesPictures });
  const provenance = { ...dated, inputs: orderFingerprint(input.order) };
  const sheet = await writeReport(workbook, outline, { kind: "cut list", source: input.sheet, page, provenance });
  return { input, plan, resultSheet: sheet, ...dated };
}

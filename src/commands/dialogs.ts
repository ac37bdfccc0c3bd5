import { type Dialog, type DialogSize, openDialog } from "../hosts/excel/window/dialog";
import { nameCells } from "../workbook/address";
import { type Fault, faultsOf } from "../workbook/fault";
import type { OpenWorkbook } from "../workbook/workbook";
import { type DialogReply, type DialogView, fragmentOf } from "./dialog-messages";
import { writeFaultSheet } from "./fault-sheet";

const QUIET_MILLISECONDS = 1000;
/** The faults travel in an address, which must stay short. */
const MOST_FAULTS = 8;
const SIZES: Record<DialogView["kind"], DialogSize> = {
  progress: { width: 30, height: 30 },
  faults: { width: 36, height: 42 },
};

function show(view: DialogView, onReply: (reply: DialogReply) => void): Promise<Dialog> {
  const url = new URL(`dialog.html${fragmentOf(view)}`, location.href).href;
  return openDialog(url, SIZES[view.kind], (message) => onReply(JSON.parse(message)));
}

export interface Progress {
  readonly signal: AbortSignal;
  report(lines: readonly string[]): void;
}

/** Work that lasts gets a dialog with Stop; closing that stops it too. If none can open, the work goes on unseen. */
export async function withProgress<Result>(work: (progress: Progress) => Promise<Result>): Promise<Result> {
  const stop = new AbortController();
  let view: DialogView = { kind: "progress", lines: [] };
  let dialog: Dialog | undefined;
  let finished = false;

  async function open(): Promise<void> {
    dialog = await show(view, () => stop.abort());
    if (finished) dialog.close();
    if ((await dialog.closed) === "closed") stop.abort();
  }

  const timer = setTimeout(() => open().catch(console.warn), QUIET_MILLISECONDS);
  try {
    return await work({
      signal: stop.signal,
      report(lines) {
        view = { kind: "progress", lines };
        dialog?.send(JSON.stringify(view));
      },
    });
  } finally {
    finished = true;
    clearTimeout(timer);
    dialog?.close();
  }
}

/** Resolves once the user has closed the dialog, or at `deadline` (as `Date.now()` counts). */
export async function showFaults(workbook: OpenWorkbook, faults: readonly Fault[], deadline: number): Promise<void> {
  const shown = faults.slice(0, MOST_FAULTS).map(({ message, cell, answers, field }) => ({
    message: answers || field ? `${message} To answer without changing the sheet, press Open planner.` : message,
    place: cell && nameCells(cell),
  }));
  let dialog: Dialog;

  async function answer(reply: DialogReply): Promise<void> {
    const cell = reply.kind === "select" && faults[reply.fault]?.cell;
    if (cell) await workbook.select(cell);
    // Further ribbon clicks wait for this dialog, so it stays only while it has more to say.
    if (!cell || faults.length === 1) dialog.close();
  }

  try {
    const view: DialogView = { kind: "faults", faults: shown, notShown: faults.length - shown.length };
    const tell = (error: unknown): void =>
      dialog.send(JSON.stringify({ ...view, faults: [...shown, ...faultsOf(error)] }));
    dialog = await show(view, (reply) => answer(reply).catch(tell));
  } catch {
    return writeFaultSheet(workbook, faults);
  }
  const timer = setTimeout(dialog.close, deadline - Date.now());
  const end = await dialog.closed;
  clearTimeout(timer);
  if (end === "failed") await writeFaultSheet(workbook, faults);
}

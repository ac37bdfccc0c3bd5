import { type Dialog, type DialogSize, openDialog } from "../hosts/excel/window/dialog";
import { nameCells } from "../workbook/address";
import { type Fault, faultsOf } from "../workbook/fault";
import type { OpenWorkbook } from "../workbook/workbook";
import { type DialogReply, type DialogView, fragmentOf } from "./dialog-messages";
import { writeFaultSheet } from "./fault-sheet";
import { groupFaults } from "../report/fault-groups";

const QUIET_MILLISECONDS = 1500;
/** The faults travel in an address, which must stay short. */
const MOST_FAULTS = 8;
const SIZES: Record<DialogView["kind"], DialogSize> = {
  progress: { width: 36, height: 34 },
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

/**
 * Work that lasts gets a dialog with Stop; closing that stops it too. If none can open, the work goes on unseen. One that
 * is still opening is waited for until `deadline`, since after the function has ended nobody is left to close it.
 */
export async function withProgress<Result>(
  work: (progress: Progress) => Promise<Result>,
  deadline: number,
): Promise<Result> {
  const stop = new AbortController();
  let view: DialogView = { kind: "progress", lines: [] };
  let dialog: Dialog | undefined;
  let opening: Promise<void> | undefined;

  async function open(): Promise<void> {
    dialog = await show(view, () => stop.abort());
    void dialog.closed.then((end) => end === "closed" && stop.abort());
  }

  const timer = setTimeout(() => (opening = open().catch(console.warn)), QUIET_MILLISECONDS);
  try {
    return await work({
      signal: stop.signal,
      report(lines) {
        view = { kind: "progress", lines };
        dialog?.send(JSON.stringify(view));
      },
    });
  } finally {
    clearTimeout(timer);
    await until(deadline, opening);
    dialog?.close();
  }
}

async function until<Result>(deadline: number, work: Promise<Result> | undefined): Promise<Result | undefined> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const timeUp = new Promise<undefined>(
    (resolve) => (timer = setTimeout(() => resolve(undefined), deadline - Date.now())),
  );
  return Promise.race([work, timeUp]).finally(() => clearTimeout(timer));
}

/** Resolves once the user has closed the dialog, or at `deadline` (as `Date.now()` counts). */
export async function showFaults(workbook: OpenWorkbook, all: readonly Fault[], deadline: number): Promise<void> {
  const faults = groupFaults(all);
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
  const end = await until(deadline, dialog.closed);
  dialog.close();
  if (end === "failed") await writeFaultSheet(workbook, faults);
}

import type { OpenWorkbook, Workbook } from "../../workbook/workbook";
import { hasExcelApi } from "./api-sets";
import { NOT_UNDOABLE, type Run, errorCode, runInExcel, withAdvice } from "./errors";
import { type OutlineReader, createOutlineReader } from "./read/outline";
import { readAreas } from "./read/read";
import { readTables } from "./read/tables";
import { watchWorkbook } from "./window/events";
import { readSelection, selectArea } from "./window/selection";
import { applyChanges, sheetsChanged } from "./write/apply";
import { tryOut } from "./write/trials";
import { readMerges } from "./read/merges";

/** The workbook that the add-in is running in. It needs ExcelApi 1.7, and uses later sets only where they are found. */
export function excelWorkbook(): OpenWorkbook {
  const readOutline = createOutlineReader();
  return {
    ...workbookThrough(runInExcel, readOutline),
    ...(hasExcelApi("1.20") && { asOneUndoStep: (work) => asOneUndoStep(work, readOutline) }),
    selection: () => runInExcel(readSelection),
    select: (area) => runInExcel((context) => selectArea(context, area)),
    watch: watchWorkbook,
  };
}

function workbookThrough(run: Run, readOutline: OutlineReader): Workbook {
  return {
    outline: (options) => run((context) => readOutline(context, options), { delayForCellEdit: options?.waitForEdit }),
    tables: (options) => run(readTables, { delayForCellEdit: options?.waitForEdit }),
    read: (areas, options) => run((context) => readAreas(context, areas), { delayForCellEdit: options?.waitForEdit }),
    ...(hasExcelApi("1.13") && { mergesOver: (cells) => run((context) => readMerges(context, cells)) }),
    apply: (changes, options) =>
      run((context) => applyChanges(context, changes), {
        changedSheets: sheetsChanged(changes),
        delayForCellEdit: options?.waitForEdit,
      }),
    tryOut: (trials) =>
      run((context) => tryOut(context, trials), {
        changedSheets: sheetsChanged(trials.undoing),
        delayForCellEdit: true,
      }),
  };
}

/** Excel merges the batches of one `Excel.run`. Where it cannot undo one of them, the work is done again unmerged. */
async function asOneUndoStep<Result>(
  work: (workbook: Workbook) => Promise<Result>,
  readOutline: OutlineReader,
): Promise<Result> {
  let isRefused = false;
  const noteRefusal = (error: unknown): never => {
    isRefused ||= errorCode(error) === NOT_UNDOABLE;
    throw error;
  };
  const merged = (context: Excel.RequestContext): Promise<Result> => {
    const run: Run = (step, options) => withAdvice(step(context).catch(noteRefusal), options?.changedSheets);
    return work(workbookThrough(run, readOutline));
  };
  try {
    return await runInExcel(merged, { mergeUndoGroup: true, delayForCellEdit: true });
  } catch (error) {
    if (!isRefused) throw error;
    return work(workbookThrough(runInExcel, readOutline));
  }
}

import { sameName } from "../../workbook/address";
import { CellEditError, ClashError, FaultError, HostFailure } from "../../workbook/fault";
import { hasExcelApi } from "./api-sets";

export const TOO_OLD =
  "Wholeplan needs Excel 2021 or later, Microsoft 365, or Excel on the web. Update Excel, then try again.";
const TOO_LARGE = "Excel cannot pass this much data at once. Shorten the longest texts, or use desktop Excel.";

const ADVICE: Record<string, string | undefined> = {
  InvalidOperationInCellEditMode: "A cell is still being edited. Press Enter or Esc, then try again.",
  ItemNotFound: "A sheet that Wholeplan needs has been renamed or deleted. Check the sheets, then try again.",
  ItemAlreadyExists: "A sheet or a name that Wholeplan meant to add is already there. Try again.",
  AccessDenied: "Excel does not allow this change. Check that you may edit the workbook, then try again.",
  ApiNotFound: TOO_OLD,
  RequestPayloadSizeLimitExceeded: TOO_LARGE,
  ResponsePayloadSizeLimitExceeded: TOO_LARGE,
};

/** Excel's code for a change that cannot be part of a merged undo step. */
export const NOT_UNDOABLE = "UndoNotSupported";

/** The code of an error that came from Office.js. */
export function errorCode(error: unknown): string | undefined {
  return error instanceof OfficeExtension.Error ? error.code : undefined;
}

const FAILURES: Record<string, typeof HostFailure | undefined> = {
  InvalidOperationInCellEditMode: CellEditError,
  ItemNotFound: ClashError,
  ItemAlreadyExists: ClashError,
};

export interface RunOptions extends Excel.RunOptions {
  /** The sheets that the work writes to. */
  readonly changedSheets?: readonly string[];
}

export type Run = <T>(work: (context: Excel.RequestContext) => Promise<T>, options?: RunOptions) => Promise<T>;

/** `Excel.run`, with Office's errors put as advice. */
export const runInExcel: Run = async (work, { changedSheets, ...options } = {}) => {
  if (!hasExcelApi("1.7")) throw new FaultError([{ message: TOO_OLD }]);
  return withAdvice(Excel.run(options, work), changedSheets);
};

export async function withAdvice<T>(work: Promise<T>, changedSheets: readonly string[] = []): Promise<T> {
  try {
    return await work;
  } catch (error) {
    const code = errorCode(error);
    if (code === undefined) throw error;
    // Excel's code for a locked workbook differs among platforms, so the workbook itself is asked.
    const mayBeLocked = changedSheets.length > 0 && (code === "AccessDenied" || !ADVICE[code]);
    const lock = mayBeLocked ? await Excel.run((context) => findLock(context, changedSheets)).catch(() => null) : null;
    const fallback = `Excel could not do this. Try again. Excel said: ${(error as Error).message} (${code})`;
    throw new (FAILURES[code] ?? HostFailure)([{ message: lock ?? ADVICE[code] ?? fallback }]);
  }
}

async function findLock(context: Excel.RequestContext, changedSheets: readonly string[]): Promise<string | null> {
  const { workbook } = context;
  const knowsReadOnly = hasExcelApi("1.8");
  if (knowsReadOnly) workbook.load("readOnly");
  const structure = workbook.protection.load("protected");
  const sheets = workbook.worksheets.load("items/name,items/protection/protected");
  await context.sync();

  if (knowsReadOnly ? workbook.readOnly : Office.context.document.mode === Office.DocumentMode.ReadOnly) {
    return "This workbook is read-only. Enable editing or save a copy, then try again.";
  }
  const targets = changedSheets.map((name) => sheets.items.find((sheet) => sameName(sheet.name, name)));
  if (structure.protected && targets.includes(undefined)) {
    return "The workbook is protected, so no sheet can be added. Turn off Review > Protect Workbook, then try again.";
  }
  const locked = targets.find((sheet) => sheet?.protection.protected);
  return locked ? `The sheet "${locked.name}" is protected. Choose Review > Unprotect Sheet, then try again.` : null;
}

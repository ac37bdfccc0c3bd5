import { hasExcelApi } from "../api-sets";
import { runInExcel } from "../errors";

/** Waits, rather than fails, while a cell is being edited: nobody asked for this work, so nobody could retry it. */
const WAIT_FOR_EDIT = { delayForCellEdit: true };

type Registration = Pick<OfficeExtension.EventHandlerResult<unknown>, "context" | "remove">;

export async function watchWorkbook(onChange: () => void): Promise<() => void> {
  const registrations: Registration[] = [];
  const oneForAllSheets = hasExcelApi("1.9");
  let watching = true;
  const notify = async (): Promise<void> => {
    if (watching) onChange();
  };
  const watchAdded = async ({ worksheetId }: Excel.WorksheetAddedEventArgs): Promise<void> => {
    if (!watching || oneForAllSheets) return;
    await Excel.run(WAIT_FOR_EDIT, async (context) => {
      registrations.push(context.workbook.worksheets.getItem(worksheetId).onChanged.add(notify));
      await context.sync();
    }).catch(ignoreDeletedSheet);
  };

  await runInExcel(async (context) => {
    const sheets = context.workbook.worksheets;
    registrations.push(sheets.onActivated.add(notify), sheets.onDeleted.add(notify), sheets.onAdded.add(watchAdded));
    if (oneForAllSheets) {
      registrations.push(sheets.onChanged.add(notify));
    } else {
      sheets.load("items/id");
      await context.sync();
      registrations.push(...sheets.items.map((sheet) => sheet.onChanged.add(notify)));
    }
    await context.sync();
  }, WAIT_FOR_EDIT);

  return () => {
    watching = false;
    const ended = registrations.splice(0);
    for (const registration of ended) registration.remove();
    // A handler that Excel fails to remove is silent already.
    for (const context of new Set(ended.map((registration) => registration.context))) context.sync().catch(() => null);
  };
}

function ignoreDeletedSheet(error: OfficeExtension.Error): void {
  if (error.code !== "ItemNotFound") throw error;
}

import type { OpenWorkbook } from "../../workbook/workbook";
import { applyChanges, applyFinishingTouches, sheetsChanged } from "./write/apply";
import { runInExcel } from "./errors";
import { watchWorkbook } from "./window/events";
import { readOutline } from "./read/outline";
import { readAreas } from "./read/read";
import { readSelection, selectArea } from "./window/selection";
import { readTables } from "./read/tables";

/** The workbook that the add-in is running in. It needs ExcelApi 1.7, and uses later sets only where they are found. */
export function excelWorkbook(): OpenWorkbook {
  return {
    outline: (options) => runInExcel(readOutline, { delayForCellEdit: options?.waitForEdit }),
    tables: (options) => runInExcel(readTables, { delayForCellEdit: options?.waitForEdit }),
    read: (areas, options) =>
      runInExcel((context) => readAreas(context, areas), { delayForCellEdit: options?.waitForEdit }),
    apply: async (changes, { waitForEdit: delayForCellEdit = false } = {}) => {
      await runInExcel((context) => applyChanges(context, changes), {
        changedSheets: sheetsChanged(changes),
        delayForCellEdit,
      });
      return applyFinishingTouches(changes, { delayForCellEdit });
    },
    selection: () => runInExcel(readSelection),
    select: (area) => runInExcel((context) => selectArea(context, area)),
    watch: watchWorkbook,
  };
}

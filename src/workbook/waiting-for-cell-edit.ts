import type { Workbook } from "./workbook";

const WAIT = { waitForEdit: true };

/** For work that must not be lost: each call waits while a cell is being edited, and a failed read is tried again. */
export function waitingForCellEdit(workbook: Workbook): Workbook {
  return {
    outline: (options) => twice(() => workbook.outline({ ...options, ...WAIT })),
    tables: () => twice(() => workbook.tables(WAIT)),
    read: (areas) => twice(() => workbook.read(areas, WAIT)),
    apply: (changes) => workbook.apply(changes, WAIT),
  };
}

function twice<Result>(read: () => Promise<Result>): Promise<Result> {
  return read().catch(read);
}

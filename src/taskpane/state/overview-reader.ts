import { type Overview, readOverview } from "../../planning/overview";
import { cellCountOf } from "../../workbook/address";
import { fingerprint } from "../../workbook/fingerprint";
import type { Outline, Workbook } from "../../workbook/workbook";
import { waitingForCellEdit } from "../../workbook/waiting-for-cell-edit";
import { withoutCells } from "../../workbook/sheets";

/** A sheet of more cells than this is not read again merely because the user came back to the pane. */
const MOST_CELLS_TO_GLANCE_AT = 10_000;

export interface OverviewReader {
  readonly overview: () => Promise<Overview>;
  /** Whether to read again though Excel has raised no event, as it does not for a renamed sheet or a new name. */
  readonly mayHaveChanged: () => Promise<boolean>;
}

/** Nobody asked for these reads, so each waits while a cell is being edited. */
export function createOverviewReader(host: Workbook): OverviewReader {
  const workbook = waitingForCellEdit(host);
  let lastRead: Outline | null = null;
  let cellsRead = 0;
  const watched: Workbook = {
    ...workbook,
    async outline(options) {
      const outline = await workbook.outline(options);
      lastRead = withoutCells(outline);
      cellsRead += cellCountOf(outline.sheets.flatMap(({ cells, used }) => (cells && used) ?? []));
      return outline;
    },
    read(areas) {
      cellsRead += cellCountOf(areas);
      return workbook.read(areas);
    },
  };
  return {
    overview() {
      cellsRead = 0;
      return readOverview(watched);
    },
    async mayHaveChanged() {
      if (cellsRead <= MOST_CELLS_TO_GLANCE_AT) return true;
      // After a failure the reading itself will say what is wrong.
      return fingerprint(lastRead) !== fingerprint(await workbook.outline().catch(() => null));
    },
  };
}

import { type Overview, readOverview } from "../../planning/overview";
import { heightOf, widthOf } from "../../workbook/address";
import type { Outline, Workbook } from "../../workbook/workbook";
import { sameData } from "./same-data";

/** A sheet of more cells than this is not read again merely because the user came back to the pane. */
const MOST_CELLS_TO_GLANCE_AT = 10_000;

export interface OverviewReader {
  readonly overview: () => Promise<Overview>;
  /** Whether to read again though Excel has raised no event, as it does not for a renamed sheet or a new name. */
  readonly mayHaveChanged: () => Promise<boolean>;
}

export function createOverviewReader(workbook: Workbook): OverviewReader {
  let lastRead: Outline | null = null;
  let cellsRead = 0;
  const watched: Workbook = {
    outline: async () => (lastRead = await workbook.outline()),
    tables: () => workbook.tables(),
    read(areas) {
      cellsRead += areas.reduce((sum, area) => sum + heightOf(area) * widthOf(area), 0);
      return workbook.read(areas);
    },
    apply: (changes) => workbook.apply(changes),
  };
  return {
    overview() {
      cellsRead = 0;
      return readOverview(watched);
    },
    async mayHaveChanged() {
      if (cellsRead <= MOST_CELLS_TO_GLANCE_AT) return true;
      return !sameData(lastRead, await workbook.outline().catch(() => null));
    },
  };
}

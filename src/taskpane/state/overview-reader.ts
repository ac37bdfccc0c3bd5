import { scenariosSheetOf } from "../../planning/scenarios/link";
import { type Overview, readOverview } from "../../planning/overview";
import { heightOf, widthOf } from "../../workbook/address";
import { requireSheet } from "../../workbook/sheets";
import type { Outline, Workbook } from "../../workbook/workbook";
import { sameData } from "./same-data";

/** A sheet of more cells than this is not read again merely because the user came back to the pane. */
const MOST_CELLS_TO_GLANCE_AT = 10_000;

export type PaneOverview = Overview & {
  /** The Scenarios sheet that goes with this one, and whether the user is on it. */
  readonly scenarios: { readonly sheet: string; readonly isActive: boolean } | null;
};

async function findScenarios(outline: Outline, overview: Overview): Promise<PaneOverview["scenarios"]> {
  const sheet = scenariosSheetOf(outline, overview.sheet);
  if (sheet !== undefined) return { sheet, isActive: sheet === outline.activeSheet };
  if (overview.kind !== "none" || overview.emptyWorkbook) return null;
  const { isTypedByHand } = await import(/* webpackChunkName: "scenarios" */ "../../planning/scenarios/read/cases");
  return isTypedByHand(requireSheet(outline, overview.sheet)) ? { sheet: overview.sheet, isActive: true } : null;
}

export interface OverviewReader {
  readonly overview: () => Promise<PaneOverview>;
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
    async overview() {
      cellsRead = 0;
      const overview = await readOverview(watched);
      return { ...overview, scenarios: lastRead && (await findScenarios(lastRead, overview)) };
    },
    async mayHaveChanged() {
      if (cellsRead <= MOST_CELLS_TO_GLANCE_AT) return true;
      return !sameData(lastRead, await workbook.outline().catch(() => null));
    },
  };
}

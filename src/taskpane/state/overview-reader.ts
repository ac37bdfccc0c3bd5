import { scenariosSheetOf } from "../../planning/scenarios/link";
import { type Survey, surveySheet } from "../../planning/overview";
import { heightOf, widthOf } from "../../workbook/address";
import { requireSheet } from "../../workbook/sheets";
import type { Outline, Workbook } from "../../workbook/workbook";
import { sameData } from "./same-data";

/** A sheet of more cells than this is not read again merely because the user came back to the pane. */
const MOST_CELLS_TO_GLANCE_AT = 10_000;

export type PaneSurvey = Survey & {
  /** The Scenarios sheet that goes with the surveyed one, and whether the user is on it. */
  readonly scenarios: { readonly sheet: string; readonly isActive: boolean } | null;
};

async function findScenarios(outline: Outline, survey: Survey): Promise<PaneSurvey["scenarios"]> {
  const sheet = scenariosSheetOf(outline, survey.sheet);
  if (sheet !== undefined) return { sheet, isActive: sheet === outline.activeSheet };
  if (survey.kind !== "none" || survey.emptyWorkbook) return null;
  const { isTypedByHand } = await import(/* webpackChunkName: "scenarios" */ "../../planning/scenarios/read/cases");
  return isTypedByHand(requireSheet(outline, survey.sheet)) ? { sheet: survey.sheet, isActive: true } : null;
}

export interface Lookout {
  readonly survey: () => Promise<PaneSurvey>;
  /** Whether to survey again though Excel has raised no event, as it does not for a renamed sheet or a new name. */
  readonly mayHaveChanged: () => Promise<boolean>;
}

export function createLookout(workbook: Workbook): Lookout {
  let surveyed: Outline | null = null;
  let cellsRead = 0;
  const watched: Workbook = {
    outline: async () => (surveyed = await workbook.outline()),
    tables: () => workbook.tables(),
    read(areas) {
      cellsRead += areas.reduce((sum, area) => sum + heightOf(area) * widthOf(area), 0);
      return workbook.read(areas);
    },
    apply: (changes) => workbook.apply(changes),
  };
  return {
    async survey() {
      cellsRead = 0;
      const survey = await surveySheet(watched);
      return { ...survey, scenarios: surveyed && (await findScenarios(surveyed, survey)) };
    },
    async mayHaveChanged() {
      if (cellsRead <= MOST_CELLS_TO_GLANCE_AT) return true;
      return !sameData(surveyed, await workbook.outline().catch(() => null));
    },
  };
}

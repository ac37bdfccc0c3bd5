import { useRef } from "react";
import type { SolveOptions } from "../../model/options";
import type { Said } from "../../planning/choose";
import { saveOptions } from "../../planning/settings";
import type { SheetArea } from "../../workbook/address";
import type { Workbook } from "../../workbook/workbook";
import { usePane } from "./pane";

export interface Commands {
  readonly selectCells: (area: SheetArea) => void;
  readonly openSheet: (sheet: string) => void;
  readonly setOptions: (sheet: string, options: SolveOptions) => void;
  /** Saves what the planner says about the sheet's cells; `null` forgets it all. */
  readonly choose: (sheet: string, said: Said | null) => void;
  /** Runs `insert`, unless another sheet is still on its way. */
  readonly addSheet: (insert: (workbook: Workbook) => Promise<unknown>, onAdded?: () => void) => void;
}

/** The small things a user asks of the workbook. */
export function useCommands(): Commands {
  const { workbook, store, attempt, setTrouble, trouble } = usePane();
  const adding = useRef(false);

  return {
    selectCells(area) {
      attempt(() => workbook.select(area));
      // The cell may be one that the trouble names, so the message stays.
      setTrouble(trouble);
    },
    openSheet: (sheet) => attempt(() => workbook.apply([{ kind: "activate", sheet }])),
    setOptions(sheet, options) {
      store.amend(sheet, { options });
      attempt(() => store.exclusively(() => saveOptions(workbook, sheet, options)));
    },
    choose: (sheet, said) =>
      attempt(() =>
        store.exclusively(async () => {
          const { forgetChoices, saveChoices } = await import(
            /* webpackChunkName: "reading" */ "../../planning/choose"
          );
          await (said ? saveChoices(workbook, sheet, said) : forgetChoices(workbook, sheet));
        }),
      ),
    addSheet(insert, onAdded) {
      if (adding.current) return;
      adding.current = true;
      attempt(() =>
        store
          .exclusively(() => insert(workbook))
          .then(onAdded)
          .finally(() => (adding.current = false)),
      );
    },
  };
}

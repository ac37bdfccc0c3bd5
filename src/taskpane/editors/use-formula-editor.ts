import { useEffect, useRef, useState } from "react";
import { saveSolverModel } from "../../planning/settings";
import type { Overview } from "../../planning/overview";
import { requireSheet } from "../../workbook/sheets";
import { type SolverModel, loadSolverModel } from "../../workbook/stored/solver-model";
import { usePane } from "../state/pane";

const NEW_MODEL: SolverModel = {
  variables: "",
  objective: null,
  goal: "maximize",
  target: "0",
  nonNegative: true,
  constraints: [],
};

export interface FormulaEditor {
  /** The sheet the editor was opened on. It stays so while the user selects cells on other sheets. */
  readonly sheet: string;
  readonly model: SolverModel;
  readonly isSaved: boolean;
  /** Saves at once. It rejects, and changes nothing, if a reference is wrong. */
  readonly save: (edit: (model: SolverModel) => Partial<SolverModel>) => Promise<void>;
  /** For choices that cannot be wrong: they show ahead of the save, and a failure shows as trouble. */
  readonly choose: (choice: Partial<SolverModel>) => void;
  readonly remove: () => void;
  /** Stays open if a save that is under way fails. */
  readonly finish: () => void;
}

export function useFormulaEditor(overview: Overview, onClose: () => void): FormulaEditor {
  const { workbook, store, attempt } = usePane();
  const [sheet] = useState(overview.sheet);
  const [saved, setSaved] = useState(overview.solver);
  const underWay = useRef<Promise<boolean> | null>(null);

  // Saved references move when rows are inserted.
  useEffect(() => {
    if (overview.sheet === sheet) setSaved(overview.solver);
  }, [overview, sheet]);

  const load = async (): Promise<SolverModel | null> => loadSolverModel(requireSheet(await workbook.outline(), sheet));

  // Each edit builds on what the workbook holds, and not on what was last drawn.
  function update(edit: (model: SolverModel) => SolverModel | null): Promise<void> {
    const work = store.exclusively(async () => {
      try {
        await saveSolverModel(workbook, sheet, edit((await load()) ?? NEW_MODEL));
      } finally {
        setSaved(await load());
      }
    });
    const succeeds = work.then(() => true).catch(() => false);
    underWay.current = succeeds;
    void succeeds.then(() => underWay.current === succeeds && (underWay.current = null));
    return work;
  }

  async function close(): Promise<void> {
    if ((await underWay.current) === false) return;
    if (overview.sheet !== sheet) await store.exclusively(() => workbook.apply([{ kind: "activate", sheet }]));
    onClose();
  }

  return {
    sheet,
    model: saved ?? NEW_MODEL,
    isSaved: saved !== null,
    save: (edit) => update((model) => ({ ...model, ...edit(model) })),
    choose(choice) {
      setSaved((model) => ({ ...(model ?? NEW_MODEL), ...choice }));
      attempt(() => update((model) => ({ ...model, ...choice })));
    },
    remove: () => attempt(() => update(() => null).then(close)),
    finish: () => attempt(close),
  };
}

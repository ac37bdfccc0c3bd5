import { createContext, useCallback, useContext, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import type { Engine } from "../../runner/runner";
import { type Fault, faultsOf } from "../../workbook/fault";
import type { OpenWorkbook } from "../../workbook/workbook";
import { createLookout } from "./overview-reader";
import { type Reading, type Surveyor, createSurveyor } from "./overview-store";

/** What every screen shares. */
export interface Pane {
  readonly workbook: OpenWorkbook;
  readonly engine: Engine;
  readonly surveyor: Surveyor;
  /** Why the last thing the user asked for failed. */
  readonly trouble: readonly Fault[];
  readonly setTrouble: (faults: readonly Fault[]) => void;
  /** Does what the user asked for, and shows a failure as trouble. */
  readonly attempt: (action: () => Promise<unknown>) => void;
}

export const PaneContext = createContext<Pane | null>(null);

export function usePane(): Pane {
  const pane = useContext(PaneContext);
  if (!pane) throw new Error("usePane needs a PaneContext above it");
  return pane;
}

export function usePaneState(workbook: OpenWorkbook, engine: Engine): { pane: Pane; reading: Reading } {
  const lookout = useMemo(() => createLookout(workbook), [workbook]);
  const surveyor = useMemo(() => createSurveyor(lookout.survey), [lookout]);
  const reading = useSyncExternalStore(surveyor.subscribe, surveyor.reading);
  const [trouble, setTrouble] = useState<readonly Fault[]>([]);
  const report = useCallback((error: unknown) => setTrouble(faultsOf(error)), []);

  useEffect(() => {
    const watching = workbook.watch(surveyor.refreshSoon).catch(report);
    // A renamed sheet raises no event, so look again whenever the user comes back to the pane.
    const lookAgain = (): void => void lookout.mayHaveChanged().then((may) => may && surveyor.refreshSoon());
    window.addEventListener("focus", lookAgain);
    surveyor.refresh();
    return () => {
      window.removeEventListener("focus", lookAgain);
      void watching.then((stopWatching) => stopWatching?.());
    };
  }, [workbook, lookout, surveyor, report]);

  // Faults in the sheet are listed by the survey, which unlike trouble clears itself when they are put right.
  useEffect(() => {
    if (reading.kind === "read" && reading.survey.kind === "faults") {
      const listed = new Set(reading.survey.faults.map((fault) => fault.message));
      setTrouble((faults) => faults.filter((fault) => !listed.has(fault.message)));
    }
  }, [reading]);

  const pane = useMemo<Pane>(
    () => ({
      workbook,
      engine,
      surveyor,
      trouble,
      setTrouble,
      attempt(action) {
        setTrouble([]);
        action().catch(report);
      },
    }),
    [workbook, engine, surveyor, trouble, report],
  );
  return { pane, reading };
}

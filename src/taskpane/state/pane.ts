import { createContext, useCallback, useContext, useEffect, useMemo, useState, useSyncExternalStore } from "react";
import type { Runner } from "../../runner/runner";
import { type Fault, faultsOf } from "../../workbook/fault";
import type { OpenWorkbook } from "../../workbook/workbook";
import { createOverviewReader } from "./overview-reader";
import { type Reading, type OverviewStore, createOverviewStore } from "./overview-store";
import { type News, listen } from "../../planning/news";

/** What every screen shares. */
export interface Pane {
  readonly workbook: OpenWorkbook;
  readonly runner: Runner;
  readonly store: OverviewStore;
  /** What the ribbon last found, in this workbook or another. */
  readonly news: News;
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

export function usePaneState(workbook: OpenWorkbook, runner: Runner): { pane: Pane; reading: Reading } {
  const reader = useMemo(() => createOverviewReader(workbook), [workbook]);
  const store = useMemo(() => createOverviewStore(reader.overview), [reader]);
  const reading = useSyncExternalStore(store.subscribe, store.reading);
  const [trouble, setTrouble] = useState<readonly Fault[]>([]);
  const report = useCallback((error: unknown) => setTrouble(faultsOf(error)), []);

  const [news, setNews] = useState<News>({});
  useEffect(
    () =>
      listen((heard) => {
        setNews(heard);
        store.refresh();
      }),
    [store],
  );

  useEffect(() => {
    const watching = workbook.watch(store.refreshSoon).catch(report);
    // A renamed sheet raises no event, so look again whenever the user comes back to the pane.
    const lookAgain = (): void => void reader.mayHaveChanged().then((may) => may && store.refreshSoon());
    window.addEventListener("focus", lookAgain);
    store.refresh();
    return () => {
      window.removeEventListener("focus", lookAgain);
      void watching.then((stopWatching) => stopWatching?.());
    };
  }, [workbook, reader, store, report]);

  // Faults in the sheet are listed by the overview, which unlike trouble clears itself when they are put right.
  useEffect(() => {
    if (reading.kind === "read" && reading.overview.found?.faults) {
      const listed = new Set(reading.overview.found.faults.map((fault) => fault.message));
      setTrouble((faults) => faults.filter((fault) => !listed.has(fault.message)));
    }
  }, [reading]);

  const pane = useMemo<Pane>(
    () => ({
      workbook,
      runner,
      store,
      news,
      trouble,
      setTrouble,
      attempt(action) {
        setTrouble([]);
        action().catch(report);
      },
    }),
    [workbook, runner, store, news, trouble, report],
  );
  return { pane, reading };
}

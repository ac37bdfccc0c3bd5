import { useEffect, useState, useSyncExternalStore } from "react";
import type { ReportState } from "../../planning/report-sheet";
import { comparisonState } from "../../planning/scenarios/compare";
import { CellEditError, faultsOf } from "../../workbook/fault";
import { usePane } from "../state/pane";

/**
 * What the workbook's comparison is worth: `null` if there is none, and `undefined` until that is known.
 * It is looked at again whenever the workbook has been read again.
 */
export function useComparisonState(sheet: string, isPaused: boolean): ReportState | null | undefined {
  const { workbook, store, setTrouble } = usePane();
  const reading = useSyncExternalStore(store.subscribe, store.reading);
  const [state, setState] = useState<ReportState | null>();
  useEffect(() => {
    if (isPaused) return setState(undefined);
    let isLatest = true;
    comparisonState(workbook, sheet).then(
      (found) => isLatest && setState(found),
      (error: unknown) => isLatest && !(error instanceof CellEditError) && setTrouble(faultsOf(error)),
    );
    return () => void (isLatest = false);
  }, [workbook, sheet, reading, isPaused, setTrouble]);
  return state;
}

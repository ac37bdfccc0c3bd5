import type { Overview } from "../../planning/overview";
import { CellEditError, type Fault, faultsOf } from "../../workbook/fault";

const QUIET_MILLISECONDS = 200;
const RETRY_MILLISECONDS = 700;

export type Reading =
  | { readonly kind: "pending" }
  | { readonly kind: "read"; readonly overview: Overview }
  | { readonly kind: "failed"; readonly faults: readonly Fault[]; readonly last?: Overview };

export function lastOverview(reading: Reading): Overview | undefined {
  return reading.kind === "read" ? reading.overview : reading.kind === "failed" ? reading.last : undefined;
}

/** Keeps the pane's picture of the workbook up to date, and its changes to the workbook in order. */
export interface OverviewStore {
  readonly reading: () => Reading;
  readonly subscribe: (listener: () => void) => () => void;
  readonly refresh: () => void;
  /** Reads again once a burst of edits is over. */
  readonly refreshSoon: () => void;
  /** Runs `work` after any work before it. Nothing is read meanwhile, and all is read again afterwards. */
  readonly exclusively: <T>(work: () => Promise<T>) => Promise<T>;
  /** Shows what is already known of a sheet, ahead of the read that confirms it. */
  readonly amend: (sheet: string, known: Partial<Overview>) => void;
}

export function createOverviewStore(overview: () => Promise<Overview>): OverviewStore {
  const listeners = new Set<() => void>();
  let reading: Reading = { kind: "pending" };
  let timer: ReturnType<typeof setTimeout> | undefined;
  // Counts whatever outdates a read under way.
  let version = 0;
  let isReading = false;
  let wanted = false;
  let unfinishedWork = 0;
  let lastWork: Promise<unknown> = Promise.resolve();

  function publish(next: Reading): void {
    reading = next;
    listeners.forEach((listener) => listener());
  }

  function outdate(): void {
    version++;
    clearTimeout(timer);
  }

  // One read at a time: Excel holds them all while a cell is being edited, and its queue is short.
  async function readWhileWanted(): Promise<void> {
    isReading = true;
    while (wanted && unfinishedWork === 0) {
      wanted = false;
      const asked = version;
      const answer = await overview().then(
        (found): Reading => ({ kind: "read", overview: found }),
        (error: unknown): Reading | null =>
          error instanceof CellEditError
            ? null
            : { kind: "failed", faults: faultsOf(error), last: lastOverview(reading) },
      );
      if (asked !== version) continue;
      if (answer) publish(answer);
      // An Excel that cannot wait for an edit raises no event when Esc ends it.
      else timer = setTimeout(refresh, RETRY_MILLISECONDS);
    }
    isReading = false;
  }

  function refresh(): void {
    outdate();
    wanted = true;
    if (!isReading) void readWhileWanted();
  }

  return {
    reading: () => reading,
    subscribe(listener) {
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    refresh,
    refreshSoon() {
      outdate();
      timer = setTimeout(refresh, QUIET_MILLISECONDS);
    },
    exclusively(work) {
      outdate();
      unfinishedWork++;
      const result = lastWork.then(work).finally(() => {
        unfinishedWork--;
        refresh();
      });
      // The caller hears of a failure; the work after it still runs.
      lastWork = result.catch(() => undefined);
      return result;
    },
    amend(sheet, known) {
      if (reading.kind !== "read" || reading.overview.sheet !== sheet) return;
      publish({ kind: "read", overview: { ...reading.overview, ...known } });
    },
  };
}

import { useState } from "react";
import { type PlanNews, planIn } from "../../planning/news";
import type { Overview } from "../../planning/overview";
import { type Planned, planSheet, writeResult } from "../../planning/plan-sheet";
import { isSameQuestion } from "../../planning/read-sheet";
import { restorePreviousValues } from "../../sheets/formula-model/previous-values";
import type { Solved } from "../../sheets/kind";
import type { Reading } from "./overview-store";
import type { Pane } from "./pane";
import { type Run, useRun } from "./use-run";

export interface Planning {
  /** Its progress may be that of another sheet than the one on show. */
  readonly run: Run<Solved> | null;
  /** The last result that the pane or the ribbon made for this sheet. */
  readonly last: Planned | null;
  /** That result, while it answers the sheet as it stands. */
  readonly outcome: Planned | null;
  readonly start: () => void;
  readonly stop: () => void;
  /** Writes the outcome again, with another answer that is as good. */
  readonly apply: (outcome: Solved) => void;
  /** Puts back what the decision cells held before. The outcome goes, since its plan is no longer in them. */
  readonly restore: () => void;
  /** The sheet was restored since the last solve. */
  readonly isRestored: boolean;
}

/** Held above the screens, so that a run and its result outlast a visit to another one. */
export function usePlanning(pane: Pane, reading: Reading): (overview: Overview) => Planning {
  const { workbook, runner, store, attempt, news } = pane;
  const { run, start, stop } = useRun<Solved>(pane);
  const [planned, setPlanned] = useState<Planned | null>(null);
  const [restored, setRestored] = useState<string | null>(null);

  const [taken, setTaken] = useState<PlanNews | null>(null);
  const heard = news.plan && news.plan !== taken && reading.kind === "read" && planIn(news.plan, reading.overview);
  if (heard) {
    setTaken(news.plan!);
    setPlanned(heard);
    setRestored(null);
  }

  return ({ sheet, found }) => ({
    run,
    stop,
    last: planned?.input.sheet === sheet ? planned : null,
    outcome: planned && !planned.outdated && isSameQuestion(planned, found) ? planned : null,
    isRestored: restored === sheet,
    start: () =>
      start(async (control) => {
        setTaken(news.plan ?? null);
        setPlanned(null);
        setRestored(null);
        const done = await store.exclusively(() => planSheet(workbook, runner, { sheet, ...control }));
        store.amend(sheet, { found: { kind: done.kind, input: done.input } });
        setPlanned(done);
      }),
    apply: (outcome) =>
      attempt(async () => {
        const applied = await store.exclusively(() => writeResult(workbook, outcome));
        // A solve may have started in the meantime.
        setPlanned((current) => (current?.input === outcome.input ? applied : current));
      }),
    restore: () =>
      attempt(async () => {
        await store.exclusively(async () => {
          await restorePreviousValues(workbook, sheet);
          await workbook.apply([{ kind: "activate", sheet }]);
        });
        setPlanned(null);
        setRestored(sheet);
      }),
  });
}

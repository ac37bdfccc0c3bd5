import { useState } from "react";
import type { CutPlan } from "../../engines/cutting/cut-plan";
import type { SheetOrder } from "../../sheets/cutting-order/read/order-table";
import type { Pane } from "./pane";
import { type Run, useRun } from "./use-run";

export interface CutOutcome {
  readonly input: SheetOrder;
  readonly plan: CutPlan;
  readonly resultSheet: string;
  /** The order changed during the run. */
  readonly outdated: boolean;
}

export interface Cutter {
  readonly run: Run<CutPlan> | null;
  readonly outcome: CutOutcome | null;
  readonly cut: (sheet: string) => void;
  readonly stop: () => void;
}

export function useCut(pane: Pane): Cutter {
  const { workbook, runner, store } = pane;
  const { run, start, stop } = useRun<CutPlan>(pane);
  const [outcome, setOutcome] = useState<CutOutcome | null>(null);

  const cut = (sheet: string): void =>
    start(async (control) => {
      setOutcome(null);
      const planned = await store.exclusively(async () => {
        const { cutSheet } = await import(/* webpackChunkName: "order" */ "../../planning/cut-sheet");
        return cutSheet(workbook, runner, { sheet, ...control });
      });
      store.amend(sheet, { input: planned.input });
      setOutcome(planned);
    });

  return { run, outcome, cut, stop };
}

import { useState } from "react";
import type { Confirmation, SheetModel } from "../../input/model/sheet-model";
import type { Plan } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { applyPlan } from "../../planning/model/apply-plan";
import { restorePreviousValues } from "../../planning/model/restore";
import { solveSheet } from "../../planning/solve-sheet";
import type { Pane } from "./pane";
import { type Run, useRun } from "./use-run";

export interface Outcome {
  readonly model: SheetModel;
  readonly solution: Solution;
  readonly resultSheet: string;
  readonly solvedAt: Date;
  /** The inputs changed during the solve. */
  readonly outdated?: boolean;
  readonly confirmation?: Confirmation;
}

export interface Solver {
  readonly run: Run<Solution> | null;
  readonly outcome: Outcome | null;
  readonly solve: (sheet: string) => void;
  readonly stop: () => void;
  /** Puts another of the outcome's optimal plans in place of its own. */
  readonly apply: (plan: Plan) => void;
  /** Puts back what the decision cells held before. The outcome goes, since its plan is no longer in them. */
  readonly restore: (sheet: string) => void;
  /** The sheet restored since the last solve. */
  readonly restored: string | null;
}

export function useSolve(pane: Pane): Solver {
  const { workbook, runner, store, attempt } = pane;
  const { run, start, stop } = useRun<Solution>(pane);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const [restored, setRestored] = useState<string | null>(null);

  const solve = (sheet: string): void =>
    start(async (control) => {
      setOutcome(null);
      setRestored(null);
      const solved = await store.exclusively(() => solveSheet(workbook, runner, { sheet, ...control }));
      store.amend(sheet, { model: solved.model });
      setOutcome(solved);
    });

  async function apply(plan: Plan): Promise<void> {
    if (!outcome) return;
    const applied = await store.exclusively(() => applyPlan(workbook, outcome.model, outcome.solution, plan));
    // A solve may have started in the meantime.
    setOutcome((current) => (current?.model === outcome.model ? { ...applied, model: outcome.model } : current));
  }

  const restore = (sheet: string): void =>
    attempt(async () => {
      await store.exclusively(async () => {
        await restorePreviousValues(workbook, sheet);
        await workbook.apply([{ kind: "activate", sheet }]);
      });
      setOutcome(null);
      setRestored(sheet);
    });

  return { run, outcome, restored, solve, stop, restore, apply: (plan) => attempt(() => apply(plan)) };
}

import { Interruption } from "../../budget";
import type { Search } from "../search";
import { heightOf } from "../simplex/form";
import { type Tableau, fractionalVariables, planOf } from "../simplex/tableau";
import { type Reoptimizer, applyCut, dropIdleCuts, hasImpossibleRow } from "./apply";
import type { Candidate } from "./derive";

/** Cuts that do not converge can lengthen their numbers without end. This keeps them within what a cell can show. */
const LARGEST_COEFFICIENT = 10n ** 300n;

export interface CuttingMethod {
  readonly cutLimit: number;
  /** Null if the tableau yields no cut, which happens only where it stands on a line of optima and not on a corner. */
  readonly nextCut: (tableau: Tableau) => Candidate | null;
  readonly reoptimize?: Reoptimizer;
}

/** One cut at a time, until the optimum is whole. */
export function cuttingPlanes(
  search: Search,
  tableau: Tableau,
  { cutLimit, nextCut, reoptimize }: CuttingMethod,
): void {
  while (fractionalVariables(tableau).length > 0) {
    if (hasImpossibleRow(search, tableau)) return;
    const cut = nextCut(tableau);
    if (!cut) throw new Interruption("no-corner");
    if (search.counts.cuts >= cutLimit || heightOf(cut.form) > LARGEST_COEFFICIENT) throw new Interruption("cut-limit");
    if (!applyCut(search, tableau, cut, reoptimize)) return;
    dropIdleCuts(tableau);
  }
  search.offer(planOf(tableau));
}

import { Interruption } from "../../budget";
import type { Search } from "../search";
import { largestCoefficient } from "../simplex/form";
import { type Tableau, fractionalVariables, planOf } from "../simplex/tableau";
import { type Reoptimizer, applyCut, dropSlackCuts, hasImpossibleRow } from "./apply";
import type { Candidate } from "./derive";

/** Cuts that do not converge can lengthen their numbers without end. This keeps them within what a cell can show. */
const COEFFICIENT_LIMIT = 10n ** 300n;

/** One cut at a time, until the optimum is whole. `nextCut` gives null where a free variable is non-basic. */
export function cuttingPlanes(
  search: Search,
  tableau: Tableau,
  cutLimit: number,
  nextCut: (tableau: Tableau) => Candidate | null,
  reoptimize?: Reoptimizer,
): void {
  while (fractionalVariables(tableau).length > 0) {
    if (hasImpossibleRow(search, tableau)) return;
    const cut = nextCut(tableau);
    if (!cut) throw new Interruption("no-corner");
    if (search.counts.cuts >= cutLimit || largestCoefficient(cut.form) > COEFFICIENT_LIMIT)
      throw new Interruption("cut-limit");
    if (!applyCut(search, tableau, cut, reoptimize)) return;
    dropSlackCuts(tableau);
  }
  search.offer(planOf(tableau));
}

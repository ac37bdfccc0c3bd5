// The (l,S) inequalities of Barany, Van Roy and Wolsey (1984), on echelon stock. For a period l and periods S up to it:
//   Σ over t in S of run[t]  ≤  Σ over t in S of need[t…l] × setup[t]  +  ahead[l]
// Backlog, missed demand and missing safety stock add their `relief` to the right side.
import { groupBy } from "../../../model/collections";
import type { CoverCut } from "../production-plan";
import type { Formulation } from "./formulate";
import { NONE, type Row, type Terms, scaled, valueOf } from "./linear-model";

export interface FoundCut extends CoverCut {
  /** The cut is `terms ≤ 0`. */
  readonly terms: Terms;
}

/** As a share of the largest cover in the cut. */
const LEAST_VIOLATION = 1e-3;

/** Separation: for each item and each l, the most violated inequality. */
export function violatedCuts({ shop, needs, columns }: Formulation, values: Float64Array): FoundCut[] {
  const cuts: FoundCut[] = [];
  shop.items.forEach(({ batch, lead }, product) => {
    const { batches, setups, ahead, relief } = columns[product];
    const { started } = needs[product];
    const reliefs = relief.map((terms) => valueOf(terms, values));
    const partial = setups.flatMap((setup, period) =>
      setup !== NONE && values[setup] < 1 - 1e-6 && values[batches[period]] > 1e-9 ? [period] : [],
    );
    for (let through = 0; through < shop.periods - lead; through++) {
      let violation = -values[ahead[through]] - reliefs[through];
      const starts: { period: number; from: number; covers: number }[] = [];
      for (const period of partial) {
        if (period > through) break;
        const share = values[setups[period]];
        const allowanceFrom = (first: number): number =>
          share * (started[through] - (started[first - 1] ?? 0)) + (reliefs[first - 1] ?? 0);
        // Where demand may wait, a run may also cover periods before it.
        let from = period;
        for (let first = period - 1; first >= 0 && reliefs[first] > 0; first--)
          if (allowanceFrom(first) < allowanceFrom(from)) from = first;
        const excess = batch * values[batches[period]] - allowanceFrom(from);
        if (excess <= 1e-7) continue;
        violation += excess;
        starts.push({ period, from, covers: started[through] - (started[from - 1] ?? 0) });
      }
      if (starts.length === 0 || violation <= LEAST_VIOLATION * (1 + starts[0].covers)) continue;
      const terms: Terms = [
        [ahead[through], -1],
        ...scaled(relief[through], -1),
        ...starts.flatMap(({ period, from, covers }): Terms => [
          [batches[period], batch],
          [setups[period], -covers],
          ...scaled(relief[from - 1] ?? [], -1),
        ]),
      ];
      cuts.push({ product, through, starts, terms });
    }
  });
  return cuts;
}

const EXAMPLES = 3;

/** The shortest cut of each of a few products. */
export function examplesOf(cuts: readonly FoundCut[]): CoverCut[] {
  return [...groupBy(cuts, ({ product }) => product).values()].slice(0, EXAMPLES).map((own) => {
    const { product, through, starts } = own.reduce((a, b) => (b.starts.length < a.starts.length ? b : a));
    return { product, through, starts };
  });
}

const LONGEST_SHORT_COVER = 3;

/** The inequalities whose S is a short interval ending at l. They pay in branching, violated at the root or not. */
export function shortCovers({ shop, model, needs, columns }: Formulation): Row[] {
  return columns.flatMap(({ ahead, setups, batches }, product) => {
    const { started, isHard } = needs[product];
    const neededIn = (from: number, through: number): number => started[through] - (started[from - 1] ?? 0);
    const rules: Row[] = [];
    for (let from = 0; isHard && from < shop.periods; from++) {
      for (let through = from; through < Math.min(shop.periods, from + LONGEST_SHORT_COVER); through++) {
        // A run without a set-up of its own, or whose set-up is fixed, would make the row invalid or redundant.
        if (batches[through] !== NONE && (setups[through] === NONE || model.lower[setups[through]] === 1)) break;
        if (neededIn(through, through) <= 0) continue;
        const covers = setups
          .slice(from, through + 1)
          .map((setup, at) => [setup, neededIn(from + at, through)] as const);
        rules.push([neededIn(from, through), [[ahead[from - 1] ?? NONE, 1], ...covers], Infinity]);
      }
    }
    return rules;
  });
}

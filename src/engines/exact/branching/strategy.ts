// Doubles steer the search here, but never decide what is pruned or accepted.
import { approximateQuotient, modulo } from "../../../numbers/integers";
import { isFixed } from "../simplex/canonical";
import type { Row, BoundSide, Tableau } from "../simplex/tableau";

export interface Strategy {
  /** Whether to dive, round and fix by reduced cost, which a textbook's tree does not show. */
  readonly shortcuts: boolean;
  choose(tableau: Tableau, fractional: readonly Row[]): Row;
  /** Tells how much the bound fell for each unit that a branch moved its variable. */
  learn(variable: number, side: BoundSide, lossPerUnit: number): void;
}

/** Splits on the first fractional variable, as one would by hand. */
export function textbookStrategy(): Strategy {
  return {
    shortcuts: false,
    choose: (_tableau, fractional) => fractional.reduce((first, row) => (row.basic.id < first.basic.id ? row : first)),
    learn: () => {},
  };
}

/** Splits where both sides should lose the most: by pseudocosts, and until those are known by Driebeek's penalties. */
export function pseudocostStrategy(): Strategy {
  const seen: Record<BoundSide, Map<number, { total: number; count: number }>> = { lower: new Map(), upper: new Map() };
  const expectedLoss = (tableau: Tableau, row: Row, side: BoundSide): number => {
    const record = seen[side].get(row.basic.id);
    const lossPerUnit = record ? record.total / record.count : driebeekPenalty(tableau, row, side);
    return Math.max(lossPerUnit, NEGLIGIBLE_LOSS) * branchDistance(tableau, row, side);
  };
  return {
    shortcuts: true,
    choose(tableau, fractional) {
      const scores = fractional.map((row) => expectedLoss(tableau, row, "lower") * expectedLoss(tableau, row, "upper"));
      return fractional[scores.reduce((best, score, index) => (score > scores[best] ? index : best), 0)];
    },
    learn(variable, side, lossPerUnit) {
      const { total, count } = seen[side].get(variable) ?? { total: 0, count: 0 };
      seen[side].set(variable, { total: total + lossPerUnit, count: count + 1 });
    },
  };
}

/** How far a new bound on that side moves the row's variable. */
export function branchDistance({ denominator }: Tableau, { value }: Row, side: BoundSide): number {
  return approximateQuotient(modulo(side === "upper" ? value : -value, denominator), denominator);
}

const NEGLIGIBLE_LOSS = 1e-6;

/** What the first dual pivot after the branch would lose, for each unit that the variable moves. */
function driebeekPenalty({ columns, objective }: Tableau, { entries }: Row, side: BoundSide): number {
  return entries.reduce((least, entry, column) => {
    const rate = side === "lower" ? -entry : entry;
    if (rate <= 0n || isFixed(columns[column].quantity)) return least;
    return Math.min(least, approximateQuotient(objective.entries[column], rate));
  }, Infinity);
}

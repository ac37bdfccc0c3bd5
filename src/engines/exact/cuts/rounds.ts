import { bitLength } from "../../../numbers/integers";
import { subtract, toNumber } from "../../../numbers/rational";
import type { RowRule } from "../../../model/options";
import type { Search } from "../search";
import { largestCoefficient } from "../simplex/form";
import { type Tableau, fractionalVariables, valueOf } from "../simplex/tableau";
import { applyCut, cutRow, dropSlackCuts, hasImpossibleRow } from "./apply";
import { type Candidate, divisorCuts, gomoryCut, sourceRows } from "./derive";

const MOST_ROUNDS = 8;
const CUTS_PER_ROUND = 5;
/** A round pays if it adds this share to what the cuts have gained on the bound. */
const PAYING_SHARE = 0.1;
/** It must also move the bound by this share of its size. */
const LEAST_GAIN = 5e-4;
/** A cut with numbers this much longer than the model's own slows every later pivot by more than it gains. */
const EXTRA_BITS = 12;

/** Rounds of cuts at the root, until they tail off. False if the cuts prove that there is no plan. */
export function cutWhileItPays(search: Search, tableau: Tableau, rowRule: RowRule): boolean {
  const { canonical } = search;
  const bitLimit =
    EXTRA_BITS + canonical.slacks.reduce((most, { form }) => Math.max(most, bitLength(largestCoefficient(form))), 0);
  const relaxation = valueOf(tableau, tableau.objective);
  const unusedDivisorCuts = new Set(divisorCuts(canonical));
  const isWhole = (): boolean => fractionalVariables(tableau).length === 0;

  /** Applies those that still remove the current optimum when their turn comes. */
  const applyAll = (candidates: Iterable<Candidate>): boolean => {
    for (const candidate of candidates) {
      if (isWhole()) break;
      if (cutRow(search, tableau, candidate).value >= 0n) continue;
      unusedDivisorCuts.delete(candidate);
      if (!applyCut(search, tableau, candidate)) return false;
    }
    return true;
  };

  let gained = 0;
  for (let round = 0; round < MOST_ROUNDS && !isWhole(); round++) {
    if (!applyAll(unusedDivisorCuts)) return false;
    if (hasImpossibleRow(search, tableau)) return false;
    const candidates = sourceRows(tableau, rowRule)
      .slice(0, CUTS_PER_ROUND)
      .map((row) => gomoryCut(tableau, row))
      .filter(({ form }) => bitLength(largestCoefficient(form)) <= bitLimit);
    if (!applyAll(candidates)) return false;
    dropSlackCuts(tableau);
    const total = toNumber(subtract(relaxation, valueOf(tableau, tableau.objective)));
    if (total - gained <= Math.max(PAYING_SHARE * total, LEAST_GAIN * Math.abs(toNumber(relaxation)))) break;
    gained = total;
  }
  return true;
}

// Numbers on which HiGHS has been seen to cut off the best plan, or every plan. No check of its plan can reveal that.
import { toNumber } from "../../numbers/rational";
import type { Constraint, Problem } from "../../model/problem";

const WIDE = 1e6;
const CLOSE = 1e-6;
/** Below this, near multiples are mostly thirds and the like, typed with six digits, on which it does not fail. */
const LARGE = 1e4;
const MOST_MULTIPLE = 100;

export function isRiskyForHighs(problem: Problem): boolean {
  return rowsWithWholeUnits(problem).some((sizes) => isWide(sizes) || hasNearTies(sizes) || hasNearMultiples(sizes));
}

/** A "big M": its presolve takes a switch of 1/M for 0, and then drops what the switch would allow. */
export function hasBigSwitch(problem: Problem): boolean {
  return rowsWithWholeUnits(problem).some(isWide);
}

function isWide(sizes: Float64Array): boolean {
  return sizes[sizes.length - 1] >= WIDE * sizes[0];
}

/** Coefficients that differ by less than its tolerance, such as cents beside millions. */
function hasNearTies(sizes: Float64Array): boolean {
  return sizes.some((size, index) => size > sizes[index - 1] && size - sizes[index - 1] < CLOSE * size);
}

/** As 2,000,000.03 beside 1,000,000.01. */
function hasNearMultiples(sizes: Float64Array): boolean {
  const unit = sizes.find((size) => size >= LARGE) ?? Infinity;
  return sizes.some((size) => {
    const miss = Math.abs(size - unit * Math.round(size / unit));
    return size > unit && size <= MOST_MULTIPLE * unit && miss > 4 * Number.EPSILON * size && miss < CLOSE * unit;
  });
}

/** The sizes of each row's coefficients, ascending. */
function rowsWithWholeUnits({ variables, constraints }: Problem): Float64Array[] {
  const hasWholeUnit = ({ terms }: Constraint): boolean =>
    terms.some(({ variable }) => variables[variable].kind !== "continuous");
  return constraints
    .filter(hasWholeUnit)
    .map(({ terms }) => Float64Array.from(terms, (term) => Math.abs(toNumber(term.coefficient))).sort());
}

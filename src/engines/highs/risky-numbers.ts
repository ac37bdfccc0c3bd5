// Numbers on which HiGHS has been seen to cut off the best plan, or every plan. No check of its plan can reveal that.
import { toNumber } from "../../numbers/rational";
import type { Constraint, Problem } from "../../model/problem";

const WIDE = 1e6;
const CLOSE = 1e-6;

/** A "big M": its presolve takes a switch of 1/M for 0, and then drops what the switch would allow. */
export function hasBigSwitch(problem: Problem): boolean {
  return rowsWithWholeUnits(problem).some((sizes) => sizes[sizes.length - 1] >= WIDE * sizes[0]);
}

/** Coefficients that differ by less than its tolerance, such as cents beside millions. */
export function hasNearTies(problem: Problem): boolean {
  return rowsWithWholeUnits(problem).some((sizes) =>
    sizes.some((size, index) => size > sizes[index - 1] && size - sizes[index - 1] < CLOSE * size),
  );
}

/** The sizes of each row's coefficients, ascending. */
function rowsWithWholeUnits({ variables, constraints }: Problem): Float64Array[] {
  const hasWholeUnit = ({ terms }: Constraint): boolean =>
    terms.some(({ variable }) => variables[variable].kind !== "continuous");
  return constraints
    .filter(hasWholeUnit)
    .map(({ terms }) => Float64Array.from(terms, (term) => Math.abs(toNumber(term.coefficient))).sort());
}

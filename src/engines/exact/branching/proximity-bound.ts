import { bitLength } from "../../../numbers/integers";
import { ceiling, floor } from "../../../numbers/rational";
import type { Plan } from "../../../model/problem";
import type { Canonical } from "../simplex/canonical";
import type { BoundSide } from "../simplex/tableau";

/**
 * If there is a plan, some best one lies within nΔ of the relaxation's optimum in every variable, where Δ is the
 * largest subdeterminant (Cook, Gerards, Schrijver and Tardos, 1986). Closing the branches beyond that makes the
 * search finite in an unbounded region too.
 */
export function proximityTest(
  canonical: Canonical,
  relaxation: Plan,
): (variable: number, side: BoundSide, bound: bigint) => boolean {
  const reach = BigInt(canonical.variables.length) * hadamardBound(canonical);
  return (variable, side, bound) =>
    side === "lower" ? bound <= floor(relaxation[variable]) + reach : bound >= ceiling(relaxation[variable]) - reach;
}

/** At least Δ: the product of the longest rows' lengths, rounded up to a power of two. */
function hadamardBound({ slacks, variables }: Canonical): bigint {
  const squaredLengths = slacks
    .map(
      ({ form }) => [...form.coefficients.values()].reduce((total, coefficient) => total + coefficient ** 2n, 0n) || 1n,
    )
    .sort((a, b) => (a < b ? 1 : a > b ? -1 : 0))
    .slice(0, variables.length);
  const product = squaredLengths.reduce((total, squared) => total * squared, 1n);
  return 1n << BigInt(Math.ceil(bitLength(product) / 2));
}

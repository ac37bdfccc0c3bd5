// How a production plan's figures are shown.
import { formatNumber, groupThousands } from "../../numbers/format";
import { type Rational, add, ceiling, floor, multiply, rational, toNumber } from "../../numbers/rational";
import { type NumberFormat, showNumber } from "../../numbers/number-format";

const HUNDRED = rational(100);

/** Hours and money go to two decimals, unless they end soon after. */
export function rounded(value: Rational): Rational {
  return 10_000n % value.den === 0n ? value : rational(floor(add(multiply(value, HUNDRED), rational(1, 2))), 100);
}

/** For what must be enough. */
export function roundedUp(value: Rational): Rational {
  return 10_000n % value.den === 0n ? value : rational(ceiling(multiply(value, HUNDRED)), 100);
}

export function amountOf(value: Rational, format?: NumberFormat): string {
  return showNumber(rounded(value), format);
}

/** `1 hour`, `7.5 more hours` */
export function quantityOf(value: Rational, singular: string): string {
  return `${amountOf(value)} ${singular}${formatNumber(rounded(value)) === "1" ? "" : "s"}`;
}

/** Rounded up, so that it stays true as an "at most". */
export function percentAbove(cost: Rational, bound: Rational): string {
  const percent = 100 * (toNumber(cost) / toNumber(bound) - 1);
  const step = percent < 0.1 ? 100 : percent < 10 ? 10 : 1;
  return `${groupThousands(Math.max(1, Math.ceil(percent * step)) / step)}%`;
}

/** `A`, `A and B`, `A, B and 3 more` */
export function joined(parts: readonly string[], most = 3): string {
  const shown = parts.length > most ? [...parts.slice(0, most - 1), `${parts.length - most + 1} more`] : parts;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

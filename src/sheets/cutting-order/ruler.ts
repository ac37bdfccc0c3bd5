// Writes lengths as the order's pieces are written.
import { sawFor } from "../../engines/cutting/order";
import { convert } from "../../input/cells/units";
import { formatNumber } from "../../numbers/format";
import {
  type Rational,
  commonDenominator,
  floor,
  isWhole,
  rational,
  sign,
  subtract,
  toNumber,
} from "../../numbers/rational";
import { plainFormat } from "../../numbers/number-format";
import { type StyledContent, figure } from "../../report/blocks";
import type { Notation, SheetOrder } from "./sheet-order";

export interface Ruler {
  readonly text: (length: Rational) => string;
  /** A number, unless it has a fraction or feet. */
  readonly cell: (length: Rational) => StyledContent;
}

const FINEST_FRACTION = 64n;
/** Halves and quarters are as usual in metres as in inches, so where nothing else tells, they decide nothing. */
const COARSEST_OF_INCHES = 8n;
const DECIMALS = 10_000n;

export function rulerFor({ order, notation }: Pick<SheetOrder, "order" | "notation">): Ruler {
  const saws = order.stock.flatMap((stock) => Object.values(sawFor(order, stock)));
  return rulerOf(notation, [...[...order.pieces, ...order.stock].map(({ length }) => length), ...saws]);
}

/** `lengths` are those that all others are made up of. */
export function rulerOf({ unit, style }: Notation, lengths: readonly Rational[]): Ruler {
  const divisions = commonDenominator(lengths);
  // An eighth of an inch is no decimal of a foot.
  if (style === "feet-and-inches" || (unit === "ft" && divisions % 3n === 0n)) {
    const text = (length: Rational): string => feetAndInches(convert(length, unit, "in"));
    return { text, cell: (length) => ({ content: text(length) }) };
  }
  const looksImperial = divisions >= COARSEST_OF_INCHES && FINEST_FRACTION % divisions === 0n && !unit?.endsWith("m");
  if (style === "fractions" || looksImperial)
    return {
      text: mixedFraction,
      cell: (length) => (isWhole(length) ? plainly(length) : { content: mixedFraction(length) }),
    };
  return { text: decimal, cell: (length) => plainly(isConverted(length) ? rounded(length) : length) };
}

function plainly(length: Rational): StyledContent {
  return figure(length, plainFormat(length));
}

function rounded({ num, den }: Rational): Rational {
  return rational((2n * num * DECIMALS + den) / (2n * den), DECIMALS);
}

/** A millimetre is 5/127 of an inch, which no tape shows. */
function isConverted({ den }: Rational): boolean {
  return den % 127n === 0n;
}

function decimal(length: Rational): string {
  return isConverted(length) ? `≈${toNumber(rounded(length))}` : formatNumber(length);
}

function mixedFraction(length: Rational): string {
  const { num, den } = length;
  if (den === 1n || FINEST_FRACTION % den !== 0n || sign(length) < 0) return decimal(length);
  return num > den ? `${num / den} ${num % den}/${den}` : `${num}/${den}`;
}

function feetAndInches(inches: Rational): string {
  const feet = floor(rational(inches.num, 12n * inches.den));
  if (feet <= 0n) return `${mixedFraction(inches)}"`;
  const rest = subtract(inches, rational(12n * feet));
  return `${feet}'-${rest.num > 0n && rest.num < rest.den && mixedFraction(rest).includes("/") ? "0 " : ""}${mixedFraction(rest)}"`;
}

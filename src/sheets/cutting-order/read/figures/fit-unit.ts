// Which unit lengths that name none can be in, seeing that the pieces must fit a bar of a usual length.
import { type Unit, millimetresIn, unitsLike } from "../../../../input/cells/units";

export interface RoughLength {
  readonly figure: number;
  readonly unit: Unit | undefined;
}

export type UnitFit = { readonly kind: "other"; readonly unit: Unit } | { readonly kind: "unusual" | "unclear" };

/** In millimetres. */
const [SHORTEST_BAR, LONGEST_BAR] = [600, 30_000];
/** Stock so many times as long as every piece is more likely in another unit. */
const MOST_PIECES_TO_A_BAR = 500;
/** Pieces so many times as long as the stock are not just too long. */
const FAR_TOO_LONG = 4;

/** `undefined` where nothing speaks against `assumed`. It is for the stock if the pieces have a unit, else for both. */
export function fitUnit(
  pieces: readonly RoughLength[],
  stock: readonly RoughLength[],
  assumed: Unit,
  ofPieces: Unit | undefined,
): UnitFit | undefined {
  const sizeOf = ({ figure, unit }: RoughLength, bare: Unit): number => figure * millimetresIn(unit ?? bare);
  const longest = (lengths: readonly RoughLength[], bare: Unit): number =>
    lengths.reduce((most, length) => Math.max(most, sizeOf(length, bare)), 0);
  const longestIn = (unit: Unit): number[] => [longest(pieces, ofPieces ?? unit), longest(stock, unit)];
  // Then only a setting has named a unit, as "Kerf, 3 mm" does.
  const isAllBare = !ofPieces && stock.every(({ unit }) => !unit);
  const isLikely = (unit: Unit): boolean => {
    const [piece, bar] = longestIn(unit);
    const isUsualBar = unit === assumed ? !isAllBare || bar >= SHORTEST_BAR : bar >= SHORTEST_BAR && bar <= LONGEST_BAR;
    return piece <= bar && bar < MOST_PIECES_TO_A_BAR * piece && isUsualBar;
  };
  const [piece, bar] = longestIn(assumed);
  const likely = unitsLike(assumed).filter(isLikely);
  if (piece === 0 || bar === 0 || likely.includes(assumed)) return undefined;
  if (piece <= bar) return ofPieces && likely.length === 1 ? { kind: "other", unit: likely[0] } : { kind: "unusual" };
  if (piece > FAR_TOO_LONG * bar && likely.length === 1) return { kind: "other", unit: likely[0] };
  return likely.length > 0 && pieces.every((one) => sizeOf(one, assumed) > bar) ? { kind: "unclear" } : undefined;
}

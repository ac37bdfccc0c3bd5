import type { Rational } from "../../numbers/rational";

export interface Piece {
  readonly label: string;
  /** Above 0. */
  readonly length: Rational;
  /** A whole number, possibly 0. */
  readonly quantity: number;
  /** Empty when the order has only one. */
  readonly material: string;
}

export interface Stock {
  readonly label: string;
  readonly length: Rational;
  /** `null` is unlimited. */
  readonly available: number | null;
  /** For one bar; 0 or more. */
  readonly cost: Rational;
  /** Empty serves every material, which limited stock may do only in an order of one material. */
  readonly material: string;
}

/** k pieces fit a bar when their lengths and k − 1 kerfs are at most its length less `trim` at each end. */
export interface Order {
  readonly pieces: readonly Piece[];
  readonly stock: readonly Stock[];
  readonly kerf: Rational;
  readonly trim: Rational;
  /** An offcut this long or longer is a remnant, and a shorter one scrap. With `null`, all are scrap. */
  readonly minimumOffcut: Rational | null;
  readonly maximumPieces: number | null;
}

/** In order of first mention, and only those of which something is ordered. */
export function materialsOf({ pieces }: Order): string[] {
  return [...new Set(pieces.filter(({ quantity }) => quantity > 0).map(({ material }) => material))];
}

export function serves(stock: Stock, material: string): boolean {
  return stock.material === "" || stock.material === material;
}

import { type MayBeNoisy, roomIn } from "../../model/noise";
import { type Rational, add, subtract } from "../../numbers/rational";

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
  /** Where this stock is not cut as the order says. */
  readonly saw?: Saw;
}

/** k pieces fit a bar when their lengths and k − 1 kerfs are at most its length less both trims. */
export interface Saw {
  readonly kerf: Rational;
  /** At the end that cuts are measured from, and at the other too unless `farTrim` is given. */
  readonly trim: Rational;
  readonly farTrim?: Rational;
}

export interface Order extends Saw, MayBeNoisy {
  readonly pieces: readonly Piece[];
  readonly stock: readonly Stock[];
  /** An offcut this long or longer is a remnant, and a shorter one scrap. With `null`, none is called scrap. */
  readonly minimumOffcut: Rational | null;
  readonly maximumPieces: number | null;
  /** For each pattern, and above 0. */
  readonly setupCost?: Rational;
  /** Among plans of equal cost, less scrap counts before fewer set-ups. */
  readonly scrapFirst?: true;
}

/** In order of first mention, and only those of which something is ordered. */
export function materialsOf({ pieces }: Order): string[] {
  return [...new Set(pieces.filter(({ quantity }) => quantity > 0).map(({ material }) => material))];
}

export function piecesOrdered({ pieces }: Order): number {
  return pieces.reduce((total, { quantity }) => total + quantity, 0);
}

export function serves(stock: Stock, material: string): boolean {
  return stock.material === "" || stock.material === material;
}

export function sawFor(order: Saw, stock?: Pick<Stock, "saw">): Required<Saw> {
  const { kerf, trim, farTrim = trim } = stock?.saw ?? order;
  return { kerf, trim, farTrim };
}

export function usableLength(order: Saw, stock: Pick<Stock, "length" | "saw">): Rational {
  const { trim, farTrim } = sawFor(order, stock);
  return subtract(stock.length, add(trim, farTrim));
}

/** The usable length, with its room for noise: the most that pieces and the kerfs between them may come to. */
export function capacityOf(order: Saw & MayBeNoisy, stock: Pick<Stock, "length" | "saw">): Rational {
  return usableLength(order, { ...stock, length: roomIn(stock.length, order) });
}

import type { Relation } from "../../../model/problem";
import { ONE, type Rational, ZERO, add, negate } from "../../../numbers/rational";
import { quote } from "../../cells/cell-text";
import {
  type Amount,
  type Coefficients,
  type Draft,
  Refusal,
  asAmount,
  columnNamed,
  isInfinity,
  readDecimal,
  unsupported,
} from "../model-draft";
import type { Token } from "./sections";

export interface Sum {
  readonly coefficients: Coefficients;
  constant: Rational;
}

/** A place in a section's tokens. */
export class Cursor {
  at = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.at + ahead];
  }

  take(kind: Token["kind"]): Token | undefined {
    return this.peek()?.kind === kind ? this.tokens[this.at++] : undefined;
  }

  startsLine(): boolean {
    return this.peek()?.line !== this.peek(-1)?.line;
  }

  /** The refusal for finding something else here than what is wanted. */
  expected(what: string): Refusal {
    const token = this.peek();
    if (token?.text === "->") return new Refusal(unsupported("indicator constraints"));
    if (token && /^[[*^]$/.test(token.text)) return new Refusal(unsupported("products or powers of variables"));
    if (token?.text === "/") return new Refusal("An LP file cannot divide. Write a decimal, or multiply the row up.");
    if (token?.text === ",") return new Refusal("Write numbers with a decimal point, and no commas.");
    const place = token && !this.startsLine() ? `before ${quote(token.text)}` : "at the end of this line";
    return new Refusal(`Write ${what} ${place}.`);
  }
}

export function readRelation(cursor: Cursor): Relation {
  const token = cursor.take("relation");
  if (!token) throw cursor.expected("+, -, <=, >= or =");
  return /[<≤]/.test(token.text) ? "<=" : /[>≥]/.test(token.text) ? ">=" : "=";
}

export function mirrored(relation: Relation): Relation {
  return relation === "=" ? relation : relation === "<=" ? ">=" : "<=";
}

/** A number and a relation, as before a bounded variable or a ranged row. */
export function startsWithLimit(cursor: Cursor): boolean {
  let ahead = 0;
  while (cursor.peek(ahead)?.kind === "sign") ahead++;
  return isAmount(cursor.peek(ahead)) && cursor.peek(ahead + 1)?.kind === "relation";
}

export function readAmount(cursor: Cursor): Amount {
  const isNegative = readSigns(cursor);
  const token = cursor.peek();
  if (!token || !isAmount(token)) throw cursor.expected("a number, with all variables left of the relation,");
  cursor.at++;
  if (token.kind === "name") return isNegative ? "-infinity" : "infinity";
  const value = readDecimal(token.text);
  return asAmount(isNegative ? negate(value) : value);
}

/** Terms and constants, over any number of lines, for as long as signs join them. */
export function readSum(cursor: Cursor, draft: Draft): Sum {
  const sum: Sum = { coefficients: new Map(), constant: ZERO };
  if (!cursor.peek() || cursor.peek()?.kind === "relation") return sum;
  do {
    const isNegative = readSigns(cursor);
    const number = cursor.take("number");
    if (number && cursor.peek()?.text === "*" && cursor.peek(1)?.kind === "name") cursor.at++;
    const name = cursor.take("name");
    if (!number && !name) throw cursor.expected("a number or a variable");
    if (name && /;$|^(nan|inf|infinity)$/i.test(name.text))
      throw new Refusal(`${quote(name.text)} cannot be a variable. Use the CPLEX LP format, with finite coefficients.`);
    const size = number ? readDecimal(number.text) : ONE;
    const value = isNegative ? negate(size) : size;
    if (name) {
      const { index } = columnNamed(draft, name.text);
      sum.coefficients.set(index, add(sum.coefficients.get(index) ?? ZERO, value));
    } else sum.constant = add(sum.constant, value);
  } while (cursor.peek()?.kind === "sign");
  return sum;
}

function isAmount(token: Token | undefined): boolean {
  return token?.kind === "number" || (token?.kind === "name" && isInfinity(token.text));
}

/** Whether they come to a minus. */
function readSigns(cursor: Cursor): boolean {
  let isNegative = false;
  for (let sign = cursor.take("sign"); sign; sign = cursor.take("sign"))
    isNegative = isNegative !== (sign.text !== "+");
  return isNegative;
}

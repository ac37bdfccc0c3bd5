import { type Fraction, lcm, parseFraction } from "./fractions";
import type { Vector } from "./rules";

/** `isUnreadable`: the text is not in the format. Otherwise it is, and what it says does not hold. */
export class Rejection extends Error {
  constructor(
    message: string,
    readonly line: number,
    readonly isUnreadable: boolean,
  ) {
    super(message);
  }
}

const LONGEST_NUMBER = 100_000;
const LONGEST_QUOTE = 30;

/** Reads a certificate a word at a time. */
export class Words {
  private readonly pattern = /[{}]|[^\s{}]+/g;
  private position: number;
  /** The comment lines that open the file. */
  readonly comments: string;

  constructor(private readonly text: string) {
    this.comments = /^\s*(?:%.*\s*)*/.exec(text)?.[0] ?? "";
    this.position = this.pattern.lastIndex = this.comments.length;
  }

  /** Throws, with the line of the word last read. */
  reject(message: string, isUnreadable = false): never {
    let line = 1;
    for (let at = this.text.indexOf("\n"); at >= 0 && at < this.position; at = this.text.indexOf("\n", at + 1)) line++;
    throw new Rejection(message, line, isUnreadable);
  }

  next(wanted: string): string {
    const match = this.pattern.exec(this.text);
    if (!match) this.reject(`The file ends where ${wanted} should be.`, true);
    this.position = match.index;
    return match[0];
  }

  oneOf<Word extends string>(...choices: Word[]): Word {
    const word = this.next(choices.join(" or "));
    return choices.find((choice) => choice === word) ?? this.unexpected(word, choices.join(" or "));
  }

  /** A whole number from 0, and below `end`. */
  count(wanted: string, end = this.text.length, word = this.next(wanted)): number {
    return /^\d+$/.test(word) && Number(word) < end ? Number(word) : this.unexpected(word, wanted);
  }

  fraction(word = this.next("a number")): Fraction {
    return (word.length <= LONGEST_NUMBER && parseFraction(word)) || this.unexpected(word, "a number");
  }

  /** A count, and then so many pairs of an index and a value. */
  pairs(wanted: string, end: number, first?: string): [number, Fraction][] {
    const pairs: [number, Fraction][] = [];
    for (let left = this.count("a count", undefined, first); left > 0; left--)
      pairs.push([this.count(wanted, end), this.fraction()]);
    return pairs;
  }

  /** The word OBJ stands for `objective`. */
  vector(size: number, objective?: Vector): Vector {
    const first = this.next("a count");
    if (first === "OBJ" && objective) return objective;
    const pairs = this.pairs("a variable's number", size, first);
    if (new Set(pairs.map(([index]) => index)).size < pairs.length)
      this.reject("A variable stands twice in one list.", true);
    const den = pairs.reduce((common, [, value]) => lcm(common, value.den), 1n);
    const nums = new Map(
      pairs.filter(([, { num }]) => num !== 0n).map(([index, value]) => [index, value.num * (den / value.den)]),
    );
    return { nums, den };
  }

  end(): void {
    const match = this.pattern.exec(this.text);
    this.position = match?.index ?? this.position;
    if (match) this.unexpected(match[0], "the end of the file");
  }

  private unexpected(word: string, wanted: string): never {
    const quote = word.slice(0, LONGEST_QUOTE).replace(/\p{C}/gu, "?");
    return this.reject(`"${quote}" stands where ${wanted} should be.`, true);
  }
}

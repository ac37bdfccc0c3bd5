// Checks a certificate in the VIPR 1.0 format. This folder imports nothing from the rest of Wholeplan.
import { type Fraction, isInteger, order, roundedDown, roundedUp, show } from "./fractions";
import {
  type Rule,
  type Vector,
  type Way,
  implies,
  isAbsurd,
  isMetBy,
  isSameVector,
  valueOf,
  weightedSum,
} from "./rules";
import { Words } from "./words";

export interface Verified {
  readonly variables: number;
  readonly constraints: number;
  readonly steps: number;
  /** Where the best objective lies, or null if there is no plan. An open end is null. */
  readonly range: { readonly isMaximum: boolean; readonly low: string | null; readonly high: string | null } | null;
}

interface Known extends Rule {
  readonly name: string;
  /** The numbers of the rows that it assumes. */
  readonly assumptions: readonly number[];
}

const WAYS: Record<"L" | "E" | "G", Way> = { L: -1, E: 0, G: 1 };
const NONE: readonly number[] = [];

/** Throws a `Rejection` unless every step holds, and together they prove what the certificate claims. */
export function verify(text: string): Verified {
  return new Checker(new Words(text)).run();
}

class Checker {
  private readonly rows: Known[] = [];
  private readonly wholes = new Set<number>();
  private size = 0;
  private objective: Vector | undefined;

  constructor(private readonly words: Words) {}

  run(): Verified {
    const { words } = this;
    words.oneOf("VER");
    words.oneOf("1.0");
    this.size = this.section("VAR", () => words.next("a variable's name"));
    this.section("INT", () => this.wholes.add(words.count("a variable's number", this.size)));
    words.oneOf("OBJ");
    const isMaximum = words.oneOf("min", "max") === "max";
    const objective = (this.objective = words.vector(this.size));
    words.oneOf("CON");
    const constraints = words.count("a count");
    words.count("the count of bounds", constraints + 1);
    while (this.rows.length < constraints) this.rows.push({ ...this.readRule(), assumptions: NONE });

    words.oneOf("RTP");
    const hasPlan = words.oneOf("infeas", "range") === "range";
    const [low, high] = hasPlan ? [this.readEnd("-inf"), this.readEnd("inf")] : [null, null];
    const [reached, unbeaten] = isMaximum ? [low, high] : [high, low];
    const better: Way = isMaximum ? 1 : -1;
    const values: Fraction[] = [];
    this.section("SOL", () => values.push(valueOf(objective, this.readPlan())));
    if (reached && !values.some((value) => isMetBy(value, { way: better, side: reached })))
      words.reject(`No plan that is listed reaches ${show(reached)}.`);

    const steps = this.section("DER", () => this.rows.push(this.readStep()));
    const goal = unbeaten && { vector: objective, way: -better as Way, side: unbeaten };
    const isProof = (row: Known): boolean =>
      row.assumptions.length === 0 && (goal ? implies(row, goal) : isAbsurd(row));
    if ((goal || !hasPlan) && !this.rows.slice(constraints).some(isProof))
      words.reject(
        `No step shows, without assumptions, that ${unbeaten ? `no plan beats ${show(unbeaten)}` : "there is no plan"}.`,
      );
    words.end();
    const range = hasPlan ? { isMaximum, low: low && show(low), high: high && show(high) } : null;
    return { variables: this.size, constraints, steps, range };
  }

  private section(title: string, readOne: () => unknown): number {
    this.words.oneOf(title);
    const count = this.words.count("a count");
    for (let done = 0; done < count; done++) readOne();
    return count;
  }

  private readEnd(open: string): Fraction | null {
    const word = this.words.next("a number");
    return word === open ? null : this.words.fraction(word);
  }

  private readRule(): Omit<Known, "assumptions"> {
    const { words } = this;
    const name = words.next("a row's name");
    const way = WAYS[words.oneOf("L", "E", "G")];
    return { name, way, side: words.fraction(), vector: words.vector(this.size, this.objective) };
  }

  private readPlan(): Vector {
    const { words } = this;
    const name = words.next("a plan's name");
    const plan = words.vector(this.size);
    for (const [variable, top] of plan.tops)
      if (this.wholes.has(variable) && top % plan.bottom !== 0n)
        words.reject(`In the plan ${name}, variable ${variable} is not whole.`);
    const broken = this.rows.find((row) => !isMetBy(valueOf(row.vector, plan), row));
    return broken ? words.reject(`The plan ${name} breaks ${broken.name}.`) : plan;
  }

  private readStep(): Known {
    const { words } = this;
    const rule = this.readRule();
    words.oneOf("{");
    const reason = words.oneOf("asm", "lin", "rnd", "uns", "sol");
    if (reason === "sol") words.reject(`${rule.name} rests on a plan, which proves nothing about others.`);
    const assumptions =
      reason === "asm"
        ? [this.rows.length]
        : reason === "uns"
          ? this.checkJoin(rule)
          : this.checkSum(rule, reason === "rnd");
    words.oneOf("}");
    if (!isInteger(words.fraction())) words.reject("A step must end with a whole number, such as -1.", true);
    return { ...rule, assumptions };
  }

  /** Gives the assumptions that it rests on, as does the next. */
  private checkSum(rule: Omit<Known, "assumptions">, isRounded: boolean): readonly number[] {
    const { words, rows } = this;
    const parts = words
      .pairs("the number of an earlier row", rows.length)
      .map(([row, multiplier]) => [rows[row], multiplier] as const);
    let sum = weightedSum(parts) ?? words.reject(`The rows that ${rule.name} adds up do not all point one way.`);
    if (isRounded && !this.isWhole(sum.vector)) words.reject(`${rule.name} rounds a sum that need not be whole.`);
    if (isRounded && sum.way !== 0) sum = { ...sum, side: (sum.way > 0 ? roundedUp : roundedDown)(sum.side) };
    else if (isRounded && rule.way !== 0)
      sum = { ...sum, way: rule.way, side: (rule.way > 0 ? roundedUp : roundedDown)(sum.side) };
    if (!implies(sum, rule)) words.reject(`${rule.name} does not follow from the rows that it adds up.`);
    return [...new Set(parts.flatMap(([{ assumptions }, { top }]) => (top === 0n ? NONE : assumptions)))];
  }

  private checkJoin(rule: Omit<Known, "assumptions">): readonly number[] {
    const { words, rows } = this;
    const [first, firstCase, second, secondCase] = [0, 1, 2, 3].map(() =>
      words.count("the number of an earlier row", rows.length),
    );
    const [below, above] = [rows[firstCase], rows[secondCase]].sort((a, b) => a.way - b.way);
    const next = { top: below.side.top + below.side.bottom, bottom: below.side.bottom };
    const isSplit =
      below.way < 0 && above.way > 0 && isSameVector(below.vector, above.vector) && order(next, above.side) === 0n;
    if (!isSplit || !isInteger(below.side) || !this.isWhole(below.vector))
      words.reject(`The two cases that ${rule.name} joins do not cover all whole plans.`);
    if (!implies(rows[first], rule) || !implies(rows[second], rule))
      words.reject(`${rule.name} does not hold in both of its cases.`);
    const left = (row: number, dropped: number): number[] =>
      rows[row].assumptions.filter((assumed) => assumed !== dropped);
    return [...new Set([...left(first, firstCase), ...left(second, secondCase)])];
  }

  private isWhole({ tops, bottom }: Vector): boolean {
    return [...tops].every(([variable, top]) => this.wholes.has(variable) && top % bottom === 0n);
  }
}

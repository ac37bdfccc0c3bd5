// Checks a certificate in the VIPR 1.0 format (Cheung, Gleixner and Steffy, 2017): a mixed-integer program, a claim about
// its optimum, solutions for the primal bound, and derived constraints that end in the dual bound or in a contradiction.
// This folder imports nothing from the rest of Wholeplan.
import { type Fraction, ZERO, isInteger, order, parseFraction, plus, rounded, show } from "./fractions";
import { type Row, type Vector, type Sense, dominates, isAbsurd, isMetBy, isSame, combine, valueOf } from "./rules";
import { Words } from "./words";

/** An open end is null. */
export interface Range {
  readonly isMaximum: boolean;
  readonly low: string | null;
  readonly high: string | null;
}

export interface Verified {
  readonly variables: number;
  readonly constraints: number;
  readonly steps: number;
  /** Where the best objective lies, or null if there is no plan. */
  readonly range: Range | null;
  /** The format has no constant in the objective. Where a comment states one: it, and the range with it added. */
  readonly stated?: { readonly constant: string; readonly range: Range };
}

interface NamedRow extends Row {
  readonly name: string;
  /** The numbers of the rows that it assumes. */
  readonly assumptions: readonly number[];
}

const SENSES: Record<"L" | "E" | "G", Sense> = { L: -1, E: 0, G: 1 };
const CONSTANT = /^% The objective is without its fixed part, (\S{1,5000})\.\s*$/m;
const NONE: readonly number[] = [];

/** Throws a `Rejection` unless every step holds, and together they prove what the certificate claims. */
export function verify(text: string): Verified {
  return new Checker(new Words(text)).run();
}

class Checker {
  private readonly rows: NamedRow[] = [];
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
    while (this.rows.length < constraints) this.rows.push({ ...this.readRow(), assumptions: NONE });

    words.oneOf("RTP");
    const hasPlan = words.oneOf("infeas", "range") === "range";
    const [low, high] = hasPlan ? [this.readEnd("-inf"), this.readEnd("inf")] : [null, null];
    const [primal, dual] = isMaximum ? [low, high] : [high, low];
    const better: Sense = isMaximum ? 1 : -1;
    const goal = dual && { vector: objective, sense: -better as Sense, rhs: dual };
    const isTautology = !goal || (objective.nums.size === 0 && !isAbsurd(goal));
    if (this.size === 0 || (hasPlan && !primal && isTautology))
      words.reject("It claims nothing about the model, so there is nothing to verify.");
    const values: Fraction[] = [];
    this.section("SOL", () => values.push(valueOf(objective, this.readPlan())));
    if (primal && !values.some((value) => isMetBy(value, { sense: better, rhs: primal })))
      words.reject(`No plan that is listed reaches ${show(primal)}.`);

    const steps = this.section("DER", () => this.rows.push(this.readStep()));
    const isProof = (row: NamedRow): boolean =>
      row.assumptions.length === 0 && (goal ? dominates(row, goal) : isAbsurd(row));
    const claim = dual ? `no plan beats ${show(dual)}` : "there is no plan";
    if ((goal || !hasPlan) && !this.rows.slice(constraints).some(isProof))
      words.reject(`No step shows, without assumptions, that ${claim}.`);
    words.end();
    const constant = parseFraction(CONSTANT.exec(words.comments)?.[1] ?? "");
    const rangeWith = (shift: Fraction): Range => {
      const [from, to] = [low, high].map((end) => end && show(plus(end, shift)));
      return { isMaximum, low: from, high: to };
    };
    const stated = hasPlan && constant ? { constant: show(constant), range: rangeWith(constant) } : undefined;
    return { variables: this.size, constraints, steps, range: hasPlan ? rangeWith(ZERO) : null, stated };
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

  private readRow(): Omit<NamedRow, "assumptions"> {
    const { words } = this;
    const name = words.next("a row's name");
    const sense = SENSES[words.oneOf("L", "E", "G")];
    return { name, sense, rhs: words.fraction(), vector: words.vector(this.size, this.objective) };
  }

  private readPlan(): Vector {
    const { words } = this;
    const name = words.next("a plan's name");
    const plan = words.vector(this.size);
    for (const [variable, num] of plan.nums)
      if (this.wholes.has(variable) && num % plan.den !== 0n)
        words.reject(`In the plan ${name}, variable ${variable} is not whole.`);
    const broken = this.rows.find((row) => !isMetBy(valueOf(row.vector, plan), row));
    return broken ? words.reject(`The plan ${name} breaks ${broken.name}.`) : plan;
  }

  private readStep(): NamedRow {
    const { words } = this;
    const rule = this.readRow();
    words.oneOf("{");
    const reason = words.oneOf("asm", "lin", "rnd", "uns", "sol");
    if (reason === "sol") words.reject(`${rule.name} rests on a plan, which proves nothing about others.`);
    const assumptions =
      reason === "asm"
        ? [this.rows.length]
        : reason === "uns"
          ? this.checkUnsplit(rule)
          : this.checkCombination(rule, reason === "rnd");
    words.oneOf("}");
    if (!isInteger(words.fraction())) words.reject("A step must end with a whole number, such as -1.", true);
    return { ...rule, assumptions };
  }

  /** The reasons `lin` and `rnd`. Gives the assumptions that the step inherits. */
  private checkCombination(rule: Omit<NamedRow, "assumptions">, isRounded: boolean): readonly number[] {
    const { words, rows } = this;
    const parts = words
      .pairs("the number of an earlier row", rows.length)
      .map(([row, multiplier]) => [rows[row], multiplier] as const);
    let sum = combine(parts) ?? words.reject(`The rows that ${rule.name} adds up do not all point one way.`);
    if (isRounded && !this.isWhole(sum.vector)) words.reject(`${rule.name} rounds a sum that need not be whole.`);
    if (isRounded && sum.sense === 0) words.reject(`${rule.name} rounds an equality, which VIPR does not allow.`);
    if (isRounded) sum = { ...sum, rhs: rounded(sum.rhs, BigInt(sum.sense)) };
    if (!dominates(sum, rule)) words.reject(`${rule.name} does not follow from the rows that it adds up.`);
    return [...new Set(parts.flatMap(([{ assumptions }, { num }]) => (num === 0n ? NONE : assumptions)))];
  }

  /** The reason `uns`, which joins the two sides of a split. Gives the assumptions that are left. */
  private checkUnsplit(rule: Omit<NamedRow, "assumptions">): readonly number[] {
    const { words, rows } = this;
    const [first, firstCase, second, secondCase] = [0, 1, 2, 3].map(() =>
      words.count("the number of an earlier row", rows.length),
    );
    const [below, above] = [rows[firstCase], rows[secondCase]].sort((a, b) => a.sense - b.sense);
    const next = { num: below.rhs.num + below.rhs.den, den: below.rhs.den };
    const isSplit =
      below.sense < 0 && above.sense > 0 && isSame(below.vector, above.vector) && order(next, above.rhs) === 0n;
    if (!isSplit || !isInteger(below.rhs) || !this.isWhole(below.vector))
      words.reject(`The two cases that ${rule.name} joins do not cover all whole plans.`);
    if (!dominates(rows[first], rule) || !dominates(rows[second], rule))
      words.reject(`${rule.name} does not hold in both of its cases.`);
    const left = (row: number, dropped: number): number[] =>
      rows[row].assumptions.filter((assumed) => assumed !== dropped);
    return [...new Set([...left(first, firstCase), ...left(second, secondCase)])];
  }

  private isWhole({ nums, den }: Vector): boolean {
    return [...nums].every(([variable, num]) => this.wholes.has(variable) && num % den === 0n);
  }
}

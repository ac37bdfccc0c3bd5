// Writes down, in exact fractions, each step that the search takes on the strength of a safe bound.
import type { Plan } from "../../../model/problem";
import { ONE, type Rational, abs, compare, equals, isZero, multiply, rational, sign } from "../../../numbers/rational";
import { Interruption } from "../../budget";
import type { Domain } from "../model/domain";
import { type Fact, type Form, type Inequality, type Row, wholeLimitOf, wholesOf } from "../model/row";
import type { System } from "../model/system";
import { exactSum } from "./exact-sum";
import { NO_TARGET, type Weights } from "./safe-sum";
import { boundText, formText, headText, pairsText, ruleText } from "./vipr-text";

/** The bounds as they were when a fact was found. */
type Bounds = (key: number) => { readonly value: number; readonly fact: Fact | undefined };

/** Lines of the certificate, each with its multiplier, that add up to `target ≥ bound`. */
interface Combination {
  readonly parts: readonly (readonly [line: number, multiplier: Rational])[];
  readonly bound: Rational;
  readonly isEquality: boolean;
}

/** Longer chains are written at once, to spare the stack. */
const LONGEST_CHAIN = 200;

export class Certifier {
  private readonly head: string;
  private readonly lines: string[] = [];
  private readonly firstLine: number;
  private characters: number;
  /** What every closed branch comes to. */
  private readonly claim: string;
  private readonly tautology = later(() => this.write("G 0 0", "lin 0"));

  /** `best` is the plan to be proven, with its value on the system's scale; null if there is to be none. */
  constructor(
    private readonly system: System,
    private readonly domain: Domain,
    private readonly best: { readonly plan: Plan; readonly value: Rational } | null,
    private readonly mostCharacters: number,
  ) {
    const stated = best && { plan: best.plan, value: multiply(best.value, system.objectiveUnit) };
    this.claim = stated ? ruleText(sign(system.objectiveUnit) > 0 ? ">=" : "<=", stated.value, "OBJ") : "G 1 0";
    this.head = headText(system, stated);
    this.characters = this.head.length;
    let count = 0;
    const given = (line: number): Fact => ({ line: () => line });
    system.bounds.forEach((bound, key) => {
      if (!bound) return;
      const [line, rounded] = [count++, domain.exact(key) ?? bound];
      domain.facts[key] = equals(bound, rounded)
        ? given(line)
        : later(() => this.write(boundText(key, rounded), `rnd 1 ${line} 1`));
    });
    for (const row of system.rows) row.fact = given(count++);
    this.firstLine = count;
  }

  /** Once the whole search is closed. */
  text(): string {
    return `${[this.head, `DER ${this.lines.length}`, ...this.lines].join("\n")}\n`;
  }

  assume(key: number, value: number): Fact {
    return later(() => this.write(boundText(key, rational(value)), "asm"));
  }

  assumeSplit(form: Form, below: number): [Fact, Fact] {
    const side = (relation: "<=" | ">=", limit: bigint): Fact =>
      later(() => this.write(ruleText(relation, rational(limit), formText(form)), "asm"));
    return [side("<=", BigInt(below)), side(">=", BigInt(below) + 1n)];
  }

  boundFrom({ row, sign: direction }: Inequality, at: number, value: number): Fact {
    const bounds = this.boundsNow(row.columns);
    const depth = 1 + keysOf(row.columns).reduce((most, key) => Math.max(most, this.domain.facts[key]?.depth ?? 0), 0);
    const fact = later(() => {
      const [column, coefficient] = [row.columns[at], BigInt(direction) * wholesOf(row)[at]];
      const key = 2 * column + Number(coefficient < 0n);
      const target = { columns: [column], values: Float64Array.of(Number(coefficient)), wholes: [coefficient] };
      const sum = this.combine(target, { rows: [row], values: [direction] }, bounds);
      const rule = boundText(key, this.domain.exact(key, value) ?? ONE);
      return this.derive(rule, sum, this.system.isWhole[column] === 1, rational(1n, coefficient));
    });
    if (depth < LONGEST_CHAIN) return { line: fact.line, depth };
    fact.line();
    return fact;
  }

  /** A cut holds by one sum, or by one on each side of a split. */
  cut(cut: Row, sides: readonly Weights[], split: readonly [Row, Row] | null): Fact {
    const forms = [cut, ...sides.flatMap(({ rows }) => rows)];
    const bounds = this.boundsNow([...new Set(forms.flatMap(({ columns }) => columns))]);
    return later(() => {
      const rule = ruleText(">=", rational(wholeLimitOf(cut)), formText(cut));
      const [down, up] = sides.map((weights) => this.derive(rule, this.combine(cut, weights, bounds), cut.isWhole));
      return split ? this.write(rule, `uns ${down} ${lineOf(split[0].fact)} ${up} ${lineOf(split[1].fact)}`) : down;
    });
  }

  /** The branch in hand holds no plan. */
  closeByRay(weights: Weights): number {
    return this.derive(this.claim, this.combine(NO_TARGET, weights), false);
  }

  closeByBounds(column: number): number {
    const [lower, upper] = [0, 1].map((side) => lineOf(this.domain.facts[2 * column + side]));
    return this.write(this.claim, `lin 2 ${lower} 1 ${upper} -1`);
  }

  /** The branch in hand holds no better plan. */
  closeByDuals(weights: Weights): number {
    const { objective, objectiveUnit } = this.system;
    const sum = this.combine(objective, weights);
    const isRounded = this.best !== null && compare(sum.bound, this.best.value) < 0;
    if (!isRounded || equals(abs(objectiveUnit), ONE)) return this.derive(this.claim, sum, isRounded, objectiveUnit);
    // Only in lowest terms can the objective be rounded.
    const inSteps = this.derive(ruleText(">=", this.best.value, formText(objective)), sum, true);
    return this.write(this.claim, `lin ${pairsText([[inSteps, objectiveUnit]])}`);
  }

  join(down: number, below: Fact | undefined, up: number, above: Fact | undefined): number {
    return this.write(this.claim, `uns ${down} ${lineOf(below)} ${up} ${lineOf(above)}`);
  }

  private readonly current: Bounds = (key) => ({ value: this.domain.bounds[key], fact: this.domain.facts[key] });

  private boundsNow(columns: readonly number[]): Bounds {
    const keys = keysOf(columns);
    const kept = keys.map(this.current);
    let places: Map<number, number> | undefined;
    return (key) => kept[(places ??= new Map(keys.map((each, place) => [each, place]))).get(key) ?? -1];
  }

  private combine(target: Form, weights: Weights, bounds = this.current): Combination {
    const sum = exactSum(target, weights, (key) => this.domain.exact(key, bounds(key).value));
    if (!sum) throw new Error("A step of the proof does not hold in exact arithmetic.");
    const { bound, multipliers, charges, denominator } = sum;
    const parts = [
      ...weights.rows.map(({ fact, scale }, at) => [lineOf(fact), multiply(multipliers[at], scale)] as const),
      ...[...charges].map(([key, charge]) => [lineOf(bounds(key).fact), rational(charge, denominator)] as const),
    ];
    const isEquality = charges.size === 0 && weights.rows.every((row, at) => row.isEquality || isZero(multipliers[at]));
    return { parts, bound, isEquality };
  }

  private derive(rule: string, { parts, isEquality }: Combination, isRounded: boolean, factor = ONE): number {
    // VIPR rounds only inequalities, and adding 0 ≥ 0 makes one of an equality.
    const all = isRounded && isEquality ? [...parts, [this.tautology.line(), ONE] as const] : parts;
    const pairs = pairsText(all.map(([line, multiplier]) => [line, multiply(multiplier, factor)]));
    return this.write(rule, `${isRounded ? "rnd" : "lin"} ${pairs}`);
  }

  private write(rule: string, reason: string): number {
    const line = this.firstLine + this.lines.length;
    const text = `d${line} ${rule} { ${reason} } -1`;
    this.characters += text.length + 1;
    if (this.characters > this.mostCharacters) throw new Interruption("work-limit");
    this.lines.push(text);
    return line;
  }
}

function keysOf(columns: readonly number[]): number[] {
  return columns.flatMap((column) => [2 * column, 2 * column + 1]);
}

/** A fact that is written only if some step needs it. */
function later(write: () => number): Fact {
  let line: number | undefined;
  return { line: () => (line ??= write()) };
}

function lineOf(fact: Fact | undefined): number {
  if (!fact) throw new Error("A step of the proof rests on something that was not proven.");
  return fact.line();
}

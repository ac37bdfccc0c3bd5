// Proof logging: redoes each safe bound of the search in exact arithmetic, as a derivation in a VIPR certificate.
import type { Plan } from "../../../model/problem";
import { ONE, type Rational, abs, compare, equals, isZero, multiply, rational, sign } from "../../../numbers/rational";
import { Interruption } from "../../budget";
import type { Domain } from "../model/domain";
import { type ProofLine, type Form, type Inequality, type Row, wholeLimitOf, wholesOf } from "../model/row";
import type { System } from "../model/system";
import { exactBound } from "./exact-bound";
import { NO_TARGET, type Multipliers } from "./safe-bound";
import { boundText, formText, headText, pairsText, ruleText } from "./vipr-text";

/** A snapshot of the domain, since a line may be written long after it was derived. */
type Bounds = (key: number) => { readonly value: number; readonly proof: ProofLine | undefined };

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
  /** What is derived at every pruned node: the bound on the objective, or a contradiction. */
  private readonly claim: string;
  private readonly tautology = later(() => this.write("G 0 0", "lin 0"));

  /** `best` is the optimum to certify, with its value on the system's scale, or null to certify infeasibility. */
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
    const given = (line: number): ProofLine => ({ line: () => line });
    system.bounds.forEach((bound, key) => {
      if (!bound) return;
      const [line, rounded] = [count++, domain.exact(key) ?? bound];
      domain.proofs[key] = equals(bound, rounded)
        ? given(line)
        : later(() => this.write(boundText(key, rounded), `rnd 1 ${line} 1`));
    });
    for (const row of system.rows) row.proof = given(count++);
    this.firstLine = count;
  }

  /** The certificate, which is complete once every node is closed. */
  text(): string {
    return `${[this.head, `DER ${this.lines.length}`, ...this.lines].join("\n")}\n`;
  }

  assume(key: number, value: number): ProofLine {
    return later(() => this.write(boundText(key, rational(value)), "asm"));
  }

  assumeSplit(form: Form, below: number): [ProofLine, ProofLine] {
    const side = (relation: "<=" | ">=", limit: bigint): ProofLine =>
      later(() => this.write(ruleText(relation, rational(limit), formText(form)), "asm"));
    return [side("<=", BigInt(below)), side(">=", BigInt(below) + 1n)];
  }

  boundFrom({ row, sign: direction }: Inequality, at: number, value: number): ProofLine {
    const bounds = this.boundsNow(row.columns);
    const depth = 1 + keysOf(row.columns).reduce((most, key) => Math.max(most, this.domain.proofs[key]?.depth ?? 0), 0);
    const proof = later(() => {
      const [column, coefficient] = [row.columns[at], BigInt(direction) * wholesOf(row)[at]];
      const key = 2 * column + Number(coefficient < 0n);
      const target = { columns: [column], values: Float64Array.of(Number(coefficient)), wholes: [coefficient] };
      const sum = this.combine(target, { rows: [row], values: [direction] }, bounds);
      const rule = boundText(key, this.domain.exact(key, value) ?? ONE);
      return this.derive(rule, sum, this.system.isWhole[column] === 1, rational(1n, coefficient));
    });
    if (depth < LONGEST_CHAIN) return { line: proof.line, depth };
    proof.line();
    return proof;
  }

  /** A cut follows from one combination of rows, or from one in each case of a split. */
  cut(cut: Row, sides: readonly Multipliers[], split: readonly [Row, Row] | null): ProofLine {
    const forms = [cut, ...sides.flatMap(({ rows }) => rows)];
    const bounds = this.boundsNow([...new Set(forms.flatMap(({ columns }) => columns))]);
    return later(() => {
      const rule = ruleText(">=", rational(wholeLimitOf(cut)), formText(cut));
      const [down, up] = sides.map((multipliers) =>
        this.derive(rule, this.combine(cut, multipliers, bounds), cut.isWhole),
      );
      return split ? this.write(rule, `uns ${down} ${lineOf(split[0].proof)} ${up} ${lineOf(split[1].proof)}`) : down;
    });
  }

  /** The current node is infeasible, by a Farkas ray. */
  closeByRay(multipliers: Multipliers): number {
    return this.derive(this.claim, this.combine(NO_TARGET, multipliers), false);
  }

  closeByBounds(column: number): number {
    const [lower, upper] = [0, 1].map((side) => lineOf(this.domain.proofs[2 * column + side]));
    return this.write(this.claim, `lin 2 ${lower} 1 ${upper} -1`);
  }

  /** The current node's dual bound reaches the optimum. */
  closeByDuals(multipliers: Multipliers): number {
    const { objective, objectiveUnit } = this.system;
    const sum = this.combine(objective, multipliers);
    const isRounded = this.best !== null && compare(sum.bound, this.best.value) < 0;
    if (!isRounded || equals(abs(objectiveUnit), ONE)) return this.derive(this.claim, sum, isRounded, objectiveUnit);
    // Only in lowest terms can the objective be rounded.
    const inSteps = this.derive(ruleText(">=", this.best.value, formText(objective)), sum, true);
    return this.write(this.claim, `lin ${pairsText([[inSteps, objectiveUnit]])}`);
  }

  join(down: number, below: ProofLine | undefined, up: number, above: ProofLine | undefined): number {
    return this.write(this.claim, `uns ${down} ${lineOf(below)} ${up} ${lineOf(above)}`);
  }

  private readonly current: Bounds = (key) => ({ value: this.domain.bounds[key], proof: this.domain.proofs[key] });

  private boundsNow(columns: readonly number[]): Bounds {
    const keys = keysOf(columns);
    const kept = keys.map(this.current);
    let places: Map<number, number> | undefined;
    return (key) => kept[(places ??= new Map(keys.map((each, place) => [each, place]))).get(key) ?? -1];
  }

  private combine(target: Form, multipliers: Multipliers, bounds = this.current): Combination {
    const sum = exactBound(target, multipliers, (key) => this.domain.exact(key, bounds(key).value));
    if (!sum) throw new Error("A step of the proof does not hold in exact arithmetic.");
    const { bound, exact, reducedCosts, denominator } = sum;
    const parts = [
      ...multipliers.rows.map(({ proof, scale }, at) => [lineOf(proof), multiply(exact[at], scale)] as const),
      ...[...reducedCosts].map(([key, cost]) => [lineOf(bounds(key).proof), rational(cost, denominator)] as const),
    ];
    const isEquality =
      reducedCosts.size === 0 && multipliers.rows.every((row, at) => row.isEquality || isZero(exact[at]));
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

/** A line that is written only if some derivation uses it. */
function later(write: () => number): ProofLine {
  let line: number | undefined;
  return { line: () => (line ??= write()) };
}

function lineOf(proof: ProofLine | undefined): number {
  if (!proof) throw new Error("A step of the proof rests on something that was not proven.");
  return proof.line();
}

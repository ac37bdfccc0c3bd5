import { type Rational, ceiling, floor, rational, toNumber } from "../../../numbers/rational";
import { exactly } from "../proof/fractions";
import type { Fact } from "./row";
import { LOWER, type System } from "./system";

export interface Change {
  /** `2 × column + side` */
  readonly key: number;
  readonly value: number;
  readonly fact: Fact | undefined;
}

/** Many changes in little memory: each key with its value after it, and their facts if any has one. */
export interface Changes {
  readonly figures: readonly number[];
  readonly facts?: readonly (Fact | undefined)[];
}

/** The bounds that hold in one part of the search, with the way back. */
export class Domain {
  /** At `2 × column + side`. A stated bound is the nearest double; any other is true as it stands. */
  readonly bounds: Float64Array;
  /** The same, without what was derived for fractional amounts: that follows from the rows, and would blur their corners. */
  readonly lpBounds: Float64Array;
  readonly facts: (Fact | undefined)[];
  private readonly stated: Float64Array;
  private readonly overwritten: Change[] = [];

  constructor(private readonly system: System) {
    this.stated = Float64Array.from(system.usedBounds, (bound, key) => {
      const isLower = key % 2 === LOWER;
      if (!bound) return isLower ? -Infinity : Infinity;
      return system.isWhole[key >> 1] ? Number(isLower ? ceiling(bound) : floor(bound)) : toNumber(bound);
    });
    this.bounds = this.stated.slice();
    this.lpBounds = this.stated.slice();
    this.facts = system.bounds.map(() => undefined);
  }

  get depth(): number {
    return this.overwritten.length;
  }

  isFixed(column: number): boolean {
    return this.bounds[2 * column] === this.bounds[2 * column + 1];
  }

  /** What a bound's double stands for. */
  exact(key: number, value = this.bounds[key]): Rational | null {
    if (!Number.isFinite(value)) return null;
    if (this.system.isWhole[key >> 1]) return rational(value);
    return value === this.stated[key] ? this.system.bounds[key] : exactly(value);
  }

  /** The same for an LP's bounds. Where it has none, a derived one will do. */
  exactIn(bounds: Float64Array, key: number): Rational | null {
    return this.exact(key, Number.isFinite(bounds[key]) ? bounds[key] : undefined);
  }

  isTighter(key: number, value: number): boolean {
    return key % 2 === LOWER ? value > this.bounds[key] : value < this.bounds[key];
  }

  tighten(key: number, value: number, fact?: Fact): void {
    if (!this.isTighter(key, value)) return;
    this.overwritten.push({ key, value: this.bounds[key], fact: this.facts[key] });
    this.set(key, value, fact);
  }

  undoTo(depth: number): void {
    for (let at = this.overwritten.length - 1; at >= depth; at--) {
      const { key, value, fact } = this.overwritten[at];
      this.set(key, value, fact);
    }
    this.overwritten.length = depth;
  }

  keyAt(depth: number): number {
    return this.overwritten[depth].key;
  }

  changesSince(depth: number): Changes {
    const keys = this.overwritten.slice(depth).map(({ key }) => key);
    const figures = new Array<number>(2 * keys.length);
    keys.forEach((key, at) => {
      figures[2 * at] = key;
      figures[2 * at + 1] = this.bounds[key];
    });
    return { figures, facts: keys.some((key) => this.facts[key]) ? keys.map((key) => this.facts[key]) : undefined };
  }

  private set(key: number, value: number, fact: Fact | undefined): void {
    this.bounds[key] = value;
    this.facts[key] = fact;
    if (this.system.isWhole[key >> 1]) this.lpBounds[key] = value;
  }
}

import { type Rational, ceiling, floor, rational, toNumber } from "../../../numbers/rational";
import { exactly } from "../proof/fractions";
import type { ProofLine } from "./row";
import { LOWER, type System } from "./system";

export interface Change {
  /** `2 × column + side` */
  readonly key: number;
  readonly value: number;
  readonly proof: ProofLine | undefined;
}

/** Bound changes, packed to save memory: `figures` alternates keys and values. */
export interface Changes {
  readonly figures: readonly number[];
  readonly proofs?: readonly (ProofLine | undefined)[];
}

/** The variables' bounds at the current node, with a trail of changes for backtracking. */
export class Domain {
  /** By key. A stated bound is held as the nearest double; a derived one is valid exactly as it stands. */
  readonly bounds: Float64Array;
  /** For the LP: without the derived bounds of continuous variables, which are redundant and add inexact vertices. */
  readonly lpBounds: Float64Array;
  readonly proofs: (ProofLine | undefined)[];
  private readonly stated: Float64Array;
  private readonly trail: Change[] = [];

  constructor(private readonly system: System) {
    this.stated = Float64Array.from(system.usedBounds, (bound, key) => {
      const isLower = key % 2 === LOWER;
      if (!bound) return isLower ? -Infinity : Infinity;
      return system.isWhole[key >> 1] ? Number(isLower ? ceiling(bound) : floor(bound)) : toNumber(bound);
    });
    this.bounds = this.stated.slice();
    this.lpBounds = this.stated.slice();
    this.proofs = system.bounds.map(() => undefined);
  }

  get depth(): number {
    return this.trail.length;
  }

  isFixed(column: number): boolean {
    return this.bounds[2 * column] === this.bounds[2 * column + 1];
  }

  /** The exact value of a bound, or null if it is infinite. */
  exact(key: number, value = this.bounds[key]): Rational | null {
    if (!Number.isFinite(value)) return null;
    if (this.system.isWhole[key >> 1]) return rational(value);
    return value === this.stated[key] ? this.system.bounds[key] : exactly(value);
  }

  /** `exact` for an LP's bounds, falling back on the derived bound where the LP's is infinite. */
  exactIn(bounds: Float64Array, key: number): Rational | null {
    return this.exact(key, Number.isFinite(bounds[key]) ? bounds[key] : undefined);
  }

  isTighter(key: number, value: number): boolean {
    return key % 2 === LOWER ? value > this.bounds[key] : value < this.bounds[key];
  }

  tighten(key: number, value: number, proof?: ProofLine): void {
    if (!this.isTighter(key, value)) return;
    this.trail.push({ key, value: this.bounds[key], proof: this.proofs[key] });
    this.set(key, value, proof);
  }

  undoTo(depth: number): void {
    for (let at = this.trail.length - 1; at >= depth; at--) {
      const { key, value, proof } = this.trail[at];
      this.set(key, value, proof);
    }
    this.trail.length = depth;
  }

  keyAt(depth: number): number {
    return this.trail[depth].key;
  }

  changesSince(depth: number): Changes {
    const keys = this.trail.slice(depth).map(({ key }) => key);
    const figures = new Array<number>(2 * keys.length);
    keys.forEach((key, at) => {
      figures[2 * at] = key;
      figures[2 * at + 1] = this.bounds[key];
    });
    return { figures, proofs: keys.some((key) => this.proofs[key]) ? keys.map((key) => this.proofs[key]) : undefined };
  }

  private set(key: number, value: number, proof: ProofLine | undefined): void {
    this.bounds[key] = value;
    this.proofs[key] = proof;
    if (this.system.isWhole[key >> 1]) this.lpBounds[key] = value;
  }
}

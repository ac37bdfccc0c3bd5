import { type Rational, commonUnit, isWhole, isZero, negate, sign } from "../../numbers/rational";
import { type MayBeNoisy, roomIn } from "../noise";
import type { Definition, LinearExpr, Variable } from "../problem";
import { isConstant, exprKey, stepOf, variableExpr } from "../expressions";
import { exprsIn } from "./values";

/** Where parts are being made. */
export interface Origin {
  readonly list: PartList;
  /** The address of the formula. */
  readonly place: string;
  /** The function, for the names of the parts that are its value. */
  readonly use?: string;
}

const PART_NAMES: Record<Definition["kind"], string> = {
  extreme: "extreme",
  rounded: "rounding",
  positive: "test",
  any: "test",
  choice: "choice",
  ratio: "ratio",
};

/** A model's variables, growing by the parts of its formulas. A part that two formulas share is made once. */
export class PartList {
  readonly variables: Variable[] = [];
  /** In all definitions together. */
  terms = 0;
  /** A test or a rounding holds a noisy figure. */
  noisy = false;
  private readonly indexes = new Map<string, number>();
  private readonly stepped = new Set<number>();
  private readonly ratios = new Map<number, readonly number[]>();

  constructor(variables: readonly Variable[]) {
    for (const variable of variables) this.push(variable);
  }

  add({ place, use }: Origin, definition: Definition): LinearExpr {
    const key = keyOf(definition);
    const known = this.indexes.get(key);
    if (known !== undefined) return variableExpr(known);
    const { kind } = definition;
    const isTest = kind === "positive" || kind === "any";
    const step = kind === "extreme" || kind === "choice" ? this.commonStep(definition.of) : undefined;
    const part: Variable = {
      name: `${("direction" in definition && use) || PART_NAMES[kind]} in ${place}`,
      kind: isTest ? "binary" : kind === "rounded" || (step && isWhole(step)) ? "integer" : "continuous",
      lower: null,
      upper: null,
      definition,
      ...(step && { step }),
      place,
    };
    return variableExpr(this.push(part, key));
  }

  push(variable: Variable, key = variable.definition && keyOf(variable.definition)): number {
    const index = this.variables.push(variable) - 1;
    const { kind, definition } = variable;
    if (kind === "binary") this.stepped.add(index);
    if (!definition || !key) return index;
    if (!variable.lower) this.indexes.set(key, index);
    for (const { terms } of exprsIn(definition)) this.terms += terms.length;
    if (definition.kind === "ratio") this.ratios.set(index, [index]);
    if (definition.kind !== "choice") return index;
    if (definition.of.every((side) => this.isStepped(side))) this.stepped.add(index);
    const ratios = new Set(definition.of.flatMap((side) => this.ratiosIn(side)));
    if (ratios.size > 0) this.ratios.set(index, [...ratios]);
    return index;
  }

  /** Going by signs alone, which no change of a limit can upset. */
  isNeverNegative({ constant, terms }: LinearExpr): boolean {
    const isNonNegative = ({ kind, lower }: Variable): boolean =>
      kind === "binary" || (lower !== null && isZero(lower));
    return (
      sign(constant) >= 0 &&
      terms.every(({ variable, coefficient }) => sign(coefficient) > 0 && isNonNegative(this.variables[variable]))
    );
  }

  /**
   * The side lowered by its noise, so that noise cannot lift it over a point. A fractional amount would move into that
   * room, where Excel finds it on the other side of the point, so a side with one stays as it is.
   */
  lessNoise(side: LinearExpr, owner: MayBeNoisy): LinearExpr {
    this.noisy ||= Boolean(owner.noisy);
    if (!owner.noisy || !stepOf(this.variables, side.terms)) return side;
    // Either what it adds shrinks or what it takes away grows. Both would count the room twice.
    const half = side.terms.some(({ coefficient }) => sign(coefficient) > 0) ? 1 : -1;
    const move = (figure: Rational): Rational =>
      sign(figure) === half ? negate(roomIn(negate(figure), owner)) : figure;
    return {
      constant: move(side.constant),
      terms: side.terms.map((term) => ({ ...term, coefficient: move(term.coefficient) })),
    };
  }

  /** It is made of yes-or-no variables and choices among fixed numbers, so it can multiply an amount. */
  isStepped({ terms }: LinearExpr): boolean {
    return terms.every(({ variable }) => this.stepped.has(variable));
  }

  /** Those that its value is made from. A test of a ratio holds none. */
  ratiosIn({ terms }: LinearExpr): number[] {
    return this.ratios.size === 0 ? [] : terms.flatMap(({ variable }) => this.ratios.get(variable) ?? []);
  }

  private commonStep(sides: readonly LinearExpr[]): Rational | null {
    const steps = sides.flatMap((side) => [
      side.constant,
      ...(isConstant(side) ? [] : [stepOf(this.variables, side.terms)]),
    ]);
    return steps.every((step) => step !== null) ? commonUnit(steps) : null;
  }
}

function keyOf(definition: Definition): string {
  return [
    definition.kind,
    "direction" in definition && definition.direction,
    ...exprsIn(definition).map(exprKey),
  ].join();
}

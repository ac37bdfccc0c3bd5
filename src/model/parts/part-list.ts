import { type Rational, commonUnit, isWhole, isZero, sign } from "../../numbers/rational";
import type { Definition, Side, Variable } from "../problem";
import { isConstant, sideKey, stepOf, variableSide } from "../sides";
import { sidesIn } from "./values";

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
  private readonly indexes = new Map<string, number>();
  private readonly stepped = new Set<number>();
  private readonly ratios = new Map<number, readonly number[]>();

  constructor(variables: readonly Variable[]) {
    for (const variable of variables) this.push(variable);
  }

  add({ place, use }: Origin, definition: Definition): Side {
    const key = keyOf(definition);
    const known = this.indexes.get(key);
    if (known !== undefined) return variableSide(known);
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
    return variableSide(this.push(part, key));
  }

  push(variable: Variable, key = variable.definition && keyOf(variable.definition)): number {
    const index = this.variables.push(variable) - 1;
    const { kind, definition } = variable;
    if (kind === "binary") this.stepped.add(index);
    if (!definition || !key) return index;
    if (!variable.lower) this.indexes.set(key, index);
    for (const { terms } of sidesIn(definition)) this.terms += terms.length;
    if (definition.kind === "ratio") this.ratios.set(index, [index]);
    if (definition.kind !== "choice") return index;
    if (definition.of.every((side) => this.isStepped(side))) this.stepped.add(index);
    const ratios = new Set(definition.of.flatMap((side) => this.ratiosIn(side)));
    if (ratios.size > 0) this.ratios.set(index, [...ratios]);
    return index;
  }

  /** Going by signs alone, which no change of a limit can upset. */
  isNeverNegative({ constant, terms }: Side): boolean {
    const isNonNegative = ({ kind, lower }: Variable): boolean =>
      kind === "binary" || (lower !== null && isZero(lower));
    return (
      sign(constant) >= 0 &&
      terms.every(({ variable, coefficient }) => sign(coefficient) > 0 && isNonNegative(this.variables[variable]))
    );
  }

  /** It is made of yes-or-no variables and choices among fixed numbers, so it can multiply an amount. */
  isStepped({ terms }: Side): boolean {
    return terms.every(({ variable }) => this.stepped.has(variable));
  }

  /** Those that its value is made from. A test of a ratio holds none. */
  ratiosIn({ terms }: Side): number[] {
    return this.ratios.size === 0 ? [] : terms.flatMap(({ variable }) => this.ratios.get(variable) ?? []);
  }

  private commonStep(sides: readonly Side[]): Rational | null {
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
    ...sidesIn(definition).map(sideKey),
  ].join();
}

// A part is an auxiliary variable for one nonlinear step of a formula, such as a MAX or a test, with a `Definition` over
// the variables before it. So every cell is a linear expression in decisions and parts. See engines/piecewise for solving.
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
  /** The Excel function, which names the parts that stand for its value. */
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
  /** The number of terms in all definitions, as a measure of size. */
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
    if (definition.of.every((expr) => this.isStepped(expr))) this.stepped.add(index);
    const ratios = new Set(definition.of.flatMap((expr) => this.ratiosIn(expr)));
    if (ratios.size > 0) this.ratios.set(index, [...ratios]);
    return index;
  }

  /** Judged by signs alone, so that it stays true when a what-if question changes a limit. */
  isNeverNegative({ constant, terms }: LinearExpr): boolean {
    const isNonNegative = ({ kind, lower }: Variable): boolean =>
      kind === "binary" || (lower !== null && isZero(lower));
    return (
      sign(constant) >= 0 &&
      terms.every(({ variable, coefficient }) => sign(coefficient) > 0 && isNonNegative(this.variables[variable]))
    );
  }

  /**
   * The expression lowered by its noise, so that noise cannot lift it over a threshold. One with a continuous variable
   * stays as it is: the search would move into that room, where Excel finds the plan on the threshold's other side.
   */
  lessNoise(expr: LinearExpr, owner: MayBeNoisy): LinearExpr {
    this.noisy ||= Boolean(owner.noisy);
    if (!owner.noisy || !stepOf(this.variables, expr.terms)) return expr;
    // Only the figures of one sign move. Moving both would count the room twice.
    const half = expr.terms.some(({ coefficient }) => sign(coefficient) > 0) ? 1 : -1;
    const move = (figure: Rational): Rational =>
      sign(figure) === half ? negate(roomIn(negate(figure), owner)) : figure;
    return {
      constant: move(expr.constant),
      terms: expr.terms.map((term) => ({ ...term, coefficient: move(term.coefficient) })),
    };
  }

  /** It holds only binaries and choices among constants, so its product with any expression is a choice. */
  isStepped({ terms }: LinearExpr): boolean {
    return terms.every(({ variable }) => this.stepped.has(variable));
  }

  /** The ratio parts in it, directly or as the options of choices. A test of a ratio holds none. */
  ratiosIn({ terms }: LinearExpr): number[] {
    return this.ratios.size === 0 ? [] : terms.flatMap(({ variable }) => this.ratios.get(variable) ?? []);
  }

  private commonStep(exprs: readonly LinearExpr[]): Rational | null {
    const steps = exprs.flatMap((expr) => [
      expr.constant,
      ...(isConstant(expr) ? [] : [stepOf(this.variables, expr.terms)]),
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

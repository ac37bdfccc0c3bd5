// A problem with parts as a linear one, after ampl/mp: a part is tied to its definition only on a side that is pushed.
import { exprsIn } from "../../model/parts/values";
import {
  type Constraint,
  type Definition,
  type Plan,
  type Problem,
  type LinearExpr,
  type Term,
  type Variable,
  directionOf,
} from "../../model/problem";
import {
  ALWAYS,
  NEVER,
  constantExpr,
  directed,
  minus,
  slacksOf,
  substituted,
  variableExpr,
} from "../../model/expressions";
import { type MissingMost, STRICT_MARGIN } from "../../model/solution";
import { ONE, type Rational, ZERO, compare, negate, sign } from "../../numbers/rational";
import { rewritingOf } from "./functions/rewritings";
import { addLadderRows } from "./ladder-rows";
import { propagate } from "./propagate";
import { Ranges, pointOf } from "./ranges";
import { withoutRatioRows } from "./ratios";
import { Rows } from "./rows";

/**
 * Every plan of the problem is one of `linear`, with the same objective. The reverse holds too, with an objective at
 * least as good, unless something is missing, or is strict and was given no margin.
 */
export interface LinearForm {
  /** Its first variables are the problem's decisions. */
  readonly linear: Problem;
  /** The index in `linear` of each variable of the problem that it kept. */
  readonly indexes: ReadonlyMap<number, number>;
  readonly missing: readonly MissingMost[];
  /** The addresses of formulas that hold a fractional amount strictly beyond a point. */
  readonly strict: readonly string[];
  /** The parts that rule out an error, where the limits do not plainly do so. */
  readonly guards: readonly number[];
  /** A plan of the problem, as one of `linear`. */
  restate(plan: Plan): Plan;
}

export const MARGIN = constantExpr(STRICT_MARGIN);

const IMPOSSIBLE: Constraint = { name: "The limits", terms: [], relation: ">=", limit: ONE };

/** For a model as it was read, with no search for bounds. */
export function asLinear(problem: Problem): LinearForm {
  const cleared = withoutRatioRows(problem);
  if (!cleared) throw new Error("A ratio is mixed with another amount.");
  return linearForm(cleared, MARGIN);
}

/** The problem's rows hold no ratios. `margin` is how far beyond a point a fractional amount must be. */
export function linearForm(problem: Problem, margin: LinearExpr = NEVER): LinearForm {
  const variables = problem.variables.map((variable) =>
    variable.definition ? { ...variable, lower: null } : variable,
  );
  const ranges = new Ranges(variables);
  const rules = problem.constraints.flatMap(slacksOf);
  for (const rule of rules) ranges.assume(rule);
  propagate(ranges, rules);
  const guards = problem.variables.flatMap(({ definition, lower }, index) =>
    definition && sign(lower ?? ZERO) > 0 ? index : [],
  );
  const mustHold = (index: number): LinearExpr => minus(variableExpr(index), ALWAYS);
  const openGuards = guards.filter((index) => !ranges.isNeverNegative(mustHold(index)));
  if (openGuards.length > 0) propagate(ranges, [...openGuards.map(mustHold), ...rules]);

  const rows = new Rows(variables, ranges, margin);
  const restated = ranges.isEmpty ? () => NEVER : simplify(variables, ranges);
  const guardRows = guards.map((index): Constraint => ({
    name: variables[index].name,
    ...variableExpr(index),
    relation: ">=",
    limit: ONE,
  }));
  const constraints = [...problem.constraints, ...guardRows].map(({ name, terms, relation, limit }) => {
    const side = restated({ terms, constant: negate(limit) });
    return { name, terms: side.terms, relation, limit: negate(side.constant) };
  });
  const { constant, terms } = restated(problem.objective);
  const objective = { name: problem.objective.name, sense: problem.objective.sense, constant, terms };
  if (!ranges.isEmpty) {
    for (const side of [directed(objective, directionOf(objective)), ...constraints.flatMap(slacksOf)])
      rows.favour(side);
    restrainParts(rows);
  }
  const all = ranges.isEmpty
    ? [IMPOSSIBLE]
    : [...constraints.filter((row) => !slacksOf(row).every(isTrivial)), ...rows.constraints];

  const decisions = problem.variables.flatMap(({ definition }, index) => (definition ? [] : index));
  const kept = [
    ...new Set([
      ...decisions,
      ...[objective, ...all].flatMap(({ terms }) => terms.map(({ variable }) => variable)).sort((a, b) => a - b),
    ]),
  ];
  const indexes = new Map(kept.map((variable, index) => [variable, index]));
  const renumbered = <Row extends { readonly terms: readonly Term[] }>(row: Row): Row => ({
    ...row,
    terms: row.terms
      .map((term) => ({ ...term, variable: indexes.get(term.variable) ?? 0 }))
      .sort((a, b) => a.variable - b.variable),
  });
  const copies = new Map<string, number>();
  const plain = (variable: number, index: number): Variable => {
    const { name, kind, format } = variables[variable];
    const copy = index < decisions.length ? 1 : (copies.get(name) ?? 0) + 1;
    copies.set(name, copy);
    return {
      name: copy > 1 ? `${name} #${copy}` : name,
      kind,
      format,
      ...(ranges.isEmpty ? { lower: ZERO, upper: ZERO } : ranges.ofVariable(variable)),
    };
  };
  return {
    linear: { variables: kept.map(plain), constraints: all.map(renumbered), objective: renumbered(objective) },
    indexes,
    missing: ranges.isEmpty ? [] : missingMosts(rows),
    strict: [...rows.strict].reverse(),
    guards: openGuards,
    restate: (plan) =>
      kept.map((variable): Rational => plan[variable] ?? (rows.switches.get(variable)?.(plan) ? ONE : ZERO)),
  };
}

function isTrivial({ terms, constant }: LinearExpr): boolean {
  return terms.length === 0 && sign(constant) >= 0;
}

/** Drops each part that the ranges make a plain sum, and gives the function that restates a side without them. */
function simplify(variables: Variable[], ranges: Ranges): (side: LinearExpr) => LinearExpr {
  const equals = new Map<number, LinearExpr>();
  const restated = (side: LinearExpr): LinearExpr => substituted(side, (variable) => equals.get(variable));
  variables.forEach(({ definition: given, ...variable }, index) => {
    if (!given || ranges.isEmpty) return;
    const rewriting = rewritingOf(given);
    const part = {
      ...given,
      of: given.of.map(restated),
      ...(given.kind === "choice" && { when: given.when.map(restated) }),
    } as Definition;
    const range = rewriting.range(part, ranges);
    const point = pointOf(range);
    const simpler = point ? constantExpr(point) : rewriting.simplified(part, ranges);
    variables[index] = "kind" in simpler ? { ...variable, definition: simpler } : variable;
    if (!("kind" in simpler)) return void equals.set(index, simpler);
    ranges.limit(index, range);
    const forced = pointOf(ranges.ofVariable(index));
    if (forced) equals.set(index, constantExpr(forced));
  });
  return restated;
}

/** From the last part to the first, since the rows of each push on those before it. */
function restrainParts(rows: Rows): void {
  const { ranges } = rows;
  const tests: number[] = [];
  for (let index = ranges.variables.length - 1; index >= 0; index--) {
    const { definition } = (rows.part = ranges.variables[index]);
    if (!definition) continue;
    const rewriting = rewritingOf(definition);
    const [own, natural] = [ranges.ofVariable(index), rewriting.range(definition, ranges)];
    // Other rows count on its bounds, so where those say more than its definition, they must hold for its true value.
    const directions = ([1, -1] as const).filter((direction) => {
      const [bound, usual] = direction > 0 ? [own.lower, natural.lower] : [own.upper, natural.upper];
      return rows.isPushed(index, direction) || (bound && (!usual || direction * compare(bound, usual) > 0));
    });
    const forced = pointOf(own);
    for (const direction of directions)
      rewriting.restrain(definition, forced ? constantExpr(forced) : variableExpr(index), direction, rows);
    if (directions.length > 0 && !forced) tests.push(index);
  }
  addLadderRows(rows, tests);
}

/** The decisions whose want of a bound leaves a row without its big M. */
function missingMosts({ endless, ranges }: Rows): MissingMost[] {
  const missing = new Map<string, MissingMost>();
  const seen = new Set<string>();
  for (const { side, place } of [...endless].reverse()) {
    const waiting: [LinearExpr, number][] = [[side, -1]];
    for (const [{ terms }, direction] of waiting) {
      for (const { variable, coefficient } of terms) {
        const own = direction * sign(coefficient);
        const bound = own > 0 ? "upper" : "lower";
        const key = `${variable} ${bound}`;
        if (ranges.ofVariable(variable)[bound] || seen.size === seen.add(key).size) continue;
        const { definition } = ranges.variables[variable];
        if (definition) waiting.push(...exprsIn(definition).map((inner): [LinearExpr, number] => [inner, own]));
        else missing.set(key, { variable, side: bound, place });
      }
    }
  }
  return [...missing.values()];
}

// Rewrites a problem with parts as a mixed-integer linear one. solve-piecewise.ts has the formulation and its terms.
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
  constraintOn,
  directed,
  minus,
  residualOf,
  slacksOf,
  substituted,
  variableExpr,
} from "../../model/expressions";
import { type MissingMost, STRICT_MARGIN } from "../../model/solution";
import { ONE, type Rational, ZERO, compare, sign } from "../../numbers/rational";
import { rewritingOf } from "./functions/rewritings";
import { addLadderRows } from "./ladder-rows";
import { propagate } from "./propagate";
import { Ranges, pointOf } from "./ranges";
import { withoutRatioRows } from "./ratios";
import { Rows } from "./rows";

/**
 * A relaxation: every true plan is one of `linear`, with the same objective. It is exact, so that the decisions of each
 * of its plans give a true plan at least as good, if nothing is `missing`, and nothing is `strict` without a margin.
 */
export interface LinearForm {
  /** Its first variables are the problem's decisions. */
  readonly linear: Problem;
  /** The index in `linear` of each variable of the problem that it kept. */
  readonly indexes: ReadonlyMap<number, number>;
  /** The bounds for want of which a row was left out. */
  readonly missing: readonly MissingMost[];
  /** The addresses of formulas that need a strict inequality on a continuous expression. */
  readonly strict: readonly string[];
  /** The conditions that must hold for no formula to be an error, but for those that the bounds already imply. */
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

/** The problem's rows must hold no ratios. A continuous `expr > 0` is written as `expr ≥ margin`. */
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
  const constraints = [
    ...problem.constraints.map((row) => constraintOn(row.name, restated(residualOf(row)), row.relation)),
    ...guards.map((index) => constraintOn(variables[index].name, restated(mustHold(index)))),
  ];
  const { constant, terms } = restated(problem.objective);
  const objective = { name: problem.objective.name, sense: problem.objective.sense, constant, terms };
  if (!ranges.isEmpty) {
    for (const expr of [directed(objective, directionOf(objective)), ...constraints.flatMap(slacksOf)])
      rows.addLocks(expr);
    linkParts(rows);
  }
  const all = ranges.isEmpty
    ? [IMPOSSIBLE]
    : [...constraints.filter((row) => !slacksOf(row).every(isTrivial)), ...rows.constraints];

  const decisions = problem.variables.flatMap(({ definition }, index) => (definition ? [] : index));
  const used = [objective, ...all].flatMap(({ terms }) => terms.map(({ variable }) => variable));
  const kept = [...new Set([...decisions, ...used.sort((a, b) => a - b)])];
  const indexes = new Map(kept.map((variable, index) => [variable, index]));
  const renumbered = <Row extends { readonly terms: readonly Term[] }>(row: Row): Row => ({
    ...row,
    terms: row.terms
      .map((term) => ({ ...term, variable: indexes.get(term.variable) ?? 0 }))
      .sort((a, b) => a.variable - b.variable),
  });
  const copies = new Map<string, number>();
  const columnOf = (variable: number, index: number): Variable => {
    const { name, kind, format } = variables[variable];
    const copy = index < decisions.length ? 1 : (copies.get(name) ?? 0) + 1;
    copies.set(name, copy);
    const bounds = ranges.isEmpty ? { lower: ZERO, upper: ZERO } : ranges.ofVariable(variable);
    return { name: copy > 1 ? `${name} #${copy}` : name, kind, format, ...bounds };
  };
  return {
    linear: { variables: kept.map(columnOf), constraints: all.map(renumbered), objective: renumbered(objective) },
    indexes,
    missing: ranges.isEmpty ? [] : missingBounds(rows),
    strict: [...rows.strict].reverse(),
    guards: openGuards,
    restate: (plan) =>
      kept.map((variable): Rational => plan[variable] ?? (rows.indicators.get(variable)?.(plan) ? ONE : ZERO)),
  };
}

function isTrivial({ terms, constant }: LinearExpr): boolean {
  return terms.length === 0 && sign(constant) >= 0;
}

/** Presolve: drops each part that is linear within the ranges, and returns the substitution that removes them. */
function simplify(variables: Variable[], ranges: Ranges): (expr: LinearExpr) => LinearExpr {
  const equals = new Map<number, LinearExpr>();
  const restated = (expr: LinearExpr): LinearExpr => substituted(expr, (variable) => equals.get(variable));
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
    ranges.tighten(index, range);
    const forced = pointOf(ranges.ofVariable(index));
    if (forced) equals.set(index, constantExpr(forced));
  });
  return restated;
}

/** From the last part to the first, since the rows of each put locks on those before it. */
function linkParts(rows: Rows): void {
  const { ranges } = rows;
  const tests: number[] = [];
  for (let index = ranges.variables.length - 1; index >= 0; index--) {
    const { definition } = (rows.part = ranges.variables[index]);
    if (!definition) continue;
    const rewriting = rewritingOf(definition);
    const [own, natural] = [ranges.ofVariable(index), rewriting.range(definition, ranges)];
    // A bound tighter than the definition implies is a lock too, since other rows rely on it.
    const directions = ([1, -1] as const).filter((direction) => {
      const [bound, usual] = direction > 0 ? [own.lower, natural.lower] : [own.upper, natural.upper];
      return rows.hasLock(index, -direction) || (bound && (!usual || direction * compare(bound, usual) > 0));
    });
    const forced = pointOf(own);
    for (const direction of directions)
      rewriting.link(definition, forced ? constantExpr(forced) : variableExpr(index), direction, rows);
    if (directions.length > 0 && !forced) tests.push(index);
  }
  addLadderRows(rows, tests);
}

/** Traces each omitted row back through the parts, to the decisions whose infinite bounds deny it a big M. */
function missingBounds({ omitted, ranges }: Rows): MissingMost[] {
  const missing = new Map<string, MissingMost>();
  const seen = new Set<string>();
  for (const { expr, place } of [...omitted].reverse()) {
    const waiting: [LinearExpr, number][] = [[expr, -1]];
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

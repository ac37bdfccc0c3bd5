// Shadow prices mislead for whole units, so each answer here comes from solving a changed model.
import { constraintUse } from "../model/check";
import type { SolveOptions } from "../model/options";
import { type Constraint, type Problem, type Term, evaluate, objectiveValue } from "../model/problem";
import type { Solution } from "../model/solution";
import { fromDecimalText } from "../numbers/cell-number";
import {
  type Rational,
  ZERO,
  abs,
  add,
  ceiling,
  commonUnit,
  compare,
  divide,
  multiply,
  negate,
  rational,
  sign,
  subtract,
  toNumber,
} from "../numbers/rational";
import { shadowPrices } from "./shadow-prices";
import { type Ask, type Solve, asker } from "./side-questions";
import { looseningsOf, nearestLimitProblem, withLimit } from "./variations";
import type { LimitGain, StepControl, WhatMore } from "./what-if";

/** With fractional amounts there is no least gain, so this share of the objective counts as one. */
const LEAST_GAIN = rational(1, 1_000_000);

/** For each limit, the smallest change that improves the plan. All of it takes at most the time limit. */
export async function whatMore(
  problem: Problem,
  solve: Solve,
  options: SolveOptions,
  control: StepControl = {},
): Promise<WhatMore> {
  const ask = asker(solve, options, control.signal);
  const total = problem.constraints.length;
  control.onProgress?.({ done: 0, total });
  const base = await ask(problem, 1 / 2);
  const { plan } = base;
  if (base.status !== "optimal" || !plan) return { base, gains: [], prices: null };
  const isContinuous = problem.variables.every(({ kind }) => kind === "continuous");
  const prices = isContinuous ? await shadowPrices(problem, base, (question) => ask(question, 1 / 2)) : null;

  // Binding limits are the likeliest to pay, so they come first in case time runs out.
  const binding = problem.constraints.map((rule) => constraintUse(rule, plan, base.tolerance).binding);
  const gains: LimitGain[] = [];
  for (const [done, constraint] of [...binding.keys()]
    .sort((a, b) => Number(binding[b]) - Number(binding[a]))
    .entries()) {
    const share = Math.min(1 / 2, 4 / (total - done));
    gains[constraint] =
      isContinuous && !binding[constraint]
        ? { constraint, kind: "useless" }
        : await gainOf(problem, objectiveValue(problem.objective, plan), constraint, (question) =>
            ask(question, share),
          );
    control.onProgress?.({ done: done + 1, total });
  }
  return { base, gains, prices };
}

async function gainOf(problem: Problem, best: Rational, constraint: number, ask: Ask): Promise<LimitGain> {
  const { objective } = problem;
  const rule = problem.constraints[constraint];
  const toward = (value: Rational): Rational => (objective.sense === "maximize" ? value : negate(value));
  const wholeStep = stepOf(problem, objective.terms);
  const leastGain = wholeStep ?? multiply(LEAST_GAIN, sign(best) === 0 ? rational(1) : abs(best));
  const better: Constraint = {
    name: "A better plan",
    terms: objective.terms,
    relation: objective.sense === "maximize" ? ">=" : "<=",
    limit: add(subtract(best, objective.constant), toward(leastGain)),
  };
  const answers: Solution[] = [];
  for (const direction of looseningsOf(rule)) {
    answers.push(
      await ask(
        nearestLimitProblem({ ...problem, constraints: [...problem.constraints, better] }, constraint, direction),
      ),
    );
  }
  const [nearest] = answers
    .flatMap(({ plan }) => (plan ? [{ plan, change: subtract(evaluate(rule.terms, plan), rule.limit) }] : []))
    .sort((a, b) => compare(abs(a.change), abs(b.change)));
  if (!nearest)
    return { constraint, kind: answers.every(({ status }) => status === "infeasible") ? "useless" : "unsettled" };

  // Where gains come by degrees, the change found is a hair past the point at which they begin.
  const unit = roundUnit(rule.limit);
  const byDegrees = !wholeStep && !stepOf(problem, rule.terms);
  const isGradual = byDegrees && compare(abs(nearest.change), divide(unit, rational(100))) < 0;
  const change = byDegrees
    ? roundedAway(nearest.change, isGradual ? unit : divide(unit, rational(100)))
    : nearest.change;
  const moved = await ask({ ...withLimit(problem, constraint, add(rule.limit, change)), tieBreaks: [] });
  const gain = moved.objective && toward(subtract(moved.objective, best));
  const proven = moved.status === "optimal" && answers.every(({ proof }) => proof !== "none");
  if (gain && sign(gain) > 0) return { constraint, kind: isGradual ? "gradual" : "step", change, gain, proven };
  // An equality can be overshot, so fall back on the plan that was found.
  return {
    constraint,
    kind: "step",
    change: nearest.change,
    gain: toward(subtract(objectiveValue(objective, nearest.plan), best)),
    proven: false,
  };
}

/** The least by which the sum can change; null if it holds a fractional amount. */
function stepOf({ variables }: Problem, terms: readonly Term[]): Rational | null {
  if (terms.some(({ variable }) => variables[variable].kind === "continuous")) return null;
  return commonUnit(terms.map(({ coefficient }) => coefficient));
}

/** 1, or for a small or a very large limit a power of ten in proportion to it. */
function roundUnit(limit: Rational): Rational {
  const digits = compare(limit, ZERO) === 0 ? 1 : Math.floor(Math.log10(Math.abs(toNumber(limit))));
  return fromDecimalText(`1e${digits < 1 ? digits - 1 : Math.max(0, digits - 2)}`);
}

function roundedAway(value: Rational, unit: Rational): Rational {
  return multiply(unit, rational(BigInt(sign(value)) * ceiling(divide(abs(value), unit))));
}

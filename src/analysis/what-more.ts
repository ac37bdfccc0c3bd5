// Shadow prices mislead for whole units, so each answer here comes from solving a changed model.
import { constraintUse } from "../model/check";
import type { SolveOptions } from "../model/options";
import { hasParts } from "../model/parts/values";
import { type Constraint, type Problem, advantage, directionOf } from "../model/problem";
import { stepOf } from "../model/expressions";
import type { Solution } from "../model/solution";
import { asWritten } from "../model/written-rule";
import { NOISE, fromDecimalText } from "../numbers/cell-number";
import {
  ONE,
  type Rational,
  ZERO,
  abs,
  add,
  ceiling,
  compare,
  divide,
  larger,
  multiply,
  rational,
  sign,
  signed,
  subtract,
  toNumber,
} from "../numbers/rational";
import { shadowPrices } from "./shadow-prices";
import { type Ask, type Solve, asker } from "./side-questions";
import {
  looseningsOf,
  nearestLimits,
  sharingLimit,
  withGivingLimits,
  withLimit,
  withoutRepeatedBounds,
} from "./variations";
import type { Gain, LimitGain, StepControl, WhatMore } from "./what-if";

/** With fractional amounts there is no least gain. One counts from the smaller of these shares. */
const LEAST_GAIN = { ofObjective: rational(1, 1_000_000), ofLeastCoefficient: rational(1, 1000) };
/** Of the objective: what a proof in floating point cannot tell from no gain. */
const FLOATING_NOISE = rational(1, 100_000_000);

const USELESS: Gain = { kind: "useless" };
const UNSETTLED: Gain = { kind: "unsettled" };

/** For each limit, the smallest change that improves the plan. All of it takes at most the time limit. */
export async function whatMore(
  asked: Problem,
  solve: Solve,
  options: SolveOptions,
  control: StepControl = {},
): Promise<WhatMore> {
  const ask = asker(solve, options, control.signal);
  const total = asked.constraints.length;
  control.onProgress?.({ done: 0, total });
  const base = await ask(asked);
  const { plan } = base;
  if (base.status !== "optimal" || !plan) return { base, gains: [], prices: null };
  const problem = { ...withoutRepeatedBounds(asked), tieBreaks: [] };
  const isContinuous = !hasParts(problem) && problem.variables.every(({ kind }) => kind === "continuous");
  const prices = isContinuous ? await shadowPrices(problem, base, ask) : null;

  // Binding limits are the likeliest to pay, so they come first in case time runs out.
  const binding = problem.constraints.map((rule) => constraintUse(rule, plan, base.tolerance).binding);
  const gains: LimitGain[] = [];
  for (const [done, constraint] of [...binding.keys()]
    .sort((a, b) => Number(binding[b]) - Number(binding[a]))
    .entries()) {
    const rows = sharingLimit(problem, constraint);
    const share = Math.min(1 / 2, 4 / (total - done));
    if (!gains[constraint]) {
      const isIdle = isContinuous && !rows.some((row) => binding[row]);
      const gain = isIdle ? USELESS : await gainOf(problem, base, constraint, (question) => ask(question, share));
      for (const row of rows) gains[row] = { ...gain, constraint: row };
    }
    control.onProgress?.({ done: done + 1, total });
  }
  return { base, gains, prices };
}

async function gainOf(problem: Problem, base: Solution, constraint: number, ask: Ask): Promise<Gain> {
  const { objective } = problem;
  const best = base.objective ?? ZERO;
  const wholeStep = stepOf(problem.variables, objective.terms);
  // Among noisy figures, a plan that is better only in the last digits is no better.
  const noise = problem.noisy ? multiply(NOISE, abs(subtract(best, objective.constant))) : ZERO;
  const leastGain = wholeStep ? larger(wholeStep, noise) : await leastFractionalGain(problem, base, constraint, ask);
  if (!leastGain) return USELESS;
  const better: Constraint = {
    name: "A better plan",
    terms: objective.terms,
    relation: objective.sense === "maximize" ? ">=" : "<=",
    limit: add(subtract(best, objective.constant), signed(leastGain, directionOf(objective))),
  };
  const found = await nearestLimits({ ...problem, constraints: [...problem.constraints, better] }, constraint, ask);
  const { figure } = asWritten(problem.constraints[constraint]);
  const [nearest] = found.flatMap(({ limit }) => (limit ? [subtract(limit, figure)] : [])).sort(bySize);
  if (!nearest) return wholeStep && found.every(({ answer }) => answer.status === "infeasible") ? USELESS : UNSETTLED;

  // Where gains come by degrees, the change found is a hair past the point at which they begin.
  const unit = roundUnit(figure);
  const rows = sharingLimit(problem, constraint).map((row) => problem.constraints[row]);
  const byDegrees = !wholeStep && rows.some(({ terms }) => !stepOf(problem.variables, terms));
  const isGradual = byDegrees && compare(abs(nearest), divide(unit, rational(100))) < 0;
  const rounded = byDegrees ? [roundedAway(nearest, isGradual ? unit : divide(unit, rational(100)))] : [];
  // A round change can overshoot an equality.
  for (const change of [...rounded, nearest]) {
    const moved = await ask(withLimit(problem, constraint, add(figure, change)));
    const gain = moved.objective && advantage(objective, moved.objective, best);
    const proven = moved.status === "optimal" && found.every(({ answer }) => answer.proof !== "none");
    if (gain && sign(gain) > 0) return { kind: isGradual ? "gradual" : "step", change, gain, proven };
  }
  return UNSETTLED;
}

/** Null where the limit, however far it gave way, would gain nothing at all. */
async function leastFractionalGain(
  problem: Problem,
  base: Solution,
  constraint: number,
  ask: Ask,
): Promise<Rational | null> {
  const { objective } = problem;
  const best = base.objective ?? ZERO;
  const most = await ask(withGivingLimits(problem, looseningsOf(problem, constraint)));
  const noise = base.proof === "exact" ? ZERO : multiply(FLOATING_NOISE, abs(best));
  const mostGain = most.objective && advantage(objective, most.objective, best);
  const gains = mostGain && compare(mostGain, noise) > 0;
  if (most.status === "optimal" && !gains) return null;
  const [leastCoefficient] = objective.terms.map(({ coefficient }) => abs(coefficient)).sort(compare);
  const [least] = [
    multiply(LEAST_GAIN.ofObjective, sign(best) === 0 ? ONE : abs(best)),
    multiply(LEAST_GAIN.ofLeastCoefficient, leastCoefficient),
    ...(gains ? [mostGain] : []),
  ].sort(compare);
  return compare(least, noise) > 0 ? least : noise;
}

function bySize(first: Rational, second: Rational): number {
  return compare(abs(first), abs(second));
}

/** 1, or for a small or a very large limit a power of ten in proportion to it. */
function roundUnit(limit: Rational): Rational {
  const digits = compare(limit, ZERO) === 0 ? 1 : Math.floor(Math.log10(Math.abs(toNumber(limit))));
  return fromDecimalText(`1e${digits < 1 ? digits - 1 : Math.max(0, digits - 2)}`);
}

function roundedAway(value: Rational, unit: Rational): Rational {
  return multiply(unit, rational(BigInt(sign(value)) * ceiling(divide(abs(value), unit))));
}

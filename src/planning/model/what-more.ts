// Shadow prices mislead for whole units, so each answer here comes from solving a changed model.
import { fromDecimalText } from "../../numbers/cell-number";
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
} from "../../numbers/rational";
import { constraintUse } from "../../model/check";
import type { SolveOptions } from "../../model/options";
import { type Constraint, type Problem, type Term, evaluate, objectiveValue } from "../../model/problem";
import { type Solution, unsolved } from "../../model/solution";
import { looseningsOf, nearestLimitProblem, withLimit } from "../../analysis/variations";
import type { LimitGain, Sweep, SweepRequest, WhatMore } from "../../analysis/what-if";
import { FaultError } from "../../workbook/fault";
import type { Runner, RunControl } from "../../runner/runner";
import { shadowPrices } from "../../analysis/shadow-prices";

export type StepControl = RunControl<{ readonly done: number; readonly total: number }>;

/** Solves within a share of the time left. */
type Ask = (question: Problem, share: number) => Promise<Solution>;

export const MOST_SWEEP_STEPS = 200;
/** With fractional amounts there is no least gain, so this share of the objective counts as one. */
const LEAST_GAIN = rational(1, 1_000_000);

/** For each limit, the smallest change that improves the plan. All of it takes at most the time limit. */
export async function whatMore(
  problem: Problem,
  runner: Runner,
  options: SolveOptions,
  control: StepControl = {},
): Promise<WhatMore> {
  const ask = asker(runner, options, control.signal);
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

export async function sweep(
  problem: Problem,
  request: SweepRequest,
  runner: Runner,
  options: SolveOptions,
  control: StepControl = {},
): Promise<Sweep> {
  const { constraint, from, to, steps } = request;
  if (!Number.isInteger(steps) || steps < 1 || steps > MOST_SWEEP_STEPS || compare(from, to) === 0) {
    throw new FaultError([{ message: `A sweep needs two different ends, and from 1 to ${MOST_SWEEP_STEPS} steps.` }]);
  }
  const ask = asker(runner, options, control.signal);
  const [low, high] = [from, to].sort(compare);
  const points: Sweep["points"][number][] = [];
  for (let done = 0; done <= steps; done++) {
    control.onProgress?.({ done, total: steps + 1 });
    const limit = add(low, multiply(subtract(high, low), rational(done, steps)));
    const { status, objective, plan } = await ask(
      withLimit(problem, constraint, limit),
      Math.min(1, 3 / (steps + 1 - done)),
    );
    points.push({ limit, status, objective, plan });
  }
  return { constraint, points };
}

/** Ten round steps either side of the limit. */
export function defaultSweep({ limit }: Pick<Constraint, "limit">): Omit<SweepRequest, "constraint"> {
  const size = Math.abs(toNumber(limit)) || 20;
  const power = 10 ** Math.floor(Math.log10(size / 20));
  const step = fromDecimalText((([5, 2].find((factor) => factor * power <= size / 20) ?? 1) * power).toPrecision(1));
  const reach = multiply(step, rational(10));
  return { from: subtract(limit, reach), to: add(limit, reach), steps: 20 };
}

function asker(runner: Runner, options: SolveOptions, signal?: AbortSignal): Ask {
  const deadline = performance.now() + options.timeLimitSeconds * 1000;
  return async (question, share) => {
    const timeLimitSeconds = (share * (deadline - performance.now())) / 1000;
    if (signal?.aborted || timeLimitSeconds < 0.005)
      return { ...unsolved("branch-and-cut"), stopReason: signal?.aborted ? "user" : "time-limit" };
    return runner.solve(
      question,
      { ...options, method: "auto", allOptima: false, diagnose: false, timeLimitSeconds },
      { signal },
    );
  };
}

async function gainOf(
  problem: Problem,
  best: Rational,
  constraint: number,
  ask: (question: Problem) => Promise<Solution>,
): Promise<LimitGain> {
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

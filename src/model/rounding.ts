import { type Rational, add, ceiling, floor, rational, sign } from "../numbers/rational";
import { violations } from "./check";
import { type Plan, type Problem, advantage, valueAt } from "./problem";

export interface Rounding {
  readonly direction: keyof typeof ROUNDERS;
  readonly plan: Plan;
  readonly objective: Rational;
  /** The rules that the rounded plan breaks, in words. */
  readonly broken: readonly string[];
}

const ROUNDERS = {
  nearest: (value: Rational): bigint => floor(add(value, rational(1, 2))),
  down: floor,
  up: ceiling,
};

/** What a planner would try with a fractional plan: the best of the three roundings that works, else the nearest. */
export function roundRelaxation(problem: Problem, relaxed: Plan): Rounding {
  const tries = (["nearest", "down", "up"] as const).map((direction): Rounding => {
    const plan = relaxed.map((value, index) =>
      problem.variables[index].kind === "continuous" ? value : rational(ROUNDERS[direction](value)),
    );
    return { direction, plan, objective: valueAt(problem.objective, plan), broken: violations(problem, plan) };
  });
  const working = tries.filter(({ broken }) => broken.length === 0);
  return working.sort((a, b) => sign(advantage(problem.objective, b.objective, a.objective)))[0] ?? tries[0];
}

import type { SolveOptions } from "../model/options";
import type { Problem } from "../model/problem";
import { fromDecimalText } from "../numbers/cell-number";
import { type Rational, add, compare, multiply, rational, subtract, toNumber } from "../numbers/rational";
import { type Solve, asker } from "./side-questions";
import { withLimit } from "./variations";
import type { StepControl, Sweep, SweepRequest } from "./what-if";

export async function sweep(
  problem: Problem,
  request: SweepRequest,
  solve: Solve,
  options: SolveOptions,
  control: StepControl = {},
): Promise<Sweep> {
  const { constraint, from, to, steps } = request;
  const ask = asker(solve, options, control.signal);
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
export function defaultSweep(limit: Rational): Omit<SweepRequest, "constraint"> {
  const size = Math.abs(toNumber(limit)) || 20;
  const power = 10 ** Math.floor(Math.log10(size / 20));
  const step = fromDecimalText((([5, 2].find((factor) => factor * power <= size / 20) ?? 1) * power).toPrecision(1));
  const reach = multiply(step, rational(10));
  return { from: subtract(limit, reach), to: add(limit, reach), steps: 20 };
}

import { whyNotApplicable } from "../engines/accepts";
import { Budget } from "../engines/budget";
import { optimize } from "../engines/choose-engine";
import { listOptima } from "../engines/exact/all-optima";
import { withFractionsAllowed } from "../engines/exact/simplex/canonical";
import { hasNoise, loosened, withRoundBounds, withoutRoomTaken } from "../engines/noise";
import type { RunHighs } from "../engines/highs/run-here";
import { breakTies } from "../engines/tie-breaks";
import { refuseBrokenPlan, violations } from "../model/check";
import type { Diagnosis } from "../model/diagnosis";
import { allowingForNoise } from "../model/noise";
import type { SolveOptions } from "../model/options";
import { hasParts } from "../model/parts/values";
import { type Plan, type Problem, valueAt } from "../model/problem";
import type { Solution } from "../model/solution";
import { equals, isWhole } from "../numbers/rational";
import { asker } from "./side-questions";
import { withoutRepeatedBounds } from "./variations";
import { diagnose } from "./why-not/diagnose";

type Report = (soFar: Solution) => void;

interface Run {
  readonly options: SolveOptions;
  readonly budget: Budget;
  readonly beside?: RunHighs;
}

/** The answer is known already, so the planner should not wait long for its reasons. */
const DIAGNOSIS_SECONDS = 15;

/** Every plan that leaves here, in progress reports too, has passed the check. `beside` runs HiGHS on another thread. */
export async function solve(
  problem: Problem,
  options: SolveOptions,
  onProgress?: Report,
  beside?: RunHighs,
): Promise<Solution> {
  const refusal = whyNotApplicable(problem, options.method);
  if (refusal) throw new Error(refusal);
  const budget = new Budget(options.timeLimitSeconds);
  const asked = options.method === "relaxation" ? withFractionsAllowed(problem) : problem;
  const checked = checker(asked);

  const run = { options, budget, beside };
  const noise = { noisy: hasNoise(asked) };
  const finish = (solution: Solution): Solution =>
    checked({
      ...allowingForNoise(noise.noisy ? withRoundBounds(solution) : solution, noise),
      ...(asked !== problem && !holdsForWholeUnits(problem, solution) && { relaxed: true }),
    });
  const found = await solveFully(loosened(asked), run, onProgress && ((soFar) => onProgress(finish(soFar))));
  const solution = finish(
    noise.noisy ? await withoutRoomTaken(asked, found, (asRead) => solveFully(asRead, run)) : found,
  );
  if (!options.diagnose || (solution.status !== "infeasible" && solution.status !== "unbounded")) return solution;
  onProgress?.(solution);
  const onStage = (diagnosis: Diagnosis): void => onProgress?.({ ...solution, diagnosis });
  const timeLimitSeconds = Math.min(DIAGNOSIS_SECONDS, budget.remainingSeconds());
  const ask = asker((question, sideOptions) => solve(question, sideOptions, undefined, beside), {
    ...options,
    timeLimitSeconds,
  });
  return { ...solution, diagnosis: await diagnose(withoutRepeatedBounds(asked), solution, ask, onStage) };
}

/** The optimum, then the tie-breaks, then the other optima. */
async function solveFully(problem: Problem, { options, budget, beside }: Run, report?: Report): Promise<Solution> {
  if (hasParts(problem)) {
    const { solvePiecewise } = await import(/* webpackChunkName: "piecewise" */ "../engines/piecewise/solve-piecewise");
    return solvePiecewise(problem, {
      optimize: (linear, own, onProgress) => optimize(linear, options, own, onProgress, beside),
      budget,
      allOptima: options.allOptima,
      report,
    });
  }
  const first = await optimize(problem, options, budget, report, beside);
  if (first.status !== "optimal") return first;
  const optimizeStage = (stage: Problem): Promise<Solution> =>
    optimize(stage, { ...options, method: "auto" }, budget, undefined, beside);
  const best = await breakTies(problem, first, optimizeStage, (soFar) => report?.(soFar));
  let optima: Solution["optima"];
  if (options.allOptima && best.plan && best.objective) {
    budget.onTick = () => {};
    report?.({ ...best, optima: { plans: [best.plan], extent: "unfinished" } });
    optima = listOptima(problem, best.plan, best.objective, budget);
  }
  return { ...best, ...(optima && { optima }), seconds: budget.elapsedSeconds() };
}

/** Whether the relaxation's answer is the problem's own as well. */
function holdsForWholeUnits({ variables }: Problem, { status, plan, optima }: Solution): boolean {
  const plans = optima?.plans ?? (plan ? [plan] : []);
  const isWholeIn = (index: number): boolean => plans.length > 0 && plans.every((values) => isWhole(values[index]));
  return status === "infeasible" || variables.every(({ kind }, index) => kind === "continuous" || isWholeIn(index));
}

function checker(problem: Problem): (solution: Solution) => Solution {
  const passed = new WeakSet<Plan>();
  return (solution) => {
    const { objective, tolerance } = solution;
    for (const plan of [solution.plan, ...(solution.optima?.plans ?? [])]) {
      if (!plan || passed.has(plan)) continue;
      const broken = violations(problem, plan, tolerance);
      if (!objective || !equals(objective, valueAt(problem.objective, plan))) broken.push("its objective is misstated");
      refuseBrokenPlan(broken);
      passed.add(plan);
    }
    return solution;
  };
}

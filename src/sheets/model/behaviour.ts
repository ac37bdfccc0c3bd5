import { whyNotApplicable } from "../../engines/accepts";
import type { SheetModel } from "../../input/model/sheet-model";
import { decisionsOf } from "../../model/parts/values";
import type { Solution } from "../../model/solution";
import { capitalized, describeGoal } from "../../model/words";
import { asWritten } from "../../model/written-rule";
import { limitFigures } from "../../report/limits";
import { describeEngine } from "../../report/solution/engine-words";
import { solutionJson } from "../../report/solution/json";
import { solutionReport } from "../../report/solution/solution-report";
import { describeStatus } from "../../report/solution/verdict";
import { goalLabel } from "../../report/solution/words";
import { FaultError } from "../../workbook/fault";
import type { Behaviour, Compared } from "../kind";
import { modelBrief } from "./brief";
import { modelFingerprint } from "./fingerprint";
import { answerCells, inPlaceWrites } from "./in-place";
import { otherOptima } from "./optima";
import type { ModelView } from "./view";

export function modelBehaviour<Model extends SheetModel>(view: ModelView<Model>): Behaviour<Model, Solution> {
  const advice = (): Promise<typeof import("./advice")> => import(/* webpackChunkName: "what-more" */ "./advice");
  return {
    fingerprint: ({ problem }) => modelFingerprint(problem),
    async solve({ problem }, runner, options, control) {
      const refusal = whyNotApplicable(problem, options.method);
      if (refusal) throw new FaultError([{ message: refusal }]);
      return runner.solve(problem, options, control);
    },
    goalFormat: ({ problem }) => problem.objective.format,
    verdict: ({ problem }, solution) => describeStatus(problem, solution),
    blocks: (model, solution, context) => solutionReport(view, model, solution, context),
    json: solutionJson,
    answerCells,
    answerWrites: inPlaceWrites,
    methodObstacle: ({ problem }, method) => whyNotApplicable(problem, method),
    alternatives: otherOptima,
    working: async (...solved) => (await import(/* webpackChunkName: "working" */ "./working")).workingOf(...solved),
    certify: async (...request) =>
      (await import(/* webpackChunkName: "certificate" */ "./certify")).certifyModel(...request),
    exported: async (...request) => (await import(/* webpackChunkName: "export" */ "./export")).exportModel(...request),
    whatMore: async (...request) => (await advice()).whatMoreAdvice(...request),
    sweep: {
      limits: ({ problem }) => problem.constraints.map((rule) => ({ name: rule.name, figure: asWritten(rule).figure })),
      run: async (...request) => (await advice()).sweepAdvice(...request),
    },
    likelyInputs: async ({ constraints, problem }) =>
      constraints.flatMap(({ limit }, index) =>
        limit ? [{ label: problem.constraints[index].name, cell: limit }] : [],
      ),
    compared: (model, solution) => compared(view, model, solution),
    brief: modelBrief(view),
  };
}

function compared<Model extends SheetModel>(view: ModelView<Model>, model: Model, solution: Solution): Compared {
  const { problem } = model;
  const { plan, tolerance } = solution;
  const limits = plan ? limitFigures(problem, plan, tolerance) : [];
  return {
    goal: describeGoal(problem.objective),
    titles: { objective: goalLabel(model), plan: view.planTitle, item: capitalized(view.item) },
    totals: (plan && view.totals?.(model, plan)) ?? [],
    plan: plan ? decisionsOf(problem).map(({ name, format }, index) => [name, plan[index], format]) : [],
    slack: limits.map(({ constraint, slack }) => [constraint.name, slack, constraint.format]),
    notes: [describeEngine(solution)],
  };
}

import type { SheetModel } from "../../input/model/sheet-model";
import type { LimitChange } from "../../model/diagnosis";
import { decisionsOf } from "../../model/parts/values";
import { type Plan, type Problem, type Term, coefficientsOf, valueAt } from "../../model/problem";
import { roundRelaxation } from "../../model/rounding";
import { STRICT_MARGIN, type Solution, asWorked } from "../../model/solution";
import { subtract, toNumber } from "../../numbers/rational";
import { nameCells } from "../../workbook/address";
import { answerJson, numberOrNull } from "../answer-json";
import { advisedLimit, limitFigures, limitJson } from "../limits";
import { describeBound } from "./why-not";

export function solutionJson(model: SheetModel, solution: Solution): Record<string, unknown> {
  const { problem } = model;
  const { plan, tolerance, rewriting } = solution;
  const decisions = decisionsOf(problem);
  const { variables } = asWorked(problem, solution);
  const isDecision = ({ variable }: Term): boolean => variable < decisions.length;
  return {
    ...answerJson(solution),
    method: solution.method,
    relaxation: numberOrNull(solution.relaxation?.objective),
    variables: plan ? decisions.map(({ name }, index) => ({ name, value: toNumber(plan[index]) })) : [],
    constraints: (plan ? limitFigures(model.problem, plan, tolerance) : []).map(
      ({ constraint: { name }, used, relation, limit, slack, binding }) => ({
        name,
        used: toNumber(used),
        relation,
        limit: toNumber(limit),
        slack: toNumber(slack),
        binding,
      }),
    ),
    cuts: solution.cuts.map((cut) => ({
      number: cut.number,
      kind: cut.kind,
      source: cut.source,
      coefficients: coefficientsOf(cut.terms.filter(isDecision), decisions.length).map(toNumber),
      parts:
        rewriting &&
        cut.terms
          .filter((term) => !isDecision(term))
          .map(({ variable, coefficient }) => ({ name: variables[variable].name, coefficient: toNumber(coefficient) })),
      relation: cut.relation,
      limit: toNumber(cut.limit),
      boundBefore: numberOrNull(cut.boundBefore),
      bound: numberOrNull(cut.boundAfter),
    })),
    optima: solution.optima?.plans.map((optimum) => optimum.slice(0, decisions.length).map(toNumber)),
    optimaComplete: solution.optima && solution.optima.extent === "complete",
    tieBreaks:
      plan && problem.tieBreaks?.length
        ? problem.tieBreaks.map((goal, index) => ({
            name: goal.name,
            value: toNumber(valueAt(goal, plan)),
            proven: solution.tieBreaks?.[index] === "proven",
          }))
        : undefined,
    rounding: solution.relaxation ? roundingJson(problem, solution.relaxation.plan) : undefined,
    ...diagnosisJson(model, solution),
    margin: rewriting?.strict && { size: toNumber(STRICT_MARGIN), cells: rewriting.strict },
    errorsRuledOut: rewriting?.guards?.length
      ? rewriting.guards.map((index) => problem.variables[index].place)
      : undefined,
    relaxed: solution.relaxed,
    highs: solution.highs,
    effort: { ...solution.effort, seconds: solution.seconds },
    ...(tolerance && { tolerance: toNumber(tolerance) }),
  };
}

function diagnosisJson(model: SheetModel, { diagnosis, fractionsWouldWork }: Solution): Record<string, unknown> {
  const { problem } = model;
  if (!diagnosis) return {};
  if (diagnosis.kind === "endless")
    return { unbounded: diagnosis.moves.map(({ variable }) => problem.variables[variable].name) };
  const bounds = diagnosis.bounds.map((bound) => describeBound(problem, bound));
  const changes = (list: readonly LimitChange[]): Record<string, unknown>[] =>
    list.map(({ constraint, limit }) => {
      const advised = advisedLimit(model, constraint);
      const change = toNumber(subtract(limit, advised.figure));
      return { ...limitJson(advised), limit: advised.isMargin ? null : toNumber(limit), change };
    });
  const remedies = changes(diagnosis.remedies);
  return {
    conflict:
      diagnosis.constraints.length > 0 ? diagnosis.constraints.map((index) => problem.constraints[index].name) : bounds,
    conflictBounds: bounds,
    conflictMinimal: diagnosis.minimal,
    onlyWholeUnits: fractionsWouldWork,
    remedies: remedies.filter(({ isMargin }) => !isMargin),
    marginRemedies: remedies.filter(({ isMargin }) => isMargin),
    boundRemedies: diagnosis.boundRemedies.map(({ variable, side, value }) => {
      const cell = model.variables[variable]?.[side];
      return { name: problem.variables[variable].name, cell: cell && nameCells(cell), side, value: toNumber(value) };
    }),
    jointRemedy: changes(diagnosis.jointRemedy),
  };
}

function roundingJson(problem: Problem, relaxed: Plan): Record<string, unknown> {
  const { plan, objective, broken } = roundRelaxation(problem, relaxed);
  return { feasible: broken.length === 0, objective: toNumber(objective), values: plan.map(toNumber) };
}

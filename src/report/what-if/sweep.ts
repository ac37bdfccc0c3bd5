import type { Sweep } from "../../analysis/what-if";
import type { SheetModel } from "../../input/model/sheet-model";
import { decisionsOf } from "../../model/parts/values";
import { subtract, toNumber } from "../../numbers/rational";
import { numberOrNull } from "../answer-json";
import { type Block, center, figure, left, note, right, tableOf } from "../blocks";
import { advisedLimit, limitJson } from "../limits";
import { sweepPicture } from "../pictures/sweep-chart";
import { describeLimit, goalLabel } from "../solution/words";
import { STATUS_WORDS } from "../status";

const MOST_PLAN_COLUMNS = 8;

export function sweepReport(model: SheetModel, result: Sweep): Block[] {
  const { sheet, problem } = model;
  const { isMargin, caveat } = advisedLimit(model, result.constraint);
  const rule = problem.constraints[result.constraint];
  const decisions = decisionsOf(problem);
  const shown = decisions.length <= MOST_PLAN_COLUMNS ? decisions : [];
  const rows = result.points.map(({ limit, status, objective, plan }, index) => {
    const before = result.points[index - 1]?.objective;
    return [
      figure(limit, rule.format),
      figure(objective, problem.objective.format),
      figure(objective && before ? subtract(objective, before) : null, problem.objective.format),
      STATUS_WORDS[status].short,
      ...shown.map(({ format }, variable) => figure(plan?.[variable] ?? null, format)),
    ];
  });
  const picture = sweepPicture(problem, result, { width: 560 });
  const columns = [left(rule.name), right(goalLabel(model)), right("Change"), center("Status")];
  return [
    { kind: "title", text: `Sweep of ${rule.name}: ${sheet}` },
    note(
      `The best plan at each ${isMargin ? "amount added to" : "value of"} the limit in "${describeLimit(model, result.constraint)}". Values in between were not solved. ${caveat}`.trimEnd(),
    ),
    ...(picture ? [picture] : []),
    tableOf([...columns, ...shown.map(({ name }) => right(name))], rows),
  ];
}

export function sweepJson(model: SheetModel, { constraint, points }: Sweep): Record<string, unknown> {
  return {
    ...limitJson(advisedLimit(model, constraint)),
    points: points.map(({ limit, status, objective, plan }) => ({
      limit: toNumber(limit),
      status,
      objective: numberOrNull(objective),
      values: plan?.slice(0, decisionsOf(model.problem).length).map(toNumber),
    })),
  };
}

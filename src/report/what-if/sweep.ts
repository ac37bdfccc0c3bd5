import type { Sweep } from "../../analysis/what-if";
import type { SheetModel } from "../../input/model/sheet-model";
import { describeGoal } from "../../model/words";
import { subtract, toNumber } from "../../numbers/rational";
import { type Block, type Content, center, left, paragraph, right } from "../layout/blocks";
import { sweepPicture } from "../pictures/sweep-chart";
import { shortRule } from "../solution/cut-history";
import { numberOrNull } from "../solution/json";
import { STATUS_WORDS } from "../status";

const MOST_PLAN_COLUMNS = 8;

export function sweepReport({ sheet, problem }: SheetModel, result: Sweep): Block[] {
  const rule = problem.constraints[result.constraint];
  const shown = problem.variables.length <= MOST_PLAN_COLUMNS ? problem.variables : [];
  const rows = result.points.map(({ limit, status, objective, plan }, index): Content[] => {
    const before = result.points[index - 1]?.objective;
    return [
      limit,
      objective,
      objective && before ? subtract(objective, before) : null,
      STATUS_WORDS[status].short,
      ...shown.map((_, variable) => plan?.[variable] ?? null),
    ];
  });
  const picture = sweepPicture(problem, result, { width: 560 });
  return [
    { kind: "title", text: `Sweep of ${rule.name}: ${sheet}` },
    paragraph(
      `The best plan at each value of the limit in ${shortRule(rule, problem, 6)}. Values in between were not solved.`,
      "note",
    ),
    ...(picture ? [picture] : []),
    {
      kind: "table",
      columns: [
        left(rule.name),
        right(describeGoal(problem.objective)),
        right("Change"),
        center("Status"),
        ...shown.map(({ name }) => right(name)),
      ],
      rows,
    },
  ];
}

export function sweepJson(
  { problem: { constraints } }: SheetModel,
  { constraint, points }: Sweep,
): Record<string, unknown> {
  return {
    name: constraints[constraint].name,
    points: points.map(({ limit, status, objective, plan }) => ({
      limit: toNumber(limit),
      status,
      objective: numberOrNull(objective),
      values: plan?.map(toNumber),
    })),
  };
}

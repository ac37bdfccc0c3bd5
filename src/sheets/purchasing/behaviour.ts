// A purchase is shown as a list of machines, with what each line comes to.
import type { SheetModel } from "../../input/model/sheet-model";
import { type Plan, type Term, coefficientsOf } from "../../model/problem";
import { inSentence, shortList } from "../../model/words";
import { type NumberFormat, showNumber } from "../../numbers/number-format";
import { type Rational, isZero, multiply, sum } from "../../numbers/rational";
import { type StyledContent, type Table, asNotes, figure, heading, left, right, styled } from "../../report/blocks";
import { describeAim } from "../../report/solution/words";
import { modelBehaviour } from "../model/behaviour";
import { domainLines } from "../model/view";

export interface PurchaseModel extends SheetModel {
  /** The columns of the machines' list that the goal or a limit totals, in the list's order. */
  readonly columns: readonly PurchaseColumn[];
}

export interface PurchaseColumn {
  readonly title: string;
  readonly isPrice: boolean;
  /** The figure for one of each machine. */
  readonly terms: readonly Term[];
  readonly format?: NumberFormat;
}

interface ColumnTotals extends PurchaseColumn {
  /** By machine: its figure for one, and for all that are bought. */
  readonly each: readonly Rational[];
  readonly lines: readonly Rational[];
  readonly total: Rational;
}

const WHAT_TO_BUY = "What to buy";

export const PURCHASE_BEHAVIOUR = modelBehaviour<PurchaseModel>({
  title: "Purchase list",
  item: "machine",
  planTitle: WHAT_TO_BUY,
  planSection: (model, plan) => [heading(WHAT_TO_BUY), purchaseList(model, plan)],
  mainFacts: (model, plan) =>
    besideTheGoal(model, plan).flatMap(({ title, total, format, isPrice }) =>
      isPrice ? [[totalOf(title), figure(total, format, "strongNumber")]] : [],
    ),
  totals: (model, plan) =>
    besideTheGoal(model, plan).map(({ title, total, format }) => [totalOf(title), total, format]),
  planInBrief(model, plan) {
    const totals = columnTotals(model, plan);
    const price = totals.find(({ isPrice }) => isPrice);
    const { variables } = model.problem;
    const lines = variables.map(({ name }, index): [string, StyledContent] =>
      price
        ? [`${showNumber(plan[index])} × ${name}`, figure(price.lines[index], price.format)]
        : [name, { content: plan[index] }],
    );
    const others = variables.filter((_, index) => isZero(plan[index])).map(({ name }) => name);
    return [
      { kind: "facts", facts: lines.filter((_, index) => !isZero(plan[index])) },
      ...asNotes(others.length > 0 ? [`Not bought: ${shortList(others)}.`] : []),
      { kind: "facts", facts: totals.map(({ title, total, format }) => [totalOf(title), figure(total, format)]) },
    ];
  },
  goalsInBrief: ({ problem: { objective, tieBreaks = [] } }) => [
    {
      kind: "rules",
      rules: [objective, ...tieBreaks].map((goal, rank) => [rank === 0 ? "First" : "Among equals", describeAim(goal)]),
    },
  ],
  decisionsInBrief: ({ problem }) => [
    heading("Machines that can be bought"),
    {
      kind: "rules",
      rules: domainLines(problem).map(([names, domain]) => [names, domain.replace("whole number, ", "")]),
    },
  ],
});

/** `Total floor area` */
export function totalOf(title: string): string {
  return /^total\b/i.test(title) ? title : `Total ${inSentence(title)}`;
}

function besideTheGoal(model: PurchaseModel, plan: Plan): ColumnTotals[] {
  return columnTotals(model, plan).filter(({ title }) => title !== model.problem.objective.name);
}

/** The price comes first. */
function columnTotals({ columns }: PurchaseModel, plan: Plan): ColumnTotals[] {
  return [...columns]
    .sort((a, b) => Number(b.isPrice) - Number(a.isPrice))
    .map((column) => {
      const each = coefficientsOf(column.terms, plan.length);
      const lines = each.map((one, index) => multiply(one, plan[index]));
      return { ...column, each, lines, total: sum(lines) };
    });
}

function purchaseList(model: PurchaseModel, plan: Plan): Table {
  const totals = columnTotals(model, plan);
  const titles = totals.flatMap(({ title, isPrice }) => [...(isPrice ? [`${title} each`] : []), totalOf(title)]);
  const rows = model.problem.variables.map(({ name }, index) => [
    name,
    styled(plan[index], isZero(plan[index]) ? "number" : "strongNumber"),
    ...totals.flatMap(({ each, lines, isPrice, format }) => [
      ...(isPrice ? [figure(each[index], format)] : []),
      figure(lines[index], format),
    ]),
  ]);
  const last = [
    styled("Total", "strongText"),
    styled(sum(plan), "strongNumber"),
    ...totals.flatMap(({ total, isPrice, format }) => [
      ...(isPrice ? [null] : []),
      figure(total, format, "strongNumber"),
    ]),
  ];
  return { kind: "table", columns: [left("Machine"), right("Buy"), ...titles.map(right)], rows: [...rows, last] };
}

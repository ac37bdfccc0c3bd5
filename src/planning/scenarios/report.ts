// The scenarios side by side: a column for each, in every table.
import { barCount } from "../../engines/cutting/cut-plan";
import { barsUsed, times } from "../../engines/cutting/measures";
import { type Rational, equals, isZero, rational, subtract, sum, toNumber } from "../../numbers/rational";
import { EMPTY_ENTRY } from "./read/table";
import {
  type Block,
  type Content,
  type Table,
  heading,
  left,
  paragraph,
  right,
  styled,
} from "../../report/layout/blocks";
import { nameOf } from "../../sheets/cutting-order/report/words";
import { describeEngine } from "../../report/solution/engine-words";
import { limitFigures } from "../../report/limits";
import { type ComparedCase, type Comparison, describeCase, differenceOf, goalOf, objectiveOf } from "./comparison";
import { formatMoment } from "../../report/solution/solution-report";

type Figures = readonly (readonly [label: string, value: Rational])[];

export function comparisonReport(comparison: Comparison): Block[] {
  const { cases, outdated } = comparison;
  const table = (title: string, rows: Table["rows"]): Table => ({
    kind: "table",
    columns: [left(title), ...cases.map(({ name }) => right(name))],
    rows,
  });
  const section = (title: string, column: string, rows: Table["rows"]): Block[] =>
    rows.length > 0 ? [heading(title), table(column, rows)] : [];
  const goals = [...new Set(cases.flatMap((each) => goalOf(each) ?? []))];
  const isOrder = cases.some(({ outcome }) => outcome.kind === "order");
  const goal = goals.length === 1 ? `Objective (${goals[0]})` : isOrder ? "Cost" : "Objective";
  const [plans, unit] = [aligned(cases.map(planOf)), isOrder ? "Stock" : "Decision"];
  return [
    { kind: "title", text: `Scenarios compared for ${comparison.sheet}` },
    ...(outdated ? [paragraph("Out of date: the inputs changed during the run. Run the scenarios again.", "bad")] : []),
    table("Result", [
      ["Status", ...cases.map(describeCase).map(({ status, tone }) => styled(status, STATUS_STYLES[tone]))],
      ...(goals.length > 1 ? [["Goal", ...cases.map(goalOf)]] : []),
      [goal, ...cases.map(objectiveOf).map((value) => value && styled(value, "strongNumber"))],
      ["Difference from the base", ...cases.map((each) => differenceOf(each, comparison))],
      ...marked(aligned(cases.map(totalsOf))),
    ]),
    ...cases.flatMap(remarksOn),
    ...section("What each one changes", "Input", inputRows(comparison)),
    ...section(isOrder ? "Bars to take" : "The plan", unit, marked(plans)),
    ...section("How the plan differs from the base", unit, changesIn(plans)),
    ...section("Slack: left over, or above a minimum", "Limit", marked(aligned(cases.map(slackOf)))),
    heading("About this result"),
    paragraph("In the tables of plans and slack, a figure in bold differs from the base.", "note"),
    paragraph(
      `Solved by Wholeplan on ${formatMoment(comparison.solvedAt)}, from the sheet "${comparison.scenariosSheet}". Fingerprint of the base's inputs: ${comparison.fingerprint}.`,
      "note",
    ),
    ...[
      ...new Set(cases.flatMap(({ outcome }) => (outcome.kind === "model" ? [describeEngine(outcome.solution)] : []))),
    ].map((text) => paragraph(text, "note")),
  ];
}

const STATUS_STYLES = { good: "answer", warning: "pivot", bad: "pivot" } as const;

function remarksOn(each: ComparedCase): Block[] {
  const { tone, detail } = describeCase(each);
  if (tone !== "good") return [paragraph(`${each.name}: ${detail}`, tone)];
  if (!each.sameAsBase) return [];
  return [
    paragraph(
      `${each.name} is the same as the base: its entries equal the inputs, or are for cells that are not used.`,
      "note",
    ),
  ];
}

function inputRows({ inputs, cases }: Comparison): Table["rows"] {
  const shown = (value: string | number | boolean): Content => (typeof value === "boolean" ? `${value}` : value);
  return inputs.flatMap(({ label, row, base }) => {
    const entries = cases.slice(1).map(({ overrides }) => overrides.find(({ input }) => input.row === row));
    if (!entries.some(Boolean)) return [];
    const values = entries.map((entry) =>
      entry ? shown(entry.content?.formula ? "by formula" : (entry.content?.value ?? EMPTY_ENTRY)) : null,
    );
    return [[label, shown(base ?? EMPTY_ENTRY), ...values]];
  });
}

function planOf({ outcome }: ComparedCase): Figures {
  if (outcome.kind === "model") {
    const { plan } = outcome.solution;
    return plan ? outcome.model.problem.variables.map(({ name }, index) => [name, plan[index]]) : [];
  }
  if (outcome.kind !== "order" || !outcome.plan.cost) return [];
  const { order } = outcome.input;
  return barsUsed(order, outcome.plan.patterns).map((bars, index) => [nameOf(order.stock[index]), rational(bars)]);
}

function slackOf({ outcome }: ComparedCase): Figures {
  if (outcome.kind !== "model" || !outcome.solution.plan) return [];
  const figures = limitFigures(outcome.model, outcome.solution.plan, outcome.solution.tolerance);
  return figures.map(({ constraint, slack }) => [constraint.name, slack]);
}

function totalsOf({ outcome }: ComparedCase): Figures {
  if (outcome.kind !== "order" || !outcome.plan.cost) return [];
  const { order } = outcome.input;
  const { patterns } = outcome.plan;
  const taken = sum(patterns.map(({ stock, count }) => times(order.stock[stock].length, count)));
  const cut = sum(order.pieces.map(({ length, quantity }) => times(length, quantity)));
  return [
    ["Bars", rational(barCount(patterns))],
    ["Yield (%)", rational(Math.round((1000 * toNumber(cut)) / toNumber(taken)), 10)],
  ];
}

interface Line {
  readonly label: string;
  readonly values: (Rational | null)[];
}

/** By name, since a scenario can add or drop a row. Rows of one name stay apart. */
function aligned(columns: readonly Figures[]): Line[] {
  const lines = new Map<string, Line>();
  columns.forEach((figures, column) => {
    const seen = new Map<string, number>();
    for (const [label, value] of figures) {
      seen.set(label, (seen.get(label) ?? 0) + 1);
      const key = `${seen.get(label)}:${label}`;
      const line = lines.get(key) ?? { label, values: columns.map(() => null) };
      line.values[column] = value;
      lines.set(key, line);
    }
  });
  return [...lines.values()];
}

function marked(lines: readonly Line[]): Table["rows"] {
  return lines.map(({ label, values }) => [
    label,
    ...values.map((value) => (value && values[0] && !equals(value, values[0]) ? styled(value, "strongNumber") : value)),
  ]);
}

function changesIn(lines: readonly Line[]): Table["rows"] {
  return lines.flatMap(({ label, values: [base, ...others] }) => {
    const changes = others.map((value) => value && base && subtract(value, base));
    return changes.some((change) => change && !isZero(change)) ? [[label, null, ...changes]] : [];
  });
}

// The scenarios side by side: a column for each, in every table.
import { type Rational, equals, isZero, subtract } from "../../numbers/rational";
import { type Block, type Content, type Table, heading, left, paragraph, right, styled } from "../../report/blocks";
import { formatMoment, outdatedWarning } from "../../report/provenance";
import { doubtBlocks } from "../../report/verdict";
import type { Figures } from "../../sheets/kind";
import {
  type ComparedCase,
  type Comparison,
  describeCase,
  differenceOf,
  doubtsOf,
  figuresOf,
  objectiveOf,
} from "./comparison";
import { EMPTY_ENTRY } from "./read/table";

export function comparisonReport(comparison: Comparison): Block[] {
  const { cases, context } = comparison;
  const table = (title: string, rows: Table["rows"]): Table => ({
    kind: "table",
    columns: [left(title), ...cases.map(({ name }) => right(name))],
    rows,
  });
  const section = (title: string, column: string, rows: Table["rows"]): Block[] =>
    rows.length > 0 ? [heading(title), table(column, rows)] : [];
  const columns = cases.map(figuresOf);
  const lines = (part: "totals" | "plan" | "slack"): Line[] => aligned(columns.map((column) => column?.[part] ?? []));
  const goals = [...new Set(columns.flatMap((column) => column?.goal ?? []))];
  const titles = columns.find(Boolean)?.titles ?? { objective: "Objective", plan: "", item: "" };
  const goal = titles.objective + (goals.length === 1 ? ` (${goals[0]})` : "");
  const plans = lines("plan");
  return [
    { kind: "title", text: `Scenarios compared for ${comparison.sheet}` },
    ...outdatedWarning(context),
    ...doubtBlocks(doubtsOf(comparison)),
    table("Result", [
      ["Status", ...cases.map(describeCase).map(({ status, tone }) => styled(status, STATUS_STYLES[tone]))],
      ...(goals.length > 1 ? [["Goal", ...columns.map((column) => column?.goal ?? null)]] : []),
      [goal, ...cases.map(objectiveOf).map((value) => value && styled(value, "strongNumber"))],
      ["Difference from the base", ...cases.map((each) => differenceOf(each, comparison))],
      ...marked(lines("totals")),
    ]),
    ...cases.flatMap(remarksOn),
    ...section("What each one changes", "Input", inputRows(comparison)),
    ...section(titles.plan, titles.item, marked(plans)),
    ...section("How the plan differs from the base", titles.item, changesIn(plans)),
    ...section("Slack: left over, or above a minimum", "Limit", marked(lines("slack"))),
    heading("About this result"),
    paragraph("In the tables of plans and slack, a figure in bold differs from the base.", "note"),
    paragraph(
      `Solved by Wholeplan on ${formatMoment(context.solvedAt)}, from the sheet "${comparison.scenariosSheet}". Fingerprint of the base's inputs: ${context.inputs}.`,
      "note",
    ),
    ...[...new Set(columns.flatMap((column) => column?.notes ?? []))].map((text) => paragraph(text, "note")),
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

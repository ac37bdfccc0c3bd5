// The scenarios side by side: a column for each, in every table.
import { type Rational, equals, isZero, subtract } from "../../numbers/rational";
import {
  type Block,
  type Table,
  asNotes,
  figure,
  left,
  note,
  paragraph,
  right,
  section,
  styled,
  tableOf,
} from "../../report/blocks";
import type { Entry } from "../../report/grid-tables";
import { describeInputs, formatMoment, outdatedWarning } from "../../report/provenance";
import { doubtBlocks } from "../../report/verdict";
import type { Figures } from "../../sheets/kind";
import type { CellValue } from "../../workbook/cells";
import {
  type ComparedCase,
  type Comparison,
  describeCase,
  differenceOf,
  doubtsOf,
  figuresOf,
  goalFormatOf,
  objectiveOf,
} from "./comparison";
import { EMPTY_ENTRY } from "./read/table";
import type { NumberFormat } from "../../numbers/number-format";
import { TITLES } from "../../report/solution/words";

export function comparisonReport(comparison: Comparison): Block[] {
  const { cases, context } = comparison;
  const names = cases.map(({ name }) => right(name));
  const table = (corner: string, rows: Table["rows"]): Table[] =>
    rows.length > 0 ? [tableOf([left(corner), ...names], rows)] : [];
  const columns = cases.map(figuresOf);
  const lines = (part: "totals" | "plan" | "slack"): Line[] => aligned(columns.map((column) => column?.[part] ?? []));
  const goals = [...new Set(columns.flatMap((column) => column?.goal ?? []))];
  const titles = columns.find(Boolean)?.titles ?? { objective: "Goal", plan: "", item: "" };
  const goal = goals.length > 1 ? "Value of the goal" : titles.objective;
  const plans = lines("plan");
  const about = [
    "A figure in bold differs from the base. What is left on a minimum is the amount above it.",
    `Solved by Wholeplan on ${formatMoment(context.solvedAt)}, from the sheet "${comparison.scenariosSheet}". ${describeInputs(context.inputs)}`,
    ...new Set(columns.flatMap((column) => column?.notes ?? [])),
  ];
  return [
    { kind: "title", text: `Scenarios compared for ${comparison.sheet}` },
    ...outdatedWarning(context),
    ...doubtBlocks(doubtsOf(comparison)),
    ...table("Result", [
      ["Status", ...cases.map(describeCase).map(({ status, tone }) => styled(status, STATUS_STYLES[tone]))],
      ...(goals.length > 1 ? [["Goal", ...columns.map((column) => column?.goal ?? null)]] : []),
      [goal, ...cases.map((each) => figure(objectiveOf(each), goalFormatOf(each), "strongNumber"))],
      ["Difference from the base", ...cases.map((each) => figure(differenceOf(each, comparison), goalFormatOf(each)))],
      ...marked(lines("totals")),
    ]),
    ...cases.flatMap(remarksOn),
    ...section("What each one changes", table("Input", inputRows(comparison))),
    ...section(titles.plan, table(titles.item, marked(plans))),
    ...section("How the plan differs from the base", table(titles.item, changesIn(plans))),
    ...section(TITLES.limits, table("Limit", marked(lines("slack")))),
    ...section(TITLES.proof, asNotes(about)),
  ];
}

const STATUS_STYLES = { good: "answer", warning: "pivot", bad: "pivot" } as const;

function remarksOn(each: ComparedCase): Block[] {
  const { tone, detail } = describeCase(each);
  if (tone !== "good") return [paragraph(`${each.name}: ${detail}`, tone)];
  if (!each.sameAsBase) return [];
  return [
    note(`${each.name} is the same as the base: its entries equal the inputs, or are for cells that are not used.`),
  ];
}

function inputRows({ inputs, cases }: Comparison): Table["rows"] {
  return inputs.flatMap(({ label, row, base, format }) => {
    const shown = (value: CellValue): Entry => figure(typeof value === "boolean" ? `${value}` : value, format);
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
  readonly format?: NumberFormat;
}

/** By name, since a scenario can add or drop a row. Rows of one name stay apart. */
function aligned(columns: readonly Figures[]): Line[] {
  const lines = new Map<string, Line>();
  columns.forEach((figures, column) => {
    const seen = new Map<string, number>();
    for (const [label, value, format] of figures) {
      seen.set(label, (seen.get(label) ?? 0) + 1);
      const key = `${seen.get(label)}:${label}`;
      const line = lines.get(key) ?? { label, format, values: columns.map(() => null) };
      line.values[column] = value;
      lines.set(key, line);
    }
  });
  return [...lines.values()];
}

function marked(lines: readonly Line[]): Table["rows"] {
  return lines.map(({ label, values, format }) => [
    label,
    ...values.map((value) =>
      figure(value, format, value && values[0] && !equals(value, values[0]) ? "strongNumber" : undefined),
    ),
  ]);
}

function changesIn(lines: readonly Line[]): Table["rows"] {
  return lines.flatMap(({ label, format, values: [base, ...others] }) => {
    const changes = others.map((value) => value && base && subtract(value, base));
    return changes.some((change) => change && !isZero(change))
      ? [[label, null, ...changes.map((change) => figure(change, format))]]
      : [];
  });
}

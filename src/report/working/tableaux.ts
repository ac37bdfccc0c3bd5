import { isWhole } from "../../numbers/rational";
import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import { type Step, type SymbolMeaning, TRACE_CAPS, type TableauStep, type Trace } from "../../model/trace";
import { countOf } from "../../model/words";
import { type Block, type Table, left, note, paragraph, prose, right, styled, tableOf } from "../blocks";
import { describeBranch, describeSymbolRule, enclosed, exactContent, exactText } from "./words";

const HOW_TO_READ =
  "Each row is an equation: its symbol, plus each entry times the symbol above it, equals its value. The symbols along the top are 0 for now, so the values are the current plan. The marked entry is the pivot: its column enters and its row leaves.";

const PHASES = { feasibility: "phase one", primal: "primal simplex", dual: "dual simplex" } as const;

export function tableauBlocks(problem: Problem, solution: Solution, trace: Trace): Block[] {
  const { steps, tableauCount } = trace;
  const kept = steps.filter((step) => step.kind === "tableau");
  if (kept.length === 0) {
    const limit = countOf(TRACE_CAPS.largestTableau, "entry", "entries");
    const text = `No tableau is shown: only those of up to ${limit} are kept, and this model's are larger.`;
    return tableauCount > 0 || trace.symbols.length === 0 ? [note(text)] : [];
  }
  const blocks = [
    legend(trace.symbols, kept),
    note(HOW_TO_READ),
    ...steps.flatMap((step) =>
      step.kind === "tableau"
        ? [paragraph(caption(step)), tableauTable(step)]
        : [paragraph(announcement(problem, solution, trace, step))],
    ),
  ];
  if (kept.length < tableauCount) {
    const entries = countOf(TRACE_CAPS.tableauEntries, "entry", "entries");
    const missing = `Left out: ${countOf(tableauCount - kept.length, "tableau", "tableaux")} of ${tableauCount.toLocaleString("en-US")}.`;
    const cap = `At most ${TRACE_CAPS.tableaux} are kept, with ${entries} in all and ${TRACE_CAPS.largestTableau.toLocaleString("en-US")} in each.`;
    blocks.push(note(`${missing} ${cap}`));
  }
  return blocks;
}

function legend(symbols: readonly SymbolMeaning[], tableaux: readonly TableauStep[]): Table {
  const rows = symbols.map((meaning) => [styled(meaning.symbol, "strongText"), describeSymbol(meaning)]);
  if (tableaux.some(({ phase }) => phase === "feasibility")) {
    rows.push([styled("w", "strongText"), "The total by which rows miss their bounds, which phase one brings to 0"]);
  }
  return tableOf([left("Symbol"), prose("Stands for")], rows);
}

function describeSymbol({ role, name, definition, artificial }: SymbolMeaning): string {
  const words = {
    variable: name,
    objective: /^(objective)?$/i.test(name) ? "The objective" : `The objective, ${name}`,
    slack: `Slack of ${name}`,
  }[role];
  return `${words}${definition ? `: ${definition}` : ""}${artificial ? " (artificial: it must end at 0)" : ""}`;
}

function caption(step: TableauStep): string {
  const { number, phase, columns, rows, pivot } = step;
  const name = `Tableau ${number}`;
  if (phase === "infeasible")
    return `${name}: no pivot can bring every row within its bounds, so there is no plan here.`;
  if (phase === "unbounded") return `${name}: no row limits the step, so the objective improves without end.`;
  if (phase === "column-form") {
    return `${name}: the lexicographic maximum in column form, with a row for every quantity. Each pivot from here on is made on one extra row, which is then dropped.`;
  }
  if (phase === "optimal") {
    const objective = `${rows[0].symbol} = ${exactText(rows[0].value)}`;
    const whole = rows.slice(1).every(({ value }) => isWhole(value));
    return `${name}: optimal with fractions allowed, at ${objective}${whole ? "" : "; some values are fractions"}.`;
  }
  const opening = `${name}, ${PHASES[phase]}`;
  if (!pivot) return `${opening}.`;
  const entering = enclosed(columns[pivot.column]);
  return pivot.row === null
    ? `${opening}: ${entering} moves to its other bound, with no pivot.`
    : `${opening}: ${entering} enters, ${enclosed(rows[pivot.row].symbol)} leaves.`;
}

function tableauTable({ columns, rows, pivot }: TableauStep): Table {
  const lines = rows.map(({ symbol, value, entries }, row) => [
    styled(symbol, "strongText"),
    styled(exactContent(value), "strongNumber"),
    ...entries.map((entry, column) =>
      pivot?.row === row && pivot.column === column ? styled(exactContent(entry), "pivot") : exactContent(entry),
    ),
  ]);
  return tableOf([left("Basis"), right("Value"), ...columns.map(right)], lines);
}

function announcement(problem: Problem, { cuts }: Solution, { tree }: Trace, { kind, number }: Step): string {
  if (kind === "cut") {
    const cut = cuts.find((made) => made.number === number);
    const rule = cut?.inSlacks ? `: ${describeSymbolRule(cut.inSlacks)}` : "";
    return `Cut ${number} is added${cut ? `, from the row of ${cut.source}` : ""}${rule}.`;
  }
  const node = tree.find((kept) => kept.number === number);
  if (!node?.branch) return `Node ${number}${node ? " is the whole model" : ""}.`;
  return `Node ${number} is node ${node.parent} with ${describeBranch(problem, node.branch)}.`;
}

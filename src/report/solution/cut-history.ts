import type { Problem } from "../../model/problem";
import type { Cut, CutKind, Solution } from "../../model/solution";
import { countOf, describeRule } from "../../model/words";
import {
  type Block,
  type Table,
  center,
  figure,
  left,
  note,
  paragraph,
  prose,
  right,
  section,
  tableOf,
} from "../blocks";
import { highsHistory } from "./highs-history";
import { TITLES, WHAT_A_CUT_IS, WHAT_A_PART_IS } from "./words";

export const CUT_KIND_NAMES: Record<CutKind, string> = {
  divisor: "Common divisor",
  fractional: "Gomory fractional",
  "mixed-integer": "Gomory mixed-integer",
  dantzig: "Dantzig",
  rounding: "Mixed-integer rounding",
  cover: "Cover",
  coefficient: "Smaller coefficient",
};

/** In terms. */
export const LONGEST_CUT = 40;

const COLUMNS = [
  left("Cut"),
  right("Before"),
  right("After"),
  ...["Kind", "Made from"].map((title) => ({ ...center(title), isNarrow: true })),
  prose("The cut"),
];

export function cutHistory(problem: Problem, solution: Solution): Block[] {
  const { cuts, effort, highs } = solution;
  const own = cuts.length > 0 ? cutTable(problem, solution) : [paragraph(whyNoCuts(problem, solution))];
  const blocks = section(TITLES.cuts, own);
  if (highs) return [...blocks, ...highsHistory(problem, solution)];
  if (effort.nodes <= 1) return blocks;
  const outcome = solution.proof === "none" ? "had been examined when the search ended" : "settled the rest";
  return [
    ...blocks,
    paragraph(`Splitting the choices into ${countOf(effort.nodes - 1, "branch", "branches")} ${outcome}.`),
  ];
}

function cutTable(problem: Problem, { cuts, effort, rewriting }: Solution): Block[] {
  const rows = cuts.map((cut) => cutRow(problem, cut));
  const gap = cuts.findIndex((cut, index) => cut.number !== index + 1);
  return [
    note(`${WHAT_A_CUT_IS} Each brings the best possible, shown before and after it, closer to a real plan.`),
    tableOf(COLUMNS, rows),
    ...(rewriting ? [note(WHAT_A_PART_IS)] : []),
    ...(gap >= 0 ? [note(`Cuts ${gap + 1} to ${cuts[gap].number - 1} of ${effort.cuts} are left out.`)] : []),
  ];
}

function cutRow(problem: Problem, cut: Cut): Table["rows"][number] {
  const { format } = problem.objective;
  const after = cut.boundAfter ?? (cut.boundBefore ? "No plan left" : null);
  return [
    cut.number,
    figure(cut.boundBefore, format),
    figure(after, format),
    CUT_KIND_NAMES[cut.kind],
    cut.source,
    describeRule(cut, problem.variables, LONGEST_CUT),
  ];
}

function whyNoCuts(problem: Problem, { status, effort, method, highs }: Solution): string {
  if (highs) return "No exact cut was made.";
  if (method === "relaxation" || method === "rounding") return "This method makes no cuts.";
  if (effort.nodes > 1 || status === "stopped" || status === "feasible") return "No cut was made.";
  if (status !== "optimal") return "No cut was needed.";
  return problem.variables.every((variable) => variable.kind === "continuous")
    ? "No cut was needed: nothing in this model has to be a whole number."
    : "No cut was needed: the bound from allowing fractions already proves this plan.";
}

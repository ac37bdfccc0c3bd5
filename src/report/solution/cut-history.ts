import type { Problem } from "../../model/problem";
import type { Cut, CutKind, Solution } from "../../model/solution";
import { countOf, describeRule } from "../../model/words";
import {
  type Block,
  type Content,
  type StyledContent,
  center,
  figure,
  heading,
  left,
  paragraph,
  prose,
  right,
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

const LONGEST_CUT = 40;

export function cutHistory(problem: Problem, solution: Solution): Block[] {
  const { cuts, effort } = solution;
  if (solution.highs && cuts.length === 0)
    return [heading(TITLES.cuts), paragraph("No exact cut was made."), ...highsHistory(problem, solution)];
  const blocks = [heading(TITLES.cuts)];
  if (cuts.length === 0) blocks.push(paragraph(whyNoCuts(problem, solution)));
  else {
    const columns = [
      left("Cut"),
      right("Before"),
      right("After"),
      ...["Kind", "Made from"].map((title) => ({ ...center(title), isNarrow: true })),
      prose("The cut"),
    ];
    blocks.push(
      paragraph(
        `${WHAT_A_CUT_IS} Each brings the best possible, shown before and after it, closer to a real plan.`,
        "note",
      ),
      { kind: "table", columns, rows: cuts.map((cut) => cutRow(problem, cut)) },
    );
    if (solution.rewriting) blocks.push(paragraph(WHAT_A_PART_IS, "note"));
    const gap = cuts.findIndex((cut, index) => cut.number !== index + 1);
    if (gap >= 0)
      blocks.push(paragraph(`Cuts ${gap + 1} to ${cuts[gap].number - 1} of ${effort.cuts} are left out.`, "note"));
  }
  if (solution.highs) return [...blocks, ...highsHistory(problem, solution)];
  if (effort.nodes > 1) {
    const outcome = solution.proof === "none" ? "had been examined when the search ended" : "settled the rest";
    blocks.push(paragraph(`Splitting the choices into ${countOf(effort.nodes - 1, "branch", "branches")} ${outcome}.`));
  }
  return blocks;
}

function cutRow(problem: Problem, cut: Cut): (Content | StyledContent)[] {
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

function whyNoCuts(problem: Problem, { status, effort, method }: Solution): string {
  if (method === "relaxation" || method === "rounding") return "This method makes no cuts.";
  if (effort.nodes > 1 || status === "stopped" || status === "feasible") return "No cut was made.";
  if (status !== "optimal") return "No cut was needed.";
  return problem.variables.every((variable) => variable.kind === "continuous")
    ? "No cut was needed: nothing in this model has to be a whole number."
    : "No cut was needed: the bound from allowing fractions already proves this plan.";
}

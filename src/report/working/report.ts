// How a solve went, step by step, for someone who wants to check it by hand.
import type { SheetModel } from "../../input/model/sheet-model";
import { type Problem, isBetter } from "../../model/problem";
import { CUT_HISTORY_CAP, type Solution, asWorked } from "../../model/solution";
import { type BoundPoint, type Fate, type ImpossibleRow, TRACE_CAPS, type TreeNode } from "../../model/trace";
import { countOf, describeRule } from "../../model/words";
import { showNumber } from "../../numbers/number-format";
import type { Rational } from "../../numbers/rational";
import {
  type Block,
  type Picture,
  asNotes,
  center,
  heading,
  left,
  note,
  paragraph,
  prose,
  right,
  section,
  styled,
  tableOf,
} from "../blocks";
import { boundPicture } from "../pictures/bound-chart";
import { regionPicture } from "../pictures/region";
import { treePicture } from "../pictures/tree";
import { describeRounding } from "../solution/comparisons";
import { CUT_KIND_NAMES, LONGEST_CUT } from "../solution/cut-history";
import { METHOD_NAMES } from "../solution/method-names";
import { describeStatus } from "../solution/verdict";
import { WHAT_A_PART_IS } from "../solution/words";
import { tableauBlocks } from "./tableaux";
import { cutEffect, describeBranch, describeSymbolRule, exactContent, exactText } from "./words";

export interface WorkingSection {
  readonly id: "tableaux" | "cuts" | "proof" | "tree";
  readonly title: string;
  readonly blocks: Block[];
}

const PICTURE_SIZE = { width: 560 };
const MOST_BOUND_ROWS = 20;
const WHOLE_STEPS =
  "Whole plans change the objective only in fixed steps, so a node is closed when its bound is less than one step better than a plan already found.";

const FATES: Record<Fate, string> = {
  split: "Split in two",
  plan: "A whole plan, the best so far",
  "no-better": "Closed: cannot beat a plan found",
  infeasible: "Closed: holds no plan",
  "out-of-reach": "Closed: any plan here has a nearer one as good",
  open: "Still open when the search ended",
};

/** Only the sections that have something to show. They hold no pictures. */
export function workingSections(problem: Problem, solution: Solution): WorkingSection[] {
  const { trace } = solution;
  const tableaux = trace && !solution.isSafeSearch ? tableauBlocks(problem, solution, trace) : [];
  const sections: WorkingSection[] = [
    { id: "tableaux", title: "Simplex tableaux", blocks: tableaux },
    { id: "cuts", title: "Cuts", blocks: cutBlocks(problem, solution) },
    { id: "proof", title: "Why there is no plan", blocks: trace?.impossibleRow ? proof(trace.impossibleRow) : [] },
    { id: "tree", title: "Branches", blocks: treeBlocks(problem, solution, trace?.tree ?? []) },
  ];
  return sections.filter(({ blocks }) => blocks.length > 0);
}

export function workingReport(
  model: Pick<SheetModel, "sheet" | "problem">,
  solution: Solution,
  about?: string,
): Block[] {
  const problem = asWorked(model.problem, solution);
  const { tone, headline } = describeStatus(model.problem, solution);
  const rounding = describeRounding(problem, solution);
  const sections = workingSections(problem, solution);
  return [
    { kind: "title", text: `Working for ${model.sheet}` },
    paragraph(headline, tone),
    note(`Method: ${METHOD_NAMES[solution.method]}.${about ? ` ${about}` : ""}`),
    ...(solution.rewriting ? [note(WHAT_A_PART_IS)] : []),
    ...(sections.length === 0 ? [paragraph("This solve has no tableaux, cuts or branches to show.")] : []),
    ...drawn(regionPicture(problem, solution, PICTURE_SIZE)),
    ...sections.flatMap(({ id, title, blocks }) =>
      section(title, id === "tree" ? [...blocks, ...drawn(treePicture(problem, solution, PICTURE_SIZE))] : blocks),
    ),
    ...boundBlocks(problem, solution),
    ...(rounding ? [heading("What rounding would have given"), paragraph(rounding)] : []),
  ];
}

export function drawn(picture: Picture | null): Block[] {
  return picture ? [picture] : [];
}

function cutBlocks(problem: Problem, { cuts, effort, isSafeSearch }: Solution): Block[] {
  if (cuts.length === 0) return [];
  const boundText = isSafeSearch ? (bound: Rational): string => showNumber(bound, problem.objective.format) : exactText;
  const rows = cuts.flatMap((cut) => [
    [
      styled(`Cut ${cut.number}`, "strongText"),
      `${CUT_KIND_NAMES[cut.kind]}, from the row of ${cut.source}.${cutEffect(cut, boundText)}`,
    ],
    ...(cut.inSlacks ? [["In slacks", describeSymbolRule(cut.inSlacks)]] : []),
    ["In your terms", describeRule(cut, problem.variables, LONGEST_CUT)],
  ]);
  const notes = [];
  if (cuts.length < effort.cuts) {
    const { first, last } = CUT_HISTORY_CAP;
    const missing = countOf(effort.cuts - cuts.length, "cut");
    notes.push(`Left out: ${missing}. The first ${first} and the last ${last} are kept.`);
  }
  if (!isSafeSearch && cuts.some(({ inSlacks }) => !inSlacks)) {
    notes.push("A cut is not given in slacks where its tableau was too large to keep.");
  }
  const method = isSafeSearch
    ? "This search kept no tableaux and no list of its branches: a certificate has every step."
    : "It is found in a tableau's symbols; replacing each slack by what it stands for gives the same rule in your terms.";
  return [
    note(`A cut removes the best fractional plan and no whole one. ${method}`),
    tableOf([left("Cut"), prose("What it says")], rows),
    ...asNotes(notes),
  ];
}

function proof(row: ImpossibleRow): Block[] {
  const limit = exactText(row.limit);
  const reason =
    row.reason === "fraction"
      ? `In a whole plan every symbol here is a whole number, and so is every coefficient. The left side is then whole, and cannot equal ${limit}.`
      : `Whatever values these symbols take within their bounds, the left side cannot reach ${limit}.`;
  return [
    paragraph("This row follows from the model, so every plan would have to meet it:"),
    paragraph(describeSymbolRule(row), "bad"),
    paragraph(`${reason} So there is no plan.`),
  ];
}

function treeBlocks(problem: Problem, { method, effort, objective }: Solution, tree: readonly TreeNode[]): Block[] {
  if (tree.length === 0) return [];
  const fates = method === "branch-and-bound" ? FATES : { ...FATES, infeasible: "Closed: holds no better plan" };
  const rows = tree.map(({ number, parent, branch, bound, fate }) => [
    number,
    parent,
    branch ? describeBranch(problem, branch) : "Whole model",
    bound && exactContent(bound),
    fates[fate],
  ]);
  const closedByRounding = tree.some(
    ({ fate, bound }) => fate === "no-better" && bound && objective && isBetter(problem.objective, bound, objective),
  );
  const missing = effort.nodes - tree.length;
  const cap = `Left out: ${countOf(missing, "later node")}. The first ${TRACE_CAPS.treeNodes} are kept.`;
  return [
    note(
      "Each node is its parent with one more rule, its branch. Its bound is the best it could give if fractions were allowed.",
    ),
    tableOf([left("Node"), right("Parent"), center("Branch"), right("Bound"), prose("Fate")], rows),
    ...(closedByRounding ? [note(WHOLE_STEPS)] : []),
    ...(missing > 0 ? [note(cap)] : []),
  ];
}

function boundBlocks(problem: Problem, solution: Solution): Block[] {
  const all = solution.trace?.bounds ?? [];
  const points = all.filter(({ step }, index) => step !== all[index + 1]?.step);
  const moves = points.filter(
    ({ bound, best }, index) => index === 0 || bound !== points[index - 1].bound || best !== points[index - 1].best,
  );
  if (moves.length < 2) return [];
  const shown = spread(moves, MOST_BOUND_ROWS);
  const thinned = shown.length < moves.length || all.length > TRACE_CAPS.boundPoints / 2;
  const cap = thinned ? ` At most ${MOST_BOUND_ROWS} steps are listed; those between them are left out.` : "";
  const rows = shown.map(({ step, bound, best }) => [step, bound, best ?? "None yet"]);
  return [
    heading("How the bound closed"),
    note(`No plan can beat the bound. A step is one cut or one node; these changed something.${cap}`),
    tableOf([left("Step"), right("Bound"), right("Best plan")], rows),
    ...drawn(boundPicture(problem, solution, PICTURE_SIZE)),
  ];
}

/** Evenly, with the first and the last. */
function spread(points: readonly BoundPoint[], most: number): readonly BoundPoint[] {
  if (points.length <= most) return points;
  return Array.from({ length: most }, (_, index) => points[Math.round((index * (points.length - 1)) / (most - 1))]);
}

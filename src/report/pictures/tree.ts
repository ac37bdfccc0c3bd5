import type { Problem } from "../../model/problem";
import type { Solution } from "../../model/solution";
import type { Fate, TreeNode } from "../../model/trace";
import { RELATION_SIGNS, countOf } from "../../model/words";
import { formatNumber } from "../../numbers/format";
import { toNumber } from "../../numbers/rational";
import type { Picture } from "../blocks";
import { shortNumber } from "./axes";
import {
  CHARACTER_WIDTH,
  LIGHT_PALETTE,
  LINE_HEIGHT,
  type Look,
  type Palette,
  type Pixel,
  circle,
  element,
  fit,
  keyedPicture,
  line,
  star,
  text,
} from "./svg";

export const MOST_DRAWN_NODES = 31;
const ONE_LINE_WIDTH = 480;

const FATES: Record<Fate, string> = {
  split: "split",
  plan: "a plan",
  "no-better": "no better",
  infeasible: "no plan",
  "out-of-reach": "too far out",
  open: "still open",
};

interface Row {
  readonly node: TreeNode;
  readonly depth: number;
}

/** Each node followed by all that is under it. */
function outline(nodes: readonly TreeNode[], parent: number | null = null, depth = 0): Row[] {
  return nodes
    .filter((node) => node.parent === parent)
    .flatMap((node) => [{ node, depth }, ...outline(nodes, node.number, depth + 1)]);
}

function marker(fate: Fate, [x, y]: Pixel, palette: Palette): string {
  if (fate === "plan") return star([x, y], 7, { fill: palette.good });
  if (fate === "split") return circle([x, y], 3.5, { fill: palette.ink });
  if (fate === "open") return circle([x, y], 3.5, { fill: palette.paper, stroke: palette.bound, "stroke-width": 1.5 });
  return element("path", { d: `M${x - 3.5} ${y - 3.5}l7 7m0 -7l-7 7`, stroke: palette.cut, "stroke-width": 2 });
}

function branchWords(problem: Problem, { number, branch }: TreeNode, room: number): string {
  if (!branch) return `(${number}) Whole model`;
  const [lead, rule] = [`(${number}) `, ` ${RELATION_SIGNS[branch.relation]} ${formatNumber(branch.limit)}`];
  return lead + fit(problem.variables[branch.variable].name, room - (lead + rule).length * CHARACTER_WIDTH) + rule;
}

/** An indented outline, which unlike a fan stays legible in a narrow pane. Null without branching. */
export function treePicture(problem: Problem, solution: Solution, look: Look): Picture | null {
  const tree = solution.trace?.tree ?? [];
  if (tree.length < 2) return null;
  const { width, palette = LIGHT_PALETTE } = look;
  const rows = outline(tree.slice(0, MOST_DRAWN_NODES));
  const isWide = width >= ONE_LINE_WIDTH;
  const pitch = isWide ? 21 : 33;
  const indent = Math.min(16, (width * 0.3) / Math.max(...rows.map(({ depth }) => depth)));
  const spot = (index: number): Pixel => [10 + Math.round(rows[index].depth * indent), 12 + index * pitch];

  const links = rows.slice(1).map(({ node }, index) => {
    const [from, to] = [spot(rows.findIndex((row) => row.node.number === node.parent)), spot(index + 1)];
    return line([from, [from[0], to[1]], to], { stroke: palette.faint });
  });
  const labels = rows.map(({ node }, index) => {
    const [x, y] = spot(index);
    const isCutOff = node.fate === "split" && rows.filter((row) => row.node.parent === node.number).length < 2;
    const fate =
      node.fate === "infeasible" && solution.method === "branch-and-cut" ? "no better plan" : FATES[node.fate];
    const value = node.bound ? `bound ${shortNumber(toNumber(node.bound), 6)}, ` : "";
    const outcome = value + fate + (isCutOff ? " …" : "");
    const room = width - x - 16 - (isWide ? outcome.length * CHARACTER_WIDTH : 0);
    const fill = node.fate === "plan" ? palette.good : palette.faint;
    const branch = branchWords(problem, node, room);
    const outcomeAt: Pixel = isWide ? [width - 4, y + 4] : [x + 11, y + 3 + LINE_HEIGHT];
    return [
      isWide ? element("line", { x1: x + 11, x2: width - 4, y1: y + 10, y2: y + 10, stroke: palette.grid }) : "",
      marker(node.fate, [x, y], palette),
      text([x + 11, y + 4], branch, { "font-weight": 600 }),
      text(outcomeAt, outcome, { fill, "text-anchor": isWide ? "end" : "start" }),
    ].join("");
  });
  const total = Math.max(solution.effort.nodes, tree.length);
  const extent = total > rows.length ? `The first ${rows.length} of ${countOf(total, "node")}` : countOf(total, "node");
  const notes = total > rows.length ? [{ words: `${extent}. The rest lie under those marked “…”.` }] : [];
  return keyedPicture(look, `The tree of branches. ${extent}.`, [...links, ...labels], notes, rows.length * pitch);
}

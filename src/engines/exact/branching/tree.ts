import { floorDivide } from "../../../numbers/integers";
import { add, compare, rational, toNumber } from "../../../numbers/rational";
import type { Plan } from "../../../model/problem";
import type { Fate } from "../../../model/trace";
import type { Search } from "../search";
import { dualSimplex } from "../simplex/dual";
import { type Tableau, boundOf, copyTableau, fractionalVariables, planOf, restrict } from "../simplex/tableau";
import { type Branch, type OpenNode, OpenNodes } from "./open-nodes";
import { proximityTest } from "./proximity-bound";
import { fixByReducedCost, simpleRounding } from "./shortcuts";
import { type Strategy, branchDistance } from "./strategy";

/** Branch and bound from an optimal root tableau. `relaxation` is the optimum before any cut. */
export function branchAndBound(search: Search, root: Tableau, relaxation: Plan, strategy: Strategy): void {
  const { canonical, counts, recorder } = search;
  const open = new OpenNodes();
  const withinReach = proximityTest(canonical, relaxation);
  const roundByLocks = simpleRounding(canonical);
  // In an unbounded region a dive need not end.
  const longestDive = 2 * canonical.variables.length + 10;

  /** Judges a node by its solved tableau, and takes any plan that it offers. */
  const examine = (tableau: Tableau | null): Fate => {
    if (!tableau) return "infeasible";
    if (!search.canImprove(boundOf(tableau))) return "no-better";
    if (fractionalVariables(tableau).length === 0) {
      search.offer(planOf(tableau));
      return "plan";
    }
    const rounded = strategy.shortcuts && !search.incumbent && roundByLocks(planOf(tableau));
    if (rounded) search.offer(rounded);
    return search.canImprove(boundOf(tableau)) ? "open" : "no-better";
  };

  /** Applies the branch to `start`, in place, and solves it. Null if the node is pruned. */
  const createNode = (parent: number | null, branch: Branch | null, start: Tableau): OpenNode | null => {
    const number = counts.nodes + 1;
    const reachable = !branch || withinReach(branch.variable, branch.side, branch.bound);
    let tableau = reachable ? start : null;
    if (branch && reachable) {
      recorder.announce("node", number);
      if (!restrict(start, branch.variable, branch.side, branch.bound) || dualSimplex(start, search)) tableau = null;
      recorder.tableau(start, tableau ? "optimal" : "infeasible");
    }
    counts.nodes++;
    const fate = reachable ? examine(tableau) : "out-of-reach";
    const bound = tableau && boundOf(tableau);
    recorder.node(number, parent, branch, bound, fate);
    return bound && fate === "open" ? { number, branch, bound, tableau } : null;
  };

  /** The node's children that are still open, the better one first. */
  const split = (node: OpenNode, tableau: Tableau): OpenNode[] => {
    if (strategy.shortcuts && search.incumbent) {
      fixByReducedCost(tableau, add(search.incumbent.value, rational(canonical.objective.whole ? 1 : 0)));
    }
    const row = strategy.choose(tableau, fractionalVariables(tableau));
    const variable = row.basic.id;
    const below = floorDivide(row.value, tableau.denominator);
    const parentBound = toNumber(boundOf(tableau));
    const children = (["upper", "lower"] as const).flatMap((side) => {
      const distance = branchDistance(tableau, row, side);
      const branch = { previous: node.branch, variable, side, bound: side === "upper" ? below : below + 1n };
      const start = side === "upper" ? copyTableau(tableau) : tableau;
      const child = createNode(node.number, branch, start);
      strategy.learn(variable, side, (parentBound - toNumber(boundOf(start))) / distance);
      return child ?? [];
    });
    return children.sort((a, b) => compare(b.bound, a.bound));
  };

  const expand = (node: OpenNode): OpenNode[] => {
    const worthIt = search.canImprove(node.bound);
    const tableau = worthIt ? (node.tableau ?? solveFromRoot(search, root, node.branch)) : null;
    // Solved again, a node can land on another optimum, even a whole one.
    const fate = !worthIt ? "no-better" : node.tableau ? "open" : examine(tableau);
    recorder.settle(node.number, fate === "open" ? "split" : fate);
    return tableau && fate === "open" ? split(node, tableau) : [];
  };

  let node = createNode(null, null, copyTableau(root)) ?? undefined;
  for (let dived = 0; node;) {
    search.budget.checkTime();
    search.noteBound(open.bestBound(node));
    const children = expand(node);
    const next = strategy.shortcuts && dived < longestDive ? children.shift() : undefined;
    for (const child of children.reverse()) open.add(child);
    dived = next ? dived + 1 : 0;
    node = next ?? open.take();
  }
}

function solveFromRoot(search: Search, root: Tableau, last: Branch | null): Tableau | null {
  const tableau = copyTableau(root);
  for (let branch = last; branch; branch = branch.previous) {
    if (!restrict(tableau, branch.variable, branch.side, branch.bound)) return null;
  }
  return dualSimplex(tableau, search) ? null : tableau;
}

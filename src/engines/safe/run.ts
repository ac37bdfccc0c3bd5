// The safe engine's steps: root LP, propagation, presolve, rounds of cuts, then branch and bound.
import { compare } from "../../numbers/rational";
import { Interruption } from "../budget";
import { type CutListener, CutRounds } from "./cuts/rounds";
import type { Search } from "./search";
import { Brancher } from "./tree/branching";
import { Heuristics } from "./tree/heuristics";
import { NodeSolver } from "./tree/node-solver";
import { Tree } from "./tree/tree";

export interface Listener {
  /** Called with the root LP at its optimum. */
  onRelaxation?(): void;
  onCut?: CutListener;
  /** Called with the root's dual bound. */
  onBound?(bound: number): void;
  onTree?(tree: Tree): void;
}

const WORK_FOR_CUTS = 6e7;

/** Yields after each round of cuts and each node. Returns once no plan is left but the incumbent, if there is one. */
export function* runSearch(search: Search, listener: Listener): Generator<void, void> {
  const { system, domain, propagator, simplex, lp, safeBound, certifier, meter } = search;
  for (let column = 0; column < system.size; column++) {
    const [lower, upper] = [domain.exact(2 * column), domain.exact(2 * column + 1)];
    if (lower && upper && compare(lower, upper) > 0) return void certifier?.closeByBounds(column);
  }
  const status = simplex.optimise(domain.lpBounds);
  // An unbounded relaxation means unbounded or infeasible; telling which is left to another engine.
  if (status === "unbounded") throw new Interruption("no-corner");
  if (status === "optimal") listener.onRelaxation?.();

  search.incumbent.warmStart = lp.statuses.slice();
  for (const row of system.rows) propagator.add(row);
  const conflict = propagator.run(domain.depth);
  if (conflict) return void new NodeSolver(search).byConflict(conflict);
  lp.perturb(domain.bounds);
  let bound = -Infinity;
  const noteBound = (): void => {
    bound = Math.max(bound, safeBound.compute(system.objective, simplex.duals()));
    listener.onBound?.(bound);
  };
  if (status === "optimal" && system.wholeColumns.length > 0) {
    noteBound();
    const rounds = new CutRounds(search, listener.onCut ?? (() => {}));
    yield* rounds.cut(rounds.presolve(), meter.work + WORK_FOR_CUTS);
    noteBound();
  }

  const brancher = new Brancher(search);
  const tree = new Tree(search, brancher, bound);
  const heuristics = certifier ? undefined : new Heuristics(search, brancher);
  tree.onOpen = (open) => heuristics?.at(open);
  listener.onTree?.(tree);
  while (tree.step()) yield;
}

// The order of the safe engine's steps.
import { compare } from "../../numbers/rational";
import { Interruption } from "../budget";
import { type CutListener, CutRounds } from "./cuts/rounds";
import type { Search } from "./search";
import { Brancher } from "./tree/branching";
import { Heuristics } from "./tree/heuristics";
import { Settler } from "./tree/settle";
import { Tree } from "./tree/tree";

export interface Listener {
  /** With the LP at its optimum. */
  onRelaxation?(): void;
  onCut?: CutListener;
  /** No plan is below this. */
  onBound?(bound: number): void;
  onTree?(tree: Tree): void;
}

const WORK_FOR_CUTS = 6e7;

/** Yields after each round of cuts and each node. Returns once no plan is left but the incumbent, if there is one. */
export function* runSearch(search: Search, listener: Listener): Generator<void, void> {
  const { system, domain, propagator, simplex, lp, sum, certifier, meter } = search;
  for (let column = 0; column < system.size; column++) {
    const [lower, upper] = [domain.exact(2 * column), domain.exact(2 * column + 1)];
    if (lower && upper && compare(lower, upper) > 0) return void certifier?.closeByBounds(column);
  }
  const ending = simplex.optimise(domain.lpBounds);
  // Whether there is then no best plan, or no plan at all, is for an engine that can follow a ray.
  if (ending === "endless") throw new Interruption("no-corner");
  if (ending === "optimal") listener.onRelaxation?.();

  search.plans.firstBasis = lp.sides.slice();
  for (const row of system.rows) propagator.add(row);
  const conflict = propagator.run(domain.depth);
  if (conflict) return void new Settler(search).byConflict(conflict);
  lp.nudge(domain.bounds);
  let bound = -Infinity;
  const noteBound = (): void => {
    bound = Math.max(bound, sum.bound(system.objective, simplex.duals()));
    listener.onBound?.(bound);
  };
  if (ending === "optimal" && system.wholeColumns.length > 0) {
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

// Ways to early plans. Nothing that they do is relied on, and they leave the domain and the basis as they were.
import { formAt } from "../model/row";
import type { Search } from "../search";
import { type Brancher, distanceTo, roundedFor } from "./branching";
import type { Open } from "./settle";
import { Tree } from "./tree";

/** Gives how fit a bound is to be tightened next: the least goes first. */
type Rule = (key: number, value: number) => number;

/** Of all the work, beyond what the root may take. */
const SHARE = { withPlan: 0.12, without: 0.3 };
const NEIGHBOURHOOD = { leastFixed: 0.4, nodes: 60 };

export class Heuristics {
  private work = 0;
  private turn = 0;
  private readonly costs: Float64Array;
  private searchedNear: object | null = null;

  constructor(
    private readonly search: Search,
    private readonly brancher: Brancher,
  ) {
    const { size, objective } = search.system;
    this.costs = new Float64Array(size);
    objective.columns.forEach((column, at) => (this.costs[column] = objective.values[at]));
  }

  at(open: Open): void {
    const { meter, plans, lp, domain } = this.search;
    this.round(open.point, open.fractional);
    const isFirst = this.turn === 0;
    if (this.work > (plans.best ? SHARE.withPlan : SHARE.without) * meter.work) return;
    const [before, basis, { depth }] = [meter.work, lp.sides.slice(), domain];
    for (let count = isFirst ? 3 : 1; count > 0 && open.bound <= plans.cutoff; count--) {
      const turn = this.turn++;
      if (turn % 3 === 2 || (plans.best && plans.best !== this.searchedNear && !isFirst)) this.searchNear(open);
      else this.dive(open, this.ruleFor(turn));
      domain.undoTo(depth);
      lp.setBasis(basis);
    }
    this.work += meter.work - before;
  }

  /** Where no row objects to it. */
  private round(point: Float64Array, fractional: readonly number[]): void {
    const { propagator, plans, system } = this.search;
    if (fractional.some((column) => propagator.locks(2 * column) > 0 && propagator.locks(2 * column + 1) > 0)) return;
    const rounded = point.slice();
    for (const column of fractional)
      rounded[column] = (propagator.locks(2 * column) === 0 ? Math.ceil : Math.floor)(point[column]);
    if (formAt(system.objective, rounded) <= plans.cutoff + (system.hasWholeObjective ? 0.5 : 0))
      plans.offerNear(rounded);
  }

  private ruleFor(turn: number): Rule {
    const { propagator, plans } = this.search;
    const { best } = plans;
    const byLocks: Rule = (key, value) => propagator.locks(key) + distanceTo(key, value);
    const byRowsServed: Rule = (key, value) => {
      const cost = this.costs[key >> 1];
      const isDearer = cost >= 0 === (key % 2 === 0);
      return isDearer
        ? ((Math.abs(cost) + 1e-6) * distanceTo(key, value)) / (1 + propagator.locks(key) + propagator.locks(key ^ 1))
        : Infinity;
    };
    const byRecord: Rule = (key, value) =>
      (this.brancher.expected(key, value) + 1e-9) / (this.brancher.expected(key ^ 1, value) + 1e-9);
    const towardBest: Rule = (key, value) =>
      best && best.point[key >> 1] > value !== (key % 2 === 0) ? Infinity : distanceTo(key, value);
    const upFirst: Rule = (key, value) => (key % 2 === 0 ? distanceTo(key, value) : Infinity);
    const rules = [upFirst, byRowsServed, byRecord, towardBest, byLocks];
    return rules[turn % rules.length];
  }

  private dive({ point, fractional }: Pick<Open, "point" | "fractional">, rule: Rule): void {
    const { plans, lp, system } = this.search;
    for (let left = 2 * system.wholeColumns.length + 20; left > 0; left--) {
      let [chosen, least] = [2 * fractional[0], Infinity];
      for (const column of fractional) {
        for (let key = 2 * column; key <= 2 * column + 1; key++) {
          const score = rule(key, point[column]);
          if (score < least) [chosen, least] = [key, score];
        }
      }
      const value = point[chosen >> 1];
      if (!this.step(chosen, value) && !this.step(chosen ^ 1, value)) return;
      point = lp.point();
      fractional = this.search.fractionalAt(point);
      this.round(point, fractional);
      if (fractional.length === 0 || lp.objective() > plans.cutoff) return;
    }
  }

  private step(key: number, value: number): boolean {
    const { domain, propagator, simplex, plans } = this.search;
    const { depth } = domain;
    domain.tighten(key, roundedFor(key, value));
    if (!propagator.run(depth) && simplex.solve(domain.lpBounds, { cutoff: plans.cutoff }) === "optimal") return true;
    domain.undoTo(depth);
    return false;
  }

  /** A small search with each variable held that is whole in the LP, and the same in the best plan if there is one. */
  private searchNear({ point }: Open): void {
    const { domain, propagator, plans, system } = this.search;
    const best = (this.searchedNear = plans.best);
    const movable = system.wholeColumns.filter((column) => !domain.isFixed(column));
    const held = movable.filter(
      (column) => Math.abs(point[column] - (best ? best.point[column] : Math.round(point[column]))) < 1e-6,
    );
    if (held.length < NEIGHBOURHOOD.leastFixed * movable.length) return;
    const { depth } = domain;
    const rounded = plans.rounded(point);
    for (const column of held) for (const key of [2 * column, 2 * column + 1]) domain.tighten(key, rounded[column]);
    if (propagator.run(depth)) return;
    const tree = new Tree(this.search, this.brancher, -Infinity, true);
    for (let left = NEIGHBOURHOOD.nodes; left > 0 && tree.step();) left--;
  }
}

// Primal heuristics: simple rounding, diving, RINS and RENS. They leave the domain and the basis as they were.
import { activityAt } from "../model/row";
import type { Search } from "../search";
import { type Brancher, distanceTo, roundedFor } from "./branching";
import type { Open } from "./node-solver";
import { Tree } from "./tree";

/** Scores a bound that a dive could tighten next. The lowest wins. */
type DiveRule = (key: number, value: number) => number;

/** The share of the total work that heuristics may take, after their first call. */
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
    const { meter, incumbent, lp, domain } = this.search;
    this.round(open.point, open.fractional);
    const isFirst = this.turn === 0;
    if (this.work > (incumbent.best ? SHARE.withPlan : SHARE.without) * meter.work) return;
    const [before, basis, { depth }] = [meter.work, lp.statuses.slice(), domain];
    for (let count = isFirst ? 3 : 1; count > 0 && open.bound <= incumbent.cutoff; count--) {
      const turn = this.turn++;
      if (turn % 3 === 2 || (incumbent.best && incumbent.best !== this.searchedNear && !isFirst))
        this.searchNeighbourhood(open);
      else this.dive(open, this.ruleFor(turn));
      domain.undoTo(depth);
      lp.setBasis(basis);
    }
    this.work += meter.work - before;
  }

  /** Simple rounding: possible if every fractional variable has a direction without locks. */
  private round(point: Float64Array, fractional: readonly number[]): void {
    const { propagator, incumbent, system } = this.search;
    if (fractional.some((column) => propagator.locks(2 * column) > 0 && propagator.locks(2 * column + 1) > 0)) return;
    const rounded = point.slice();
    for (const column of fractional)
      rounded[column] = (propagator.locks(2 * column) === 0 ? Math.ceil : Math.floor)(point[column]);
    if (activityAt(system.objective, rounded) <= incumbent.cutoff + (system.hasWholeObjective ? 0.5 : 0))
      incumbent.offerNear(rounded);
  }

  private ruleFor(turn: number): DiveRule {
    const { propagator, incumbent } = this.search;
    const { best } = incumbent;
    const coefficient: DiveRule = (key, value) => propagator.locks(key) + distanceTo(key, value);
    const vectorLength: DiveRule = (key, value) => {
      const cost = this.costs[key >> 1];
      const isDearer = cost >= 0 === (key % 2 === 0);
      return isDearer
        ? ((Math.abs(cost) + 1e-6) * distanceTo(key, value)) / (1 + propagator.locks(key) + propagator.locks(key ^ 1))
        : Infinity;
    };
    const pseudocost: DiveRule = (key, value) =>
      (this.brancher.expectedGain(key, value) + 1e-9) / (this.brancher.expectedGain(key ^ 1, value) + 1e-9);
    const guided: DiveRule = (key, value) =>
      best && best.point[key >> 1] > value !== (key % 2 === 0) ? Infinity : distanceTo(key, value);
    const upFirst: DiveRule = (key, value) => (key % 2 === 0 ? distanceTo(key, value) : Infinity);
    const rules = [upFirst, vectorLength, pseudocost, guided, coefficient];
    return rules[turn % rules.length];
  }

  private dive({ point, fractional }: Pick<Open, "point" | "fractional">, rule: DiveRule): void {
    const { incumbent, lp, system } = this.search;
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
      if (fractional.length === 0 || lp.objective() > incumbent.cutoff) return;
    }
  }

  private step(key: number, value: number): boolean {
    const { domain, propagator, simplex, incumbent } = this.search;
    const { depth } = domain;
    domain.tighten(key, roundedFor(key, value));
    if (!propagator.run(depth) && simplex.solve(domain.lpBounds, { cutoff: incumbent.cutoff }) === "optimal")
      return true;
    domain.undoTo(depth);
    return false;
  }

  /** RINS: a small tree with the variables fixed on which LP and incumbent agree. RENS if there is no incumbent. */
  private searchNeighbourhood({ point }: Open): void {
    const { domain, propagator, incumbent, system } = this.search;
    const best = (this.searchedNear = incumbent.best);
    const movable = system.wholeColumns.filter((column) => !domain.isFixed(column));
    const fixed = movable.filter(
      (column) => Math.abs(point[column] - (best ? best.point[column] : Math.round(point[column]))) < 1e-6,
    );
    if (fixed.length < NEIGHBOURHOOD.leastFixed * movable.length) return;
    const { depth } = domain;
    const rounded = incumbent.rounded(point);
    for (const column of fixed) for (const key of [2 * column, 2 * column + 1]) domain.tighten(key, rounded[column]);
    if (propagator.run(depth)) return;
    const tree = new Tree(this.search, this.brancher, -Infinity, true);
    for (let left = NEIGHBOURHOOD.nodes; left > 0 && tree.step();) left--;
  }
}

// The bounded dual simplex method, with steepest-edge pricing. There is no phase 1: any basis is made dual feasible by
// putting each nonbasic variable at the bound that suits its reduced cost, an artificial one if that is infinite.
import type { Multipliers } from "../proof/safe-bound";
import { AT_LOWER, AT_UPPER, BASIC, type Lp } from "./lp";
import { DUAL_TOLERANCE, RatioTest } from "./ratio-test";

export type LpStatus = "optimal" | "infeasible" | "cut-off" | "unfinished" | "unbounded";

export interface Request {
  /** It may end once the objective is above this. */
  readonly cutoff?: number;
  /** For strong branching. It also forbids refactorising, so that the LP's checkpoint stays valid. */
  readonly pivotLimit?: number;
  readonly hasTrueCosts?: boolean;
}

const PRIMAL_TOLERANCE = 1e-8;
/** A dual infeasibility up to this is ignored where removing it would need an artificial bound. */
const IGNORED_COST = 1e-5;
const ARTIFICIAL = { first: 1e6, growth: 1e3, last: 1e15 };
const LEAST_WEIGHT = 1e-6;

export class DualSimplex {
  private ratioTest: RatioTest;
  private direction = new Float64Array(0);
  private scratch = new Float64Array(0);
  private costs: Float64Array;
  private objective = 0;
  private artificial = ARTIFICIAL.first;
  /** The leaving variable's distance past its bound: positive above the upper, negative below the lower. */
  private violation = 0;

  constructor(readonly lp: Lp) {
    this.ratioTest = new RatioTest(lp, 0);
    this.costs = lp.perturbedCosts;
  }

  /** `bounds` are at `2 × column + side`. */
  solve(bounds: Float64Array, { cutoff = Infinity, pivotLimit, hasTrueCosts }: Request = {}): LpStatus {
    const { lp } = this;
    this.costs = hasTrueCosts ? lp.trueCosts : lp.perturbedCosts;
    this.takeBounds(bounds);
    const ceiling = cutoff * lp.costScale + 1e-6 * (1 + Math.abs(cutoff * lp.costScale));
    for (this.artificial = ARTIFICIAL.first; ; this.artificial *= ARTIFICIAL.growth) {
      this.start();
      const status = this.iterate(ceiling, pivotLimit);
      if (status === "unfinished" || !this.usesArtificialBound(status)) return status;
      if (this.artificial >= ARTIFICIAL.last) return status === "optimal" ? "unbounded" : status;
    }
  }

  /** Solves with perturbed costs, which avoid stalling on degeneracy, and then with the true ones. */
  optimise(bounds: Float64Array): LpStatus {
    const status = this.solve(bounds);
    return status === "infeasible" ? status : this.solve(bounds, { hasTrueCosts: true });
  }

  duals(): Multipliers {
    this.lp.computeDuals(this.costs);
    return this.lp.unscale(this.lp.duals, 1 / this.lp.costScale);
  }

  /** After `infeasible`: the Farkas ray. */
  ray(): Multipliers {
    return this.lp.unscale(this.lp.inverseRow, Math.sign(this.violation));
  }

  /** After `infeasible`: the duals, moved along the ray until the objective is well past the cutoff. */
  dualsPast(cutoff: number): Multipliers {
    const { lp } = this;
    lp.computeDuals(this.costs);
    const step = (2 * Math.abs(cutoff * lp.costScale - this.objective) + 1) / this.violation;
    const moved = lp.duals.map((dual, row) => dual + step * lp.inverseRow[row]);
    return lp.unscale(moved, 1 / lp.costScale);
  }

  private takeBounds(bounds: Float64Array): void {
    const { lp } = this;
    const { lower, upper, columnScales, columnCount } = lp;
    if (this.ratioTest.size !== lower.length) {
      this.ratioTest = new RatioTest(lp, lower.length);
      this.direction = new Float64Array(lp.rows.length);
      this.scratch = new Float64Array(lp.rows.length);
    }
    const { movable } = this.ratioTest;
    for (let column = 0; column < columnCount; column++) {
      lower[column] = bounds[2 * column] / columnScales[column];
      upper[column] = bounds[2 * column + 1] / columnScales[column];
    }
    let count = 0;
    for (let variable = 0; variable < lower.length; variable++)
      if (lower[variable] < upper[variable]) movable[count++] = variable;
    this.ratioTest.movableCount = count;
  }

  /** Recomputes the reduced costs and the primal values from the factors. */
  private start(): void {
    const { lp, costs, scratch } = this;
    const { statuses, lower, upper, values, reducedCosts, duals, byColumn, columnCount, basic } = lp;
    lp.computeDuals(costs);
    for (let variable = 0; variable < statuses.length; variable++) {
      reducedCosts[variable] = 0;
      if (statuses[variable] === BASIC) continue;
      if (lower[variable] === upper[variable]) values[variable] = lower[variable];
      else if (variable < columnCount) this.placeNonbasic(variable, costs[variable] - byColumn.dot(variable, duals));
      else this.placeNonbasic(variable, duals[variable - columnCount]);
      if (values[variable] !== 0) lp.addColumn(variable, -values[variable]);
    }
    lp.factors.solve(lp.rhs, scratch);
    for (let place = 0; place < basic.length; place++) values[basic[place]] = scratch[place];
    let objective = 0;
    for (let column = 0; column < columnCount; column++) objective += costs[column] * values[column];
    this.objective = objective;
    lp.meter.spend(3 * statuses.length + byColumn.length / 2 + lp.factors.size);
  }

  private placeNonbasic(variable: number, reduced: number): void {
    const { statuses, lower, upper, values, reducedCosts } = this.lp;
    let side = reduced > DUAL_TOLERANCE ? AT_LOWER : reduced < -DUAL_TOLERANCE ? AT_UPPER : statuses[variable];
    let value = side === AT_LOWER ? lower[variable] : upper[variable];
    reducedCosts[variable] = reduced;
    if (!Number.isFinite(value)) {
      const other = side === AT_LOWER ? upper[variable] : lower[variable];
      value = Number.isFinite(other) ? other : 0;
      if (Math.abs(reduced) > IGNORED_COST) value -= side * this.artificial;
      else {
        side = -side;
        reducedCosts[variable] = 0;
      }
    }
    statuses[variable] = side;
    values[variable] = value;
  }

  private usesArtificialBound(status: LpStatus): boolean {
    const { statuses, lower, upper, values, reducedCosts } = this.lp;
    const { movable, movableCount, row } = this.ratioTest;
    for (let at = 0; at < movableCount; at++) {
      const variable = movable[at];
      if (statuses[variable] === BASIC || values[variable] === 0) continue;
      if (Number.isFinite(statuses[variable] === AT_LOWER ? lower[variable] : upper[variable])) continue;
      if (Math.abs(reducedCosts[variable]) > IGNORED_COST || (status === "infeasible" && row[variable] !== 0))
        return true;
    }
    return false;
  }

  private iterate(ceiling: number, pivotLimit: number | undefined): LpStatus {
    const { lp } = this;
    for (let left = pivotLimit ?? 1000 + 20 * lp.statuses.length; ; left--) {
      if (this.objective > ceiling) return "cut-off";
      if (pivotLimit === undefined && lp.factors.isStale) this.refresh();
      const place = this.chooseLeaving();
      if (place < 0) return "optimal";
      if (left <= 0) return "unfinished";
      lp.invertRow(place);
      const entering = this.ratioTest.run(this.violation, PRIMAL_TOLERANCE);
      if (entering < 0) return "infeasible";
      lp.addColumn(entering, 1);
      lp.factors.solve(lp.rhs, this.direction);
      const pivot = this.direction[place];
      if (Math.abs(pivot - this.ratioTest.row[entering]) < 1e-6 * Math.abs(pivot)) this.pivot(place, entering);
      else if (pivotLimit === undefined && lp.factors.replacements > 0) this.refresh();
      else return "unfinished";
    }
  }

  private refresh(): void {
    this.lp.factorise();
    this.start();
  }

  private chooseLeaving(): number {
    const { basic, values, lower, upper, edgeWeights } = this.lp;
    let best = -1;
    let bestScore = 0;
    for (let place = 0; place < basic.length; place++) {
      const variable = basic[place];
      const value = values[variable];
      const violation =
        value < lower[variable] ? value - lower[variable] : value > upper[variable] ? value - upper[variable] : 0;
      if (violation * violation <= bestScore * edgeWeights[place]) continue;
      if (Math.abs(violation) <= PRIMAL_TOLERANCE + 1e-12 * Math.abs(value)) continue;
      best = place;
      bestScore = (violation * violation) / edgeWeights[place];
      this.violation = violation;
    }
    return best;
  }

  private pivot(place: number, entering: number): void {
    const { lp, direction, ratioTest } = this;
    const { basic, statuses, values, lower, upper, reducedCosts } = lp;
    const { row, movable, movableCount } = ratioTest;
    const leaving = basic[place];
    if (ratioTest.flipCount > 0) this.flip();
    const target = this.violation > 0 ? upper[leaving] : lower[leaving];
    const step = (values[leaving] - target) / direction[place];
    this.objective += reducedCosts[entering] * step;
    this.updateEdgeWeights(place, step);
    values[entering] += step;
    values[leaving] = target;

    const dualStep = statuses[entering] * reducedCosts[entering] > 0 ? reducedCosts[entering] / row[entering] : 0;
    if (dualStep !== 0)
      for (let at = 0; at < movableCount; at++) reducedCosts[movable[at]] -= dualStep * row[movable[at]];
    reducedCosts[leaving] = -dualStep;
    reducedCosts[entering] = 0;
    statuses[leaving] = this.violation > 0 ? AT_UPPER : AT_LOWER;
    statuses[entering] = BASIC;
    basic[place] = entering;
    lp.factors.replace(place, direction);
    lp.meter.pivots++;
    lp.meter.spend(100 + 2 * movableCount + 5 * basic.length + 2 * lp.factors.size);
  }

  private flip(): void {
    const { lp, scratch } = this;
    const { basic, statuses, values, lower, upper, reducedCosts } = lp;
    for (let at = 0; at < this.ratioTest.flipCount; at++) {
      const variable = this.ratioTest.candidates[at];
      const value = statuses[variable] === AT_LOWER ? upper[variable] : lower[variable];
      lp.addColumn(variable, values[variable] - value);
      this.objective += reducedCosts[variable] * (value - values[variable]);
      values[variable] = value;
      statuses[variable] = -statuses[variable];
    }
    lp.factors.solve(lp.rhs, scratch);
    for (let place = 0; place < basic.length; place++) values[basic[place]] += scratch[place];
  }

  /** The steepest-edge update of Forrest and Goldfarb. The same pass moves the basic variables by `step`. */
  private updateEdgeWeights(place: number, step: number): void {
    const { lp, direction, scratch } = this;
    const { basic, values, edgeWeights, inverseRow, rhs } = lp;
    let own = 0;
    for (let row = 0; row < inverseRow.length; row++) own += (rhs[row] = inverseRow[row]) * inverseRow[row];
    lp.factors.solve(rhs, scratch);
    const pivot = direction[place];
    for (let other = 0; other < basic.length; other++) {
      if (direction[other] === 0) continue;
      const ratio = direction[other] / pivot;
      values[basic[other]] -= step * direction[other];
      edgeWeights[other] = Math.max(LEAST_WEIGHT, edgeWeights[other] + ratio * (ratio * own - 2 * scratch[other]));
    }
    edgeWeights[place] = Math.max(LEAST_WEIGHT, own / (pivot * pivot));
  }
}

// The bounded dual simplex method, with steepest edge. Any basis is a start, since each variable that is out of it
// goes to the bound that its reduced cost asks for, or far away if it has none.
import type { Weights } from "../proof/safe-sum";
import { AT_LOWER, AT_UPPER, BASIC, type Lp } from "./lp";
import { DUAL_TOLERANCE, RatioTest } from "./ratio-test";

export type Ending = "optimal" | "infeasible" | "cut-off" | "unfinished" | "endless";

export interface Request {
  /** It may end once the objective is above this. */
  readonly cutoff?: number;
  /** For a trial, after which the LP's bookmark still holds. */
  readonly trialPivots?: number;
  readonly hasTrueCosts?: boolean;
}

const PRIMAL_TOLERANCE = 1e-8;
/** A reduced cost of the wrong sign that is put up with, where to mend it would send the variable far away. */
const SLIGHT = 1e-5;
const FAR = { first: 1e6, growth: 1e3, last: 1e15 };
const LEAST_WEIGHT = 1e-6;

export class DualSimplex {
  private test: RatioTest;
  private direction = new Float64Array(0);
  private scratch = new Float64Array(0);
  private costs: Float64Array;
  private objective = 0;
  private far = FAR.first;
  /** Of the row that could not be mended. */
  private breach = 0;

  constructor(readonly lp: Lp) {
    this.test = new RatioTest(lp, 0);
    this.costs = lp.nudgedCosts;
  }

  /** `bounds` are at `2 × column + side`. */
  solve(bounds: Float64Array, { cutoff = Infinity, trialPivots, hasTrueCosts }: Request = {}): Ending {
    const { lp } = this;
    this.costs = hasTrueCosts ? lp.trueCosts : lp.nudgedCosts;
    this.takeBounds(bounds);
    const ceiling = cutoff * lp.costScale + 1e-6 * (1 + Math.abs(cutoff * lp.costScale));
    for (this.far = FAR.first; ; this.far *= FAR.growth) {
      this.start();
      const ending = this.iterate(ceiling, trialPivots);
      if (ending === "unfinished" || !this.isHeldFarAway(ending)) return ending;
      if (this.far >= FAR.last) return ending === "optimal" ? "endless" : ending;
    }
  }

  /** With the true costs. The nudged ones go first, since they do not stall on ties. */
  optimise(bounds: Float64Array): Ending {
    const ending = this.solve(bounds);
    return ending === "infeasible" ? ending : this.solve(bounds, { hasTrueCosts: true });
  }

  duals(): Weights {
    this.lp.computeDuals(this.costs);
    return this.lp.weigh(this.lp.duals, 1 / this.lp.costScale);
  }

  /** After `infeasible`: multipliers under which the rows contradict the bounds. */
  ray(): Weights {
    return this.lp.weigh(this.lp.inverseRow, Math.sign(this.breach));
  }

  /** After `infeasible`: the duals, moved along the ray until the objective is well past the cutoff. */
  dualsPast(cutoff: number): Weights {
    const { lp } = this;
    lp.computeDuals(this.costs);
    const step = (2 * Math.abs(cutoff * lp.costScale - this.objective) + 1) / this.breach;
    return lp.weigh(
      lp.duals.map((dual, row) => dual + step * lp.inverseRow[row]),
      1 / lp.costScale,
    );
  }

  private takeBounds(bounds: Float64Array): void {
    const { lp } = this;
    const { lower, upper, columnScales, columnCount } = lp;
    if (this.test.size !== lower.length) {
      this.test = new RatioTest(lp, lower.length);
      this.direction = new Float64Array(lp.rows.length);
      this.scratch = new Float64Array(lp.rows.length);
    }
    const { movable } = this.test;
    for (let column = 0; column < columnCount; column++) {
      lower[column] = bounds[2 * column] / columnScales[column];
      upper[column] = bounds[2 * column + 1] / columnScales[column];
    }
    let count = 0;
    for (let variable = 0; variable < lower.length; variable++)
      if (lower[variable] < upper[variable]) movable[count++] = variable;
    this.test.movableCount = count;
  }

  /** Works out reduced costs and values afresh. */
  private start(): void {
    const { lp, costs, scratch } = this;
    const { sides, lower, upper, values, reducedCosts, duals, byColumn, columnCount, basic } = lp;
    lp.computeDuals(costs);
    for (let variable = 0; variable < sides.length; variable++) {
      reducedCosts[variable] = 0;
      if (sides[variable] === BASIC) continue;
      if (lower[variable] === upper[variable]) values[variable] = lower[variable];
      else
        this.seat(
          variable,
          variable < columnCount ? costs[variable] - byColumn.dot(variable, duals) : duals[variable - columnCount],
        );
      if (values[variable] !== 0) lp.addColumn(variable, -values[variable]);
    }
    lp.factors.solve(lp.side, scratch);
    for (let place = 0; place < basic.length; place++) values[basic[place]] = scratch[place];
    let objective = 0;
    for (let column = 0; column < columnCount; column++) objective += costs[column] * values[column];
    this.objective = objective;
    lp.meter.spend(3 * sides.length + byColumn.length / 2 + lp.factors.size);
  }

  private seat(variable: number, reduced: number): void {
    const { sides, lower, upper, values, reducedCosts } = this.lp;
    let side = reduced > DUAL_TOLERANCE ? AT_LOWER : reduced < -DUAL_TOLERANCE ? AT_UPPER : sides[variable];
    let value = side === AT_LOWER ? lower[variable] : upper[variable];
    reducedCosts[variable] = reduced;
    if (!Number.isFinite(value)) {
      const other = side === AT_LOWER ? upper[variable] : lower[variable];
      value = Number.isFinite(other) ? other : 0;
      if (Math.abs(reduced) > SLIGHT) value -= side * this.far;
      else {
        side = -side;
        reducedCosts[variable] = 0;
      }
    }
    sides[variable] = side;
    values[variable] = value;
  }

  private isHeldFarAway(ending: Ending): boolean {
    const { sides, lower, upper, values, reducedCosts } = this.lp;
    const { movable, movableCount, row } = this.test;
    for (let at = 0; at < movableCount; at++) {
      const variable = movable[at];
      if (sides[variable] === BASIC || values[variable] === 0) continue;
      if (Number.isFinite(sides[variable] === AT_LOWER ? lower[variable] : upper[variable])) continue;
      if (Math.abs(reducedCosts[variable]) > SLIGHT || (ending === "infeasible" && row[variable] !== 0)) return true;
    }
    return false;
  }

  private iterate(ceiling: number, trialPivots: number | undefined): Ending {
    const { lp } = this;
    for (let left = trialPivots ?? 1000 + 20 * lp.sides.length; ; left--) {
      if (this.objective > ceiling) return "cut-off";
      if (trialPivots === undefined && lp.factors.isStale) this.refresh();
      const place = this.leavingPlace();
      if (place < 0) return "optimal";
      if (left <= 0) return "unfinished";
      lp.invertRow(place);
      const entering = this.test.run(this.breach, PRIMAL_TOLERANCE);
      if (entering < 0) return "infeasible";
      lp.addColumn(entering, 1);
      lp.factors.solve(lp.side, this.direction);
      const pivot = this.direction[place];
      if (Math.abs(pivot - this.test.row[entering]) < 1e-6 * Math.abs(pivot)) this.pivot(place, entering);
      else if (trialPivots === undefined && lp.factors.replacements > 0) this.refresh();
      else return "unfinished";
    }
  }

  private refresh(): void {
    this.lp.factorise();
    this.start();
  }

  private leavingPlace(): number {
    const { basic, values, lower, upper, edgeWeights } = this.lp;
    let best = -1;
    let bestScore = 0;
    for (let place = 0; place < basic.length; place++) {
      const variable = basic[place];
      const value = values[variable];
      const breach =
        value < lower[variable] ? value - lower[variable] : value > upper[variable] ? value - upper[variable] : 0;
      if (
        breach * breach <= bestScore * edgeWeights[place] ||
        Math.abs(breach) <= PRIMAL_TOLERANCE + 1e-12 * Math.abs(value)
      )
        continue;
      best = place;
      bestScore = (breach * breach) / edgeWeights[place];
      this.breach = breach;
    }
    return best;
  }

  private pivot(place: number, entering: number): void {
    const { lp, direction, test } = this;
    const { basic, sides, values, lower, upper, reducedCosts } = lp;
    const { row, movable, movableCount } = test;
    const leaving = basic[place];
    if (test.flipCount > 0) this.flip();
    const target = this.breach > 0 ? upper[leaving] : lower[leaving];
    const step = (values[leaving] - target) / direction[place];
    this.objective += reducedCosts[entering] * step;
    this.reweigh(place, step);
    values[entering] += step;
    values[leaving] = target;

    const dualStep = sides[entering] * reducedCosts[entering] > 0 ? reducedCosts[entering] / row[entering] : 0;
    if (dualStep !== 0)
      for (let at = 0; at < movableCount; at++) reducedCosts[movable[at]] -= dualStep * row[movable[at]];
    reducedCosts[leaving] = -dualStep;
    reducedCosts[entering] = 0;
    sides[leaving] = this.breach > 0 ? AT_UPPER : AT_LOWER;
    sides[entering] = BASIC;
    basic[place] = entering;
    lp.factors.replace(place, direction);
    lp.meter.pivots++;
    lp.meter.spend(100 + 2 * movableCount + 5 * basic.length + 2 * lp.factors.size);
  }

  private flip(): void {
    const { lp, scratch } = this;
    const { basic, sides, values, lower, upper, reducedCosts } = lp;
    for (let at = 0; at < this.test.flipCount; at++) {
      const variable = this.test.candidates[at];
      const value = sides[variable] === AT_LOWER ? upper[variable] : lower[variable];
      lp.addColumn(variable, values[variable] - value);
      this.objective += reducedCosts[variable] * (value - values[variable]);
      values[variable] = value;
      sides[variable] = -sides[variable];
    }
    lp.factors.solve(lp.side, scratch);
    for (let place = 0; place < basic.length; place++) values[basic[place]] += scratch[place];
  }

  /** Moves the basic values too, which takes the same pass. */
  private reweigh(place: number, step: number): void {
    const { lp, direction, scratch } = this;
    const { basic, values, edgeWeights, inverseRow, side } = lp;
    let own = 0;
    for (let row = 0; row < inverseRow.length; row++) own += (side[row] = inverseRow[row]) * inverseRow[row];
    lp.factors.solve(side, scratch);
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

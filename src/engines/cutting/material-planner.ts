import { type Rational, ZERO, add, compare, multiply, rational } from "../../numbers/rational";
import { patternViolations } from "./check";
import type { CutPattern, MaterialResult, Shortage } from "./cut-plan";
import { labelled } from "./labels";
import type { Order } from "./order";
import { type Instance, type Packing, costOf } from "./packing/packing";
import { type ScaledMaterial, scaleMaterial } from "./packing/scaling";
import { PackingSearch } from "./search/packing-search";
import { planShortOfStock } from "./shortage";
import { tidy } from "./tidy/tidy";
import { times } from "./measures";
import { fewestSetups } from "./tidy/preference";
import { patienceFor, tidyFully } from "./tidy/tidy-fully";

/** `tidy` cannot be interrupted, and at full effort it would overrun the time limit once for each material. */
const OVERDUE_EFFORT = 0.05;

interface Found {
  readonly instance: Instance;
  readonly packing: Packing;
}

/** Plans one material of an order, and gives its state in the order's own terms. */
export class MaterialPlanner {
  private readonly scaled: ScaledMaterial;
  /** The first, on the relaxation, gives the dual bound. A second is on the restriction, if there is one. */
  private readonly searches: readonly PackingSearch[];
  private readonly tidied = new WeakMap<Packing, Packing>();
  /** With a set-up cost: every number of set-ups was searched in full. */
  private isTotalProven = false;

  constructor(
    private readonly order: Order,
    material: string,
    /** The time limit is well past. */
    private readonly isOverdue: () => boolean,
  ) {
    this.scaled = scaleMaterial(order, material);
    const { instance, restricted } = this.scaled;
    this.searches = [instance, ...(restricted ? [restricted] : [])].map((version) => new PackingSearch(version));
  }

  /** `checkTime` ends it by throwing; it can then be run again. */
  run(checkTime: () => void): void {
    for (const search of this.searches) if (!this.isSettled()) search.run(checkTime);
  }

  /** Whether the stock's cost is proven least, or the material proven infeasible. Set-ups do not count. */
  isSettled(): boolean {
    return ["optimal", "infeasible"].includes(this.statusWith(this.best()));
  }

  /** The steps of local search to spend on set-ups without a gain before giving up. */
  patience(): number {
    const found = this.best();
    return found ? patienceFor(found.instance, found.packing) : 0;
  }

  /** Improves the incumbent's secondary criteria. `checkTime` ends it by throwing. */
  tidyFully(steps: number, checkTime: () => void): void {
    const found = this.best();
    if (!found) return;
    const { instance, packing } = found;
    const work = tidyFully(instance, this.tidy(instance, packing), { steps, stockBound: this.searches[0].dualBound });
    checkTime();
    for (let step = work.next(); ; step = work.next()) {
      if (step.done) return void (this.isTotalProven = step.value && !this.scaled.restricted);
      if (step.value !== this.tidied.get(packing) && this.fits(step.value)) this.tidied.set(packing, step.value);
      checkTime();
    }
  }

  /** The state so far. Early progress reports skip the tidying, which takes time. */
  report(firstSetup: number, tidily: boolean): { result: MaterialResult; patterns: CutPattern[] } {
    const [{ dualBound: bound, milestones, patternsGenerated, nodes }] = this.searches;
    const found = this.best();
    const best =
      found && (tidily || this.tidied.has(found.packing))
        ? { ...found, packing: this.tidy(found.instance, found.packing) }
        : found;
    const inMoney = (cost: bigint): Rational => multiply(this.scaled.costUnit, rational(cost));
    const { setupCost = ZERO } = this.order;
    const withSetups = (stock: bigint, setups: number): Rational => add(inMoney(stock), times(setupCost, setups));
    const cost = best && withSetups(costOf(best.instance, best.packing), best.packing.length);
    const least = this.isTotalProven && cost ? cost : withSetups(bound, fewestSetups(this.scaled.instance));
    const status = !cost ? this.statusWith(null) : compare(cost, least) <= 0 ? "optimal" : "feasible";
    const result: MaterialResult = {
      material: this.scaled.material,
      status,
      cost,
      bound: status === "infeasible" ? null : least,
      stockBound: status === "infeasible" ? null : inMoney(bound),
      milestones: milestones.map((step) => ({
        ...step,
        cost: step.cost === null ? null : inMoney(step.cost),
        bound: inMoney(step.bound),
      })),
      patternsGenerated,
      nodes,
    };
    return { result, patterns: best ? labelled(this.order, this.scaled, best.packing, firstSetup) : [] };
  }

  /** For a material that has no plan. */
  shortage(firstSetup: number): Omit<Shortage, "missing"> {
    const { restricted, instance, barStock } = this.scaled;
    const { extraBars, packing, cut } = planShortOfStock(restricted ?? instance);
    const tidied = packing.length > 0 ? this.tidy({ ...(restricted ?? instance), demands: cut }, packing) : packing;
    return {
      extraStock: extraBars.flatMap((count, bar) => (count > 0 ? [{ stock: barStock[bar], count }] : [])),
      partialPatterns: labelled(this.order, this.scaled, tidied, firstSetup),
    };
  }

  private statusWith(best: Found | null): MaterialResult["status"] {
    const [bounding] = this.searches;
    if (best) return costOf(best.instance, best.packing) <= bounding.dualBound ? "optimal" : "feasible";
    return bounding.isProven && !bounding.best ? "infeasible" : "stopped";
  }

  private best(): Found | null {
    const plans = this.searches.flatMap(({ instance, best }) =>
      best && this.fits(best) ? [{ instance, packing: best }] : [],
    );
    return plans.sort((a, b) => Number(costOf(a.instance, a.packing) - costOf(b.instance, b.packing)))[0] ?? null;
  }

  private fits(packing: Packing): boolean {
    if (!this.scaled.restricted) return true;
    return labelled(this.order, this.scaled, packing, 1).every(
      (pattern) => patternViolations(this.order, pattern).length === 0,
    );
  }

  private tidy(instance: Instance, packing: Packing): Packing {
    const known = this.tidied.get(packing);
    if (known) return known;
    const neater = tidy(instance, packing, this.isOverdue() ? OVERDUE_EFFORT : 1);
    const kept = this.fits(neater) ? neater : packing;
    this.tidied.set(packing, kept);
    return kept;
  }
}

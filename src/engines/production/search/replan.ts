// Plans one item again while all others stay as they are, by a forward dynamic programme over its cumulative supply.
// It is a heuristic: it keeps the item's own rules, but tries only likely runs, and keeps a few labels for each cover.
import type { Series } from "./series";
import { type Item, OPEN, roundDown, roundUp } from "./shop";

/** Each series is by period. */
export interface Setting {
  /** What leaves stock in all: demand, and what assemblies take. */
  readonly leaving: Series;
  /** Of that, what assemblies take, which can neither wait nor be missed. */
  readonly taken: Series;
  /** The most that the parts allow to be started in all. */
  readonly ceiling: Series;
  /** The largest run that fits the regular hours, and the largest with overtime. */
  readonly fitting: Series;
  readonly fittingOvertime: Series;
  /** With the hours and the parts that a run takes. */
  readonly setupCost: Series;
  readonly unitCost: Series;
  /** The overtime and the overload penalty of a run beyond the regular hours. */
  costOfExcess(period: number, units: number): number;
  /** How many periods a run may cover. */
  readonly reach: number;
  /** For a unit below the safety stock for a period; a missed unit costs far more. */
  readonly penalty: number;
}

interface Label {
  /** Cumulative supply: opening stock and arrivals, with missed demand counted as supplied. */
  readonly level: number;
  readonly started: number;
  readonly cost: number;
  readonly run: number;
  readonly before: Label | null;
  /** Its last run took all the hours left, and covers no whole number of periods. */
  readonly isCutShort: boolean;
}

/** Up to here every length of cover is tried, and beyond it ever fewer. */
const EVERY_COVER = 10;
const TINY = 1e-9;
const KINDS = 3;

export function replan(item: Item, setting: Setting): Series {
  const { opening, lead, firm } = item;
  const planner = new Planner(item, setting);
  let first: Label = { level: opening, started: 0, cost: 0, run: 0, before: null, isCutShort: false };
  for (let start = -lead; start < 0; start++) first = { ...planner.grown(first, start, 0), before: null };
  let labels = [first];
  for (let start = 0; start < firm.length - lead; start++) labels = planner.advance(labels, start);

  const runs = firm.map((units) => Math.max(0, units));
  let label = labels.reduce((best, other) => (other.cost < best.cost ? other : best));
  for (let start = firm.length - lead - 1; label.before; start--, label = label.before) runs[start] = label.run;
  return runs;
}

class Planner {
  /** Of the labels that cover equally far: the cheapest, the cheapest that was cut short, and the cheapest with its stockpile. */
  private readonly kept: (Label | undefined)[];
  /** By start: the level from which all later runs can fit their hours. */
  private readonly stockpile: Series;
  /** A second result of `costAfter`: the new label's level. Returning a pair would allocate in the inner loop. */
  private level = 0;

  constructor(
    private readonly item: Item,
    private readonly setting: Setting,
  ) {
    const { leaving, fittingOvertime } = setting;
    this.kept = new Array(KINDS * (leaving.length + 1)).fill(undefined);
    this.stockpile = new Float64Array(leaving.length);
    for (let start = leaving.length - item.lead - 2; start >= 0; start--) {
      const wanted = Math.max(this.stockpile[start + 1], leaving[start + 1 + item.lead] + item.safety);
      this.stockpile[start] = wanted - (item.firm[start + 1] === OPEN ? fittingOvertime : item.firm)[start + 1];
    }
  }

  /** Extends the labels by a period, and drops the dominated ones, which have less than another and cost more. */
  advance(labels: readonly Label[], start: number): Label[] {
    const { item, kept } = this;
    for (const label of labels) {
      if (item.firm[start] !== OPEN) this.offer(label, start, item.firm[start], false);
      else {
        this.offer(label, start, 0, label.isCutShort);
        this.offerRuns(label, start);
      }
    }
    const next: Label[] = [];
    let cheapest = Infinity;
    for (let place = kept.length - 1; place >= 0; place--) {
      const label = kept[place];
      if (!label) continue;
      kept[place] = undefined;
      if (label.cost < cheapest || item.most < Infinity) next.push(label);
      // What is left over is held to the end, so more is only better while it is needed.
      const isNeeded = label.level - item.safety <= this.setting.leaving[item.firm.length - 1] + TINY;
      if (isNeeded && place % KINDS === 0 && item.smallestRun === 1)
        cheapest = Math.min(cheapest, label.cost + this.holdingOn(label, start));
    }
    return next;
  }

  grown(before: Label, start: number, run: number, isCutShort = false): Label {
    const cost = this.costAfter(before, start, run);
    return { level: this.level, started: before.started + run, cost, run, before, isCutShort };
  }

  /** What its stock will yet cost to hold. */
  private holdingOn({ level }: Label, start: number): number {
    const { holdingCost, safety, lead } = this.item;
    const { leaving } = this.setting;
    let held = 0;
    for (let period = start + lead + 1; period < leaving.length && level - safety > leaving[period]; period++)
      held += level - safety - leaving[period];
    return holdingCost * held;
  }

  private offerRuns(label: Label, start: number): void {
    const { lead, safety, batch, smallestRun, most: room } = this.item;
    const { leaving, ceiling, reach, fitting, fittingOvertime } = this.setting;
    const arrival = start + lead;
    const last = leaving.length - 1;
    if (this.hasEnough(label, start)) return;
    const most = roundDown(Math.min(room + leaving[arrival] - label.level, ceiling[start] - label.started), batch);
    const full = fitting[start];
    const fullest = fittingOvertime[start];
    let tried = 0;
    for (
      let ahead = 0;
      tried < most && most >= smallestRun;
      ahead = ahead < EVERY_COVER ? ahead + 1 : Math.ceil(1.3 * ahead)
    ) {
      const through = Math.min(arrival + ahead, last);
      const lacking = leaving[through] + safety - label.level;
      const run = Math.min(most, Math.max(smallestRun, roundUp(lacking, batch)));
      if (lacking > TINY && run > tried) {
        this.offer(label, start, (tried = run), false);
        const isNearlyFitting = run > full && full >= smallestRun && run < 2 * full;
        const prepared = isNearlyFitting ? this.toppedUp(label, start - 1, run - full) : null;
        if (prepared) this.offer(prepared, start, full, false);
      }
      if (through === last || ahead >= reach || (ahead > 0 && tried > 3 * fullest)) break;
    }
    if (full >= smallestRun && full < tried) this.offer(label, start, full, true);
    const piled = Math.max(smallestRun, roundUp(this.stockpile[start] - label.level, batch));
    if (this.mustPileUp(start) && label.level < this.stockpile[start] && piled <= most)
      this.offer(label, start, piled, true);
    if (fullest > full && fullest >= smallestRun && fullest < tried) this.offer(label, start, fullest, true);
  }

  private mustPileUp(start: number): boolean {
    return this.stockpile[start] > this.setting.leaving[start + this.item.lead] + this.item.safety + TINY;
  }

  /** Stock lasts through the next period too, so a run could as well start then. */
  private hasEnough({ level }: Label, start: number): boolean {
    const { lead, safety, firm } = this.item;
    const { leaving, fitting } = this.setting;
    if (start + lead + 1 >= leaving.length || level < this.stockpile[start]) return false;
    return level - safety >= leaving[start + lead + 1] - TINY && firm[start + 1] === OPEN && fitting[start + 1] > 0;
  }

  private offer(label: Label, start: number, run: number, isCutShort: boolean): void {
    const cost = this.costAfter(label, start, run);
    const { level, item, kept } = this;
    const kind = level >= this.stockpile[start] - TINY && this.mustPileUp(start) ? 2 : isCutShort ? 1 : 0;
    const place = KINDS * this.coverOf(level - item.safety, start + item.lead) + kind;
    const rival = kept[place];
    if (rival && cost - rival.cost >= item.unitCost * (level - rival.level)) return;
    kept[place] = { level, started: label.started + run, cost, run, before: label, isCutShort };
  }

  /** The label with its last run made larger, so that the next one fits its hours. `start` is the label's own period. */
  private toppedUp(label: Label, start: number, more: number): Label | null {
    if (!label.before || label.started + more > this.setting.ceiling[start]) return null;
    if (label.run > 0 && this.item.firm[start] === OPEN) return this.grown(label.before, start, label.run + more);
    const before = this.toppedUp(label.before, start - 1, more);
    return before && this.grown(before, start, label.run);
  }

  private costAfter(before: Label, start: number, run: number): number {
    const { item, setting } = this;
    const { leaving, taken, penalty } = setting;
    const period = start + item.lead;
    const missing = 10 * leaving.length * penalty;
    let cost = before.cost;
    if (run > 0) cost += setting.setupCost[start] + setting.unitCost[start] * run;
    if (run > 0 && run > setting.fitting[start] && item.firm[start] === OPEN) cost += setting.costOfExcess(start, run);
    this.level = before.level + run;
    let stock = this.level - leaving[period];
    if (item.lateCost !== null && period < leaving.length - 1 && stock < item.safety) {
      const late = Math.min(item.safety - stock, leaving[period] - taken[period]);
      cost += item.lateCost * late;
      stock += late;
    }
    if (stock < -TINY) {
      cost -= missing * stock * (before.started + run + item.opening < taken[period] ? 10 : 1);
      this.level -= stock;
      stock = 0;
    }
    if (stock < item.safety - TINY) cost += penalty * (item.safety - stock);
    if (stock > item.most + TINY) cost += 100 * missing * (stock - item.most);
    return cost + item.holdingCost * stock;
  }

  /** How many periods of demand the level covers. Levels with a long backlog share one value. */
  private coverOf(level: number, period: number): number {
    const { leaving, reach } = this.setting;
    let low = Math.max(0, period - reach);
    let high = leaving.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (leaving[middle] <= level + TINY) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

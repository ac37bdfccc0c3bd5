// Plans one item again while all others stay as they are. It keeps the item's own rules, but tries only likely runs.
import { type Item, OPEN, type Series, roundDown, roundUp } from "./shop";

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
  /** What a run that does not fit costs more. */
  costOfExcess(period: number, units: number): number;
  /** How many periods a run may cover. */
  readonly reach: number;
  /** For a unit below the safety stock for a period; a missed unit costs far more. */
  readonly penalty: number;
}

interface Path {
  /** What has come in, with what was missed. */
  readonly level: number;
  readonly started: number;
  readonly cost: number;
  readonly run: number;
  readonly before: Path | null;
  /** Its last run took all the hours left, and covers no whole number of periods. */
  readonly isCutShort: boolean;
}

/** Up to here every length of cover is tried, and beyond it ever fewer. */
const EVERY_COVER = 10;
const TINY = 1e-9;
const SORTS = 3;

export function replan(item: Item, setting: Setting): Series {
  const { opening, lead, firm } = item;
  const planner = new Planner(item, setting);
  let first: Path = { level: opening, started: 0, cost: 0, run: 0, before: null, isCutShort: false };
  for (let start = -lead; start < 0; start++) first = { ...planner.grown(first, start, 0), before: null };
  let paths = [first];
  for (let start = 0; start < firm.length - lead; start++) paths = planner.advance(paths, start);

  const runs = firm.map((units) => Math.max(0, units));
  let path = paths.reduce((best, other) => (other.cost < best.cost ? other : best));
  for (let start = firm.length - lead - 1; path.before; start--, path = path.before) runs[start] = path.run;
  return runs;
}

class Planner {
  /** Of the paths that cover equally far: the cheapest, the cheapest that was cut short, and the cheapest with its stockpile. */
  private readonly kept: (Path | undefined)[];
  /** By start: the level from which all later runs can fit their hours. */
  private readonly stockpile: Series;
  /** The level that goes with the last `costAfter`. */
  private level = 0;

  constructor(
    private readonly item: Item,
    private readonly setting: Setting,
  ) {
    const { leaving, fittingOvertime } = setting;
    this.kept = new Array(SORTS * (leaving.length + 1)).fill(undefined);
    this.stockpile = new Float64Array(leaving.length);
    for (let start = leaving.length - item.lead - 2; start >= 0; start--) {
      const wanted = Math.max(this.stockpile[start + 1], leaving[start + 1 + item.lead] + item.safety);
      this.stockpile[start] = wanted - (item.firm[start + 1] === OPEN ? fittingOvertime : item.firm)[start + 1];
    }
  }

  /** The paths after a period more, but for those that have less than another and cost more. */
  advance(paths: readonly Path[], start: number): Path[] {
    const { item, kept } = this;
    for (const path of paths) {
      if (item.firm[start] !== OPEN) this.offer(path, start, item.firm[start], false);
      else {
        this.offer(path, start, 0, path.isCutShort);
        this.offerRuns(path, start);
      }
    }
    const next: Path[] = [];
    let cheapest = Infinity;
    for (let place = kept.length - 1; place >= 0; place--) {
      const path = kept[place];
      if (!path) continue;
      kept[place] = undefined;
      if (path.cost < cheapest || item.most < Infinity) next.push(path);
      // What is left over is held to the end, so more is only better while it is needed.
      const isNeeded = path.level - item.safety <= this.setting.leaving[item.firm.length - 1] + TINY;
      if (isNeeded && place % SORTS === 0 && item.smallestRun === 1)
        cheapest = Math.min(cheapest, path.cost + this.holdingOn(path, start));
    }
    return next;
  }

  grown(before: Path, start: number, run: number, isCutShort = false): Path {
    const cost = this.costAfter(before, start, run);
    return { level: this.level, started: before.started + run, cost, run, before, isCutShort };
  }

  /** What its stock will yet cost to hold. */
  private holdingOn({ level }: Path, start: number): number {
    const { holdingCost, safety, lead } = this.item;
    const { leaving } = this.setting;
    let held = 0;
    for (let period = start + lead + 1; period < leaving.length && level - safety > leaving[period]; period++)
      held += level - safety - leaving[period];
    return holdingCost * held;
  }

  private offerRuns(path: Path, start: number): void {
    const { lead, safety, batch, smallestRun, most: room } = this.item;
    const { leaving, ceiling, reach, fitting, fittingOvertime } = this.setting;
    const arrival = start + lead;
    const last = leaving.length - 1;
    if (this.hasEnough(path, start)) return;
    const most = roundDown(Math.min(room + leaving[arrival] - path.level, ceiling[start] - path.started), batch);
    const full = fitting[start];
    const fullest = fittingOvertime[start];
    let tried = 0;
    for (
      let ahead = 0;
      tried < most && most >= smallestRun;
      ahead = ahead < EVERY_COVER ? ahead + 1 : Math.ceil(1.3 * ahead)
    ) {
      const through = Math.min(arrival + ahead, last);
      const lacking = leaving[through] + safety - path.level;
      const run = Math.min(most, Math.max(smallestRun, roundUp(lacking, batch)));
      if (lacking > TINY && run > tried) {
        this.offer(path, start, (tried = run), false);
        const isNearlyFitting = run > full && full >= smallestRun && run < 2 * full;
        const prepared = isNearlyFitting ? this.toppedUp(path, start - 1, run - full) : null;
        if (prepared) this.offer(prepared, start, full, false);
      }
      if (through === last || ahead >= reach || (ahead > 0 && tried > 3 * fullest)) break;
    }
    if (full >= smallestRun && full < tried) this.offer(path, start, full, true);
    const piled = Math.max(smallestRun, roundUp(this.stockpile[start] - path.level, batch));
    if (this.mustPileUp(start) && path.level < this.stockpile[start] && piled <= most)
      this.offer(path, start, piled, true);
    if (fullest > full && fullest >= smallestRun && fullest < tried) this.offer(path, start, fullest, true);
  }

  private mustPileUp(start: number): boolean {
    return this.stockpile[start] > this.setting.leaving[start + this.item.lead] + this.item.safety + TINY;
  }

  /** The run could as well start in the next period. */
  private hasEnough({ level }: Path, start: number): boolean {
    const { lead, safety, firm } = this.item;
    const { leaving, fitting } = this.setting;
    if (start + lead + 1 >= leaving.length || level < this.stockpile[start]) return false;
    return level - safety >= leaving[start + lead + 1] - TINY && firm[start + 1] === OPEN && fitting[start + 1] > 0;
  }

  private offer(path: Path, start: number, run: number, isCutShort: boolean): void {
    const cost = this.costAfter(path, start, run);
    const { level, item, kept } = this;
    const sort = level >= this.stockpile[start] - TINY && this.mustPileUp(start) ? 2 : isCutShort ? 1 : 0;
    const place = SORTS * this.coverOf(level - item.safety, start + item.lead) + sort;
    const rival = kept[place];
    if (rival && cost - rival.cost >= item.unitCost * (level - rival.level)) return;
    kept[place] = { level, started: path.started + run, cost, run, before: path, isCutShort };
  }

  /** The path with its last run made larger, so that the next one fits its hours. `start` is the path's own period. */
  private toppedUp(path: Path, start: number, more: number): Path | null {
    if (!path.before || path.started + more > this.setting.ceiling[start]) return null;
    if (path.run > 0 && this.item.firm[start] === OPEN) return this.grown(path.before, start, path.run + more);
    const before = this.toppedUp(path.before, start - 1, more);
    return before && this.grown(before, start, path.run);
  }

  private costAfter(before: Path, start: number, run: number): number {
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

  /** How many periods the level covers. All that are far behind count alike. */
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

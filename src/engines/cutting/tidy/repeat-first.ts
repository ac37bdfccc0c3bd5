// Pattern reduction by beam search. Each step adds a pattern that repeats often and completes the demand of some items.
import { type Batch, type Instance, type Packing, cutBy, deduct, loadOf, merged, weightsOn } from "../packing/packing";
import type { Budget } from "./regroup";

interface State {
  readonly batches: Packing;
  readonly demands: readonly number[];
  readonly bars: readonly number[];
  /** Those bars' capacity less the length still to cut. */
  readonly slack: number;
  /** Of the set-ups still needed. The beam keeps the lowest. */
  readonly estimate: number;
}

/** For one state and one number of repeats. */
const STEPS_PER_COUNT = 600;
const PATTERNS_PER_COUNT = 4;
const MOST_COPIES_TO_FINISH = 3;
/** Terms of the estimate: for each distinct demand that is left, and for using up all the slack. */
const WEIGHT_OF_QUANTITY = 0.15;
const WEIGHT_OF_WASTE = 0.5;

/** The same pieces from the same bars, in fewer batches if it can, with ever wider beams until the steps are spent. */
export function rebuiltFromRepeats(instance: Instance, packing: Packing, steps: number): Packing {
  const budget = { left: steps };
  const bars = instance.bars.map(() => 0);
  let slack = 0;
  for (const { pattern, count } of packing) {
    bars[pattern.bar] += count;
    slack += count * (instance.bars[pattern.bar].capacity - loadOf(instance, pattern));
  }
  const root = { batches: [], demands: cutBy(instance, packing), bars, slack, estimate: 0 };
  let best = packing;
  for (let width = 1; budget.left > 0; width *= 3) {
    let beam: State[] = [root];
    let wasNarrowed = false;
    for (let batches = 1; batches < best.length && beam.length > 0 && budget.left > 0; batches++) {
      const next = new Map<string, State>();
      for (const state of beam) {
        if (budget.left <= 0) break;
        for (const longer of continuations(instance, state, slack, budget))
          next.set(`${longer.demands.join()} ${longer.bars.join()}`, longer);
      }
      const whole = [...next.values()].find(({ demands }) => demands.every((demand) => demand === 0));
      if (whole) best = merged(whole.batches);
      wasNarrowed ||= next.size > width;
      beam = [...next.values()].sort((a, b) => a.estimate - b.estimate).slice(0, width);
    }
    if (!wasNarrowed) break;
  }
  return best;
}

function continuations(instance: Instance, state: State, allSlack: number, budget: Budget): State[] {
  const counts = new Set<number>();
  for (const demand of state.demands)
    for (let copies = 1; copies <= Math.min(demand, MOST_COPIES_TO_FINISH); copies++)
      if (demand % copies === 0) counts.add(demand / copies);
  const batches = state.bars.flatMap((available, bar) =>
    [...counts].flatMap((count) => (count <= available ? finishing(instance, state, bar, count, budget) : [])),
  );
  budget.left -= 4 * batches.length * state.demands.length;
  return batches.map((batch) => {
    const { capacity } = instance.bars[batch.pattern.bar];
    const [demands, bars] = [[...state.demands], [...state.bars]];
    deduct(demands, batch);
    bars[batch.pattern.bar] -= batch.count;
    const slack = state.slack - batch.count * (capacity - loadOf(instance, batch.pattern));
    const unfinished = demands.reduce(
      (total, demand, item) => (demand > 0 ? total + instance.weights[item] : total),
      0,
    );
    const estimate =
      unfinished / capacity + WEIGHT_OF_QUANTITY * new Set(demands).size - (WEIGHT_OF_WASTE * slack) / (allSlack + 1);
    return { batches: [...state.batches, batch], demands, bars, slack, estimate };
  });
}

/** Batches of `count` bars that waste no more than the slack, ranked by the length of the items that they complete. */
function finishing(instance: Instance, { demands, slack }: State, bar: number, count: number, budget: Budget): Batch[] {
  const { capacity } = instance.bars[bar];
  const widths = weightsOn(instance, bar);
  const finishes = (item: number): boolean =>
    demands[item] % count === 0 && (demands[item] / count) * widths[item] <= capacity;
  const usable = [...demands.keys()].filter((item) => demands[item] >= count);
  const order = [...usable.filter(finishes), ...usable.filter((item) => !finishes(item))];
  const finishers = usable.filter(finishes).length;
  const kept: { batch: Batch; finished: number }[] = [];
  const chosen: [item: number, times: number][] = [];
  let steps = STEPS_PER_COUNT;

  const extend = (from: number, room: number, pieces: number, finished: number): void => {
    const toBeat = (): number => kept[PATTERNS_PER_COUNT - 1]?.finished ?? 0;
    if (room * count <= slack && finished > toBeat()) {
      const sorted = [...chosen].sort(([a], [b]) => a - b);
      const pattern = { bar, items: sorted.map(([item]) => item), times: sorted.map(([, times]) => times) };
      kept.push({ batch: { pattern, count }, finished });
      kept.sort((a, b) => b.finished - a.finished);
    }
    for (let at = from; at < order.length && steps-- > 0; at++) {
      if (finished + (at < finishers ? room : 0) <= toBeat()) return;
      const item = order[at];
      const most = Math.min(Math.floor(demands[item] / count), Math.floor(room / widths[item]), pieces);
      for (let times = most; times > 0 && steps-- > 0; times--) {
        chosen.push([item, times]);
        const gained = times * count === demands[item] ? widths[item] : 0;
        extend(at + 1, room - times * widths[item], pieces - times, finished + gained);
        chosen.pop();
      }
    }
  };
  extend(0, capacity, instance.maxPieces, 0);
  budget.left -= STEPS_PER_COUNT - steps + demands.length;
  return kept.slice(0, PATTERNS_PER_COUNT).map(({ batch }) => batch);
}

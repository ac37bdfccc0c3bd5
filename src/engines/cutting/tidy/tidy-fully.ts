// The longer local search, after branch and price. It yields its incumbent, and can be abandoned at any yield.
import { toNumber } from "../../../numbers/rational";
import { Draws } from "../../draws";
import { type Instance, type Packing, isFree, spareBars } from "../packing/packing";
import { type Effort, withFewerSetups } from "./fewer-setups";
import { fewestSetups } from "./preference";
import { rebuiltFromRepeats } from "./repeat-first";
import { withFewerBars } from "./stock-first";
import { preferred, tidy, withEverySetupCount, withLongerOffcuts } from "./tidy";

/** Shared among the materials. It takes a few seconds. */
export const STEPS_FOR_AN_ORDER = 340_000_000;
const STEPS_FOR_REPEATS = 300_000;
const PATIENCE_PER_CUBED_BATCH = 4000;
/** Mean demand per item. Below `few`, patterns can hardly repeat. From `many` on, the search gets full effort. */
const REPEATS = { few: 1.5, many: 6 };
const MOST_FAILED_TRIALS = 2;

export interface Allowance {
  readonly steps: number;
  /** No packing's stock costs less. */
  readonly stockBound: bigint;
}

/** The steps worth spending with no gain. Small orders and those of single pieces get next to none. */
export function patienceFor({ demands }: Instance, { length }: Packing): number {
  const average = demands.reduce((total, demand) => total + demand, 0) / demands.length;
  const share = Math.min(1, Math.max(0, (average - REPEATS.few) / (REPEATS.many - REPEATS.few)));
  return share ** 2 * Math.min(STEPS_FOR_AN_ORDER, PATIENCE_PER_CUBED_BATCH * length ** 3);
}

/** `tidied` is what `tidy` made of the packing. Returns whether no packing costs less with its set-ups. */
export function* tidyFully(
  instance: Instance,
  tidied: Packing,
  { steps, stockBound }: Allowance,
): Generator<Packing, boolean> {
  const draws = new Draws();
  let best = tidied;
  let fewerBars = tidied;
  for (fewerBars of withFewerBars(instance, tidied)) yield best;
  if (fewerBars !== tidied) yield (best = preferred(instance, tidy(instance, fewerBars), best));

  const before = best;
  const patience = patienceFor(instance, best);
  best = preferred(instance, rebuiltFromRepeats(instance, best, Math.min(patience, STEPS_FOR_REPEATS)), best);
  const effort = { left: instance.setupCost ? steps / 2 : steps, patience };
  best = yield* withFewerSetups(instance, best, effort, draws);
  if (instance.setupCost)
    best = yield* withMoreBars(instance, best, { left: effort.left + steps / 2, patience: patience / 4 }, draws);
  if (best !== before) yield (best = withLongerOffcuts(instance, best));
  const searched = withEverySetupCount(instance, best, stockBound);
  yield searched.best;
  return searched.isProven;
}

/** Trades stock for set-ups: allows 1, 2, 4 … extra bars, while the set-ups that could be saved would pay for them. */
function* withMoreBars(
  instance: Instance,
  packing: Packing,
  effort: Effort,
  draws: Draws,
): Generator<Packing, Packing> {
  const setupCost = instance.setupCost ? toNumber(instance.setupCost) : 0;
  let best = packing;
  for (let more = 1, failures = 0; failures < MOST_FAILED_TRIALS && effort.left > 0; more *= 2) {
    const spare = spareBars(instance, best);
    const [usual] = best
      .filter((batch) => !isFree(instance, batch) && spare[batch.pattern.bar] >= more)
      .sort((a, b) => b.count - a.count);
    const mostSaved = setupCost * (best.length - fewestSetups(instance));
    if (!usual || more * Number(instance.bars[usual.pattern.bar].cost) >= mostSaved) break;
    const trial = { left: effort.left / 3, patience: effort.patience };
    const extra = spare.map((_, bar) => (bar === usual.pattern.bar ? more : 0));
    const found: Packing = yield* withFewerSetups(instance, best, trial, draws, extra);
    effort.left -= effort.left / 3 - trial.left;
    failures = found === best ? failures + 1 : 0;
    best = found;
  }
  return best;
}

// When the safe engine hands over. It goes by work and not by seconds, so that every computer gives the same plan.

/** In the meter's units, of which a core does some 130 million a second. */
const WORK = { always: 6e7, atMost: 3.5e8 };
/** Of the work so far: how much more it looks again after. */
const STRIDE = 0.15;
/** The pace is that since this share of the work: a gap closes ever more slowly. */
const PACE_FROM = 0.8;

export interface Standing {
  /** Between the best plan and the bound; `Infinity` without either. */
  readonly gap: number;
  /** See `Tree.closedShare`. */
  readonly closedShare: number;
}

/** Says whether, at the pace of the later part of its work, the gap or the tree would close in good time. */
export function patience(): (work: number, standing: () => Standing) => boolean {
  const seen: (Standing & { readonly work: number })[] = [];
  return (work, standing) => {
    if (work < Math.max(WORK.always / 3, (1 + STRIDE) * (seen.at(-1)?.work ?? 0))) return true;
    const now = { work, ...standing() };
    const then = seen.filter((earlier) => earlier.work <= PACE_FROM * work).at(-1);
    seen.push(now);
    if (work < WORK.always || !then) return true;
    const spent = work - then.work;
    const byGap = then.gap < Infinity && then.gap > now.gap ? (spent * now.gap) / (then.gap - now.gap) : Infinity;
    const byTree = (spent * (1 - now.closedShare)) / Math.max(0, now.closedShare - then.closedShare);
    return work + Math.min(byGap, byTree) < WORK.atMost;
  };
}

/** Whether it could not even solve the relaxation before it is first judged. That takes about a pivot for each row. */
export function isTooLargeToTry(rows: number, columns: number): boolean {
  return rows * (2 * columns + 12 * rows) > WORK.always;
}

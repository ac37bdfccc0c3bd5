let last: Promise<unknown> = Promise.resolve();

/** One at a time: in this page, and between the pane and the ribbon where their browser shares locks. */
export function withDecisionCellsLocked<Result>(work: () => Promise<Result>): Promise<Result> {
  const result = last.then(() => withLock(work));
  last = result.catch(() => undefined);
  return result;
}

async function withLock<Result>(work: () => Promise<Result>): Promise<Result> {
  const locks = typeof navigator === "undefined" ? undefined : navigator.locks;
  if (!locks) return work();
  let started = false;
  try {
    return await locks.request("wholeplan-decision-cells", () => ((started = true), work()));
  } catch (error) {
    // A frame that may not store anything is refused locks too.
    if (started) throw error;
    return work();
  }
}

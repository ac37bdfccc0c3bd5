/** Calls to Office.js that go to Excel in the same batch. */
export interface Step {
  /** About how much they add to the request. */
  readonly bytes: number;
  /** Queues the calls, and may return a check to run once the batch is done. */
  queue(sheet: Excel.Worksheet): void | (() => void);
}

/** Enough for a range and a dozen settings. */
export const STEP_BYTES = 4000;

/** Enough for a range and two settings. */
export const TINY_STEP_BYTES = 1000;

export function smallStep(queue: (sheet: Excel.Worksheet) => void, bytes = STEP_BYTES): Step {
  return { bytes, queue: (sheet) => void queue(sheet) };
}

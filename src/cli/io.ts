import type { Runner } from "../runner/runner";

/** Where the command line writes, and where its engines run. */
export interface Io {
  readonly out: (text: string) => void;
  readonly error: (text: string) => void;
  /** Whether standard error is a terminal, and so may show progress. */
  readonly isTerminal: boolean;
  readonly runner: Runner;
}

export const EXIT = { ok: 0, noPlan: 1, notProven: 1, badInput: 2, failure: 3 } as const;

const ERASE_LINE = "\r\u001b[K";

/** Gives the work one line of progress, which is gone when it ends. Only a terminal has it. */
export async function withProgress<Result>(
  io: Io,
  work: (say?: (text: string) => void) => Promise<Result>,
): Promise<Result> {
  if (!io.isTerminal) return work();
  try {
    return await work((text) => io.error(ERASE_LINE + text));
  } finally {
    io.error(ERASE_LINE);
  }
}

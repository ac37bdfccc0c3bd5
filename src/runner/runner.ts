import type { RunControl, TimeLimit } from "../engines/budget";
import { JOBS, type Job, type JobName } from "./jobs";

type Start<Entry> =
  Entry extends Job<infer Input, infer Options, infer Result>
    ? (input: Input, options: Options, control?: RunControl<Result>) => Promise<Result>
    : never;

/** Where the engines run. It has a method for each job. */
export type Runner = { readonly [Name in JobName]: Start<(typeof JOBS)[Name]> };

/** A job with its types left behind, as it is on the way to a thread. */
export interface JobRequest {
  readonly name: JobName;
  readonly input: unknown;
  readonly options: TimeLimit;
}

export function jobFor({ name }: JobRequest): Job<unknown, TimeLimit, unknown> {
  return JOBS[name];
}

export function runnerOf(start: (request: JobRequest, control: RunControl<unknown>) => Promise<unknown>): Runner {
  const method =
    (name: JobName) =>
    (input: unknown, options: TimeLimit, control = {}) =>
      start({ name, input, options }, control);
  return Object.fromEntries(Object.keys(JOBS).map((name) => [name, method(name as JobName)])) as unknown as Runner;
}

/** Runs jobs on the calling thread, so only the time limit stops them. With `spare`, HiGHS runs there beside them. */
export function localRunnerWith(spare?: Runner): Runner {
  return runnerOf((request, { onProgress }) =>
    jobFor(request).run(request.input, request.options, onProgress, spare?.highs),
  );
}

export const localRunner = localRunnerWith();

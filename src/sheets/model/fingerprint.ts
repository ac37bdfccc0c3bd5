import type { Problem } from "../../model/problem";
import { fingerprint } from "../../workbook/fingerprint";

/** What stands in for a missing name, or tells two alike apart. */
const PLACE = /^(Row \d+|Column [A-Z]+)$| \((row \d+|column [A-Z]+)\)$/;
/** A solve asks several times, and a large problem is slow to spell out. */
const known = new WeakMap<object, string>();

export function modelFingerprint(problem: Problem, { countsNames } = { countsNames: true }): string {
  const { objective, tieBreaks = [], variables, constraints } = problem;
  const label = (name: string): string => (countsNames ? name.replace(PLACE, "") : "");
  const print =
    known.get(problem) ??
    fingerprint(
      [objective, ...tieBreaks, ...variables, ...constraints].map((part) => ({
        ...part,
        name: label(part.name),
        written: undefined,
        format: undefined,
        words: undefined,
        place: undefined,
      })),
    );
  known.set(problem, print);
  return print;
}

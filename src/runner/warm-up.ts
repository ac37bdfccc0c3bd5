import { DEFAULT_OPTIONS } from "../model/options";
import { type Problem, type Term, termsOf } from "../model/problem";
import { ZERO, rational } from "../numbers/rational";
import { JOBS } from "./jobs";

const SIZE = 8;

/** Solves a made-up model while the user is still reading, since code runs several times slower the first time. */
export async function warmUp(): Promise<void> {
  const indexes = Array.from({ length: SIZE }, (_, index) => index);
  const terms = (row: number): Term[] =>
    termsOf(indexes.map((column) => rational(3 + (((row + 2) * (column + 3) ** 2) % 19))));
  const problem: Problem = {
    variables: indexes.map((index) => ({ name: `${index}`, kind: "integer", lower: ZERO, upper: null })),
    constraints: indexes.map((row) => ({
      name: `${row}`,
      terms: terms(row),
      relation: "<=",
      limit: rational(150 + row),
    })),
    objective: { name: "", sense: "maximize", terms: terms(SIZE), constant: ZERO },
  };
  await JOBS.solve.run(problem, { ...DEFAULT_OPTIONS, method: "branch-and-cut", timeLimitSeconds: 0.1 }, () => {});
}

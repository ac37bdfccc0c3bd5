// The largest input that is read. docs/limits.md states these, and a test holds the two together.
import { groupThousands } from "../numbers/format";
import type { Problem } from "./problem";

export const LIMITS = {
  variables: 200_000,
  constraints: 200_000,
  nonZeros: 1_000_000,
  /** Filled cells of a file. */
  fileCells: 1_000_000,
  /** Cells asked of Excel at once, blank ones too. */
  cellsRead: 5_000_000,
  /** Cells of one picked range, or of one range in a formula model's settings. */
  rangeCells: 1_000_000,
  /** Positions that one function of a formula goes through. */
  arrayCells: 5_000_000,
  /** Cells that INDEX chooses among by a decision. */
  options: 10_000,
  formulaDepth: 200,
  nameDepth: 50,
  /** Names within names that one formula works out, repeats included. */
  nameUses: 100_000,
  /** Lines of an LP, MPS or text file, and words in it. */
  lines: 2_000_000,
  words: 6_000_000,
  digits: 400,
  fileMegabytes: 50,
  /** That is written. It is within what is read. */
  certificateMegabytes: 45,
  unzippedMegabytes: 500,
  /** A workbook's XML without its empty cells. */
  contentMegabytes: 100,
  /** A sheet's XML that `--out` edits, empty cells included. */
  editedMegabytes: 20,
  orderRows: 10_000,
  /** Rows of an order's piece list. */
  piecesOnSheet: 20_000,
  piecesInFile: 1_000_000,
  productPeriods: 60_000,
  periods: 400,
  resources: 200,
  productionRows: 20_000,
} as const;

export const MEGABYTE = 1_000_000;

export interface ModelSize {
  readonly variables?: number;
  readonly constraints?: number;
  readonly nonZeros?: number;
}

export function sizeOf({ variables, constraints }: Pick<Problem, "variables" | "constraints">): ModelSize {
  const nonZeros = constraints.reduce((count, { terms }) => count + terms.length, 0);
  return { variables: variables.length, constraints: constraints.length, nonZeros };
}

/** Why a model that has grown to this size is refused, or `null`. */
export function sizeRefusal({ variables = 0, constraints = 0, nonZeros = 0 }: ModelSize): string | null {
  const over = (most: number, what: string): string =>
    `The model has more than ${groupThousands(most)} ${what}, the most that Wholeplan reads. Leave out what is not in use, or split it into smaller models.`;
  if (variables > LIMITS.variables) return over(LIMITS.variables, "variables");
  if (constraints > LIMITS.constraints) return over(LIMITS.constraints, "constraints");
  return nonZeros > LIMITS.nonZeros ? over(LIMITS.nonZeros, "coefficients") : null;
}

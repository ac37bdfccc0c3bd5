// Whether the kerfs and trims are of a size that a saw could have.
import { isBlank, textOf } from "../../../../input/cells/cell-text";
import { answersAt, faultAt } from "../../../../input/cells/slots";
import { UNIT_NAMES, type Unit, millimetresIn, unitsLike } from "../../../../input/cells/units";
import { ZERO, toNumber } from "../../../../numbers/rational";
import { formatPosition } from "../../../../workbook/address";
import type { PieceDraft, Reading, StockDraft } from "./drafts";
import { SAW_ROLES, type SawFigures } from "./figures";
import { AS_TYPED, type Length, unitAnswers } from "./lengths";

/** A kerf or a trim, beside the longest piece and the longest bar. */
interface Sizes {
  readonly size: number;
  readonly piece: number;
  readonly bar: number;
  /** The size again, where its unit is only taken to be that of the pieces; otherwise 0. */
  readonly millimetres: number;
}

type Oddity = "absurd" | "odd" | undefined;

/** In millimetres: few blades take more than the first, and none takes the second. */
const [THICK_KERF, NO_KERF] = [20, 100];
const LONG_TRIM = 500;

/** False once it has asked about a kerf or a trim. */
export function checkSaw(pieces: readonly PieceDraft[], stock: readonly StockDraft[], reading: Reading): boolean {
  const { figures, lengths, numbers, doubts } = reading;
  const [piece, bar] = [pieces, stock].map((rows) =>
    rows.reduce((most, { length }) => Math.max(most, toNumber(length ?? ZERO)), 0),
  );
  if (bar === 0 || bar < piece) return true;
  const sources: SawFigures[] = [figures.settings, ...figures.stock.map(({ saw }) => saw), ...figures.pieces];
  const seen = new Set<string>();
  let mayBeRight = true;
  for (const role of SAW_ROLES) {
    for (const length of sources.flatMap((source) => source[role] ?? [])) {
      const key = length.field ?? formatPosition(length.home);
      if (seen.has(key) || lengths.isSettled(length)) continue;
      const size = toNumber(lengths.of(length) ?? ZERO);
      const assumed = lengths.isNamed(length) ? undefined : lengths.notation.unit;
      const sizes = { size, piece, bar, millimetres: assumed ? size * millimetresIn(assumed) : 0 };
      const oddity = role === "kerf" ? oddityOfKerf(sizes) : oddityOfTrim(sizes);
      if (!oddity) continue;
      seen.add(key);
      const message = tooLarge(role === "kerf" ? "kerf" : "trim", length, assumed);
      const answers = [unitAnswers(length.home, unitsBelow(assumed)), answersAt(length.home, AS_TYPED)];
      if (oddity === "absurd") numbers.refuse(length, message, ...answers);
      else doubts.push(faultAt(length, message, ...(length.field ? [] : answers)));
      mayBeRight &&= oddity !== "absurd";
    }
  }
  return mayBeRight;
}

function oddityOfKerf({ size, piece, bar, millimetres }: Sizes): Oddity {
  if (3 * size >= bar || millimetres > NO_KERF || (size > piece && 10 * size > bar)) return "absurd";
  return 10 * size > bar || size > piece || millimetres > THICK_KERF ? "odd" : undefined;
}

function oddityOfTrim({ size, bar, millimetres }: Sizes): Oddity {
  if (millimetres > LONG_TRIM && 3 * size >= bar) return "absurd";
  return 5 * size > bar || millimetres > LONG_TRIM ? "odd" : undefined;
}

function tooLarge(what: string, { cell }: Length, assumed: Unit | undefined): string {
  const figure = `${textOf(cell)}${assumed ? ` ${UNIT_NAMES[assumed]}` : ""}`;
  return `A ${what} of ${figure} is very large for this stock. Is it in another unit? You can type the unit after it, as in 3 mm.`;
}

function unitsBelow(unit: Unit | undefined): Unit[] {
  if (!unit) return [];
  return [...new Set<Unit>(["mm", ...unitsLike(unit)])].filter((other) => millimetresIn(other) < millimetresIn(unit));
}

export function doubtBlankKerf({ figures: { stock, settings }, doubts }: Reading): void {
  const blank = stock.find(({ saw, entry }) => !saw.kerf && isBlank(entry?.at("kerf")?.cell))?.entry?.at("kerf");
  if (!blank || settings.kerf || !stock.some(({ saw }) => saw.kerf)) return;
  doubts.push(
    faultAt(blank, "Other stock has a kerf, but this has none and is cut without one. Type it, even if it is 0."),
  );
}

// Brings every length of an order into the unit of its pieces.
import { isBlank, textOf } from "../../../input/cells/cell-text";
import { measureOf, roughFigure } from "../../../input/cells/measures";
import { type Findings, type Slot, answersAt, faultAt } from "../../../input/cells/slots";
import { UNITS, UNIT_NAMES, type Unit, convert, millimetresIn, unitsLike } from "../../../input/cells/units";
import type { Sheet } from "../../../input/lists/columns";
import type { Rational } from "../../../numbers/rational";
import { formatPosition } from "../../../workbook/address";
import type { Answer } from "../../../workbook/fault";
import type { Notation } from "../sheet-order";
import type { Figure, OrderNumbers } from "./numbers";

export interface Length extends Figure {
  /** The heading or the label, whose unit it shares with the others under it. */
  readonly home: Slot;
  /** As the heading, or a column of units, names it. */
  readonly unit?: Unit;
}

export interface Lengths {
  readonly notation: Notation;
  /** In the notation's unit; `undefined` if refused. */
  of(length: Length): Rational | undefined;
  /** Whether its unit is named, and not just taken to be that of the pieces. */
  isNamed(length: Length): boolean;
  /** Whether the planner has been asked about it already. */
  isSettled(length: Length): boolean;
  /** The unit of the figures under `home` is being asked for, so their sizes tell nothing yet. */
  readonly isInQuestion: boolean;
}

export interface OrderLengths {
  readonly pieces: readonly Length[];
  readonly stock: readonly Length[];
  readonly others: readonly Length[];
  /** From a setting such as `Units, mm`. */
  readonly sheetUnit?: Unit;
  readonly hasInchesColumn: boolean;
}

const IN_UNITS = Object.fromEntries(UNITS.map((unit) => [unit, `In ${UNIT_NAMES[unit]}`])) as Record<Unit, string>;
export const AS_TYPED = { "as-typed": "It is right as it is" };
/** In millimetres. */
const [SHORTEST_BAR, LONGEST_BAR] = [600, 30_000];
/** Stock so many times as long as every piece is more likely in another unit. */
const MOST_PIECES_TO_A_BAR = 500;

export function unitAnswers(home: Slot, units: readonly Unit[]): Answer[] {
  return answersAt(home, Object.fromEntries(units.map((unit) => [unit, IN_UNITS[unit]])));
}

export function orderLengths(sheet: Sheet, all: OrderLengths, numbers: OrderNumbers, findings: Findings): Lengths {
  const { pieces, stock, others, sheetUnit } = all;
  const homes = new Map<string, { chosen?: Unit | "as-typed"; inCells: Set<Unit>; guessed?: Unit }>();
  const homeOf = ({ home, field }: Length): NonNullable<ReturnType<typeof homes.get>> => {
    const key = field ?? formatPosition(home);
    const known = homes.get(key) ?? {
      chosen: field ? undefined : sheet.choices.at(home, { ...IN_UNITS, ...AS_TYPED }),
      inCells: new Set(),
    };
    homes.set(key, known);
    return known;
  };
  const inCell = ({ cell }: Length): Unit | undefined => cell && measureOf(cell).unit;
  for (const length of [...pieces, ...stock, ...others]) {
    const unit = inCell(length);
    if (unit) homeOf(length).inCells.add(unit);
  }
  const named = (length: Length): Unit | undefined => {
    const { chosen, inCells } = homeOf(length);
    return (
      inCell(length) ??
      (chosen === "as-typed" ? undefined : chosen) ??
      length.unit ??
      (inCells.size === 1 ? [...inCells][0] : undefined) ??
      sheetUnit
    );
  };

  const isSettled = (length: Length): boolean => homeOf(length).chosen !== undefined;
  let unit = commonUnit(
    pieces.flatMap((piece) => named(piece) ?? []),
    pieces[0]?.unit,
  );
  const isCompound =
    all.hasInchesColumn ||
    pieces.some(({ cell }) => cell && measureOf(cell).feet !== undefined) ||
    (unit === "in" && pieces.some((piece) => named(piece) === "ft"));
  if (isCompound) unit = "in";
  const isAssumed = !unit;
  unit ??=
    commonUnit(stock.flatMap((bar) => named(bar) ?? [])) ?? commonUnit(others.flatMap((other) => named(other) ?? []));

  /** In millimetres, with `bare` as the unit of those that name none. */
  const longest = (lengths: readonly Length[], bare: Unit | undefined): number =>
    lengths.reduce((most, length) => {
      const own = named(length) ?? bare;
      return Math.max(
        most,
        (roughFigure(length.cell, sheet.cells.decimalMark ?? ".") ?? 0) * (own ? millimetresIn(own) : 1),
      );
    }, 0);
  let isInQuestion = false;
  const [barePiece, bareStock] = [pieces, stock].map((lengths) =>
    lengths.find((length) => !named(length) && !isBlank(length.cell)),
  );
  const [subject, lengths] = isAssumed ? [barePiece, pieces] : [bareStock, stock];
  if (unit && subject && stock.length > 0 && !isSettled(subject)) {
    const base = unit;
    const sizes = (own: Unit): [piece: number, bar: number] =>
      isAssumed ? [longest(pieces, own), longest(stock, own)] : [longest(pieces, base), longest(stock, own)];
    const isLikely = (own: Unit): boolean => {
      const [piece, bar] = sizes(own);
      return (
        piece <= bar &&
        bar < MOST_PIECES_TO_A_BAR * piece &&
        (own === base || bar <= LONGEST_BAR) &&
        (own !== base || !isAssumed || stock.some(named) || bar >= SHORTEST_BAR)
      );
    };
    const likely = unitsLike(base).filter(isLikely);
    const [piece, bar] = sizes(base);
    const whose = isAssumed ? "The pieces name" : "The stock names";
    const answers = subject.field ? [] : [unitAnswers(subject.home, unitsLike(base))];
    const place = subject.field ? subject : subject.home;
    if (!likely.includes(base) && piece > 0 && bar > 0 && lengths.some((length) => !named(length))) {
      const isFarOff = piece > 4 * bar || (!isAssumed && bar > piece);
      if (likely.length === 1 && isFarOff) {
        if (isAssumed) unit = likely[0];
        else for (const length of stock) homeOf(length).guessed = likely[0];
        findings.doubts.push(
          faultAt(place, `${whose} no unit, and only ${UNIT_NAMES[likely[0]]} would fit. That is assumed.`, ...answers),
        );
      } else if (piece <= bar) {
        findings.doubts.push(
          faultAt(place, `${whose} no unit. In ${UNIT_NAMES[base]}, as assumed, the sizes are unusual.`, ...answers),
        );
      } else if (likely.length > 0 && (isFarOff || pieces.every((one) => longest([one], base) > bar))) {
        isInQuestion = true;
        numbers.refuse(
          place,
          `${whose} no unit, and in ${UNIT_NAMES[base]} the pieces would not fit. Which unit is it?`,
          ...answers,
        );
      }
    }
  }
  const unsure = [...pieces, ...stock].find(
    (length) => !named(length) && homeOf(length).inCells.size > 1 && !isBlank(length.cell),
  );
  if (unsure && unit) {
    const message = `This names no unit, and others in its column name several. It is taken to be in ${UNIT_NAMES[unit]}.`;
    findings.doubts.push(faultAt(unsure, message, unitAnswers(unsure.home, [...homeOf(unsure).inCells])));
  }

  const hasFractions = pieces.some(
    ({ cell }) => typeof cell?.value === "string" && /\d\/\d|[¼-¾⅐-⅞]/.test(textOf(cell)),
  );
  return {
    notation: { unit, style: isCompound ? "feet-and-inches" : hasFractions ? "fractions" : undefined },
    isInQuestion,
    isSettled,
    isNamed: (length) => named(length) !== undefined,
    of(length) {
      const value = numbers.length(length);
      return value && convert(value, named(length) ?? homeOf(length).guessed, unit);
    },
  };
}

/** The heading's, else the smallest of the first one's system. */
function commonUnit(units: readonly Unit[], ofHeading?: Unit): Unit | undefined {
  if (units.length === 0) return undefined;
  return ofHeading && units.includes(ofHeading) ? ofHeading : unitsLike(units[0]).find((unit) => units.includes(unit));
}

// Brings every length of an order into the unit of its pieces.
import { isBlank, textOf } from "../../../../input/cells/cell-text";
import { type Measure, measureOf, roughFigure } from "../../../../input/cells/measures";
import { type Findings, type Slot, answersAt, faultAt } from "../../../../input/cells/slots";
import { UNITS, UNIT_NAMES, type Unit, convert, unitsLike } from "../../../../input/cells/units";
import type { Sheet } from "../../../../input/lists/columns";
import type { Rational } from "../../../../numbers/rational";
import { formatPosition } from "../../../../workbook/address";
import type { Reply } from "../../../../workbook/fault";
import type { Notation } from "../../sheet-order";
import { type RoughLength, type UnitFit, fitUnit } from "./fit-unit";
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
  /** Whether the planner has answered for it already. */
  isSettled(length: Length): boolean;
  /** A unit is being asked for, so sizes cannot be compared yet. */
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

/** What the lengths under one heading share. */
interface Home {
  readonly chosen?: Unit | keyof typeof AS_TYPED;
  readonly inCells: Set<Unit>;
}

const IN_UNITS = Object.fromEntries(UNITS.map((unit) => [unit, `In ${UNIT_NAMES[unit]}`])) as Record<Unit, string>;
export const AS_TYPED = { "as-typed": "It is right as it is" };

export function unitAnswers(home: Slot, units: readonly Unit[]): Reply[] {
  return answersAt(home, Object.fromEntries(units.map((unit) => [unit, IN_UNITS[unit]])));
}

export function orderLengths(sheet: Sheet, all: OrderLengths, numbers: OrderNumbers, findings: Findings): Lengths {
  const { pieces, stock, others } = all;
  const homeOf = homesOf(sheet, [...pieces, ...stock, ...others]);
  const named = (length: Length): Unit | undefined => {
    const { chosen, inCells } = homeOf(length);
    const ofNeighbours = inCells.size === 1 ? [...inCells][0] : undefined;
    return (
      measureIn(length)?.unit ??
      (chosen === "as-typed" ? undefined : chosen) ??
      length.unit ??
      ofNeighbours ??
      all.sheetUnit
    );
  };
  const unitOf = (lengths: readonly Length[]): Unit | undefined =>
    commonUnit(
      lengths.flatMap((length) => named(length) ?? []),
      lengths[0]?.unit,
    );
  const hasFeet = all.hasInchesColumn || pieces.some((piece) => measureIn(piece)?.feet !== undefined);
  const isCompound = hasFeet || (["ft", "in"] as const).every((part) => pieces.some((piece) => named(piece) === part));
  const ofPieces = isCompound ? "in" : unitOf(pieces);

  // Lengths without a unit are taken to be in that of the others, if their sizes allow it.
  const assumed = ofPieces ?? unitOf(stock) ?? unitOf(others);
  const bare = (ofPieces ? stock : pieces).find((length) => !named(length) && !isBlank(length.cell));
  const rough = (lengths: readonly Length[]): RoughLength[] =>
    lengths.map((length) => ({
      figure: roughFigure(length.cell, sheet.cells.decimalMark ?? ".") ?? 0,
      unit: named(length),
    }));
  const fit =
    assumed && bare && !homeOf(bare).chosen ? fitUnit(rough(pieces), rough(stock), assumed, ofPieces) : undefined;
  if (assumed && bare && fit)
    reportFit(fit, bare, ofPieces ? "The stock names" : "The pieces name", assumed, numbers, findings);
  const fitted = fit?.kind === "other" ? fit.unit : assumed;
  const unit = ofPieces ?? fitted;
  const ofStock = new Set(stock);

  const unsure = [...pieces, ...stock].find(
    (length) => !named(length) && homeOf(length).inCells.size > 1 && !isBlank(length.cell),
  );
  if (unsure && unit) {
    const message = `This names no unit, and others in its column name several. It is taken to be in ${UNIT_NAMES[unit]}.`;
    findings.doubts.push(faultAt(unsure, message, unitAnswers(unsure.home, [...homeOf(unsure).inCells])));
  }
  const hasFractions = pieces.some(({ cell }) => /\d\/\d|[¼-¾⅐-⅞]/.test(textOf(cell)));
  return {
    notation: { unit, style: isCompound ? "feet-and-inches" : hasFractions ? "fractions" : undefined },
    isInQuestion: fit?.kind === "unclear",
    isSettled: (length) => homeOf(length).chosen !== undefined,
    isNamed: (length) => named(length) !== undefined,
    of(length) {
      const value = numbers.length(length);
      return value && convert(value, named(length) ?? (ofStock.has(length) ? fitted : unit), unit);
    },
  };
}

function measureIn({ cell }: Length): Measure | undefined {
  return cell && measureOf(cell);
}

function homesOf({ choices }: Sheet, lengths: readonly Length[]): (length: Length) => Home {
  const homes = new Map<string, Home>();
  const homeOf = ({ home, field }: Length): Home => {
    const key = field ?? formatPosition(home);
    const known = homes.get(key) ?? {
      chosen: field ? undefined : choices.at(home, { ...IN_UNITS, ...AS_TYPED }),
      inCells: new Set(),
    };
    homes.set(key, known);
    return known;
  };
  for (const length of lengths) {
    const unit = measureIn(length)?.unit;
    if (unit) homeOf(length).inCells.add(unit);
  }
  return homeOf;
}

/** The heading's, else the smallest of the first one's system. */
function commonUnit(units: readonly Unit[], ofHeading?: Unit): Unit | undefined {
  if (units.length === 0) return undefined;
  return ofHeading && units.includes(ofHeading) ? ofHeading : unitsLike(units[0]).find((unit) => units.includes(unit));
}

function reportFit(
  fit: UnitFit,
  bare: Length,
  whose: string,
  assumed: Unit,
  numbers: OrderNumbers,
  { doubts, notes }: Findings,
): void {
  const [place, answers] = bare.field ? [bare, []] : [bare.home, unitAnswers(bare.home, unitsLike(assumed))];
  if (fit.kind === "other") notes.push(`${whose} no unit. Only ${UNIT_NAMES[fit.unit]} would fit, so that is taken.`);
  else if (fit.kind === "unusual")
    doubts.push(
      faultAt(place, `${whose} no unit. In ${UNIT_NAMES[assumed]}, as assumed, the sizes are unusual.`, answers),
    );
  else
    numbers.refuse(
      place,
      `${whose} no unit, and in ${UNIT_NAMES[assumed]} the pieces would not fit. Which unit is it?`,
      answers,
    );
}

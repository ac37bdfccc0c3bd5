// Turns an order's figures into pieces and stock. A figure that was refused leaves a gap, and a fault.
import type { Piece, Saw, Stock } from "../../../../engines/cutting/order";
import { quoted, textOf } from "../../../../input/cells/cell-text";
import { type Findings, answersAt, faultAt } from "../../../../input/cells/slots";
import { UNIT_NAMES, type Unit, convert, millimetresIn, unitsLike } from "../../../../input/cells/units";
import { formatFraction } from "../../../../numbers/format";
import { type Rational, ZERO, equals, isZero, multiply, sum, toNumber } from "../../../../numbers/rational";
import { formatPosition } from "../../../../workbook/address";
import { leavingOut } from "../lists/entries";
import type { Materials } from "../materials/materials";
import { type Material, materialsByStock } from "../materials/stock-checks";
import type { OrderFigures, PieceFigures, SawFigures, StockFigures } from "./figures";
import { type Length, type Lengths, unitAnswers } from "./lengths";
import { LARGEST_COUNT, type OrderNumbers } from "./numbers";

export interface Reading extends Findings {
  readonly figures: OrderFigures;
  readonly numbers: OrderNumbers;
  readonly lengths: Lengths;
}

export type PieceDraft = Partial<Omit<Piece, "material">> & { readonly label: string; readonly figures: PieceFigures };
export type StockDraft = Partial<Stock> & {
  readonly label: string;
  readonly material: string;
  readonly figures: StockFigures;
};

export function draftPieces(reading: Reading): PieceDraft[] {
  const { figures: all, numbers } = reading;
  const sets = all.settings["set-count"] ? numbers.count(all.settings["set-count"], 1) : 1;
  return all.pieces.map((figures, index) => {
    const counts = [sets, ...figures.counts.map((count) => numbers.count(count))];
    let quantity = counts.reduce((product, count) =>
      product === undefined || count === undefined ? undefined : product * count,
    );
    if (quantity && quantity > LARGEST_COUNT)
      quantity = numbers.refuse(
        figures.counts[0],
        "With its sets, this quantity is too large. Plan at most a million million.",
      );
    return {
      label: labelOf(figures) || `Piece ${index + 1}`,
      length: wholeLength(figures, reading),
      quantity,
      figures,
    };
  });
}

/** As the order has it, or one bar of it. What a bar leaves open is as in `usual`. */
export function sawOf(figures: SawFigures, { lengths }: Reading, usual: Saw = { kerf: ZERO, trim: ZERO }): Saw {
  const [kerf, trim, start, end] = [figures.kerf, figures.trim, figures["trim-start"], figures["trim-end"]].map(
    (length) => length && (lengths.of(length) ?? ZERO),
  );
  const [near, far] = [start ?? trim ?? usual.trim, end ?? trim ?? usual.farTrim ?? usual.trim];
  return { kerf: kerf ?? usual.kerf, trim: near, ...(!equals(near, far) && { farTrim: far }) };
}

/** Unlimited stock that serves some of the materials is listed for each of them. */
export function draftStock(
  { materials, kindOf }: Materials,
  pieces: readonly PieceDraft[],
  saw: Saw,
  reading: Reading,
): StockDraft[] {
  const cut = new Set(pieces.flatMap(({ quantity, figures }) => (quantity === 0 ? [] : [figures.entry])));
  const wanted = new Set(materials.filter((material) => material.pieces.some((entry) => cut.has(entry))));
  const ofPiece = new Map(materials.flatMap((material) => material.pieces.map((entry) => [entry, material])));
  const servedBy = materialsByStock(materials);
  const kerfs = kerfsOfPieces(materials, reading);
  const priceUnit = unitForPrices(reading);
  const seen = new Set<string>();
  return reading.figures.stock.flatMap((figures, index) => {
    const { entry, available } = figures;
    const bar = draftBar(figures, index, priceUnit, reading);
    const serving = (material: string, kerf?: Length): StockDraft => {
      const own = sawOf({ kerf, ...figures.saw }, reading, saw);
      return { ...bar, material, ...(!isSameSaw(own, saw) && { saw: own }), figures };
    };

    // A length of stock beside each piece is repeated down the list.
    const beside = entry && ofPiece.get(entry);
    if (beside) {
      const key = [beside.name, ...[bar.length, bar.cost].map((value) => value && formatFraction(value))].join("\n");
      if (seen.has(key)) return [];
      seen.add(key);
      return [serving(beside.name, kerfs.get(beside))];
    }
    const [served, says] = entry ? [servedBy(entry), kindOf(entry)] : [materials, ""];
    const inUse = served.filter((material) => wanted.has(material));
    if (available && inUse.length > 1 && inUse.every(({ name }) => name)) {
      const message = `This stock is limited, and would serve both ${inUse[0].name} and ${inUse[1].name}. Say which it is, in the same columns as the pieces.`;
      reading.faults.push(faultAt(available, message));
    }
    if (served.length === 0) return [serving(says)];
    if (says === "" && served.length === materials.length && kerfs.size === 0) return [serving("")];
    return (inUse.length > 0 ? inUse : served.slice(0, 1)).map((material) =>
      serving(material.name, kerfs.get(material)),
    );
  });
}

function draftBar(
  figures: StockFigures,
  index: number,
  priceUnit: Unit | undefined,
  reading: Reading,
): Omit<StockDraft, "material" | "figures"> {
  const { entry, available, cost } = figures;
  const length = wholeLength(figures, reading);
  const priced = cost && reading.numbers.cost(cost);
  const per = priced?.per ?? cost?.per;
  const price = per ? priced && length && multiply(priced.price, convert(length, priceUnit, per)) : priced?.price;
  return {
    label: entry?.list.kind === "stock" ? labelOf(figures) || `Stock ${index + 1}` : "Bar",
    length,
    available: available ? reading.numbers.count(available) : null,
    cost: cost ? price : length,
  };
}

function isSameSaw(first: Saw, second: Saw): boolean {
  const [own, other] = [first, second].map(({ kerf, trim, farTrim }) => [kerf, trim, farTrim ?? trim]);
  return own.every((length, at) => equals(length, other[at]));
}

export function labelOf({ entry }: PieceFigures | StockFigures): string {
  return entry?.list.names ? textOf(entry.under(entry.list.names).cell) : "";
}

function wholeLength(
  { entry, length, added }: PieceFigures | StockFigures,
  { lengths, numbers }: Reading,
): Rational | undefined {
  const parts = [length, ...added].map((part) => lengths.of(part));
  if (!parts.every((part) => part !== undefined)) return undefined;
  const whole = sum(parts);
  return isZero(whole)
    ? numbers.refuse(
        length,
        "A length must be above 0. Type it, or leave the row out.",
        ...(entry ? leavingOut(entry) : []),
      )
    : whole;
}

/** A kerf in the list of pieces is that of their material. */
function kerfsOfPieces(materials: readonly Material[], { figures, lengths, faults }: Reading): Map<Material, Length> {
  const given = new Map(figures.pieces.map(({ entry, kerf }) => [entry, kerf]));
  const kerfs = new Map<Material, Length>();
  for (const material of materials) {
    const [first, ...others] = material.pieces.flatMap((entry) => given.get(entry) ?? []);
    if (!first) continue;
    kerfs.set(material, first);
    const differing = others.find((other) => !equals(lengths.of(other) ?? ZERO, lengths.of(first) ?? ZERO));
    if (!differing) continue;
    const message = `${formatPosition(first)} gives another kerf for the same stock. Give one kerf for each material.`;
    faults.push(faultAt(differing, message, answersAt(first.home, { allowance: "It is added to each length" })));
  }
  return kerfs;
}

/** A price by length needs the unit of the lengths. Where none is named, their size gives it away. */
function unitForPrices({ figures, lengths, numbers, doubts }: Reading): Unit | undefined {
  if (lengths.notation.unit) return lengths.notation.unit;
  for (const { entry, cost, length } of figures.stock) {
    const per = cost && (cost.per ?? (/[/]| per /.test(textOf(cost.cell)) ? numbers.cost(cost)?.per : undefined));
    if (!cost || !per) continue;
    const longest = figures.stock.reduce((most, bar) => Math.max(most, toNumber(lengths.of(bar.length) ?? ZERO)), 0);
    const units = unitsLike(per);
    // Hardly any bar is longer than 20 m.
    const unit = units.filter((each) => longest * millimetresIn(each) <= 20_000).at(-1) ?? units[0];
    const place = entry?.list.columns.find(({ index }) => index === cost.column)?.place ?? cost;
    const message = `The prices under ${quoted(place.cell)} are by length, but no length names its unit. The lengths are taken to be in ${UNIT_NAMES[unit]}.`;
    doubts.push(faultAt(place, message, unitAnswers(figures.pieces[0]?.length.home ?? length.home, units)));
    return unit;
  }
  return undefined;
}

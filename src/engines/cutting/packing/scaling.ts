import { groupBy } from "../../../model/collections";
import { formatFraction } from "../../../numbers/format";
import { floorDivide } from "../../../numbers/integers";
import {
  type Rational,
  add,
  ceiling,
  commonUnit,
  compare,
  divide,
  multiply,
  rational,
  subtract,
  toNumber,
} from "../../../numbers/rational";
import { type Order, type Stock, capacityOf, sawFor, serves, usableLength } from "../order";
import type { BarType, Instance } from "./packing";

/** One material of an order in the engine's terms, and the way back. */
export interface ScaledMaterial {
  readonly material: string;
  /** A relaxation: it allows every pattern that fits, so its dual bounds are valid. */
  readonly instance: Instance;
  /** A restriction, with lengths rounded up. Given only where they have too many digits for `instance` to be exact. */
  readonly restricted: Instance | null;
  /** What a cost of 1 in the instance stands for. */
  readonly costUnit: Rational;
  /** Indexes into the order: the pieces of each item, and the rows of stock of each bar type. */
  readonly itemPieces: readonly (readonly number[])[];
  readonly barStock: readonly number[];
}

const LARGEST_CAPACITY = 2n ** 51n;

/** With one kerf added to each piece and to the bar, k pieces need only k − 1 kerfs. */
export function scaleMaterial(order: Order, material: string): ScaledMaterial {
  const { pieces, stock } = order;
  const rows = [...pieces.keys()].filter((row) => pieces[row].material === material && pieces[row].quantity > 0);
  const byLength = groupBy(rows, (row) => formatFraction(pieces[row].length));
  const itemPieces = [...byLength.values()].sort((a, b) => compare(pieces[b[0]].length, pieces[a[0]].length));
  const shortest = pieces[itemPieces[itemPieces.length - 1][0]].length;
  const barStock = stock
    .flatMap((row, index) => (serves(row, material) && compare(capacityOf(order, row), shortest) >= 0 ? [index] : []))
    .sort((a, b) => compareStock(order, stock[a], stock[b]));
  const kerfs = barStock.map((row) => sawFor(order, stock[row]).kerf);
  const [leastKerf = order.kerf] = [...kerfs].sort(compare);
  const sizes = itemPieces.map(([piece]) => add(pieces[piece].length, leastKerf));
  const extraKerfs = kerfs.map((kerf) => subtract(kerf, leastKerf));

  const sizeUnit = commonUnit([...sizes, ...extraKerfs]);
  const costUnit = commonUnit(barStock.map((row) => stock[row].cost));
  const weights = sizes.map((size) => wholeUnits(size, sizeUnit));
  const capacities = barStock.map((row, bar) => wholeUnits(add(capacityOf(order, stock[row]), kerfs[bar]), sizeUnit));
  const longest = capacities.reduce((most, capacity) => (capacity > most ? capacity : most), 0n);
  const coarseness = longest / LARGEST_CAPACITY + 1n;
  const inUnits = (length: Rational): Rational => divide(length, multiply(sizeUnit, rational(coarseness)));
  const scrapOn = (row: number, bar: number): BarType["scrap"] => {
    const lost = subtract(rational(capacities[bar] / coarseness), inUnits(usableLength(order, stock[row])));
    const least = order.minimumOffcut;
    return least ? { below: Number(ceiling(add(inUnits(least), lost))), lost: toNumber(lost) } : undefined;
  };
  const instanceWith = (weightOf: (weight: bigint) => bigint, extraRoom: number): Instance => ({
    weights: weights.map((weight) => Math.max(1, Number(weightOf(weight)))),
    demands: itemPieces.map((group) => group.reduce((total, piece) => total + pieces[piece].quantity, 0)),
    bars: barStock.map((row, bar) => ({
      capacity: Number(capacities[bar] / coarseness) + extraRoom,
      extraKerf: Number(weightOf(wholeUnits(extraKerfs[bar], sizeUnit))),
      cost: wholeUnits(stock[row].cost, costUnit),
      available: stock[row].available ?? Infinity,
      scrap: scrapOn(row, bar),
    })),
    maxPieces: order.maximumPieces ?? Infinity,
    setupCost: order.setupCost && divide(order.setupCost, costUnit),
    scrapFirst: order.scrapFirst,
  });
  const roundedDown = instanceWith((weight) => weight / coarseness, 0);
  if (coarseness === 1n) return { material, instance: roundedDown, restricted: null, costUnit, itemPieces, barStock };
  // A piece that fills the longest bar must still fit it, alone.
  const roundedUp = (weight: bigint): bigint =>
    (weight + coarseness > longest ? longest : weight + coarseness - 1n) / coarseness;
  // A weight that rounds to 0 is raised to 1. The bars get as much more room, so that this stays a relaxation.
  const vanishing = weights.reduce(
    (total, weight, item) => (weight < coarseness ? total + roundedDown.demands[item] : total),
    0,
  );
  const instance = instanceWith((weight) => weight / coarseness, vanishing);
  return { material, instance, restricted: instanceWith(roundedUp, 0), costUnit, itemPieces, barStock };
}

/** Longest first, with every tie broken, so that the plan does not depend on the order of the rows. */
function compareStock(order: Order, first: Stock, second: Stock): number {
  const figuresOf = (row: Stock): Rational[] => [
    row.length,
    row.cost,
    rational(row.available ?? -1),
    ...Object.values(sawFor(order, row)),
  ];
  const others = figuresOf(first);
  const difference = figuresOf(second)
    .map((figure, index) => compare(figure, others[index]))
    .find(Boolean);
  return difference ?? Number(first.label > second.label) - Number(first.label < second.label);
}

function wholeUnits(value: Rational, unit: Rational): bigint {
  return floorDivide(value.num * unit.den, value.den * unit.num);
}

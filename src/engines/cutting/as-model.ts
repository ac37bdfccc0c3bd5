import type { Constraint, Objective, Problem, Term, Variable } from "../../model/problem";
import { formatFraction, formatNumber } from "../../numbers/format";
import { type Rational, ZERO, add, commonDenominator, compare, isZero, rational } from "../../numbers/rational";
import { type Order, type Stock, capacityOf, materialsOf, sawFor, serves } from "./order";

/** All that is ordered of one length and material. */
interface Demand {
  readonly material: string;
  readonly length: Rational;
  readonly labels: string[];
  quantity: number;
}

interface Pattern {
  readonly stock: number;
  readonly material: string;
  readonly pieces: ReadonlyMap<Demand, number>;
}

const MOST_PATTERNS = 200;
const MOST_LENGTHS = 200;
const MOST_STEPS = 20_000;
const LISTED_LABELS = 3;

/** Whether the order's patterns are few enough to read as a table. The work is bounded, however large the order. */
export function canShowAsModel(order: Order): boolean {
  return allPatterns(order, demandsOf(order)) !== null;
}

/**
 * One variable for each pattern to which no ordered piece can be added; `null` if there are too many. The model may cut
 * more than was ordered, at the same least cost, since leaving a piece uncut costs nothing.
 */
export function orderAsModel(order: Order): Problem | null {
  const demands = demandsOf(order);
  const patterns = allPatterns(order, demands);
  if (!patterns) return null;
  const termsBy = (coefficientOf: (pattern: Pattern) => Rational): Term[] =>
    patterns
      .map((pattern, variable) => ({ variable, coefficient: coefficientOf(pattern) }))
      .filter(({ coefficient }) => !isZero(coefficient));
  const needs = demands.map((demand): Constraint => {
    const terms = termsBy(({ pieces }) => rational(pieces.get(demand) ?? 0));
    return { name: demandName(demand), terms, relation: ">=", limit: rational(demand.quantity) };
  });
  const patternVariables = patterns.map((pattern) => wholeBars(patternName(order, pattern)));
  const inUse = [...new Set(patterns.map(({ stock }) => stock))];
  const barsOf = (index: number): Term[] => termsBy(({ stock }) => rational(stock === index ? 1 : 0));
  const leastCost = (terms: Term[]): Objective => ({ name: "cost", sense: "minimize", terms, constant: ZERO });
  if (inUse.length === 1) {
    const { label, available, cost } = order.stock[inUse[0]];
    const limits: Constraint[] =
      available === null
        ? []
        : [{ name: `${label} in stock`, terms: barsOf(inUse[0]), relation: "<=", limit: rational(available) }];
    return {
      variables: patternVariables,
      objective: leastCost(termsBy(() => cost)),
      constraints: [...needs, ...limits],
    };
  }

  // The cost rests on how many bars of each stock are taken. As variables, those can be branched on.
  const taken = inUse.map((index, at) => ({ ...order.stock[index], index, variable: patterns.length + at }));
  const links = taken.map(({ label, index, variable }): Constraint => {
    const terms = [...barsOf(index), { variable, coefficient: rational(-1) }];
    return { name: `${label}: cut less taken`, terms, relation: "<=", limit: ZERO };
  });
  return {
    variables: [
      ...patternVariables,
      ...taken.map(({ label, available }) => wholeBars(`${label}: bars taken`, available)),
    ],
    objective: leastCost(
      taken.flatMap(({ variable, cost }) => (isZero(cost) ? [] : [{ variable, coefficient: cost }])),
    ),
    constraints: [...needs, ...links],
  };
}

function wholeBars(name: string, most: number | null = null): Variable {
  return { name, kind: "integer", lower: ZERO, upper: most === null ? null : rational(most) };
}

function demandsOf({ pieces }: Order): Demand[] {
  const demands = new Map<string, Demand>();
  for (const { label, length, quantity, material } of pieces) {
    if (quantity === 0) continue;
    const key = `${formatFraction(length)} ${material}`;
    const demand = demands.get(key) ?? { material, length, labels: [], quantity: 0 };
    demand.labels.push(label);
    demand.quantity += quantity;
    demands.set(key, demand);
  }
  return [...demands.values()];
}

function allPatterns(order: Order, demands: readonly Demand[]): Pattern[] | null {
  if (demands.length > MOST_LENGTHS) return null;
  const patterns: Pattern[] = [];
  const budget = { steps: MOST_STEPS };
  for (const material of materialsOf(order)) {
    const own = demands.filter((demand) => demand.material === material).sort((a, b) => compare(b.length, a.length));
    for (const [stock, bar] of order.stock.entries()) {
      if (!serves(bar, material)) continue;
      for (const counts of maximalCounts(order, bar, own, budget)) {
        const pieces = new Map(own.flatMap((demand, at) => (counts[at] > 0 ? [[demand, counts[at]] as const] : [])));
        if (patterns.push({ stock, material, pieces }) > MOST_PATTERNS) return null;
      }
      if (budget.steps < 0) return null;
    }
  }
  return patterns;
}

/** How many of each demand a full bar can hold. It ends early once the budget is spent. */
function maximalCounts(
  order: Order,
  bar: Stock,
  demands: readonly Demand[],
  budget: { steps: number },
): Iterable<readonly number[]> {
  // With a kerf added to each piece and one to the bar, the pieces simply add up.
  const { kerf } = sawFor(order, bar);
  const lengths = [capacityOf(order, bar), ...demands.map(({ length }) => length)].map((each) => add(each, kerf));
  const scale = commonDenominator(lengths);
  const [capacity, ...sizes] = lengths.map(({ num, den }) => (num * scale) / den);
  const counts = demands.map(() => 0);

  function* fill(at: number, room: bigint, places: number): Iterable<readonly number[]> {
    if (at === demands.length) {
      const takesMore = places > 0 && sizes.some((size, one) => size <= room && counts[one] < demands[one].quantity);
      if (!takesMore && room < capacity) yield counts;
      return;
    }
    const most = Math.min(Number(room / sizes[at]), demands[at].quantity, places);
    const least = at === demands.length - 1 ? most : 0;
    for (let count = most; count >= least && --budget.steps >= 0; count--) {
      counts[at] = count;
      yield* fill(at + 1, room - BigInt(count) * sizes[at], places - count);
    }
  }

  return capacity > 0n ? fill(0, capacity, order.maximumPieces ?? Infinity) : [];
}

function demandName({ labels, length, material }: Demand): string {
  const named = labels.slice(0, LISTED_LABELS).join(", ") + (labels.length > LISTED_LABELS ? "…" : "");
  return `${named} (${[material, formatNumber(length)].filter(Boolean).join(", ")})`;
}

function patternName(order: Order, { stock, material, pieces }: Pattern): string {
  const cuts = [...pieces].map(([{ length }, count]) => `${count > 1 ? `${count} × ` : ""}${formatNumber(length)}`);
  return `${order.stock[stock].label}${material && ` (${material})`}: ${cuts.join(" + ")}`;
}

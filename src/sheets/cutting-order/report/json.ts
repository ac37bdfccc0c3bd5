import { type CutPattern, type CutPlan, type Shortage, barCount } from "../../../engines/cutting/cut-plan";
import { bySetup, layOutBar, materialOf, times, usageOf } from "../../../engines/cutting/measures";
import type { Order } from "../../../engines/cutting/order";
import { toNumber } from "../../../numbers/rational";
import { answerJson, numberOrNull } from "../../../report/answer-json";
import type { SheetOrder } from "../sheet-order";
import { carriedFacts } from "./words";

type Json = Record<string, unknown>;

export function cutPlanJson(input: SheetOrder, plan: CutPlan): Json {
  const { order, notation } = input;
  const usage = Object.entries(usageOf(order, plan.patterns)).map(([part, length]) => [part, toNumber(length)]);
  return {
    ...answerJson(plan),
    cost: numberOrNull(plan.objective),
    bars: plan.objective ? barCount(plan.patterns) : null,
    barsFromBest: plan.barsFromBest,
    setupCost:
      order.setupCost && plan.objective ? toNumber(times(order.setupCost, bySetup(plan.patterns).length)) : undefined,
    unit: notation.unit,
    patterns: setupsJson(order, plan.patterns),
    order: orderJson(input),
    usage: plan.objective ? Object.fromEntries(usage) : undefined,
    shortage: plan.shortage && shortageJson(order, plan.shortage),
    provenAfter: plan.provenAfter,
  };
}

function orderJson({ order, carried, pieceCells }: SheetOrder): Json[] {
  return order.pieces.map(({ label, length, quantity, material }, piece) => ({
    row: pieceCells[piece].top + 1,
    label,
    length: toNumber(length),
    quantity,
    material,
    carried: Object.fromEntries(carriedFacts(carried, piece)),
  }));
}

function setupsJson(order: Order, patterns: readonly CutPattern[]): Json[] {
  const indexesIn = ({ pieces }: CutPattern): number[] =>
    pieces.flatMap((run) => Array.from({ length: run.times }, () => run.piece));
  const eachPiece = (pattern: CutPattern): Order["pieces"] => indexesIn(pattern).map((piece) => order.pieces[piece]);
  return bySetup(patterns).map((alike) => {
    const [first] = alike;
    const { offcut, isRemnant } = layOutBar(order, first);
    return {
      stock: toNumber(order.stock[first.stock].length),
      count: barCount(alike),
      pieces: eachPiece(first).map(({ length }) => toNumber(length)),
      stockLabel: order.stock[first.stock].label,
      material: materialOf(order, first),
      labels: alike.map((pattern) => ({
        count: pattern.count,
        pieces: eachPiece(pattern).map(({ label }) => label),
        ordered: indexesIn(pattern),
      })),
      offcut: toNumber(offcut),
      remnant: isRemnant,
    };
  });
}

function shortageJson(order: Order, { extraStock, missing, partialPatterns }: Shortage): Json {
  return {
    extraStock: extraStock.map(({ stock, count }) => {
      const { label, material, length } = order.stock[stock];
      return { stock: toNumber(length), stockLabel: label, material, count };
    }),
    missing: missing.map(({ piece, quantity }) => {
      const { label, material, length } = order.pieces[piece];
      return { label, material, length: toNumber(length), quantity };
    }),
    partialPatterns: setupsJson(order, partialPatterns),
  };
}

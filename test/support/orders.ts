import { add, compare, multiply, rational, subtract } from "../../src/numbers/rational";
import { q } from "./problems";

/** `orderOf([[1.2, 50]], [[3, null, 1]], { kerf })`: pieces are length, quantity; stock is length, available, cost. */
export function orderOf(pieces, stock, { kerf = 0, trim = 0, minimumOffcut = null, maximumPieces = null } = {}) {
  return {
    pieces: pieces.map(([length, quantity, material = ""], index) => ({
      label: `P${index + 1}`,
      length: q(length),
      quantity,
      material,
    })),
    stock: stock.map(([length, available = null, cost = length, material = ""], index) => ({
      label: `S${index + 1}`,
      length: q(length),
      available,
      cost: q(cost),
      material,
    })),
    kerf: q(kerf),
    trim: q(trim),
    minimumOffcut: minimumOffcut === null ? null : q(minimumOffcut),
    maximumPieces,
  };
}

/**
 * The least cost of an order of one material, by trying every way to cut every bar; null if stock runs short. With a
 * set-up cost, no two pieces may be equally long.
 */
export function leastCost({ pieces, stock, maximumPieces, setupCost = undefined, ...usual }) {
  const fills = stock.map(({ length, saw = usual }) => {
    const { kerf, trim, farTrim = trim } = saw;
    let partial = [{ counts: [], room: add(subtract(length, add(trim, farTrim)), kerf), number: 0 }];
    for (const piece of pieces) {
      partial = partial.flatMap(({ counts, room, number }) =>
        Array.from({ length: piece.quantity + 1 }, (_, count) => ({
          counts: [...counts, count],
          room: subtract(room, multiply(add(piece.length, kerf), rational(count))),
          number: number + count,
        })).filter((fill) => fill.room.num >= 0n && fill.number <= (maximumPieces ?? Infinity)),
      );
    }
    return partial.map(({ counts }) => counts);
  });
  const known = new Map();
  const cheapest = (wanted, available) => {
    const first = wanted.findIndex((count) => count > 0);
    if (first < 0) return rational(0);
    const key = `${wanted}|${available}`;
    if (known.has(key)) return known.get(key);
    let best = null;
    stock.forEach(({ cost }, row) => {
      for (const fill of available[row] > 0 ? fills[row] : []) {
        if (fill[first] === 0) continue;
        for (let bars = 1; bars <= (setupCost ? available[row] : 1); bars++) {
          const left = wanted.map((count, piece) => count - bars * fill[piece]);
          if (left.some((count) => count < 0)) break;
          const rest = cheapest(left, available.with(row, available[row] - bars));
          const total = rest && add(add(rest, multiply(cost, rational(bars))), setupCost ?? rational(0));
          if (total && (!best || compare(total, best) < 0)) best = total;
        }
      }
    });
    known.set(key, best);
    return best;
  };
  return cheapest(
    pieces.map(({ quantity }) => quantity),
    stock.map(({ available }) => available ?? Infinity),
  );
}

/** Every piece fits the first stock. `decimals` adds digits to each length, which puts the pricing on its grid. */
export function randomOrder(random, { decimals = 0, mostPieces = 5, mostQuantity = 4, saws = false } = {}) {
  const length = (from, span) =>
    `${from + random(span)}${decimals > 0 ? `.${Array.from({ length: decimals }, () => random(10)).join("")}` : ""}`;
  const pieces = Array.from({ length: 2 + random(mostPieces - 1) }, () => [length(8, 45), 1 + random(mostQuantity)]);
  const stock = Array.from({ length: 1 + random(3) }, (_, row) => {
    const size = row === 0 ? 70 + random(40) : 30 + random(80);
    const available = random(2) === 0 ? null : 1 + random(4);
    return [size, available, [size, 1 + random(9), available === null ? 2.5 : 0][random(3)]];
  });
  const order = orderOf(pieces, stock, {
    kerf: [0, 1, 0.5][random(3)],
    trim: [0, 0, 2][random(3)],
    maximumPieces: [null, null, 2, 3][random(4)],
  });
  const saw = () => ({ kerf: q([0, 1, 2.5, 6][random(4)]), trim: q(random(3)), farTrim: q(random(8)) });
  return saws ? { ...order, stock: order.stock.map((bar) => (random(4) > 0 ? { ...bar, saw: saw() } : bar)) } : order;
}

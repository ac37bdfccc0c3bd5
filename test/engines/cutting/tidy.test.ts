import fc from "fast-check";
import { costOf, loadOf, merged, patternKey } from "../../../src/engines/cutting/packing/packing";
import { tidy, withEverySetupCount } from "../../../src/engines/cutting/tidy/tidy";
import { rational } from "../../../src/numbers/rational";

const bar = (capacity, cost = 1, available = Infinity) => ({ capacity, cost: BigInt(cost), available });
const total = (values) => values.reduce((sum, value) => sum + value, 0);
const used = (packing, type) => total(packing.map(({ pattern, count }) => (pattern.bar === type ? count : 0)));

function batch(type, times, count) {
  const items = [...times.keys()].filter((item) => times[item] > 0);
  return { pattern: { bar: type, items, times: items.map((item) => times[item]) }, count };
}

function expectValid(instance, packing, before) {
  const cut = instance.demands.map(() => 0);
  for (const { pattern, count } of packing) {
    expect(Number.isInteger(count) && count > 0 && pattern.items.length > 0).toBe(true);
    expect(loadOf(instance, pattern)).toBeLessThanOrEqual(instance.bars[pattern.bar].capacity);
    expect(total(pattern.times)).toBeLessThanOrEqual(instance.maxPieces);
    pattern.items.forEach((item, index) => (cut[item] += pattern.times[index] * count));
  }
  expect(cut).toEqual(instance.demands);
  instance.bars.forEach(({ available }, type) => expect(used(packing, type)).toBeLessThanOrEqual(available));
  expect(new Set(packing.map(({ pattern }) => patternKey(pattern))).size).toBe(packing.length);
  expect(costOf(instance, packing) <= costOf(instance, before)).toBe(true);
  expect(compareRanks(rank(instance, packing, false), rank(instance, before, false))).toBeLessThanOrEqual(0);
}

/** Cost, length cut from free stock, bars, set-ups, scrap and offcuts: the lexicographically least is preferred. */
function rank(instance, packing, withOffcuts = true) {
  const sumOver = (ofOne) =>
    total(packing.map(({ pattern, count }) => count * ofOne(instance.bars[pattern.bar], loadOf(instance, pattern))));
  const scrap = sumOver(({ capacity, scrap }, load) =>
    capacity - load < scrap?.below ? Math.max(0, capacity - load - scrap.lost) : 0,
  );
  const figures = [
    Number(costOf(instance, packing)),
    0 - sumOver(({ cost }, load) => (cost === 0n ? load : 0)),
    sumOver(() => 1),
    ...(instance.scrapFirst ? [scrap, packing.length] : [packing.length, scrap]),
  ];
  if (!withOffcuts) return figures;
  const offcuts = [
    ...packing.flatMap(({ pattern, count }) =>
      Array(count).fill(instance.bars[pattern.bar].capacity - loadOf(instance, pattern)),
    ),
    ...instance.bars.flatMap(({ capacity, cost, available }, type) =>
      cost === 0n && available < Infinity ? Array(available - used(packing, type)).fill(capacity) : [],
    ),
  ];
  const longestFirst = offcuts.filter((length) => length > 0).sort((a, b) => b - a);
  return [...figures, ...longestFirst.map((length) => -length), 0];
}

function compareRanks(a, b) {
  const at = a.findIndex((value, index) => value !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}

function allPackings(instance) {
  const mixes = instance.demands.reduce(
    (heads, demand) => heads.flatMap((head) => Array.from({ length: demand + 1 }, (_, times) => [...head, times])),
    [[]],
  );
  const patterns = instance.bars.flatMap(({ capacity }, type) =>
    mixes
      .filter((times) => total(times) > 0 && total(times) <= instance.maxPieces)
      .filter((times) => total(times.map((each, item) => each * instance.weights[item])) <= capacity)
      .map((times) => ({ type, times })),
  );
  const extend = (from, rest, packing) =>
    total(rest) === 0
      ? [packing]
      : patterns.slice(from).flatMap(({ type, times }, offset) => {
          const found = [];
          for (let count = 1; used(packing, type) + count <= instance.bars[type].available; count++) {
            const left = rest.map((demand, item) => demand - count * times[item]);
            if (left.some((demand) => demand < 0)) break;
            found.push(extend(from + offset + 1, left, [...packing, batch(type, times, count)]));
          }
          return found.flat();
        });
  return extend(0, instance.demands, []);
}

/** Fills each bar with the longest pieces left, and repeats the pattern as often as possible. */
function greedy({ weights, demands, bars, maxPieces }) {
  const rest = [...demands];
  const packing = [];
  while (total(rest) > 0) {
    const type = bars.findIndex(({ available }, each) => used(packing, each) < available);
    let [room, pieces] = [bars[type].capacity, maxPieces];
    const times = weights.map((weight, item) => {
      const taken = Math.min(rest[item], Math.floor(room / weight), pieces);
      room -= taken * weight;
      pieces -= taken;
      return taken;
    });
    const repeats = times.map((each, item) => (each > 0 ? Math.floor(rest[item] / each) : Infinity));
    const count = Math.min(bars[type].available - used(packing, type), ...repeats);
    times.forEach((each, item) => (rest[item] -= each * count));
    packing.push(batch(type, times, count));
  }
  return merged(packing);
}

const instances = ({ lengths, quantity, weight, bars }) =>
  fc
    .record({
      items: fc.uniqueArray(fc.tuple(weight, fc.integer({ min: 1, max: quantity })), {
        selector: ([length]) => length,
        minLength: 1,
        maxLength: lengths,
        size: "max",
      }),
      bars,
      maxPieces: fc.constantFrom(Infinity, Infinity, 2, 3),
    })
    .map(({ items, ...rest }) => {
      const sorted = [...items].sort(([a], [b]) => b - a);
      return { weights: sorted.map(([length]) => length), demands: sorted.map(([, demand]) => demand), ...rest };
    });

test("among the cheapest packings of a small order, the one preferred by every rule in turn is found", () => {
  const bars = fc.array(
    fc
      .tuple(fc.integer({ min: 6, max: 20 }), fc.nat(3), fc.constantFrom(1, 2, Infinity, Infinity))
      .map((fields) => bar(...fields)),
    { minLength: 1, maxLength: 3 },
  );
  const small = instances({ lengths: 3, quantity: 4, weight: fc.integer({ min: 2, max: 10 }), bars });
  fc.assert(
    fc.property(small, fc.nat(5), fc.boolean(), (plain, below, scrapFirst) => {
      const instance = {
        ...plain,
        scrapFirst,
        bars: plain.bars.map((type) => ({ ...type, scrap: { below, lost: 0.5 } })),
      };
      fc.pre(total(instance.demands) <= 8);
      const ranked = allPackings(instance)
        .map((packing) => ({ packing, rank: rank(instance, packing) }))
        .sort((a, b) => compareRanks(a.rank, b.rank));
      fc.pre(ranked.length > 0);
      const worstOfCheapest = ranked.findLast((each) => each.rank[0] === ranked[0].rank[0]).packing;
      const result = tidy(instance, worstOfCheapest);
      expectValid(instance, result, worstOfCheapest);
      expect(rank(instance, result)).toEqual(ranked[0].rank);
    }),
    { seed: 4, numRuns: 300, endOnFailure: true },
  );
});

test.each([
  [500, 1],
  [1e9, 1],
  [1e9, 2 ** 38],
])("quantities to %d at scale %d stay valid, and give the same plan each time", (quantity, scale) => {
  const weight = fc.integer({ min: 200, max: 3000 }).map((length) => length * scale);
  const bars = fc.constant([bar(4000 * scale, 0, 3), bar(5000 * scale, 4, 40), bar(6000 * scale, 5)]);
  fc.assert(
    fc.property(instances({ lengths: 25, quantity, weight, bars }), (instance) => {
      const before = greedy(instance);
      const result = tidy(instance, before);
      expectValid(instance, result, before);
      expect(tidy(instance, before)).toEqual(result);
    }),
    { seed: 4, numRuns: 4, endOnFailure: true },
  );
});

test("with a set-up cost, a small order's least total is found and proven", () => {
  const bars = fc.array(
    fc.tuple(fc.integer({ min: 10, max: 20 }), fc.integer({ min: 1, max: 4 })).map((fields) => bar(...fields)),
    { minLength: 1, maxLength: 2 },
  );
  const small = instances({ lengths: 3, quantity: 4, weight: fc.integer({ min: 2, max: 10 }), bars });
  let traded = 0;
  fc.assert(
    fc.property(small, fc.integer({ min: 1, max: 12 }), (plain, halves) => {
      fc.pre(total(plain.demands) <= 8);
      const stockOf = (packing) => Number(costOf(plain, packing));
      const totalOf = (packing) => stockOf(packing) + (halves / 2) * packing.length;
      const all = allPackings(plain).sort((a, b) => stockOf(a) - stockOf(b));
      const { best, isProven } = withEverySetupCount(
        { ...plain, setupCost: rational(halves, 2) },
        all[0],
        costOf(plain, all[0]),
      );
      expect([totalOf(best), isProven]).toEqual([Math.min(...all.map(totalOf)), true]);
      traded += Number(stockOf(best) > stockOf(all[0]));
    }),
    { seed: 5, numRuns: 200, endOnFailure: true },
  );
  expect(traded).toBeGreaterThan(10);
});

test("batches of a billion bars combine", () => {
  const instance = { weights: [5, 4], demands: [2e9, 2e9], bars: [bar(10)], maxPieces: Infinity };
  expect(tidy(instance, [batch(0, [2, 0], 1e9), batch(0, [0, 2], 1e9)])).toEqual([batch(0, [1, 1], 2e9)]);
});

test("a long free remnant is kept where a short one will do", () => {
  const instance = { weights: [4], demands: [1], bars: [bar(20, 0, 1), bar(5, 0, 1)], maxPieces: Infinity };
  expect(tidy(instance, [batch(0, [1], 1)])).toEqual([batch(1, [1], 1)]);
});

test("an order of many patterns loses set-ups", () => {
  const weights = Array.from({ length: 20 }, (_, item) => 500 - item);
  const instance = { weights, demands: weights.map(() => 2), bars: [bar(1000)], maxPieces: Infinity };
  const before = greedy(instance);
  expect([before.length, tidy(instance, before).length]).toEqual([20, 10]);
});

test("nothing to cut stays nothing", () => {
  expect(tidy({ weights: [], demands: [], bars: [bar(10)], maxPieces: Infinity }, [])).toEqual([]);
});

import fc from "fast-check";
import { endOfPiece, layOutBar, remnantsMade, usageOf } from "../../../src/engines/cutting/measures";
import { rational, sum, toNumber } from "../../../src/numbers/rational";

const tenths = (value) => rational(value, 10);
const orderOf = ({ lengths, bar, kerf = 0, trim = 0, minimumOffcut = null }) => ({
  pieces: lengths.map((length) => ({ label: "P", length: tenths(length), quantity: 1, material: "" })),
  stock: [{ label: "S", length: tenths(bar), available: null, cost: rational(1), material: "" }],
  kerf: tenths(kerf),
  trim: tenths(trim),
  minimumOffcut: minimumOffcut === null ? null : tenths(minimumOffcut),
  maximumPieces: null,
});
const patternOf = (times, count = 1) => ({
  setup: 1,
  stock: 0,
  count,
  pieces: times.map((times, piece) => ({ piece, times })),
});

test.each([
  { bar: 630, kerf: 3, scrap: 0, remnants: 0, endsFlush: true },
  { bar: 650, kerf: 5, scrap: 0, remnants: 0, endsFlush: false },
  { bar: 660, kerf: 6, scrap: 0, remnants: 0, endsFlush: false },
  { bar: 759, kerf: 6, scrap: 9.9, remnants: 0, endsFlush: false },
  { bar: 760, kerf: 6, scrap: 0, remnants: 10, endsFlush: false },
])("two pieces of 30 on a bar of $bar tenths lose $kerf to a blade of 3", ({ bar, endsFlush, ...parts }) => {
  const order = orderOf({ lengths: [300], bar, kerf: 30, minimumOffcut: 100 });
  const layout = layOutBar(order, patternOf([2]));
  const { kerf, scrap, remnants } = layout.usage;
  expect({ kerf: toNumber(kerf), scrap: toNumber(scrap), remnants: toNumber(remnants) }).toEqual(parts);
  expect(layout.endsFlush).toBe(endsFlush);
});

test("remnants of one length are counted together, and nothing is not a remnant", () => {
  const order = orderOf({ lengths: [30], bar: 90, minimumOffcut: 0 });
  const patterns = [patternOf([2], 4), patternOf([3], 9), patternOf([1], 1), patternOf([2], 3)];
  expect(remnantsMade(order, patterns).map(({ length, count }) => [toNumber(length), count])).toEqual([
    [6, 1],
    [3, 7],
  ]);
});

test("the parts agree with sawing piece by piece, and add up to the stock used", () => {
  const cases = fc.record({
    runs: fc.array(fc.tuple(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 5 })), { minLength: 1 }),
    kerf: fc.nat(6),
    trim: fc.nat(4),
    spare: fc.nat(15),
    minimumOffcut: fc.option(fc.nat(12)),
    count: fc.integer({ min: 1, max: 1e9 }),
  });
  const property = fc.property(cases, ({ runs, kerf, trim, spare, minimumOffcut, count }) => {
    const lengths = runs.flatMap(([length, times]) => Array(times).fill(length));
    const bar = lengths.reduce((total, length) => total + length + kerf, 2 * trim + spare - kerf);
    let [at, dust] = [trim, 0];
    const ends = lengths.map((length) => {
      const end = at + length;
      const blade = Math.min(kerf, bar - trim - end);
      [at, dust] = [end + blade, dust + blade];
      return tenths(end);
    });

    const order = orderOf({ lengths: runs.map(([length]) => length), bar, kerf, trim, minimumOffcut });
    const pattern = patternOf(
      runs.map(([, times]) => times),
      count,
    );
    const { stock, ...parts } = usageOf(order, [pattern]);
    expect(stock).toEqual(tenths(bar * count));
    expect(sum(Object.values(parts))).toEqual(stock);
    expect(parts.kerf).toEqual(tenths(dust * count));
    const offcut = bar - trim - at;
    expect(offcut >= (minimumOffcut ?? 0) ? parts.remnants : parts.scrap).toEqual(tenths(offcut * count));
    const marks = layOutBar(order, pattern).runs.flatMap((run) =>
      Array.from({ length: run.times }, (_, index) => endOfPiece(order, run, index + 1)),
    );
    expect(marks).toEqual(ends);
  });
  fc.assert(property, { seed: 4, numRuns: 300 });
});

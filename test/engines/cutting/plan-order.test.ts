import { compare, toNumber } from "../../../src/numbers/rational";
import { Budget, Interruption } from "../../../src/engines/budget";
import { cutViolations } from "../../../src/engines/cutting/check";
import { barCount } from "../../../src/engines/cutting/cut-plan";
import { MaterialPlanner } from "../../../src/engines/cutting/material-planner";
import { planOrder } from "../../../src/engines/cutting/plan-order";
import { PackingSearch } from "../../../src/engines/cutting/search/packing-search";
import { RyanFoster } from "../../../src/engines/cutting/search/ryan-foster";
import { leastCost, orderOf, randomOrder } from "../../support/orders";
import { q, randomWholes } from "../../support/problems";

const plan = (order, timeLimitSeconds = 30, onProgress = undefined) =>
  planOrder(order, { timeLimitSeconds }, onProgress);

afterEach(() => jest.restoreAllMocks());

/** Plans with a progress report at every look at the clock. The last report is the answer. */
function everyReport(order, shouldInterrupt = () => false) {
  const { checkTime } = Budget.prototype;
  const reports = [];
  Budget.prototype.checkTime = function () {
    this.onTick();
    if (shouldInterrupt()) throw new Interruption("time-limit");
  };
  try {
    reports.push(plan(order, 30, (soFar) => reports.push(soFar)));
  } finally {
    Budget.prototype.checkTime = checkTime;
  }
  return reports;
}

/** No bound may exceed the least cost, and no status may claim what is not so. */
function expectTrueClaims(order, reports, least, leastStock = least) {
  const exceeds = (bound, limit) => bound !== null && limit !== null && compare(bound, limit) > 0;
  const isFalse = ({ status, objective, bound, materials: [material] }) =>
    [bound, material.bound].some((each) => exceeds(each, least)) ||
    [material.stockBound, ...material.milestones.map((step) => step.bound)].some((each) => exceeds(each, leastStock)) ||
    (status === "optimal" && exceeds(objective, least)) ||
    (status === "infeasible" && least !== null);
  expect({ order, falseReport: reports.find(isFalse) }).toEqual({ order, falseReport: undefined });
}

function compareWithEnumeration(count, seed, settings) {
  const random = randomWholes(seed);
  const seen = { optimal: 0, infeasible: 0, branched: 0 };
  for (let trial = 0; trial < count; trial++) {
    const order = randomOrder(random, settings);
    const least = leastCost(order);
    const reports = trial % 4 === 0 ? everyReport(order) : [plan(order)];
    const { status, objective: cost, materials, shortage } = reports.at(-1);
    expect({ order, status, cost }).toEqual({ order, status: least ? "optimal" : "infeasible", cost: least });
    expectTrueClaims(order, reports, least);
    if (!least) {
      const more = (row) => shortage.extraStock.find(({ stock }) => stock === row)?.count ?? 0;
      const stock = order.stock.map((each, row) => ({
        ...each,
        available: each.available === null ? null : each.available + more(row),
      }));
      expect(leastCost({ ...order, stock })).not.toBeNull();
      expect(shortage.missing).not.toEqual([]);
    }
    seen[status]++;
    if (materials[0].nodes > 1) seen.branched++;
  }
  return seen;
}

describe("small orders cost what enumeration says", () => {
  test.each([
    ["whole lengths", 400, 0],
    ["lengths with 6 decimals", 60, 6],
    ["lengths with more digits than a double holds", 40, 18],
  ])("%s", (_, count, decimals) => {
    const seen = compareWithEnumeration(count, 1 + decimals, { decimals, mostPieces: 4 });
    expect(seen.infeasible).toBeGreaterThan(0);
    expect(seen.branched).toBeGreaterThan(count / 10);
  });

  test.each([
    [300, 0],
    [40, 6],
    [30, 18],
  ])("with a kerf and trims of its own for each stock: %d orders with %d decimals", (count, decimals) => {
    const seen = compareWithEnumeration(count, 31 + decimals, { decimals, mostPieces: 4, saws: true });
    expect(seen.branched).toBeGreaterThan(count / 20);
  });

  test("by branching on pairs, among many single pieces", () => {
    jest.spyOn(PackingSearch.prototype, "complete").mockReturnValue([]);
    // The first dive's plans are lost, so the tree of pairs must hold the best one.
    const { offer } = PackingSearch.prototype;
    jest.spyOn(PackingSearch.prototype, "offer").mockImplementation(function (packing) {
      if (!this.ryanFosterRoot || this.stage === "branching") offer.call(this, packing);
    });
    jest.spyOn(PackingSearch.prototype, "heuristicDive").mockReturnValue(undefined);
    const chosen = jest.spyOn(RyanFoster.prototype, "choose");
    compareWithEnumeration(150, 12, { mostPieces: 9, mostQuantity: 1, saws: true });
    expect(chosen.mock.calls.filter(([{ pairings }]) => pairings.length > 0).length).toBeGreaterThan(30);
  });

  test("by branching alone, with no greedy plan to lean on", () => {
    jest.spyOn(PackingSearch.prototype, "complete").mockReturnValue([]);
    expect(compareWithEnumeration(200, 9, { mostPieces: 4 }).branched).toBeGreaterThan(80);
  });
});

describe("every bound that is reported holds against enumeration", () => {
  test("when the search is interrupted and resumed at any step", () => {
    jest.spyOn(PackingSearch.prototype, "complete").mockReturnValue([]);
    const random = randomWholes(14);
    const seen = { optimal: 0, infeasible: 0, feasible: 0, stopped: 0 };
    for (let trial = 0; trial < 150; trial++) {
      const order = randomOrder(random, { mostPieces: 4, saws: true });
      const reports = everyReport(order, () => random(8) === 0);
      expectTrueClaims(order, reports, leastCost(order));
      seen[reports.at(-1).status]++;
    }
    expect(Math.min(seen.optimal, seen.feasible + seen.stopped)).toBeGreaterThan(15);
  });

  test("with a cost for each set-up", () => {
    const random = randomWholes(15);
    let provenByTidying = 0;
    for (let trial = 0; trial < 80; trial++) {
      const plain = randomOrder(random, { mostPieces: 3 });
      if (new Set(plain.pieces.map(({ length }) => toNumber(length))).size < plain.pieces.length) continue;
      const order = { ...plain, setupCost: q([0.5, 4, 60][random(3)]) };
      const reports = everyReport(order);
      expectTrueClaims(order, reports, leastCost(order), leastCost(plain));
      const { status, bound } = reports.at(-1);
      if (status === "optimal" && compare(bound, reports.at(-2)?.bound ?? bound) > 0) provenByTidying++;
    }
    expect(provenByTidying).toBeGreaterThan(10);
  });
});

test("a piece that overshoots in its eighteenth decimal does not fit", () => {
  const result = plan(
    orderOf(
      [
        ["500.000000000000000001", 1],
        [500, 1],
      ],
      [[1000, null, 1]],
    ),
  );
  expect(barCount(result.patterns)).toBe(2);
});

test("an order that needs a bar more than its length suggests is still proven", () => {
  // The pieces add up to 59, and two bars hold 60, but not these.
  const order = orderOf(
    [
      [15, 1],
      [10, 2],
      [6, 4],
    ],
    [[30, null, 1]],
  );
  expect(plan(order)).toMatchObject({ status: "optimal", objective: leastCost(order) });
  expect(leastCost(order)).toEqual(q(3));
});

test("the work does not grow with the quantities", () => {
  const nodesFor = (scale) => {
    const pieces = [
      [450, 25],
      [360, 30],
      [310, 20],
      [140, 25],
    ].map(([length, quantity]) => [length, quantity * scale + 1]);
    const result = plan(
      orderOf(
        pieces,
        [
          [1000, null, 10],
          [1300, 7 * scale, 12],
        ],
        { kerf: 2 },
      ),
    );
    expect(result.status).toBe("optimal");
    return result.materials[0].nodes;
  };
  for (const scale of [10, 1e4, 1e7]) expect(nodesFor(scale)).toBeLessThan(200);
});

test("two pieces of one length keep their labels, on one saw set-up", () => {
  const { patterns } = plan(
    orderOf(
      [
        [2, 7],
        [2, 5],
      ],
      [[6, null, 1]],
    ),
  );
  expect(patterns.map(({ setup, count, pieces }) => [setup, count, pieces])).toEqual([
    [1, 2, [{ piece: 0, times: 3 }]],
    [
      1,
      1,
      [
        { piece: 0, times: 1 },
        { piece: 1, times: 2 },
      ],
    ],
    [1, 1, [{ piece: 1, times: 3 }]],
  ]);
});

test("each material is planned by itself", () => {
  const result = plan(
    orderOf(
      [
        [3, 1, "Oak"],
        [3, 1, "Ash"],
      ],
      [
        [6, null, 10, "Oak"],
        [6, null, 7],
      ],
    ),
  );
  expect(result).toMatchObject({
    status: "optimal",
    objective: q(14),
    materials: [{ material: "Oak" }, { material: "Ash" }],
  });
});

test("short of stock, it says what is missing and plans the rest", () => {
  const { status, patterns, shortage } = plan(orderOf([[2500, 7]], [[6000, 3]]));
  expect([status, patterns, barCount(shortage.partialPatterns)]).toEqual(["infeasible", [], 3]);
  expect(shortage).toMatchObject({ extraStock: [{ stock: 0, count: 1 }], missing: [{ piece: 0, quantity: 1 }] });
});

test("out of time, the quick plan comes with its distance from the bound", () => {
  const random = randomWholes(5);
  const order = orderOf(
    Array.from({ length: 150 }, () => [25_000 + random(24_000), 1]),
    [[100_000, null, 1]],
  );
  const reports = [];
  const result = plan(order, 1e-6, (soFar) => reports.push(soFar));
  expect(result).toMatchObject({ status: "feasible", stopReason: "time-limit" });
  expect(result.barsFromBest).toBe(toNumber(result.objective) - toNumber(result.bound));
  expect(cutViolations(order, reports[0].patterns)).toEqual([]);
});

test("the check finds every kind of fault", () => {
  const order = orderOf(
    [
      [3, 2, "Oak"],
      [1, 1, "Ash"],
    ],
    [[7, 1, 1, "Oak"]],
    { kerf: 0.5, maximumPieces: 2 },
  );
  const pieces = [
    { piece: 0, times: 2 },
    { piece: 1, times: 1 },
  ];
  expect(cutViolations(order, [{ setup: 1, stock: 0, count: 2, pieces }])).toEqual([
    "pattern 1 does not fit S1",
    "pattern 1 has too many pieces",
    "pattern 1 is in the wrong material",
    "pattern 1 mixes materials",
    "it cuts 4 of P1, not 2",
    "it cuts 2 of P2, not 1",
    "it uses 2 of S1, with 1 at hand",
  ]);
});

test("the search for fewer set-ups reports each gain, so that Stop keeps it", () => {
  const random = randomWholes(6);
  const pieces = Array.from({ length: 50 }, (_, index) => [900 + 35 * index + random(20), 5 + random(40)]);
  const order = orderOf(pieces, [[5000, null, 1]]);
  // Each look at the clock finds it later, so the run is the same on any machine.
  let now = 0;
  const tidying = jest.spyOn(MaterialPlanner.prototype, "tidyFully");
  jest.spyOn(performance, "now").mockImplementation(() => (now += tidying.mock.calls.length > 0 ? 150 : 0));
  const reports = [];
  const result = plan(order, 10, (soFar) => reports.push(soFar));
  const proven = reports.filter(({ status }) => status === "optimal");
  const setups = [...proven, result].map(({ patterns }) => patterns.at(-1).setup);
  expect(setups).toEqual([...setups].sort((a, b) => b - a));
  expect(setups.at(-2)).toBeLessThan(setups[0]);
  for (const { patterns } of proven) expect(cutViolations(order, patterns)).toEqual([]);
});

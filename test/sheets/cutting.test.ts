import { NO_CUT_PLAN } from "../../src/engines/cutting/cut-plan";
import { rational } from "../../src/numbers/rational";
import { cutPlanJson } from "../../src/sheets/cutting-order/report/json";
import { cuttingReport } from "../../src/sheets/cutting-order/report/report";
import { describeCutStatus } from "../../src/sheets/cutting-order/report/status";
import { formatShare } from "../../src/sheets/cutting-order/report/words";
import { rulerFor } from "../../src/sheets/cutting-order/ruler";
import { contentText, renderText } from "../../src/report/layout/text";

const exact = (value) => rational(Math.round(value * 10_000), 10_000);
const piece = (label, length, quantity, material = "") => ({ label, length: exact(length), quantity, material });
const bar = (label, length, cost, available = null) => ({
  label,
  length: exact(length),
  cost: exact(cost),
  available,
  material: "",
});
const orderOf = (pieces, stock, { kerf = 0, trim = 0, minimumOffcut = null } = {}) => ({
  pieces,
  stock,
  kerf: exact(kerf),
  trim: exact(trim),
  minimumOffcut: minimumOffcut && exact(minimumOffcut),
  maximumPieces: null,
});
const pattern = (setup, count, ...runs) => ({
  setup,
  stock: 0,
  count,
  pieces: runs.map(([piece, times]) => ({ piece, times })),
});
const planOf = (cost, patterns, more = {}) => ({
  ...NO_CUT_PLAN,
  status: "optimal" as const,
  proof: "exact",
  objective: exact(cost),
  bound: exact(cost),
  barsFromBest: 0,
  patterns,
  ...more,
});
const inputOf = (order) => ({
  sheet: "Job",
  order,
  notes: [],
  notation: {},
  carried: { titles: [], rows: [] },
  pieceCells: order.pieces.map((_, top) => ({ top })),
});
const report = (order, plan) => cuttingReport(inputOf(order), plan, { solvedAt: new Date() });
const pictures = (blocks) => blocks.filter(({ kind }) => kind === "picture");

function rowsUnder(blocks, title) {
  const start = blocks.findIndex(({ text }) => text === title);
  expect(start).toBeGreaterThan(0);
  const { rows } = blocks.slice(start).find(({ kind }) => kind === "table");
  return rows.map((row) => row.map(contentText).join("|").replaceAll("\u00a0", " "));
}

const frames = orderOf(
  [piece("Rail", 1200, 6), piece("Stile", 1200, 2), piece("Peg", 574, 3)],
  [bar("Plank", 3000, 12.5, 10)],
  { kerf: 3, trim: 10, minimumOffcut: 500 },
);
const framesPlan = planOf(50, [pattern(1, 2, [0, 2], [2, 1]), pattern(1, 1, [1, 2], [2, 1]), pattern(2, 1, [0, 2])]);

test("the cut list gives the buyer's and the sawyer's figures", () => {
  const blocks = report(frames, framesPlan);
  expect(rowsUnder(blocks, "Stock to buy or take")).toEqual(["Plank|3000|4|12.5|50"]);
  expect(rowsUnder(blocks, "Pattern 1: 3 bars of Plank, length 3000")).toEqual([
    "Rail and 1 more|1200|2|6|1210; 2413",
    "||||4 × Rail, 2 × Stile",
    "Peg|574|1|3|2990 (the trim cut)",
  ]);
  expect(rowsUnder(blocks, "Pattern 2: 1 bar of Plank, length 3000")[1]).toBe("Offcut|574|||Remnant: keep");
  expect(rowsUnder(blocks, "Ordered against cut")).toEqual(["Rail|1200|6|6|0", "Stile|1200|2|2|0", "Peg|574|3|3|0"]);
  expect(rowsUnder(blocks, "Stock for the next order")).toEqual(["Plank|3000|6|12.5", "Remnant of Plank|574|1|0"]);
  expect(rowsUnder(blocks, "Yield")).toEqual([
    "Pieces (yield)|11322|94.3%",
    "Kerf|24|0.2%",
    "Trim|80|0.7%",
    "Scrap|0|0%",
    "Remnants|574|4.8%",
    "Stock used|12000|100%",
  ]);
});

test("JSON has one pattern for each saw set-up, with its labels", () => {
  expect(cutPlanJson(inputOf(frames), framesPlan)).toMatchObject({
    status: "optimal",
    cost: 50,
    bound: 50,
    bars: 4,
    patterns: [
      {
        stock: 3000,
        count: 3,
        pieces: [1200, 1200, 574],
        labels: [
          { count: 2, pieces: ["Rail", "Rail", "Peg"] },
          { count: 1, pieces: ["Stile", "Stile", "Peg"] },
        ],
      },
      { stock: 3000, count: 1, pieces: [1200, 1200], offcut: 574, remnant: true },
    ],
  });
});

test("inch fractions stay fractions, and decimals stay decimals", () => {
  const order = orderOf([piece("Shelf", 23.625, 2)], [bar("Board", 48, 1)], { kerf: 0.125 });
  expect(rowsUnder(report(order, planOf(1, [pattern(1, 1, [0, 2])])), "Pattern 1: 1 bar of Board, length 48")).toEqual([
    "Shelf|23 5/8|2|2|23 5/8; 47 3/8",
    "Offcut|1/2|||",
  ]);
  expect(rulerFor(inputOf(orderOf([piece("Post", 1.25, 1)], [bar("Log", 3, 1)]))).text(exact(1.25))).toBe("1.25");
});

test("a share is never rounded to all or nothing", () => {
  expect([0, 1, 99_999, 100_000].map((part) => formatShare(exact(part), exact(100_000)))).toEqual([
    "0%",
    "0.1%",
    "99.9%",
    "100%",
  ]);
});

test("an unproven plan gives its gap in bars, and in cost where prices differ", () => {
  const plan = { ...framesPlan, status: "feasible" as const, bound: exact(43), barsFromBest: 2 };
  const { headline, detail } = describeCutStatus(
    { order: { ...frames, stock: [...frames.stock, bar("Short", 900, 4)] } },
    plan,
  );
  expect(headline).toBe("A plan within 2 bars of the best possible");
  expect(detail).toContain("No plan costs less than 43, so at most 7 could be saved.");
});

test("a shortage names what to buy and what is missing, and marks its plan as partial", () => {
  const order = orderOf([piece("Beam", 2500, 7)], [bar("Tube", 6000, 40, 3)]);
  const shortage = {
    extraStock: [{ stock: 0, count: 1 }],
    missing: [{ piece: 0, quantity: 1 }],
    partialPatterns: [pattern(1, 3, [0, 2])],
  };
  const plan = { ...NO_CUT_PLAN, status: "infeasible" as const, shortage };
  const blocks = report(order, plan);
  expect(blocks[0]).toEqual({ kind: "title", text: "Partial cut list for Job" });
  expect(rowsUnder(blocks, "More stock to buy for the whole order")).toEqual(["Tube|6000|1|40|40"]);
  expect(rowsUnder(blocks, "Ordered against cut")).toEqual(["Beam|2500|7|6|1"]);
  expect(cutPlanJson(inputOf(order), plan)).toMatchObject({
    patterns: [],
    shortage: { missing: [{ label: "Beam", quantity: 1 }] },
  });
});

test("each material has its own yield and bound", () => {
  const order = orderOf([piece("Leg", 1, 2, "Oak"), piece("Top", 1.5, 1, "Ash")], [bar("Board", 2, 1)]);
  const milestones = [
    { stage: "length-bound", cost: null, bound: exact(1) },
    { stage: "quick-plan", cost: exact(1), bound: exact(1) },
  ];
  const materials = ["Oak", "Ash"].map((material) => ({
    material,
    status: "optimal",
    cost: exact(1),
    bound: exact(1),
    milestones,
  }));
  const blocks = report(order, planOf(2, [pattern(1, 1, [0, 2]), pattern(2, 1, [1, 1])], { materials }));
  expect(rowsUnder(blocks, "Stock to buy or take")).toEqual([
    "Board (Oak)|2|1|1|1",
    "Board (Ash)|2|1|1|1",
    "Total||2||2",
  ]);
  expect(rowsUnder(blocks, "Yield (Ash)")[0]).toBe("Pieces (yield)|1.5|75.0%");
  expect(rowsUnder(blocks, "How the bound closed (Oak)")[1]).toMatch(/^Quick plan\|1\|1\|0\|/);
});

test("a million tiny pieces on each of a million bars make a short report, and labels stay text", () => {
  const order = orderOf([piece("<b>Pin</b>", 0.01, 1e12)], [bar("Wire", 10_000, 1)]);
  const blocks = report(order, planOf(1e6, [pattern(1, 1e6, [0, 1e6])]));
  expect(JSON.stringify(pictures(blocks)).length + renderText(blocks).length).toBeLessThan(5000);
  expect(renderText(blocks)).toContain("0.01, then every 0.01 up to 10000 (end of bar, no cut)");
  expect(pictures(blocks)[0].svg).toContain("&#60;b&#62;Pin");
});

test("hundreds of patterns are all listed, and the first are drawn in pictures that fit a page", () => {
  const pieces = Array.from({ length: 300 }, (_, index) => piece(`P${index}`, 600 + index, 1));
  const patterns = pieces.map((_, index) => pattern(index + 1, 1, [index, 1]));
  const blocks = report(orderOf(pieces, [bar("Bar", 1000, 1)]), planOf(300, patterns));
  expect(pictures(blocks).map(({ height }) => height < 500)).toEqual(Array(10).fill(true));
  expect(renderText(blocks)).toContain("Only the first 60 of 300 patterns are drawn");
  expect(renderText(blocks)).toContain("All 300 rows of the order are cut in full: 300 pieces");
  expect(rowsUnder(blocks, "Pattern 300: 1 bar of Bar, length 1000")[0]).toBe("P299|899|1|1|899");
});

import { readFileSync } from "node:fs";
import path from "node:path";
import { barCount } from "../../src/engines/cutting/cut-plan";
import { planOrder } from "../../src/engines/cutting/plan-order";
import { readCsv } from "../../src/hosts/file/csv";
import { readOrderTable } from "../../src/sheets/cutting-order/read/order-table";
import { commonDenominator, isZero } from "../../src/numbers/rational";
import { orderOf } from "../support/orders";
import { randomWholes } from "../support/problems";
import { atLeast, expectedIn, median, verdict, type Benchmark, type Table } from "./benchmark";
import { firstFitDecreasing, type BinPacking } from "./peers/bin-packing";
import { askProcess } from "./peers/timed-process";

const TARGETS = [
  {
    sets: ["falkenauer_u", "falkenauer_t", "scholl_1", "scholl_2", "schwerin"],
    seconds: 10,
    proven: 132,
    of: 135,
    medianSeconds: 0.5,
  },
  { sets: ["waescher"], seconds: 60, proven: 15, of: 17 },
  { sets: ["scholl_3"], seconds: 60, proven: 8, of: 10 },
  { sets: ["hard28"], seconds: 10, proven: 26, of: 28 },
];
const OTHER_SETS_SECONDS = 10;
const MOST_MEGABYTES = 500;
const LEAST_SPEED_UP = 5;
const ARC_FLOW = { perSet: 3, seconds: 10, graceSeconds: 3 };

export const run: Benchmark = async ({ folder }) => {
  if (!folder) {
    const reason = "Skipped: it needs a folder that holds orders/expected.tsv. Run npm run bench -- DIR --only cutting";
    return [{ title: "Cutting stock", columns: ["Not run"], rows: [[reason]] }];
  }
  const orders = path.join(folder, "orders");
  const results = [];
  for (const { file, set, bars } of expectedIn(orders)) {
    const result = { file, set, optimum: Number(bars), ...measure(path.join(orders, file), set) };
    console.error(`${file}: ${result.bars} bars (best ${bars}), ${result.status}, ${result.seconds.toFixed(2)} s`);
    results.push(result);
  }
  const megabytes = Math.round(process.resourceUsage().maxRSS / 1024);

  const sets = [...new Set(results.map(({ set }) => set))];
  const within = (names) => results.filter(({ set }) => names.includes(set));
  const sample = [];
  for (const result of sets.flatMap((set) => spreadSample(within([set]))))
    sample.push({ ...result, peer: await arcFlow(result.problem) });

  return [
    {
      title: "Cutting stock, by set",
      columns: ["Set", ...SUMMARY_COLUMNS],
      rows: sets.map((set) => [set, ...summary(within([set]))]),
    },
    {
      title: "Cutting stock, by target",
      columns: ["Sets", "Limit (s)", ...SUMMARY_COLUMNS, "Proven, at least", "Median (s), at most"],
      rows: TARGETS.filter((target) => within(target.sets).length > 0).map((target) =>
        targetRow(target, within(target.sets)),
      ),
    },
    arcFlowTable(sample),
    manyLengthsTable(),
    overallTable(results, sample, megabytes),
  ];
};

function measure(file: string, set: string) {
  const order = readOrderTable(readCsv(path.basename(file), readFileSync(file, "utf8")))?.order;
  if (!order) throw new Error(`${file} holds no order.`);
  const problem = asBinPacking(order, file);
  const timeLimitSeconds = TARGETS.find(({ sets }) => sets.includes(set))?.seconds ?? OTHER_SETS_SECONDS;
  const { status, cost, patterns, provenAfter, seconds: inAll } = planOrder(order, { timeLimitSeconds });
  const seconds = provenAfter ?? inAll;
  const bars = cost === null ? Infinity : barCount(patterns);
  return { problem, status, bars, seconds, firstFit: firstFitDecreasing(problem) };
}

function asBinPacking({ pieces, stock, kerf, trim, maximumPieces }, file: string): BinPacking {
  if (stock.length > 1 || !isZero(kerf) || !isZero(trim) || maximumPieces !== null)
    throw new Error(`${file}: the peers need one stock length, and no kerf, trim or piece limit.`);
  const scale = commonDenominator([...pieces, ...stock].map(({ length }) => length));
  const whole = ({ num, den }) => Number((num * scale) / den);
  const quantities = new Map<number, number>();
  for (const { length, quantity } of pieces)
    quantities.set(whole(length), quantity + (quantities.get(whole(length)) ?? 0));
  const items = [...quantities].map(([length, quantity]) => ({ length, quantity }));
  return { capacity: whole(stock[0].length), items: items.sort((a, b) => b.length - a.length) };
}

/** Evenly spaced through the listing, since a set's files go by size and kind. */
function spreadSample(results) {
  const size = Math.min(ARC_FLOW.perSet, results.length);
  return Array.from({ length: size }, (_, index) => results[Math.floor(((index + 0.5) * results.length) / size)]);
}

/** HiGHS can overrun its own time limit, or run out of memory, so it gets a process of its own. */
async function arcFlow(problem: BinPacking) {
  const { seconds, graceSeconds } = ARC_FLOW;
  const request = { problem, limitSeconds: seconds };
  const { answer, wasKilled } = await askProcess("arc-flow-process.ts", request, seconds + graceSeconds);
  return answer ?? { bars: null, failed: !wasKilled };
}

const SUMMARY_COLUMNS = [
  "Orders",
  "Proven",
  "Median (s)",
  "Slowest (s)",
  "Worst excess (bars)",
  "Wrongly called optimal",
  "First-fit decreasing optimal",
];

const isProven = ({ status, bars, optimum }) => status === "optimal" && bars === optimum;
const isWrong = ({ status, bars, optimum }) => status === "optimal" && bars !== optimum;
const worstExcess = (results) => Math.max(...results.map(({ bars, optimum }) => bars - optimum));

function summary(results) {
  const times = results.map(({ seconds }) => seconds);
  return [
    results.length,
    results.filter(isProven).length,
    median(times).toFixed(3),
    Math.max(...times).toFixed(2),
    worstExcess(results),
    results.filter(isWrong).length,
    results.filter(({ firstFit, optimum }) => firstFit === optimum).length,
  ];
}

function targetRow({ sets, seconds, proven, of, medianSeconds }, results) {
  return [
    sets.join(", "),
    seconds,
    ...summary(results),
    results.length === of ? atLeast(results.filter(isProven).length, proven) : `not judged: needs all ${of} orders`,
    medianSeconds ? verdict(median(results.map((result) => result.seconds)), medianSeconds) : "",
  ];
}

/** Shortest and longest piece, the most of one, and the bar. */
const MANY_LENGTHS = [
  [200, 3000, 1, 6000],
  [200, 3000, 10, 6000],
  [500, 4000, 5, 6000],
  [1000, 3500, 30, 12_000],
  [100, 2000, 4, 6000],
  [1500, 4200, 3, 6500],
  [800, 2800, 8, 6000],
  [1200, 3000, 2, 6000],
  [300, 2500, 20, 6000],
];

function manyLengthsTable(): Table {
  const random = randomWholes(5);
  const rows = MANY_LENGTHS.map(([shortest, longest, most, bar]) => {
    const lengths = new Set();
    while (lengths.size < 600) lengths.add(shortest + random(longest - shortest));
    const pieces = [...lengths].map((length) => [length, 1 + random(most)]);
    const plan = planOrder(orderOf(pieces, [[bar]], { kerf: 3 }), { timeLimitSeconds: 10 });
    return [`${shortest} to ${longest}`, most, bar, plan.barsFromBest, plan.provenAfter?.toFixed(1) ?? "not proven"];
  });
  const columns = ["Lengths", "Most of one", "Bar", "Bars from the bound", "Proven after, s"];
  return { title: "Cutting stock, 600 distinct lengths in 10 s", columns, rows };
}

function arcFlowTable(sample): Table {
  return {
    title: `Cutting stock beside arc-flow on HiGHS (${ARC_FLOW.seconds} s limit)`,
    columns: ["Order", "Optimum", "Ours", "Ours (s)", "Arc-flow", "Arc-flow (s)"],
    rows: sample.map(({ file, optimum, bars, status, seconds, peer }) => [
      file,
      optimum,
      `${bars}, ${status}`,
      seconds.toFixed(3),
      peer.bars ?? (peer.failed ? "failed" : "out of time"),
      peer.bars === null ? "" : peer.seconds.toFixed(3),
    ]),
  };
}

function overallTable(results, sample, megabytes: number): Table {
  const finished = sample.filter(({ peer }) => peer.bars !== null);
  const logSum = finished.reduce((total, { peer, seconds }) => total + Math.log(peer.seconds / seconds), 0);
  const speedUp = Math.exp(logSum / finished.length);
  const atMost = (name, measured, target) => [name, measured, verdict(measured, target)];
  return {
    title: "Cutting stock, overall",
    columns: ["Measure", "Measured", "Target"],
    rows: [
      atMost("Worst excess over the optimum (bars)", worstExcess(results), 1),
      atMost("Wrongly called optimal", results.filter(isWrong).length, 0),
      atMost("Plans below the listed optimum", results.filter(({ bars, optimum }) => bars < optimum).length, 0),
      atMost("Peak memory of the whole process (MB)", megabytes, MOST_MEGABYTES),
      [
        `Arc-flow's time over ours, geometric mean of the ${finished.length} of ${sample.length} it finished`,
        ...(finished.length > 0 ? [speedUp.toFixed(1), atLeast(speedUp, LEAST_SPEED_UP)] : ["", "not judged"]),
      ],
    ],
  };
}

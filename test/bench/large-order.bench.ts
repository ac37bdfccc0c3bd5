// What the command line spends around the search, on an order of 5,000 rows whose search runs to its time limit.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { builtFolder } from "../support/build-output";
import { randomWholes } from "../support/problems";
import { type Benchmark, median } from "./benchmark";

const ROWS = 5000;
const SECONDS = 2;
const REPEATS = 3;
const REPORT_USAGE = 'process.on("exit", () => console.error(JSON.stringify(process.resourceUsage())))';

export const run: Benchmark = async () => {
  const scratch = mkdtempSync(path.join(tmpdir(), "wholeplan-bench-"));
  const rows = [];
  try {
    const [order, out] = ["order.csv", "plan.xlsx"].map((name) => path.join(scratch, name));
    for (const materials of [1, 20]) {
      writeFileSync(order, largeOrder(materials));
      for (const flags of [[], ["--out", out]]) {
        const runs = Array.from({ length: REPEATS }, () => measure(order, flags));
        const figure = (name: string, digits: number) => median(runs.map((each) => each[name])).toFixed(digits);
        const seconds = ["search", "rest", "ratio", "cpu"].map((name) => figure(name, 2));
        rows.push([materials, flags.length > 0 ? "Text and workbook" : "Text", ...seconds, figure("megabytes", 0)]);
      }
    }
  } finally {
    rmSync(scratch, { recursive: true });
  }
  return [
    {
      title: `An order of ${ROWS} rows with --time-limit ${SECONDS}, median of ${REPEATS} fresh processes`,
      columns: [
        "Materials",
        "Output",
        "Search (s)",
        "Starting, reading and writing (s)",
        "Ratio to the search",
        "CPU in all (s)",
        "Peak memory (MB)",
      ],
      rows,
    },
  ];
};

function largeOrder(materials: number): string {
  const random = randomWholes(2024);
  const pieces = Array.from(
    { length: ROWS },
    (_, row) => `P${row + 1},${200 + random(2800)},${1 + random(10)},IPE ${100 + 20 * random(materials)}`,
  );
  return ["Piece,Length,Quantity,Material", ...pieces, "", "Stock,Length,Cost", "Bar,6000,1", "", "Kerf,3"].join("\n");
}

function measure(order: string, flags: string[]) {
  const command = [path.join(builtFolder("cli"), "wholeplan.js"), "cut", order, "--time-limit", `${SECONDS}`, ...flags];
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--import", `data:text/javascript,${REPORT_USAGE}`, ...command],
    { encoding: "utf8", maxBuffer: Infinity },
  );
  const seconds = (performance.now() - started) / 1000;
  const search = Number(/Planned by Wholeplan .* in ([\d.]+) s/.exec(stdout)?.[1]);
  if (status !== 0 || !search) throw new Error(`The order was not planned:\n${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split("\n").at(-1));
  const rest = seconds - search;
  return { search, rest, ratio: rest / search, cpu: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024 };
}
